package org.sensorbench.model.predict;

import java.util.Optional;
import java.util.OptionalDouble;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Curve;
import org.sensorbench.model.metric.Metric;

/** The model's side of a comparison. Whatever it has no view on is empty. */
public interface Prediction {
    Prediction NONE = (metric, channel, conditions) -> OptionalDouble.empty();

    /** What a figure should read under its conditions, in the metric's unit. */
    OptionalDouble figure(Metric metric, Channel channel, Conditions conditions);

    /** The same for a figure that has been corrected: the sensor's own value, free of what misleads the standard's recipe. */
    default OptionalDouble corrected(Metric metric, Channel channel, Conditions conditions) {
        return figure(metric, channel, conditions);
    }

    /** The model's line for a measured curve. */
    default Optional<Curve.Series> curve(Curve measured) {
        return Optional.empty();
    }
}
