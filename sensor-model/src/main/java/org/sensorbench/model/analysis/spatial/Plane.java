package org.sensorbench.model.analysis.spatial;

import java.util.stream.IntStream;
import org.sensorbench.model.analysis.Samples;

/** An image of real numbers. Its rows are worked out when they are read, so it takes no memory however large it is. */
interface Plane {
    /** For one thread. The array that it gives is filled again by the next call. */
    @FunctionalInterface
    interface Rows {
        float[] read(int y);
    }

    int width();

    int height();

    Rows rows();

    default double[] row(int y) {
        float[] row = rows().read(y);
        return Samples.of(row.length, x -> row[x]);
    }

    /** The indices of some thousands of so many pixels, spread evenly and over all columns, for robust statistics. */
    static int[] sample(int pixels) {
        int count = Math.min(pixels, 20_011);
        return IntStream.range(0, count)
                .map(i -> (int) ((long) i * pixels / count))
                .toArray();
    }
}
