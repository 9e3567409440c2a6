package org.sensorbench.model.analysis;

import org.sensorbench.model.frame.Band;
import org.sensorbench.model.frame.Raster;
import org.sensorbench.model.frame.RowReader;
import org.sensorbench.model.frame.Words;

/** Whole-number sums over some rows of two frames. The loops follow the rules that {@link Words} gives. */
final class PairRows {
    private static final int LOW = Words.LOW;

    long sum;
    long atTop;
    long atZero;
    int top;
    int ever;
    int always = LOW;

    /** Also sets each row's mean difference, mean squared difference and largest absolute difference. */
    PairRows(Raster first, Raster second, Band band, double[] differences, double[] squares, int[] farthest) {
        int width = first.width();
        RowReader firstRows = first.reader();
        RowReader secondRows = second.reader();
        int[] distances = new int[Words.count(width)];
        for (int y = band.from(); y < band.to(); y++) {
            int[] one = firstRows.words(y);
            int[] other = secondRows.words(y);
            differences[y] = (double) (add(one, width) - add(other, width)) / width;
            subtract(one, other, distances);
            farthest[y] = max(distances);
            squares[y] = (double) Words.squares(distances, farthest[y]) / width;
        }
    }

    /** Returns the row's sum. */
    private long add(int[] words, int width) {
        int padding = width % 2;
        int highest = max(words);
        if (highest >= top) {
            atTop = (highest > top ? 0 : atTop) + Words.occurrences(words, highest) - (highest == 0 ? padding : 0);
            top = highest;
        }
        atZero += Words.occurrences(words, 0) - padding;
        // Soon every bit has been both set and clear, or cannot be.
        if (((Integer.highestOneBit(highest) * 2 - 1) & ~ever) != 0) {
            ever |= Words.anyBits(words);
        }
        if (always != 0) {
            always &= allBits(words, width / 2) & Words.code(words, width - 1);
        }
        long rowSum = Words.sum(words);
        sum += rowSum;
        return rowSum;
    }

    private static void subtract(int[] one, int[] other, int[] distances) {
        for (int i = 0; i < distances.length; i++) {
            distances[i] = Math.abs((one[i] & LOW) - (other[i] & LOW));
        }
        for (int i = 0; i < distances.length; i++) {
            distances[i] |= Math.abs((one[i] >>> 16) - (other[i] >>> 16)) << 16;
        }
    }

    private static int max(int[] words) {
        int max = 0;
        for (int word : words) {
            max = Math.max(max, Math.max(word & LOW, word >>> 16));
        }
        return max;
    }

    private static int allBits(int[] words, int count) {
        int bits = LOW;
        for (int i = 0; i < count; i++) {
            bits &= words[i] & words[i] >>> 16;
        }
        return bits;
    }
}
