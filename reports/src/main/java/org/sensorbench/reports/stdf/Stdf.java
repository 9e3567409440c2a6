package org.sensorbench.reports.stdf;

import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sensorbench.model.input.Numbers;
import org.sensorbench.model.input.Place;
import org.sensorbench.model.lot.Criteria;
import org.sensorbench.model.lot.Lot;
import org.sensorbench.model.lot.Outcome;
import org.sensorbench.model.lot.Part;
import org.sensorbench.model.lot.Sorting;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.reports.format.ReportFile;
import org.sensorbench.reports.format.Wording;
import org.sensorbench.reports.statistics.LotFacts;
import org.sensorbench.reports.statistics.LotSummary;
import org.sensorbench.reports.statistics.Site;
import org.sensorbench.reports.statistics.Yield;

/**
 * Writes a lot, whole or not at all. Each station is a test head. Every record but the golden checks is there, a later
 * one flagged as replacing the earlier; the counts of bins and parts take each serial once.
 */
public final class Stdf {
    private static final int ALL_SITES = 255;
    private static final int LITTLE_ENDIAN = 2;
    private static final int VERSION = 4;
    private static final int NO_COORDINATE = -32768;

    private static final int REPLACES = 0x01;
    private static final int ABNORMAL_END = 0x04;
    private static final int FAILED = 0x08;
    private static final int NO_VERDICT = 0x10;

    private final LotSummary summary;
    private final ZoneId zone;
    private final OutputStream out;
    private final List<String> stations;
    private final Set<String> serials = new HashSet<>();
    private final Map<Integer, TestLog> logs = new TreeMap<>();

    private Stdf(LotSummary summary, ZoneId zone, OutputStream out) {
        this.summary = summary;
        this.zone = zone;
        this.out = out;
        this.stations = List.copyOf(summary.stations().keySet());
    }

    public static void write(Lot lot, Path file) {
        write(LotSummary.of(lot), file);
    }

    public static void write(LotSummary summary, Path file) {
        write(summary, ZoneId.systemDefault(), file);
    }

