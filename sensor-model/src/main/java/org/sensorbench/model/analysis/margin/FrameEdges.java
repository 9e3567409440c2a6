package org.sensorbench.model.analysis.margin;

import java.util.Arrays;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.frame.Raster;
import org.sensorbench.model.frame.RowReader;
import org.sensorbench.model.frame.Words;

/** What is kept of one frame to look for its margins: the mean of every line, and the codes of the outermost ones. */
public final class FrameEdges {
    /** Stamps and embedded data are looked for within so many lines of an edge. */
    private static final int DEPTH = 48;

    private static final int SAMPLED_ROWS = 256;

    /**
     * The rows or the columns of a frame.
     *
     * @param first the codes of the first lines, from the edge inwards; {@code last} likewise from the other edge
     */
    record Lines(double[] means, short[][] first, short[][] last) {
        private Lines(int count, int length) {
            this(
                    new double[count],
                    new short[Math.min(DEPTH, count / 4)][length],
                    new short[Math.min(DEPTH, count / 4)][length]);
        }

        /** The same lines, counted from the other edge. */
        Lines reversed() {
            return new Lines(Samples.of(means.length, i -> means[means.length - 1 - i]), last, first);
        }
    }

    private final Lines rows;
    private final Lines columns;
    private final double deviation;

    public FrameEdges(Raster frame) {
        int width = frame.width();
        int height = frame.height();
        rows = new Lines(height, width);
        columns = new Lines(width, height);
        RowReader reader = frame.reader();
        // An odd stride meets the rows of every colour, and the middle half of the rows has no stamps.
        int stride = height / (2 * SAMPLED_ROWS) | 1;
        int sampled = 0;
        for (int y = 0; y < height; y++) {
            int[] words = reader.words(y);
            rows.means[y] = (double) Words.sum(words) / width;
            for (int x = 0; x < columns.first.length; x++) {
                columns.first[x][y] = (short) Words.code(words, x);
                columns.last[x][y] = (short) Words.code(words, width - 1 - x);
            }
            if (y % stride == 0 && y >= height / 4 && y < height - height / 4) {
                add(words, columns.means);
                sampled++;
            }
        }
        for (int y = 0; y < rows.first.length; y++) {
            reader.copy(y, rows.first[y], 0);
            reader.copy(height - 1 - y, rows.last[y], 0);
        }
        for (int x = 0; x < width; x++) {
            columns.means[x] /= sampled;
        }
        int[] middle = reader.words(height / 2);
        deviation = Samples.robustDeviation(Samples.of(width, x -> Words.code(middle, x)));
    }

    private static void add(int[] words, double[] sums) {
        for (int x = 0; x < sums.length; x++) {
            sums[x] += Words.code(words, x);
        }
    }

    /** The mean of the typical row. */
    double level() {
        return Samples.median(rows.means);
    }

    /** The mean of a row that is image, even if most are not. */
    public double brightLevel() {
        return Arrays.stream(rows.means).sorted().toArray()[rows.means.length * 9 / 10];
    }

    /** Of the pixels of the middle row. */
    double deviation() {
        return deviation;
    }

    Lines rows() {
        return rows;
    }

    Lines columns() {
        return columns;
    }
}
