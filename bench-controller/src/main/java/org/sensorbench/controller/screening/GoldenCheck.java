package org.sensorbench.controller.screening;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sensorbench.model.input.Numbers;
import org.sensorbench.model.lot.Sorting;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.plans.screening.Rules;

/** Holds a test of the golden part against its certificate, and against the first time that this site passed it. */
record GoldenCheck(Rules rules, Optional<RunRecord> reference) {
    /** What speaks against the bench, if anything. */
    Optional<String> objection(RunRecord run, Sorting sorting) {
        return Optional.ofNullable(sorting.reason())
                .or(() -> rules.goldenLimits().firstMiss(run.results()).map(Sorter::describe))
                .or(() -> reference.flatMap(first -> drift(first, run)));
    }

    private Optional<String> drift(RunRecord first, RunRecord now) {
        Map<List<Object>, Result> before = limited(first);
        return limited(now).entrySet().stream()
                .filter(figure -> before.containsKey(figure.getKey()))
                .flatMap(figure -> drift(requireNonNull(before.get(figure.getKey())), figure.getValue()).stream())
                .findFirst();
    }

    private Optional<String> drift(Result before, Result now) {
        double allowed = rules.goldenDrift()
                * Estimate.COVERAGE
                * Math.hypot(
                        before.estimate().standardUncertainty(), now.estimate().standardUncertainty());
        return Math.abs(now.estimate().orNaN() - before.estimate().orNaN()) <= allowed
                ? Optional.empty()
                : Optional.of(now.title() + " has drifted from "
                        + Numbers.show(before.estimate().orNaN(), 5) + " to "
                        + (Numbers.show(now.estimate().orNaN(), 5) + " " + now.unit()).strip() + ", by more than "
                        + Numbers.show(allowed, 2));
    }

    /** Counts are left out: they state no uncertainty, and a pixel at the threshold comes and goes. */
    private static Map<List<Object>, Result> limited(RunRecord run) {
        var figures = new LinkedHashMap<List<Object>, Result>();
        for (StepRecord step : run.steps()) {
            var seen = new HashMap<List<Object>, Integer>();
            for (Result result : step.results()) {
                List<Object> kind = List.of(step.number(), step.title(), result.metric(), result.channel());
                int nth = seen.merge(kind, 1, Integer::sum);
                if (result.verdict() != Verdict.INFO && result.estimate().standardUncertainty() > 0) {
                    figures.put(List.of(kind, nth), result);
                }
            }
        }
        return figures;
    }
}
