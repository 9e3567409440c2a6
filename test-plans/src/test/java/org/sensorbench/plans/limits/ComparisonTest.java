package org.sensorbench.plans.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.metric.Bound;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Figure;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.plans.Plans;

class ComparisonTest {
    private static final String BOTH = "{measure: photon_transfer, name: a}, {measure: photon_transfer, name: b}";
    private static final String SWEPT = "{sweep: {temperature: [25 C, 45 C]}, steps: [" + BOTH + "]}";
    private static final String RATIO = "ratio: [a.full_well, b.full_well], min: 2.9";

    private static List<Result> compare(String steps, String comparison, Result... results) {
        return Plans.read("{steps: [" + steps + "], compare: {c: {" + comparison + "}}}")
                .limits()
                .comparisons(List.of(results));
    }

    private static Result result(String name, Metric metric, Estimate estimate, Double expected) {
        return Result.unjudged(new Figure(metric, Channel.MONO, Conditions.NONE, estimate), name, expected);
    }

    private static Result well(String name, Channel channel, double celsius, double value) {
        Conditions conditions =
                Conditions.NONE.with(Conditions.TEMPERATURE, celsius).with(Conditions.EXPOSURE, value);
        return Result.unjudged(new Figure(Metric.FULL_WELL, channel, conditions, Estimate.of(value, 0)), name, null);
    }

    private static Result of(String operation, Estimate a, Estimate b) {
        return compare(
                        BOTH,
                        operation + ": [a.full_well, b.full_well]",
                        result("a", Metric.FULL_WELL, a, null),
                        result("b", Metric.FULL_WELL, b, null))
                .get(0);
    }

    @Test
    void aDifferenceIsJudgedUnderItsOwnKeyBesideTheDifferenceOfThePredictions() {
        Result result = compare(
                        BOTH,
                        "difference: [a.snr_max, b.snr_max], min: 9.2 dB, max: 9.8 dB",
                        result("a", Metric.SNR_MAX, Estimate.of(47.25, 0.03), 47.5),
                        result("b", Metric.SNR_MAX, Estimate.of(37.75, 0.04), 37.75))
                .get(0);

        assertThat(result)
                .extracting(Result::metric, Result::unit, Result::expected, Result::min, Result::max, Result::verdict)
                .containsExactly("c", "dB", 9.75, 9.2, 9.8, Verdict.PASS);
        assertThat(result.estimate().value()).isEqualTo(9.5);
        assertThat(result.estimate().uncertainty()).isCloseTo(0.1, within(1e-12));
    }

    @Test
    void theUncertaintyOfARatioIsTheScatterOfDrawnRatios() {
        var random = new Random(1);
        double variance = DoubleStream.generate(
                        () -> (300 + 3 * random.nextGaussian()) / (100 + 2 * random.nextGaussian()) - 3)
                .limit(50_000)
                .map(error -> error * error)
                .average()
                .orElseThrow();

        Result ratio = of("ratio", Estimate.of(300, 3), Estimate.of(100, 2));

        assertThat(ratio.estimate().standardUncertainty()).isCloseTo(Math.sqrt(variance), withinPercentage(1));
        assertThat(ratio).extracting(Result::unit, Result::verdict).containsExactly("", Verdict.INFO);
    }

