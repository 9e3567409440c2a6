package org.sensorbench.controller.sequencer;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sensorbench.controller.archive.Recorder;
import org.sensorbench.controller.archive.Start;
import org.sensorbench.controller.procedure.Export;
import org.sensorbench.controller.procedure.Session;
import org.sensorbench.controller.safety.Teardown;
import org.sensorbench.controller.safety.Watch;
import org.sensorbench.controller.station.Station;
import org.sensorbench.drivers.role.Aborted;
import org.sensorbench.drivers.role.Bench;
import org.sensorbench.drivers.role.BenchFault;
import org.sensorbench.drivers.role.Clock;
import org.sensorbench.drivers.role.Role;
import org.sensorbench.drivers.role.SafetyStop;
import org.sensorbench.model.input.Spelling;
import org.sensorbench.model.run.Identity;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.model.spec.SensorSpec;
import org.sensorbench.plans.plan.Step;

/** A run's hold on its bench: it opens it, takes steps under watch, and opens it again after a fault. */
final class Hookup implements AutoCloseable {
    private static final int RECONNECTIONS = 15;
    private static final double RECONNECTION_SECONDS = 2;
    private static final double RESTING_SECONDS = 0.1;

    private final Job job;
    private final Set<Role> roles;
    private final Export export;
    private final Progress progress;
    private final Recorder recorder;
    private final Walk walk;
    private Bench bench;
    private boolean open = true;
    private @Nullable Watch watch;
    private @Nullable Session session;
    private @Nullable String chipId;
    private final Deadline deadline = new Deadline();

    Hookup(Job job, Set<Role> roles, Export export, Recorder recorder, Progress progress) {
        this.recorder = recorder;
        this.walk = new Walk(job.plan());
        this.job = job;
        this.roles = roles;
        this.export = export;
        this.progress = progress;
        this.bench = job.bench().open(roles, job.connections());
    }

    Bench bench() {
        return bench;
    }

    /** Resets the sensor, and returns the id that the chip gives. */
    String connect() {
        SensorSpec sensor = job.plan().sensor();
        var station = new Station(
                recorder.record(bench),
                job.bench(),
                job.plan(),
                job.connections().technician(),
                this::pulse);
        String id =
                String.format("0x%04X", bench.board().read(sensor.registerMap().field("chip_id")));
        if (chipId != null && !chipId.equals(id)) {
            throw new SafetyStop("the chip id was " + chipId + " and is now " + id + ", so this is another part");
        }
        chipId = id;
        watch = new Watch(bench, job.bench(), sensor);
        station.camera().showTo(frame -> progress.tell(listener -> listener.sawFrame(frame)));
        session = new Session(station, export, curves -> progress.tell(listener -> listener.sketched(curves)));
        return id;
    }

    /**
     * Takes the step at this index, first restoring what the steps before it have set if the sensor was reset since.
     *
     * @param retried hears of each bench fault that is answered with another try
     */
    StepRecord take(int index, Consumer<String> retried) {
        Step step = job.plan().steps().get(index);
        for (int retry = 0; ; retry++) {
            try {
                if (retry > 0) {
                    reconnect();
                }
                return attempt(step, index);
            } catch (BenchFault fault) {
                // An interrupted exchange can look like a fault of its instrument.
                Aborted.check();
                if (fault instanceof SafetyStop || retry == step.patience().retries()) {
                    throw fault;
                }
                retried.accept("Step " + (index + 1) + ", " + step.title() + ": retry " + (retry + 1) + " of "
                        + step.patience().retries() + " after a bench fault: " + fault.getMessage()
                        + (export.isOpen() ? ". The exported data set ends there" : ""));
            } finally {
                deadline.clear();
            }
        }
    }

    /** Waits between two steps with the light off, while the chamber holds its setpoint under watch. */
    void rest(BooleanSupplier wanted, Consumer<String> rested) {
        requireNonNull(session).station().lighting().offDuring(() -> {
            double seconds = progress.pause(() -> {
                while (wanted.getAsBoolean()) {
                    look();
                    // A person's time, which the virtual bench must not skip.
                    Clock.SYSTEM.sleep(RESTING_SECONDS);
                }
            });
            rested.accept("The run was paused for " + Math.round(seconds) + " s");
        });
    }

    /** Tries every instrument, and over a new link those that fail. Returns a message for each that is not safe. */
    Map<Role, String> makeSafe(Runnable meanwhile) {
        Set<Role> left = EnumSet.copyOf(roles);
        // After one failure the rest go by new links too, so that a light never waits for a chamber's ramp.
        for (Role role : Teardown.inOrder(job.bench(), roles)) {
            if (!open || !bench.makeSafe(Set.of(role), meanwhile).isEmpty()) {
                break;
            }
            left.remove(role);
        }
        close();
        return Teardown.afresh(job.bench(), left, job.connections(), meanwhile);
    }

    @Override
    public void close() {
        if (open) {
            open = false;
            bench.close();
        }
    }

    /** Why these are not the instruments that a run began with, if they are not. Their ports may have changed. */
    static Optional<String> exchanged(List<Identity> before, List<Identity> now) {
        return before.stream()
                .filter(old -> now.stream()
                        .noneMatch(
                                it -> it.role().equals(old.role()) && it.model().equals(old.model())))
                .map(old -> "the " + old.role() + " is no longer " + Spelling.quote(old.model()))
                .findFirst();
    }

    private StepRecord attempt(Step step, int index) {
        Session current = requireNonNull(session);
        requireNonNull(watch).look();
        Start start = walk.start(current);
        recorder.begin(index + 1, start);
        StepRecord taken = walk.take(index, current, start, () -> deadline.start(bench.clock(), step.patience()));
        recorder.end();
        return taken;
    }

    /** Gives an instrument that was unplugged some time to come back. */
    private void reconnect() {
        List<Identity> before = bench.identities();
        close();
        for (int tries = 1; !open; tries++) {
            bench.clock().sleep(RECONNECTION_SECONDS);
            try {
                bench = job.bench().open(roles, job.connections());
                open = true;
            } catch (BenchFault fault) {
                if (tries == RECONNECTIONS) {
                    throw fault;
                }
            }
        }
        exchanged(before, bench.identities()).ifPresent(why -> {
            throw new SafetyStop(why);
        });
        // The light may still be as the broken step had it.
        if (bench.has(Role.LIGHT) && !bench.light().manual()) {
            bench.light().makeSafe();
        }
        connect();
    }

    private void look() {
        requireNonNull(watch).look();
        watch.chamberCelsius().ifPresent(celsius -> progress.tell(listener -> listener.sawChamber(celsius)));
    }

    private void pulse() {
        look();
        deadline.check();
        progress.pulse();
    }
}
