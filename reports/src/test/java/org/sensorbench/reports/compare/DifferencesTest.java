package org.sensorbench.reports.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.frame.Region;
import org.sensorbench.model.input.InputException;
import org.sensorbench.model.metric.Bound;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.reports.SampleRuns;
import org.sensorbench.reports.plot.Plot;

class DifferencesTest {
    private static Result at(Conditions conditions, Estimate estimate) {
        return new Result("figure", "%", null, Channel.MONO, conditions, estimate, null, null, null, Verdict.INFO);
    }

    private static Result at(double celsius, double value) {
        return at(Conditions.NONE.with(Conditions.TEMPERATURE, celsius), Estimate.of(value, 1));
    }

    private static RunRecord run(String id, Result... results) {
        return SampleRuns.on(
                SampleRuns.run(id, SampleRuns.step(1, "test", List.of(results), List.of())), "Lab", null, "2026");
    }

    private static Difference between(RunRecord one, RunRecord other) {
        return Differences.of(List.of(one, other)).changes().get(0).difference();
    }

    private static Difference between(Estimate one, Estimate other) {
        return between(run("a", at(Conditions.NONE, one)), run("b", at(Conditions.NONE, other)));
    }

    private static Result efficiency(double nanometres, double value) {
        return at(
                Conditions.NONE.with(Conditions.WAVELENGTH, nanometres),
                Estimate.of(value, 0.1).plusRelative("photometer calibration", 0.02));
    }

    @Test
    void independentErrorsAddInQuadrature() {
        Difference difference = between(Estimate.of(100, 3), Estimate.of(111, 4));

        assertThat(difference.estimate().uncertainty()).isEqualTo(10);
        assertThat(difference.relative()).isEqualTo(0.11);
        assertThat(difference.exceeds()).isTrue();
        assertThat(between(Estimate.of(100, 3), Estimate.of(91, 4)).exceeds()).isFalse();
    }

    @Test
    void aCalibrationErrorCancelsOnlyWhereItIsTheSameError() {
        RunRecord reference = run("a", efficiency(550, 50));
        RunRecord better = run("b", efficiency(550, 51));

        assertThat(between(reference, better).estimate().uncertainty()).isCloseTo(0.2857, within(1e-4));
        assertThat(between(reference, better).cancelled()).containsExactly("photometer calibration");
        assertThat(List.of(
                        between(reference, SampleRuns.on(better, "Other lab", null, "2026")),
                        between(reference, SampleRuns.on(better, "Lab", null, "2027")),
                        between(reference, SampleRuns.on(better, "Lab", 1L, "2026")),
                        between(SampleRuns.on(reference, "Lab", 1L, "2026"), SampleRuns.on(better, "Lab", 2L, "2026")),
                        between(reference, run("b", efficiency(850, 51)))))
                .allSatisfy(each -> assertThat(each.estimate().uncertainty()).isCloseTo(2.871, within(1e-3)));
    }

    @Test
    void equalPartsOnOneMiscalibratedBenchDifferOnceInTwenty() {
        var random = new Random(1);
        long flagged = IntStream.range(0, 2000)
                .filter(i -> {
                    double read = 50 * (1 + 0.02 * random.nextGaussian());
                    return between(
                                    run("a", efficiency(550, read + 0.1 * random.nextGaussian())),
                                    run("b", efficiency(550, read + 0.1 * random.nextGaussian())))
                            .exceeds();
                })
                .count();

        assertThat(flagged).isBetween(65L, 120L);
    }

    @Test
    void aFigureWithNothingButACalibrationErrorKeepsIt() {
        Function<Double, Estimate> power = value -> Estimate.of(value, 0).plusRelative("power meter calibration", 0.01);

        assertThat(between(power.apply(800.0), power.apply(800.1)).exceeds()).isFalse();
    }

    @Test
    void aBoundShowsADifferenceOnlyIfTheOtherFigureLiesBeyondIt() {
        Estimate small = Estimate.atMost(1, "noise");

        assertThat(between(small, Estimate.of(5, 0.5)).estimate())
                .extracting(Estimate::value, Estimate::bound)
                .containsExactly(3.0, Bound.LOWER);
        assertThat(between(Estimate.atLeast(4, "clips"), small).estimate())
                .extracting(Estimate::value, Estimate::bound)
                .containsExactly(-3.0, Bound.UPPER);
        assertThat(List.of(
                        between(small, Estimate.of(1.9, 0.5)),
                        between(small, Estimate.of(0.1, 0.001)),
                        between(small, Estimate.atMost(1000, "noise")),
                        between(small, Estimate.absent("clipped"))))
                .allMatch(each -> !each.exceeds() && each.estimate().value() == null);
    }

