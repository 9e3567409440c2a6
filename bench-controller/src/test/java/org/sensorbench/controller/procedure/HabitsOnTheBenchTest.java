package org.sensorbench.controller.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.sensorbench.controller.Commands.sensorbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sensorbench.controller.Commands;
import org.sensorbench.controller.VirtualRuns;
import org.sensorbench.model.fit.Hints;
import org.sensorbench.model.fit.SensorFit;
import org.sensorbench.model.input.Place;
import org.sensorbench.model.input.TextFile;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.run.Cause;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.model.spec.SensorSpec;
import org.sensorbench.plans.plan.Plan;

/** The habits of real silicon in a run, from the simulator through the drivers to the verdict and the fit. */
@Tag("slow")
class HabitsOnTheBenchTest {
    private static final String STEPS = """
            steps:
              - chamber: {temperature: 25 C, within: 0.2 K, soak: 5 min}
              - measure: photon_transfer
              - {measure: dark_current}
              - {measure: nonuniformity, frames: 16}
            limits:
              system_gain: {model: 2 %}
              full_well: {model: 2 %}
              dark_noise: {model: 3 %}
              dark_current: {model: 10 %}
              prnu: {model: 5 %}
              defect_columns: {max: 0}
              defect_rows: {max: 0}
            """;

    /** 57 uV/e- on 1024 codes over 2.1 V. */
    private static final double GAIN = 57e-6 * 1024 / 2.1;

    @Test
    void aPartWithTheHabitsOfItsSensorFilePassesWithoutACause() {
        SensorSpec sensor = VirtualRuns.smallSensor(
                256,
                192,
                "color: mono",
                "color: mono, optical_black: {left: 12}, embedded_data: {top: 2}",
                "row_noise:",
                "interpixel_capacitance: 1.5 %\n  row_noise:",
                "full_well_spread:",
                "brighter_fatter: 8 %\n  full_well_spread:");

        RunRecord run = VirtualRuns.run(VirtualRuns.plan(STEPS, sensor), 1);

        VirtualRuns.assertPasses(run);
        assertThat(VirtualRuns.value(run, Metric.FULL_WELL)).isCloseTo(30_000, withinPercentage(2));
        assertThat(VirtualRuns.result(run, Metric.FULL_WELL).estimate().standardValue())
                .isGreaterThan(34_000);
    }

    @Test
    void capacitanceBetweenColoursLeavesEachItsOwnFigures() {
        SensorSpec sensor = SensorSpec.read(TextFile.of("bayer.yaml", """
                name: bayer
                register_map: mipi-ccs
                array: {width: 256, height: 192, pitch: 6 um, color: RGGB}
                photodiode:
                  quantum_efficiency:
                    {R: {400 nm: 20 %, 900 nm: 20 %}, G: {400 nm: 55 %, 900 nm: 55 %}, B: {400 nm: 15 %, 900 nm: 15 %}}
                  full_well: 20000 e-
                shutter: {type: rolling}
                dark_current: {reference_temperature: 25 C, photodiode: {rate: 100 e-/s, activation: 0.7 eV}}
                readout: {conversion_gain: 60 uV/e-, read_noise: 10 e-, interpixel_capacitance: 1 %}
                nonuniformity: {prnu: {pixel: 1 %}}
                adc: {bits: 12, full_scale: 1.4 V, black_level: 200 DN}
                """));
        String limits = "  linearity_error: {max: 0.5 %}\n  quantum_efficiency: {model: 5 %}\n";

        RunRecord run = VirtualRuns.run(VirtualRuns.plan(STEPS + limits, sensor), 1);

        VirtualRuns.assertPasses(run);
        assertThat(VirtualRuns.results(run, Metric.INTERPIXEL_CAPACITANCE))
                .hasSize(4)
                .allSatisfy(result -> assertThat(result.estimate().value()).isCloseTo(1, within(0.1)));
    }

