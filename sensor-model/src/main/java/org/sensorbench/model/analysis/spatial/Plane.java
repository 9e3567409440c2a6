package org.sensorbench.model.analysis.spatial;

import java.util.function.ToDoubleBiFunction;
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

    /** One pixel. A plane that is asked for many gives a quicker way. */
    default float at(int x, int y) {
        return rows().read(y)[x];
    }

    /** The robust deviation of some value of the pixels, from a sample of them. */
    default double spread(ToDoubleBiFunction<Integer, Integer> pixel) {
        int[] sample = sample(width() * height());
        return Samples.robustDeviation(
                Samples.of(sample.length, i -> pixel.applyAsDouble(sample[i] % width(), sample[i] / width())));
    }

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
