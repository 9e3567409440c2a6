package org.sensorbench.model.analysis.transfer;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sensorbench.model.analysis.Conversion;
import org.sensorbench.model.analysis.Samples;

/**
 * The numbers that the linear model is fitted to, ordered by photons. Copies with noise added, or with the
 * curvature taken out, show how far its figures can be trusted.
 *
 * @param noise variance that the light adds
 * @param darkVariance at the shortest exposure, or extrapolated to none
 * @param topSignal of the brightest step, above the dark level of the shortest exposure
 */
record TransferData(
        double[] photons, double[] signal, double[] noise, int saturation, double darkVariance, double topSignal) {
    static TransferData of(List<TransferStep> steps, int saturation, double darkVariance) {
        double black = shortest(steps).dark().mean();
        return new TransferData(
                Samples.of(steps, TransferStep::photons),
                Samples.of(steps, TransferStep::signal),
                Samples.of(steps, TransferStep::noise),
                saturation,
                darkVariance,
                steps.get(steps.size() - 1).bright().mean() - black);
    }

    static TransferStep shortest(List<TransferStep> steps) {
        return Collections.min(steps, Comparator.comparingDouble(TransferStep::exposureSeconds));
    }

    /** The steps whose signal lies between two shares of that at saturation. */
    int[] between(double from, double to) {
        double top = signal[saturation];
        return IntStream.range(0, signal.length)
                .filter(i -> signal[i] >= from * top && signal[i] <= to * top)
                .toArray();
    }

    /** Gain and responsivity are fitted up to 70 % of saturation. */
    int[] fitRange() {
        return between(Double.NEGATIVE_INFINITY, 0.7);
    }

    TransferData straightened(Conversion conversion, double extraPhotons) {
        int n = signal.length;
        return new TransferData(
                Samples.of(n, i -> photons[i] + extraPhotons),
                Samples.of(n, i -> conversion.linear(signal[i])),
                Samples.of(n, i -> noise[i] / Math.pow(conversion.slope(signal[i]), 2)),
                saturation,
                darkVariance,
                conversion.linear(topSignal));
    }

    /** The same camera with its noise, and so its gain, scaled. */
    TransferData withGainTimes(double factor) {
        return new TransferData(
                photons, signal, Samples.of(noise.length, i -> factor * noise[i]), saturation, darkVariance, topSignal);
    }

    /** With the unsaturated signals on a parabola. */
    TransferData along(Curvature curve) {
        double[] smooth = Samples.of(signal.length, i -> i < saturation ? curve.signal(photons[i]) : signal[i]);
        return new TransferData(photons, smooth, noise, saturation, darkVariance, topSignal);
    }

    static double[] pick(double[] values, int[] indices) {
        return Samples.of(indices.length, i -> values[indices[i]]);
    }
}
