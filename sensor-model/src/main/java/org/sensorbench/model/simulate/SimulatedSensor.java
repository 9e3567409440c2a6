package org.sensorbench.model.simulate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.sensorbench.model.frame.Frame;
import org.sensorbench.model.register.Registers;
import org.sensorbench.model.spec.SensorSpec;

/** One simulated part. The seed fixes its patterns and defects, and the noise of each frame in turn. */
public final class SimulatedSensor {
    private final SensorSpec part;
    private final Dice frameDice;
    private final Photocharge photocharge;
    private final ChargeToVoltage senseNode;
    private final List<Stage> stages;
    private long frames;

    public SimulatedSensor(SensorSpec part, long seed) {
        this(part, seed, seed);
    }

    /** The same part with other noise, as when it is measured again. */
    public SimulatedSensor(SensorSpec part, long seed, long noiseSeed) {
        this.part = part;
        this.frameDice = new Dice(noiseSeed).fork("frames");
        var dice = new Dice(seed);
        var defects = new DefectMap(part, dice.fork("defects"));
        this.photocharge = new Photocharge(part, defects, dice.fork("pixels"));
        this.senseNode = new ChargeToVoltage(part, defects, dice.fork("offsets"));
        this.stages = Stages.of(part, dice.fork("features"));
    }

    /** Exposes and reads one frame. The sensor must have no {@link SensorSpec#conflict conflict} with the registers. */
    public Frame expose(Registers registers, Illumination light, double celsius) {
        part.conflict(registers).ifPresent(conflict -> {
            throw new IllegalArgumentException(conflict);
        });
        long number = frames++;
        Shot shot = through(
                new Shot(part.at(registers), registers.settings(), light, celsius, number, frameDice.fork(number)),
                Stage::prepare);
        Collector photodiodes = through(photocharge.begin(shot), (stage, collector) -> stage.collect(collector, shot));
        Rows electrons =
                through(photodiodes.collect(Collector.Interval.WHOLE), (stage, rows) -> stage.charge(rows, shot));
        Rows sensed = through(ChargeToVoltage.bend(electrons, shot), (stage, rows) -> stage.sensed(rows, shot));
        Rows nodes = through(senseNode.convert(sensed, shot), (stage, rows) -> stage.nodes(rows, shot));
        Rows volts = through(nodes, (stage, rows) -> stage.voltage(rows, shot));
        Rows amplified = through(ColumnAmplifier.amplify(volts, shot), (stage, rows) -> stage.ramp(rows, shot));
        return through(
                Digitizer.convert(amplified, shot.part().adc(), shot.settings()),
                (stage, frame) -> stage.codes(frame, shot));
    }

    /** The read-only registers that the last frame has set, by name. */
    public Map<String, Integer> status() {
        var status = new LinkedHashMap<String, Integer>();
        stages.forEach(stage -> status.putAll(stage.status()));
        return status;
    }

    private <T> T through(T input, BiFunction<Stage, T, T> place) {
        T signal = input;
        for (Stage stage : stages) {
            signal = place.apply(stage, signal);
        }
        return signal;
    }
}