    static void write(LotSummary summary, ZoneId zone, Path file) {
        if (summary.stations().size() >= ALL_SITES
                || summary.sites().keySet().stream().anyMatch(site -> site.number() >= ALL_SITES)) {
            throw Place.of(file).mistake("STDF has room for 254 stations of 254 sites, and this lot has more");
        }
        ReportFile.write(file, out -> {
            try {
                new Stdf(summary, zone, out).writeAll();
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        });
    }

    private void writeAll() {
        LotFacts facts = summary.facts();
        new StdfRecord(RecordType.FAR).u1(LITTLE_ENDIAN, VERSION).writeTo(out);
        master(facts).writeTo(out);
        stations.forEach(station -> sitesOf(station).writeTo(out));
        summary.index().lot().forEach(part -> {
            if (!part.golden()) {
                part(part);
            }
        });
        logs.values().forEach(log -> log.synopsis(ALL_SITES).writeTo(out));
        forEachYield((head, site, counts) -> bins(RecordType.HBR, head, site, counts.hardBins()));
        forEachYield((head, site, counts) -> bins(RecordType.SBR, head, site, counts.softBins()));
        forEachYield((head, site, counts) -> new StdfRecord(RecordType.PCR)
                .u1(head, site)
                .u4(counts.parts())
                .u4(counts.retested())
                .u4(counts.held())
                .u4(counts.good())
                .u4(StdfRecord.LARGEST_U4)
                .writeTo(out));
        new StdfRecord(RecordType.MRR)
                .time(facts.finished(), zone)
                .u1(' ')
                .cn(facts.simulated() ? Wording.SIMULATED : "")
                .writeTo(out);
    }

    private StdfRecord master(LotFacts facts) {
        List<String> revisions = facts.criteria().stream()
                .map(Criteria::limitsRevision)
                .distinct()
                .toList();
        List<String> bands = facts.criteria().stream()
                .map(criteria -> "Guard band " + Numbers.show(criteria.guardBand()) + " U.")
                .distinct()
                .toList();
        return new StdfRecord(RecordType.MIR)
                .time(facts.started(), zone)
                .time(facts.started(), zone)
                .u1(1, facts.simulated() ? 'E' : 'P', ' ', ' ')
                .u2(StdfRecord.LARGEST_U2)
                .u1(' ')
                .cn(facts.name(), list(facts.sensors()), list(stations))
                .cn(facts.simulated() ? "SensorBench SIMULATED" : "SensorBench")
                .cn(list(facts.plans()), list(revisions), "", list(facts.operators()))
                .cn("SensorBench", list(facts.versions()), "", "")
                .cn(Wording.join(" ", facts.simulated() ? Wording.SIMULATED : "", String.join(" ", bands)));
    }

    private static String list(List<String> items) {
        return String.join(", ", items);
    }

    /** The station's name goes in the last pair of fields, that for extra equipment. */
    private StdfRecord sitesOf(String station) {
        int[] sites = summary.sites().keySet().stream()
                .filter(site -> site.station().equals(station))
                .mapToInt(Site::number)
                .toArray();
        return new StdfRecord(RecordType.SDR)
                .u1(head(station), head(station), sites.length)
                .u1(sites)
                .cn(Collections.nCopies(14, "").toArray(String[]::new))
                .cn("station", station);
    }

    private int head(String station) {
        return stations.indexOf(station) + 1;
    }

    private void part(Part part) {
        int head = head(part.station());
        boolean held = part.outcome() == Outcome.HOLD;
        new StdfRecord(RecordType.PIR).u1(head, part.site()).writeTo(out);
        summary.index()
                .forEachResult(
                        part,
                        (test, result) -> logs.computeIfAbsent(test.number(), number -> new TestLog(test))
                                .result(result, head, part.site(), held)
                                .writeTo(out));
        List<StepRecord> steps = part.run().steps();
        Sorting sorting = part.sorting();
        new StdfRecord(RecordType.PRR)
                .u1(head, part.site())
                .u1((serials.add(part.serial()) ? 0 : REPLACES)
                        | (held ? ABNORMAL_END | NO_VERDICT : 0)
                        | (part.outcome() == Outcome.FAIL ? FAILED : 0))
                .u2(steps.stream().mapToInt(step -> step.results().size()).sum())
                .u2(sorting.hard().number())
                .u2(sorting.soft().number())
                .u2(NO_COORDINATE)
                .u2(NO_COORDINATE)
                .u4(Math.min(
                        StdfRecord.LARGEST_U4,
                        Math.round(1000
                                * steps.stream()
                                        .mapToDouble(StepRecord::seconds)
                                        .sum())))
                .cn(part.serial())
                .cn(Wording.join(
                        ": ",
                        part.run().header().simulated() ? "SIMULATED" : "",
                        Objects.toString(sorting.reason(), "").replace('\n', ' ')))
                .writeTo(out);
    }

    private interface YieldAction {
        void accept(int head, int site, Yield counts);
    }

    private void forEachYield(YieldAction action) {
        summary.sites().forEach((site, counts) -> action.accept(head(site.station()), site.number(), counts));
        action.accept(ALL_SITES, 0, summary.total());
    }

    /** One record for each number, even if its meaning changed within the lot. */
    private void bins(RecordType type, int head, int site, List<Yield.Binned> bins) {
        bins.stream()
                .collect(Collectors.groupingBy(binned -> binned.bin().number(), TreeMap::new, Collectors.toList()))
                .forEach((number, alike) -> new StdfRecord(type)
                        .u1(head, site)
                        .u2(number)
                        .u4(alike.stream().mapToInt(Yield.Binned::parts).sum())
                        .u1(allAre(alike, Outcome.PASS) ? 'P' : allAre(alike, Outcome.FAIL) ? 'F' : ' ')
                        .cn(list(alike.stream()
                                .map(binned -> binned.bin().name())
                                .distinct()
                                .toList()))
                        .writeTo(out));
    }

    private static boolean allAre(List<Yield.Binned> bins, Outcome outcome) {
        return bins.stream().allMatch(binned -> binned.outcome() == outcome);
    }
}
