package org.sensorbench.reports.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.RunSummary;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.reports.SampleRuns;

/** The store against real processes. Their standard error is read too, so a library that logs fails these tests. */
class SharedStoreTest {
    @TempDir
    Path folder;

    private Process start(String id, int steps, String... wrapper) throws IOException {
        var command = new ArrayList<>(List.of(wrapper));
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                StepWriter.class.getName(),
                folder.toString(),
                id,
                String.valueOf(steps)));
        var builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        builder.environment().put("LC_ALL", "C");
        return builder.start();
    }

    private void assertHolds(String id, int acknowledged) {
        RunRecord run = RunStore.existing(folder).load(id);
        assertThat(run.verdict()).isEqualTo(Verdict.UNFINISHED);
        assertThat(run.steps()).hasSizeGreaterThanOrEqualTo(acknowledged);
        assertThat(run.steps())
                .usingRecursiveComparison()
                .isEqualTo(IntStream.rangeClosed(1, run.steps().size())
                        .mapToObj(StepWriter::step)
                        .toList());
    }

    @Test
    void aProcessSharesTheStoreWhileItRunsAndLosesNoStepWhenKilled() throws Exception {
        Process child = start("killed", 1_000_000);
        try (BufferedReader output = child.inputReader()) {
            assertThat(output.readLine()).isEqualTo("1");
            assertHolds("killed", 1);
            RunStore.open(folder).runFinished(SampleRuns.mixed("beside"));
            assertThat(output.readLine()).isEqualTo("2");
            assertThat(output.readLine()).isEqualTo("3");

            child.toHandle().destroyForcibly();
            child.waitFor();
            assertHolds("killed", 3 + (int) output.lines().count());
        } finally {
            child.destroyForcibly();
        }
        RunStore store = RunStore.open(folder);
        store.runFinished(SampleRuns.mixed("after"));
        assertThat(store.runs(9)).extracting(RunSummary::id).containsExactly("after", "beside", "killed");
        assertThat(store.load("beside")).usingRecursiveComparison().isEqualTo(SampleRuns.mixed("beside"));
    }

    @Test
    void aDiskThatTakesNoMoreIsNamedAndKeepsTheFinishedSteps() throws Exception {
        assumeTrue(File.separatorChar == '/', "needs a POSIX shell to limit the size of files");
        RunStore.open(folder).close();
        Process child = start("full", 100, "sh", "-c", "ulimit -f 600 && exec \"$@\"", "sh");
        List<String> output = child.inputReader().lines().toList();

        assertThat(output)
                .hasSizeGreaterThan(1)
                .last()
                .asString()
                .contains("results.mv.db: cannot be written: File too large", "free space");
        assertHolds("full", output.size() - 1);
    }
}
