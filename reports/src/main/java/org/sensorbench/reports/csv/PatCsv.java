package org.sensorbench.reports.csv;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import org.sensorbench.model.input.Place;
import org.sensorbench.reports.format.Wording;
import org.sensorbench.reports.statistics.Characteristic;
import org.sensorbench.reports.statistics.PatLimits;
import org.sensorbench.reports.statistics.PatScreen;
import org.sensorbench.reports.statistics.StaticPat;

/** Writes static limits of part average testing as a limit table, which {@code screen --pat} reads. */
public final class PatCsv {
    private PatCsv() {}

    /** Refuses to write a table without limits, which would screen nothing. */
    public static void write(StaticPat pat, Path file) {
        if (pat.screens().stream().allMatch(screen -> screen.limits() == null)) {
            throw Place.of(file).mistake("not written, since no test of these lots gives limits");
        }
        CsvFile.write(file, out -> {
            out.accept(List.of("metric", "of", "channel", "min", "max", "unit", "revision"));
            for (PatScreen screen : pat.screens()) {
                Characteristic test = screen.test();
                PatLimits limits = screen.limits();
                if (limits != null) {
                    out.accept(List.of(
                            test.metric(),
                            CsvFile.text(Objects.toString(test.name(), "")),
                            test.channel().label(),
                            CsvFile.number(limits.min()),
                            CsvFile.number(limits.max()),
                            test.unit(),
                            revision(pat)));
                }
            }
        });
    }

    /** With the date of the newest data, by which one sees when the limits are due for renewal. */
    private static String revision(StaticPat pat) {
        Instant newest = requireNonNull(pat.lots().get(pat.lots().size() - 1).finished());
        return (pat.simulated() ? "SIMULATED " : "") + "PAT of "
                + Wording.count(pat.lots().size(), "lot") + " to " + LocalDate.ofInstant(newest, ZoneOffset.UTC);
    }
}
