package org.sensorbench.model.predict;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.spec.Defect;
import org.sensorbench.model.spec.Nonuniformity;

/**
 * The variances of the fixed patterns, at one exposure time.
 *
 * @param compressed false for the pattern of the response before the droop has flattened it
 */
record PatternVariance(PixelResponse pixel, boolean highPassed, double exposureSeconds, boolean compressed) {
    record Parts(double row, double column, double pixel) {
        /** The part that a DSNU or PRNU metric names. */
        double part(Metric metric) {
            return switch (metric) {
                case DSNU_ROW, PRNU_ROW -> row;
                case DSNU_COLUMN, PRNU_COLUMN -> column;
                case DSNU_PIXEL, PRNU_PIXEL -> pixel;
                default -> row + column + pixel;
            };
        }
    }

    private static final int FREQUENCIES = 64;

    /** Of the exposure alone. */
    double darkCharge() {
        return pixel.darkRate() * exposureSeconds;
    }

    /** In e-²: offsets, and the spread of the dark charge. */
    Parts dark() {
        double relative = Math.pow(pixel.sensor().darkCurrent().spread(), 2)
                + pixel.defects(Defect.Kind.HOT, factor -> Math.pow(factor - 1, 2));
        // The offsets arise behind the sense node, so only the dark charge is smoothed.
        return filtered(
                pixel.sensor().nonuniformity().offset(),
                relative
                        * Math.pow(darkCharge() + pixel.storageCharge(), 2)
                        * pixel.smoothing(0).variance(),
                1,
                NeighborKernel.NONE);
    }

    /** Relative, at half saturation. */
    Parts response() {
        double half = pixel.capacity() / 2;
        double compression = compressed ? pixel.slope(half) * half / pixel.signal(half) : 1;
        double defects = pixel.defects(Defect.Kind.WEAK, share -> Math.pow(1 - share, 2))
                + pixel.defects(Defect.Kind.DEAD, share -> 1);
        return filtered(
                pixel.sensor().nonuniformity().response(), defects, compression * compression, pixel.smoothing(half));
    }

    double totalSnr(double charge) {
        return charge
                / Math.sqrt(pixel.floorVariance()
                        + dark().part(Metric.DSNU)
                        + charge * pixel.smoothing(charge / 2).variance()
                        + response().part(Metric.PRNU) * charge * charge);
    }

    /**
     * A line pattern varies in one direction only, so the filter takes more of it than of white noise. The filter takes
     * low frequencies and the neighbours' kernel takes high ones, so their losses add up.
     */
    private Parts filtered(
            Nonuniformity.Spread spread, double morePixelVariance, double factor, NeighborKernel kernel) {
        double mean = overFrequencies(this::smoothing);
        double meanSquare = overFrequencies(frequency -> Math.pow(smoothing(frequency), 2));
        double lineGain = 1 - 2 * mean + meanSquare;
        double pixelGain = 1 - 2 * mean * mean + meanSquare * meanSquare;
        double rows = (lineGain - 1 + kernel.ofRows().variance()) * spread.row() * spread.row();
        double columns = (lineGain - 1 + kernel.ofColumns().variance()) * spread.column() * spread.column();
        return new Parts(
                factor * (rows + ripples(spread, Nonuniformity.Direction.VERTICAL, kernel.ofRows())),
                factor * (columns + ripples(spread, Nonuniformity.Direction.HORIZONTAL, kernel.ofColumns())),
                factor * (pixelGain - 1 + kernel.variance()) * (spread.pixel() * spread.pixel() + morePixelVariance));
    }

    private double ripples(Nonuniformity.Spread spread, Nonuniformity.Direction direction, NeighborKernel kernel) {
        double pitch = pixel.sensor().array().color().isMono() ? 1 : 2;
        return spread.ripples().stream()
                .filter(ripple -> ripple.direction() == direction)
                .mapToDouble(ripple -> Math.pow(
                                ripple.amplitude()
                                        * kernel.amplitude(ripple.periodPixels())
                                        * (1 - smoothing(pitch / ripple.periodPixels())),
                                2)
                        / 2)
                .sum();
    }

    /** Frequency response of the filter's smoothing: boxes of 7 and 11, and a binomial of 3. */
    private double smoothing(double frequency) {
        double angle = Math.PI * frequency;
        return highPassed ? Math.sin(7 * angle) * Math.sin(11 * angle) / (77 * Math.pow(Math.tan(angle), 2)) : 0;
    }

    private static double overFrequencies(DoubleUnaryOperator response) {
        return IntStream.range(0, FREQUENCIES)
                .mapToDouble(i -> response.applyAsDouble((i + 0.5) / (2 * FREQUENCIES)))
                .average()
                .orElseThrow();
    }
}
