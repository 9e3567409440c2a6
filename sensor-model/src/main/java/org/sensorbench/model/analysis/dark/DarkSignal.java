package org.sensorbench.model.analysis.dark;

import java.util.Arrays;
import java.util.List;
import org.sensorbench.model.analysis.Conversion;
import org.sensorbench.model.analysis.Line;
import org.sensorbench.model.analysis.Pair;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.input.Numbers;
import org.sensorbench.model.metric.Curve;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Findings;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.metric.Reading;

/** Dark current from dark pairs at one temperature. */
public final class DarkSignal {
    private static final String LOST = "the dark signal's growth is lost in the noise";

    /**
     * One dark pair.
     *
     * @param storageSeconds mean time for which its rows waited between exposure and readout
     */
    public record Point(double exposureSeconds, double storageSeconds, Pair pair) {}

    private final Conversion conversion;
    private final List<Estimate.Term> sharedErrors;
    private final Findings.Builder findings;

    /** {@code sharedErrors} are relative errors of the bench, such as its clock and its thermometer. */
    public DarkSignal(Channel channel, Conversion conversion, List<Estimate.Term> sharedErrors) {
        this.conversion = conversion;
        this.sharedErrors = sharedErrors;
        this.findings = new Findings.Builder(channel);
    }

    /**
     * Evaluates a sweep of the exposure time and, for a global shutter, one of the storage time.
     *
     * @param byStorage empty if there is none
     */
    public Findings evaluate(List<Point> byExposure, List<Point> byStorage) {
        long times = byExposure.stream()
                .mapToDouble(Point::exposureSeconds)
                .distinct()
                .count();
        if (times < 3) {
            return absent(
                    times < 2 ? "there is only one exposure time" : "there are only two exposure times",
                    "Take dark pairs at six or more exposure times.");
        }
        if (byExposure.stream().anyMatch(point -> point.pair.shareAtZero() > Pair.CLIPPED)) {
            byExposure.forEach(point -> findings.reading(Reading.DARK_AT_ZERO, point.pair.shareAtZero()));
            return absent("the dark level is clipped at zero", "Raise the black level.");
        }
        if (times < 6) {
            findings.warn("Too few steps for dark current: " + times
                    + " exposure times, and EMVA 1288 asks for six. Add more.");
        }
        double[] seconds = Samples.of(byExposure, Point::exposureSeconds);
        double[] means = Samples.of(byExposure, point -> point.pair.mean());
        Estimate slope = meanSlope(byExposure, seconds, means);
        if (slope.orNaN() < -4 * slope.standardUncertainty()) {
            findings.warn(
                    "The dark current comes out negative: the dark level falls by " + Numbers.show(-slope.orNaN(), 3)
                            + " DN/s up to the"
                            + " longest exposure. Turn off black-level compensation and let the temperature settle, or use the figure from the variance.");
            findings.figure(Metric.DARK_CURRENT, Estimate.absent("the dark level falls with exposure time"));
        } else {
            findings.figure(Metric.DARK_CURRENT, rate(slope, 1));
        }
        List<Point> noisy = byExposure.stream()
                .filter(point -> point.pair.variance() >= Pair.LEAST_VARIANCE)
                .toList();
        findings.figure(
                Metric.DARK_CURRENT_VARIANCE,
                noisy.size() < 3
                        ? Estimate.absent("the dark noise is lost in the quantization")
                        : rate(
                                Line.slope(
                                        Samples.of(noisy, Point::exposureSeconds),
                                        Samples.of(noisy, point -> point.pair.variance()),
                                        Samples.of(noisy, point -> point.pair.varianceError())),
                                2));
        if (!byStorage.isEmpty()) {
            separate(byStorage, slope);
        }
        double black = Line.fit(seconds, means).intercept();
        double blackError = slope.standardUncertainty() * Samples.mean(seconds);
        Estimate unit = rate(Estimate.of(1, 0), 1);
        findings.curve(
                "dark_signal",
                "Dark signal",
                Curve.Axis.linear("Exposure", "s"),
                Curve.Axis.linear("Dark signal", "e-"),
                Curve.Series.points(
                        seconds,
                        Samples.of(
                                means.length,
                                i -> (means[i] - black) / conversion.gain().orNaN()),
                        Samples.of(
                                byExposure,
                                point -> Math.hypot(point.pair.meanError(), blackError)
                                        / conversion.gain().orNaN()),
                        unit.standardUncertainty() / unit.orNaN()));
        return findings.build();
    }

