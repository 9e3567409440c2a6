package org.sensorbench.model.predict;

import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.spec.feature.ColorCoupling;

/**
 * How colour coupling bends the standard figures. A cell picks up its neighbours' signal but next to none of their
 * noise, so photon transfer takes it for more electrons at a lower gain.
 */
final class CoupledReading {
    private CoupledReading() {}

    static double share(PixelResponse pixel) {
        return pixel.sensor()
                .feature(ColorCoupling.class)
                .map(coupling -> coupling.share(pixel.settings().registers()))
                .orElse(0.0);
    }

    /** {@code value} is the figure without coupling. */
    static double of(Metric metric, double value, PixelResponse pixel, PixelResponse neighbour) {
        double share = share(pixel);
        double brighter = neighbour.efficiency() / pixel.efficiency();
        if (share == 0 || !Double.isFinite(brighter)) {
            return value;
        }
        double more = 1 + share * brighter;
        // A neighbour that is full early adds a constant, which leaves the slope of the photon transfer alone.
        double slope =
                brighter * pixel.capacity() > 2 * pixel.sensor().photodiode().fullWell() ? 1 : more;
        return switch (metric) {
            case SIGNAL, SIGNAL_RATE -> value * more;
            case SNR -> value + 20 * Math.log10(more);
            case SYSTEM_GAIN -> value / slope;
            case DARK_NOISE -> value * slope;
            case QUANTUM_EFFICIENCY -> value * slope * slope;
            case FULL_WELL -> value * slope * (1 + share);
            default -> value;
        };
    }
}
