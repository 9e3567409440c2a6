package org.sensorbench.reports.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.sensorbench.model.input.FilePaths;
import org.sensorbench.model.input.InputException;
import org.sensorbench.model.input.OutputFile;

/** The file that a report goes to. One that is there already is replaced whole or not at all. */
public final class ReportFile {
    private static final String CLOSE_IT = "close it, or choose another name";

    private ReportFile() {}

    public static void write(Path file, OutputFile.Content content) {
        check(file);
        OutputFile.write(file, content);
    }

    /** Throws now what {@link #write} would throw after a long run. Creates the file's folder, and nothing in it. */
    public static void check(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + ": a folder; give the report a file name");
        }
        try {
            Path folder = requireNonNull(file.toAbsolutePath().getParent());
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            if (Files.exists(file)) {
                checkReplaceable(file);
            }
            Files.delete(Files.createTempFile(folder, ".", ".tmp"));
        } catch (IOException e) {
            throw new InputException(file + ": cannot be written: " + FilePaths.reason(e)
                    + (Files.exists(file) ? "; if it is open in Excel or a viewer, " + CLOSE_IT : ""));
        }
    }

    private static void checkReplaceable(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + ": not an ordinary file, so a report cannot replace it");
        }
        // Only Windows locks an open workbook; elsewhere the owner file beside it is the one sign.
        Path real = file.toRealPath();
        refuseIfOwned(file, "Excel", real.resolveSibling("~$" + real.getFileName()));
        refuseIfOwned(file, "LibreOffice", real.resolveSibling(".~lock." + real.getFileName() + "#"));
        FileChannel.open(file, StandardOpenOption.WRITE).close();
    }

    private static void refuseIfOwned(Path file, String program, Path owner) {
        if (Files.exists(owner)) {
            throw new InputException(file + ": it is open in " + program + "; " + CLOSE_IT
                    + " (if it is not open, delete " + owner.getFileName() + ")");
        }
    }
}
