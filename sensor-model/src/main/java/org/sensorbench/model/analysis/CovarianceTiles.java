package org.sensorbench.model.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.frame.ColorPattern;
import org.sensorbench.model.frame.Raster;
import org.sensorbench.model.frame.RowReader;
import org.sensorbench.model.frame.Words;

/** Measures a pair's {@link Covariances} on tiles that are spread over the frame. Its time does not grow with the frame. */
final class CovarianceTiles {
    /** In periods of the colour pattern. Within a tile, bands and uneven light are nearly constant along a line. */
    private static final int SIDE = 32;

    private static final int SMALLEST_SIDE = 8;

    /** So many pixels of a channel give the gain within 0.3 %, with 24 neighbours summed over the standard's 50 steps. */
    private static final int MOST_PIXELS = 1 << 17;

    private static final int MOST_ACROSS = 8;

    private final ColorPattern pattern;
    private final int period;
    private final int radius;
    private final int width;
    private final int height;
    private final int[] lefts;
    private final int[] tops;

    /** Tiles lie side by side in a strip, with zeros between them, so that one long loop serves them all. */
    private final int pitch;

    private final float[][] strip;

    /** By row of the strip, then by tile and by place in the period. */
    private final float[][] rowMeans;

    /** By lag, by the row's place in the period, and by column of the strip. */
    private final float[][][] products;

    /** By place in the period, as is the next. */
    private final double[] levels;

    private final double[] columnSquares;

    private CovarianceTiles(ColorPattern pattern, int period, int frameWidth, int frameHeight) {
        this.pattern = pattern;
        this.period = period;
        // A filter of 3 x 3 pixels correlates noise over 2 pixels, or over 4 if it keeps to one Bayer colour.
        this.radius = pattern.period() == 2 ? 4 : 3;
        this.width = side(frameWidth);
        this.height = side(frameHeight);
        int tiles = Math.max(4, MOST_PIXELS * pattern.channels().size() / (width * height));
        int across = Math.min(frameWidth / width, Math.max(MOST_ACROSS, tiles / (frameHeight / height)));
        this.lefts = spread(frameWidth, width, across);
        this.tops = spread(frameHeight, height, Math.min(frameHeight / height, Math.max(2, tiles / across)));
        this.pitch = width + 2 * period;
        this.strip = new float[height][across * pitch + 2 * radius];
        this.rowMeans = new float[height][across * period];
        this.products = new float[(radius + 1) * (2 * radius + 1)][period][across * pitch];
        this.levels = new double[period * period];
        this.columnSquares = new double[period * period];
    }

    /** Empty for frames that are too small. The pixels of {@code hits} count as equal in both frames. */
    static Map<Channel, Covariances> measure(ColorPattern pattern, Raster first, Raster second, List<Hits.Pixel> hits) {
        // A mono sensor is given a period too, in case it has a colour pattern that nobody declared.
        int period = Math.max(2, pattern.period());
        if (Math.min(first.width(), first.height()) < SMALLEST_SIDE * period) {
            return Map.of();
        }
        var tiles = new CovarianceTiles(pattern, period, first.width(), first.height());
        RowReader one = first.reader();
        RowReader other = second.reader();
        for (int top : tiles.tops) {
            for (int y = 0; y < tiles.height; y++) {
                tiles.read(y, one.words(top + y), other.words(top + y));
            }
            hits.forEach(hit -> tiles.erase(hit, top));
            tiles.removeMeans();
            tiles.multiply();
        }
        return tiles.covariances();
    }

    private int side(int length) {
        int count = (length + SIDE * period - 1) / (SIDE * period);
        return length / count / period * period;
    }

    private int[] spread(int length, int side, int count) {
        return IntStream.range(0, count)
                .map(i -> (i * (length / count) + (length / count - side) / 2) / period * period)
                .toArray();
    }

    private void read(int y, int[] one, int[] other) {
        float[] row = strip[y];
        for (int tile = 0; tile < lefts.length; tile++) {
            int shift = tile * pitch - lefts[tile];
            int end = lefts[tile] + width;
            for (int place = 0; place < period; place++) {
                int sum = 0;
                int difference = 0;
                for (int x = lefts[tile] + place; x < end; x += period) {
                    int a = Words.code(one, x);
                    int b = Words.code(other, x);
                    row[x + shift] = a - b;
                    sum += a + b;
                    difference += a - b;
                }
                levels[y % period * period + place] += sum / 2.0;
                rowMeans[y][tile * period + place] = (float) difference * period / width;
            }
        }
    }

