package org.sensorbench.plans.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sensorbench.model.frame.Region;
import org.sensorbench.plans.Plans;

class StepsTest {
    private static List<Action> actions(String steps) {
        return Plans.read("steps: " + steps).steps().stream().map(Step::action).toList();
    }

    @Test
    void eachStepBecomesItsActionInBaseUnits() {
        assertThat(
                        actions(
                                "[{chamber: 77 F}, {chamber: {temperature: -20 °C, within: 200 mK, soak: 1 h, timeout: 3 h}},"
                                        + " {light: 30 %}, {light: off}, {light: auto}, {light: 2 klx}, {light: 0 lx},"
                                        + " {wavelength: 0.55 um}, {wait: 10ms}, {window: {width: 100, height: 50}}, {window: full}]"))
                .containsExactly(
                        new Action.SetChamber(25, 0.5, 120, 7320),
                        new Action.SetChamber(-20, 0.2, 3600, 10_800),
                        new Action.SetLight(0.3),
                        new Action.SetLight(0.0),
                        new Action.SetLight(null),
                        new Action.SetIlluminance(2000),
                        new Action.SetLight(0.0),
                        new Action.SetWavelength(550),
                        new Action.Wait(0.01),
                        new Action.SetWindow(new Region(326, 215, 100, 50)),
                        new Action.SetWindow(new Region(0, 0, 752, 480)));
    }

    @Test
    void registersAreWrittenByNameOrAddressInOrder() {
        assertThat(Plans.read("steps: [{registers: {auto_gain: 1, 0x35: 0x20}}]")
                        .steps()
                        .get(0)
                        .title())
                .isEqualTo("Write auto_gain = 1, analog_gain = 32");
    }

    @Test
    void aMeasurementCarriesItsNameRegionWavelengthAndSettings() {
        assertThat(
                        actions(
                                "[{window: {x: 600, y: 8, width: 64, height: 32}},"
                                        + " {name: a, measure: dark_current, longest: 250 ms, wavelength: 600 nm, region: {width: 16, height: 8}}]"))
                .last()
                .isEqualTo(new Action.Measure(
                        Measurement.DARK_CURRENT,
                        "a",
                        new Region(24, 12, 16, 8),
                        600.0,
                        new Options(Map.of("steps", List.of(8.0), "longest", List.of(0.25)))));
    }

    @ParameterizedTest
    @EnumSource(Measurement.class)
    void everyMeasurementReadsWithoutSettings(Measurement measurement) {
        var measure = (Action.Measure)
                actions("[{light: 30 %}, {measure: " + measurement.key() + "}]").get(1);

        assertThat(measure.options().values()).hasSameSizeAs(measurement.settings());
    }

    @Test
    void aCentredWindowStartsOnAWholePeriodOfTheColourPattern() {
        Plan plan = Plans.read("steps: [{window: {width: 50, height: 48}}]", Plans.sensor("RGGB:3x3"));

        assertThat(plan.steps().get(0).action()).isEqualTo(new Action.SetWindow(new Region(30, 18, 50, 48)));
    }

    @Test
    void aRegionNeedsEightPixelsASideOfEachColour() {
        String plan = "steps: [{measure: lag, region: {width: 16, height: 16}}]";

        assertThat(Plans.read(plan, Plans.sensor("RGGB")).steps())
                .singleElement()
                .extracting(Step::title)
                .asString()
                .contains(", region 16 x 16 at (");
        assertThatThrownBy(() -> Plans.read(plan, Plans.sensor("RGGB:3x3")))
                .hasMessageContaining("8 pixels a side of each colour");
    }

    @Test
    void defaultSpectralWavelengthsAreTrimmedToTheCurve() {
        Plan plan = Plans.read("steps: [{measure: spectral_qe}]", Plans.sensor("mono"));

        assertThat(((Action.Measure) plan.steps().get(0).action()).options().list("wavelengths"))
                .containsExactly(450.0, 500.0, 550.0, 600.0, 650.0, 700.0);
    }

