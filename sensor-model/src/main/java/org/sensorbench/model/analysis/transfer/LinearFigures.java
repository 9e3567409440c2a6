package org.sensorbench.model.analysis.transfer;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sensorbench.model.analysis.Bias;
import org.sensorbench.model.analysis.Conversion;
import org.sensorbench.model.analysis.Pair;
import org.sensorbench.model.analysis.Quantization;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.input.Numbers;
import org.sensorbench.model.metric.Bound;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Findings;
import org.sensorbench.model.metric.Metric;

/** The linear model's figures, each with its budget, or as a bound where the data allow no more. */
final class LinearFigures {

    static final List<Metric> LINEARITY =
            List.of(Metric.LINEARITY_ERROR, Metric.LINEARITY_ERROR_MIN, Metric.LINEARITY_ERROR_MAX);

    private static final Metric[] DARK = {
        Metric.DARK_NOISE, Metric.SENSITIVITY_THRESHOLD, Metric.THRESHOLD_PHOTONS, Metric.DYNAMIC_RANGE
    };

    private static final String DARK_CHARGE = "dark charge";
    private static final String COLOR = "colour pattern";

    /** The readout's variance replaces that of the shortest dark pair if they differ by this share, and beyond their noise. */
    private static final double LEAST_DARK_CHANGE = 0.02;

    /** Dark charge that is less than this share of the top signal is left alone. */
    private static final double LEAST_HIDDEN = 0.003;

    private final Sweep sweep;
    private final List<TransferStep> steps;
    private final LinearModel model;
    private final Curvature curvature;
    private final Quantization codes;
    private final Findings.Builder findings;
    private final Map<Metric, Estimate> figures = new EnumMap<>(Metric.class);
    private final LinearModel straight;
    private Conversion conversion;
    private boolean darkIsLost;

    LinearFigures(Sweep sweep, LinearModel model, double darkVarianceError, Findings.Builder findings) {
        this.sweep = sweep;
        this.steps = sweep.steps();
        this.model = model;
        this.findings = findings;
        this.codes = sweep.processing().quantization();
        curvature = Curvature.of(model.data());
        Map<Metric, Double> errors = Resampling.standardErrors(steps, model, curvature, darkVarianceError);
        model.figures()
                .forEach((metric, value) -> figures.put(metric, Estimate.of(value, errors.getOrDefault(metric, 0.0))));
        Estimate gain = get(Metric.SYSTEM_GAIN);
        straight = LinearModel.fit(
                model.data().straightened(new Conversion(gain, 0, curvature.droop(), 0), curvature.extraPhotons()),
                model.release());
        conversion = conversion(gain, model.gain() / straight.gain() - 1, curvature);
    }

    Conversion conversion() {
        return conversion;
    }

    /** The share by which the response's droop makes the standard's line too steep; zero unless the droop is sure. */
    double droopBias() {
        return curvature.isSure() ? model.gain() / straight.gain() - 1 : 0;
    }

    /** Keeps the standard's gain. The intervals grow to hold the small-signal one, if it is known to differ. */
    void keepGain(@Nullable SmallSignal small) {
        double unexplained = small == null || small.explained()
                ? 0
                : model.gain() / small.gain().orNaN() - 1;
        double more = Math.abs(unexplained) > Math.abs(conversion.gainBias()) ? unexplained - conversion.gainBias() : 0;
        conversion = conversion(conversion.gain(), conversion.gainBias() + more, curvature);
        Map<Metric, Double> truths = LinearModel.fit(straight.data().withGainTimes(1 / (1 + more)), model.release())
                .figures();
        correctDark(false);
        correctWell();
        addErrors();
        Map<Metric, Double> read = model.figures();
        truths.forEach((metric, truth) -> {
            if (!LINEARITY.contains(metric)) {
                change(
                        figure -> Bias.cover(figure, Bias.NONLINEARITY, requireNonNull(read.get(metric)) - truth),
                        metric);
            }
        });
    }

    /** Takes the small-signal gain in place of the standard's. */
    void correctGain(SmallSignal small, String reason) {
        Estimate gain = sweep.withSharedErrors(small.gain());
        conversion = conversion(gain, 0, small.response());
        CorrectedFigures.lit(
                figures,
                gain,
                small,
                curvature,
                model.data().topSignal() + hiddenCharge(),
                sweep.mixesColors() ? model.data().signal()[model.data().saturation()] : Double.NaN);
        correctDark(true);
        addErrors();
        figures.replaceAll((metric, figure) ->
                LINEARITY.contains(metric) || metric == Metric.SATURATION_PHOTONS ? figure : figure.noting(reason));
    }

