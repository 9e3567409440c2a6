package org.sensorbench.reports.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.sensorbench.reports.SampleLot.GOOD;
import static org.sensorbench.reports.SampleLot.bad;
import static org.sensorbench.reports.SampleLot.lag;
import static org.sensorbench.reports.SampleLot.power;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sensorbench.model.input.InputException;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.reports.SampleLot;
import org.sensorbench.reports.statistics.StaticPat;

class LotCsvTest {
    @TempDir
    Path folder;

    private List<CSVRecord> rows(Path file) throws IOException {
        String text = Files.readString(file);
        assertThat(text).startsWith("\uFEFF");
        return CSVParser.parse(
                        text.substring(1),
                        CSVFormat.RFC4180.builder().setHeader().get())
                .getRecords();
    }

    private List<CSVRecord> written(SampleLot lot) throws IOException {
        LotCsv.write(lot, folder.resolve("lot.csv"));
        return rows(folder.resolve("lot.csv"));
    }

    @Test
    void everyRecordHasARowThatSaysWhetherItCountsAndABoundIsNoNumber() throws IOException {
        SampleLot lot = new SampleLot("L1", true)
                .add("X1", bad(60, "power"), power(140.123456789))
                .golden("G", GOOD, power(100), lag(Estimate.absent("dark")))
                .add("X1", GOOD, power(101.5), lag(Estimate.atMost(0.02, "noise")));

        assertThat(written(lot))
                .extracting(row -> Stream.of(
                                "serial",
                                "counts",
                                "outcome",
                                "soft_bin",
                                "simulated",
                                "power [mW]",
                                "power uncertainty [mW]",
                                "lag [%]")
                        .map(row::get)
                        .collect(Collectors.joining("|")))
                .containsExactly(
                        "X1|false|fail|60|true|140.123456789|0.5|",
                        "G|false|pass|1|true|100|0.5|",
                        "X1|true|pass|1|true|101.5|0.5|<=0.02");
    }

    @Test
    void textStaysInItsCellAndIsNoFormula() throws IOException {
        assertThat(written(new SampleLot().add("=1+1", GOOD).add(" @x", GOOD).add("a,\"é\"\r\nb", GOOD)))
                .extracting(row -> row.get("serial"))
                .containsExactly("'=1+1", "' @x", "a,\"é\"\r\nb");
    }

    @Test
    void staticLimitsFromSimulatedLotsSaySoInTheirRevision() throws IOException {
        PatCsv.write(StaticPat.of(List.of(SampleLot.busy("L", 60))), folder.resolve("pat.csv"));

        assertThat(rows(folder.resolve("pat.csv")))
                .extracting(row -> row.get("metric"), row -> row.get("unit"), row -> row.get("revision"))
                .containsExactly(
                        tuple("power", "mW", "SIMULATED PAT of 1 lot to 2026-01-01"),
                        tuple("lag", "%", "SIMULATED PAT of 1 lot to 2026-01-01"));
    }

    @Test
    void aTableThatWouldScreenNothingIsNotWritten() {
        assertThatThrownBy(() -> PatCsv.write(StaticPat.of(List.of(SampleLot.busy("L", 5))), folder.resolve("pat.csv")))
                .isInstanceOf(InputException.class);
        assertThat(folder).isEmptyDirectory();
    }
}