    @Test
    void axesNestInTheOrderWritten() {
        Plan plan = Plans.read(
                "steps: [{sweep: {wavelength: [500 nm, 600 nm], 0x35: [16, 32]}, steps: [{measure: lag}]}, {wait: 1 s}]");

        assertThat(plan.steps())
                .extracting(step -> step.title() + " | " + step.swept())
                .containsExactly(
                        "Wavelength to 500 nm | 500 nm",
                        "Write analog_gain = 16 | 500 nm, analog_gain 16",
                        "Lag | 500 nm, analog_gain 16",
                        "Write analog_gain = 32 | 500 nm, analog_gain 32",
                        "Lag | 500 nm, analog_gain 32",
                        "Wavelength to 600 nm | 600 nm",
                        "Write analog_gain = 16 | 600 nm, analog_gain 16",
                        "Lag | 600 nm, analog_gain 16",
                        "Write analog_gain = 32 | 600 nm, analog_gain 32",
                        "Lag | 600 nm, analog_gain 32",
                        "Wait 1 s | ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            temperature: {from: 0 C, to: 0.3 C, step: 0.1 K}   | temperature_c | 0 0.1 0.2 0.3
            temperature: {from: 20 C, to: -20 C, step: 20 K}   | temperature_c | 20 0 -20
            temperature: {from: 20 C, to: -20 C, step: -20 C}  | temperature_c | 20 0 -20
            light: {from: 7 %, to: 29 %, step: 11 %}           | light_percent | 7 18 29
            light: [off, 10 lx, 1 klx]                         | light_lx      | 0 10 1000
            analog_gain: {from: 16, to: 64, step: 24}          | analog_gain   | 16 40 64
            wavelength: 550 nm                                 | wavelength_nm | 550
            """)
    void sweptValuesAreExactlyThoseMeant(String axis, String key, String values) {
        Plan plan = Plans.read("steps: [{sweep: {" + axis + "}, steps: [{wait: 1 s}]}]");

        assertThat(plan.steps().stream()
                        .filter(step -> step.action() instanceof Action.Wait)
                        .map(step -> step.swept().values().get(key)))
                .containsExactlyElementsOf(
                        Stream.of(values.split(" ")).map(Double::valueOf).toList());
    }

    @Test
    void aTemperatureSweepSettlesLikeTheLatestChamberStepUnlessItSaysOtherwise() {
        String sweep = "sweep: {temperature: [45 C]}, steps: [{wait: 1 s}]";

        assertThat(actions("[{" + sweep + "}, {chamber: {temperature: 25 C, within: 0.1 K, soak: 9 s}}," + " {" + sweep
                        + ", soak: 1 min}, {" + sweep + "}]"))
                .filteredOn(Action.SetChamber.class::isInstance)
                .containsExactly(
                        new Action.SetChamber(45, 0.5, 120, 7320),
                        new Action.SetChamber(25, 0.1, 9, 7209),
                        new Action.SetChamber(45, 0.1, 60, 7260),
                        new Action.SetChamber(45, 0.1, 9, 7209));
    }

    @Test
    void aPlanMayUnrollRightUpToTheLimit() {
        assertThat(actions("[{sweep: {exposure_rows: {from: 1, to: 5000, step: 1}}, steps: [{wait: 1 s}]}]"))
                .hasSize(10_000);
    }

    @Test
    void aPlanSavedOnWindowsFindsItsSensorAndReadsLikeTheCleanOne(@TempDir Path folder) throws IOException {
        Files.createDirectory(folder.resolve("my parts"));
        Files.writeString(
                folder.resolve("my parts/small.yaml"),
                Plans.sensor("mono").source().text());
        Path file = folder.resolve("plan.yaml");
        String text =
                "sensor: My Parts\\Small.yaml\r\nsteps:\r\n\t- chamber: {temperature: 25,5 °C, within: 0,2 K}\r\n\t- wait: 2,5 µs\r\n";
        Files.writeString(file, text, StandardCharsets.UTF_16);

        Plan plan = Plan.load(file.toString(), null);

        assertThat(plan.sensor().array().width()).isEqualTo(120);
        assertThat(plan.steps())
                .extracting(Step::action)
                .containsExactly(new Action.SetChamber(25.5, 0.2, 120, 7320), new Action.Wait(2.5e-6));
    }
}
