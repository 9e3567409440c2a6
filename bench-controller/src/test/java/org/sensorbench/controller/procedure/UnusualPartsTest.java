package org.sensorbench.controller.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sensorbench.controller.VirtualRuns;
import org.sensorbench.controller.sequencer.Job;
import org.sensorbench.drivers.virtual.VirtualBench;
import org.sensorbench.drivers.virtual.board.BoardFault;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.input.TextFile;
import org.sensorbench.model.metric.Bound;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Curve;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.model.spec.SensorSpec;
import org.sensorbench.plans.plan.Plan;

class UnusualPartsTest {
    private static final SensorSpec SMALL = VirtualRuns.smallSensor(160, 120);
    private static final String ALL =
            "steps: [{chamber: 25 C}, {measure: photon_transfer}, {measure: dark_current}, {measure: nonuniformity, frames: 16},"
                    + " {measure: lag}, {measure: shutter_efficiency}]";

    @Test
    void aColourSensorGivesEachChannelsOwnEfficiencyAndTheirCommonGain() {
        String text = VirtualRuns.smallSensorText(240, 180, "color: mono", "color: GRBG")
                .replaceFirst("(?s)  quantum_efficiency:.*?  full_well:", """
                  quantum_efficiency:
                    R: {450 nm: 4 %, 550 nm: 15 %, 650 nm: 45 %}
                    Gr: {450 nm: 12 %, 550 nm: 52 %, 650 nm: 9 %}
                    Gb: {450 nm: 12 %, 550 nm: 49 %, 650 nm: 9 %}
                    B: {450 nm: 44 %, 550 nm: 8 %, 650 nm: 3 %}
                  full_well:""".indent(2)
                        .stripTrailing());
        RunRecord run = VirtualRuns.run(VirtualRuns.plan("""
                steps:
                  - window: {x: 1, y: 0, width: 238, height: 180}
                  - measure: photon_transfer
                  - {measure: spectral_qe, wavelengths: [450 nm, 650 nm]}
                """, SensorSpec.read(TextFile.of("colour.yaml", text))), 1);

        assertThat(run.warnings()).isEmpty();
        double[] truth = {15, 52, 49, 8, 4, 45, 12, 9, 12, 9, 44, 3};
        List<Result> efficiencies =
                VirtualRuns.results(run, Metric.QUANTUM_EFFICIENCY).toList();
        assertThat(efficiencies.subList(0, 4))
                .extracting(Result::channel)
                .containsExactly(Channel.R, Channel.GR, Channel.GB, Channel.B);
        for (int i = 0; i < truth.length; i++) {
            assertThat(efficiencies.get(i).estimate().value())
                    .as("%s", efficiencies.get(i))
                    .isCloseTo(truth[i], withinPercentage(3));
        }
        assertThat(VirtualRuns.results(run, Metric.SYSTEM_GAIN))
                .hasSize(4)
                .allSatisfy(
                        gain -> assertThat(gain.estimate().value()).isCloseTo(57e-6 * 1024 / 2.1, withinPercentage(2)));
        assertThat(VirtualRuns.results(run, Metric.FULL_WELL))
                .allSatisfy(well -> assertThat(well.estimate().value()).isCloseTo(30_000, withinPercentage(2)));
    }

