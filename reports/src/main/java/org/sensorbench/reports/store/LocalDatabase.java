package org.sensorbench.reports.store;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.flywaydb.core.api.FlywayException;
import org.h2.jdbcx.JdbcDataSource;
import org.h2.mvstore.MVStoreException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.sensorbench.model.input.InputException;

/** The H2 file of a data folder. Processes take turns: each opens it for one transaction, under a file lock. */
final class LocalDatabase implements Database {
    private static final String NAME = "results";
    private static final String DRAFT = "results-draft";
    private static final String SUFFIX = ".mv.db";
    static final String FILE = NAME + SUFFIX;

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(60);
    private static final Duration POLL = Duration.ofMillis(5);

    /** Without WRITE_DELAY=0 a commit stays in memory. H2's own exit hook would close it under a run's teardown. */
    private static final String SETTINGS = ";WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0";

    /**
     * One thread does all the work. A file lock belongs to the whole process, so threads need their own turns; and
     * the interrupt that aborts a run would close the file in mid-write.
     */
    private static final Executor WORKER = Executors.newSingleThreadExecutor(work -> {
        var thread = new Thread(work, "run-store");
        thread.setDaemon(true);
        return thread;
    });

    private final Path folder;
    private final Path file;
    private final Path lockFile;
    private final Jdbi reader;
    private final Jdbi writer;

    LocalDatabase(Path folder) {
        this.folder = folder;
        this.file = folder.resolve(FILE);
        this.lockFile = folder.resolve(NAME + ".lock");
        // H2 has no escapes in its URL: it reads settings after a semicolon, and a back-slash as a separator.
        for (char mark : new char[] {';', '\\'}) {
            if (mark != File.separatorChar && folder.toAbsolutePath().toString().indexOf(mark) >= 0) {
                throw new InputException(folder.toAbsolutePath() + ": the path of a data folder cannot contain '" + mark
                        + "'; choose another with --data");
            }
        }
        if (Files.isRegularFile(folder)) {
            throw new InputException(folder + ": a file, not a data folder; choose a folder with --data");
        }
        this.reader = Jdbi.create(source(NAME, ";IFEXISTS=TRUE;ACCESS_MODE_DATA=r"));
        this.writer = Jdbi.create(source(NAME, ";IFEXISTS=TRUE"));
    }

    @Override
    public void prepare() {
        inTurn(false, () -> {
            if (Files.exists(file) && !Files.isWritable(file)) {
                throw new AccessDeniedException(file.toString());
            }
            if (Files.notExists(file) || ifCurrent(sql -> true).isEmpty()) {
                migrate();
            }
            return true;
        });
    }

    @Override
    public <T> Optional<T> read(Function<Handle, T> query) {
        if (Files.notExists(file)) {
            return Optional.empty();
        }
        Optional<T> answer = inTurn(true, () -> ifCurrent(query));
        if (answer.isPresent()) {
            return answer;
        }
        prepare();
        return read(query);
    }

    /** The file as it is between two transactions. */
    void copyTo(OutputStream out) throws IOException {
        Path copy = Files.createTempFile("sensorbench-", SUFFIX);
        try {
            // Writers wait for a plain copy only, not for whatever is behind the stream.
            inTurn(true, () -> Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING));
            Files.copy(copy, out);
        } finally {
            Files.delete(copy);
        }
    }

    @Override
    public <T> T change(Function<Handle, T> change) {
        return inTurn(false, () -> {
            if (Files.notExists(file)) {
                throw new NoSuchFileException(file.toString());
            }
            return writer.withHandle(sql -> {
                T answer = sql.inTransaction(change::apply);
                sql.execute("CHECKPOINT SYNC");
                return answer;
            });
        });
    }

    /** Empty if the schema must be migrated first. */
    private <T> Optional<T> ifCurrent(Function<Handle, T> query) throws IOException {
        H2File.checkWhole(file);
        return reader.withHandle(sql -> isCurrent(sql) ? Optional.of(query.apply(sql)) : Optional.<T>empty());
    }

    private boolean isCurrent(Handle sql) {
        return Schema.knownVersionOf(sql, file) == Schema.VERSION;
    }

    /** H2 cannot roll back a change of schema, so a copy is migrated and then takes the original's place. */
    private void migrate() throws IOException {
        Path draft = folder.resolve(DRAFT + SUFFIX);
        try {
            Files.deleteIfExists(draft);
            if (Files.exists(file)) {
                Files.copy(file, draft);
            }
            JdbcDataSource source = source(DRAFT, "");
            Jdbi.create(source).useHandle(keptOpen -> {
                Schema.migrate(source);
                keptOpen.execute("CHECKPOINT SYNC");
            });
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private JdbcDataSource source(String name, String settings) {
        var source = new JdbcDataSource();
        source.setURL("jdbc:h2:file:" + folder.toAbsolutePath().resolve(name) + SETTINGS + settings);
        return source;
    }

    private interface Work<T> {
        T run() throws IOException;
    }

    private <T> T inTurn(boolean reading, Work<T> work) {
        try {
            return CompletableFuture.supplyAsync(() -> locked(reading, work), WORKER)
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private <T> T locked(boolean reading, Work<T> work) {
        try {

            // Every writer makes the lock file first, so a database without one is a copy that nobody writes.
            if (reading && Files.notExists(lockFile)) {
                return work.run();
            }
            if (!reading && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            try (FileChannel channel = reading
                    ? FileChannel.open(lockFile, StandardOpenOption.READ)
                    : FileChannel.open(lockFile, StandardOpenOption.WRITE, StandardOpenOption.CREATE)) {
                awaitLock(channel, reading);
                return work.run();
            }
        } catch (IOException | JdbiException | FlywayException | MVStoreException e) {
            throw StoreFailure.explain(e, file, reading);
        }
    }

    private void awaitLock(FileChannel channel, boolean shared) throws IOException {
        long start = System.nanoTime();
        while (channel.tryLock(0, Long.MAX_VALUE, shared) == null) {
            if (System.nanoTime() - start > LONGEST_WAIT.toNanos()) {
                throw new InputException(file + ": another SensorBench has held it for " + LONGEST_WAIT.toSeconds()
                        + " s; resume or end that process");
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
    }
}