    private void erase(Hits.Pixel hit, int top) {
        for (int tile = 0; tile < lefts.length; tile++) {
            int x = hit.x() - lefts[tile];
            int y = hit.y() - top;
            if (x >= 0 && x < width && y >= 0 && y < height) {
                strip[y][tile * pitch + x] -= (float) hit.difference();
                rowMeans[y][tile * period + x % period] -= (float) hit.difference() * period / width;
                levels[y % period * period + x % period] -= Math.abs(hit.difference()) / 2;
            }
        }
    }

    private void removeRowMeans(float[] row, float[] means) {
        for (int i = 0; i < means.length; i++) {
            int left = i / period * pitch;
            for (int x = left + i % period; x < left + width; x += period) {
                row[x] -= means[i];
            }
        }
    }

    private void removeMeans() {
        for (int place = 0; place < period; place++) {
            float[] means = new float[strip[0].length];
            for (int y = place; y < height; y += period) {
                removeRowMeans(strip[y], rowMeans[y]);
                addScaled(means, strip[y], (float) period / height);
            }
            for (int y = place; y < height; y += period) {
                addScaled(strip[y], means, -1);
            }
            for (int x = 0; x < means.length; x++) {
                columnSquares[place * period + x % period] += means[x] * means[x];
            }
        }
    }

    /** Each pixel times its neighbours to the right and below. The other half of the lags follows by symmetry. */
    private void multiply() {
        float[] shifted = new float[products[0][0].length];
        for (int y = 0; y < height; y++) {
            for (int dx = -radius; dx <= radius; dx++) {
                int gap = Math.max(0, -dx);
                Arrays.fill(shifted, 0, gap, 0);
                System.arraycopy(strip[y], Math.max(0, dx), shifted, gap, shifted.length - gap);
                for (int dy = dx < 0 ? 1 : 0; dy <= Math.min(radius, y); dy++) {
                    addProducts(products[lag(dx, dy)][(y - dy) % period], strip[y - dy], shifted);
                }
            }
        }
    }

    private Map<Channel, Covariances> covariances() {
        int side = 2 * radius + 1;
        int places = period * period;
        double tiles = lefts.length * tops.length;
        double[][] byPlace = new double[places][side * side];
        for (int lag = radius; lag < products.length; lag++) {
            int dx = lag % side - radius;
            int dy = lag / side;
            for (int place = 0; place < places; place++) {
                int x = place % period;
                int y = place / period;
                double covariance =
                        everyPeriod(products[lag][y], x) / 2 / tiles / pairs(x, dx, width) / pairs(y, dy, height);
                int neighbor = (y + dy) % period * period + Math.floorMod(x + dx, period);
                byPlace[place][side * side / 2 + dy * side + dx] = covariance;
                byPlace[neighbor][side * side / 2 - dy * side - dx] = covariance;
            }
        }
        var tiling = new Covariances.Tiling(radius, period, width / period, height / period);
        double perPlace = tiles * tiling.columns() * tiling.rows();
        double mosaic = Samples.mean(Samples.of(places, place -> byPlace[place][side * side / 2]));
        return pattern.perChannel(channel -> {
            int[] own = IntStream.range(0, places)
                    .filter(place -> pattern.at(place % period, place / period) == channel)
                    .toArray();
            ToDoubleFunction<IntToDoubleFunction> mean =
                    value -> Samples.mean(Samples.of(own.length, i -> value.applyAsDouble(own[i])));
            return new Covariances(
                    tiling,
                    Samples.of(side * side, lag -> mean.applyAsDouble(place -> byPlace[place][lag])),
                    perPlace * own.length,
                    mean.applyAsDouble(place -> levels[place]) / perPlace,
                    mean.applyAsDouble(place -> columnSquares[place]) / 2 / tiles / (tiling.columns() - 1),
                    mosaic);
        });
    }

    /** How many pixels of a line, at one place of the period, have their neighbour inside the tile. */
    private int pairs(int place, int lag, int length) {
        return length / period - Math.abs(Math.floorDiv(place + lag, period));
    }

    private int lag(int dx, int dy) {
        return dy * (2 * radius + 1) + dx + radius;
    }

    private double everyPeriod(float[] values, int from) {
        double sum = 0;
        for (int x = from; x < values.length; x += period) {
            sum += values[x];
        }
        return sum;
    }

    private static void addScaled(float[] to, float[] values, float factor) {
        for (int x = 0; x < to.length; x++) {
            to[x] += factor * values[x];
        }
    }

    private static void addProducts(float[] to, float[] one, float[] other) {
        for (int x = 0; x < to.length; x++) {
            to[x] += one[x] * other[x];
        }
    }
}
