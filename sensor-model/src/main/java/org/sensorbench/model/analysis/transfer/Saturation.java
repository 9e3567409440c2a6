package org.sensorbench.model.analysis.transfer;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.sensorbench.model.analysis.Pair;
import org.sensorbench.model.analysis.Release;
import org.sensorbench.model.analysis.Samples;

/**
 * Where a series of ever brighter pairs saturates.
 *
 * @param index of the last step that counts as unsaturated
 * @param reached false if the series ends before it shows saturation
 * @param knees true if the response goes on rising far past the point where its noise falls
 */
public record Saturation(int index, boolean reached, boolean knees) {
    /** The standard puts saturation where 0.1 to 0.2 % of the pixels are at the highest code. */
    private static final double FEWEST_CLIPPED = 0.001;

    private static final double MOST_CLIPPED = 0.002;

    /** A response has ended once a fifth more light adds less than this share to it. */
    static final double FLAT = 0.002;

    public static Saturation of(List<Pair> bright, double[] photons, double[] signal, Release release) {
        int peak = variancePeak(Samples.of(bright, Pair::variance));
        int unclipped = lastUnclipped(bright);
        int last = bright.size() - 1;
        Pair top = bright.get(last);
        boolean clips = unclipped < last || isOnTarget(top, bright);
        if (release == Release.V4_0
                && (photons[lastBelow(signal, 0.98)] > 1.5 * photons[peak] || goesOnStraight(photons, signal, peak))) {
            boolean flat = signal[lastBelow(photons, 1 / 1.2)] > (1 - FLAT) * signal[last];
            return new Saturation(clips ? unclipped : flat ? lastBelow(signal, 0.99) : last, clips || flat, true);
        }
        Pair atPeak = bright.get(peak);
        double fall = atPeak.variance() - top.variance();
        boolean collapses =
                fall > Math.max(0.02 * atPeak.variance(), 5 * Math.hypot(atPeak.varianceError(), top.varianceError()));
        return new Saturation(release == Release.V4_0 ? Math.min(peak, unclipped) : peak, clips || collapses, false);
    }

    static Saturation of(List<TransferStep> steps, Release release) {
        return of(
                steps.stream().map(TransferStep::bright).toList(),
                Samples.of(steps, TransferStep::photons),
                Samples.of(steps, TransferStep::signal),
                release);
    }

    /** For colours that are evaluated together. They fill one after another, which is no knee. */
    static Saturation ofFirstColor(List<TransferStep> steps) {
        List<Pair> bright = steps.stream().map(TransferStep::bright).toList();
        int index = Math.min(highest(Samples.of(bright, Pair::variance)), lastUnclipped(bright));
        return new Saturation(index, of(steps, Release.V3_1).reached, false);
    }

    /** True if a brighter pair has lost noise against the one at saturation, or clips. */
    static boolean isPlainlyPast(Pair saturated, Pair brighter) {
        return brighter.shareAtTop() > MOST_CLIPPED
                || saturated.variance() - brighter.variance()
                        > 4 * Math.hypot(saturated.varianceError(), brighter.varianceError());
    }

    /** True if this pair has just the share of clipped pixels that the standard asks for. */
    private static boolean isOnTarget(Pair pair, List<Pair> all) {
        return pair.topCode() == topCode(all)
                && pair.shareAtTop() >= FEWEST_CLIPPED
                && pair.shareAtTop() <= MOST_CLIPPED
                && 2 * pair.pixels() * pair.shareAtTop() > 10;
    }

    /**
     * From the bright end, the first step above both steps before it and all after it. Ripples on the
     * saturated plateau do not count.
     */
    static int variancePeak(double[] variance) {
        double highest = Samples.max(variance);
        double later = 0;
        for (int i = variance.length - 1; i > 1; i--) {
            if (variance[i] > Math.max(variance[i - 1], variance[i - 2])
                    && variance[i] >= later
                    && variance[i] > highest / 2) {
                return i;
            }
            later = Math.max(later, variance[i]);
        }
        return highest(variance);
    }

    /** The index of the first of the highest values. */
    static int highest(double[] values) {
        double highest = Samples.max(values);
        return IntStream.range(0, values.length)
                .filter(i -> values[i] == highest)
                .findFirst()
                .orElse(0);
    }

    /** Stuck pixels sit at the top code from the first step on, so only the share beyond theirs counts. */
    static int lastUnclipped(List<Pair> bright) {
        int top = topCode(bright);
        Pair darkest = bright.get(0);
        double stuck = darkest.topCode() == top && darkest.shareAtTop() < 0.1 ? darkest.shareAtTop() : 0;
        return IntStream.range(0, bright.size())
                .filter(i -> bright.get(i).topCode() == top && bright.get(i).shareAtTop() - stuck > MOST_CLIPPED)
                .map(i -> Math.max(0, i - 1))
                .findFirst()
                .orElse(bright.size() - 1);
    }

    /**
     * True if, past the peak, four steps or more lie on one flatter line. Pixels that fill one after another, as under
     * uneven light, make the slope fall on and on instead.
     */
    private static boolean goesOnStraight(double[] photons, double[] signal, int peak) {
        double before = signal[peak] / photons[peak];
        for (int first = peak + 1; first < photons.length; first++) {
            var slopes = new DoubleSummaryStatistics();
            int from = first;
            for (int to = first + 1; to < photons.length; to++) {
                // Steps that crowd together say nothing of the slope.
                if (photons[to] > 1.01 * photons[from]) {
                    slopes.accept((signal[to] - signal[from]) / (photons[to] - photons[from]) / before);
                    from = to;
                    if (slopes.getCount() >= 3
                            && photons[to] > 1.08 * photons[first]
                            && slopes.getMin() > 0.02
                            && slopes.getMax() < Math.min(0.7, 1.06 * slopes.getMin())) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** The last value before a share of the largest is reached. A clipped signal falls again as the dark level rises. */
    static int lastBelow(double[] values, double share) {
        double limit = share * Samples.max(values);
        return IntStream.range(0, values.length)
                .takeWhile(i -> values[i] < limit)
                .max()
                .orElse(0);
    }

    private static int topCode(List<Pair> pairs) {
        return pairs.stream().mapToInt(Pair::topCode).max().orElse(0);
    }
}