    @Test
    void habitsThatTheModelLacksAreNamedAndFitted() {
        RunRecord run = VirtualRuns.run(
                VirtualRuns.plan(STEPS, VirtualRuns.smallSensor(256, 192)),
                1,
                "interpixel_capacitance=1",
                "black_clamp=100",
                "dark_current=1000");

        SensorSpec fitted = SensorFit.of(run, Hints.NONE, Place.of("run")).sensor();

        assertThat(VirtualRuns.value(run, Metric.DARK_CURRENT)).isCloseTo(1000, withinPercentage(3));
        assertThat(run.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(run.ending().causes()).extracting(Cause::name).contains("interpixel_capacitance", "black_clamp");
        assertThat(fitted.readout().voltsPerElectron() * 1024 / 2.1).isCloseTo(GAIN, withinPercentage(1.5));
        assertThat(fitted.source().text())
                .containsPattern("interpixel_capacitance: (0\\.9|1\\.0)")
                .containsPattern("black_clamp: (99|100)");
    }

    @Test
    void undeclaredBlackColumnsAreLeftOutAndYetNoPartPassesWithThem(@TempDir Path folder) throws IOException {
        Path sensor = Files.writeString(
                folder.resolve("sensor.yaml"),
                VirtualRuns.smallSensorText(
                        160, 120, "defects:\n", "defects:\n  - {kind: dead, x: 0, y: 0, width: 10, height: 120}\n"));
        Path plan = Files.writeString(folder.resolve("plan.yaml"), STEPS.replaceAll(".*model.*\n", ""));

        Commands.Outcome run = sensorbench(
                "run",
                plan,
                "--sensor",
                sensor,
                "--seed",
                1,
                "--archive",
                "--export-emva",
                folder.resolve("set"),
                "--data",
                folder,
                "--json");

        assertThat(run.json().get("warnings").toString()).contains("10 shielded columns at the left", "declare them");
        assertThat(run.result("full_well").get("value").asDouble()).isCloseTo(30_000, withinPercentage(2));
        assertThat(run.result("defect_columns").get("verdict").asText()).isEqualTo("inconclusive");
        assertThat(sensorbench("analyze", folder.resolve("set"), "--json")
                        .result("prnu")
                        .get("value"))
                .isEqualTo(run.result("prnu").get("value"));
        assertThat(run.result("defect_rows").get("verdict").asText()).isEqualTo("pass");
        assertThat(sensorbench("reanalyze", "last", "--data", folder, "--json")
                        .json()
                        .get("results"))
                .isEqualTo(run.json().get("results"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.15, 0.3, 0.6})
    void eightBitsCannotHideLag(double percent) {
        SensorSpec sensor = SensorSpec.read(TextFile.of("eight.yaml", """
                name: eight-bits
                register_map: test-chip
                array: {width: 160, height: 120, pitch: 4 um}
                photodiode: {quantum_efficiency: {400 nm: 50 %, 900 nm: 50 %}, full_well: 12000 e-}
                shutter: {type: rolling}
                dark_current: {reference_temperature: 25 C, photodiode: {rate: 5 e-/s, activation: 0.7 eV}}
                readout: {conversion_gain: 75 uV/e-, read_noise: 2 e-}
                adc: {bits: 8, full_scale: 1 V, black_level: 6 DN}
                """));
        Plan plan = VirtualRuns.plan("steps: [{measure: lag}]\nlimits: {lag: {max: 0.05 %}}", sensor);

        RunRecord run = VirtualRuns.run(plan, 1, "lag=" + percent);

        Estimate lag = VirtualRuns.result(run, Metric.LAG).estimate();
        assertThat(run.verdict()).isNotEqualTo(Verdict.PASS);
        assertThat(percent)
                .isBetween(
                        lag.isMeasured() ? lag.value() - lag.uncertainty() : 0,
                        lag.value() + 2 * lag.standardUncertainty());
        assertThat(VirtualRuns.value(run, Metric.LAG_CHARGING)).isCloseTo(percent, within(0.08));
    }

    @Test
    void aProductionPartGetsNoWarningAndKeepsItsTestNumbers() {
        RunRecord run = VirtualRuns.run(Plan.load("production", null), 1);

        assertThat(run.warnings()).isEmpty();
        assertThat(run.steps().get(3).results().subList(0, 14))
                .extracting(Result::metric)
                .startsWith("system_gain")
                .endsWith("linearity_error_max");
    }
}
