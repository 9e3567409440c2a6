package org.sensorbench.controller;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.lot.Bin;
import org.sensorbench.model.lot.Criteria;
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
import org.sensorbench.reports.store.PartStore;

/** Fills a store with parts of a production test's shape, without a bench: 45 results in 5 steps, 15 of them limited. */
public final class MadeUpLots {
    private record Figure(Metric metric, double mean, double sigma, Double min, Double max) {}

    private static final int BATCH = 1000;
    private static final int STEPS = 5;
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
    private static final Bin GOOD = new Bin(1, "Good");
    private static final List<Figure> LIMITED = List.of(
            new Figure(Metric.POWER, 330, 11, 280.0, 380.0),
            new Figure(Metric.SYSTEM_GAIN, 0.032, 0.0008, 0.0288, 0.0352),
            new Figure(Metric.QUANTUM_EFFICIENCY, 54, 1.6, 48.0, null),
            new Figure(Metric.DARK_NOISE, 22, 1.9, null, 28.0),
            new Figure(Metric.FULL_WELL, 30_000, 900, 27_000.0, null),
            new Figure(Metric.LINEARITY_ERROR, 0.4, 0.04, null, 1.0),
            new Figure(Metric.LAG, 0.45, 0.12, null, 1.0),
            new Figure(Metric.SHUTTER_EFFICIENCY, 99.5, 0.05, 99.1, null),
            new Figure(Metric.DSNU, 22, 2, null, 35.0),
            new Figure(Metric.PRNU, 0.8, 0.04, null, 1.2),
            new Figure(Metric.HOT_PIXELS, 10, 3, null, 30.0),
            new Figure(Metric.DEAD_PIXELS, 0, 0.5, null, 4.0),
            new Figure(Metric.DEFECT_CLUSTERS, 0, 0.17, null, 0.0),
            new Figure(Metric.DEFECT_ROWS, 0, 0, null, 0.0),
            new Figure(Metric.DEFECT_COLUMNS, 0, 0, null, 0.0));
    private static final List<Figure> ALL = Stream.concat(
                    LIMITED.stream(),
                    Stream.of(Metric.values())
                            .filter(metric -> LIMITED.stream().noneMatch(figure -> figure.metric == metric))
                            .limit(30)
                            .map(metric -> new Figure(metric, 50, 2, null, null)))
            .toList();

    private final String lot;
    private final Random noise;
    private final PartStore store;
    private final List<Part> batch = new ArrayList<>();
    private int records;

    private MadeUpLots(Path data, String lot) {
        this.lot = lot;
        this.noise = new Random(lot.hashCode());
        this.store = PartStore.open(data);
    }

    /** On two stations of two sites, with a retest of each bad part, a hold in 500, and a golden check after each 25. */
    public static void production(Path data, String lot, int serials) {
        var lots = new MadeUpLots(data, lot);
        for (int serial = 0; serial < serials; serial++) {
            if (serial % 25 == 0) {
                lots.test(-1, 0, false);
            }
            if (lots.test(serial, serial % 4, serial % 500 == 7) == Outcome.FAIL) {
                lots.test(serial, (serial + 1) % 4, false);
            }
        }
        lots.flush();
    }

    /** Each serial three times on each of two stations, but for the last {@code skipped} tests. */
    public static void gaugeStudy(Path data, String lot, int serials, int skipped) {
        var lots = new MadeUpLots(data, lot);
        IntStream.range(0, 6 * serials - skipped).forEach(n -> lots.test(n / 6, n % 2 * 2, false));
        lots.flush();
    }

    /** A negative serial is the golden part. */
    private Outcome test(int serial, int socket, boolean held) {
        var truth = new Random(new SplittableRandom(serial + 31L * lot.hashCode()).nextLong());
        List<Result> results = ALL.stream()
                .map(figure ->
                        result(figure, serial < 0 ? 0 : truth.nextGaussian() * (truth.nextInt(1500) == 0 ? 8 : 1)))
                .toList();
        Sorting sorting = held ? Sorting.hold("The light did not settle.") : sorting(results);
        List<StepRecord> steps = IntStream.range(0, STEPS)
                .mapToObj(step -> new StepRecord(
                        step + 1,
                        "Step " + (step + 1),
                        null,
                        0.2,
                        Map.of(),
                        results.subList(9 * step, 9 * step + 9),
                        List.of(),
                        List.of()))
                .toList();
        Instant at = START.plusSeconds(records);
        var header = new RunHeader(
                lot + "-" + records++,
                at,
                "Production",
                "wvga-global-shutter",
                "Virtual bench",
                true,
                serial < 0 ? "GOLDEN" : lot + "-S" + serial,
                "line",
                1L,
                "0.1.0",
                List.of(),
                Map.of());
        var ending = new RunRecord.Ending(held ? Verdict.FAULT : RunRecord.verdictOf(steps), at.plusSeconds(1), null);
        batch.add(new Part(
                lot,
                "Station " + (1 + socket / 2),
                1 + socket % 2,
                serial < 0,
                new Criteria("A (1a2b3c4d)", 0),
                sorting,
                new RunRecord(header, steps, ending)));
        if (batch.size() == BATCH) {
            flush();
        }
        return sorting.outcome();
    }

    private Result result(Figure figure, double sigmas) {
        double error = figure.sigma / 8;
        double value = figure.mean + figure.sigma * sigmas + error * noise.nextGaussian();
        Estimate estimate = figure.metric.unit().isEmpty()
                ? Estimate.count(Math.round(Math.abs(value)))
                : value < 0.2 && figure.metric == Metric.LAG
                        ? Estimate.atMost(0.25, "lost in the noise")
                        : Estimate.of(value, error).plus("photometer", error / 2);
        boolean inside = (figure.min == null || estimate.value() >= figure.min)
                && (figure.max == null || estimate.value() <= figure.max);
        return new Result(
                figure.metric.key(),
                figure.metric.unit(),
                null,
                Channel.MONO,
                Conditions.NONE.with(Conditions.EXPOSURE, 5 + noise.nextDouble()),
                estimate,
                figure.mean,
                figure.min,
                figure.max,
                figure.min == null && figure.max == null ? Verdict.INFO : inside ? Verdict.PASS : Verdict.FAIL);
    }

    private static Sorting sorting(List<Result> results) {
        return results.stream()
                .filter(result -> result.verdict() == Verdict.FAIL)
                .findFirst()
                .map(first -> new Sorting(
                        Outcome.FAIL,
                        new Bin(7, "Parametric"),
                        new Bin(70 + results.indexOf(first), first.metric()),
                        first.title() + " failed"))
                .orElse(new Sorting(Outcome.PASS, GOOD, GOOD, null));
    }

    private void flush() {
        store.addAll(batch);
        batch.clear();
    }
}
