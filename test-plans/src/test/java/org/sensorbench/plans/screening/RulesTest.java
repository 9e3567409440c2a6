package org.sensorbench.plans.screening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.input.InputException;
import org.sensorbench.model.input.TextFile;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Figure;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.plans.limits.Limits;
import org.sensorbench.plans.plan.Plan;

class RulesTest {
    private static final String STEPS = "sensor: wvga-global-shutter\nsteps: [{measure: lag}]\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        // value, standard uncertainty, verdict within 0.2 to 1 with a guard band of 1.5 U
        "0.5, 0.05, PASS",
        "0.84, 0.05, PASS",
        "0.86, 0.05, FAIL",
        "0.34, 0.05, FAIL",
        "1.01, 0.05, FAIL",
        "1, 0, PASS",
        "0.6, 0.14, INCONCLUSIVE"
    })
    void aGuardBandMovesBothLimitsInwardsByTheFiguresOwnUncertainty(double value, double standard, Verdict verdict) {
        Result judged = plan("guard_band: 1.5\nlimits: {lag: {min: 0.2 %, max: 1 %}}")
                .limits()
                .judge(lag(Estimate.of(value, standard)));

        assertThat(judged.verdict()).isEqualTo(verdict);
        assertThat(List.of(judged.min(), judged.max())).containsExactly(0.2, 1.0);
    }

    @ParameterizedTest
    @CsvSource({"0.3, PASS", "0.9, INCONCLUSIVE", "1.1, INCONCLUSIVE", "1.7, FAIL"})
    void underAGuardBandACoarseFigureInsideItsLimitFaresNoWorseThanOneOutside(double value, Verdict verdict) {
        assertThat(Guarded.LIMITS.judge(lag(Estimate.of(value, 0.3))).verdict()).isEqualTo(verdict);
    }

    @Property(seed = "1", tries = 200)
    void whatPassesAGuardBandLiesInsideWithItsWholeInterval(
            @ForAll @DoubleRange(min = 0, max = 2) double value,
            @ForAll @DoubleRange(min = 0, max = 0.3) double standard) {
        boolean passes = Guarded.LIMITS.judge(lag(Estimate.of(value, standard))).verdict() == Verdict.PASS;

        assertThat(passes).isEqualTo(value <= 1 - 2 * standard);
    }

    private static final class Guarded {
        static final Limits LIMITS =
                plan("guard_band: 1\nlimits: {lag: {max: 1 %}}").limits();
    }

    @Test
    void aTableNamesItsRevisionAndKeepsThePlansGuardBand() throws IOException {
        Plan plan = plan("revision: A\nguard_band: 1\nlimits: {lag: {max: 1 %}}");
        Path table = Files.writeString(
                folder.resolve("limits.csv"), "Metric;Max;Unit;Revision\nlag;0,8;%;1,10\nlag_charging;1;%;\n");

        Limits limits = plan.with(plan.table(table.toString())).limits();

        assertThat(limits.revision()).isEqualTo("1,10");
        assertThat(limits.judge(lag(Estimate.of(0.75, 0.05))).verdict()).isEqualTo(Verdict.FAIL);
        assertThat(limits.canonical()).isNotEqualTo(plan.limits().canonical());
    }

    @Test
    void aTableLeavesTheLimitsOfMetricsThatItDoesNotName() throws IOException {
        Path table = Files.writeString(folder.resolve("limits.csv"), "metric,max,unit\nlag_charging,2,%\n");

        Plan plan = plan("limits: {lag: {max: 1 %}, lag_charging: {max: 1 %}}").overriddenBy(table.toString());

        assertThat(plan.limits().canonical())
                .isEqualTo(plan("limits: {lag_charging: {max: 2 %}, lag: {max: 1 %}}")
                        .limits()
                        .canonical());
    }

    @Test
    void aTableOfTwoRevisionsOrOfAnUnmeasuredFigureIsRefused() throws IOException {
        Path table =
                Files.writeString(folder.resolve("limits.csv"), "metric,max,unit,revision\nlag,1,%,A\nprnu,1,%,B\n");

        assertThatThrownBy(() -> plan("").table(table.toString()))
                .hasMessageContaining("limits.csv:3: revision 'B' is not that of line 2")
                .hasMessageContaining("limits.csv:3: no step of this plan yields prnu");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {bins: [{name: Lag, bin: 1, soft: {lag: 10}}]}                          | bin 1 is 'Good' already
            {bins: [{name: Lag, bin: 0, soft: {lag: 10}}]}                          | bin 0 is 'Hold' already
            {bins: [{name: Lag, bin: 5, soft: {lag: 10, lag_charging: 10}}]}        | bin 10 is 'Discharging lag' already
            {bins: [{name: Lag, bin: 5, soft: {lagg: 10}}]}                         | lagg
            {bins: [{name: Lag, bin: 32768, soft: {lag: 10}}]}                      | outside 0 to 32767
            {grades: [{name: A, bin: 1, limits: {lag: {max: 1 %}}}]}                | every grade has limits but the last
            {grades: [{name: A, bin: 1, limits: {prnu: {max: 1 %}}}, {name: B, bin: 2}]} | no step of this plan yields prnu
            {golden: {evry: 5}}                                                     | evry
            """)
    void aMistakeIsNamedWithItsLine(String section, String cause) {
        assertThatThrownBy(() -> plan("screening: " + section))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("plan.yaml:3: ")
                .hasMessageContaining(cause);
    }

    private static Plan plan(String more) {
        return Plan.read(TextFile.of("plan.yaml", STEPS + more), null);
    }

    private static Result lag(Estimate estimate) {
        return Result.unjudged(new Figure(Metric.LAG, Channel.MONO, Conditions.NONE, estimate), null, null);
    }
}
