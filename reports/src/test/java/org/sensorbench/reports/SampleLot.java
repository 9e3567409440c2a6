package org.sensorbench.reports;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.lot.Bin;
import org.sensorbench.model.lot.Criteria;
import org.sensorbench.model.lot.Lot;
import org.sensorbench.model.lot.Outcome;
import org.sensorbench.model.lot.Part;
import org.sensorbench.model.lot.Sorting;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunHeader;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.reports.statistics.LotSummary;

/** A made-up lot, to which a test adds records in the order of their finishing, a second apart. */
public final class SampleLot implements Lot {
    public static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
    public static final Sorting GOOD = new Sorting(Outcome.PASS, new Bin(1, "Good"), new Bin(1, "Good"), null);

    private static final Sorting WITHDRAWN = Sorting.hold("drift");

    private final String name;
    private final boolean simulated;
    private final List<Part> parts = new ArrayList<>();
    private String station = "A";
    private int site = 1;

    public SampleLot(String name, boolean simulated) {
        this.name = name;
        this.simulated = simulated;
    }

    public SampleLot() {
        this("L1", false);
    }

    /** Scattered between 100 and 116, with a slow drift; simple enough to work out again in NumPy. */
    public static double scatter(int i) {
        return 100 + (i * i * 37L + i * 11L) % 101 / 10.0 + i * 53 % 17 / 4.0 + i / 500.0;
    }

    public static Sorting bad(int softBin, String figure) {
        return new Sorting(Outcome.FAIL, new Bin(7, "Bad"), new Bin(softBin, figure), figure);
    }

    public static Result result(Metric metric, Estimate estimate, Double min, Double max, Verdict verdict) {
        return new Result(
                metric.key(), metric.unit(), null, Channel.MONO, Conditions.NONE, estimate, null, min, max, verdict);
    }

    /** Judged against 90 to 130 mW. */
    public static Result power(double milliwatts) {
        return result(
                Metric.POWER,
                Estimate.of(milliwatts, 0.25),
                90.0,
                130.0,
                milliwatts >= 90 && milliwatts <= 130 ? Verdict.PASS : Verdict.FAIL);
    }

    /** Passes 50 %. */
    public static Result lag(Estimate percent) {
        return result(Metric.LAG, percent, null, 50.0, percent.value() == null ? Verdict.INCONCLUSIVE : Verdict.PASS);
    }

    public static StepRecord step(int number, String title, Result... results) {
        return new StepRecord(number, title, null, 1.5, Map.of(), List.of(results), List.of(), List.of());
    }

    /** Two stations of two sites, with failures, an outlier, retests, holds, withdrawals, bounds and golden checks. */
    public static SampleLot busy(String name, int serials) {
        var lot = new SampleLot(name, true);
        for (int i = 0; i < serials; i++) {
            lot.at(i % 4 < 2 ? "A" : "B", 1 + i % 2);
            String serial = "S" + i;
            Result lag = lag(i % 30 == 1 ? Estimate.atMost(2, "noise") : Estimate.of(scatter(i + 7) / 5, 0.1));
            if (i % 11 == 3) {
                lot.add(serial, bad(60, "power"), power(140 + i % 5));
            } else if (i % 23 == 4) {
                lot.add(
                        serial,
                        bad(75, "lag"),
                        power(scatter(i)),
                        result(Metric.LAG, Estimate.of(49.9, 1), null, 50.0, Verdict.FAIL));
            } else if (i % 19 == 5) {
                lot.add(serial, Sorting.hold("the light failed"), power(1), lag(Estimate.absent("no light")));
            } else {
                lot.add(serial, GOOD, power(scatter(i)), i == 8 ? lag(Estimate.of(45, 0.1)) : lag);
            }
            if (i % 22 == 3) {
                lot.at("B", 2).add(serial, GOOD, power(scatter(i)), lag);
            } else if (i % 37 == 6) {
                lot.withdraw(serial);
            } else if (i % 12 == 0) {
                lot.golden("G", GOOD, power(105 + scatter(i) / 100));
            }
        }
        return lot;
    }

    /** Where the next records are made. */
    public SampleLot at(String nextStation, int nextSite) {
        station = nextStation;
        site = nextSite;
        return this;
    }

    public SampleLot add(String serial, Sorting sorting, Result... results) {
        return add(serial, sorting, false, List.of(step(1, "Tests", results)));
    }

    public SampleLot golden(String serial, Sorting sorting, Result... results) {
        return add(serial, sorting, true, List.of(step(1, "Tests", results)));
    }

    public SampleLot withdraw(String serial) {
        return add(serial, WITHDRAWN, false, List.of());
    }

    /** A part for each power, good or bad as that is. */
    public SampleLot powers(DoubleStream milliwatts) {
        milliwatts
                .mapToObj(SampleLot::power)
                .forEach(power ->
                        add("P" + parts.size(), power.verdict() == Verdict.PASS ? GOOD : bad(60, "power"), power));
        return this;
    }

    public SampleLot add(String serial, Sorting sorting, boolean golden, List<StepRecord> steps) {
        Instant started = START.plusSeconds(parts.size());
        var header = new RunHeader(
                name + "-" + parts.size(),
                started,
                "p",
                "s",
                "b",
                simulated,
                serial,
                "o",
                null,
                "1",
                List.of(),
                Map.of());
        Verdict verdict = sorting.outcome() == Outcome.HOLD
                ? (sorting.equals(WITHDRAWN) ? Verdict.INCONCLUSIVE : Verdict.FAULT)
                : Verdict.valueOf(sorting.outcome().name());
        var run = new RunRecord(header, steps, new RunRecord.Ending(verdict, started.plusSeconds(1), null));
        parts.add(new Part(name, station, site, golden, new Criteria("C", 1), sorting, run));
        return this;
    }

    public List<Part> parts() {
        return parts;
    }

    public LotSummary summary() {
        return LotSummary.of(this);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void forEach(Consumer<Part> action) {
        parts.forEach(action);
    }
}