    /** Gives each figure, or its bound. */
    Map<Metric, Estimate> figures(List<Estimate.Term> photonErrors) {
        for (Estimate.Term term : photonErrors) {
            change(
                    figure -> figure.plusRelative(term.source(), term.standard()),
                    Metric.QUANTUM_EFFICIENCY,
                    Metric.SATURATION_PHOTONS,
                    Metric.THRESHOLD_PHOTONS);
        }
        boundDarkNoise(TransferData.shortest(steps));
        boundFullWell();
        if (!sweep.saturation().reached()) {
            change(
                    figure -> figure.asBound(Bound.LOWER, Fitness.NOT_SATURATED),
                    Metric.SATURATION_CAPACITY,
                    Metric.SATURATION_PHOTONS,
                    Metric.SNR_MAX,
                    Metric.DYNAMIC_RANGE);
        }
        Map<Metric, Double> smooth =
                LinearModel.fit(model.data().along(curvature), model.release()).figures();
        Map<Metric, Double> doubt = LinearModel.fit(model.data().along(curvature.ofItsError()), model.release())
                .figures();
        for (Metric metric : LINEARITY) {
            // Refits fold their noise at zero, and so miss some of what the parabola's own error does to the figure.
            double missed = Math.pow(requireNonNull(doubt.get(metric)), 2)
                    - Math.pow(get(metric).standardUncertainty(), 2);
            // Noise adds to a mean of distances and to the extremes, whichever way it goes. The parabola is free of
            // most of it.
            Estimate error = Bias.cover(
                    get(metric).plus(Estimate.STATISTICAL, missed > 0 ? Math.sqrt(missed) : 0),
                    "noise of the steps",
                    get(metric).orNaN() - requireNonNull(smooth.get(metric)));
            figures.put(
                    metric,
                    model.deviations().length < 3
                            ? Estimate.absent("fewer than 3 steps lie between 5 and 95 % of saturation")
                            : sweep.saturation().reached() ? error : error.noting("over the measured range only"));
        }
        return figures;
    }

    private Conversion conversion(Estimate gain, double gainBias, Curvature response) {
        TransferStep middle = steps.get(model.data().saturation() / 2);
        boolean exposureVaries = steps.get(0).exposureSeconds() < middle.exposureSeconds();
        return new Conversion(
                gain,
                gainBias,
                response.droop(),
                exposureVaries ? response.extraPhotons() * middle.exposureSeconds() / middle.photons() : 0,
                sweep.processing());
    }

    /** The standard takes the dark noise from one pair. All dark pairs together say whether that one can be believed. */
    private void correctDark(boolean anyway) {
        Pair shortest = TransferData.shortest(steps).dark();
        Estimate floor = sweep.dark().floor();
        double standard =
                Math.max(model.data().darkVariance(), Pair.LEAST_VARIANCE) - Quantization.WHOLE_CODES.variance();
        double limit = Math.max(
                LEAST_DARK_CHANGE * standard, 4 * Math.hypot(floor.standardUncertainty(), shortest.varianceError()));
        if (!floor.isClearOfZero(3) || floor.orNaN() < 0) {
            double noise = codes.isDithered(shortest.variance())
                    ? Math.sqrt(Math.max(shortest.variance(), floor.orNaN() + 3 * floor.standardUncertainty()))
                    : codes.largestNoise(shortest.variance() + 2 * shortest.varianceError());
            darkIsLost = true;
            CorrectedFigures.dark(figures, Estimate.of(noise * noise, 0), codes, model.release());
        } else if (anyway || codes.step() > 1 || Math.abs(floor.orNaN() - standard) > limit) {
            CorrectedFigures.dark(figures, floor, codes, model.release());
            String reason = codes.step() > 1 ? "corrected for coarse codes" : "from all dark pairs, at no exposure";
            change(figure -> anyway ? figure : figure.noting(reason), DARK);
        } else {
            double share = codes.varianceError(shortest.variance()) / (2 * standard);
            change(
                    figure -> figure.plusRelative(Quantization.SOURCE, share),
                    Metric.DARK_NOISE,
                    Metric.SENSITIVITY_THRESHOLD,
                    Metric.THRESHOLD_PHOTONS);
            change(
                    figure -> figure.plus(Quantization.SOURCE, share * Estimate.DECIBELS_PER_NEPER),
                    Metric.DYNAMIC_RANGE);
        }
    }

    private void correctWell() {
        double share = hiddenCharge() / model.data().topSignal();
        if (Math.abs(share) > LEAST_HIDDEN) {
            change(
                    figure -> figure.times(1 + share).noting("with the dark charge that a full pixel holds"),
                    Metric.FULL_WELL);
        }
    }

