package org.sensorbench.controller.sequencer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.sensorbench.controller.station.Station;
import org.sensorbench.drivers.role.Aborted;
import org.sensorbench.drivers.role.Bench;
import org.sensorbench.drivers.role.BenchFault;
import org.sensorbench.drivers.role.SafetyStop;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.plans.plan.Action;
import org.sensorbench.plans.plan.Plan;
import org.sensorbench.plans.plan.Step;

/**
 * One set of parts on its way through a plan. A step that sets the light or the chamber is taken once for all, so they
 * share each ramp and soak. Each measurement is taken site after site, since it steers the light for its own part.
 */
public final class Touchdown {
    /** What screening asks of a test beside its plan. */
    public record Terms(String lot, boolean stopAtFirstFailure, Audience audience) {}

    /** Hears of each step before it is taken. */
    public interface Audience {
        void progressed(String serial, String activity, double shareDone);
    }

    private final Plan plan;
    private final Terms terms;
    private final Supplier<Bench> shared;
    private final Map<Integer, Seat> seats = new TreeMap<>();

    Touchdown(Plan plan, Map<Integer, Job> parts, Terms terms, Supplier<Bench> shared) {
        this.plan = plan;
        this.terms = terms;
        this.shared = shared;
        parts.forEach((site, job) -> seats.put(site, new Seat(job, terms.lot)));
    }

    Map<Integer, RunRecord> run() {
        try {
            boolean sound = connect();
            for (int index = 0; sound && index < plan.steps().size(); index++) {
                sound = take(index);
            }
            if (sound) {
                waiting().forEach(Seat::conclude);
            }
        } finally {
            seats.values().forEach(Seat::release);
        }
        var runs = new TreeMap<Integer, RunRecord>();
        seats.forEach((site, seat) -> seat.run().ifPresent(run -> runs.put(site, run)));
        return runs;
    }

    private boolean connect() {
        var neighbours = new ArrayList<Station>();
        return each(seat ->
                seat.connect(shared.get(), neighbours.stream().findFirst()).ifPresent(neighbours::add));
    }

    private boolean take(int index) {
        Step step = plan.steps().get(index);
        var taken = new ArrayList<StepRecord>();
        return each(seat -> {
            Aborted.check();
            terms.audience.progressed(
                    seat.serial(), step.title(), (double) index / plan.steps().size());
            if (isShared(step.action()) && !taken.isEmpty()) {
                seat.note(taken.get(0));
                return;
            }
            taken.add(seat.take(index));
            boolean failed = RunRecord.verdictOf(taken.subList(taken.size() - 1, taken.size())) == Verdict.FAIL;
            // With a pin that does not work, every further figure would be wrong.
            if (failed && (terms.stopAtFirstFailure || Seat.isContact(step))) {
                seat.end();
            }
        });
    }

    /** False once one of them has met a bench fault. */
    private boolean each(Consumer<Seat> work) {
        for (Seat seat : waiting()) {
            try {
                work.accept(seat);
            } catch (SafetyStop stop) {
                throw stop;
            } catch (BenchFault fault) {
                // An interrupted exchange can look like a fault of its instrument.
                Aborted.check();
                seat.end(fault);
                return false;
            }
        }
        return true;
    }

    private List<Seat> waiting() {
        return seats.values().stream().filter(seat -> seat.run().isEmpty()).toList();
    }

    private static boolean isShared(Action action) {
        return !(action instanceof Action.Measure
                || action instanceof Action.WriteRegisters
                || action instanceof Action.SetWindow);
    }
}
