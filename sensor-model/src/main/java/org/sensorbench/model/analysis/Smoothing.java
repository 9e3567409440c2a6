package org.sensorbench.model.analysis;

import java.util.function.ToDoubleFunction;

/**
 * What a coupling or a filter between pixels has taken from the variance of a random pattern. Each number is the
 * variance before it over that behind it.
 *
 * @param pixel for a pattern of single pixels
 * @param row for one that a whole row shares; {@code column} likewise
 */
public record Smoothing(double pixel, double row, double column) {
    public static final Smoothing NONE = new Smoothing(1, 1, 1);

    /** Noise is a random pattern too, so the sums of its covariances show the smoothing. */
    public static Smoothing of(ToDoubleFunction<Covariances.Neighbors> sum) {
        double all = sum.applyAsDouble((dx, dy) -> true);
        var found = new Smoothing(
                all / sum.applyAsDouble((dx, dy) -> dx == 0 && dy == 0),
                all / sum.applyAsDouble((dx, dy) -> dy == 0),
                all / sum.applyAsDouble((dx, dy) -> dx == 0));
        return found.pixel > 0 && found.row > 0 && found.column > 0 ? found : NONE;
    }
}
