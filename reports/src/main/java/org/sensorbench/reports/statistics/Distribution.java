package org.sensorbench.reports.statistics;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One test over the parts that are good or bad, each by its newest record. What too few numbers cannot give is null,
 * and so are the charts of a test without limits.
 *
 * @param cautions why its figures may mislead
 */
public record Distribution(
        Characteristic test,
        Tally tally,
        @Nullable Capability capability,
        @Nullable Histogram histogram,
        @Nullable ControlChart level,
        @Nullable ControlChart spread,
        List<String> cautions) {
    private static final int FEW = 30;
    /** A normal sample of 30 has its sigma and its robust sigma this far apart less than once in a hundred. */
    private static final double HEAVY_TAILS = 1.8;

    static Distribution of(Column column, Characteristic test, int[] rows) {
        double[] values = column.numbers(rows);
        Tally tally = column.tally(rows);
        boolean charted = test.limited() && values.length > 1;
        int[] places = charted ? column.places(rows) : new int[0];
        // The indices of what is left when a tail is cut off would look right, and be wrong.
        boolean indexed = !tally.censored();
        return new Distribution(
                test,
                tally,
                values.length == 0
                        ? null
                        : Capability.of(values, indexed ? test.min() : null, indexed ? test.max() : null),
                values.length == 0 ? null : Histogram.of(values),
                charted ? ControlChart.level(values, places) : null,
                charted ? ControlChart.spread(values, places) : null,
                cautions(column, test, tally, values));
    }

    private static List<String> cautions(Column column, Characteristic test, Tally tally, double[] values) {
        var cautions = new ArrayList<String>();
        if (tally.censored() && values.length > 0) {
            cautions.add("too many bounds for the numbers to stand for the lot");
        }
        if (column.limitsVary()) {
            cautions.add("limits varied; the newest are used");
        }
        if (test.limited() && !tally.censored() && values.length > 1 && Sample.sigma(values) > 0) {
            if (values.length < FEW) {
                cautions.add("fewer than " + FEW + " numbers, so the indices are rough");
            } else if (Sample.sigma(values) > HEAVY_TAILS * Sample.robustSigma(Sample.sorted(values))) {
                cautions.add("far from normal, so the indices do not predict the share that fails");
            }
        }
        return List.copyOf(cautions);
    }
}
