package org.sensorbench.model.run;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run, whole or as far as it got. */
public record RunRecord(RunHeader header, List<StepRecord> steps, Ending ending) {
    /**
     * How a run ended.
     *
     * @param reason why, if it did not reach its last step or its verdict is not that of its results
     * @param causes of its leaving the model, the likeliest first
     */
    public record Ending(
            Verdict verdict, @Nullable Instant at, @Nullable String reason, List<Cause> causes) {
        public static final Ending UNFINISHED = new Ending(Verdict.UNFINISHED, null, null);

        public Ending {
            causes = List.copyOf(causes);
        }

        public Ending(Verdict verdict, @Nullable Instant at, @Nullable String reason) {
            this(verdict, at, reason, List.of());
        }
    }

    public RunRecord {
        steps = List.copyOf(steps);
    }

    /** The verdict of a run that finished these steps: a pass, unless a result says otherwise or none has a value. */
    public static Verdict verdictOf(List<StepRecord> steps) {
        List<Result> results = steps.stream()
                .flatMap(step -> step.results().stream())
                .filter(result -> result.estimate().applies())
                .toList();
        boolean blank = !results.isEmpty()
                && results.stream().allMatch(result -> result.estimate().value() == null);
        return results.stream()
                .map(Result::verdict)
                .reduce(blank ? Verdict.INCONCLUSIVE : Verdict.PASS, Verdict::worst);
    }

    public Verdict verdict() {
        return ending.verdict();
    }

    /** True for a pass that no limit has earned. Reports for people call such a run measured. */
    public boolean onlyMeasured() {
        return verdict() == Verdict.PASS && results().stream().allMatch(result -> result.verdict() == Verdict.INFO);
    }

    public List<Result> results() {
        return steps.stream().flatMap(step -> step.results().stream()).toList();
    }

    /** The steps' warnings, one for each cause that may lie in the bench, and the reason for the ending. */
    public List<String> warnings() {
        return Stream.of(
                        steps.stream().flatMap(step -> step.warnings().stream()),
                        ending.causes().stream()
                                .filter(cause -> cause.side() != Cause.Side.PART)
                                .map(cause -> cause.title() + (cause.rival() == null ? " is likely" : " is possible")
                                        + ", so figures may be wrong beyond their uncertainty."),
                        Stream.ofNullable(ending.reason()))
                .flatMap(each -> each)
                .distinct()
                .toList();
    }
}
