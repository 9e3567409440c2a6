package org.sensorbench.reports.store;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.FileUtils;
import org.sensorbench.model.input.FilePaths;
import org.sensorbench.model.input.OutputFile;
import org.sensorbench.model.input.Place;

/** A data folder's database and frame archives as one zip file, and back. */
public final class Backup {
    private static final String ARCHIVE = "archive";

    /** All that a backup may hold, which also keeps its entries inside the folder. */
    private static final Pattern ENTRY =
            Pattern.compile(Pattern.quote(LocalDatabase.FILE) + "|" + ARCHIVE + "(?:/\\w[\\w.-]*){2,3}");

    private Backup() {}

    /** Works while a run is going on, and then holds its finished steps. Returns the number of runs. */
    public static int write(Path dataFolder, Path zip) {
        if (Files.exists(zip)) {
            throw Place.of(zip).mistake("exists already; a backup replaces nothing, so choose another name");
        }
        int runs = RunStore.existing(dataFolder).runs(Integer.MAX_VALUE).size();
        if (runs == 0) {
            throw Place.of(dataFolder).mistake("no runs are stored here; --data names another folder");
        }
        OutputFile.write(zip, out -> {
            var entries = new ZipOutputStream(out);
            entries.setLevel(Deflater.BEST_SPEED);
            entries.putNextEntry(new ZipEntry(LocalDatabase.FILE));
            new LocalDatabase(dataFolder).copyTo(entries);
            // The database goes first: a step is archived before it is stored, so each stored step's frames are there.
            entries.setLevel(Deflater.NO_COMPRESSION);
            for (Path file : archived(dataFolder)) {
                entries.putNextEntry(new ZipEntry(name(dataFolder, file)));
                Files.copy(file, entries);
            }
            entries.finish();
        });
        return runs;
    }

    /** Into a folder that holds no runs, and only if every file and every run proves whole. Returns the number of runs. */
    public static int restore(Path zip, Path dataFolder) {
        if (!RunStore.existing(dataFolder).runs(1).isEmpty() || Files.exists(dataFolder.resolve(ARCHIVE))) {
            throw Place.of(dataFolder)
                    .mistake("holds runs already, and a restore replaces nothing; choose an empty folder with --data");
        }
        Path draft = dataFolder.resolve(".restoring-" + ProcessHandle.current().pid());
        try (var entries = new ZipFile(FilePaths.existing(zip, Place.of(zip)).toFile())) {
            if (entries.getEntry(LocalDatabase.FILE) == null
                    || entries.stream()
                            .anyMatch(entry -> !ENTRY.matcher(entry.getName()).matches())) {
                throw Place.of(zip).mistake("is not a SensorBench backup");
            }
            for (ZipEntry entry : entries.stream().toList()) {
                extract(entries, entry, draft.resolve(entry.getName()));
            }
            int runs = RunStore.existing(draft).verify();
            if (Files.exists(draft.resolve(ARCHIVE))) {
                Files.move(draft.resolve(ARCHIVE), dataFolder.resolve(ARCHIVE));
            }
            Files.move(
                    draft.resolve(LocalDatabase.FILE),
                    dataFolder.resolve(LocalDatabase.FILE),
                    StandardCopyOption.ATOMIC_MOVE);
            return runs;
        } catch (ZipException | EOFException e) {
            throw Place.of(zip).mistake("is damaged, or not a SensorBench backup: " + e.getMessage());
        } catch (IOException e) {
            throw Place.of(dataFolder).mistake("cannot be restored into: " + FilePaths.reason(e));
        } finally {
            FileUtils.deleteQuietly(draft.toFile());
        }
    }

    private static void extract(ZipFile entries, ZipEntry entry, Path file) throws IOException {
        Files.createDirectories(requireNonNull(file.getParent()));
        try (var in = new CheckedInputStream(entries.getInputStream(entry), new CRC32())) {
            Files.copy(in, file);
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName() + " fails its checksum");
            }
        }
    }

    /** Leaves out the step that a run is still writing, which has no checksums yet. */
    private static List<Path> archived(Path dataFolder) throws IOException {
        var files = new ArrayList<Path>();
        for (Path run : children(dataFolder.resolve(ARCHIVE))) {
            for (Path part : children(run)) {
                files.addAll(
                        Files.exists(part.resolve("SHA256SUMS"))
                                ? children(part)
                                : Files.isRegularFile(part) ? List.of(part) : List.of());
            }
        }
        files.removeIf(file -> !ENTRY.matcher(name(dataFolder, file)).matches());
        return files;
    }

    private static List<Path> children(Path folder) throws IOException {
        try (Stream<Path> children = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            return children.sorted().toList();
        }
    }

    private static String name(Path dataFolder, Path file) {
        return dataFolder.relativize(file).toString().replace('\\', '/');
    }
}
