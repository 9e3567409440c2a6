package org.sensorbench.reports.csv;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import org.sensorbench.model.lot.Lot;
import org.sensorbench.model.lot.Part;
import org.sensorbench.model.lot.Sorting;
import org.sensorbench.model.metric.Bound;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.reports.statistics.Characteristic;
import org.sensorbench.reports.statistics.Distribution;
import org.sensorbench.reports.statistics.LotIndex;
import org.sensorbench.reports.statistics.LotSummary;

/** Writes a row for each record of a lot, with a column for each test and for the uncertainty of each that has limits. */
public final class LotCsv {
    private static final List<String> COLUMNS = List.of(
            "lot",
            "serial",
            "counts",
            "outcome",
            "hard_bin",
            "hard_bin_name",
            "soft_bin",
            "soft_bin_name",
            "reason",
            "station",
            "site",
            "golden",
            "simulated",
            "finished",
            "run",
            "limits_revision",
            "guard_band");

    private LotCsv() {}

    public static void write(Lot lot, Path file) {
        write(LotSummary.of(lot), file);
    }

    public static void write(LotSummary summary, Path file) {
        var header = new ArrayList<>(COLUMNS);
        var columns = new HashMap<Integer, Integer>();
        for (Distribution each : summary.tests()) {
            Characteristic test = each.test();
            String unit = test.unit().isEmpty() ? "" : " [" + test.unit() + "]";
            columns.put(test.number(), header.size());
            header.add(CsvFile.text(test.label() + unit));
            if (test.limited()) {
                header.add(CsvFile.text(test.label() + " uncertainty" + unit));
            }
        }
        LotIndex index = summary.index();
        CsvFile.write(file, out -> {
            out.accept(header);
            index.lot().forEach(part -> {
                var row = new ArrayList<>(facts(part, index.counts(part)));
                row.addAll(Collections.nCopies(header.size() - row.size(), ""));
                index.forEachResult(part, (test, result) -> {
                    int column = requireNonNull(columns.get(test.number()));
                    row.set(column, value(result.estimate()));
                    Double uncertainty = test.limited() ? result.estimate().uncertainty() : null;
                    if (uncertainty != null) {
                        row.set(column + 1, CsvFile.number(uncertainty));
                    }
                });
                out.accept(row);
            });
        });
    }

    private static List<String> facts(Part part, boolean counts) {
        Sorting sorting = part.sorting();
        return List.of(
                CsvFile.text(part.lot()),
                CsvFile.text(part.serial()),
                Boolean.toString(counts),
                part.outcome().key(),
                Integer.toString(sorting.hard().number()),
                CsvFile.text(sorting.hard().name()),
                Integer.toString(sorting.soft().number()),
                CsvFile.text(sorting.soft().name()),
                CsvFile.text(Objects.toString(sorting.reason(), "")),
                CsvFile.text(part.station()),
                Integer.toString(part.site()),
                Boolean.toString(part.golden()),
                Boolean.toString(part.run().header().simulated()),
                part.finished().toString(),
                CsvFile.text(part.id()),
                CsvFile.text(part.criteria().limitsRevision()),
                CsvFile.number(part.criteria().guardBand()));
    }

    /** A bound is text, so that no spreadsheet averages it. */
    private static String value(Estimate estimate) {
        Double value = estimate.value();
        if (value == null) {
            return "";
        }
        return (estimate.bound() == null ? "" : estimate.bound() == Bound.UPPER ? "<=" : ">=") + CsvFile.number(value);
    }
}
