package org.sensorbench.model.analysis.spatial;

import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.metric.Estimate;

/** A smooth, bright patch in the mean dark image, as an amplifier's light or heat makes. Its pixels are not hot pixels. */
final class Glow {
    /** In deviations of the dark pixels: the brightest tile is this far above the typical one. */
    private static final double PEAK = 2;

    /** A glow reaches into the tiles around, as a blemish that fills one tile does not. */
    private static final double AROUND = 0.5;

    /** Pixels on each side of one that is held against its surroundings. */
    private static final int RADIUS = 3;

    /** Quantization alone spreads a mean image by about this many DN. */
    private static final double LEAST_DEVIATION = 0.25;

    private final MeanImage dark;
    private final Background level;
    private final double deviation;
    private final double typical;
    private final boolean present;

    Glow(MeanImage dark) {
        this.dark = dark;
        this.level = new Background(dark);
        this.deviation = Math.max(LEAST_DEVIATION, dark.spread((x, y) -> (float) (dark.at(x, y) - level.at(x, y))));
        this.typical = Samples.median(level.tiles());
        this.present = peak() > PEAK * deviation && level.highest() - typical > AROUND * deviation;
    }

    /** The smooth level under the dark image. */
    Background level() {
        return level;
    }

    /** Of the sound dark pixels about that level. */
    double deviation() {
        return deviation;
    }

    /** What a glow adds to a pixel's mean, in DN. */
    double at(int x, int y) {
        return covers(x, y) ? Math.max(0, dark.at(x, y) - typical) : 0;
    }

    boolean isPresent() {
        return present;
    }

    /** The brightest tile above the typical one, in DN. */
    Estimate height() {
        return Estimate.of(peak(), deviation / 4);
    }

    boolean covers(int x, int y) {
        return present && level.highestAround(x, y) - typical > deviation;
    }

    /** Within a glow the tiles are too coarse, so a pixel is held against the plane through the pixels around it. */
    boolean standsOut(int x, int y, double sigmas) {
        int side = 2 * RADIUS + 1;
        int left = Math.max(0, Math.min(dark.width() - side, x - RADIUS));
        int top = Math.max(0, Math.min(dark.height() - side, y - RADIUS));
        double[] values = Samples.of(side * side, i -> dark.at(left + i % side, top + i / side));
        int apart = RADIUS + 1;
        double across = Samples.median(Samples.of(side * RADIUS, i -> {
            int at = i / RADIUS * side + i % RADIUS;
            return (values[at + apart] - values[at]) / apart;
        }));
        double down = Samples.median(Samples.of(side * RADIUS, i -> (values[i + apart * side] - values[i]) / apart));
        double[] level =
                Samples.of(values.length, i -> values[i] - across * (i % side) - down * Math.floorDiv(i, side));
        double excess = level[(y - top) * side + x - left] - Samples.median(level);
        return excess > sigmas * Math.max(deviation, Samples.robustDeviation(level));
    }

    private double peak() {
        return Samples.max(level.tiles()) - typical;
    }
}
