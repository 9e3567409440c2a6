package org.sensorbench.model.analysis;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.sensorbench.model.metric.Estimate;

/** A weighted linear fit to which terms are added one by one, each tested against what the earlier ones leave. */
public final class Regression {
    private final double[] errors;
    private final double[] rest;

    /** The terms so far, in units of the errors, made orthogonal and of length 1. */
    private final List<double[]> terms;

    /** No terms yet. */
    public Regression(double[] y, double[] errors) {
        this(errors, Samples.of(y.length, i -> y[i] / errors[i]), List.of());
    }

    private Regression(double[] errors, double[] rest, List<double[]> terms) {
        this.errors = errors;
        this.rest = rest;
        this.terms = terms;
    }

    /** The fit with one more term, given by its value at each point. */
    public Regression with(IntToDoubleFunction term) {
        double[] own = orthogonal(term);
        double length = Math.sqrt(dot(own, own));
        double[] unit = Samples.of(own.length, i -> own[i] / length);
        return new Regression(
                errors,
                less(rest, unit),
                Stream.concat(terms.stream(), Stream.of(unit)).toList());
    }

    /** The coefficient that a further term would get. Its error grows if the points scatter more than theirs explain. */
    public Estimate coefficient(IntToDoubleFunction term) {
        return coefficient(term, with(term).scatter());
    }

    /** The same, for points that scatter by this many times their errors. */
    public Estimate coefficient(IntToDoubleFunction term, double scatter) {
        double[] own = orthogonal(term);
        double square = dot(own, own);
        return Estimate.of(dot(rest, own) / square, Math.max(1, scatter) / Math.sqrt(square));
    }

    /** The root mean square of the residuals in units of their errors; zero if the terms leave no freedom. */
    public double scatter() {
        int freedoms = rest.length - terms.size();
        return freedoms > 0 ? Math.sqrt(dot(rest, rest) / freedoms) : 0;
    }

    /** The same from one point to the next. A bend or a jump of the curve does not raise it. */
    public double localScatter() {
        return rest.length < 8
                ? 0
                : Samples.robustDeviation(Samples.of(rest.length - 1, i -> rest[i + 1] - rest[i])) / Math.sqrt(2);
    }

    private double[] orthogonal(IntToDoubleFunction term) {
        double[] own = Samples.of(errors.length, i -> term.applyAsDouble(i) / errors[i]);
        for (double[] earlier : terms) {
            own = less(own, earlier);
        }
        return own;
    }

    private static double[] less(double[] values, double[] unit) {
        double along = dot(values, unit);
        return Samples.of(values.length, i -> values[i] - along * unit[i]);
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
