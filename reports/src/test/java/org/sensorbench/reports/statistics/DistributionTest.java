package org.sensorbench.reports.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.sensorbench.reports.SampleLot.GOOD;
import static org.sensorbench.reports.SampleLot.bad;
import static org.sensorbench.reports.SampleLot.lag;
import static org.sensorbench.reports.SampleLot.power;
import static org.sensorbench.reports.SampleLot.result;
import static org.sensorbench.reports.SampleLot.step;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.lot.Sorting;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.reports.SampleLot;

/** Long figures were worked out with NumPy and SciPy from the formula of {@link SampleLot#scatter}. */
class DistributionTest {
    private static final Offset<Double> CLOSE = within(1e-9);
    private static final Distribution THOUSAND =
            only(new SampleLot().powers(IntStream.range(0, 1000).mapToDouble(SampleLot::scatter)));

    private static Distribution only(SampleLot lot) {
        assertThat(lot.summary().tests()).hasSize(1);
        return lot.summary().tests().get(0);
    }

    @Test
    void capabilityAgreesWithNumPy() {
        Capability found = THOUSAND.capability();

        assertThat(new double[] {found.mean(), found.median(), found.sigma(), found.withinSigma()})
                .containsExactly(new double[] {107.89325, 107.914, 3.033577711421158, 2.9581851354901}, CLOSE);
        assertThat(new double[] {found.cp(), found.cpk(), found.pp(), found.ppk()})
                .containsExactly(new double[] {2.25363402266, 2.01624184880, 2.19762514788, 1.96613280886}, CLOSE);
        assertThat(THOUSAND.cautions()).isEmpty();
    }

    @Test
    void oneLimitGivesCpkButNoCp() {
        Capability found = Capability.of(
                IntStream.range(0, 1000).mapToDouble(SampleLot::scatter).toArray(), null, 130.0);

        assertThat(found.cpk()).isCloseTo(2.4910261965216103, CLOSE);
        assertThat(found.cp()).isNull();
    }

    @Test
    void equalValuesGiveNoIndexRatherThanAHugeOne() {
        Distribution found =
                only(new SampleLot().powers(DoubleStream.generate(() -> 100.1).limit(70)));

        assertThat(found.capability().sigma()).isZero();
        assertThat(found.capability().ppk()).isNull();
        assertThat(found.level()).isNull();
        assertThat(found.histogram().counts()).containsExactly(70);
    }

    @Test
    void rareDefectsGetNoIndexAndNoChartThatWouldTakeThemForNormal() {
        var lot = new SampleLot();
        IntStream.range(0, 300)
                .forEach(i -> lot.add(
                        "S" + i, GOOD, result(Metric.DEAD_PIXELS, Estimate.count(i / 297), null, 4.0, Verdict.PASS)));

        assertThat(only(lot).capability().mean()).isCloseTo(0.01, CLOSE);
        assertThat(Arrays.asList(
                        only(lot).capability().cpk(),
                        only(lot).level(),
                        only(lot).spread()))
                .containsOnlyNulls();
        assertThat(only(lot).cautions()).singleElement().asString().contains("the same value");
    }

    @Test
    void theHistogramAgreesWithNumPy() {
        assertThat(THOUSAND.histogram().counts())
                .containsExactly(
                        1, 5, 1, 3, 11, 24, 22, 30, 39, 35, 34, 45, 65, 53, 45, 48, 48, 55, 54, 52, 55, 52, 48, 43, 37,
                        22, 19, 12, 18, 10, 8, 6);
    }

    @Test
    void aGrossFailureIsCountedBesideTheHistogramAndCountsGetAClassEach() {
        assertThat(Histogram.of(new double[] {0, 1, 1, 2, 2, 2, 3, 4, 9000}))
                .isEqualTo(new Histogram(-0.5, 1, List.of(1, 2, 3, 1, 1), 0, 1));
    }

    /** The flow rates of the NIST/SEMATECH e-Handbook of Statistical Methods, 6.3.2.2. */
    @Test
    void theChartOfIndividualsHasThePublishedLimits() {
        Distribution found = only(
                new SampleLot().powers(DoubleStream.of(49.6, 47.6, 49.9, 51.3, 47.8, 51.2, 52.6, 52.4, 53.6, 52.1)));
        ControlChart.Point point = found.level().points().get(0);

        assertThat(new double[] {
                    point.lower(),
                    point.centre(),
                    point.upper(),
                    found.spread().points().get(0).centre()
                })
                .containsExactly(new double[] {45.8159, 50.81, 55.8041, 1.8778}, within(1e-4));
    }

    /** For subgroups of five, the usual tables give c4 = 0.9400, B5 = 0 and B6 = 1.964. */
    @Test
    void aLongLotIsChartedInSubgroups() {
        ControlChart.Point mean = THOUSAND.level().points().get(199);
        ControlChart.Point spread = THOUSAND.spread().points().get(0);

        assertThat(THOUSAND.level().points()).hasSize(200);
        assertThat(new double[] {mean.place(), mean.value(), mean.upper(), spread.value()})
                .containsExactly(new double[] {1000, 107.564, 111.86207183179117, 3.208973356075119}, CLOSE);
        assertThat(new double[] {spread.lower(), spread.centre() / 2.958185, spread.upper() / 2.958185})
                .containsExactly(new double[] {0, 0.94, 1.964}, within(5e-4));
    }