    @Test
    void aSharedSourceNeverCancelsAndAddsInFullBetweenDifferentMetrics() {
        Estimate a = Estimate.of(100, 0).plus("calibration", 3);
        Estimate b = Estimate.of(90, 0).plus("calibration", 4);

        Result mixed = compare(
                        BOTH,
                        "difference: [a.full_well, b.dark_noise]",
                        result("a", Metric.FULL_WELL, a, null),
                        result("b", Metric.DARK_NOISE, b, null))
                .get(0);

        assertThat(of("difference", a, b).estimate().standardUncertainty()).isEqualTo(5);
        assertThat(mixed.estimate().standardUncertainty()).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            difference, UPPER, , UPPER, 92
            difference, , UPPER, LOWER, 88
            difference, LOWER, UPPER, LOWER, 90
            difference, UPPER, UPPER, ,
            ratio, UPPER, , UPPER, 12.5
            ratio, , UPPER, LOWER, 9.8
            ratio, , LOWER, UPPER, 10.2
            ratio, LOWER, LOWER, ,
            """)
    void boundsGiveABoundOrNothing(String operation, Bound first, Bound second, Bound bound, Double value) {
        Estimate outcome =
                of(operation, estimate(100, first), estimate(10, second)).estimate();

        assertThat(outcome).extracting(Estimate::bound, Estimate::value).containsExactly(bound, value);
    }

    private static Estimate estimate(double value, Bound bound) {
        return bound == null ? Estimate.of(value, 1) : new Estimate(value, bound, List.of(), "a bound");
    }

    @Test
    void anAbsentSideOrADivisorNearZeroGivesNoNumber() {
        assertThat(of("ratio", Estimate.of(5, 0), Estimate.of(1, 0.6))
                        .estimate()
                        .note())
                .contains("told from zero");
        assertThat(of("ratio", Estimate.absent("no light"), Estimate.of(1, 0))
                        .estimate()
                        .note())
                .isEqualTo("a.full_well is absent: no light");
        assertThat(of("ratio", Estimate.of(1, 0), Estimate.notApplicable("no well"))
                        .estimate()
                        .applies())
                .isFalse();
    }

    @Test
    void resultsPairByChannelAndSweptValueWhateverTheirOrder() {
        assertThat(compare(
                        SWEPT,
                        RATIO,
                        well("a", Channel.R, 25, 30),
                        well("a", Channel.B, 25, 60),
                        well("a", Channel.R, 45, 80),
                        well("b", Channel.R, 45, 40),
                        well("b", Channel.B, 25, 15),
                        well("b", Channel.R, 25, 10)))
                .extracting(
                        result -> result.channel() + " " + result.conditions(),
                        result -> result.estimate().value(),
                        Result::verdict)
                .containsExactly(
                        tuple("R 25 C", 3.0, Verdict.PASS),
                        tuple("B 25 C", 4.0, Verdict.PASS),
                        tuple("R 45 C", 2.0, Verdict.FAIL));
    }

    @Test
    void aNameMeasuredOnceMeetsEveryResultOfTheOther() {
        String steps =
                "{measure: photon_transfer, name: b}, {sweep: {temperature: [45 C, 65 C]}, steps: [{measure: photon_transfer, name: a}]}";

        assertThat(compare(
                        steps,
                        RATIO,
                        well("b", Channel.MONO, 25, 10),
                        well("a", Channel.MONO, 45, 30),
                        well("a", Channel.MONO, 65, 50)))
                .extracting(
                        result -> result.conditions().toString(),
                        result -> result.estimate().value())
                .containsExactly(tuple("45 C", 3.0), tuple("65 C", 5.0));
    }

    @Test
    void aRunCutShortNeverPairsResultsOfDifferentSweptValues() {
        assertThat(compare(
                        SWEPT,
                        RATIO,
                        well("a", Channel.MONO, 25, 30),
                        well("b", Channel.MONO, 25, 10),
                        well("a", Channel.MONO, 45, 30)))
                .extracting(Result::verdict)
                .containsExactly(Verdict.PASS, Verdict.INCONCLUSIVE);
        assertThat(compare(SWEPT, RATIO)).extracting(Result::verdict).containsExactly(Verdict.INCONCLUSIVE);
    }

    @Test
    void theStandardsNumbersAreComparedWithEachOther() {
        Estimate corrected = Estimate.of(9000, 10).withStandardValue(9900);
        Estimate ratio = of("ratio", corrected, Estimate.of(3000, 10)).estimate();

        assertThat(List.of(ratio.value(), ratio.standardValue())).containsExactly(3.0, 3.3);
        assertThat(ratio.note()).contains("uncorrected");
        assertThat(of("ratio", Estimate.of(9000, 10), Estimate.of(3000, 10))
                        .estimate()
                        .differsFromStandard())
                .isFalse();
    }

    @Test
    void aRatioThatIsTooCoarseForItsLimitsIsInconclusive() {
        List<Result> results = compare(
                BOTH,
                RATIO + ", max: 3.1",
                result("a", Metric.FULL_WELL, Estimate.of(3200, 100), null),
                result("b", Metric.FULL_WELL, Estimate.of(1000, 0), null));

        assertThat(results).extracting(Result::verdict).containsExactly(Verdict.INCONCLUSIVE);
    }
}
