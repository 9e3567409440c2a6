package org.sensorbench.reports.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sensorbench.model.metric.Curve;

/**
 * What one chart shows.
 *
 * @param conditions those that all its lines share
 * @param key explains the lines that the legend leaves out
 * @param map a picture behind the lines, which are then only its border
 */
public record Plot(
        String title,
        String conditions,
        String key,
        Curve.Axis x,
        Curve.Axis y,
        List<Line> lines,
        @Nullable Heatmap map) {
    /** @param listed whether the legend names it */
    public record Line(String label, Curve.Series series, int colour, boolean listed) {}

    public Plot(String title, String conditions, String key, Curve.Axis x, Curve.Axis y, List<Line> lines) {
        this(title, conditions, key, x, y, lines, null);
    }

    public static boolean isMeasured(Curve.Series series) {
        return series.kind() == Curve.Kind.POINTS || series.kind() == Curve.Kind.TRACE;
    }

    public static String titleOf(Curve.Axis axis) {
        return axis.unit().isEmpty() ? axis.label() : axis.label() + " (" + axis.unit() + ")";
    }

    /** Whether it shows the pixel array, whose rows run downwards. */
    public boolean isArray() {
        return lines.stream().anyMatch(line -> line.series().kind() == Curve.Kind.BORDER);
    }

    public Scale xScale() {
        return Scale.of(x, shown(), Curve.Series::x);
    }

    public Scale yScale() {
        return Scale.of(y, shown(), Curve.Series::y);
    }

    boolean showsAnything() {
        return !shown().isEmpty();
    }

    private List<Curve.Series> shown() {
        return lines.stream()
                .map(line -> points(line.series(), true))
                .filter(series -> series.x().length > 0)
                .toList();
    }

    private static boolean fits(Curve.Axis axis, double value) {
        return Math.abs(value) < Scale.LARGEST && (!axis.logarithmic() || value > 1 / Scale.LARGEST);
    }

    /** The points that these axes can show, or else those that they cannot: a log axis has no place for zero. */
    public Curve.Series points(Curve.Series series, boolean shown) {
        int[] kept = IntStream.range(0, series.x().length)
                .filter(i -> shown == (fits(x, series.x()[i]) && fits(y, series.y()[i])))
                .toArray();
        return new Curve.Series(
                series.label(),
                series.kind(),
                Arrays.stream(kept).mapToDouble(i -> series.x()[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> series.y()[i]).toArray());
    }
}