    @Test
    void noPartIsLeftOutOfTheSubgroups() {
        for (int parts : new int[] {201, 399, 1003}) {
            List<ControlChart.Point> points = only(new SampleLot()
                            .powers(IntStream.range(0, parts).mapToDouble(SampleLot::scatter)))
                    .spread()
                    .points();

            assertThat(points).hasSizeBetween(100, 200).allMatch(point -> point.value() > 0);
            assertThat(points.get(points.size() - 1).place()).isEqualTo(parts);
        }
    }

    @Test
    void aBurstOfFailuresLeavesTheBinomialLimits() {
        ControlChart chart = ControlChart.failures(IntStream.range(0, 20_000)
                .mapToDouble(i -> (i < 19_700 ? i % 10 == 0 : i >= 19_970) ? 1 : 0)
                .toArray());

        assertThat(chart.points().get(0)).isEqualTo(new ControlChart.Point(100, 10, 2, 10, 20));
        assertThat(chart.points())
                .filteredOn(ControlChart.Point::beyond)
                .extracting(ControlChart.Point::value)
                .containsExactly(0.0, 0.0, 30.0);
    }

    @Test
    void boundsAndAbsentValuesAreCountedAndEnterNoStatistic() {
        var lot = new SampleLot()
                .add("bound", GOOD, lag(Estimate.atMost(40, "noise")))
                .add("absent", bad(60, "power"), lag(Estimate.absent("clipped")))
                .add("stopped", bad(60, "power"))
                .add("guarded", bad(75, "lag"), result(Metric.LAG, Estimate.of(49, 1), null, 50.0, Verdict.FAIL))
                .add("beyond", bad(75, "lag"), result(Metric.LAG, Estimate.of(51, 1), null, 50.0, Verdict.FAIL));
        IntStream.range(0, 18).forEach(i -> lot.add("S" + i, GOOD, lag(Estimate.of(1.5 + i, 1))));

        assertThat(only(lot).tally()).isEqualTo(new Tally(20, 1, 1, 1, 2, 1));
        assertThat(only(lot).capability().mean()).isCloseTo(14, CLOSE);
        assertThat(only(lot).capability().cpk()).isNotNull();

        lot.add("another", GOOD, lag(Estimate.atMost(1, "noise")));

        assertThat(only(lot).capability().cpk()).isNull();
        assertThat(only(lot).cautions()).singleElement().asString().contains("too many bounds");
    }

    @Test
    void changedLimitsAndHeavyTailsAreOwnedUpTo() {
        SampleLot lot = new SampleLot()
                .powers(IntStream.range(0, 40).mapToDouble(SampleLot::scatter))
                .add("late", bad(60, "power"), result(Metric.POWER, Estimate.of(900, 1), 95.0, 120.0, Verdict.FAIL));

        assertThat(only(lot).test().max()).isEqualTo(120);
        assertThat(only(lot).cautions())
                .hasSize(2)
                .anyMatch(text -> text.contains("limits varied"))
                .anyMatch(text -> text.contains("far from normal"));
    }

    private static Result under(String condition, double setting, double value) {
        return new Result(
                "dark_current",
                "e-/s",
                null,
                Channel.MONO,
                Conditions.NONE.with(condition, setting),
                Estimate.of(value, 1),
                null,
                null,
                null,
                Verdict.INFO);
    }

    @Test
    void aTestIsTheSameWhateverConditionsThePartFoundAndWhereverItsStepCameToStand() {
        var lot = new SampleLot();
        for (int i = 0; i < 3; i++) {
            lot.add(
                    "S" + i,
                    GOOD,
                    false,
                    List.of(
                            step(1, "Dark", under(Conditions.TEMPERATURE, 25 + i / 10.0, 10)),
                            step(2, "Dark", under(Conditions.TEMPERATURE, 60, 200)),
                            step(3, "Ramp", under(Conditions.EXPOSURE, 1 + i, 1), under(Conditions.EXPOSURE, 5 + i, 2)),
                            step(
                                    4,
                                    "Spectrum",
                                    Stream.of(450, 550)
                                            .skip(i / 2)
                                            .map(nm -> under(Conditions.WAVELENGTH, nm, nm))
                                            .toArray(Result[]::new)),
                            step(7 - i, "Comparisons", power(100))));
        }

        assertThat(lot.summary().tests())
                .extracting(
                        each -> each.test().label(),
                        each -> each.tally().numbers(),
                        each -> each.capability().mean())
                .containsExactly(
                        tuple("dark_current, step 1", 3, 10.0),
                        tuple("dark_current, 60 C", 3, 200.0),
                        tuple("dark_current, step 3, test 3001", 3, 1.0),
                        tuple("dark_current, step 3, test 3002", 3, 2.0),
                        tuple("dark_current, 450 nm", 2, 450.0),
                        tuple("dark_current, 550 nm", 3, 550.0),
                        tuple("power", 3, 100.0));
    }

    @Test
    void theGoldenCheckThatStoppedTheLineIsBeyondItsChart() {
        var lot = new SampleLot().add("part", GOOD, power(100));
        IntStream.range(0, 20).forEach(i -> lot.golden("G", GOOD, power(105 + i % 2 / 10.0)));
        lot.golden("G", Sorting.hold("drift"), power(107));

        assertThat(lot.summary().golden().get(0).chart().points())
                .filteredOn(ControlChart.Point::beyond)
                .extracting(ControlChart.Point::place)
                .containsExactly(21);
    }
}
