package org.sensorbench.reports.format;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sensorbench.model.input.Numbers;
import org.sensorbench.reports.format.Grid.Cell;
import org.sensorbench.reports.statistics.LotFacts;
import org.sensorbench.reports.statistics.LotSummary;
import org.sensorbench.reports.statistics.Site;
import org.sensorbench.reports.statistics.Yield;

/** What became of a lot's parts, as tables. */
public final class YieldGrids {
    private YieldGrids() {}

    /** A line each on the plan, the criteria and the time. */
    public static List<String> facts(LotFacts facts) {
        Instant started = facts.started();
        Instant finished = facts.finished();
        if (started == null || finished == null) {
            return List.of("The lot has no records.");
        }
        var lines = new ArrayList<String>();
        if (!facts.plans().isEmpty()) {
            lines.add("Plan " + String.join("; ", facts.plans())
                    + (facts.sensors().isEmpty() ? "" : ", sensor " + String.join("; ", facts.sensors())));
        }
        facts.criteria()
                .forEach(criteria -> lines.add("Limits revision " + criteria.limitsRevision() + ", "
                        + (criteria.guardBand() == 0
                                ? "no guard band"
                                : "guard band " + Numbers.show(criteria.guardBand()) + " U")));
        lines.add(Wording.time(started) + " to " + Wording.time(finished) + ", "
                + Wording.count(facts.records(), "record")
                + (facts.goldenChecks() == 0 ? "" : " with " + Wording.count(facts.goldenChecks(), "golden check")));
        return lines;
    }

    /** For example {@code 200 parts: 190 good, 9 bad, 1 held. Final yield 95.5 %, first pass 94.0 %.} */
    public static String outcome(LotSummary summary) {
        Yield total = summary.total();
        int pull = summary.pat().serials().size();
        return Wording.count(total.parts(), "part") + ": " + total.good() + " good, " + total.bad() + " bad, "
                + total.held() + " held."
                + (total.finalPercent() == null
                        ? ""
                        : " Final yield "
                                + percent(total.finalPercent(), total.parts()).text() + " %, first pass "
                                + percent(total.firstPassPercent(), total.parts())
                                        .text() + " %.")
                + (pull == 0 ? "" : " Part average testing pulls " + pull + " of the good.");
    }

    /** With enough digits that one bad part keeps it from 100. */
    public static Cell percent(@Nullable Double percent, int parts) {
        return Cell.of(percent, Math.max(1, (int) Math.ceil(Math.log10(parts + 1.0)) - 2));
    }

    public static Grid yields(LotSummary summary) {
        var rows = new ArrayList<List<Cell>>();
        rows.add(row("Whole lot", summary.total(), summary.total()));
        summary.stations().forEach((station, counts) -> {
            if (summary.stations().size() > 1) {
                rows.add(row(station, counts, summary.total()));
            }
            List<Site> sites = summary.sites().keySet().stream()
                    .filter(site -> site.station().equals(station))
                    .toList();
            if (sites.size() > 1) {
                sites.forEach(site -> rows.add(
                        row(site.toString(), requireNonNull(summary.sites().get(site)), summary.total())));
            }
        });
        return new Grid(
                "Yield",
                List.of("Where", "Parts", "Good", "Bad", "Held", "Retested", "First pass %", "Final %"),
                rows,
                summary.total().held() == 0
                        ? List.of()
                        : List.of("Held parts are neither good nor bad, and count in no final yield."));
    }

    private static List<Cell> row(String where, Yield counts, Yield total) {
        return List.of(
                Cell.of(where),
                Cell.of(counts.parts()),
                Cell.of(counts.good()),
                Cell.of(counts.bad()),
                Cell.of(counts.held()).strikingIf(counts.held() > 0),
                Cell.of(counts.retested()),
                percent(counts.firstPassPercent(), total.parts()),
                percent(counts.finalPercent(), total.parts()));
    }

    public static Grid bins(Yield total) {
        return new Grid(
                "Hard bins",
                List.of("Name", "Bin", "Parts", "Share %", "Outcome"),
                total.hardBins().stream()
                        .map(binned -> List.of(
                                Cell.of(binned.bin().name()),
                                Cell.of(binned.bin().number()),
                                Cell.of(binned.parts()),
                                percent(100.0 * binned.parts() / total.parts(), total.parts()),
                                Cell.of(binned.outcome().name())))
                        .toList(),
                List.of());
    }

    public static Grid pareto(Yield total) {
        var rows = new ArrayList<List<Cell>>();
        int sum = 0;
        for (Yield.Binned binned : total.pareto()) {
            sum += binned.parts();
            rows.add(List.of(
                    Cell.of(binned.bin().name()),
                    Cell.of(binned.bin().number()),
                    Cell.of(binned.parts()),
                    Cell.of(100.0 * binned.parts() / total.bad(), 1),
                    Cell.of(100.0 * sum / total.bad(), 1)));
        }
        return new Grid(
                "Bad parts by cause",
                List.of("Failure", "Soft bin", "Parts", "Share %", "Cumulative %"),
                rows,
                List.of());
    }

    public static Grid held(LotSummary summary) {
        return new Grid(
                "Held parts, to be tested again",
                List.of("Serial", "Reason"),
                summary.held().stream()
                        .map(held -> List.of(Cell.of(held.serial()), Cell.of(held.reason())))
                        .toList(),
                List.of());
    }
}
