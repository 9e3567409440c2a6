package org.sensorbench.model.spec.feature;

import java.util.Optional;
import org.sensorbench.model.frame.Raster;
import org.sensorbench.model.frame.StereoStream;
import org.sensorbench.model.input.Node;
import org.sensorbench.model.register.Registers;
import org.sensorbench.model.spec.Feature;
import org.sensorbench.model.spec.Mode;
import org.sensorbench.model.spec.SensorSpec;

/**
 * Two sensors whose pixels leave as one {@link StereoStream}. The image is the master's.
 *
 * @param slaveDelay clocks by which the slave's pixels arrive late; {@code lvds_latency} holds back the master's
 */
public record Stereo(int slaveDelay) implements Feature {
    public static final String SWITCH = "stereo";

    static Stereo read(Node node, SensorSpec sensor) {
        Features.needRegisters(node, sensor, SWITCH, "lvds_latency", "stereo_error_detect", "stereo_error");
        return new Stereo(node.fields("slave_delay").integer("slave_delay", 0, 3, 0));
    }

    public boolean isOn(Registers registers) {
        return registers.isOn(SWITCH);
    }

    @Override
    public Mode shape(Mode mode, Registers registers) {
        return isOn(registers)
                ? new Mode(
                        mode.width(),
                        mode.height(),
                        StereoStream.sentRows(mode.width(), mode.sentRows()) - mode.height(),
                        mode.pattern(),
                        mode.photodiodes(),
                        StereoStream.BITS)
                : mode;
    }

    @Override
    public Raster expand(Raster frame, Registers registers) {
        return isOn(registers) ? new StereoStream(frame.frame()).master() : frame;
    }

    @Override
    public Optional<String> conflict(Registers registers) {
        return isOn(registers) && Companding.isSelected(registers)
                ? Optional.of("the stereo stream drops the low bits that expansion needs; set adc_mode to 2")
                : Optional.empty();
    }
}
