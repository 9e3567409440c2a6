package org.sensorbench.controller.sequencer;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sensorbench.controller.procedure.ContactProcedure;
import org.sensorbench.controller.procedure.Export;
import org.sensorbench.controller.procedure.Session;
import org.sensorbench.controller.safety.Watch;
import org.sensorbench.controller.station.Station;
import org.sensorbench.drivers.role.Bench;
import org.sensorbench.drivers.role.BenchFault;
import org.sensorbench.drivers.role.NoContact;
import org.sensorbench.drivers.role.Role;
import org.sensorbench.model.explain.Diagnosis;
import org.sensorbench.model.predict.Prediction;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunHeader;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.plans.plan.Action;
import org.sensorbench.plans.plan.Measurement;
import org.sensorbench.plans.plan.Plan;
import org.sensorbench.plans.plan.Step;

/** One part in its socket: its board, its steps so far, and how its test ended. */
final class Seat {
    private final Job job;
    private final Plan plan;
    private final String lot;
    private final Instant started = Instant.now();
    private final Deadline deadline = new Deadline();
    private final List<StepRecord> steps = new ArrayList<>();
    private @Nullable Bench own;
    private @Nullable Bench bench;
    private @Nullable Watch watch;
    private @Nullable StepRunner runner;
    private @Nullable RunRecord run;

    Seat(Job job, String lot) {
        this.job = job;
        this.plan = job.plan();
        this.lot = lot;
    }

    static boolean isContact(Step step) {
        return step.action() instanceof Action.Measure measure && measure.measurement() == Measurement.CONTACT;
    }

    String serial() {
        return requireNonNull(job.serial());
    }

    /** Empty while the test goes on. */
    Optional<RunRecord> run() {
        return Optional.ofNullable(run);
    }

    /** Empty for a part that does not answer and has failed by that, where the plan has a limit for it. */
    Optional<Station> connect(Bench shared, Optional<Station> neighbour) {
        own = job.bench()
                .open(
                        Needs.of(plan, job.bench()).stream()
                                .filter(Role::isPerSite)
                                .collect(Collectors.toSet()),
                        job.connections());
        Bench whole = shared.and(own);
        bench = whole;
        try {
            Station station = neighbour
                    .map(first -> first.beside(whole, this::pulse))
                    .orElseGet(() -> new Station(
                            whole, job.bench(), plan, job.connections().technician(), this::pulse));
            watch = new Watch(whole, job.bench(), plan.sensor());
            runner = new StepRunner(plan, new Session(station, Export.NOWHERE));
            return Optional.of(station);
        } catch (NoContact refusal) {
            steps.add(contactStep(refusal).orElseThrow(() -> refusal));
            end();
            return Optional.empty();
        }
    }

    StepRecord take(int index) {
        Step step = plan.steps().get(index);
        deadline.start(requireNonNull(bench).clock(), step.patience());
        pulse();
        steps.add(requireNonNull(runner).run(step, index + 1));
        deadline.clear();
        return steps.get(index);
    }

    /** A step that another site has taken for all. */
    void note(StepRecord shared) {
        steps.add(shared);
    }

    void conclude() {
        steps.addAll(Conclusions.of(List.copyOf(steps), plan.limits()));
        end();
    }

    void end() {
        end(RunRecord.verdictOf(steps), null);
    }

    void end(BenchFault fault) {
        end(Verdict.FAULT, "Bench fault: " + fault.getMessage());
    }

    /** A board that will not stop harms nothing, and shows as a fault when the next part needs it. */
    void release() {
        if (own != null) {
            own.makeSafe();
            own.close();
        }
    }

    private void end(Verdict verdict, @Nullable String reason) {
        RunHeader header = job.header(
                Program.newPartId(started),
                started,
                bench == null ? List.of() : bench.identities(),
                bench == null ? job.bench().simulated() : bench.simulated(),
                Map.of(Sources.LOT, lot));
        run = Diagnosis.explained(new RunRecord(header, steps, new RunRecord.Ending(verdict, Instant.now(), reason)));
    }

    private Optional<StepRecord> contactStep(NoContact refusal) {
        var comparison = new Comparison(Prediction.NONE, plan.limits());
        return IntStream.range(0, plan.steps().size())
                .filter(index -> isContact(plan.steps().get(index)))
                .mapToObj(index -> {
                    Step step = plan.steps().get(index);
                    List<Result> results =
                            comparison.results(ContactProcedure.of(refusal), ((Action.Measure) step.action()).name());
                    return new StepRecord(
                            index + 1,
                            step.title(),
                            Measurement.CONTACT.key(),
                            0,
                            Map.of(),
                            results,
                            List.of(),
                            List.of());
                })
                .filter(step -> RunRecord.verdictOf(List.of(step)) == Verdict.FAIL)
                .findFirst();
    }

    private void pulse() {
        requireNonNull(watch).look();
        deadline.check();
    }
}
