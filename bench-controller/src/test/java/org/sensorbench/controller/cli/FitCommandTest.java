package org.sensorbench.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.sensorbench.controller.Commands.sensorbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sensorbench.controller.Commands.Outcome;
import org.sensorbench.controller.VirtualRuns;
import org.sensorbench.drivers.files.EmvaExport;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.spec.SensorSpec;

class FitCommandTest {
    /** Reference material that is kept beside the repository, not in it. */
    private static final Path CCD = Path.of("../../shared/emva1288/ccd-12bit/EMVA1288_Data.txt");

    @TempDir
    static Path folder;

    private static Path data;
    private static Path set;

    @BeforeAll
    static void storeAndExportARun() throws IOException {
        data = folder.resolve("data");
        set = folder.resolve("set");
        Files.writeString(folder.resolve("map.yaml"), "extends: wvga-global-shutter\ntiming: {clock: 20 MHz}\n");
        Files.writeString(
                folder.resolve("small.yaml"),
                VirtualRuns.smallSensorText(128, 96, "register_map: wvga-global-shutter", "register_map: map.yaml"));
        Path plan = Files.writeString(folder.resolve("plan.yaml"), """
                sensor: small.yaml
                steps:
                  - {measure: photon_transfer, steps: 30}
                  - {measure: nonuniformity, frames: 16}
                """);
        Outcome run = sensorbench("run", plan, "--dut", "full_well=22000", "--export-emva", set, "--data", data);
        assertThat(run.code()).as(run.err()).isZero();
        Files.delete(folder.resolve("map.yaml"));
    }

    @Test
    void theRealCamerasFittedSensorSimulatesItsFiguresWithinTwoPercent() {
        assumeTrue(
                Files.exists(CCD),
                "the EMVA 1288 reference captures are not at "
                        + CCD.toAbsolutePath().normalize());
        Path store = folder.resolve("ccd");
        Path file = folder.resolve("ccd.yaml");
        Outcome real = sensorbench("analyze", CCD, "--save", "--data", store, "--json");

        Outcome fit = sensorbench("fit", "last", "--data", store, "--out", file, "--json");
        RunRecord simulated = VirtualRuns.run(VirtualRuns.plan("""
                steps:
                  - {measure: photon_transfer, steps: 20}
                  - {measure: nonuniformity, frames: 16}
                """, SensorSpec.load(file.toString())), 1);

        for (Metric metric : List.of(
                Metric.SYSTEM_GAIN,
                Metric.QUANTUM_EFFICIENCY,
                Metric.DARK_NOISE,
                Metric.SATURATION_CAPACITY,
                Metric.PRNU)) {
            assertThat(VirtualRuns.result(simulated, metric).estimate().standardValue())
                    .as(metric.key())
                    .isCloseTo(real.result(metric.key()).get("standard_value").asDouble(), withinPercentage(2));
        }
        assertThat(fit.json().get("simulated").asBoolean()).isFalse();
        assertThat(fit.result("full_well").get("bound").asText()).isEqualTo("lower");
        assertThat(fit.result("quantum_efficiency").get("conditions")).isEmpty();
        assertThat(fit.json().get("warnings").toString())
                .contains("Give --wavelength", "Give --temperature", "photodiode.full_well,");
        assertThat(file).content().doesNotContain("SIMULATED").containsPattern("full_well: .*# assumed");
    }

    @Test
    void aStoredRunGivesASensorThatPassesThePartWhichItsOwnFileFails() {
        Path file = folder.resolve("fitted.yaml");

        Outcome fit = sensorbench(
                "fit", "last", "--data", data, "--out", file, "--json", "--xlsx", folder.resolve("fit.xlsx"));

        assertThat(fit.code()).as(fit.err()).isZero();
        assertThat(fit.json().get("simulated").asBoolean()).isTrue();
        assertThat(fit.err()).contains("fitted.yaml (simulated run)");
        assertThat(file).content().startsWith("# SIMULATED").containsPattern("lag: 0.5 % +# assumed: as in wvga");
        assertThat(fit.json().get("results").findValuesAsText("metric")).doesNotContain("lag", "shutter_efficiency");
        assertThat(folder.resolve("fit.xlsx")).isNotEmptyFile();
        assertThat(SensorSpec.load(file.toString()).registerMap().timing().clockHertz())
                .isEqualTo(20e6);
        assertThat(sensorbench("analyze", set, "--sensor", file, "--json")
                        .result("full_well")
                        .get("verdict")
                        .asText())
                .isEqualTo("pass");
        assertThat(sensorbench("analyze", set, "--sensor", "wvga-global-shutter", "--json")
                        .result("full_well")
                        .get("verdict")
                        .asText())
                .isEqualTo("fail");
    }

    @ParameterizedTest
    @ValueSource(strings = {"4.0", "3.1"})
    void aDescriptorGivesTheRunsFiguresAndMarksWhatItCannotTell(String release) {
        Path file = folder.resolve("unknown " + release + ".yaml");
        Outcome stored = sensorbench("fit", "last", "--data", data, "--json");

        Outcome fit = sensorbench("fit", set, "--standard", release, "--out", file, "--json");

        for (String metric : List.of("system_gain", "quantum_efficiency", "full_well", "dark_noise", "black_level")) {
            assertThat(fit.result(metric).get("value").asDouble())
                    .as(metric)
                    .isCloseTo(
                            stored.result(metric).get("value").asDouble(),
                            withinPercentage(release.equals("4.0") ? 0.1 : 2));
        }
        assertThat(fit.json().get("simulated").asBoolean()).isTrue();
        assertThat(fit.json().get("warnings").toString()).contains("array.pitch", "register_map", "adc.full_scale");
        assertThat(file).content().startsWith("# SIMULATED").containsPattern("pitch: 5 um +# assumed");
        assertThat(sensorbench("check", "characterize", "--sensor", file).code())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"it's: #1 {a, 1,5} \"é\" \\n", "*x\nadc: {bits: 8}", "- 相机 😀"})
    void optionsReachTheFileAndTextStaysText(String name) {
        Path file = folder.resolve("named.yaml");

        Outcome fit = sensorbench("fit", "last", "--data", data, "--out", file, "--name=" + name, "--pitch", "3,45um");

        assertThat(fit.code()).as(fit.err()).isZero();
        SensorSpec sensor = SensorSpec.load(file.toString());
        assertThat(sensor.name()).isEqualTo(name.replace('\n', ' '));
        assertThat(sensor.array().pitchMetres()).isEqualTo(3.45e-6);
    }

    @Test
    void mistakesAreNamedAndNoInputIsOverwritten() throws IOException {
        Path descriptor = set.resolve(EmvaExport.DESCRIPTOR);
        String before = Files.readString(descriptor);

        Map.of(
                        "is an input of this fit", sensorbench("fit", set, "--out", descriptor),
                        "a folder", sensorbench("fit", set, "--out", folder),
                        "missing.txt", sensorbench("fit", "missing.txt"),
                        "apply to a descriptor", sensorbench("fit", "last", "--data", data, "--cfa", "RGGB"),
                        "leave --sensor out",
                                sensorbench("fit", "last", "--data", data, "--sensor", "wvga-global-shutter"),
                        "needs a unit", sensorbench("fit", set, "--pitch", "5"))
                .forEach((message, outcome) -> {
                    assertThat(outcome.code()).as(message).isEqualTo(2);
                    assertThat(outcome.err()).contains(message);
                });
        assertThat(descriptor).hasContent(before);
    }
}
