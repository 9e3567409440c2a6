package org.sensorbench.model.analysis.spatial;

import org.sensorbench.model.frame.Band;
import org.sensorbench.model.frame.Raster;
import org.sensorbench.model.frame.RowReader;
import org.sensorbench.model.frame.Words;

/** Each pixel's sums of its first four powers over frames, taken about its first code so that they stay small enough for floats. */
final class PixelMoments {
    /** The first code, and then each power's sum at the index of its order. */
    static final int FIELDS = 5;

    private final RowStore store;
    private int frames;

    PixelMoments(RowStore store) {
        this.store = store;
    }

    void add(Raster frame) {
        boolean first = frames++ == 0;
        Band.each(frame.width(), frame.height(), band -> {
            RowReader rows = frame.reader();
            RowStore.Cursor cursor = store.cursor();
            float[] codes = new float[frame.width()];
            for (int y = band.from(); y < band.to(); y++) {
                float[][] sums = cursor.load(y);
                convert(rows.words(y), first ? sums[0] : codes);
                if (!first) {
                    addLower(codes, sums[0], sums[1], sums[2]);
                    addHigher(codes, sums[3], sums[4]);
                }
                cursor.save(y);
            }
        });
    }

    /** For one thread: gives a row's sums, for {@link #central}. */
    RowStore.Cursor rows() {
        return store.cursor();
    }

    /** The central moment of order 2, 3 or 4. */
    double central(float[][] row, int x, int order) {
        double mean = (double) row[1][x] / frames;
        double second = (double) row[2][x] / frames;
        if (order == 2) {
            return second - mean * mean;
        }
        double third = (double) row[3][x] / frames;
        return order == 3
                ? third - 3 * mean * second + 2 * Math.pow(mean, 3)
                : (double) row[4][x] / frames - 4 * mean * third + 6 * mean * mean * second - 3 * Math.pow(mean, 4);
    }

    /** The unbiased variance. */
    float variance(float[][] row, int x) {
        return (float) (central(row, x, 2) * frames / (frames - 1));
    }

    private static void convert(int[] words, float[] codes) {
        for (int x = 0; x < codes.length / 2; x++) {
            codes[2 * x] = (float) (words[x] & Words.LOW);
            codes[2 * x + 1] = (float) (words[x] >>> 16);
        }
        codes[codes.length - 1] = (float) Words.code(words, codes.length - 1);
    }

    /** Leaves the deviations from {@code origin} in {@code codes}. */
    private static void addLower(float[] codes, float[] origin, float[] first, float[] second) {
        for (int x = 0; x < codes.length; x++) {
            codes[x] -= origin[x];
        }
        for (int x = 0; x < codes.length; x++) {
            float d = codes[x];
            first[x] += d;
            second[x] += d * d;
        }
    }

    private static void addHigher(float[] deviations, float[] third, float[] fourth) {
        for (int x = 0; x < deviations.length; x++) {
            float d = deviations[x];
            third[x] += d * d * d;
            fourth[x] += d * d * d * d;
        }
    }
}
