package org.sensorbench.plans.limits;

import org.sensorbench.model.input.Numbers;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.Verdict;

/**
 * Guarded acceptance: a figure passes only if it lies inside its limits by a multiple of its expanded uncertainty.
 * A bound has that margin in it already, and a count has no uncertainty.
 */
record GuardBand(double multiple) {
    static final GuardBand NONE = new GuardBand(0);

    Result narrow(Result judged) {
        Double uncertainty = judged.estimate().uncertainty();
        if (judged.verdict() != Verdict.PASS || uncertainty == null || multiple * uncertainty == 0) {
            return judged;
        }
        double width = multiple * uncertainty;
        double min = judged.min() == null ? Double.NEGATIVE_INFINITY : judged.min();
        double max = judged.max() == null ? Double.POSITIVE_INFINITY : judged.max();
        if (min + width > max - width) {
            // No part could pass, which is the measurement's failing.
            return noting(judged, "the guard bands leave no room between the limits", Verdict.INCONCLUSIVE);
        }
        double value = judged.estimate().orNaN();
        if (value >= min + width && value <= max - width) {
            return judged;
        }
        // A value just outside the limits would be inconclusive, so a better one must not fail.
        return Acceptance.isTooCoarse(judged.estimate(), min, max)
                ? noting(judged, Acceptance.TOO_COARSE, Verdict.INCONCLUSIVE)
                : noting(
                        judged,
                        "inside its limits by less than the guard band of " + Numbers.show(width, 2),
                        Verdict.FAIL);
    }

    private static Result noting(Result result, String note, Verdict verdict) {
        return Acceptance.with(result, result.estimate().noting(note), result.min(), result.max(), verdict);
    }
}
