package org.sensorbench.reports.csv;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.sensorbench.reports.format.ReportFile;

/** Writes rows to a file, whole or not at all. */
final class CsvFile {
    private CsvFile() {}

    /** {@code rows} is given the place to put each row. */
    static void write(Path file, Consumer<Consumer<List<String>>> rows) {
        ReportFile.write(file, stream -> {
            var out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
            // Without this mark, Excel takes the system's code page.
            out.write('\uFEFF');
            try {
                rows.accept(row -> {
                    try {
                        CSVFormat.RFC4180.printRecord(out, row.toArray());
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
            out.flush();
        });
    }

    /** Users' text, with an apostrophe before it if a spreadsheet would take it for a formula. */
    static String text(String text) {
        String start = text.stripLeading();
        return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
    }

    /** With every digit, and a count without a point. */
    static String number(double number) {
        return number == (int) number ? Integer.toString((int) number) : Double.toString(number);
    }
}
