package org.sensorbench.model.analysis.spatial;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.frame.Band;

/** The smooth level under a pattern, from medians of tiles, so that defects do not sway it. */
final class Background {
    private static final int TILE = 32;

    private final double[][] medians;
    private final double[][] levels;
    private final double[][] peaks;

    Background(Plane image) {
        medians = new double[(image.height() + TILE - 1) / TILE][];
        Band.each(
                TILE * image.width(),
                medians.length,
                band -> band.rows()
                        .forEach(row -> medians[row] = Samples.of(
                                (image.width() + TILE - 1) / TILE,
                                column -> median(image, column * TILE, row * TILE))));
        // A blemish can fill a tile, so each also answers to its neighbours.
        levels = around(Samples::median);
        peaks = around(Samples::max);
    }

    private double[][] around(ToDoubleFunction<double[]> ofNine) {
        double[][] result = new double[medians.length][];
        Arrays.setAll(
                result,
                row -> Samples.of(
                        medians[row].length,
                        column -> ofNine.applyAsDouble(Samples.of(
                                9,
                                i -> medians[clamp(row + i / 3 - 1, medians.length)][
                                        clamp(column + i % 3 - 1, medians[row].length)]))));
        return result;
    }

    /** Each tile's own median. */
    double[] tiles() {
        return Arrays.stream(medians).flatMapToDouble(Arrays::stream).toArray();
    }

    double highest() {
        return Arrays.stream(levels).mapToDouble(Samples::max).max().orElseThrow();
    }

    /** The highest median among a pixel's tile and the eight around it. */
    double highestAround(int x, int y) {
        return peaks[y / TILE][x / TILE];
    }

    double at(int x, int y) {
        return levels[y / TILE][x / TILE];
    }

    /** Of every fifth pixel of a tile, which is precise enough. */
    private static double median(Plane image, int left, int top) {
        int width = Math.min(TILE, image.width() - left);
        float[] values = new float[(width * Math.min(TILE, image.height() - top) + 4) / 5];
        for (int i = 0; i < values.length; i++) {
            values[i] = image.at(left + 5 * i % width, top + 5 * i / width);
        }
        double lower = ranked(values, (values.length - 1) / 2);
        return values.length % 2 == 1 ? lower : (lower + ranked(values, values.length / 2)) / 2;
    }

    /** The value that sorting would put at an index, by Hoare's selection, which takes a third of the time. */
    static float ranked(float[] values, int rank) {
        int from = 0;
        int to = values.length - 1;
        while (from < to) {
            float pivot = values[rank];
            int low = from;
            int high = to;
            while (low <= high) {
                while (values[low] < pivot) {
                    low++;
                }
                while (values[high] > pivot) {
                    high--;
                }
                if (low <= high) {
                    float swapped = values[low];
                    values[low++] = values[high];
                    values[high--] = swapped;
                }
            }
            from = high < rank ? low : from;
            to = rank < low ? high : to;
        }
        return values[rank];
    }

    private static int clamp(int index, int count) {
        return Math.max(0, Math.min(count - 1, index));
    }
}