    /** The same for exposure times that were read from a file, whose unit may not be the one it should have. */
    public Findings evaluateStatedTimes(List<Point> byExposure) {
        double longest = Samples.max(Samples.of(byExposure, Point::exposureSeconds));
        double[] seconds = Samples.of(byExposure, Point::exposureSeconds);
        double current = Line.fit(seconds, Samples.of(byExposure, point -> point.pair.mean()))
                        .slope()
                / conversion.gain().orNaN();
        boolean varied = Arrays.stream(seconds).distinct().count() > 1;
        // Microseconds that are taken for nanoseconds make exposures short and the current a thousand times too large.
        boolean suspect = longest < 0.01 && current > 2000;
        if (varied && (longest < 1e-4 || longest > 1e4 || Math.abs(current) > 2e5 || (suspect && longest < 1e-3))) {
            return absent(
                    "the exposure times, up to " + Numbers.show(longest, 3) + " s, give an absurd "
                            + (Double.isFinite(current) ? Numbers.show(current, 3) + " e-/s" : "scale")
                            + " and are probably not in nanoseconds",
                    "Write the descriptor's exposure times in nanoseconds.");
        }
        if (suspect) {
            findings.warn("The dark current is " + Numbers.show(current, 3) + " e-/s over exposures of at most "
                    + Numbers.show(1e3 * longest, 3)
                    + " ms. Unless the sensor was hot, the descriptor's exposure times are not in nanoseconds.");
        }
        return evaluate(byExposure, List.of());
    }

    /** The memory leaks during exposure and storage alike; the photodiode and the gate during exposure only. */
    private void separate(List<Point> byStorage, Estimate total) {
        Estimate memory = meanSlope(
                byStorage,
                Samples.of(byStorage, Point::storageSeconds),
                Samples.of(byStorage, point -> point.pair.mean() - total.orNaN() * point.exposureSeconds));
        findings.figure(Metric.DARK_CURRENT_MEMORY, rate(memory, 1));
        findings.figure(
                Metric.DARK_CURRENT_PHOTODIODE,
                rate(
                        Estimate.of(
                                total.orNaN() - memory.orNaN(),
                                Math.hypot(total.standardUncertainty(), memory.standardUncertainty())),
                        1));
    }

    /** Without noise to dither it, a mean moves in whole codes, and so may be off by half of one. */
    private static Estimate meanSlope(List<Point> points, double[] seconds, double[] means) {
        double span = Samples.max(seconds) - Arrays.stream(seconds).min().orElseThrow();
        boolean stepped = points.stream().anyMatch(point -> point.pair.variance() < Pair.LEAST_VARIANCE);
        return Line.slope(seconds, means, Samples.of(points, point -> point.pair.meanError()))
                .plus("quantization", stepped ? 1 / Math.sqrt(12) / span : 0);
    }

    private Estimate rate(Estimate slope, int gainPower) {
        Estimate rate = slope.orBoundIfLostInNoise(LOST);
        for (Estimate.Term term : sharedErrors) {
            rate = rate.plusRelative(term.source(), term.standard());
        }
        return conversion.electrons(rate, gainPower, 0);
    }

    private Findings absent(String reason, String remedy) {
        findings.warn("The dark current cannot be measured: " + reason + ". " + remedy);
        findings.figure(Metric.DARK_CURRENT, Estimate.absent(reason));
        findings.figure(Metric.DARK_CURRENT_VARIANCE, Estimate.absent(reason));
        return findings.build();
    }
}