    @Test
    void plantedDefectsAndSinusoidsAreFoundWhereTheyWerePut() {
        SensorSpec sensor = VirtualRuns.smallSensor(
                200,
                150,
                "  - {kind: hot, share: 20 ppm, factor: 20}",
                """
                  - {kind: hot, x: 50, y: 60, factor: 40}
                  - {kind: dead, x: 120, y: 33}
                  - {kind: weak, x: 70, y: 100, width: 2, height: 2, response: 60 %}
                  - {kind: weak, x: 160, response: 93 %}
                  - {kind: dead, y: 80}
                  - {kind: telegraph, x: 44, y: 111, amplitude: 250 e-}
                """,
                "column: 5 e-}",
                "column: 5 e-, ripples: [{direction: horizontal, period: 12.5, amplitude: 10 e-}]}");
        RunRecord run = VirtualRuns.run(
                VirtualRuns.plan(
                        "steps: [{measure: nonuniformity, frames: 32, region: {x: 20, y: 10, width: 170, height: 130}}]",
                        sensor),
                1);

        Map<String, Curve.Series> maps = run.steps().get(0).curves().stream()
                .filter(curve -> curve.name().endsWith("_map"))
                .flatMap(curve -> curve.series().stream())
                .filter(series -> series.kind() == Curve.Kind.POINTS)
                .collect(Collectors.toMap(Curve.Series::label, series -> series));
        BiConsumer<String, List<Double>> assertAt = (kind, place) -> assertThat(DoubleStream.concat(
                        Arrays.stream(maps.get(kind).x()),
                        Arrays.stream(maps.get(kind).y())))
                .as(kind)
                .isEqualTo(place);
        assertAt.accept("Hot", List.of(50.0, 60.0));
        assertAt.accept("Dead", List.of(120.0, 33.0));
        assertAt.accept("Cluster", List.of(70.0, 100.0));
        assertAt.accept("Telegraph", List.of(44.0, 111.0));
        assertThat(maps.get("Column").x()).containsOnly(160);
        assertThat(maps.get("Row").y()).containsOnly(80);
        Result ripple = VirtualRuns.result(run, Metric.DSNU_RIPPLE);
        assertThat(ripple.conditions().values().get("horizontal_period_px")).isCloseTo(12.5, within(0.2));
        assertThat(ripple.estimate().value())
                .isCloseTo(10, within(1.5 * ripple.estimate().uncertainty()));
    }

    @Test
    void whenTheAdcClipsFirstTheRunHomesInOnTheStandardsShareOfClippedPixels() {
        RunRecord run = VirtualRuns.run(
                VirtualRuns.plan("steps: [{measure: photon_transfer, steps: 9}]", SMALL), 1, "full_well=50000");

        // 0.15 % of the pixels lie three deviations up; those are shot noise, PRNU and the centre's extra light.
        double lastCode = (1023 - 0.5 - 24) * 2.1 / 1024 / 57e-6;
        Estimate capacity = VirtualRuns.result(run, Metric.SATURATION_CAPACITY).estimate();
        assertThat(capacity.value()).isCloseTo(lastCode / 1.031, withinPercentage(2));
        assertThat(capacity.budget())
                .filteredOn(term -> term.source().equals("step spacing"))
                .singleElement()
                .matches(term -> term.standard() < 0.002 * capacity.value());
        assertThat(VirtualRuns.result(run, Metric.FULL_WELL).estimate().bound()).isEqualTo(Bound.LOWER);
    }

    @ParameterizedTest
    @CsvSource({
        "full_well=3000, FULL_WELL, 3000, 3",
        "qe_scale=0.02, QUANTUM_EFFICIENCY, 1.14, 3",
        "dark_current=30000, DARK_CURRENT, 30000, 5",
        "lag=20, LAG, 20, 5",
        "shutter_efficiency=80, SHUTTER_EFFICIENCY, 80, 0.0625",
        "prnu=6, PRNU, 6, 5",
        "read_noise=100, DARK_NOISE, 100, 3"
    })
    void proceduresFindTheirRangeOnAPartFarFromTheModel(String deviation, Metric metric, double truth, double percent) {
        assertThat(VirtualRuns.value(VirtualRuns.run(VirtualRuns.plan(ALL, SMALL), 2, deviation), metric))
                .isCloseTo(truth, withinPercentage(percent));
    }

    @Test
    void whatAPerfectPartLacksIsABound() {
        // For each figure, one seed in 44 has noise that stands two standard errors above zero.
        RunRecord run = VirtualRuns.run(
                VirtualRuns.plan(ALL, SMALL), 4, "lag=0", "shutter_efficiency=100", "dark_current=0", "read_noise=5");

        assertThat(Stream.of(Metric.LAG, Metric.DARK_CURRENT, Metric.DARK_NOISE))
                .allMatch(metric -> VirtualRuns.result(run, metric).estimate().bound() == Bound.UPPER);
        assertThat(VirtualRuns.result(run, Metric.SHUTTER_EFFICIENCY).estimate().bound())
                .isEqualTo(Bound.LOWER);
        assertThat(VirtualRuns.result(run, Metric.SHUTTER_EFFICIENCY).estimate().value())
                .isBetween(99.9, 100.0);
    }

