package org.sensorbench.reports.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.sensorbench.reports.SampleLot.GOOD;
import static org.sensorbench.reports.SampleLot.bad;
import static org.sensorbench.reports.SampleLot.power;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sensorbench.model.lot.Sorting;
import org.sensorbench.reports.SampleLot;

class YieldTest {
    private final SampleLot lot = new SampleLot()
            .add("good", GOOD, power(100))
            .add("recovered", bad(60, "power"), power(140))
            .add("bad", bad(75, "lag"), power(102))
            .add("late", Sorting.hold("no contact"), power(1))
            .add("doubted", bad(60, "power"), power(150))
            .add("withdrawn", GOOD, power(120))
            .golden("golden", GOOD, power(129))
            .withdraw("doubted")
            .withdraw("withdrawn")
            .at("B", 2)
            .add("recovered", GOOD, power(104))
            .add("late", GOOD, power(106))
            .add("doubted", GOOD, power(108))
            .add("worse", bad(60, "power"), power(134))
            .add("worst", bad(60, "power"), power(136))
            .add("held", Sorting.hold("no light"), power(2));

    @Test
    void eachSerialCountsOnceByItsNewestRecordAndAHoldIsNeitherGoodNorBad() {
        Yield total = lot.summary().total();

        assertThat(List.of(total.parts(), total.good(), total.bad(), total.held(), total.retested()))
                .containsExactly(9, 4, 3, 2, 3);
        assertThat(total.finalPercent()).isEqualTo(100.0 * 4 / 7);
        assertThat(lot.summary().held()).extracting(LotSummary.Held::serial).containsExactly("withdrawn", "held");
    }

    @Test
    void theFirstPassIsTheFirstVerdictThatWasNotWithdrawn() {
        assertThat(lot.summary().total().firstPassPercent()).isEqualTo(100.0 * 3 / 7);
    }

    @Test
    void aWithdrawalVoidsEveryTrySinceTheLastGoldenCheckAndABenchFaultVoidsNone() {
        Yield total = new SampleLot()
                .add("vouched", bad(60, "power"), power(140))
                .add("faulted", bad(60, "power"), power(140))
                .golden("golden", GOOD, power(100))
                .add("faulted", Sorting.hold("no light"), false, List.of())
                .add("vouched", GOOD, power(100))
                .add("doubted", bad(60, "power"), power(140))
                .add("doubted", bad(60, "power"), power(140))
                .withdraw("vouched")
                .withdraw("doubted")
                .add("doubted", GOOD, power(100))
                .summary()
                .total();

        assertThat(List.of(total.firstGood(), total.firstBad())).containsExactly(1, 2);
    }

    @Test
    void aRetestElsewhereLeavesTheFirstFailureWithItsOwnStation() {
        LotSummary summary = lot.summary();

        assertThat(summary.stations().get("A").firstPassPercent()).isEqualTo(100.0 / 3);
        assertThat(summary.stations().get("A").finalPercent()).isEqualTo(50);
        assertThat(summary.sites().get(new Site("B", 2)).firstPassPercent()).isEqualTo(50);
        assertThat(summary.sites().get(new Site("B", 2)).finalPercent()).isEqualTo(60);
    }

    @Test
    void theParetoHasTheFinalFailuresWithTheCommonestFirst() {
        assertThat(lot.summary().total().pareto())
                .extracting(binned -> binned.bin().name(), Yield.Binned::parts)
                .containsExactly(tuple("power", 2), tuple("lag", 1));
    }

    @Test
    void goldenHeldAndReplacedRecordsEnterNoMean() {
        assertThat(lot.summary().tests().get(0).capability().mean())
                .isCloseTo((100 + 102 + 104 + 106 + 108 + 134 + 136) / 7.0, within(1e-9));
    }

    @Test
    void aLotWithoutVerdictsHasNoYield() {
        assertThat(new SampleLot().summary().total().finalPercent()).isNull();
        assertThat(new SampleLot()
                        .add("a", Sorting.hold("dark"), power(1))
                        .summary()
                        .total()
                        .firstPassPercent())
                .isNull();
    }

    @Test
    void oneSimulatedRecordMakesTheLotSimulated() {
        lot.parts()
                .addAll(new SampleLot("L1", true)
                        .add("virtual", GOOD, power(100))
                        .parts());

        assertThat(lot.summary().facts().simulated()).isTrue();
        assertThat(lot.summary().warnings()).first().asString().contains("1 simulated and 15 measured");
    }
}
