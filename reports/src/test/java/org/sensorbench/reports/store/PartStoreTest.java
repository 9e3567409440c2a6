package org.sensorbench.reports.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.sensorbench.reports.store.SampleParts.ids;
import static org.sensorbench.reports.store.SampleParts.part;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.flywaydb.core.Flyway;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.input.InputException;
import org.sensorbench.model.lot.Lot;
import org.sensorbench.model.lot.Outcome;
import org.sensorbench.model.lot.Part;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.RunSummary;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.reports.SampleRuns;

class PartStoreTest {
    @TempDir
    static Path template;

    @TempDir
    Path folder;

    private PartStore store;

    @BeforeAll
    static void migrateOnce() {
        PartStore.open(template);
    }

    @BeforeEach
    void open() throws IOException {
        Files.copy(template.resolve(LocalDatabase.FILE), folder.resolve(LocalDatabase.FILE));
        store = PartStore.open(folder);
    }

    private static String url(Path data) {
        return "jdbc:h2:file:" + data.resolve("results");
    }

    @Test
    void aPartIsStoredOnceComesBackExactlyAndIsARun() {
        Part part = part("one", "L1", "A", 0, Outcome.PASS);

        assertThat(List.of(store.add(part), store.add(part))).containsExactly(true, false);
        assertThat(store.addAll(List.of(part, part("one", "L1", "B", 0, Outcome.PASS))))
                .containsExactly(Receipt.KNOWN, Receipt.CLASH);
        assertThat(store.part("one").orElseThrow()).usingRecursiveComparison().isEqualTo(part);
        RunStore runs = RunStore.existing(folder);
        assertThat(runs.load("last")).usingRecursiveComparison().isEqualTo(part.run());
        assertThat(runs.runs(9))
                .extracting(RunSummary::serial, RunSummary::verdict)
                .containsExactly(tuple("A", Verdict.PASS));
        assertThatThrownBy(() -> runs.runResumed(part.run())).hasMessageContaining("never changes");
    }

    @Test
    void aLotStreamsInTheOrderOfFinishingAndStaysAsItWasWhileItGrows() {
        // Three finish at each instant, so that a page ends among equals, and they arrive newest first.
        store.addAll(IntStream.range(0, 2101)
                .mapToObj(i -> part("p" + i, "L1", "s" + i, (2100 - i) / 3, Outcome.PASS, false, List.of()))
                .toList());
        Lot lot = store.lot("last");
        store.add(part("late", "L1", "x", 5, Outcome.PASS));
        store.add(part("other", "L2", "x", 5, Outcome.PASS));

        assertThat(ids(lot))
                .isEqualTo(IntStream.range(0, 2101)
                        .boxed()
                        .sorted(Comparator.comparing(i -> (2100 - i) / 3))
                        .map(i -> "p" + i)
                        .toList());
        assertThat(store.lot("last").name()).isEqualTo("L2");
        assertThat(store.find("last")).isEmpty();
        assertThatThrownBy(() -> store.lot("L3")).hasMessageContaining("unknown lot");
    }

    @Test
    void aLotCountsEachSerialByItsNewestRecordWhicheverArrivesFirst() {
        store.addAll(List.of(
                part("a1", "L1", "A", 1, Outcome.FAIL),
                part("a2", "L1", "A", 2, Outcome.PASS),
                part("b2", "L1", "B", 4, Outcome.HOLD),
                part("b1", "L1", "B", 3, Outcome.PASS),
                part("c", "L1", "C", 5, Outcome.FAIL),
                part("g", "L1", "G", 6, Outcome.PASS, true, List.of()),
                part("a3", "L2", "A", 7, Outcome.FAIL)));

        assertThat(store.lots(9))
                .extracting(ListedLot::name, ListedLot::records, ListedLot::passed, ListedLot::failed, ListedLot::held)
                .containsExactly(tuple("L2", 1, 0, 1, 0), tuple("L1", 6, 1, 1, 1));
    }

    @Test
    void theFirstGoldenCheckIsTheEarliestThatPassedAtThatSite() {
        store.addAll(List.of(
                part("plain", "L1", "G", 0, Outcome.PASS),
                part("failed", "L1", "G", 1, Outcome.FAIL, true, List.of()),
                part("later", "L2", "G", 3, Outcome.PASS, true, List.of()),
                part("first", "L1", "G", 2, Outcome.PASS, true, List.of())));

        assertThat(store.firstGolden("S1", "production", "G", 1, null).map(Part::id))
                .contains("first");
        assertThat(store.firstGolden("S1", "production", "G", 2, null)).isEmpty();
        assertThat(store.firstGolden("S1", "production", "G", 1, "another")).isEmpty();
        assertThat(store.firstGolden("S2", "production", "G", 1, null)).isEmpty();
    }

