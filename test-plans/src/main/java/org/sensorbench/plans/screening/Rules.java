package org.sensorbench.plans.screening;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sensorbench.model.lot.Bin;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.plans.limits.Limits;

/**
 * How a station sorts parts.
 *
 * @param grades the best first; a good part gets the first whose limits it meets, and the last has none
 * @param rejects by metric or comparison; of several that fail, the first here decides
 * @param retests of a failed part, at once
 * @param failuresInARow on one site, at which the line stops
 * @param goldenEvery parts between two checks of the golden part
 * @param goldenDrift how far its figures may move, in multiples of the expanded uncertainty of the difference
 * @param goldenLimits what its certificate says of the golden part
 */
public record Rules(
        List<Grade> grades,
        Map<String, Reject> rejects,
        boolean stopAtFirstFailure,
        int retests,
        int failuresInARow,
        int goldenEvery,
        double goldenDrift,
        Limits goldenLimits) {
    /** For a part that is within its limits, and far from the other parts. */
    public static final Bin OUTLIER = new Bin(98, "Outlier");

    /** For a failure that the plan gives no bin. */
    public static final Bin OTHER = new Bin(99, "Other failure");

    public record Grade(Bin bin, Limits limits) {}

    public record Reject(Bin hard, Bin soft) {}

    /** Of a run's failed results, the one that decides its bin. Those without a bin come last. */
    public Optional<Result> deciding(List<Result> results) {
        List<Result> failed = results.stream()
                .filter(result -> result.verdict() == Verdict.FAIL)
                .toList();
        return rejects.keySet().stream()
                .flatMap(metric ->
                        failed.stream().filter(result -> result.metric().equals(metric)))
                .findFirst()
                .or(() -> failed.stream().findFirst());
    }

    public Reject reject(String metric) {
        return rejects.getOrDefault(metric, new Reject(OTHER, OTHER));
    }
}
