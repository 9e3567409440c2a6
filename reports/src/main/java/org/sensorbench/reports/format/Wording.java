package org.sensorbench.reports.format;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunHeader;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.Verdict;

/** The phrases that every report uses. */
public final class Wording {
    public static final String SIMULATED =
            "SIMULATED: these figures come from the virtual bench, not from a real sensor.";

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private Wording() {}

    public static String time(Instant instant) {
        return TIME.format(instant);
    }

    /** For example {@code Run 20261220-015510-k3f9, wvga, serial A-17}. */
    public static String run(RunHeader header) {
        return join(
                ", ",
                "Run " + header.id(),
                Objects.toString(header.sensor(), ""),
                header.serial() == null ? "" : "serial " + header.serial());
    }

    /** The title, and the name that the plan gave to the step. */
    public static String figure(Result result) {
        return result.name() == null ? result.title() : result.title() + " (" + result.name() + ")";
    }

    /** Empty where no limit applies. */
    public static String verdict(Result result) {
        return result.verdict() == Verdict.INFO ? "" : result.verdict().name();
    }

    /** The run's verdict and its grounds, such as {@code FAIL: 2 of 14 figures with limits failed}. */
    public static String verdict(RunRecord run) {
        long failed = count(run, Verdict.FAIL);
        long open = count(run, Verdict.INCONCLUSIVE);
        long judged = count(run, Verdict.PASS) + failed + open;
        String of = " of " + count(judged, "figure") + " with limits ";
        String steps = count(run.steps().size(), "finished step")
                + (failed > 0 ? "; " + count(failed, "figure") + " had failed" : "");
        String grounds = switch (run.verdict()) {
            case INFO, PASS -> judged == 0 ? "no limit applied, so nothing was judged" : judged + of + "passed";
            case INCONCLUSIVE ->
                failed > 0
                        ? failed + of + "failed on a faulty bench, so the part was not judged"
                        : open + of + "could not be judged";
            case FAIL -> failed + of + "failed" + (open > 0 ? ", and " + open + " could not be judged" : "");
            case UNFINISHED -> "still running, or killed, after " + steps;
            case ABORTED -> "stopped after " + steps;
            case FAULT -> "the bench failed, not the part, after " + steps;
        };
        return run.verdict().name() + ": " + grounds;
    }

    /** For example {@code 1 figure} or {@code 2 figures}. */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Whether channels need naming. */
    public static boolean isColour(RunRecord run) {
        return run.results().stream().anyMatch(result -> result.channel() != Channel.MONO);
    }

    /** The conditions that all of these have, which a heading can state once. */
    public static Conditions shared(List<Conditions> all) {
        var shared = new LinkedHashMap<>(all.isEmpty() ? Map.of() : all.get(0).values());
        all.forEach(each -> shared.entrySet().retainAll(each.values().entrySet()));
        return new Conditions(shared);
    }

    /** What is left to say of {@code conditions} under such a heading. */
    public static String beyond(Conditions shared, Conditions conditions) {
        var rest = new LinkedHashMap<>(conditions.values());
        rest.keySet().removeAll(shared.values().keySet());
        return new Conditions(rest).toString();
    }

    /** The parts that are not empty. */
    public static String join(String separator, String... parts) {
        return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(separator));
    }

    private static long count(RunRecord run, Verdict verdict) {
        return run.results().stream()
                .filter(result -> result.verdict() == verdict)
                .count();
    }
}
