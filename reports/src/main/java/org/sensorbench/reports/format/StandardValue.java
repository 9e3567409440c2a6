package org.sensorbench.reports.format;

import java.util.List;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.run.Result;

/** How reports treat the number that the plain recipe of EMVA 1288 gives. */
public final class StandardValue {
    /** Explains the column that a table has only if {@link #anyDiffers}. */
    public static final String LEGEND =
            "Standard is what the recipe of EMVA 1288 gives without corrections. It is shown"
                    + " where it differs from the value, and the note says why. The value decides the verdict.";

    private StandardValue() {}

    public static boolean anyDiffers(List<Result> results) {
        return results.stream().anyMatch(result -> result.estimate().differsFromStandard());
    }

    /**
     * True unless the standard's number follows from the value: equal to a measured value, and missing beside a bound
     * or an absent value. The sign of zero does not count, because H2 drops it.
     */
    public static boolean standsApart(Estimate estimate) {
        return estimate.isMeasured() ? estimate.standardOrNaN() != estimate.orNaN() : estimate.standardValue() != null;
    }

    /** The rounded number if it differs from the value; otherwise empty. */
    public static String beside(Estimate estimate) {
        return estimate.differsFromStandard()
                ? Rounding.show(estimate.standardOrNaN(), Rounding.ofStandard(estimate))
                : "";
    }

    /** What a page of the standard's figures shows. Where the standard has no number, a bound is still true. */
    public static String instead(Estimate estimate) {
        if (!standsApart(estimate)) {
            return Rounding.value(estimate);
        }
        return estimate.standardValue() == null ? "none" : beside(estimate);
    }
}
