package org.sensorbench.model.predict;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What the standard's straight lines read from a response that droops as a parabola, and from noise that neighbours
 * share.
 *
 * @param top the charge at which the linear response ends
 */
record StandardReading(PixelResponse pixel, ColorMixing colors, double top) {
    private static final double FIT_TO = 0.7;

    /** Those of the standard's 50 equal steps that lie from 5 to 95 % of saturation, as shares of it. */
    private static DoubleStream linearitySteps() {
        return IntStream.rangeClosed(3, 47).mapToDouble(step -> step / 50.0);
    }

    /** The line through a parabola has the slope of its chord. */
    double gain() {
        double end = FIT_TO * top;
        return (colors.lightVariance(end) + coarseRise(end)) / pixel.signal(end) / colors.slope(end);
    }

    /** By how much the line through a companding ADC's stairs of variance rises, up to a charge. */
    private double coarseRise(double end) {
        return pixel.coarseVariance(end) == 0
                ? 0
                : IntStream.range(0, 200)
                        .mapToDouble(i -> (i + 0.5) / 200)
                        .map(x -> 12 * (x - 0.5) * pixel.coarseVariance(x * end))
                        .average()
                        .orElseThrow();
    }

    /** The line through zero has the slope of the chord to three quarters of the range. */
    double efficiency() {
        return pixel.efficiency() * perElectron();
    }

    /** How many electrons the standard counts for each that the light frees. */
    private double perElectron() {
        double charge = 0.75 * FIT_TO * top;
        return colors.slopeThroughZero(FIT_TO * top) * pixel.signal(charge) / charge / gain();
    }

    /** How a small charge reads. */
    double charge(double electrons) {
        return electrons * pixel.gain() / gain();
    }

    double capacity() {
        return top * perElectron();
    }

    double threshold() {
        return Math.hypot(charge(Math.sqrt(pixel.floorVariance())), 0.5) + 0.5;
    }

    DoubleStream linearityErrors() {
        return linearitySteps().map(share -> linearityError(share * top));
    }

    /** In percent. With weights 1/x², the best line for x² follows from the means of 1/x², 1/x and x. */
    double linearityError(double charge) {
        double mean = linearitySteps().average().orElseThrow();
        double inverse = linearitySteps().map(step -> 1 / step).average().orElseThrow();
        double inverseSquare =
                linearitySteps().map(step -> 1 / (step * step)).average().orElseThrow();
        double intercept = (1 - inverse * mean) / (inverseSquare - inverse * inverse);
        double slope = mean - intercept * inverse;
        double x = charge / top;
        double droop = 1 - pixel.signal(top) / (pixel.gain() * top);
        return -100 * droop * (x * x - intercept - slope * x) / x;
    }
}
