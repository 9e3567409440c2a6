package org.sensorbench.controller.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sensorbench.controller.VirtualRuns;
import org.sensorbench.controller.procedure.Export;
import org.sensorbench.controller.sequencer.Job;
import org.sensorbench.controller.sequencer.Needs;
import org.sensorbench.controller.sequencer.Schedule;
import org.sensorbench.controller.sequencer.Sequencer;
import org.sensorbench.controller.sequencer.Sockets;
import org.sensorbench.controller.sequencer.Stop;
import org.sensorbench.controller.sequencer.Touchdown;
import org.sensorbench.drivers.bench.BenchFile;
import org.sensorbench.drivers.role.Aborted;
import org.sensorbench.drivers.role.Bench;
import org.sensorbench.drivers.role.Role;
import org.sensorbench.drivers.virtual.SensorSurroundings;
import org.sensorbench.drivers.virtual.VirtualBench;
import org.sensorbench.drivers.virtual.board.BoardFault;
import org.sensorbench.drivers.virtual.board.VirtualBoard;
import org.sensorbench.model.input.InputException;
import org.sensorbench.model.input.TextFile;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.run.RunHeader;
import org.sensorbench.model.run.RunListener;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.model.spec.SensorSpec;

/** Ramps, watches, the door and retries, on the virtual bench and against its truth. */
class GuardedRunsTest {
    private static final SensorSpec SMALL = VirtualRuns.smallSensor(64, 48);

    private final List<String> said = new ArrayList<>();
    private final Stop stop = new Stop();

    @Test
    void aRampRateHoldsOnTheWayOutAndBackAndTheDoorOpensOnlyOnceThePartIsWarm() {
        Job job = job("steps: [{chamber: -20 C}]", SMALL, "ramp: 1 K/min");
        var truth = new TreeMap<Double, Double>();
        Runnable note = () -> truth.put(scene(job).clock().seconds(), scene(job).sensorCelsius());
        var atTheDoor = new ArrayList<Double>();

        RunRecord run = run(job, note, message -> {
            note.run();
            atTheDoor.add(scene(job).sensorCelsius());
        });

        assertThat(run.steps().get(0).seconds()).isBetween(43 * 60.0, 50 * 60.0);
        assertThat(Schedule.of(job.plan(), job.bench()).seconds())
                .isCloseTo(run.steps().get(0).seconds(), withinPercentage(10));
        // Left to itself the chamber makes 5 K/min.
        truth.forEach((seconds, celsius) -> Optional.ofNullable(truth.ceilingEntry(seconds + 300))
                .ifPresent(later -> assertThat(Math.abs(later.getValue() - celsius) / (later.getKey() - seconds) * 60)
                        .isLessThan(1.1)));
        assertThat(said.get(said.size() - 1)).contains("may be taken out");
        assertThat(atTheDoor.get(0)).isLessThan(-19);
        assertThat(atTheDoor.get(said.size() - 1)).isBetween(20.0, 30.0);
    }