    @Test
    void aCoarseLightStillLeavesTheExposureNearTheWorkingOne() {
        Plan plan = VirtualRuns.plan(
                "steps: [{measure: photon_transfer, steps: 9}, {measure: nonuniformity, frames: 3}]",
                VirtualRuns.smallSensor(48, 48));
        for (double scale = 0.69; scale < 1.3; scale += 0.06) {
            RunRecord run = VirtualRuns.run(plan, 5, "qe_scale=" + scale);

            assertThat(VirtualRuns.result(run, Metric.DSNU)
                            .conditions()
                            .get(Conditions.EXPOSURE)
                            .orElseThrow())
                    .as("at a QE of %s times", scale)
                    .isBetween(25.0, 100.0);
        }
    }

    @Test
    void framesThatTheBoardSpoilsDoNotShortenTheLag() {
        Job job = VirtualRuns.job(VirtualRuns.plan("steps: [{measure: lag, cycles: 12}]", SMALL), 1, "lag=4");
        ((VirtualBench) job.connections()).board().injectAtRandom(BoardFault.SHORT, 0.04);

        RunRecord run = VirtualRuns.run(job);

        assertThat(VirtualRuns.value(run, Metric.LAG)).isCloseTo(4, withinPercentage(0.5));
        assertThat(VirtualRuns.value(run, Metric.LAG_CHARGING)).isCloseTo(4, withinPercentage(2));
    }

    @Test
    void binnedRowsGiveNoShutterEfficiencyRatherThanAWrongOne() {
        SensorSpec binning = SensorSpec.read(TextFile.of(
                "binning.yaml",
                SMALL.source()
                        .text()
                        .replaceFirst("(?ms)^features:.*", "features: {binning: {cell: 2}}")
                        .replace("register_map: wvga-global-shutter", "register_map: mipi-ccs")));

        RunRecord run = VirtualRuns.run(
                VirtualRuns.plan(
                        "steps: [{registers: {binning: 1, row_binning: 2, column_binning: 2}}, {measure: shutter_efficiency}]",
                        binning),
                1);

        assertThat(VirtualRuns.result(run, Metric.SHUTTER_EFFICIENCY).estimate().note())
                .contains("without binning");
    }

    @Test
    void aBlindSensorNeitherPassesNorGetsAFigure() {
        RunRecord run = VirtualRuns.run(
                VirtualRuns.plan(ALL + "\nlimits: {quantum_efficiency: {model: 5 %}}", SMALL), 1, "qe_scale=0");

        assertThat(run.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(run.results())
                .allMatch(result ->
                        result.estimate().value() == null && result.estimate().note() != null);
        assertThat(run.warnings()).anyMatch(warning -> warning.contains("does not respond to the light"));
    }

    @Test
    void underALightThatThePlanFixesOnlyTheExposureVaries() {
        RunRecord run = VirtualRuns.run(
                VirtualRuns.plan(
                        ALL.replace("[", "[{light: 5 lx}, ")
                                .replace("shutter_efficiency}", "shutter_efficiency, frames: 64}"),
                        SMALL),
                1);

        assertThat(VirtualRuns.value(run, Metric.QUANTUM_EFFICIENCY)).isCloseTo(57, withinPercentage(3));
        assertThat(VirtualRuns.value(run, Metric.SHUTTER_EFFICIENCY)).isCloseTo(99.5, within(0.05));
        // 5 lx at 550 nm are 7.36 mW/m², or 418,000 electrons a second on this pixel.
        assertThat(VirtualRuns.result(run, Metric.PRNU).conditions().values().get(Conditions.EXPOSURE))
                .isCloseTo(1e3 * 0.48 * 30_000 / 418_000, withinPercentage(12));
    }
}
