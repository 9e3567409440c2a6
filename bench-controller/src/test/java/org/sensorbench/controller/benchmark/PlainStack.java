package org.sensorbench.controller.benchmark;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.sensorbench.model.frame.ColorPattern;

/** The references: loops over RAW10 groups as one would first write them, with half the rows on each of two threads. */
final class PlainStack {
    private final int width;
    private final int height;
    private final int[] sums;
    private final int[] halves;

    /** For the left and the right half of the colour tile, by row. */
    final long[][] rowSums;

    final long[][] rowSquares;

    PlainStack(ColorPattern pattern, int width, int height) {
        this.width = width;
        this.height = height;
        sums = new int[width * height];
        halves = IntStream.range(0, width).map(x -> x / pattern.cell() % 2).toArray();
        rowSums = new long[2][height];
        rowSquares = new long[2][height];
    }

    /** All that a stack keeps: each pixel's sum, and each colour's sum and sum of squares in each row. */
    void add(byte[] raw10) {
        onTwoThreads(y -> addRow(raw10, y));
    }

    /** The pixels' sums alone, which give no temporal noise and so no DSNU. */
    void addSumsOnly(byte[] raw10) {
        onTwoThreads(y -> addSums(raw10, y));
    }

    private void onTwoThreads(IntConsumer row) {
        IntStream.range(0, 2)
                .parallel()
                .forEach(half -> IntStream.range(half * height / 2, (half + 1) * height / 2)
                        .forEach(row));
    }

    private void addRow(byte[] bytes, int y) {
        long sum = 0;
        long squares = 0;
        long rightSum = 0;
        long rightSquares = 0;
        for (int x = 0, at = y * (width / 4 * 5); x < width; x += 4, at += 5) {
            int lows = bytes[at + 4];
            for (int i = 0; i < 4; i++) {
                int code = (bytes[at + i] & 0xFF) << 2 | (lows >> 2 * i & 3);
                int right = code * halves[x + i];
                sums[y * width + x + i] += code;
                sum += code;
                squares += code * code;
                rightSum += right;
                rightSquares += right * right;
            }
        }
        rowSums[0][y] = sum - rightSum;
        rowSums[1][y] = rightSum;
        rowSquares[0][y] = squares - rightSquares;
        rowSquares[1][y] = rightSquares;
    }

    private void addSums(byte[] bytes, int y) {
        for (int group = y * width / 4; group < (y + 1) * width / 4; group++) {
            int lows = bytes[5 * group + 4];
            for (int i = 0; i < 4; i++) {
                sums[4 * group + i] += (bytes[5 * group + i] & 0xFF) << 2 | (lows >> 2 * i & 3);
            }
        }
    }
}
