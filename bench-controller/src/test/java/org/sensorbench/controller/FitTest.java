package org.sensorbench.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.sensorbench.controller.VirtualRuns.smallSensor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sensorbench.controller.sequencer.Job;
import org.sensorbench.drivers.bench.BenchFile;
import org.sensorbench.drivers.virtual.VirtualBench;
import org.sensorbench.model.fit.Hints;
import org.sensorbench.model.fit.SensorFit;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.input.InputException;
import org.sensorbench.model.input.Place;
import org.sensorbench.model.input.TextFile;
import org.sensorbench.model.metric.Bound;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Figure;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.spec.DarkCurrent;
import org.sensorbench.model.spec.Defect;
import org.sensorbench.model.spec.Deviation;
import org.sensorbench.model.spec.Readout;
import org.sensorbench.model.spec.SensorSpec;
import org.sensorbench.plans.plan.Plan;

/** The fit against the truth of simulated parts. The runs' own sensor file is always the nominal one. */
class FitTest {
    private static final String TRANSFER = "steps: [{measure: photon_transfer, steps: 30}]";
    private static final String WHOLE = """
            steps:
              - chamber: {temperature: 25 C, within: 0.2 K, soak: 5 min}
              - {measure: photon_transfer, steps: 30}
              - {measure: nonuniformity, frames: 32}
              - {measure: spectral_qe, wavelengths: [450 nm, 650 nm, 850 nm]}
              - measure: lag
              - measure: shutter_efficiency
              - sweep: {temperature: [65 C, 85 C]}
                steps: [{measure: dark_current}]
            """;
    /** 57 uV/e- on 1024 codes over 2.1 V. */
    private static final double GAIN = 57e-6 * 1024 / 2.1;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theGainOfADroopingSensorIsWithinOnePercentWhereTheStandardMissesByThree(long seed) {
        RunRecord run = run(TRANSFER, smallSensor(320, 240), seed, "nonlinearity=2");

        SensorFit fit = fit(run);

        assertThat(VirtualRuns.result(run, Metric.SYSTEM_GAIN).estimate().standardValue() / GAIN)
                .isBetween(0.95, 0.975);
        assertThat(VirtualRuns.value(run, Metric.SYSTEM_GAIN)).isCloseTo(GAIN, withinPercentage(1));
        assertThat(estimate(fit, Metric.SYSTEM_GAIN).value()).isCloseTo(GAIN, withinPercentage(1));
        assertThat(fit.sensor().readout().voltsPerElectron()).isCloseTo(57e-6, withinPercentage(1));
        assertThat(fit.sensor().readout().nonlinearity()).isCloseTo(0.02, withinPercentage(5));
    }

    @ParameterizedTest
    @CsvSource({"mono, 3", "RGGB, 1"})
    void parametersLieWithinTheirUncertaintiesAsOftenAsPromised(String color, int seeds) {
        SensorSpec nominal = sensor(color);
        String[] deviations = {
            "full_well=24000",
            "qe_scale=0.9",
            "read_noise=28",
            "dark_current=400",
            "lag=0.8",
            "shutter_efficiency=99.2",
            "prnu=1",
            "dsnu=26",
            "nonlinearity=1.5"
        };
        SensorSpec part = nominal;
        for (String deviation : deviations) {
            part = Deviation.apply(part, deviation, Place.of("test"));
        }
        var misses = new HashMap<Metric, List<Double>>();

        for (long seed = 1; seed <= seeds; seed++) {
            for (Figure figure :
                    fit(run(WHOLE, nominal, seed, deviations)).findings().figures()) {
                double truth = truth(part, figure);
                if (figure.estimate().isMeasured() && !Double.isNaN(truth)) {
                    double miss = (figure.estimate().value() - truth)
                            / figure.estimate().uncertainty();
                    assertThat(Math.abs(miss))
                            .as("%s against %s, seed %d", figure, truth, seed)
                            .isLessThan(2);
                    misses.computeIfAbsent(figure.metric(), metric -> new ArrayList<>())
                            .add(miss);
                }
            }
        }

        // Of 18, since so few rows may only bound their patterns.
        assertThat(misses).hasSizeGreaterThanOrEqualTo(16);
        // A run's wavelengths share one error, and would outvote the rest.
        assertThat(misses.remove(Metric.QUANTUM_EFFICIENCY))
                .hasSize(4 * seeds * nominal.array().color().channels().size());
        List<Double> all = misses.values().stream().flatMap(List::stream).toList();
        // Where 95 % are promised, 85 % of some fifty are missed by chance once in 500 times.
        assertThat(all.stream().filter(miss -> Math.abs(miss) <= 1).count()).isGreaterThan((long) (0.85 * all.size()));
        // Intervals that are far too wide would hold the truth too.
        assertThat(all.stream().filter(miss -> Math.abs(miss) > 0.25).count()).isGreaterThan(all.size() / 3);
    }

    @Test
    void aWellBeyondTheAdcIsOnlyABoundAndIsAssumedInTheFile() {
        SensorFit fit = fit(run(TRANSFER, smallSensor(128, 96), 1, "full_well=60000", "nonlinearity=0"));

        assertThat(estimate(fit, Metric.FULL_WELL).bound()).isEqualTo(Bound.LOWER);
        Estimate limit = estimate(fit, Metric.ADC_LIMIT);
        assertThat(limit.value()).isCloseTo((1023 - 24) / GAIN, within(1.5 * limit.uncertainty()));
        assertThat(fit.sensor().photodiode().fullWell()).isGreaterThan(limit.value());
        assertThat(fit.sensor().source().text()).containsPattern("full_well: .*# assumed");
    }

