package org.sensorbench.controller.screening;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sensorbench.controller.VirtualRuns;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.lot.Outcome;
import org.sensorbench.model.lot.Sorting;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Figure;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunHeader;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.plans.limits.Limits;
import org.sensorbench.plans.plan.Plan;

class SorterTest {
    private static final Plan PLAN = VirtualRuns.plan("""
            steps: [{measure: lag}]
            limits: {lag: {max: 1 %}}
            screening:
              grades:
                - {bin: 1, name: Prime, limits: {lag: {max: 0.3 %}}}
                - {bin: 2, name: Usual}
            """, VirtualRuns.smallSensor(64, 48));

    @ParameterizedTest
    @CsvSource({"0.2, PASS, 1", "0.5, PASS, 2", "1.2, HOLD, 0", "1.7, FAIL, 99"})
    void aFigureTooCoarseForItsLimitHoldsThePartAndOneTooCoarseForAGradeMissesThatGrade(
            double lag, Outcome outcome, int bin) {
        var figure = new Figure(Metric.LAG, Channel.MONO, Conditions.NONE, Estimate.of(lag, 0.3));
        Result result = PLAN.limits().judge(Result.unjudged(figure, null, null));
        var steps = List.of(new StepRecord(1, "Lag", "lag", 1, Map.of(), List.of(result), List.of(), List.of()));
        var header =
                new RunHeader("r", Instant.EPOCH, "p", null, null, true, "A", "op", null, "1", List.of(), Map.of());
        var run = new RunRecord(header, steps, new RunRecord.Ending(RunRecord.verdictOf(steps), Instant.EPOCH, null));

        Sorting sorting = new Sorter(PLAN.screening(), Limits.NONE).sort(1, run);

        assertThat(sorting.outcome()).isEqualTo(outcome);
        assertThat(sorting.hard().number()).isEqualTo(bin);
    }
}
