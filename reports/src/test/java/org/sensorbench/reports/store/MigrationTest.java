package org.sensorbench.reports.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.RunSummary;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.reports.SampleRuns;

/** The backup was written by release 0.1.0, with schema 2. It holds the runs "judged" and "unjudged", and a "part". */
class MigrationTest {
    private static final Path BACKUP = Path.of("src/test/resources/org/sensorbench/reports/store/schema-2.zip");

    @TempDir
    Path folder;

    private RunStore store;

    @BeforeEach
    void unpackTheOldStore() throws IOException {
        try (var zip = new ZipFile(BACKUP.toFile())) {
            Files.copy(zip.getInputStream(zip.getEntry("results.mv.db")), folder.resolve("results.mv.db"));
        }
        store = RunStore.open(folder);
    }

    @Test
    void oldRunsAndPartsOpenWholeAndTheirMeasuredValuesAreTheStandards() {
        for (String id : List.of("judged", "part")) {
            assertThat(store.load(id).results())
                    .extracting(Result::estimate)
                    .extracting(Estimate::value, Estimate::standardValue)
                    .containsExactly(
                            tuple(29_943.2, 29_943.2),
                            tuple(41.2345, 41.2345),
                            tuple(null, null),
                            tuple(0.01231, null),
                            tuple(99.98769, null));
        }
        assertThat(column("SELECT standard_value FROM result ORDER BY run_key, step, result"))
                .containsExactly(29_943.2, 41.2345, null, null, null, 0.5);
    }

    @Test
    void anOldBackupIsRestored() {
        assertThat(Backup.restore(BACKUP, folder.resolve("restored"))).isEqualTo(3);
    }

    @Test
    void listsKnowWhichOldRunMetNoLimit() {
        assertThat(store.runs(9))
                .filteredOn(RunSummary::onlyMeasured)
                .extracting(RunSummary::id, RunSummary::verdict)
                .containsExactly(tuple("unjudged", Verdict.PASS));
        store.runFinished(SampleRuns.corrected("passed"));
        assertThat(store.search(Search.ALL, 9))
                .hasSize(4)
                .filteredOn(hit -> hit.run().onlyMeasured())
                .extracting(hit -> hit.run().id())
                .containsExactly("unjudged");
    }

    @Test
    void theStandardsNumberIsStoredAndCoveredByTheChecksum() {
        RunRecord run = SampleRuns.corrected("new");
        store.runFinished(run);
        assertThat(store.load("new").results()).isEqualTo(run.results());

        database().useHandle(sql -> sql.execute("UPDATE result SET standard_value = 6.8 WHERE metric = 'dsnu'"));
        assertThatThrownBy(() -> store.load("new")).hasMessageContaining("is not as it was stored");
    }

    @Test
    void zerosOfEitherSignDoNotSpoilTheChecksum() {
        Estimate zero = Estimate.of(-0.0, 1).withStandardValue(0);
        store.runFinished(SampleRuns.run(
                "zero",
                SampleRuns.step(
                        1,
                        "lag",
                        List.of(SampleRuns.result("lag", "%", zero, null, null, null, Verdict.INFO)),
                        List.of())));

        assertThat(store.load("zero").results().get(0).estimate().standardValue())
                .isZero();
    }

    @Test
    void aStepThatAnOldProcessStoresAfterTheMigrationOpensToo() {
        database()
                .useHandle(sql -> sql.execute("UPDATE result SET standard_value = DEFAULT, standard_apart = DEFAULT"));

        assertThat(store.load("unjudged").results().get(0).estimate().standardValue())
                .isEqualTo(0.5);
    }

    private List<Double> column(String query) {
        return database()
                .withHandle(sql -> sql.createQuery(query).mapTo(Double.class).list());
    }

    private Jdbi database() {
        return Jdbi.create("jdbc:h2:file:" + folder.resolve("results"));
    }
}
