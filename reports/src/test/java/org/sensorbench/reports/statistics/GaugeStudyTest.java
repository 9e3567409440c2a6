package org.sensorbench.reports.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.sensorbench.reports.SampleLot.GOOD;
import static org.sensorbench.reports.SampleLot.result;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.reports.SampleLot;

/** The variances were worked out by comparing least-squares fits in NumPy, with SciPy's F distribution. */
class GaugeStudyTest {
    /** Six parts, three times on each of three stations. */
    private static SampleLot study(double interaction, IntPredicate made, IntPredicate bound) {
        var lot = new SampleLot();
        IntStream.range(0, 54).filter(made).forEach(n -> {
            int part = n / 9;
            int station = n / 3 % 3;
            double value = 100
                    + 7 * part
                    + 0.8 * station
                    + interaction * (part * station % 3)
                    + (n * n * 37 + n * 11) % 101 / 50.0;
            Estimate estimate = bound.test(n) ? Estimate.atMost(value, "noise") : Estimate.of(value, 1);
            lot.at("ST" + station, 1).add("P" + part, GOOD, result(Metric.POWER, estimate, 50.0, 150.0, Verdict.PASS));
        });
        return lot;
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0.289831884058, 0.687562426194, 0, 169.816610284487, 7.564819891557, 5.931795273699, 18, acceptable",
        "1.5, 0.287481481481, 2.624425679012, 0.639603950617, 178.599670123457, 13.963381151026, 11.307271996375, 9, conditional"
    })
    void theVariancesAgreeWithNumPyWhetherOrNotTheInteractionIsPooled(
            double planted,
            double repeatability,
            double station,
            double interaction,
            double part,
            double ofStudy,
            double ofTolerance,
            double categories,
            String rating) {
        GaugeStudy study = study(planted, n -> true, n -> false).summary().gauge();
        Gauge gauge = study.gauges().get(0);

        assertThat(new double[] {gauge.repeatability(), gauge.station(), gauge.interaction(), gauge.part()})
                .containsExactly(new double[] {repeatability, station, interaction, part}, within(1e-9));
        assertThat(new double[] {gauge.percentOfStudy(), gauge.percentOfTolerance(), gauge.categories()})
                .containsExactly(new double[] {ofStudy, ofTolerance, categories}, within(1e-9));
        assertThat(gauge.rating()).isEqualTo(rating);
        assertThat(study.intended()).isTrue();
        assertThat(study.missing()).isEmpty();
    }

    @Test
    void anUnbalancedStudyNamesWhatIsMissingAndUsesWhatIsBalanced() {
        GaugeStudy study = study(0, n -> n != 5 && n < 51, n -> n == 9 || n == 10)
                .summary()
                .gauge();

        assertThat(study.missing())
                .satisfiesExactly(
                        text -> assertThat(text).isEqualTo("P0 has 2 of 3 tests on ST1."),
                        text -> assertThat(text).isEqualTo("P5 has 0 of 3 tests on ST2."),
                        text -> assertThat(text).startsWith("power: 1 of 5 serials lack two numbers"));
        assertThat(study.gauges()).extracting(Gauge::parts, Gauge::repeats).containsExactly(tuple(4, 2));
    }

    @Test
    void withdrawnTestsAreNoRepeats() {
        assertThat(study(0, n -> true, n -> false)
                        .withdraw("P3")
                        .summary()
                        .gauge()
                        .missing())
                .containsExactly("P3 has 0 of 3 tests on ST2.");
    }

    @Test
    void withoutRepeatsOrASecondStationThereIsNoStudy() {
        GaugeStudy once = study(0, n -> n % 3 == 0, n -> false).summary().gauge();

        assertThat(once.gauges()).isEmpty();
        assertThat(once.missing().get(0)).contains("tested twice on each station");
        assertThat(study(0, n -> n % 9 < 3, n -> false).summary().gauge().missing())
                .singleElement()
                .asString()
                .contains("at least 2 stations");
    }

    @Test
    void retestsOnAnotherStationDoNotMakeAProductionLotAStudy() {
        assertThat(SampleLot.busy("L", 100).summary().gauge().intended()).isFalse();
    }
}
