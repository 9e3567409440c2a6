package org.sensorbench.model.analysis.spatial;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.frame.ColorPattern;
import org.sensorbench.model.frame.Region;
import org.sensorbench.model.metric.Curve;

/**
 * Where one channel's pixels lie on the sensor, so that findings are reported in the sensor's coordinates.
 *
 * @param columns the sensor column of each column of the channel's plane
 */
public record Layout(Channel channel, int[] columns, int[] rows) {
    /** {@code pattern} is as seen from the corner of {@code region}, which is where the frames lie. */
    public static Layout of(Channel channel, ColorPattern pattern, Region region) {
        return new Layout(
                channel,
                Arrays.stream(pattern.columns(channel, region.width()))
                        .map(x -> x + region.x())
                        .toArray(),
                Arrays.stream(pattern.rows(channel, region.height()))
                        .map(y -> y + region.y())
                        .toArray());
    }

    /** Sensor pixels per pixel of the plane. */
    int pitch() {
        return channel == Channel.MONO ? 1 : 2;
    }

    Curve.Series border() {
        return Curve.Series.border(columns[0], rows[0], columns[columns.length - 1], rows[rows.length - 1]);
    }

    /** A map of pixels, given by their indices in the plane. Only the first thousand are drawn. */
    Curve.Series map(String label, IntStream indices) {
        int[] shown = indices.limit(1000).toArray();
        return new Curve.Series(
                label,
                Curve.Kind.POINTS,
                Samples.of(shown.length, i -> columns[shown[i] % columns.length]),
                Samples.of(shown.length, i -> rows[shown[i] / columns.length]));
    }
}
