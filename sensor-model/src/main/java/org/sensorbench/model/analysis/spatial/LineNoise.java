package org.sensorbench.model.analysis.spatial;

import java.util.Arrays;
import org.sensorbench.model.analysis.Samples;

/** What the means of a stack's rows, or of its columns, vary by from frame to frame: as they are, and behind the high-pass. */
final class LineNoise {
    private final double[] sums;
    private double squares;
    private double filteredSquares;
    private double frameSquares;
    private int frames;

    LineNoise(int lines) {
        sums = new double[lines];
    }

    /** Adds one frame's mean of each line. */
    void add(double[] means) {
        Arrays.setAll(sums, line -> sums[line] + means[line]);
        squares += meanSquare(means);
        filteredSquares += meanSquare(HighPass.ofProfile(means));
        frameSquares += Math.pow(Samples.mean(means), 2);
        frames++;
    }

    /** Each line's mean over the frames. */
    double[] means() {
        return Samples.of(sums.length, line -> sums[line] / frames);
    }

    /** Of the mean of all lines. */
    double frameVariance() {
        return Math.max(0, frameSquares - Math.pow(Samples.mean(sums), 2) / frames) / (frames - 1);
    }

    /** Of one line's mean, without what the whole frame does. */
    double variance() {
        double variance = (squares - meanSquare(sums) / frames) / (frames - 1);
        return Math.max(0, variance - frameVariance()) * sums.length / (sums.length - 1);
    }

    double filteredVariance() {
        return Math.max(0, filteredSquares - meanSquare(HighPass.ofProfile(sums)) / frames) / (frames - 1);
    }

    private static double meanSquare(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return sum / Math.max(1, values.length);
    }
}
