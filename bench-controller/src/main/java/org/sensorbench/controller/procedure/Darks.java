package org.sensorbench.controller.procedure;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.sensorbench.controller.station.Camera;
import org.sensorbench.model.analysis.Pair;
import org.sensorbench.model.frame.Channel;

/** The dark pair for each exposure time of a sweep. */
final class Darks {
    private final NavigableMap<Double, Map<Channel, Pair>> bySeconds = new TreeMap<>();

    /** Takes so many pairs at this exposure time, unless it has some. The light must be off. */
    void take(Camera camera, Export export, double seconds, int pairs) {
        if (!bySeconds.containsKey(seconds)) {
            camera.expose(seconds);
            Export.Series series = export.series(camera);
            bySeconds.put(seconds, camera.pairs(pairs, series));
            series.dark(seconds);
        }
    }

    /** Dark signal and its variance grow in proportion to time, so a time between two that were taken is known too. */
    Pair at(double seconds, Channel channel) {
        Map.Entry<Double, Map<Channel, Pair>> below = requireNonNull(bySeconds.floorEntry(seconds));
        Map.Entry<Double, Map<Channel, Pair>> above = requireNonNull(bySeconds.ceilingEntry(seconds));
        Pair shorter = requireNonNull(below.getValue().get(channel));
        return below.getKey().equals(above.getKey())
                ? shorter
                : shorter.towards(
                        requireNonNull(above.getValue().get(channel)),
                        (seconds - below.getKey()) / (above.getKey() - below.getKey()));
    }
}
