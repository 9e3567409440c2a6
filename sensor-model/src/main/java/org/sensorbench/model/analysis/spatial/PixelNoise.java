package org.sensorbench.model.analysis.spatial;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sensorbench.model.analysis.Conversion;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.frame.Frame;
import org.sensorbench.model.metric.Curve;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Findings;
import org.sensorbench.model.metric.Metric;

/** Each pixel's own temporal noise over a dark stack, from its first four moments. Not for several threads at once. */
public final class PixelNoise {
    private static final int FEWEST_FRAMES = 16;

    /** A sound pixel's variance is this many normal deviations out once in a billion. */
    private static final double SIGMAS = 6;

    /** Kurtosis less squared skewness is 1 for a signal with just two levels, and 3 for a normal one. */
    private static final double TWO_LEVELS_BELOW = 1.9;

    /** A pixel between two codes has this variance, in DN², however quiet it is. */
    private static final double FLICKERING_BIT = 0.25;

    private static final int BINS = 128;

    private final Layout layout;
    private final float[][] powers;
    private short[] origin = {};
    private int frames;

    public PixelNoise(Layout layout) {
        this.layout = layout;
        this.powers = new float[4][layout.columns().length * layout.rows().length];
    }

    public void add(Frame frame) {
        // Sums of powers about the first frame stay small enough for floats.
        origin = frames++ == 0 ? frame.pixels() : origin;
        short[] pixels = frame.pixels();
        for (int i = 0; i < pixels.length; i++) {
            float d = (float) ((pixels[i] & 0xFFFF) - (origin[i] & 0xFFFF));
            powers[0][i] += d;
            powers[1][i] += d * d;
            powers[2][i] += d * d * d;
            powers[3][i] += d * d * d * d;
        }
    }

    /** Of the first frame's pixels. */
    double shareAtZero() {
        return IntStream.range(0, origin.length).filter(i -> origin[i] == 0).count() / (double) origin.length;
    }

    void report(Conversion conversion, Findings.Builder findings) {
        if (frames < FEWEST_FRAMES) {
            Estimate absent = Estimate.absent("needs a dark stack of " + FEWEST_FRAMES + " frames or more");
            List.of(Metric.PIXEL_NOISE_MEDIAN, Metric.NOISY_PIXELS, Metric.TELEGRAPH_PIXELS)
                    .forEach(metric -> findings.figure(metric, absent));
            return;
        }
        float[] variances = new float[origin.length];
        for (int i = 0; i < variances.length; i++) {
            variances[i] = (float) (moment(i, 2) * frames / (frames - 1));
        }
        double[] sample = new Plane(variances.length, 1, variances).sample();
        double typical = Samples.median(sample) / chiSquare(0);
        // A median is 1.25 times as uncertain as a mean, and variances of whole codes come in steps of 1 / frames.
        Estimate variance = Estimate.of(
                typical - 1.0 / 12,
                Math.hypot(1.25 * Samples.robustDeviation(sample) / Math.sqrt(sample.length), 0.3 / frames));
        findings.figure(
                Metric.PIXEL_NOISE_MEDIAN,
                conversion.electrons(
                        typical < FLICKERING_BIT
                                ? Estimate.atMost(
                                        Math.sqrt(FLICKERING_BIT), "the dark noise is lost in the quantization")
                                : SpatialVariance.root(variance)));
        double limit = Math.max(typical, FLICKERING_BIT) * Math.max(2, chiSquare(SIGMAS));
        int[] noisy = IntStream.range(0, variances.length)
                .filter(i -> variances[i] > limit)
                .toArray();
        int[] telegraph = Arrays.stream(noisy).filter(this::hasTwoLevels).toArray();
        findings.figure(Metric.NOISY_PIXELS, Estimate.count(noisy.length));
        findings.figure(Metric.TELEGRAPH_PIXELS, Estimate.count(telegraph.length));
        addHistogram(variances, findings);
        if (noisy.length > 0) {
            findings.curve(
                    "noisy_pixel_map",
                    "Noisy pixels",
                    Curve.Axis.linear("Column", ""),
                    Curve.Axis.linear("Row", ""),
                    layout.map("Telegraph", Arrays.stream(telegraph)),
                    layout.map("Other", Arrays.stream(noisy).filter(i -> !hasTwoLevels(i))),
                    layout.border());
        }
    }

    private static void addHistogram(float[] variances, Findings.Builder findings) {
        float largest = Float.MIN_NORMAL;
        for (float variance : variances) {
            largest = Math.max(largest, variance);
        }
        double width = Math.sqrt(largest) / (BINS - 1);
        double[] counts = new double[BINS];
        for (float variance : variances) {
            counts[(int) (Math.sqrt(Math.max(0, variance)) / width)]++;
        }
        findings.curve(
                "pixel_noise_histogram",
                "Temporal noise of single pixels",
                Curve.Axis.linear("Noise", "DN"),
                Curve.Axis.log("Pixels", ""),
                Curve.Series.points(Samples.of(BINS, i -> (i + 0.5) * width), counts));
    }

    private boolean hasTwoLevels(int pixel) {
        double variance = moment(pixel, 2);
        double skewSquared = Math.pow(moment(pixel, 3), 2) / Math.pow(variance, 3);
        // One stray frame, as from a cosmic ray, has two levels too, and a squared skewness near the number of frames.
        return moment(pixel, 4) / (variance * variance) - skewSquared < TWO_LEVELS_BELOW && skewSquared < frames / 2.0;
    }

    /** The central moment of order 2, 3 or 4. */
    private double moment(int pixel, int order) {
        double mean = (double) powers[0][pixel] / frames;
        double second = (double) powers[1][pixel] / frames;
        if (order == 2) {
            return second - mean * mean;
        }
        double third = (double) powers[2][pixel] / frames;
        return order == 3
                ? third - 3 * mean * second + 2 * Math.pow(mean, 3)
                : (double) powers[3][pixel] / frames
                        - 4 * mean * third
                        + 6 * mean * mean * second
                        - 3 * Math.pow(mean, 4);
    }

    /** A sample variance over the true one, so many normal deviations out (Wilson and Hilferty). */
    private double chiSquare(double sigmas) {
        double spread = 2.0 / (9 * (frames - 1));
        return Math.pow(1 - spread + sigmas * Math.sqrt(spread), 3);
    }
}
