package org.sensorbench.model.spec.feature;

import java.util.Optional;
import java.util.stream.Stream;
import org.sensorbench.model.frame.Frame;
import org.sensorbench.model.frame.Raster;
import org.sensorbench.model.frame.Region;
import org.sensorbench.model.input.Node;
import org.sensorbench.model.register.Registers;
import org.sensorbench.model.spec.Feature;
import org.sensorbench.model.spec.Mode;
import org.sensorbench.model.spec.SensorSpec;

/**
 * Interlaced scan: frames are odd and even fields in turn, each of half the rows. A row after the image marks the
 * field: its first pixel is the brighter of the first two in an odd field, and the darker in an even one.
 */
public record Interlace() implements Feature {
    public static final String SCAN = "scan_mode";

    /** With this on, a photodiode collects from one readout to its next, whatever the exposure registers say. */
    public static final String SHUTTER_OFF = "shutter_off";

    /** The values of {@link #SCAN}, from 0. The last three are field integration, which sums two rows into a line. */
    public enum Scan {
        PROGRESSIVE,
        FRAME_INTEGRATION,
        CHARGE_SUM,
        VOLTAGE_SUM,
        DIGITAL_SUM;

        public boolean isInterlaced() {
            return this != PROGRESSIVE;
        }

        public int rowsPerLine() {
            return compareTo(CHARGE_SUM) < 0 ? 1 : 2;
        }

        /** Of a field. The even one starts a row later, and both have as many lines as fit it. */
        public int lines(int rows) {
            return isInterlaced() ? (rows + 1 - rowsPerLine()) / 2 : rows;
        }
    }

    static Interlace read(Node node, SensorSpec sensor) {
        Features.needRegisters(node, sensor, SCAN);
        node.fields();
        if (!sensor.array().color().isMono()) {
            throw node.mistake("interlacing needs a mono array: fields would lose or mix the colours");
        }
        return new Interlace();
    }

    public Scan scan(Registers registers) {
        return Scan.values()[Math.min(registers.get(SCAN), Scan.values().length - 1)];
    }

    @Override
    public Mode shape(Mode mode, Registers registers) {
        Scan scan = scan(registers);
        return new Mode(
                mode.width(),
                scan.lines(mode.height()),
                mode.tailRows() + (scan.isInterlaced() ? 1 : 0),
                mode.pattern(),
                mode.photodiodes() * scan.rowsPerLine(),
                mode.bits());
    }

    @Override
    public int field(Raster sent, Registers registers) {
        if (!scan(registers).isInterlaced() || registers.isOn("test_pattern")) {
            return 0;
        }
        Frame marker = sent.part(new Region(0, sent.height() - 1, 2, 1)).frame();
        return marker.at(0, 0) <= marker.at(1, 0) ? 1 : 0;
    }

    @Override
    public Optional<String> caveat(Registers registers) {
        return registers.isOn(SHUTTER_OFF)
                ? Optional.of(
                        "The shutter is off, so the exposure is not the one that these figures assume. Write 0 to "
                                + SHUTTER_OFF + ".")
                : Optional.empty();
    }

    @Override
    public Optional<String> conflict(Registers registers) {
        Region window = registers.settings().window();
        if (registers.get(SCAN) >= Scan.values().length) {
            return Optional.of(SCAN + " is " + registers.get(SCAN) + ", but the scan modes are 0 to "
                    + (Scan.values().length - 1));
        }
        if (!scan(registers).isInterlaced()) {
            return Optional.empty();
        }
        if (window.width() < 2 || window.height() < 3) {
            return Optional.of("the window " + window + " is too small for two fields");
        }
        if (scan(registers) == Scan.DIGITAL_SUM && registers.getOr("adc_mode", 0) == 3) {
            return Optional.of("companded codes cannot be summed");
        }
        return Stream.of("binning", "hdr", "stereo")
                .filter(registers::isOn)
                .findFirst()
                .map(other -> "an interlaced scan cannot run with " + other + " on");
    }
}
