package org.sensorbench.model.metric;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one quantity: a value with its uncertainty budget, a bound, or only the reason why neither
 * could be had. It never holds NaN.
 *
 * @param value the best estimate, which decides the verdict
 * @param standardValue what the plain recipe of EMVA 1288 gives, uncorrected; null if it gives no number. It equals a
 *     measured {@code value} unless the note names an effect that misleads the recipe
 */
public record Estimate(
        @Nullable Double value,
        @Nullable Bound bound,
        List<Term> budget,
        @Nullable String note,
        @Nullable Double standardValue) {
    /** Coverage factor of every uncertainty that we show. */
    public static final double COVERAGE = 2;

    /** Turns an amplitude's relative uncertainty into decibels. */
    public static final double DECIBELS_PER_NEPER = 20 / Math.log(10);

    public static final String STATISTICAL = "statistical";

    private static final String NOT_APPLICABLE = "not applicable: ";

    /** One independent source of error, as a standard uncertainty (k = 1) in the quantity's unit. */
    public record Term(String source, double standard) {
        /** True for an error that the bench file states, which stays the same from one measurement to the next. */
        public static boolean isOfTheBench(String source) {
            return source.endsWith(" calibration") || source.equals("timing") || source.equals("uneven light");
        }
    }

    public Estimate {
        budget = List.copyOf(budget);
        if (value != null && !isFinite(value, budget)) {
            value = null;
            bound = null;
            budget = List.of();
            note = note == null ? "the data do not determine it" : note;
        }
        standardValue = standardValue != null && Double.isFinite(standardValue) ? standardValue : null;
    }

    /** An estimate that nothing has corrected, so that a measured value is the standard's too. */
    public Estimate(@Nullable Double value, @Nullable Bound bound, List<Term> budget, @Nullable String note) {
        this(value, bound, budget, note, bound == null && isFinite(value, budget) ? value : null);
    }

    private static boolean isFinite(@Nullable Double value, List<Term> budget) {
        return value != null
                && Double.isFinite(value)
                && budget.stream().allMatch(term -> Double.isFinite(term.standard()));
    }

    /** A value with its statistical standard error. */
    public static Estimate of(double value, double standardError) {
        return new Estimate(value, null, List.of(new Term(STATISTICAL, Math.abs(standardError))), null);
    }

    /** Things counted, which have no uncertainty. */
    public static Estimate count(long things) {
        return new Estimate((double) things, null, List.of(), null);
    }

    public static Estimate atMost(double value, String reason) {
        return new Estimate(value, Bound.UPPER, List.of(), reason);
    }

    public static Estimate atLeast(double value, String reason) {
        return new Estimate(value, Bound.LOWER, List.of(), reason);
    }

    public static Estimate absent(String reason) {
        return new Estimate(null, null, List.of(), reason);
    }

    /** For a figure that this kind of sensor does not have. No limit applies to it. */
    public static Estimate notApplicable(String reason) {
        return absent(NOT_APPLICABLE + reason);
    }

    /** The note of a figure from which these effects have been taken out. */
    public static String correctedFor(List<String> effects) {
        int last = effects.size() - 1;
        return last < 0
                ? "corrected"
                : "corrected for " + String.join(", ", effects.subList(0, last)) + (last > 0 ? " and " : "")
                        + effects.get(last);
    }

    public boolean applies() {
        return note == null || !note.startsWith(NOT_APPLICABLE);
    }

    /** True for a value that is neither a bound nor absent. */
    public boolean isMeasured() {
        return value != null && bound == null;
    }

    /** True for a value or a bound that is not what the standard's recipe gives. */
    public boolean isCorrected() {
        return value != null && !value.equals(standardValue);
    }

    /** True if the standard's recipe gives a number, and that number is not this estimate's measured value. */
    public boolean differsFromStandard() {
        return standardValue != null && !(isMeasured() && standardValue.equals(value));
    }

    /** The same estimate beside another number of the standard's; NaN if the standard gives none. */
    public Estimate withStandardValue(double standard) {
        return new Estimate(value, bound, budget, note, standard);
    }

    /** The standard's number, or NaN if there is none. */
    public double standardOrNaN() {
        return standardValue == null ? Double.NaN : standardValue;
    }

    /** No value after all, for this reason. The standard's number stays. */
    public Estimate withheld(String reason) {
        return absent(reason).withStandardValue(standardOrNaN());
    }

    /** The value, or NaN if absent, for arithmetic whose result becomes an estimate again. */
    public double orNaN() {
        return value == null ? Double.NaN : value;
    }

    public double standardUncertainty() {
        return standardUncertainty(source -> true);
    }

    /** Of the terms whose source is accepted. */
    public double standardUncertainty(Predicate<String> sources) {
        return Math.sqrt(budget.stream()
                .filter(term -> sources.test(term.source()))
                .mapToDouble(term -> term.standard() * term.standard())
                .sum());
    }

    /** Expanded (k = 2); null for a bound or an absent value. */
    public @Nullable Double uncertainty() {
        return isMeasured() ? COVERAGE * standardUncertainty() : null;
    }

    /** Adds a source of error, in quadrature with one of the same name. Bounds have no budget. */
    public Estimate plus(String source, double standard) {
        if (!isMeasured() || standard == 0) {
            return this;
        }
        var terms = new LinkedHashMap<String, Double>();
        budget.forEach(term -> terms.put(term.source(), term.standard()));
        terms.merge(source, Math.abs(standard), Math::hypot);
        return new Estimate(
                value,
                null,
                terms.entrySet().stream()
                        .map(term -> new Term(term.getKey(), term.getValue()))
                        .toList(),
                note,
                standardValue);
    }

    public Estimate plusRelative(String source, double share) {
        return plus(source, orNaN() * share);
    }

    /** Adds the errors of a quantity to a power of which this one is in proportion. */
    public Estimate dependingOn(Estimate input, double power) {
        Estimate result = this;
        for (Term term : input.budget) {
            result = result.plusRelative(term.source(), power * term.standard() / input.orNaN());
        }
        return result;
    }

    /** True for a measured value that lies more than so many standard uncertainties from zero. */
    public boolean isClearOfZero(double sigmas) {
        return isMeasured() && Math.abs(orNaN()) > sigmas * standardUncertainty();
    }

    /** The same quantity in another unit; the factor is positive. */
    public Estimate times(double factor) {
        return new Estimate(
                value == null ? null : value * factor,
                bound,
                budget.stream()
                        .map(term -> new Term(term.source(), term.standard() * factor))
                        .toList(),
                note,
                standardOrNaN() * factor);
    }

    /** The far edge of this value's interval, for data that only limit the truth from one side. */
    public Estimate asBound(Bound side, String reason) {
        if (value == null) {
            return this;
        }
        if (bound != null && bound != side) {
            return withheld(note + "; " + reason);
        }
        double margin = COVERAGE * standardUncertainty();
        return new Estimate(side == Bound.UPPER ? value + margin : value - margin, side, List.of(), note, standardValue)
                .noting(reason);
    }

    public Estimate noting(String remark) {
        return new Estimate(value, bound, budget, note == null ? remark : note + "; " + remark, standardValue);
    }

    /** For a quantity that cannot be negative: an upper bound unless it stands clear of zero. */
    public Estimate orBoundIfLostInNoise(String reason) {
        double noise = COVERAGE * standardUncertainty();
        return isMeasured() && orNaN() <= noise
                ? atMost(Math.max(0, orNaN()) + noise, reason).withStandardValue(standardOrNaN())
                : this;
    }
}
