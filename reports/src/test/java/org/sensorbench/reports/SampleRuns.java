package org.sensorbench.reports;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Curve;
import org.sensorbench.model.metric.Curve.Axis;
import org.sensorbench.model.metric.Curve.Kind;
import org.sensorbench.model.metric.Curve.Series;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.run.Identity;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunHeader;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.model.run.Verdict;

/** Made-up runs for the reports to render. */
public final class SampleRuns {
    public static final Instant START = Instant.parse("2026-03-04T05:06:07.123456789Z");
    public static final Conditions WARM = Conditions.NONE.with(Conditions.TEMPERATURE, 25);

    private SampleRuns() {}

    public static RunHeader header(String id) {
        return new RunHeader(
                id,
                START,
                "Incoming",
                "wvga",
                "Virtual bench",
                true,
                "A-17",
                "night shift",
                7L,
                "0.1.0",
                List.of(new Identity("chamber", "watlow-f4", "virtual", "F4S/D", "2026-01-15")),
                Map.of("plan", "name: Incoming\nsteps:\n  - measure: lag\n"));
    }

    public static Result result(
            String metric,
            String unit,
            Estimate estimate,
            @Nullable Double expected,
            @Nullable Double min,
            @Nullable Double max,
            Verdict verdict) {
        return new Result(metric, unit, null, Channel.MONO, WARM, estimate, expected, min, max, verdict);
    }

    public static StepRecord step(int number, String measurement, List<Result> results, List<Curve> curves) {
        return new StepRecord(
                number,
                "Measure " + measurement,
                measurement,
                12.5,
                Map.of("analog_gain", 16),
                results,
                curves,
                List.of());
    }

    public static RunRecord run(String id, StepRecord... steps) {
        return new RunRecord(
                header(id),
                List.of(steps),
                new RunRecord.Ending(RunRecord.verdictOf(List.of(steps)), START.plusSeconds(90), null));
    }

    /** A pass, a failure, both kinds of bound and an absent figure; a linear and a logarithmic curve. */
    public static RunRecord mixed(String id) {
        List<Result> transfer = List.of(
                result(
                        "full_well",
                        "e-",
                        Estimate.of(29_943.2, 63).plus("photodiode", 84),
                        30_000.0,
                        27_000.0,
                        null,
                        Verdict.PASS),
                result("quantum_efficiency", "%", Estimate.of(41.2345, 0.31), 50.0, 47.5, 52.5, Verdict.FAIL),
                result(
                        "dark_noise",
                        "e-",
                        Estimate.absent("the dark level is clipped"),
                        25.0,
                        null,
                        null,
                        Verdict.INFO));
        List<Result> lag = List.of(
                result("lag", "%", Estimate.atMost(0.01231, "lost in noise"), 0.01, null, 1.0, Verdict.PASS),
                result(
                        "shutter_efficiency",
                        "%",
                        Estimate.atLeast(99.98769, "lost in noise"),
                        null,
                        null,
                        null,
                        Verdict.INFO));
        double[] photons = {0, 10, 100, 1000, 10_000};
        var snr = new Curve(
                "snr",
                "SNR",
                Channel.MONO,
                WARM,
                Axis.log("Light", "photons"),
                Axis.log("SNR", ""),
                List.of(
                        Series.points(photons, new double[] {0, -0.2, 9, 31, 99}),
                        Series.of("Model", Kind.PREDICTED, photons, Math::sqrt)));
        return run(
                id,
                step(1, "photon_transfer", transfer, List.of(snr, line(Channel.MONO, 25, 50))),
                new StepRecord(2, "Measure lag", "lag", 3, Map.of(), lag, List.of(), List.of("the light flickers")));
    }

    /** The standard's number beside a value, a bound and no value; then an equal one, and a value without one. */
    public static RunRecord corrected(String id) {
        Estimate gain = Estimate.of(0.25, 0.001).withStandardValue(0.2).noting("pixels are coupled");
        Estimate dsnu = Estimate.atMost(27, "the codes are too coarse").withStandardValue(6.7);
        Estimate noise = Estimate.absent("the dark level is clipped").withStandardValue(3.21);
        Estimate current = Estimate.of(200, 4).withStandardValue(Double.NaN).noting("a clamp hides the mean");
        return run(
                id,
                step(
                        1,
                        "photon_transfer",
                        List.of(
                                result("system_gain", "DN/e-", gain, 0.251, 0.24, 0.26, Verdict.PASS),
                                result("dsnu", "e-", dsnu, null, null, 30.0, Verdict.PASS),
                                result("dark_noise", "e-", noise, null, null, null, Verdict.INFO),
                                result("prnu", "%", Estimate.of(1.5, 0.05), null, null, null, Verdict.INFO),
                                result("dark_current", "e-/s", current, null, null, null, Verdict.INFO)),
                        List.of()));
    }

    public static Curve line(Channel channel, double celsius, int points) {
        double[] x = IntStream.range(0, points).mapToDouble(i -> 400 + i).toArray();
        return new Curve(
                "line",
                "Dark signal",
                channel,
                WARM.with(Conditions.TEMPERATURE, celsius),
                Axis.linear("Exposure", "ms"),
                Axis.linear("Signal", "DN"),
                List.of(
                        Series.of("Measured", Kind.POINTS, x, t -> celsius * (t + 3 * Math.sin(t))),
                        Series.of("Model", Kind.PREDICTED, x, t -> celsius * t)));
    }

    /** Two by two blocks: {@code peak} at the top right, its negative at the bottom left. */
    public static Curve map(double peak) {
        double[] columns = {10, 30};
        return new Curve(
                "dsnu_map",
                "DSNU map",
                Channel.MONO,
                WARM,
                Axis.linear("Column", ""),
                Axis.linear("Deviation", "e-"),
                List.of(
                        Series.mapRow(10, columns, new double[] {0, peak}),
                        Series.mapRow(30, columns, new double[] {-peak, 0})));
    }

    /** The same run, taken elsewhere. A seed makes it a simulated one. */
    public static RunRecord on(RunRecord run, String bench, @Nullable Long seed, String calibrated) {
        RunHeader old = run.header();
        var header = new RunHeader(
                old.id(),
                START,
                old.plan(),
                old.sensor(),
                bench,
                seed != null,
                old.serial(),
                old.operator(),
                seed,
                old.programVersion(),
                List.of(new Identity("photometer", "keithley-6485", "COM3", "6485", calibrated)),
                old.sources());
        return new RunRecord(header, run.steps(), run.ending());
    }

    /** A run with this text wherever a user, a file or an instrument could put some. */
    public static RunRecord saying(String id, String text, double number) {
        Conditions conditions = WARM.with(text, number).with("after", 1);
        var header = new RunHeader(
                id,
                START,
                text,
                text,
                text,
                false,
                text,
                text,
                Long.MIN_VALUE,
                text,
                List.of(new Identity(text, text, text, text, text)),
                Map.of(text, text));
        var estimate = new Estimate(number, null, List.of(new Estimate.Term(text, Math.abs(number) / 7)), text);
        var result =
                new Result(text, text, text, Channel.GB, conditions, estimate, number, number, number, Verdict.FAIL);
        var curve = new Curve(
                text,
                text,
                Channel.R,
                conditions,
                Axis.linear(text, text),
                Axis.log(text, text),
                List.of(new Series(text, Kind.TRACE, new double[] {number, 1}, new double[] {2, number})));
        var step =
                new StepRecord(1, text, text, number, Map.of(text, -1), List.of(result), List.of(curve), List.of(text));
        return new RunRecord(header, List.of(step), new RunRecord.Ending(Verdict.FAULT, START, text));
    }
}