    @Test
    void aRequestDuringTheRampBackSendsTheSafeSetpointAtOnceAndKeepsTheVerdict() {
        Job job = job("steps: [{chamber: 60 C}]", SMALL, "ramp: 1 K/min");

        RunRecord run = run(job, () -> {}, message -> stop.request());

        assertThat(run.verdict()).isEqualTo(Verdict.PASS);
        assertThat(scene(job).sensorCelsius()).isGreaterThan(59);
        assertThat(said)
                .noneMatch(message -> message.contains("may be taken out"))
                .anyMatch(message -> message.startsWith("Do not open"));
        scene(job).clock().sleep(1200);
        assertThat(scene(job).sensorCelsius()).isCloseTo(25, within(0.5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{wait: 2 h} | -60 | outside its limits of -40 C to 125 C",
                "{chamber: {temperature: 30 C, soak: 2 h}} | 110 | above the max_temperature",
                "{measure: nonuniformity, frames: 400} | 110 | above the max_temperature"
            })
    void aChamberThatRunsAwayStopsTheRunWithoutARetry(String step, double celsius, String cause) {
        Job job = job("retries: 3\nsteps: [{chamber: 30 C}, " + step + "]", SMALL, "safe: 25 C");
        var pulses = new int[1];

        RunRecord run = VirtualRuns.run(job, new RunListener() {
            @Override
            public void stepFinished(RunHeader header, StepRecord finished) {
                pulses[0] = 1;
            }

            @Override
            public void progressed(String activity, double shareDone, double secondsLeft) {
                if (pulses[0] > 0 && ++pulses[0] > 5) {
                    turnKnob(job, celsius);
                    scene(job).clock().sleep(10);
                }
            }
        });

        assertThat(run.verdict()).isEqualTo(Verdict.FAULT);
        assertThat(run.ending().reason())
                .startsWith("Safety stop at step 2")
                .contains(cause)
                .doesNotContain("retry");
        assertThat(scene(job).sensorCelsius()).isBetween(20.0, 30.0);
    }

    @Test
    void theSensorsOwnThermometerStopsARunThatHasNoChamberToAsk() {
        Job job = job(
                "steps: [{measure: photon_transfer, steps: 9}]",
                VirtualRuns.smallSensor(64, 48, "max_temperature: 85 C", "max_temperature: 50 C"),
                "safe: 25 C");
        turnKnob(job, 60);
        scene(job).clock().sleep(3600);

        BenchFile chamberless = BenchFile.read(
                TextFile.of("lab.yaml", job.bench().source().text().replaceFirst("(?m)^chamber:.*", "")));

        RunRecord run = VirtualRuns.run(
                new Job(job.plan(), chamberless, job.connections(), job.seed(), List.of(), null, "test"));

        assertThat(run.ending().reason()).contains("Safety stop", "thermometer reads", "50 C");
    }

    @Test
    void aPlanMayGoToTheSensorsMaxTemperatureButNotBeyond() {
        assertThat(VirtualRuns.run(VirtualRuns.plan("steps: [{chamber: 85 C}, {measure: dark_current}]", SMALL), 1)
                        .verdict())
                .isEqualTo(Verdict.PASS);
        assertThatThrownBy(() -> Needs.of(VirtualRuns.plan("steps:\n  - chamber: 86 C", SMALL), BenchFile.virtual()))
                .hasMessageContaining("plan.yaml:2: 86 C is above the max_temperature");
    }

    @Test
    void aRepluggedBoardGetsItsRegistersBackAndTheRetryStaysInTheRecord() {
        Job job = job(
                "steps: [{registers: {analog_gain: 32}}, {measure: photon_transfer, steps: 12}]\nlimits: {system_gain: {model: 10 %}}",
                SMALL, "safe: 25 C");
        VirtualBoard board = ((VirtualBench) job.connections()).board();
        board.inject(BoardFault.UNPLUG, 30);

        RunRecord run = run(job, () -> {}, message -> board.replug());

        VirtualRuns.assertPasses(run);
        assertThat(run.steps().get(1).registers()).containsEntry("analog_gain", 32);
        assertThat(run.steps().get(1).warnings().get(0)).contains("Step 2", "retry 1 of 1", "unplugged");
    }

    @Test
    void aStepThatOverrunsItsOwnTimeoutIsTriedAsOftenAsItSaysAndAFailingPartOnlyOnce() {
        RunRecord run = VirtualRuns.run(VirtualRuns.plan("""
                timeout: 1 h
                retries: 5
                steps:
                  - wait: 2 h
                  - {measure: photon_transfer, steps: 9}
                  - {measure: nonuniformity, frames: 400, timeout: 2 s, retries: 2}
                limits: {full_well: {min: 50000 e-}}
                """, SMALL), 1);

        assertThat(run.steps())
                .hasSize(2)
                .allMatch(step -> step.warnings().stream().noneMatch(line -> line.contains("retry")));
        assertThat(VirtualRuns.result(run, Metric.FULL_WELL).verdict()).isEqualTo(Verdict.FAIL);
        assertThat(run.verdict()).isEqualTo(Verdict.FAULT);
        assertThat(run.ending().reason().lines()).hasSize(3).allMatch(line -> line.contains("timeout of 2 s"));
    }

    @Test
    void abortsAndSigtermDoNotCutTheRampBackShort() {
        Job job = job("steps: [{chamber: 60 C}]", SMALL, "ramp: 1 K/min");

        run(job, () -> {}, message -> {
            stop.abort();
            stop.abort();
            stop.requestUnattended();
        });

        assertThat(scene(job).sensorCelsius()).isLessThan(32);
    }

    @Test
    void anAbortBetweenTwoPartsDoesNotCutTheRampBackShort() {
        Job job = job("steps: [{chamber: 60 C}]", SMALL, "ramp: 1 K/min");
        var shut = new ArrayList<Boolean>();
        var sockets = new Sockets(job.plan(), job.bench(), job.connections(), stop, message -> stop.abort(), shut::add);
        Job part = new Job(job.plan(), job.bench(), job.connections(), job.seed(), List.of(), "A", "test");
        sockets.test(Map.of(1, part), new Touchdown.Terms("L", false, (serial, activity, share) -> {}));

        assertThatThrownBy(sockets::admitHands).isInstanceOf(Aborted.class);

        assertThat(scene(job).sensorCelsius()).isLessThan(32);
        assertThat(shut).containsExactly(true);
        assertThat(sockets.makeSafe()).isEmpty();
        assertThat(shut).containsExactly(true, false);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ramp: 3 | {wait: 1 s} | needs a unit",
                "ramp: 0 K/min | {wait: 1 s} | is outside",
                "door: {soak: 2 h, timeout: 1 h} | {wait: 1 s} | is outside",
                "safe: 25 C | {wait: 1 s, retries: -1} | is outside 0 to 100",
                "safe: 25 C | {chamber: 30 C, timeout: 1 h} | belongs inside 'chamber'",
                "safe: 25 C | {retries: 1} | expected a step"
            })
    void mistakesInTheseKeysAreNamed(String chamberKeys, String step, String cause) {
        assertThatThrownBy(() -> job("steps: [" + step + "]", SMALL, chamberKeys))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    private RunRecord run(Job job, Runnable pulse, Consumer<String> hear) {
        var listener = new RunListener() {
            @Override
            public void progressed(String activity, double shareDone, double secondsLeft) {
                pulse.run();
            }

            @Override
            public void announced(String message) {
                said.add(message);
                hear.accept(message);
            }
        };
        return new Sequencer(job, List.of(listener), stop).run(Export.NOWHERE);
    }

    /** As someone at the chamber's panel would. */
    private static void turnKnob(Job job, double celsius) {
        String panel =
                "simulated: true\nchamber: {driver: watlow-f4, port: 'virtual:watlow-f4', min: -70 C, max: 180 C}";
        try (Bench bench =
                BenchFile.read(TextFile.of("panel.yaml", panel)).open(Set.of(Role.CHAMBER), job.connections())) {
            bench.chamber().set(celsius);
        }
    }

    private static Job job(String plan, SensorSpec sensor, String chamberKeys) {
        String bench = BenchFile.virtual().source().text().replace("watlow-f4, ", "watlow-f4, " + chamberKeys + ", ");
        return Job.simulated(
                VirtualRuns.plan(plan, sensor),
                BenchFile.read(TextFile.of("bench.yaml", bench)),
                1,
                List.of(),
                null,
                "test");
    }

    private static SensorSurroundings scene(Job job) {
        return ((VirtualBench) job.connections()).surroundings();
    }
}
