package org.sensorbench.model.analysis.spatial;

import org.jspecify.annotations.Nullable;

/** A stack's mean image less its own mean, which keeps a float precise; and less that of another, if one is given. */
final class MeanImage implements Plane {
    private final Stack stack;
    private final double meanSum;
    private final double perFrame;
    private final @Nullable MeanImage less;

    MeanImage(Stack stack, @Nullable MeanImage less) {
        this.stack = stack;
        this.meanSum = stack.mean() * stack.frames();
        this.perFrame = 1.0 / stack.frames();
        this.less = less;
    }

    MeanImage minus(MeanImage other) {
        return new MeanImage(stack, other);
    }

    @Override
    public int width() {
        return stack.width();
    }

    @Override
    public int height() {
        return stack.height();
    }

    @Override
    public float at(int x, int y) {
        return deviation(stack.sum(x, y)) - (less == null ? 0 : less.at(x, y));
    }

    @Override
    public Rows rows() {
        int[] sums = new int[width()];
        float[] row = new float[width()];
        Rows others = less == null ? null : less.rows();
        return y -> {
            stack.readSums(y, sums);
            convert(sums, row);
            if (others != null) {
                subtract(row, others.read(y));
            }
            return row;
        };
    }

    private float deviation(int sum) {
        return (float) ((sum - meanSum) * perFrame);
    }

    private void convert(int[] sums, float[] row) {
        for (int x = 0; x < row.length; x++) {
            row[x] = deviation(sums[x]);
        }
    }

    private static void subtract(float[] row, float[] other) {
        for (int x = 0; x < row.length; x++) {
            row[x] -= other[x];
        }
    }
}
