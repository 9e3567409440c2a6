package org.sensorbench.model.analysis.spatial;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.sensorbench.model.analysis.Bias;
import org.sensorbench.model.analysis.Pair;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.analysis.transfer.PhotonTransfer;
import org.sensorbench.model.input.Numbers;
import org.sensorbench.model.metric.Bound;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Findings;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.metric.Reading;

/** What is unfit in a pair of stacks, and how much of DSNU and PRNU can still be believed. */
final class StackFitness {
    private static final String DARK_CLIPPED = "the dark level is clipped at zero";

    /** From this share of saturation up, the pixels that respond most may clip. */
    private static final double FULLEST = 0.8;

    /** Colour filters make the places of a tile differ by more than this share of the signal; nothing else does. */
    private static final double COLOR_CONTRAST = 0.15;

    private final Stack dark;
    private final Stack bright;
    private final PhotonTransfer transfer;
    private final double signal;
    private final double darkAtZero;

    StackFitness(Stack dark, Stack bright, double darkAtZero, PhotonTransfer transfer) {
        this.dark = dark;
        this.bright = bright;
        this.transfer = transfer;
        this.signal = bright.mean() - dark.mean();
        this.darkAtZero = darkAtZero;
    }

    /** The variance of the bright frames' means, if it is more than noise and worth a warning; else 0. */
    double flickerVariance() {
        double excess = bright.frameVariance() - 4 * bright.rowVariance() / bright.height();
        return excess > Math.pow(0.003 * signal, 2) ? bright.frameVariance() : 0;
    }

    void warn(Findings.Builder findings) {
        findings.reading(Reading.DARK_AT_ZERO, isDarkClipped() ? darkAtZero : 0);
        if (flickerVariance() > 0) {
            findings.warn("Flicker or drift: the mean of the bright stack's frames varies by "
                    + Numbers.show(100 * Math.sqrt(flickerVariance()) / signal, 2)
                    + " %. Drive the light from a steady supply and let it warm up.");
        }
        if (fill() > FULLEST) {
            findings.warn("The bright stack is at " + Numbers.show(100 * fill(), 2)
                    + " % of saturation, where clipping hides PRNU. Take it at half.");
        }
    }

    /** {@code response} is the mean bright image less the dark one, taken as one channel. */
    void warnOfColor(MeanImage response, Findings.Builder findings) {
        for (int cell = 1; cell <= 4; cell++) {
            int side = cell;
            DoubleSummaryStatistics places = IntStream.range(0, 4)
                    .mapToDouble(place -> Samples.median(Samples.of(
                            64,
                            i -> response.at(
                                    (i % 8 * 2 + place % 2) * side % response.width(),
                                    (i / 8 * 2 + place / 2) * side % response.height()))))
                    .summaryStatistics();
            if (places.getMax() - places.getMin() > COLOR_CONTRAST * signal) {
                findings.warn(
                        "The bright stack looks like that of a colour sensor, whose channels these figures mix. Give its pattern with"
                                + " --cfa, or as 'color' in the sensor file.");
                return;
            }
        }
    }

    /** A part of the DSNU, in DN. */
    Estimate dsnu(Estimate codes) {
        return isDarkClipped()
                ? codes.asBound(Bound.LOWER, DARK_CLIPPED)
                : isQuantized(dark) ? quantized(codes) : codes;
    }

    /** A part of the PRNU, in DN. */
    Estimate prnu(Estimate codes) {
        if (transfer.isNonlinear()) {
            return Estimate.absent(
                    "the response is not linear, so a spread of codes is not that of the pixels' sensitivity");
        }
        Estimate prnu = isQuantized(bright) || (isQuantized(dark) && !isDarkClipped()) ? quantized(codes) : codes;
        prnu = darkAtZero > Pair.DEEPLY_CLIPPED ? prnu.asBound(Bound.UPPER, DARK_CLIPPED) : prnu;
        return fill() > FULLEST ? prnu.asBound(Bound.LOWER, "the bright stack is close to saturation") : prnu;
    }

    private boolean isDarkClipped() {
        return darkAtZero > Pair.CLIPPED;
    }

    /** NaN unless the capacity is known. */
    private double fill() {
        Estimate capacity = transfer.estimate(Metric.SATURATION_CAPACITY);
        return capacity.isMeasured() ? signal / transfer.conversion().gain().orNaN() / capacity.orNaN() : Double.NaN;
    }

    private static boolean isQuantized(Stack stack) {
        return stack.temporalVariance() < Pair.LEAST_VARIANCE;
    }

    /** Without noise to dither it, rounding hides a pattern of up to half a code, and adds 1/12 DN² to a larger one. */
    private static Estimate quantized(Estimate codes) {
        return codes.isMeasured() && codes.orNaN() >= 1
                ? Bias.cover(codes, "quantization", 1 / (24 * codes.orNaN()))
                : Estimate.atMost(Math.hypot(codes.orNaN(), 0.5), "lost in the quantization; raise the analog gain");
    }
}
