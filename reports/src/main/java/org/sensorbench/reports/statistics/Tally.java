package org.sensorbench.reports.statistics;

/**
 * What one test gave for a set of parts. The first four add up to the parts.
 *
 * @param untested parts that stopped before this test
 * @param guardBanded those of the failed whose value lay inside the specification limits
 */
public record Tally(int numbers, int bounds, int absent, int untested, int failed, int guardBanded) {
    /** Bounds cut one tail off. Up to this share, the quartiles of a normal sample move by under 0.13 sigma. */
    private static final double MOST_BOUNDS = 0.05;

    /** Whether so many are bounds that the numbers do not stand for the parts. */
    public boolean censored() {
        return bounds > MOST_BOUNDS * (numbers + bounds);
    }

    Tally plus(Tally other) {
        return new Tally(
                numbers + other.numbers,
                bounds + other.bounds,
                absent + other.absent,
                untested + other.untested,
                failed + other.failed,
                guardBanded + other.guardBanded);
    }
}
