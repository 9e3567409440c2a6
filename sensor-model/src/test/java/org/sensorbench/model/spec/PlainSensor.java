package org.sensorbench.model.spec;

import static org.assertj.core.api.Assertions.assertThat;

import org.sensorbench.model.input.TextFile;
import org.sensorbench.model.register.Controls;
import org.sensorbench.model.register.Registers;

/** A textbook sensor with round numbers, to which a test adds one habit or several. */
public final class PlainSensor {

    /** In DN/e-. */
    public static final double GAIN = 4;

    public static final double WELL = 10_000;
    public static final double BLACK = 1000;

    private static final String TEXT = """
            name: plain
            register_map: {extends: mipi-ccs, needs_vendor_table: false}
            array: {width: 512, height: 384, pitch: 5 um, color: mono}
            photodiode: {quantum_efficiency: {400 nm: 50 %, 700 nm: 50 %}, full_well: 10000 e-}
            shutter: {type: rolling}
            dark_current: {reference_temperature: 25 C, photodiode: {rate: 200 e-/s, activation: 0.6 eV}}
            readout: {conversion_gain: 100 uV/e-, read_noise: 3 e-}
            adc: {bits: 16, full_scale: 1.6384 V, black_level: 1000 DN}
            """;

    private PlainSensor() {}

    /** Each addition is a key with its section, such as {@code adc.black_clamp: 80 %}, or a whole new section. */
    public static SensorSpec with(String... additions) {
        return add(TEXT, additions);
    }

    /** A Bayer sensor whose red and blue pixels collect half and a quarter of what the green ones do. */
    public static SensorSpec bayer(String... additions) {
        return add(
                TEXT.replace("mono", "RGGB")
                        .replace(
                                "{400 nm: 50 %, 700 nm: 50 %}",
                                "{R: {400 nm: 25 %, 700 nm: 25 %}, G: {400 nm: 50 %, 700 nm: 50 %},"
                                        + " B: {400 nm: 12.5 %, 700 nm: 12.5 %}}"),
                additions);
    }

    /** The same additions to a sensor that ships, whose sections may be blocks. */
    public static SensorSpec shipped(String name, String... additions) {
        return add(SensorSpec.SHIPPED.named(name).text(), additions);
    }

    public static Registers exposed(SensorSpec sensor, double seconds) {
        Registers registers = sensor.measuringRegisters();
        return registers.with(Controls.exposure(registers, seconds));
    }

    private static SensorSpec add(String file, String... additions) {
        String text = file;
        for (String addition : additions) {
            if (addition.matches("\\w+\\..*")) {
                String[] parts = addition.split("\\.", 2);
                String section = "\n" + parts[0] + ":";
                assertThat(text).contains(section);
                text = text.contains(section + " {")
                        ? text.replace(section + " {", section + " {" + parts[1] + ", ")
                        : text.replaceFirst(section + ".*", section + "\n  " + parts[1]);
            } else {
                text += addition + "\n";
            }
        }
        return SensorSpec.read(TextFile.of("plain.yaml", text));
    }
}
