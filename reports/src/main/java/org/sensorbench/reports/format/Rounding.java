package org.sensorbench.reports.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.sensorbench.model.metric.Bound;
import org.sensorbench.model.metric.Estimate;

/**
 * How many digits the numbers of a result deserve: the uncertainty gets two, and the value ends at the same place.
 * A count of decimals is negative for rounding to tens, hundreds and so on.
 */
public final class Rounding {
    private static final int UNCERTAINTY_DIGITS = 2;
    private static final int LOOSE_DIGITS = 3;
    private static final int TYPED_DIGITS = 6;
    private static final int MOST_DIGITS = 8;
    private static final int LONGEST_PLAIN = 12;

    private Rounding() {}

    public static int ofValue(Estimate estimate) {
        Double value = estimate.value();
        Double uncertainty = estimate.uncertainty();
        if (value == null) {
            return 0;
        }
        if (uncertainty == null) {
            return ofLoose(value);
        }
        if (uncertainty == 0) {
            return Math.min(written(value), Math.max(0, decimals(value, TYPED_DIGITS)));
        }
        return value == 0
                ? ofUncertainty(uncertainty)
                : Math.min(ofUncertainty(uncertainty), decimals(value, MOST_DIGITS));
    }

    public static int ofUncertainty(double uncertainty) {
        return decimals(uncertainty, UNCERTAINTY_DIGITS);
    }

    /** A prediction ends where the value does, but never loses all its own digits to a coarse measurement. */
    public static int ofPrediction(double expected, Estimate estimate) {
        return estimate.isMeasured()
                ? Math.max(ofValue(estimate), decimals(expected, UNCERTAINTY_DIGITS))
                : ofLoose(expected);
    }

    /** The standard's number is rounded like a prediction, but ends at most three places after the value. */
    public static int ofStandard(Estimate estimate) {
        int decimals = ofPrediction(estimate.standardOrNaN(), estimate);
        return estimate.value() == null ? decimals : Math.min(decimals, ofValue(estimate) + LOOSE_DIGITS);
    }

    /** A limit that somebody typed keeps its digits; one worked out from the model is rounded like a prediction. */
    public static int ofLimit(double limit, Estimate estimate) {
        return written(limit) <= decimals(limit, TYPED_DIGITS)
                ? written(limit)
                : Math.max(ofPrediction(limit, estimate), ofLoose(limit));
    }

    /** The value with {@code <} or {@code >} for a bound. */
    public static String value(Estimate estimate) {
        Double value = estimate.value();
        if (value == null) {
            return estimate.applies() ? "none" : "n/a";
        }
        Bound bound = estimate.bound();
        int decimals = ofValue(estimate);
        return bound == null
                ? show(value, decimals)
                : (bound == Bound.UPPER ? "< " : "> ") + show(outwards(value, bound, decimals), decimals);
    }

    /** Rounds a bound the way that keeps it true. */
    public static double outwards(double number, Bound bound, int decimals) {
        return BigDecimal.valueOf(number)
                .setScale(decimals, bound == Bound.UPPER ? RoundingMode.CEILING : RoundingMode.FLOOR)
                .doubleValue();
    }

    public static String show(double number, int decimals) {

        if (!Double.isFinite(number)) {
            return String.valueOf(number);
        }
        BigDecimal rounded = BigDecimal.valueOf(number).setScale(decimals, RoundingMode.HALF_UP);
        return rounded.toPlainString().length() > LONGEST_PLAIN ? rounded.toString() : rounded.toPlainString();
    }

    /** For a number without an uncertainty. Leading nines do not count: what matters in 99.987 % is the 0.013. */
    private static int ofLoose(double number) {
        if (!Double.isFinite(number)) {
            return 0;
        }
        long nines = BigDecimal.valueOf(number)
                .unscaledValue()
                .abs()
                .toString()
                .chars()
                .takeWhile(digit -> digit == '9')
                .count();
        return decimals(number, (int) Math.min(MOST_DIGITS, Math.max(LOOSE_DIGITS, nines + 2)));
    }

    private static int written(double number) {
        return Double.isFinite(number)
                ? Math.max(0, BigDecimal.valueOf(number).stripTrailingZeros().scale())
                : 0;
    }

    private static int decimals(double number, int digits) {
        if (number == 0 || !Double.isFinite(number)) {
            return 0;
        }
        BigDecimal rounded = BigDecimal.valueOf(number).round(new MathContext(digits));
        return digits - rounded.precision() + rounded.scale();
    }
}
