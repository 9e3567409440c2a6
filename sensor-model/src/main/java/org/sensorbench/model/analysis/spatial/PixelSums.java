package org.sensorbench.model.analysis.spatial;

import org.sensorbench.model.frame.Words;

/**
 * Each pixel's sum over frames, as {@code 32768 * high + low} in two rows of {@link Words}. Most frames touch only the low
 * part, and a row has no high part until it needs one: that halves both the memory and the traffic to it.
 * Different rows may be added to at once.
 */
final class PixelSums {
    private static final int LOW = Words.LOW;
    private static final int CARRY = 15;
    private static final int KEPT = (1 << CARRY) - 1;

    private final int[][] lows;
    private final int[][] highs;

    /** What no low part of a row exceeds. */
    private final int[] ceilings;

    PixelSums(int width, int height) {
        lows = new int[height][Words.count(width)];
        highs = new int[height][0];
        ceilings = new int[height];
    }

    /** Adds a row whose codes do not exceed {@code ceiling}. */
    void add(int y, int[] words, int ceiling) {
        if (ceilings[y] + ceiling <= LOW) {
            ceilings[y] += ceiling;
            add(lows[y], words);
        } else {
            highs[y] = highs[y].length == 0 ? new int[words.length] : highs[y];
            ceilings[y] = KEPT;
            carry(lows[y], highs[y], words);
        }
    }

    int at(int x, int y) {
        return Words.code(lows[y], x) + (highs[y].length == 0 ? 0 : Words.code(highs[y], x) << CARRY);
    }

    /** The sums in some columns of a row. */
    void read(int y, int[] columns, int[] sums) {
        int[] low = lows[y];
        int[] high = highs[y];
        for (int i = 0; i < columns.length; i++) {
            sums[i] = Words.code(low, columns[i]);
        }
        for (int i = 0; high.length > 0 && i < columns.length; i++) {
            sums[i] += Words.code(high, columns[i]) << CARRY;
        }
    }

    private static void add(int[] low, int[] words) {
        for (int i = 0; i < low.length; i++) {
            low[i] += words[i];
        }
    }

    /** Each half's top bit goes to the high part first, so that the halves cannot spill into each other. */
    private static void carry(int[] low, int[] high, int[] words) {
        int kept = KEPT << 16 | KEPT;
        int ones = 1 << 16 | 1;
        for (int i = 0; i < low.length; i++) {
            high[i] += (low[i] >>> CARRY & ones) + (words[i] >>> CARRY & ones);
        }
        for (int i = 0; i < low.length; i++) {
            low[i] = (low[i] & kept) + (words[i] & kept);
        }
        for (int i = 0; i < low.length; i++) {
            high[i] += low[i] >>> CARRY & ones;
            low[i] &= kept;
        }
    }
}
