package org.sensorbench.model.analysis.transfer;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.sensorbench.model.analysis.Bias;
import org.sensorbench.model.analysis.Conversion;
import org.sensorbench.model.analysis.Pair;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.input.Numbers;
import org.sensorbench.model.metric.Bound;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Findings;
import org.sensorbench.model.metric.Metric;

/** The linear model's figures, each with its budget, or as a bound where the data allow no more. */
final class LinearFigures {

    private final List<TransferStep> steps;
    private final LinearModel model;
    private final Findings.Builder findings;
    private final Map<Metric, Estimate> figures = new EnumMap<>(Metric.class);
    private final Conversion conversion;

    LinearFigures(
            List<TransferStep> steps,
            LinearModel model,
            double darkVarianceError,
            List<Estimate.Term> photonErrors,
            Findings.Builder findings) {
        this.steps = steps;
        this.model = model;
        this.findings = findings;
        Curvature curvature = Curvature.of(model.data());
        Map<Metric, Double> errors = Resampling.standardErrors(steps, model, curvature, darkVarianceError);
        model.figures()
                .forEach((metric, value) -> figures.put(metric, Estimate.of(value, errors.getOrDefault(metric, 0.0))));
        Estimate gain = get(Metric.SYSTEM_GAIN);
        LinearModel straight = LinearModel.fit(
                model.data().straightened(new Conversion(gain, 0, curvature.droop(), 0), curvature.extraPhotons()),
                model.release());
        TransferStep middle = steps.get(model.data().saturation() / 2);
        boolean exposureVaries = steps.get(0).exposureSeconds() < middle.exposureSeconds();
        conversion = new Conversion(
                gain,
                model.gain() / straight.gain() - 1,
                curvature.droop(),
                exposureVaries ? curvature.extraPhotons() * middle.exposureSeconds() / middle.photons() : 0);
        addPeakJitter();
        addStepSpacing();
        for (Estimate.Term term : photonErrors) {
            change(
                    figure -> figure.plusRelative(term.source(), term.standard()),
                    Metric.QUANTUM_EFFICIENCY,
                    Metric.SATURATION_PHOTONS,
                    Metric.THRESHOLD_PHOTONS);
        }
        straight.figures().forEach((metric, truth) -> {
            if (!metric.key().startsWith("linearity")) {
                change(figure -> Bias.cover(figure, Bias.NONLINEARITY, figure.orNaN() - truth), metric);
            }
        });
    }

    Conversion conversion() {
        return conversion;
    }

    void report(Saturation saturation) {
        TransferStep shortest = Collections.min(steps, Comparator.comparingDouble(TransferStep::exposureSeconds));
        figures.put(
                Metric.BLACK_LEVEL,
                Estimate.of(shortest.dark().mean(), shortest.dark().meanError()));
        boundDarkNoise(shortest);
        boundFullWell();
        if (!saturation.reached()) {
            change(
                    figure -> figure.asBound(Bound.LOWER, Fitness.NOT_SATURATED),
                    Metric.SATURATION_CAPACITY,
                    Metric.SATURATION_PHOTONS,
                    Metric.SNR_MAX,
                    Metric.DYNAMIC_RANGE);
            change(
                    figure -> figure.noting("over the measured range only"),
                    Metric.LINEARITY_ERROR,
                    Metric.LINEARITY_ERROR_MIN,
                    Metric.LINEARITY_ERROR_MAX);
        }
        if (model.deviations().length < 3) {
            change(
                    figure -> Estimate.absent("fewer than 3 steps lie between 5 and 95 % of saturation"),
                    Metric.LINEARITY_ERROR,
                    Metric.LINEARITY_ERROR_MIN,
                    Metric.LINEARITY_ERROR_MAX);
        }
        Estimate efficiency = SpectralResponse.plausible(get(Metric.QUANTUM_EFFICIENCY), "over all steps", findings);
        if (efficiency.value() == null) {
            change(
                    figure -> efficiency,
                    Metric.QUANTUM_EFFICIENCY,
                    Metric.SATURATION_PHOTONS,
                    Metric.THRESHOLD_PHOTONS);
        }
        figures.forEach(findings::figure);
    }

    /** The true saturation point lies somewhere before the next step. */
    private void addStepSpacing() {
        double[] photons = model.data().photons();
        int at = model.data().saturation();
        addToSaturation(
                "step spacing", at + 1 < photons.length ? (photons[at + 1] / photons[at] - 1) / Math.sqrt(3) : 0);
    }

