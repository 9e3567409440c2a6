package org.sensorbench.reports.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.sensorbench.reports.SampleLot.GOOD;
import static org.sensorbench.reports.SampleLot.bad;
import static org.sensorbench.reports.SampleLot.lag;
import static org.sensorbench.reports.SampleLot.power;
import static org.sensorbench.reports.SampleLot.result;
import static org.sensorbench.reports.SampleLot.step;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sensorbench.model.input.InputException;
import org.sensorbench.model.lot.Lot;
import org.sensorbench.model.metric.Bound;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.reports.SampleLot;

/** Medians and quartiles were worked out with NumPy from the formula of {@link SampleLot#scatter}. */
class PatTest {
    private static SampleLot lot(String name, int from, int to) {
        return new SampleLot(name, false).powers(IntStream.range(from, to).mapToDouble(SampleLot::scatter));
    }

    private static void assertLimits(PatScreen screen, double... expected) {
        PatLimits limits = screen.limits();
        assertThat(new double[] {limits.median(), limits.robustSigma(), limits.min(), limits.max()})
                .containsExactly(expected, within(1e-9));
    }

    @Test
    void aGoodPartSixRobustSigmasOutIsPulledAndTheLimitsStayInsideTheSpecification() {
        DynamicPat pat = lot("L", 0, 50)
                .add("odd", GOOD, power(126))
                .add("bad", bad(60, "power"), power(500))
                .summary()
                .pat();

        assertLimits(pat.screens().get(0), 107.078, 3.032592592592588, 90, 125.27355555555553);
        assertThat(pat.serials()).containsExactly("odd");
    }

    @Test
    void aBoundIsPulledOnlyIfItLiesWhollyOutside() {
        var lot = new SampleLot()
                .add("surely low", GOOD, lag(Estimate.atMost(1, "noise")))
                .add("perhaps high", GOOD, lag(Estimate.atMost(49, "noise")));
        IntStream.range(0, 50).forEach(i -> lot.add("S" + i, GOOD, lag(Estimate.of(SampleLot.scatter(i) / 5, 1))));

        assertThat(lot.summary().pat().outliers())
                .extracting(DynamicPat.Outlier::serial, DynamicPat.Outlier::bound)
                .containsExactly(tuple("surely low", Bound.UPPER));
    }

    @Test
    void equalQuartilesManyBoundsOrFewPartsGiveNoLimitsAndPullNothing() {
        var lot = new SampleLot();
        for (int i = 0; i < 40; i++) {
            Result dead = result(Metric.DEAD_PIXELS, Estimate.count(i / 39), null, 4.0, Verdict.PASS);
            Result lag = lag(i % 4 == 0 ? Estimate.atMost(1, "noise") : Estimate.of(i, 1));
            lot.add("S" + i, GOOD, i < 19 ? new Result[] {dead, lag, power(100 + i)} : new Result[] {dead, lag});
        }

        assertThat(lot.summary().pat().screens())
                .extracting(PatScreen::obstacle)
                .containsExactly(
                        "the quartiles are equal",
                        "10 of 40 good parts have only a bound",
                        "fewer than 20 good parts have a number");
        assertThat(lot.summary().pat().serials()).isEmpty();
    }

    @Test
    void staticLimitsPoolTheGoodPartsOfAllLots() {
        StaticPat pat = StaticPat.of(IntStream.range(0, 6)
                .<Lot>mapToObj(i -> lot("L" + i, 30 * i, 30 * i + 30).add("bad", bad(60, "power"), power(500)))
                .toList());

        assertLimits(pat.screens().get(0), 107.076, 3.569259259259259, 90, 128.49155555555555);
        assertThat(pat.warnings()).isEmpty();
    }

    @Test
    void lessDataThanTheStandardAsksForIsWarnedOf() {
        assertThat(StaticPat.of(List.of(lot("L1", 0, 29), lot("L2", 29, 60))).warnings())
                .satisfiesExactly(
                        lots -> assertThat(lots).contains("at least 6 lots", "from 2"),
                        parts -> assertThat(parts).contains("at least 30", "L1 has 29"));
    }

    @Test
    void aTestThatATableCannotTellFromAnotherGetsNoRow() {
        var lot = new SampleLot();
        IntStream.range(0, 30)
                .forEach(i -> lot.add(
                        "S" + i,
                        GOOD,
                        false,
                        List.of(step(1, "Power", power(95 + i / 30.0)), step(2, "Power", power(120 + i / 30.0)))));

        assertThat(StaticPat.of(List.of(lot)).screens()).hasSize(2).allSatisfy(screen -> {
            assertThat(screen.limits()).isNull();
            assertThat(screen.obstacle()).contains("give its step a name");
        });
    }

    @Test
    void simulatedLotsAreNotPooledWithMeasuredOnes() {
        assertThatThrownBy(() -> StaticPat.of(List.of(lot("real", 0, 30), SampleLot.busy("virtual", 30))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("simulated: 'virtual'");
    }
}
