package org.sensorbench.reports.format;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.sensorbench.model.explain.CurveCheck;
import org.sensorbench.model.explain.Departure;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.input.Numbers;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.run.Cause;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.Verdict;

/** How a run stands to the model, and why, in the words of every report. */
public final class Explanation {
    private static final int MOST_NAMED = 6;

    private Explanation() {}

    /** The run's verdict and its grounds, with the figures that failed or could not be judged. */
    public static String verdict(RunRecord run) {
        return Wording.verdict(run)
                + names(run.results().stream()
                        .filter(result -> result.verdict() == Verdict.FAIL || result.verdict() == Verdict.INCONCLUSIVE)
                        .toList())
                + ".";
    }

    /** The verdict whose colour a run gets: a pass that no limit earned is not green. */
    public static Verdict tone(RunRecord run) {
        return run.onlyMeasured() ? Verdict.INFO : run.verdict();
    }

    /** How many figures leave the model, and which. */
    public static String againstModel(RunRecord run) {
        List<Result> predicted = run.results().stream()
                .filter(result -> result.expected() != null && result.estimate().value() != null)
                .toList();
        List<Result> departing = departures(run);
        if (predicted.isEmpty()) {
            return "Model: no figure has a prediction.";
        }
        return "Model: " + departing.size() + " of " + Wording.count(predicted.size(), "predicted figure")
                + " off by more than " + Departure.LIMIT + " standard uncertainties" + names(departing) + ".";
    }

    /** The figures that leave the model. */
    public static List<Result> departures(RunRecord run) {
        return run.steps().stream()
                .flatMap(step -> step.results().stream().filter(result -> Departure.leavesModel(result, step)))
                .toList();
    }

    /** For example {@code Step 3, Response: leaves the model. 41 points lie -20 % +/- 1 % from its line, with residuals of 0.9 standard uncertainties.} */
    public static String curve(CurveCheck check) {
        Channel channel = check.curve().channel();
        String offset = check.offsetError() == 0
                ? " have"
                : " lie " + Numbers.show(100 * check.offset(), 2) + " +/- "
                        + Numbers.show(100 * Estimate.COVERAGE * check.offsetError(), 2) + " % off as a whole, with";
        return "Step " + check.step() + ", " + check.title()
                + (channel == Channel.MONO ? "" : " (" + channel.label() + ")")
                + (check.isMisshapen()
                        ? ": leaves the model's shape. "
                        : check.isShifted() ? ": leaves the model's scale. " : ": follows the model. ")
                + Wording.count(check.points(), "point") + offset + " residuals of " + Numbers.show(check.residual(), 2)
                + " standard uncertainties rms.";
    }

    /** A paragraph for each cause. Rivals share their evidence, which is given once. */
    public static List<String> causes(RunRecord run) {
        List<Cause> causes = run.ending().causes();
        return IntStream.range(0, causes.size())
                .mapToObj(i -> {
                    Cause cause = causes.get(i);
                    boolean second =
                            i > 0 && cause.name().equals(causes.get(i - 1).rival());
                    return (second ? "Or: " : cause.rival() != null ? "Either: " : "") + cause.title() + " ("
                            + side(cause) + "). " + (second ? "This run cannot tell the two apart." : cause.evidence())
                            + " Remedy: " + cause.remedy();
                })
                .toList();
    }

    private static String names(List<Result> results) {
        List<String> names = results.stream()
                .map(result -> StringUtils.abbreviate(StringUtils.normalizeSpace(Wording.figure(result)), 50))
                .distinct()
                .toList();
        String more = names.size() > MOST_NAMED ? "; and " + (names.size() - MOST_NAMED) + " more" : "";
        return names.isEmpty()
                ? ""
                : names.stream().limit(MOST_NAMED).collect(Collectors.joining("; ", " (", more + ")"));
    }

    private static String side(Cause cause) {
        return switch (cause.side()) {
            case BENCH -> "bench";
            case PART -> "part";
            case EITHER -> "bench or part";
        };
    }
}
