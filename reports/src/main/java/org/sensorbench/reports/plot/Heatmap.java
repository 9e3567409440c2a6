package org.sensorbench.reports.plot;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sensorbench.model.metric.Curve;

/**
 * A picture of the pixel array, in blocks: blue under zero, white at zero and red above.
 *
 * @param rows each a {@link Curve.Kind#MAP} series, from the top
 * @param range the value that gets the deepest colour, as does anything beyond it
 */
public record Heatmap(List<Curve.Series> rows, Curve.Axis quantity, double range) {
    /** From the most negative to the most positive. */
    private static final int[] STOPS = {0x1B4F9C, 0x7FB2D8, 0xF5F5F5, 0xEE9C78, 0xAE1829};

    /** The share of blocks that the range must hold, so that one hot pixel does not bleach the rest. */
    private static final double HELD = 0.995;

    private static final int PAPER = 0xFFFFFF;

    /** Empty if the curve is no picture. */
    public static Optional<Heatmap> of(Curve curve) {
        List<Curve.Series> rows = curve.series().stream()
                .filter(series -> series.kind() == Curve.Kind.MAP && series.x().length > 0)
                .toList();
        double[] sizes = rows.stream()
                .flatMapToDouble(row -> Arrays.stream(row.y()))
                .map(Math::abs)
                .sorted()
                .toArray();
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(new Heatmap(rows, curve.y(), Scale.roundUp(sizes[(int) (HELD * sizes.length)])));
    }

    /** The sensor row at the centre of a row of blocks. */
    public static double place(Curve.Series row) {
        return Double.parseDouble(row.label());
    }

    /** The colours of {@link #scale}, with its end at the top. */
    public static BufferedImage bar(int width, int height) {
        var image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        for (int j = 0; j < height; j++) {
            for (int i = 0; i < width; i++) {
                image.setRGB(i, j, colour(1 - 2 * (j + 0.5) / height));
            }
        }
        return image;
    }

    /** {@code share} runs from -1 to 1. */
    private static int colour(double share) {
        double at = (Math.max(-1, Math.min(1, share)) + 1) / 2 * (STOPS.length - 1);
        int below = Math.min(STOPS.length - 2, (int) at);
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = (STOPS[below] >> shift) & 0xFF;
            int to = (STOPS[below + 1] >> shift) & 0xFF;
            rgb |= (int) Math.round(from + (at - below) * (to - from)) << shift;
        }
        return rgb;
    }

    /** The axis of the colour bar. */
    public Scale scale() {
        return Scale.around(range);
    }

    /** The area between these axes, with rows downwards; white where there are no blocks. */
    public BufferedImage image(Scale x, Scale y, int width, int height) {
        var image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        double[] places = places();
        double[] columns = rows.get(0).x();
        int[] across = IntStream.range(0, width)
                .map(i -> block(columns, x.min() + (i + 0.5) / width * (x.max() - x.min())))
                .toArray();
        for (int j = 0; j < height; j++) {
            int row = block(places, y.min() + (j + 0.5) / height * (y.max() - y.min()));
            double[] values = row < 0 ? new double[0] : rows.get(row).y();
            for (int i = 0; i < width; i++) {
                boolean inside = across[i] >= 0 && across[i] < values.length;
                image.setRGB(i, j, inside ? colour(values[across[i]] / range) : PAPER);
            }
        }
        return image;
    }

    Curve.Series border() {
        double[] columns = rows.get(0).x();
        double[] places = places();
        return Curve.Series.border(
                Math.max(0, columns[0] - half(columns)),
                Math.max(0, places[0] - half(places)),
                columns[columns.length - 1] + half(columns),
                places[places.length - 1] + half(places));
    }

    private double[] places() {
        return rows.stream().mapToDouble(Heatmap::place).toArray();
    }

    private static double half(double[] centres) {
        return centres.length < 2 ? 0.5 : (centres[centres.length - 1] - centres[0]) / (centres.length - 1) / 2;
    }

    /** The block whose centre is nearest; -1 outside them all. */
    private static int block(double[] centres, double place) {
        if (place < centres[0] - half(centres) || place > centres[centres.length - 1] + half(centres)) {
            return -1;
        }
        return IntStream.range(0, centres.length)
                .reduce((a, b) -> Math.abs(centres[b] - place) < Math.abs(centres[a] - place) ? b : a)
                .orElseThrow();
    }
}
