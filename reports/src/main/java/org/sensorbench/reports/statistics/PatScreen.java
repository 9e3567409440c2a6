package org.sensorbench.reports.statistics;

import org.jspecify.annotations.Nullable;

/**
 * Part average testing of one test with limits.
 *
 * @param parts the good parts with a number
 * @param obstacle why there are no limits; null if there are
 */
public record PatScreen(
        Characteristic test,
        int parts,
        @Nullable PatLimits limits,
        @Nullable String obstacle) {
    static PatScreen of(Characteristic test, double[] values, Tally tally) {
        return PatLimits.obstacle(values, tally, test)
                .map(obstacle -> new PatScreen(test, values.length, null, obstacle))
                .orElseGet(() -> new PatScreen(test, values.length, PatLimits.of(values, test), null));
    }
}
