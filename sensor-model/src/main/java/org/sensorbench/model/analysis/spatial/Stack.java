package org.sensorbench.model.analysis.spatial;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.sensorbench.model.analysis.Samples;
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
    private final double[] rowSums;
    private final Set<Long> fingerprints = new HashSet<>();
    private double squares;
    private double rowSquares;
    private double frameSquares;
    private int frames;

    /** It takes a pass over all pixels, so it is kept until the next frame. */
    private double temporalVariance = Double.NaN;

    Stack(PixelSums sums, int[] columns, int[] rows) {
        this.sums = sums;
        this.columns = columns;
        this.rows = rows;
        this.width = columns.length;
        this.height = rows.length;
        this.rowSums = new double[height];
    }

    /** Counts a frame, given this channel's sum and sum of squares for each of the frame's rows. */
    void count(long[] sumOfRow, long[] squaresOfRow) {
        double frameSum = 0;
        long print = 0;
        for (int y = 0; y < height; y++) {
            long square = squaresOfRow[rows[y]];
            double mean = (double) sumOfRow[rows[y]] / width;
            squares += (double) square;
            rowSums[y] += mean;
            rowSquares += mean * mean;
            frameSum += mean;
            print = 31 * print + square;
        }
        frameSquares += Math.pow(frameSum / height, 2);
        fingerprints.add(print);
        frames++;
        temporalVariance = Double.NaN;
    }

    public int frames() {
        return frames;
    }

    /** Each row's mean, in DN. */
    public double[] rowMeans() {
        return Samples.of(height, y -> rowSums[y] / frames);
    }

    public double mean() {
        return Samples.mean(rowSums) / frames;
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
            double[] byRow = new double[height];
            Band.each(width, height, band -> {
                int[] row = new int[width];
                for (int y = band.from(); y < band.to(); y++) {
                    readSums(y, row);
                    byRow[y] = squares(row);
                }
            });
            double sumSquares = Arrays.stream(byRow).reduce(0, Double::sum);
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
        return Math.max(0, frameSquares - frames * mean() * mean()) / (frames - 1);
    }

    /** Of a row's mean from frame to frame, without what the whole frame does. */
    double rowVariance() {
        double sumSquares = height * Samples.mean(Samples.of(height, y -> rowSums[y] * rowSums[y]));
        double variance = (rowSquares - sumSquares / frames) / (frames - 1) / height;
        return Math.max(0, variance - frameVariance()) * height / (height - 1);
    }
}
