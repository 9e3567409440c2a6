package org.sensorbench.model.analysis.spatial;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.sensorbench.model.analysis.Bias;
import org.sensorbench.model.analysis.Release;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.metric.Bound;
import org.sensorbench.model.metric.Estimate;

/**
 * The fixed pattern's variance in DN², whole (36) and by row, column and pixel (41-44). Any may come out negative.
 *
 * @param rowNoise what temporal row noise leaves in the unfiltered mean image. The standard counts it as a pattern
 *     of the rows, and takes it off that of the pixels
 */
record SpatialVariance(Estimate whole, Estimate row, Estimate column, Estimate pixel, double rowNoise) {
    private static final String ROW_NOISE = "temporal row noise";
    private static final String LOST = "lost in the temporal noise; average more frames";

    /** {@code image} is the stack's mean, filtered as the release asks. Flicker moves whole frames, and leaves no pattern. */
    static SpatialVariance of(Survey image, Stack stack, double flickerVariance, Release release) {
        double rows = image.plane().height();
        double columns = image.plane().width();
        double pixels = rows * columns;
        // Temporal noise that averaging left in the image. Without the filter's gain a small DSNU would come out
        // negative.
        double residue = (stack.temporalVariance() - flickerVariance)
                / stack.frames()
                * (release == Release.V4_0 ? HighPass.NOISE_GAIN : 1);
        double whole = image.variance() * (release == Release.V4_0 ? 1 : pixels / (pixels - 1)) - residue;
        double byColumn = Samples.variance(image.horizontal().means()) * (columns - 1) / columns - residue / rows;
        double byRow = Samples.variance(image.vertical().means()) * (rows - 1) / rows - residue / columns;
        double pixel = (whole - byColumn - byRow) / (1 - 1 / rows - 1 / columns);
        double rowResidue = stack.rowVariance() / stack.frames();
        return new SpatialVariance(
                Estimate.of(whole, error(whole, residue, pixels, stack)),
                Estimate.of(byRow - pixel / columns, error(byRow, rowResidue, rows, stack)),
                Estimate.of(byColumn - pixel / rows, error(byColumn, residue / rows, columns, stack)),
                Estimate.of(pixel, error(pixel, residue, pixels, stack)),
                Math.max(0, rowResidue - residue / stack.width()));
    }

    /** The standard deviations, in the order whole, row, column, pixel. */
    List<Estimate> deviations(Release release) {
        Estimate rows = root(row);
        double fixedRows = row.orNaN() - rowNoise * (release == Release.V4_0 ? HighPass.LINE_NOISE_GAIN : 1);
        rows = release == Release.V4_0
                        && fixedRows <= Estimate.COVERAGE * row.standardUncertainty()
                        && rows.isMeasured()
                ? rows.asBound(Bound.UPPER, LOST)
                : Bias.cover(rows, ROW_NOISE, rows.orNaN() - Math.sqrt(Math.max(0, fixedRows)));
        Estimate pixels = root(pixel);
        Estimate fixedPixels = root(Estimate.of(pixel.orNaN() + rowNoise, pixel.standardUncertainty()));
        pixels = pixels.isMeasured()
                ? Bias.cover(pixels, ROW_NOISE, pixels.orNaN() - fixedPixels.orNaN())
                : Estimate.atMost(
                        Math.max(
                                pixels.orNaN(),
                                fixedPixels.asBound(Bound.UPPER, LOST).orNaN()),
                        LOST);
        List<Estimate> parts = List.of(rows, root(column), pixels);
        // The whole cannot be known to be smaller than its parts may be.
        double ceiling = Math.sqrt(parts.stream()
                .mapToDouble(part -> Math.pow(part.asBound(Bound.UPPER, LOST).orNaN(), 2))
                .sum());
        Estimate all = root(whole);
        return Stream.concat(
                        Stream.of(all.isMeasured() ? all : Estimate.atMost(Math.max(all.orNaN(), ceiling), LOST)),
                        parts.stream())
                .toList();
    }

    SpatialVariance minus(SpatialVariance dark) {
        BiFunction<Estimate, Estimate, Estimate> less = (a, b) ->
                Estimate.of(a.orNaN() - b.orNaN(), Math.hypot(a.standardUncertainty(), b.standardUncertainty()));
        return new SpatialVariance(
                less.apply(whole, dark.whole),
                less.apply(row, dark.row),
                less.apply(column, dark.column),
                less.apply(pixel, dark.pixel),
                Math.max(0, rowNoise - dark.rowNoise));
    }

    /** The standard deviation, or a bound on it if the variance does not stand clear of zero. */
    static Estimate root(Estimate variance) {
        double value = variance.orNaN();
        double error = variance.standardUncertainty();
        if (value > Estimate.COVERAGE * error) {
            return Estimate.of(Math.sqrt(value), error / (2 * Math.sqrt(value)));
        }
        // A variance well below zero shows how far off the subtraction of the temporal noise can be.
        return Estimate.atMost(Math.sqrt(Math.abs(value) + Estimate.COVERAGE * error), LOST);
    }

    /** What the remaining temporal noise does to the variance of this very pattern, sampled at so many places. */
    private static double error(double fixed, double noise, double places, Stack stack) {
        return Math.sqrt(
                (2 * noise * noise * stack.frames() / (stack.frames() - 1) + 4 * noise * Math.max(0, fixed)) / places);
    }
}
