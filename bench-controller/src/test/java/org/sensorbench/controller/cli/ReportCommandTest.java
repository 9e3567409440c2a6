package org.sensorbench.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sensorbench.controller.Commands.sensorbench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sensorbench.controller.Commands.Outcome;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Figure;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunHeader;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.reports.store.RunStore;

class ReportCommandTest {
    @TempDir
    Path data;

    private void store(String id, Estimate lag, boolean simulated) {
        var header = new RunHeader(
                id, Instant.EPOCH, "Lag", "wvga", "Lab", simulated, null, "lab", null, "1", List.of(), Map.of());
        var result = Result.unjudged(new Figure(Metric.LAG, Channel.MONO, Conditions.NONE, lag), null, null);
        var step = new StepRecord(1, "Lag", "lag", 1, Map.of(), List.of(result), List.of(), List.of());
        try (RunStore store = RunStore.open(data)) {
            store.runFinished(
                    new RunRecord(header, List.of(step), new RunRecord.Ending(Verdict.PASS, Instant.EPOCH, null)));
        }
    }

    @BeforeEach
    void storeTwoRuns() {
        store("one", Estimate.of(0.5, 0.03), false);
        store("two", Estimate.of(0.75, 0.04), true);
    }

    @Test
    void severalRunsAreComparedOnTheTerminalInJsonAndInAWorkbook() throws IOException {
        Path file = data.resolve("both.xlsx");
        Outcome text = sensorbench("report", "one", "last", "--data", data, "--xlsx", file);
        JsonNode document =
                sensorbench("report", "one", "two", "--data", data, "--json").json();

        assertThat(text.out()).contains("SIMULATED: the figures of B", "+0.25 +/- 0.10", "1 of 1 differences");
        assertThat(file).isNotEmptyFile();
        assertThat(document.get("simulated").asBoolean()).isTrue();
        assertThat(document.at("/runs/1/results/0/value").asDouble()).isEqualTo(0.75);
        assertThat(document.at("/differences/0/difference").asDouble()).isEqualTo(0.25);
        assertThat(document.at("/differences/0/uncertainty").asDouble()).isCloseTo(0.1, within(1e-12));
        assertThat(document.at("/differences/0/exceeds").asBoolean()).isTrue();
    }

    @Test
    void theWordAfterPdfIsARunUnlessItLooksLikeAFile() throws IOException {
        assertThat(sensorbench("report", "--pdf", "last", "--data", data).code())
                .isZero();
        assertThat(sensorbench("report", "one", "--pdf", data.resolve("sheet.pdf"), "--data", data)
                        .code())
                .isZero();

        assertThat(data).isDirectoryNotContaining("glob:**.xlsx");
        for (String name : List.of("two.pdf", "sheet.pdf")) {
            assertThat(data.resolve(name)).content(StandardCharsets.ISO_8859_1).startsWith("%PDF");
        }
    }

    @Test
    void whatCannotGoInOneFileIsRefusedBeforeAnythingIsWritten() {
        Path file = data.resolve("out.file");

        assertThat(List.of(
                        sensorbench("report", "one", "two", "--data", data, "--pdf", file),
                        sensorbench("report", "one", "two", "--data", data, "--xml", file),
                        sensorbench("report", "two", "last", "--data", data, "--xlsx", file),
                        sensorbench("report", "one", "--data", data, "--xlsx", file, "--pdf", file)))
                .extracting(Outcome::code)
                .containsOnly(2);
        assertThat(file).doesNotExist();
    }
}