    @Test
    void countsDifferByAnyChange() {
        assertThat(between(Estimate.count(4), Estimate.count(5)).exceeds()).isTrue();
        assertThat(between(Estimate.count(4), Estimate.count(4)).exceeds()).isFalse();
    }

    @Test
    void sweepsMeetAtEqualConditionsAndCornersAcrossThem() {
        Differences sweeps = Differences.of(List.of(run("a", at(25, 1), at(45, 2)), run("b", at(45, 20), at(85, 80))));
        Differences corners = Differences.of(List.of(run("a", at(25, 1)), run("b", at(85, 80))));

        assertThat(sweeps.changes())
                .extracting(change -> change.difference().estimate().value())
                .containsExactly(18.0);
        assertThat(sweeps.rows())
                .extracting(row -> row.remarks(0, 1))
                .containsExactly("B: not taken", "", "A: not taken");
        assertThat(corners.rows()).extracting(row -> row.remarks(0, 1)).containsExactly("A: at 25 C. B: at 85 C");
    }

    @Test
    void aThirdRunsCornerDoesNotHideWhatTwoRunsShare() {
        Differences compared = Differences.of(List.of(run("a", at(25, 1)), run("b", at(25, 2)), run("c", at(85, 80))));

        assertThat(compared.changes())
                .extracting(change -> change.conditions() + "|" + change.remarks())
                .containsExactly("25 C|", "|A: at 25 C. C: at 85 C");
    }

    @Test
    void aFigureTakenTwiceMeetsItsCounterpartsInOrder() {
        Differences compared =
                Differences.of(List.of(run("a", at(25, 1), at(25, 2)), run("b", at(25, 11), at(25, 22))));

        assertThat(compared.exceeding())
                .extracting(change -> change.difference().estimate().value())
                .containsExactly(20.0, 10.0);
    }

    @Test
    void runsBeyondTheColoursGoOnAnotherChartWithTheReference() {
        List<RunRecord> runs = IntStream.range(0, 8)
                .mapToObj(i -> SampleRuns.run(
                        "r" + i, SampleRuns.step(1, "dark", List.of(), List.of(SampleRuns.line(Channel.MONO, 25, 3)))))
                .toList();

        assertThat(Overlays.of(Differences.of(runs)).get("Dark"))
                .extracting(plot -> plot.lines().stream()
                        .filter(Plot.Line::listed)
                        .map(line -> line.label().substring(0, 1))
                        .collect(Collectors.joining()))
                .containsExactly("ABCDEF", "AGH");
    }

    @Test
    void aSweepMeetsItsCounterpartWhateverExposuresEachFound() {
        BiFunction<Double, Double, Conditions> under =
                (gain, exposure) -> Conditions.NONE.with("analog_gain", gain).with(Conditions.EXPOSURE, exposure);
        Differences compared = Differences.of(List.of(
                run(
                        "a",
                        at(under.apply(16.0, 8.1), Estimate.of(1, 0.01)),
                        at(under.apply(32.0, 4.1), Estimate.of(2, 0.01))),
                run(
                        "b",
                        at(under.apply(32.0, 4.2), Estimate.of(8, 0.01)),
                        at(under.apply(16.0, 8.3), Estimate.of(4, 0.01)))));

        assertThat(compared.exceeding())
                .extracting(change -> change.difference().estimate().value())
                .containsExactly(6.0, 3.0);
    }

    @Test
    void temperaturesThatDriftWithinHalfAKelvinAreTheSame() {
        Differences corners =
                Differences.of(List.of(run("a", at(23.1, 1), at(23.2, 2)), run("b", at(26, 11), at(25.9, 22))));
        Differences sweeps =
                Differences.of(List.of(run("a", at(23.1, 1), at(45, 2)), run("b", at(45.6, 22), at(23.4, 11))));

        assertThat(corners.changes())
                .extracting(change -> change.difference().estimate().value())
                .containsExactly(10.0, 20.0);
        assertThat(sweeps.changes())
                .extracting(change -> change.difference().estimate().value())
                .containsExactly(10.0);
    }

    @Test
    void aRegionMeetsOnlyTheSameRegion() {
        String corner = StepRecord.titled("test", new Region(0, 0, 32, 32));
        BiFunction<String, Double, RunRecord> inCorner = (id, value) -> SampleRuns.run(
                id, new StepRecord(1, corner, "test", 1, Map.of(), List.of(at(25, value)), List.of(), List.of()));

        Differences compared =
                Differences.of(List.of(inCorner.apply("a", 1.0), run("b", at(25, 2)), inCorner.apply("c", 3.0)));

        assertThat(compared.changes())
                .extracting(change -> change.run() + ": " + change.remarks())
                .containsExactly("2: Region 32 x 32 at (0, 0)");
    }

    @Test
    void aRunIsNotComparedWithItself() {
        assertThatThrownBy(() -> Differences.of(List.of(run("a"), run("a"))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("named twice");
    }
}