    /**
     * The variance grows as the charge does, so noise can move its peak by the variance's own relative error. Refits
     * miss that whenever noise has lifted one step well above its neighbours.
     */
    private void addPeakJitter() {
        int at = model.data().saturation();
        if (at
                == Saturation.variancePeak(
                        Samples.of(steps, step -> step.bright().variance()))) {
            double least = steps.get(at).bright().varianceError()
                    / steps.get(at).bright().variance();
            double refitted = get(Metric.SATURATION_PHOTONS).standardUncertainty()
                    / model.data().photons()[at];
            addToSaturation(Estimate.STATISTICAL, Math.sqrt(Math.max(0, least * least - refitted * refitted)));
        }
    }

    private void addToSaturation(String source, double share) {
        change(figure -> figure.plusRelative(source, share), Metric.SATURATION_CAPACITY, Metric.SATURATION_PHOTONS);
        change(figure -> figure.plus(source, share * Estimate.DECIBELS_PER_NEPER / 2), Metric.SNR_MAX);
        change(figure -> figure.plus(source, share * Estimate.DECIBELS_PER_NEPER), Metric.DYNAMIC_RANGE);
    }

    private void boundDarkNoise(TransferStep shortest) {
        if (Fitness.isDarkClipped(shortest)) {
            change(figure -> figure.asBound(Bound.UPPER, Fitness.DARK_CLIPPED), Metric.BLACK_LEVEL);
            boundNoise(Bound.LOWER, Bound.UPPER, Fitness.DARK_CLIPPED);
        }
        if (shortest.dark().shareAtZero() > Pair.DEEPLY_CLIPPED) {
            // Every signal is short by what lies below zero.
            change(
                    figure -> figure.asBound(Bound.LOWER, Fitness.DARK_CLIPPED),
                    Metric.QUANTUM_EFFICIENCY,
                    Metric.FULL_WELL,
                    Metric.SATURATION_CAPACITY,
                    Metric.SNR_MAX);
            change(figure -> Estimate.absent(Fitness.DARK_CLIPPED), Metric.THRESHOLD_PHOTONS, Metric.DYNAMIC_RANGE);
        }
        if (model.data().darkVariance() < Pair.LEAST_VARIANCE && Fitness.isDarkClipped(shortest)) {
            change(
                    figure -> Estimate.absent(Fitness.DARK_CLIPPED),
                    Metric.DARK_NOISE,
                    Metric.SENSITIVITY_THRESHOLD,
                    Metric.THRESHOLD_PHOTONS,
                    Metric.DYNAMIC_RANGE);
        } else if (model.data().darkVariance() < Pair.LEAST_VARIANCE) {
            findings.warn("The dark noise is under the quantization: its variance is "
                    + Numbers.show(model.data().darkVariance(), 2) + " DN^2 at " + shortest.label()
                    + ", and 0.24 is needed. Raise the analog gain or the bit depth.");
            boundNoise(Bound.UPPER, Bound.LOWER, Fitness.UNDER_QUANTIZATION);
        }
    }

    private void boundNoise(Bound noise, Bound range, String reason) {
        change(
                figure -> figure.asBound(noise, reason),
                Metric.DARK_NOISE,
                Metric.SENSITIVITY_THRESHOLD,
                Metric.THRESHOLD_PHOTONS);
        change(figure -> figure.asBound(range, reason), Metric.DYNAMIC_RANGE);
    }

    /** A full well shows as a plateau without shot noise, below the ADC's last code. */
    private void boundFullWell() {
        TransferStep brightest = steps.get(steps.size() - 1);
        if (brightest.bright().shareAtTop() > 0.05) {
            change(figure -> figure.asBound(Bound.LOWER, "the ADC clips before the well is full"), Metric.FULL_WELL);
        } else if (brightest.noise()
                > 0.1 * steps.get(model.data().saturation()).noise()) {
            change(figure -> figure.asBound(Bound.LOWER, "no step fills every pixel"), Metric.FULL_WELL);
        }
    }

    private Estimate get(Metric metric) {
        return requireNonNull(figures.get(metric));
    }

    private void change(UnaryOperator<Estimate> how, Metric... metrics) {
        for (Metric metric : metrics) {
            figures.put(metric, how.apply(get(metric)));
        }
    }
}
