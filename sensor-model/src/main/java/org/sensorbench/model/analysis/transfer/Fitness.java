package org.sensorbench.model.analysis.transfer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.sensorbench.model.analysis.Line;
import org.sensorbench.model.analysis.Pair;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.input.Numbers;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Findings;

/** Says when a photon-transfer series is unfit, at which step, and what to do about it. */
final class Fitness {
    static final String DARK_CLIPPED = "the dark level is clipped at zero";
    static final String UNDER_QUANTIZATION = "the dark noise is lost in the quantization";
    static final String NOT_SATURATED = "saturation was not reached";

    private static final double MOST_SLOPE_DEVIATION = 0.03;
    /** Of the signal at saturation; far more than a leaking shutter or a wrong exposure time adds. */
    private static final double MOST_OFFSET = 0.25;

    private Fitness() {}

    /** The steps that can be evaluated at all, ordered by photons. */
    static List<TransferStep> usable(List<TransferStep> steps, Findings.Builder findings) {
        Predicate<TransferStep> identical =
                step -> step.bright().identical() || step.dark().identical();
        warn(
                findings,
                steps,
                identical,
                "The two frames are identical at %s, which was left out. A stale buffer or a copied"
                        + " file does that; capture two separate frames.");
        return steps.stream()
                .filter(identical.negate())
                .sorted(Comparator.comparingDouble(TransferStep::photons))
                .toList();
    }

    static void check(List<TransferStep> steps, Saturation saturation, Findings.Builder findings) {
        if (steps.size() < 50) {
            findings.warn(
                    "Too few steps for EMVA 1288: " + steps.size() + ". It asks for 50 in characterization and 9 in"
                            + " production; add steps between dark and saturation.");
        }
        if (!saturation.reached()) {
            findings.warn("Saturation was not reached: the brightest step, "
                    + steps.get(steps.size() - 1).label()
                    + ", still rises. Use more light or longer exposures; until then the capacity is a lower bound.");
        }
        warn(
                findings,
                steps,
                Fitness::isDarkClipped,
                "The dark level is clipped: over 0.5 %% of the dark pixels read zero at"
                        + " %s. Raise the black level.");
        warn(
                findings,
                steps.subList(0, saturation.index() + 1),
                step -> step.bright().drifts(0.5 + 0.003 * step.signal())
                        || step.dark().drifts(0.5 + 0.2 * Math.sqrt(step.dark().variance())),
                "Flicker or drift: the two frames' means differ beyond their noise at %s. Drive the light from a steady"
                        + " supply, let it warm up, and turn automatic controls off.");
    }

    static boolean isDarkClipped(TransferStep step) {
        return step.dark().shareAtZero() > Pair.CLIPPED;
    }

    /** Why the linear model does not hold, if its local slopes leave the gain by more than 3 % on average (51). */
    static Optional<String> bend(List<TransferStep> steps, LinearModel model) {
        List<TransferStep> fitted =
                Arrays.stream(model.data().fitRange()).mapToObj(steps::get).toList();
        double start = Line.fit(Samples.of(fitted, TransferStep::photons), Samples.of(fitted, TransferStep::signal))
                .intercept();
        // Past a knee the noise grows from nothing again, along as straight a line as a linear sensor's.
        if (start > MOST_OFFSET * model.data().signal()[model.data().saturation()]) {
            return Optional.of("the response does not start from zero");
        }
        int parts = Math.min(4, fitted.size() / 2);
        double gain = Line.fit(Samples.of(fitted, TransferStep::signal), Samples.of(fitted, TransferStep::noise))
                .slope();
        double[] deviations = Samples.of(parts, part -> {
            List<TransferStep> run =
                    fitted.subList(part * (fitted.size() - 1) / parts, (part + 1) * (fitted.size() - 1) / parts + 1);
            Estimate slope = Line.slope(
                    Samples.of(run, TransferStep::signal),
                    Samples.of(run, TransferStep::noise),
                    Samples.of(run, TransferStep::noiseError));
            // Only what noise cannot explain counts, or small frames would never be linear.
            double beyondNoise = Math.abs(slope.orNaN() - gain) - 3.5 * slope.standardUncertainty();
            return beyondNoise > 0 ? beyondNoise / Math.abs(gain) : 0;
        });
        double deviation = Samples.mean(deviations);
        return parts >= 2 && deviation > MOST_SLOPE_DEVIATION
                ? Optional.of("its slope varies by at least " + Numbers.show(100 * deviation, 2) + " % up to "
                        + fitted.get(fitted.size() - 1).label())
                : Optional.empty();
    }

    private static void warn(
            Findings.Builder findings, List<TransferStep> steps, Predicate<TransferStep> unfit, String wording) {
        List<String> labels =
                steps.stream().filter(unfit).map(TransferStep::label).toList();
        if (!labels.isEmpty()) {
            findings.warn(String.format(
                    wording, labels.get(0) + (labels.size() > 1 ? " and " + (labels.size() - 1) + " more" : "")));
        }
    }
}
