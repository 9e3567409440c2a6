package org.sensorbench.model.analysis.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.analysis.Smoothing;
import org.sensorbench.model.frame.Band;

/** One channel of a {@link ColorStack}. */
public final class Stack {
    /** So many 16-bit codes still fit an int. */
    public static final int MOST_FRAMES = 32_767;

    private final PixelSums sums;
    private final int[] columns;
    private final int[] rows;
    private final int width;
    private final int height;
    private final LineNoise byRow;
    private final LineNoise byColumn;
    private final int sampledRows;
    private final IntFunction<Stack> inTile;
    private final List<Double> frameMeans = new ArrayList<>();
    private final Set<Long> fingerprints = new HashSet<>();
    private double squares;
    private int frames;

    /** It takes a pass over all pixels, so it is kept until the next frame. */
    private double temporalVariance = Double.NaN;

    /** The means of the columns are taken over the {@code sampled} rows only, to save time. {@code inTile} gives the stacks of the colour tile. */
    Stack(PixelSums sums, int[] columns, int[] rows, IntPredicate sampled, IntFunction<Stack> inTile) {
        this.inTile = inTile;
        this.sums = sums;
        this.columns = columns;
        this.rows = rows;
        this.width = columns.length;
        this.height = rows.length;
        this.byRow = new LineNoise(height);
        this.byColumn = new LineNoise(width);
        this.sampledRows = (int) Arrays.stream(rows).filter(sampled).count();
    }

    /** Counts a frame, given this channel's sum and sum of squares for each of the frame's rows, and each column's sum over its sampled rows. */
    void count(long[] sumOfRow, long[] squaresOfRow, IntUnaryOperator sumOfColumn) {
        long print = 0;
        for (int y = 0; y < height; y++) {
            long square = squaresOfRow[rows[y]];
            squares += (double) square;
            print = 31 * print + square;
        }
        double[] means = Samples.of(height, y -> (double) sumOfRow[rows[y]] / width);
        byRow.add(means);
        byColumn.add(Samples.of(width, x -> (double) sumOfColumn.applyAsInt(columns[x]) / sampledRows));
        frameMeans.add(Samples.mean(means));
        fingerprints.add(print);
        frames++;
        temporalVariance = Double.NaN;
    }

    public int frames() {
        return frames;
    }

    /** Each row's mean, in DN. */
    public double[] rowMeans() {
        return byRow.means();
    }

    public double mean() {
        return Samples.mean(byRow.means());
    }

    /** The indices of the few frames whose mean lies far from the others', as that of a frame from another series does. */
    public List<Integer> strays() {
        double[] means = Samples.of(frameMeans, mean -> mean);
        double typical = Samples.median(means);
        // A handful of frames cannot tell a stray one from flicker, unless it is far off.
        double limit = Math.max(1 + (frames < 8 ? 0.2 : 0.02) * typical, 10 * Samples.robustDeviation(means));
        List<Integer> far = IntStream.range(0, frames)
                .filter(i -> Math.abs(means[i] - typical) > limit)
                .boxed()
                .toList();
        return 4 * far.size() <= frames ? far : List.of();
    }

    /** The signals of the colour tile above a dark stack, in the order that {@link Crosstalk#foreign} takes. */
    double[] signals(Stack dark) {
        return Samples.of(
                4,
                place -> inTile.apply(place).mean() - dark.inTile.apply(place).mean());
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    /** Frames that equal an earlier one. */
    int repeats() {
        return frames - fingerprints.size();
    }

    MeanImage deviations() {
        return new MeanImage(this, null);
    }

    int sum(int x, int y) {
        return sums.at(columns[x], rows[y]);
    }

    void readSums(int y, int[] row) {
        sums.read(rows[y], columns, row);
    }

    /** Of one pixel from frame to frame, averaged over the pixels. */
    double temporalVariance() {
        if (Double.isNaN(temporalVariance)) {
            double[] ofRows = new double[height];
            Band.each(width, height, band -> {
                int[] row = new int[width];
                for (int y = band.from(); y < band.to(); y++) {
                    readSums(y, row);
                    ofRows[y] = squares(row);
                }
            });
            double sumSquares = Arrays.stream(ofRows).reduce(0, Double::sum);
            temporalVariance = Math.max(0, squares - sumSquares / frames) / (frames - 1) / (width * height);
        }
        return temporalVariance;
    }

    private static double squares(int[] values) {
        double sum = 0;
        for (int value : values) {
            sum += (double) value * value;
        }
        return sum;
    }

    /** Of the frame's mean from frame to frame. */
    double frameVariance() {
        return byRow.frameVariance();
    }

    /** Of a row's mean from frame to frame, without what the whole frame does. */
    double rowVariance() {
        return byRow.variance();
    }

    /** The part of that which the noise of the row's own pixels, smoothed as given, does not explain. */
    double rowNoise(Smoothing smoothing) {
        double along = smoothing.pixel() / smoothing.row() / width;
        return (byRow.variance() - along * (temporalVariance() - frameVariance())) / (1 - along);
    }

    /** The same for a column. */
    double columnNoise(Smoothing smoothing) {
        double along = (sampledRows == height ? smoothing.pixel() / smoothing.column() : 1) / sampledRows;
        double ofPixels = temporalVariance() - frameVariance() - Math.max(0, rowNoise(smoothing));
        return (byColumn.variance() - along * ofPixels) / (1 - along);
    }

    /** What the high-pass leaves of the row noise. */
    double filteredRowNoise(Smoothing smoothing) {
        return byRow.filteredVariance() - HighPass.LINE_NOISE_GAIN * (byRow.variance() - rowNoise(smoothing));
    }

    double filteredColumnNoise(Smoothing smoothing) {
        return byColumn.filteredVariance() - HighPass.LINE_NOISE_GAIN * (byColumn.variance() - columnNoise(smoothing));
    }
}
