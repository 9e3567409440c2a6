package org.sensorbench.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sensorbench.controller.Commands.sensorbench;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sensorbench.controller.Commands.Outcome;
import org.sensorbench.controller.MadeUpLots;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Figure;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.run.Result;
import org.sensorbench.plans.limits.Limits;

class LotCommandTest {
    @TempDir
    static Path data;

    @TempDir
    Path folder;

    @BeforeAll
    static void storeThreeLots() {
        MadeUpLots.gaugeStudy(data, "study", 5, 1);
        MadeUpLots.production(data, "A", 25);
        MadeUpLots.production(data, "B", 40);
    }

    @Test
    void theListAndTheSummaryAgreeAndSayThatTheyAreSimulated() {
        JsonNode listed =
                sensorbench("lots", "--json", "--data", data).json().get("lots").get(0);
        JsonNode summary = sensorbench("lot", "last", "--json", "--data", data).json();

        for (String key :
                List.of("lot", "simulated", "ended", "records", "passed", "failed", "held", "final_yield_percent")) {
            assertThat(summary.get(key)).as(key).isNotNull().isEqualTo(listed.get(key));
        }
        assertThat(summary.get("parts").asInt()).isEqualTo(40);
        assertThat(summary.get("tests")).hasSize(45);
        assertThat(summary.get("gauge").isNull()).isTrue();
        assertThat(sensorbench("lots", "--data", data).out().lines().skip(2))
                .hasSize(3)
                .allMatch(line -> line.endsWith("SIMULATED"));
        assertThat(sensorbench("lot", "A", "B", "--json", "--data", data)
                        .json()
                        .get("lots")
                        .findValuesAsText("lot"))
                .containsExactly("A", "B");
    }

    @Test
    void oneCommandPrintsTheSummaryAndWritesEveryFile() {
        Outcome lot = sensorbench(
                "lot",
                "B",
                "--data",
                data,
                "--stdf",
                folder.resolve("new/b.stdf"),
                "--csv",
                folder.resolve("b.csv"),
                "--xlsx",
                folder.resolve("b.xlsx"));

        assertThat(lot.code()).as(lot.err()).isZero();
        assertThat(lot.out())
                .startsWith("SIMULATED")
                .contains("40 parts: ", "1 held", "B-S7", "Station 2, site 1", "Cpk")
                .doesNotContain("Gauge");
        assertThat(Stream.of("new/b.stdf", "b.csv", "b.xlsx").map(folder::resolve))
                .allSatisfy(file -> assertThat(file).isNotEmptyFile());
    }

    @Test
    void aGaugeStudyIsRecognizedAndAnyLotSaysWhatItLacksForOne() {
        assertThat(sensorbench("lot", "study", "--data", data).out())
                .contains("% GRR", "study-S4 has 2 of 3 tests on Station 2.");
        assertThat(sensorbench("lot", "A", "--gauge", "--data", data).out()).contains("tested twice on each station");
    }

    @Test
    void staticLimitsAreReadBackExactlyByTheReaderOfLimits() {
        Path table = folder.resolve("pat.csv");
        Outcome written = sensorbench("lot", "A", "B", "last", "--pat-out", table, "--json", "--data", data);

        assertThat(written.json().get("lots")).hasSize(2);
        assertThat(written.err()).contains("at least 6 lots", "A has 2");
        Limits limits = Limits.load(table.toString());
        assertThat(written.json().get("limits"))
                .filteredOn(row -> !row.get("min").isNull())
                .hasSizeGreaterThan(8)
                .allSatisfy(row -> {
                    Metric metric = Metric.withKey(row.get("label").asText()).orElseThrow();
                    Result judged = limits.judge(Result.unjudged(
                            new Figure(metric, Channel.MONO, Conditions.NONE, Estimate.of(1, 0)), null, null));
                    assertThat(List.of(judged.min(), judged.max()))
                            .containsExactly(
                                    row.get("min").asDouble(), row.get("max").asDouble());
                });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "stdy --csv a.csv | study",
                "A B --stdf a.stdf | one at a time",
                "A --csv a.out --stdf a.out | two outputs",
                "A --pat-out a.xlsx | ends in .csv",
                "A --pat-out a.csv --xlsx a.xlsx | only the limits",
                "study --pat-out a.csv | no test of these lots gives limits"
            })
    void whatCannotBeDoneIsRefusedAndWritesNothing(String arguments, String message) {
        Outcome refused = sensorbench(Stream.concat(
                        Stream.of("lot", "--data", data),
                        Stream.of(arguments.split(" "))
                                .map(word -> word.startsWith("a.") ? folder.resolve(word) : word))
                .toArray());

        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains(message);
        assertThat(folder).isEmptyDirectory();
    }
}
