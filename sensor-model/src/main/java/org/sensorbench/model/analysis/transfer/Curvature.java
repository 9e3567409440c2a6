package org.sensorbench.model.analysis.transfer;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.sensorbench.model.analysis.Regression;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.metric.Estimate;

/**
 * A parabola through the unsaturated response, which tells how the standard's straight lines go wrong.
 *
 * @param responsivity DN per photon for small signals
 * @param droop per DN, as in {@link Conversion}
 * @param extraPhotons what every step received beyond its count
 * @param scatter of the steps about the parabola, relative: the noise of light and photometer
 * @param chord the responsivity of the best straight line
 */
record Curvature(
        Estimate responsivity, double droop, double droopError, double extraPhotons, double scatter, Estimate chord) {
    /** The steps below this share of the brightest weigh no more than one at that share. */
    private static final double FOOT = 0.05;

    static Curvature of(TransferData data) {
        int[] range = data.between(FOOT, 0.9);
        return of(TransferData.pick(data.photons(), range), TransferData.pick(data.signal(), range));
    }

    static Curvature of(double[] photons, double[] signal) {
        long levels = Arrays.stream(photons).distinct().count();
        double top = Samples.max(photons);
        double foot = FOOT * Samples.max(signal);
        // The errors are all but nil, so that the scatter alone decides each coefficient's.
        double tiny = 1e-9;
        var start = new Regression(signal, Samples.of(signal.length, i -> tiny * Math.max(signal[i], foot)));
        IntToDoubleFunction x = i -> photons[i] / top;
        IntToDoubleFunction square = i -> Math.pow(photons[i] / top, 2);
        Estimate chord =
                (levels < 3 ? start : start.with(i -> 1)).coefficient(x).times(1 / top);
        if (levels < 4) {
            return new Curvature(chord, 0, 0, 0, 0, chord);
        }
        double student = Samples.student(signal.length - 3);
        double offset = start.with(x).with(square).coefficient(i -> 1).orNaN();
        Estimate slope = start.with(i -> 1).with(square).coefficient(x);
        Estimate bend = start.with(i -> 1).with(x).coefficient(square).times(1 / Math.pow(slope.orNaN(), 2));
        return new Curvature(
                Estimate.of(slope.orNaN() / top, student * slope.standardUncertainty() / top),
                bend.isMeasured() ? -bend.orNaN() : 0,
                student * bend.standardUncertainty(),
                bend.isMeasured() ? top * offset / slope.orNaN() : 0,
                student * tiny * start.with(i -> 1).with(x).with(square).scatter(),
                chord);
    }

    /** A straight line in its place, unless the droop stands clear of the scatter. */
    Curvature ifSure() {
        return isSure() ? this : new Curvature(chord, 0, droopError / 2, extraPhotons, scatter, chord);
    }

    /** A response that droops by just this one's error. */
    Curvature ofItsError() {
        return new Curvature(responsivity, droopError, droopError, extraPhotons, scatter, chord);
    }

    boolean isSure() {
        return Math.abs(droop) > 3 * droopError;
    }

    /** The signal that the parabola gives for so many photons. */
    double signal(double photons) {
        double linear = responsivity.orNaN() * photons;
        return responsivity.orNaN() * extraPhotons + linear * (1 - droop * linear);
    }
}