    @Test
    void searchesAndTrendsCoverRunsAndParts() {
        RunStore runs = RunStore.open(folder);
        runs.runFinished(SampleRuns.mixed("run"));
        store.addAll(List.of(part("b", "L2", "A-17", 2000, Outcome.PASS), part("a", "L1", "X", 1000, Outcome.PASS)));
        Function<Search, List<String>> found = search ->
                runs.search(search, 9).stream().map(hit -> hit.run().id()).toList();

        assertThat(found.apply(Search.ALL)).containsExactly("b", "a", "run");
        assertThat(found.apply(new Search("A-17", null, null, null, null))).containsExactly("b", "run");
        assertThat(found.apply(new Search(null, "L1", null, null, null))).containsExactly("a");
        assertThat(found.apply(new Search(null, null, "Incoming", null, null))).containsExactly("run");
        assertThat(found.apply(new Search(
                        null, null, null, SampleRuns.START.plusNanos(1000), SampleRuns.START.plusNanos(2000))))
                .containsExactly("a");
        assertThat(runs.trend("full_well", Channel.MONO, Search.ALL, 9))
                .extracting(
                        point -> point.hit().run().id(),
                        point -> point.result().estimate().uncertainty())
                .containsExactly(tuple("run", 210.0), tuple("a", 210.0), tuple("b", 210.0));
        assertThat(runs.trend("full_well", Channel.MONO, Search.ALL, 1))
                .extracting(point -> point.hit().lot())
                .containsExactly("L2");
        assertThat(runs.trend("full_well", Channel.R, Search.ALL, 9)).isEmpty();
    }

    @Test
    void limitedFiguresCanBeQueriedWithPlainSql() throws Exception {
        store.add(part("one", "L1", "A", 0, Outcome.PASS));
        try (Connection connection = DriverManager.getConnection(url(folder));
                ResultSet row = connection.createStatement().executeQuery("""
                        SELECT lot, serial, measured FROM run JOIN part ON part.run_key = run.run_key
                        JOIN part_result ON part_result.run_key = run.run_key WHERE metric = 'full_well'""")) {
            assertThat(row.next()).isTrue();
            assertThat(List.<Object>of(row.getString(1), row.getString(2), row.getDouble(3)))
                    .containsExactly("L1", "A", 29_943.2);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UPDATE part_document SET document = SUBSTRING(document, 1, 300) || X'00' || SUBSTRING(document, 302)",
                "UPDATE source_text SET content = 'other'",
                "UPDATE part SET lot = 'L9'"
            })
    void aLotThatChangedInTheFileIsRefused(String change) {
        store.add(part("one", "L1", "A", 0, Outcome.PASS));
        Jdbi.create(url(folder)).useHandle(sql -> sql.execute(change));

        assertThatThrownBy(() -> ids(store.lot("L1")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("damaged");
    }

    @Test
    void aBackupHoldsTheLots(@TempDir Path other) {
        store.add(part("one", "L1", "A", 0, Outcome.PASS));
        RunStore.open(folder).runFinished(SampleRuns.mixed("run"));
        Backup.write(folder, other.resolve("all.zip"));

        assertThat(Backup.restore(other.resolve("all.zip"), other.resolve("data")))
                .isEqualTo(2);
        assertThat(ids(PartStore.existing(other.resolve("data")).lot("L1"))).containsExactly("one");
    }

    @Test
    void aStoreOfTheFirstSchemaKeepsItsRunsAndTakesParts(@TempDir Path old) {
        RunRecord run = SampleRuns.mixed("old");
        Flyway.configure()
                .dataSource(url(old), "", "")
                .locations("classpath:org/sensorbench/reports/store/migration")
                .target("1")
                .load()
                .migrate();
        Jdbi.create(url(old)).useHandle(sql -> {
            // Today's writer fills two columns that the first schema lacks.
            sql.execute("ALTER TABLE result ADD (standard_value DOUBLE PRECISION, standard_apart BOOLEAN)");
            RunWriter.of(sql, run.header()).finish(run);
            sql.execute("ALTER TABLE result DROP COLUMN standard_value, standard_apart");
        });

        assertThat(RunStore.existing(old).load("old"))
                .usingRecursiveComparison()
                .isEqualTo(run);
        assertThat(PartStore.open(old).add(part("one", "L1", "A", 0, Outcome.PASS)))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "postgres://me:hunter2@db/line",
                "jdbc:postgresql://me:hunter2@db/line",
                "jdbc:h2:mem:x;PASSWORD=hunter2",
                "jdbc:postgresql://db/line?password=hunter2%zz",
                "jdbc:postgresql://db:port/line?password=hunter2"
            })
    void aUrlThatCannotBeUsedIsRefusedWithoutItsPassword(String url) {
        assertThatThrownBy(() -> PartStore.existing(StoreAddress.parse(url)))
                .isInstanceOf(InputException.class)
                .hasMessageNotContaining("hunter2");
    }
}
