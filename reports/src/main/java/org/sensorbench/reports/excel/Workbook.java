package org.sensorbench.reports.excel;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.reports.format.ReportFile;

/** Writes the workbook of a run. A file that is there already is replaced whole or not at all. */
public final class Workbook {
    private Workbook() {}

    public static void write(RunRecord run, Path file) {
        save(file, book -> fill(book, run));
    }

    static void save(Path file, Consumer<XSSFWorkbook> content) {
        ReportFile.write(file, out -> {
            try (var book = new XSSFWorkbook()) {
                book.getProperties().getCoreProperties().setCreator("SensorBench");
                content.accept(book);
                // POI would hide a full disk behind an exception of its own.
                var bytes = new ByteArrayOutputStream();
                book.write(bytes);
                bytes.writeTo(out);
            }
        });
    }

    private static void fill(XSSFWorkbook book, RunRecord run) {
        var styles = new Styles(book);
        Function<String, Page> pages = title -> new Page(book, styles, run.header(), title);
        SummarySheet.fill(pages.apply("Summary"), run);
        run.steps().stream()
                .filter(step -> !step.results().isEmpty() || !step.curves().isEmpty())
                .collect(Collectors.groupingBy(
                        step -> Optional.ofNullable(step.measurement()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(steps ->
                        MeasurementSheet.fill(pages.apply(MeasurementSheet.titleOf(steps.get(0))), run, steps));
        BudgetSheet.fill(pages.apply("Uncertainty"), run);
        TraceabilitySheet.fill(pages.apply("Traceability"), run);
    }
}
