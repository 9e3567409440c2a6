package org.sensorbench.model.analysis.cell;

import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.frame.Frame;
import org.sensorbench.model.frame.Region;
import org.sensorbench.model.input.Numbers;
import org.sensorbench.model.metric.Bound;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Curve;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Findings;
import org.sensorbench.model.metric.Metric;

/**
 * Counts the pixels whose code jumps by more than a threshold from one dark frame to the next, at least twice. It keeps
 * three bytes a pixel, so it serves for the millions that a rate in ppm takes.
 */
public final class TelegraphJumps {
    /** Ordinary noise passes so many of its deviations less than once in a million steps. */
    private static final double CLEAR_SIGMAS = 5;

    private static final double TAIL = 0.025;
    private static final int MOST_DRAWN = 1000;

    private final Region region;
    private final double threshold;
    private final byte[] jumps;
    private short[] previous = {};
    private double squares;
    private long atZero;
    private int frames;

    /** @param region where the frames lie, for the map */
    public TelegraphJumps(Region region, double thresholdCodes) {
        this.region = region;
        this.threshold = thresholdCodes;
        this.jumps = new byte[region.width() * region.height()];
    }

    public void add(Frame frame) {
        short[] pixels = frame.pixels();
        long sum = 0;
        for (int i = 0; i < previous.length; i++) {
            long step = (long) (pixels[i] & 0xFFFF) - (previous[i] & 0xFFFF);
            sum += step * step;
            atZero += pixels[i] == 0 ? 1 : 0;
            if (Math.abs(step) > threshold && jumps[i] < 2) {
                jumps[i]++;
            }
        }
        squares += (double) sum;
        previous = pixels;
        frames++;
    }

    /** For all colours together. */
    public Findings evaluate() {
        var findings = new Findings.Builder(Channel.MONO);
        int[] found = IntStream.range(0, jumps.length).filter(i -> jumps[i] > 1).toArray();
        double steps = (double) jumps.length * (frames - 1);
        Estimate count = Estimate.count(found.length);
        Estimate rate = rate(found.length, 1e6 / jumps.length);
        if (atZero > 0.01 * steps) {
            count = Estimate.absent("the dark level is clipped at zero, which hides jumps");
            rate = count;
        } else if (threshold < CLEAR_SIGMAS * Math.sqrt(squares / steps)) {
            String reason = "ordinary noise crosses the threshold too";
            findings.warn("Ordinary noise crosses the threshold too. Raise the threshold or lower the gain.");
            count = count.asBound(Bound.UPPER, reason);
            rate = rate.asBound(Bound.UPPER, reason);
        }
        findings.figure(Metric.JUMPING_PIXELS, count);
        findings.figure(Metric.TELEGRAPH_RATE, rate);
        if (found.length > 0) {
            int drawn = Math.min(found.length, MOST_DRAWN);
            findings.curve(
                    "jumping_pixel_map",
                    "Pixels that jump",
                    Curve.Axis.linear("Column", ""),
                    Curve.Axis.linear("Row", ""),
                    Curve.Series.points(
                            Samples.of(drawn, i -> region.x() + found[i] % region.width()),
                            Samples.of(drawn, i -> region.y() + Math.floorDiv(found[i], region.width()))),
                    Curve.Series.border(
                            region.x(), region.y(), region.x() + region.width() - 1, region.y() + region.height() - 1));
        }
        return findings.build()
                .under(Conditions.NONE.with(Conditions.THRESHOLD, threshold).with(Conditions.FRAMES, frames));
    }

    /** Garwood's exact 95 % interval. The uncertainty is that of its upper side, which is the longer. */
    private static Estimate rate(int count, double ppmEach) {
        double upper = ppmEach * new GammaDistribution(count + 1, 1).inverseCumulativeProbability(1 - TAIL);
        if (count == 0) {
            return Estimate.atMost(upper, "no pixel jumped; more pixels would lower this bound");
        }
        double lower = ppmEach * new GammaDistribution(count, 1).inverseCumulativeProbability(TAIL);
        return Estimate.of(ppmEach * count, (upper - ppmEach * count) / Estimate.COVERAGE)
                .noting("95 % Poisson interval " + Numbers.show(lower, 3) + " to " + Numbers.show(upper, 3) + " ppm");
    }
}