    /** The dark charge, in DN, that the top signal lacks: what the shortest dark pair holds, and what a clamp has taken. */
    private double hiddenCharge() {
        double shortest = TransferData.shortest(steps).exposureSeconds();
        Estimate slope = sweep.dark().meanSlope();
        return (slope.isClearOfZero(4) ? slope.orNaN() * shortest : 0)
                + (sweep.dark().disagrees(conversion)
                        ? sweep.dark().missing(conversion).orNaN()
                                * steps.get(steps.size() - 1).exposureSeconds()
                        : 0);
    }

    private void addErrors() {
        Estimate growth = sweep.dark().varianceSlope();
        if (!growth.isMeasured()) {
            // Nothing tells how much of the dark variance is charge, which a clamp or the one exposure time hides from
            // the signal.
            double charge = growth.value() == null
                    ? 0
                    : growth.orNaN() * steps.get(steps.size() - 1).exposureSeconds();
            double hidden = charge / model.gain() / model.data().topSignal();
            boolean oneTime = !sweep.dark().meanSlope().isMeasured();
            change(figure -> figure.plusRelative(DARK_CHARGE, hidden / (oneTime ? 2 : 4)), Metric.FULL_WELL);
            change(
                    figure -> figure.plusRelative(DARK_CHARGE, oneTime ? 0 : hidden / 4),
                    Metric.SYSTEM_GAIN,
                    Metric.QUANTUM_EFFICIENCY);
        }
        if (!sweep.dark().meanSlope().isMeasured()) {
            String time = Numbers.show(1e3 * steps.get(0).exposureSeconds(), 3);
            change(figure -> figure.noting("includes the dark charge of " + time + " ms"), Metric.DARK_NOISE);
        }
        addPeakJitter();
        addStepSpacing();
        addToSaturation("bands", sweep.bandsPeak() / Estimate.COVERAGE);
        addToSaturation(COLOR, sweep.colorPeak() / Estimate.COVERAGE);
        change(
                figure -> figure.plusRelative(COLOR, sweep.colorPeak() / Estimate.COVERAGE),
                Metric.QUANTUM_EFFICIENCY,
                Metric.THRESHOLD_PHOTONS);
        // Every signal is measured from a dark level that rounding may have moved.
        double share = sweep.processing().darkRounding()
                / model.data().signal()[model.data().saturation()];
        change(
                figure -> figure.plusRelative(Quantization.SOURCE, 2 * share),
                Metric.QUANTUM_EFFICIENCY,
                Metric.SATURATION_CAPACITY);
        double atTop = codes.meanError(steps.get(steps.size() - 1).bright().variance())
                / model.data().topSignal();
        change(figure -> figure.plusRelative(Quantization.SOURCE, Math.hypot(share, atTop)), Metric.FULL_WELL);
    }

    /**
     * The true saturation point lies somewhere before the first step that is plainly saturated. A coarse light source gives
     * several steps the same light, so it is the widest gap on the way there that counts.
     */
    private void addStepSpacing() {
        int at = model.data().saturation();
        Pair peak = steps.get(at).bright();
        double widest = 0;
        for (int next = at + 1; next < steps.size(); next++) {
            widest = Math.max(
                    widest, steps.get(next).photons() / steps.get(next - 1).photons() - 1);
            Pair bright = steps.get(next).bright();
            if (Saturation.isPlainlyPast(peak, bright)) {
                break;
            }
        }
        addToSaturation("step spacing", widest / Math.sqrt(3));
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
        if (darkIsLost && Fitness.isDarkClipped(shortest)) {
            change(figure -> Estimate.absent(Fitness.DARK_CLIPPED), DARK);
        } else if (darkIsLost) {
            findings.warn("The dark noise is under the quantization: its variance is "
                    + Numbers.show(shortest.dark().variance(), 2) + " DN^2 at " + shortest.label()
                    + ", which rounding alone can give. Raise the analog gain or the bit depth.");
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
        } else {
            change(figure -> Bias.cover(figure, "soft saturation", figure.orNaN() * stillToRise()), Metric.FULL_WELL);
        }
    }

    /** A soft knee nears the well as an exponential, so the share that is left is its last slope times its width. */
    private double stillToRise() {
        TransferStep last = steps.get(steps.size() - 1);
        TransferStep before = steps.get(steps.size() - 2);
        double rise = last.bright().mean()
                - before.bright().mean()
                - 3 * Math.hypot(last.signalError(), before.signalError());
        double slope = rise / (last.photons() - before.photons()) / model.responsivity();
        double width = 1
                - model.data().signal()[model.data().saturation()]
                        / model.data().topSignal();
        return slope > 0 ? Math.min(1, slope) * width : 0;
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
