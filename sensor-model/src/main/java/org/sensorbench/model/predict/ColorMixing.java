package org.sensorbench.model.predict;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The signal that capacitance and brighter-fatter move between neighbours of different colours. It brings little
 * noise with it, so it changes what photon transfer reads.
 *
 * @param tile the charges of the colour tile as multiples of the pixel's: its own, then those beside it, above it and
 *     diagonally opposite. Empty if nothing mixes
 */
record ColorMixing(PixelResponse pixel, List<Double> tile) {

    private static final int POINTS = 100;

    static ColorMixing none(PixelResponse pixel) {
        return new ColorMixing(pixel, List.of());
    }

    /** Takes the efficiencies in the order of {@link #tile}. Without a wavelength, nothing is known to mix. */
    static ColorMixing of(PixelResponse pixel, DoubleStream efficiencies) {
        if (pixel.smoothing(pixel.sensor().photodiode().fullWell()).equals(NeighborKernel.NONE)) {
            return none(pixel);
        }
        List<Double> tile = efficiencies
                .mapToObj(efficiency -> efficiency / pixel.efficiency())
                .toList();
        return tile.stream().allMatch(Double::isFinite) ? new ColorMixing(pixel, tile) : none(pixel);
    }

    /** In DN, the signal of a pixel that has collected this charge while its neighbours collected theirs. */
    double signal(double charge) {
        if (isNone()) {
            return pixel.signal(charge);
        }
        double well = pixel.sensor().photodiode().fullWell();
        NeighborKernel full = pixel.smoothing(well);
        double[] collected = tile.stream()
                .mapToDouble(ratio -> Math.min(ratio * charge, well))
                .toArray();
        double[] squares =
                Arrays.stream(collected).map(held -> held * held / (2 * well)).toArray();
        double[] signals = IntStream.range(0, collected.length)
                .mapToDouble(place -> pixel.signal(collected[place] + taken(full.pushed(), squares, place)))
                .toArray();
        return signals[0] + taken(full.coupled(), signals, 0);
    }

    /** In a cell of one colour, only the pixels at the rim have a neighbour of another. */
    private int cell() {
        return pixel.sensor().mode(pixel.settings()).pattern().cell();
    }

    private double taken(NeighborKernel.Shares shares, double[] levels, int place) {
        return 2
                * (shares.horizontal() * (levels[place ^ 1] - levels[place])
                        + shares.vertical() * (levels[place ^ 2] - levels[place]))
                / cell();
    }

    /** Shot noise in DN². A dim pixel picks up more of it from brighter neighbours than it would from its equals. */
    double lightVariance(double charge) {
        double alone = pixel.lightVariance(charge);
        if (isNone()) {
            return alone;
        }
        double sum = 0;
        for (int y = -NeighborKernel.REACH; y <= NeighborKernel.REACH; y++) {
            for (int x = -NeighborKernel.REACH; x <= NeighborKernel.REACH; x++) {
                double there = charge * tile.get(2 * (y & 1) + (x & 1));
                boolean full = there > pixel.sensor().photodiode().fullWell();
                sum += full
                        ? 0
                        : there
                                * Math.pow(
                                        pixel.slope(there)
                                                * pixel.smoothing(there).weight(x, y),
                                        2);
            }
        }
        return alone + (sum - alone) / cell();
    }

    /** All temporal noise, in DN. */
    double noise(double charge) {
        return Math.sqrt(lightVariance(charge)
                + pixel.coarseVariance(charge)
                + pixel.floorVariance() * pixel.gain() * pixel.gain());
    }

    /** The signal as far as the well and the ADC allow. */
    double clippedSignal(double charge) {
        return isNone()
                ? pixel.signal(Math.min(charge, pixel.clipCharge()))
                : Math.min(signal(charge), pixel.signal(pixel.clipCharge()));
    }

    /** The charge that gives a signal. The neighbours add little, so a few corrections find it. */
    double charge(double signal) {
        double charge = pixel.charge(signal);
        for (int i = 0; i < 8 && !isNone(); i++) {
            charge += pixel.charge(signal) - pixel.charge(signal(charge));
        }
        return charge;
    }

    /** The factor on the slope of a free straight line through the signal, up to a charge. */
    double slope(double end) {
        return weighted(end, share -> share - 0.5);
    }

    /** The same for a line through zero. */
    double slopeThroughZero(double end) {
        return weighted(end, share -> share);
    }

    private double weighted(double end, DoubleUnaryOperator weight) {
        return isNone() ? 1 : sum(end, weight, this::signal) / sum(end, weight, pixel::signal);
    }

    private static double sum(double end, DoubleUnaryOperator weight, DoubleUnaryOperator signal) {
        return IntStream.range(0, POINTS)
                .mapToDouble(i -> (i + 0.5) / POINTS)
                .map(share -> weight.applyAsDouble(share) * signal.applyAsDouble(share * end))
                .sum();
    }

    private boolean isNone() {
        return tile.isEmpty();
    }
}
