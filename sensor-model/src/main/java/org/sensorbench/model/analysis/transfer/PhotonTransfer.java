package org.sensorbench.model.analysis.transfer;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sensorbench.model.analysis.Conversion;
import org.sensorbench.model.analysis.Line;
import org.sensorbench.model.analysis.Pair;
import org.sensorbench.model.analysis.Release;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Findings;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.metric.Reading;

/**
 * The evaluation of one channel's photon-transfer series.
 *
 * @param isNonlinear the general model had to take over
 */
public record PhotonTransfer(Channel channel, Findings findings, Conversion conversion, boolean isNonlinear) {
    private static final int FEWEST_FITTED = 3;

    /** What only the linear model defines. */
    private static final List<Metric> LINEAR = List.of(
            Metric.SYSTEM_GAIN,
            Metric.QUANTUM_EFFICIENCY,
            Metric.DARK_NOISE,
            Metric.BLACK_LEVEL,
            Metric.FULL_WELL,
            Metric.SATURATION_CAPACITY,
            Metric.SENSITIVITY_THRESHOLD,
            Metric.LINEARITY_ERROR,
            Metric.LINEARITY_ERROR_MIN,
            Metric.LINEARITY_ERROR_MAX);

    private static final List<Metric> GENERAL =
            List.of(Metric.SATURATION_PHOTONS, Metric.THRESHOLD_PHOTONS, Metric.SNR_MAX, Metric.DYNAMIC_RANGE);

    /**
     * Evaluates steps given in any order.
     *
     * @param photonErrors relative errors that all photon counts share, such as the photometer's calibration
     */
    public static PhotonTransfer evaluate(
            Channel channel, List<TransferStep> given, Release release, List<Estimate.Term> photonErrors) {
        var findings = new Findings.Builder(channel);
        Symptoms.read(given, findings);
        List<TransferStep> steps = Fitness.usable(given, findings);
        if (steps.size() <= FEWEST_FITTED) {
            return unmeasurable(
                    channel,
                    findings,
                    "too few steps are usable (" + steps.size() + "); take at least 9 from dark to saturation");
        }
        Saturation saturation = Saturation.of(
                steps.stream().map(TransferStep::bright).toList(),
                Samples.of(steps, TransferStep::photons),
                Samples.of(steps, TransferStep::signal),
                release);
        Fitness.check(steps, saturation, findings);
        Estimate darkVariance = darkVariance(steps, release);
        var data = TransferData.of(steps, saturation.index(), darkVariance.orNaN());
        LinearModel model = LinearModel.fit(data, release);
        Optional<String> bend = saturation.knees() ? Optional.of("the response has knees") : Fitness.bend(steps, model);
        bend.ifPresent(
                cause -> findings.warn(
                        "The photon-transfer curve is not straight: " + cause + ". The linear model does not"
                                + " apply. If the sensor should be linear, turn off gamma, companding, high dynamic range and noise reduction."));
        if (bend.isPresent() && release == Release.V4_0) {
            String reason = "the linear model does not apply, since " + bend.get();
            LINEAR.forEach(metric -> findings.figure(metric, Estimate.absent(reason)));
            new GeneralModel(steps, saturation).report(photonErrors, findings);
            TransferCurves.add(steps, null, photonErrors, findings);
            return new PhotonTransfer(channel, findings.build(), Conversion.unknown(reason), true);
        }
        if (data.fitRange().length < FEWEST_FITTED || !(model.gain() > 0 && model.responsivity() > 0)) {
            TransferCurves.add(steps, null, photonErrors, findings);
            return unmeasurable(
                    channel,
                    findings,
                    data.fitRange().length < FEWEST_FITTED
                            ? "too few steps lie below 70 % of saturation; add steps with less light"
                            : "signal and noise do not grow with the light; check the light path and the photon counts");
        }
        var figures = new LinearFigures(steps, model, darkVariance.standardUncertainty(), photonErrors, findings);
        figures.report(saturation);
        TransferCurves.add(steps, model, photonErrors, findings);
        return new PhotonTransfer(channel, findings.build(), figures.conversion(), false);
    }

    public static PhotonTransfer unmeasurable(Channel channel, String reason) {
        return unmeasurable(channel, new Findings.Builder(channel), reason);
    }

    public PhotonTransfer with(Reading reading, double value) {
        return new PhotonTransfer(channel, findings.with(reading, value), conversion, isNonlinear);
    }

    public Estimate estimate(Metric metric) {
        return findings.estimate(metric, channel).orElseThrow();
    }

    private static PhotonTransfer unmeasurable(Channel channel, Findings.Builder findings, String reason) {
        findings.warn("Photon transfer cannot be evaluated: " + reason + ".");
        Stream.concat(LINEAR.stream(), GENERAL.stream())
                .sorted()
                .forEach(metric -> findings.figure(metric, Estimate.absent(reason)));
        return new PhotonTransfer(channel, findings.build(), Conversion.unknown(reason), false);
    }

    /** At the shortest exposure; release 3.1 extrapolates to none if there are more than two times. */
    private static Estimate darkVariance(List<TransferStep> steps, Release release) {
        var byTime = new TreeMap<Double, Pair>();
        steps.forEach(step -> byTime.put(step.exposureSeconds(), step.dark()));
        List<Pair> darks = List.copyOf(byTime.values());
        if (release == Release.V4_0 || darks.size() <= 2) {
            return Estimate.of(darks.get(0).variance(), darks.get(0).varianceError());
        }
        double[] times = Samples.of(List.copyOf(byTime.keySet()), time -> time);
        double[] variances = Samples.of(darks, Pair::variance);
        double slopeError = Line.slope(times, variances, Samples.of(darks, Pair::varianceError))
                .standardUncertainty();
        return Estimate.of(
                Line.fit(times, variances).intercept(),
                slopeError * Math.sqrt(Samples.mean(Samples.of(times.length, i -> times[i] * times[i]))));
    }
}
