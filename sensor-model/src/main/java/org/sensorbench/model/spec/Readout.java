package org.sensorbench.model.spec;

import java.util.List;
import org.sensorbench.model.input.Dimension;
import org.sensorbench.model.input.Fields;
import org.sensorbench.model.input.Node;

/**
 * From charge to voltage. Noise is in electrons rms, referred to the pixel.
 *
 * @param resetNoise kTC noise at 25 C; its variance follows the absolute temperature
 * @param readNoise of the pixel's amplifier, ahead of the analog gain
 * @param rowNoise common to a whole row, and new in every frame
 * @param adcNoise added after the analog gain, as it counts at unity gain
 * @param nonlinearity share by which the response at full well falls short of a straight line
 */
public record Readout(
        double voltsPerElectron,
        double resetNoise,
        double readNoise,
        double rowNoise,
        double adcNoise,
        double nonlinearity) {
    static final List<String> KEYS = List.of(
            "conversion_gain",
            "reset_noise",
            "read_noise",
            "row_noise",
            "adc_noise",
            "nonlinearity",
            "interpixel_capacitance");

    static Readout read(Node node) {
        Fields fields = node.fields(KEYS);
        return new Readout(
                fields.get("conversion_gain").quantity(Dimension.CONVERSION_GAIN, 1e-8, 1e-2),
                fields.quantity("reset_noise", Dimension.CHARGE, 0, 1e4, 0),
                fields.get("read_noise").quantity(Dimension.CHARGE, 0, 1e4),
                fields.quantity("row_noise", Dimension.CHARGE, 0, 1e4, 0),
                fields.quantity("adc_noise", Dimension.CHARGE, 0, 1e4, 0),
                fields.quantity("nonlinearity", Dimension.SHARE, -0.2, 0.4, 0));
    }

    /** All sources together, at unity gain and 25 C. */
    public double totalNoise() {
        return Math.hypot(Math.hypot(resetNoise, readNoise), Math.hypot(rowNoise, adcNoise));
    }

    public double resetNoiseAt(double celsius) {
        return resetNoise * Math.sqrt((celsius + DarkCurrent.ZERO_CELSIUS) / (25 + DarkCurrent.ZERO_CELSIUS));
    }
}
