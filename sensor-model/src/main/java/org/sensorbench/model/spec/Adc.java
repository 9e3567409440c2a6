package org.sensorbench.model.spec;

import java.util.List;
import org.sensorbench.model.input.Dimension;
import org.sensorbench.model.input.Fields;
import org.sensorbench.model.input.Node;

/**
 * From voltage to code.
 *
 * @param blackLevel DN that a pixel without charge reads
 */
public record Adc(int bits, double fullScaleVolts, double blackLevel) {
    static final List<String> KEYS = List.of("bits", "full_scale", "black_level", "black_clamp");

    static Adc read(Node node) {
        Fields fields = node.fields(KEYS);
        int bits = fields.get("bits").integer(8, 16);
        return new Adc(
                bits,
                fields.get("full_scale").quantity(Dimension.VOLTAGE, 1e-3, 100),
                fields.get("black_level").quantity(Dimension.CODE, 0, 1 << (bits - 1)));
    }

    public int maxCode() {
        return (1 << bits) - 1;
    }

    public double codesPerVolt() {
        return (1 << bits) / fullScaleVolts;
    }
}
