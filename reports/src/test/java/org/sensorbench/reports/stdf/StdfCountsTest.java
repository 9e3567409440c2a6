package org.sensorbench.reports.stdf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sensorbench.model.lot.Part;
import org.sensorbench.reports.SampleLot;
import org.sensorbench.reports.stdf.StdfReader.Entry;
import org.sensorbench.reports.store.PartStore;

/** A stored lot's STDF against what plain SQL finds in the same database. */
class StdfCountsTest {
    private static final String TESTED =
            "WITH tested AS (SELECT part.*, serial FROM part JOIN run ON run.run_key = part.run_key"
                    + " WHERE lot = 'L' AND NOT golden), newest AS (SELECT * FROM tested WHERE finished_ns IN"
                    + " (SELECT MAX(finished_ns) FROM tested GROUP BY serial)) ";

    private static Jdbi database;
    private static List<Entry> records;

    @BeforeAll
    static void storeAndExport(@TempDir Path folder) throws IOException {
        PartStore store = PartStore.open(folder);
        store.addAll(SampleLot.busy("other", 5).parts());
        // A collector gets the records in any order.
        List<Part> parts = SampleLot.busy("L", 120).parts();
        Collections.shuffle(parts, new Random(1));
        store.addAll(parts);
        Stdf.write(store.lot("L"), folder.resolve("lot.stdf"));
        records = StdfReader.read(folder.resolve("lot.stdf"));
        database = Jdbi.create("jdbc:h2:file:" + folder.resolve("results"));
    }

    private static List<String> sql(String query) {
        return database.withHandle(
                sql -> sql.select(TESTED + query).mapTo(String.class).list());
    }

    private static List<String> stdf(String type, Predicate<Entry> wanted, String... fields) {
        return records.stream()
                .filter(entry -> entry.type().equals(type) && wanted.test(entry))
                .map(entry -> Stream.of(fields)
                        .map(field -> entry.get(field).toString())
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    private static boolean isTotal(Entry entry) {
        return entry.whole("HEAD_NUM") == 255;
    }

    @Test
    void partsAndBinsAreThoseOfEachSerialsNewestRecord() {
        assertThat(stdf("PCR", StdfCountsTest::isTotal, "PART_CNT", "GOOD_CNT", "ABRT_CNT"))
                .isEqualTo(sql("SELECT CONCAT_WS(' ', COUNT(*), COUNT(*) FILTER (WHERE outcome = 'pass'),"
                        + " COUNT(*) FILTER (WHERE outcome = 'hold')) FROM newest"));
        assertThat(stdf("PCR", StdfCountsTest::isTotal, "RTST_CNT"))
                .isEqualTo(
                        sql(
                                "SELECT COUNT(*) - COUNT(DISTINCT serial) FROM tested WHERE run_key IN (SELECT run_key FROM part_result)"));
        assertThat(stdf("HBR", StdfCountsTest::isTotal, "BIN_NUM", "BIN_CNT"))
                .hasSize(3)
                .isEqualTo(sql(
                        "SELECT CONCAT_WS(' ', hard_bin, COUNT(*)) FROM newest GROUP BY hard_bin ORDER BY hard_bin"));
        assertThat(stdf("SBR", entry -> !isTotal(entry), "HEAD_NUM", "SITE_NUM", "BIN_NUM", "BIN_CNT"))
                .hasSizeGreaterThan(12)
                .containsExactlyInAnyOrderElementsOf(
                        sql(
                                "SELECT CONCAT_WS(' ', LOCATE(station, 'AB'), site, soft_bin, COUNT(*)) FROM newest GROUP BY station, site, soft_bin"));
    }

    @Test
    void everyRecordIsThereInItsOrderAndAllButASerialsFirstReplaceAnother() {
        assertThat(stdf("PRR", entry -> true, "PART_ID", "SOFT_BIN"))
                .isEqualTo(sql("SELECT CONCAT_WS(' ', serial, soft_bin) FROM tested ORDER BY finished_ns"));
        assertThat(stdf("PRR", entry -> entry.whole("PART_FLG") % 2 == 1, "PART_ID"))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(
                        sql("SELECT serial FROM tested GROUP BY serial HAVING COUNT(*) = 2"));
    }

    @Test
    void eachTestsSynopsisCountsItsResults() {
        assertThat(stdf("TSR", entry -> true, "TEST_NAM", "EXEC_CNT", "FAIL_CNT"))
                .hasSize(2)
                .containsExactlyInAnyOrderElementsOf(
                        sql(
                                "SELECT CONCAT_WS(' ', metric, COUNT(*),"
                                        + " SUM(CASE WHEN verdict = 'fail' AND outcome <> 'hold' THEN 1 ELSE 0 END))"
                                        + " FROM part JOIN part_result ON part_result.run_key = part.run_key WHERE lot = 'L' AND NOT golden GROUP BY metric"));
        assertThat(List.of(String.valueOf(
                        stdf("PTR", entry -> (entry.whole("TEST_FLG") & 2) == 0).size())))
                .isEqualTo(
                        sql(
                                "SELECT COUNT(measured) FROM part_result WHERE bound IS NULL AND run_key IN (SELECT run_key FROM tested)"));
    }
}
