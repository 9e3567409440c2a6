package org.sensorbench.model.predict;

import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.register.Settings;
import org.sensorbench.model.spec.SensorSpec;

/** The figures that data sheets give in volts and lux, from those of the standard. */
public record DatasheetPrediction(SensorSpec sensor, Settings settings) implements Prediction {
    @Override
    public OptionalDouble figure(Metric metric, Channel channel, Conditions conditions) {
        var standard = new Predictor(sensor, settings, true);
        return from(other -> standard.figure(other, channel, conditions).orElse(Double.NaN), metric, conditions);
    }

    @Override
    public OptionalDouble corrected(Metric metric, Channel channel, Conditions conditions) {
        var own = new Predictor(sensor, settings, true);
        return from(other -> own.corrected(other, channel, conditions).orElse(Double.NaN), metric, conditions);
    }

    private OptionalDouble from(ToDoubleFunction<Metric> of, Metric metric, Conditions conditions) {
        double volts = of.applyAsDouble(Metric.SYSTEM_GAIN) * sensor.voltsPerCode(settings);
        double photons = sensor.photonsPerLuxSecond(
                settings, conditions.get(Conditions.WAVELENGTH).orElse(Double.NaN));
        double value = switch (metric) {
            case CONVERSION_GAIN -> 1e6 * volts;
            case RESPONSIVITY -> volts * of.applyAsDouble(Metric.QUANTUM_EFFICIENCY) / 100 * photons;
            case WELL_TO_NOISE ->
                20 * Math.log10(of.applyAsDouble(Metric.FULL_WELL) / of.applyAsDouble(Metric.DARK_NOISE));
            default -> Double.NaN;
        };
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