    @Test
    void defectsRipplesAndSoftSaturationThatTheSensorFileLacksAreFound() {
        SensorSpec part = smallSensor(
                160,
                120,
                "{kind: hot, share: 20 ppm, factor: 20}",
                "{kind: dead, share: 0.2 %}",
                "full_well_spread: 0.5 %",
                "full_well_spread: 6 %",
                "column: 5 e-",
                "column: 5 e-, ripples: [{direction: horizontal, period: 8, amplitude: 20 e-}]");
        Plan plan = VirtualRuns.plan(
                "steps: [{measure: photon_transfer, steps: 30}, {measure: nonuniformity, frames: 16}]",
                smallSensor(160, 120));

        SensorSpec fitted = fit(VirtualRuns.run(
                        new Job(plan, BenchFile.virtual(), new VirtualBench(part, 1), 1L, List.of(), null, "test")))
                .sensor();

        assertThat(fitted.defects())
                .filteredOn(defect -> defect.kind() == Defect.Kind.DEAD)
                .singleElement()
                .satisfies(dead -> assertThat(dead.share()).isCloseTo(0.002, withinPercentage(40)));
        assertThat(fitted.nonuniformity().offset().ripples()).singleElement().satisfies(ripple -> {
            assertThat(ripple.periodPixels()).isCloseTo(8, withinPercentage(2));
            assertThat(ripple.amplitude()).isCloseTo(20, withinPercentage(10));
        });
        assertThat(fitted.photodiode().fullWellSpread()).isBetween(0.03, 0.09);
    }

    @Test
    void analogGainIsTakenOutAndStepsAtAnotherGainAreLeftOut() {
        SensorFit fit = fit(run("""
                steps:
                  - registers: {analog_gain: 32}
                  - {measure: photon_transfer, steps: 30}
                  - registers: {analog_gain: 16}
                  - measure: lag
                """, smallSensor(128, 96), 1));

        assertThat(estimate(fit, Metric.SYSTEM_GAIN).value()).isCloseTo(2 * GAIN, withinPercentage(2));
        assertThat(fit.sensor().readout().voltsPerElectron()).isCloseTo(57e-6, withinPercentage(2));
        assertThat(fit.findings().warnings()).anyMatch(warning -> warning.endsWith("left out: step 4."));
    }

    @Test
    void aRunWithoutPhotonTransferIsRefused() {
        RunRecord run = run("steps: [{measure: lag}]", smallSensor(64, 48), 1);

        assertThatThrownBy(() -> fit(run))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("has no photon transfer");
    }

    /** Without a gate current, so that each fitted source has one true energy. */
    private static SensorSpec sensor(String color) {
        String text = VirtualRuns.smallSensorText(
                144, 192, "color: mono", "color: " + color, "gate: {rate: 30 e-/s", "gate: {rate: 0 e-/s");
        return SensorSpec.read(
                TextFile.of(
                        "small.yaml",
                        color.equals("mono")
                                ? text
                                : text.replaceFirst(
                                        "(?s)quantum_efficiency:.*?full_well:",
                                        "quantum_efficiency: {R: {400 nm: 10 %, 900 nm: 60 %}, G: {400 nm: 50 %, 900 nm: 40 %}, B: {400 nm: 45 %, 900 nm: 10 %}}\n  full_well:")));
    }

    private static double truth(SensorSpec part, Figure figure) {
        Readout readout = part.readout();
        DarkCurrent dark = part.darkCurrent();
        double celsius = figure.conditions().get(Conditions.TEMPERATURE).orElse(25);
        return switch (figure.metric()) {
            case SYSTEM_GAIN -> GAIN;
            case QUANTUM_EFFICIENCY ->
                100
                        * part.photodiode()
                                .efficiency(figure.channel())
                                .at(figure.conditions()
                                        .get(Conditions.WAVELENGTH)
                                        .orElseThrow());
            case DARK_NOISE -> 28;
            case ROW_NOISE -> readout.rowNoise();
            case FULL_WELL -> part.photodiode().fullWell();
            case NONLINEARITY -> 100 * readout.nonlinearity();
            case DSNU_PIXEL -> part.nonuniformity().offset().pixel();
            case DSNU_ROW -> part.nonuniformity().offset().row();
            case DSNU_COLUMN -> part.nonuniformity().offset().column();
            case PRNU_PIXEL -> 100 * part.nonuniformity().response().pixel();
            case PRNU_ROW -> 100 * part.nonuniformity().response().row();
            case PRNU_COLUMN -> 100 * part.nonuniformity().response().column();
            case DARK_CURRENT_MEMORY -> dark.rate(dark.memory(), celsius);
            case DARK_CURRENT_PHOTODIODE -> dark.rate(dark.photodiode(), celsius);
            case ACTIVATION_ENERGY_MEMORY -> dark.memory().activationEv();
            case ACTIVATION_ENERGY_PHOTODIODE -> dark.photodiode().activationEv();
            case LAG -> 100 * part.photodiode().lag();
            case SHUTTER_EFFICIENCY -> 100 * part.shutter().efficiency();
            default -> Double.NaN;
        };
    }

    private static RunRecord run(String plan, SensorSpec sensor, long seed, String... deviations) {
        return VirtualRuns.run(VirtualRuns.plan(plan, sensor), seed, deviations);
    }

    private static SensorFit fit(RunRecord run) {
        return SensorFit.of(run, Hints.NONE, Place.of("the run"));
    }

    private static Estimate estimate(SensorFit fit, Metric metric) {
        return fit.findings().estimate(metric, Channel.MONO).orElseThrow();
    }
}
