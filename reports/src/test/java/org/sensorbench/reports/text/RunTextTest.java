package org.sensorbench.reports.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.RunSummary;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.reports.Hostile;
import org.sensorbench.reports.SampleRuns;

class RunTextTest {
    private static List<String> lines(RunRecord run, boolean withBudget) {
        var out = new StringBuilder();
        RunText.print(run, withBudget, out);
        return out.toString()
                .lines()
                .map(line -> line.strip().replaceAll(" +", " "))
                .toList();
    }

    @Test
    void figuresNotesWarningsAndVerdictStandBetweenTwoSimulationBanners() {
        List<String> lines = lines(SampleRuns.mixed("one"), false);

        assertThat(lines)
                .containsSubsequence(
                        "Full well 29940 +/- 210 e- 30000 >= 27000 PASS",
                        "Quantum efficiency 41.23 +/- 0.62 % 50.00 47.5 to 52.5 FAIL",
                        "Temporal dark noise none e- 25.0 [1]",
                        "Discharging lag < 0.0124 % 0.0100 <= 1 PASS [2]",
                        "Shutter efficiency > 99.987 % [2]",
                        "[1] the dark level is clipped",
                        "[2] lost in noise",
                        "- the light flickers",
                        "FAIL: 1 of 3 figures with limits failed");
        assertThat(List.of(lines.get(0), lines.get(lines.size() - 1))).allMatch(line -> line.startsWith("SIMULATED"));
        assertThat(lines).noneMatch(line -> line.contains("mono") || line.contains("photodiode"));
    }

    @Test
    void theBudgetIsExpandedLikeTheUncertainty() {
        assertThat(lines(SampleRuns.mixed("one"), true))
                .containsSequence("statistical +/- 130 e-", "photodiode +/- 170 e-");
    }

    @Test
    void aRunWithoutLimitsIsMeasuredAndNotAPass() {
        assertThat(lines(SampleRuns.run("one"), false)).contains("MEASURED: no limit applied, so nothing was judged");
    }

    @Test
    void aMeasuredColourRunNamesItsChannelsAndBlamesNoPartForABenchFault() {
        assertThat(lines(SampleRuns.saying("one", "x", 7), false))
                .anyMatch(line -> line.contains(" Gb "))
                .anyMatch(line -> line.startsWith("FAULT: the bench failed, not the part"))
                .noneMatch(line -> line.contains("SIMULATED"));
    }

    @Test
    void theListMarksSimulatedRuns() {
        var out = new StringBuilder();
        RunText.print(
                List.of(new RunSummary("one", SampleRuns.START, "Größe 5 µm", null, "A\u001b7", true, Verdict.PASS)),
                out);

        assertThat(out).contains("one  2026-03-04 05:06:07 UTC  Grosse 5 um  A<U+001B>7  PASS     SIMULATED");
    }

    @Property(seed = "1", tries = 40)
    void onlyPrintableAsciiReachesTheTerminal(@ForAll(supplier = Hostile.class) String text, @ForAll double number) {
        assertThat(lines(SampleRuns.saying(text, text, number), true)).allMatch(line -> line.matches("[ -~]*"));
    }

    @Test
    void theStandardsNumberStandsBesideAFigureOnlyWhereItDiffers() {
        assertThat(lines(SampleRuns.corrected("one"), false))
                .containsSubsequence(
                        "Figure Value (k=2) Unit Standard Model Limits Verdict",
                        "System gain 0.2500 +/- 0.0020 DN/e- 0.2000 0.2510 0.24 to 0.26 PASS [1]",
                        "Dark signal nonuniformity < 27.0 e- 6.70 <= 30 PASS [2]",
                        "Temporal dark noise none e- 3.21 [3]",
                        "Photoresponse nonuniformity 1.50 +/- 0.10 %",
                        "[1] pixels are coupled");
        assertThat(lines(SampleRuns.mixed("one"), false)).noneMatch(line -> line.contains("Standard"));
    }

    @Test
    void theListCallsARunWithoutLimitsMeasured() {
        var out = new StringBuilder();
        RunText.print(List.of(new RunSummary("one", SampleRuns.START, "p", null, null, true, Verdict.PASS, true)), out);

        assertThat(out).contains("MEASURED").doesNotContain("PASS");
    }
}
