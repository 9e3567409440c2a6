package org.sensorbench.model.explain;

import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sensorbench.model.metric.Bound;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.metric.Reading;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.StepRecord;

/** The one definition of leaving the model, for a figure. {@link CurveCheck} applies it to a curve. */
public final class Departure {
    /** In standard uncertainties. At two, one healthy figure in twenty would be marked. */
    public static final int LIMIT = 3;

    /** Relative standard uncertainty that the model's closed forms are allowed. */
    static final double MODEL_SHARE = 0.003;

    /** In points. The model takes 50 ideal steps and no noise, which moves the extremes of a real sweep. */
    static final double LINEARITY_POINTS = 0.03;

    /** The model is allowed more for a habit, whose figure depends on the signal at which the analysis has read it. */
    private static final double HABIT_SHARE = 0.03;

    private static final Set<String> HABITS = Stream.of(
                    Metric.NOISE_CORRELATION,
                    Metric.NOISE_CORRELATION_HORIZONTAL,
                    Metric.NOISE_CORRELATION_VERTICAL,
                    Metric.INTERPIXEL_CAPACITANCE,
                    Metric.BRIGHTER_FATTER,
                    Metric.BLACK_CLAMP)
            .map(Metric::key)
            .collect(Collectors.toUnmodifiableSet());

    private Departure() {}

    /** A bound leaves the model if the prediction lies well on its wrong side. */
    public static boolean leavesModel(Result result, StepRecord step) {
        Double expected = result.expected();
        return expected != null && Math.abs(score(result, expected, step)) > LIMIT;
    }

    /** Value less model, over what measurement, model and healthy parts scatter by together. Zero if there is no telling. */
    static double score(Result result, double expected, StepRecord step) {
        Estimate estimate = result.estimate();
        if (estimate.value() == null) {
            return 0;
        }
        double difference = estimate.orNaN() - expected;
        if (difference == 0 || estimate.bound() == (difference > 0 ? Bound.UPPER : Bound.LOWER)) {
            return 0;
        }
        if (estimate.isMeasured() && estimate.standardUncertainty() == 0 && !HABITS.contains(result.metric())) {
            // A count scatters from part to part as Poisson's law says, which a root makes nearly normal.
            return 2 * (Math.sqrt(estimate.orNaN() + 0.375) - Math.sqrt(expected + 0.375));
        }
        // A bound is the edge of an interval, so a healthy figure's lies on the right side of the truth.
        return difference
                / Math.hypot(
                        estimate.standardUncertainty(),
                        Math.hypot(ofModel(result, expected), betweenParts(result, expected, step)));
    }

    private static double ofModel(Result result, double expected) {
        if (result.metric().startsWith(Metric.LINEARITY_ERROR.key())) {
            return LINEARITY_POINTS;
        }
        if (HABITS.contains(result.metric())) {
            return HABIT_SHARE * expected;
        }
        if (result.metric().equals(Metric.SHUTTER_EFFICIENCY.key())) {
            return MODEL_SHARE * (100 - expected);
        }
        return MODEL_SHARE * (result.unit().equals("dB") ? 20 / Math.log(10) : Math.abs(expected));
    }

    /** A part has only so many rows, columns and pixels to draw its patterns for. */
    private static double betweenParts(Result result, double expected, StepRecord step) {
        double rows = step.reading(Reading.PATTERN_ROWS);
        double columns = step.reading(Reading.PATTERN_COLUMNS);
        String[] name = result.metric().split("_", 2);
        if (rows * columns == 0 || !(name[0].equals(Metric.DSNU.key()) || name[0].equals(Metric.PRNU.key()))) {
            return 0;
        }
        double pixel = squared(name[0] + "_pixel", result, step);
        double ofRows = Math.sqrt(2 / rows) * (squared(name[0] + "_row", result, step) + pixel / columns);
        double ofColumns = Math.sqrt(2 / columns) * (squared(name[0] + "_column", result, step) + pixel / rows);
        double ofPixels = Math.sqrt(2 / rows / columns) * pixel;
        double ofVariance = switch (name.length > 1 ? name[1] : "") {
            case "row" -> ofRows;
            case "column" -> ofColumns;
            case "pixel" -> ofPixels;
            default -> Math.hypot(ofPixels, Math.hypot(ofRows, ofColumns));
        };
        return ofVariance
                / Math.max(Double.MIN_NORMAL, expected + result.estimate().orNaN());
    }

    private static double squared(String metric, Result beside, StepRecord step) {
        return step.results().stream()
                .filter(result -> result.metric().equals(metric) && result.channel() == beside.channel())
                .mapToDouble(result -> Math.pow(Objects.requireNonNullElse(result.expected(), 0.0), 2))
                .findFirst()
                .orElse(0);
    }
}
