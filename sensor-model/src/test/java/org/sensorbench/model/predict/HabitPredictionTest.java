package org.sensorbench.model.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.sensorbench.model.spec.PlainSensor.GAIN;
import static org.sensorbench.model.spec.PlainSensor.WELL;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.frame.Frame;
import org.sensorbench.model.frame.Region;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Curve;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.register.Controls;
import org.sensorbench.model.register.Registers;
import org.sensorbench.model.simulate.Illumination;
import org.sensorbench.model.simulate.SimulatedSensor;
import org.sensorbench.model.spec.Mode;
import org.sensorbench.model.spec.PlainSensor;
import org.sensorbench.model.spec.SensorSpec;

/** Expected values are worked out by hand from the files' numbers, or counted in simulated frames. */
class HabitPredictionTest {
    private static final Conditions ROOM =
            Conditions.NONE.with(Conditions.TEMPERATURE, 25).with(Conditions.WAVELENGTH, 550);
    private static final String CAPACITANCE = "readout.interpixel_capacitance: 1 %";
    private static final String FATTER = "photodiode.brighter_fatter: 6 %";
    private static final String PATTERNS = "nonuniformity: {dsnu: {pixel: 2 e-}, prnu: {pixel: 1 %, row: 0.5 %}}";

    /** What 1 % to each neighbour leaves of the shot variance. */
    private static final double LEFT = 0.96 * 0.96 + 4 * 0.01 * 0.01;

    private static final double WVGA_GAIN = 57e-6 * 1024 / 2.1;

    @Test
    void capacitanceLowersTheStandardsGainAndRaisesEveryCharge() {
        Predictor model = model(PlainSensor.with(CAPACITANCE, PATTERNS));

        assertThat(read(model, Metric.SYSTEM_GAIN)).isCloseTo(GAIN * LEFT, within(1e-9));
        assertThat(read(model, Metric.FULL_WELL)).isCloseTo(WELL / LEFT, within(1e-6));
        assertThat(read(model, Metric.QUANTUM_EFFICIENCY)).isCloseTo(50 / LEFT, within(1e-9));
        assertThat(read(model, Metric.DSNU)).isCloseTo(2 / LEFT, within(1e-9));
        assertThat(read(model, Metric.DARK_CURRENT_VARIANCE)).isCloseTo(200 / LEFT, within(1e-9));
        assertThat(read(model, Metric.PRNU_PIXEL)).isCloseTo(Math.sqrt(LEFT), within(1e-9));
        assertThat(read(model, Metric.PRNU_ROW)).isCloseTo(0.5 * Math.sqrt(0.98 * 0.98 + 2e-4), within(1e-9));
        assertThat(read(model, Metric.NOISE_CORRELATION)).isCloseTo(100 * (1 / LEFT - 1), within(1e-9));
        assertThat(read(model, Metric.NOISE_CORRELATION_VERTICAL)).isCloseTo(2 * 0.96 / LEFT, within(1e-9));
    }

    @Test
    void brighterFatterBendsThePhotonTransferCurve() {
        Predictor model = model(PlainSensor.with(FATTER));

        assertThat(line(model, "photon_transfer", Channel.MONO, GAIN * 9000))
                .isCloseTo(GAIN * GAIN * 9000 * (1 - 0.06 * 0.9), withinPercentage(0.02));
        // The line ends at 70 % of a saturation that lies 2.7 % below the well.
        assertThat(read(model, Metric.SYSTEM_GAIN)).isCloseTo(GAIN * (1 - 0.06 * 0.68), withinPercentage(0.05));
        assertThat(read(model, Metric.NOISE_CORRELATION)).isCloseTo(3.03, within(0.02));
    }

    @Test
    void theClampHidesDarkCurrentFromTheMeanOnly() {
        Predictor model = model(PlainSensor.with("adc.black_clamp: 80 %"));

        assertThat(read(model, Metric.DARK_CURRENT)).isCloseTo(40, within(1e-9));
        assertThat(read(model, Metric.DARK_CURRENT_VARIANCE)).isCloseTo(200, within(1e-9));
        assertThat(line(model, "dark_signal", Channel.MONO, 2)).isCloseTo(80, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "SYSTEM_GAIN, 4",
        "QUANTUM_EFFICIENCY, 50",
        "FULL_WELL, 10000",
        "DARK_NOISE, 3",
        "DARK_CURRENT, 200",
        "DARK_CURRENT_VARIANCE, 200",
        "DSNU, 2",
        "PRNU_PIXEL, 1",
        "PRNU_ROW, 0.5",
        "BLACK_LEVEL, 1000",
        "INTERPIXEL_CAPACITANCE, 1",
        "BRIGHTER_FATTER, 6",
        "BLACK_CLAMP, 80"
    })
    void correctedFiguresAreTheFilesOwn(Metric metric, double own) {
        SensorSpec sensor =
                PlainSensor.with(CAPACITANCE, FATTER, PATTERNS, "adc.black_clamp: 80 %", "readout.nonlinearity: 8 %");

        assertThat(model(sensor).corrected(metric, Channel.MONO, ROOM).orElseThrow())
                .isCloseTo(own, within(1e-6));
    }

    @Test
    void aCorrectedCapacityIsTheChargeAtWhichTheCodesEnd() {
        SensorSpec sensor = PlainSensor.shipped("wvga-global-shutter", CAPACITANCE);
        Registers amplified = sensor.measuringRegisters().with("analog_gain", 32);
        var model = new Predictor(sensor, amplified.settings(), true);
        double lastCode = (1022.5 - sensor.adc().blackLevel()) / (2 * WVGA_GAIN);

        assertThat(model.corrected(Metric.SATURATION_CAPACITY, Channel.MONO, ROOM)
                        .orElseThrow())
                .isBetween(0.96 * lastCode, 0.98 * lastCode);
        assertThat(model.corrected(Metric.FULL_WELL, Channel.MONO, ROOM)).hasValue(30_000);
    }

    @Test
    void curvesInElectronsFollowTheCorrectedGain() {
        Predictor model = model(PlainSensor.with(CAPACITANCE));

        assertThat(line(model, "dark_signal", Channel.MONO, 1)).isCloseTo(200, within(1e-9));
        assertThat(line(model, "spectral_qe", Channel.MONO, 600)).isCloseTo(50, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(
            names = {
                "NOISE_CORRELATION",
                "FRAME_CORRELATION",
                "INTERPIXEL_CAPACITANCE",
                "BRIGHTER_FATTER",
                "BLACK_CLAMP"
            })
    void aHabitThatTheFileLacksHasNoPrediction(Metric metric) {
        assertThat(model(PlainSensor.with()).figure(metric, Channel.MONO, ROOM)).isEmpty();
        assertThat(model(PlainSensor.with()).corrected(metric, Channel.MONO, ROOM))
                .isEmpty();
    }

    @Test
    void datasheetFiguresAreCorrectedToo() {
        SensorSpec sensor = PlainSensor.with(CAPACITANCE);
        var model = new DatasheetPrediction(sensor, sensor.measuringRegisters().settings());

        assertThat(read(model, Metric.CONVERSION_GAIN)).isCloseTo(100 * LEFT, within(1e-9));
        assertThat(model.corrected(Metric.CONVERSION_GAIN, Channel.MONO, ROOM).orElseThrow())
                .isCloseTo(100, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"hdr, 1", "adc_mode, 3"})
    void theCorrectedGainIsThatBelowTheFirstKneeAndOfTheFinestSteps(String register, int value) {
        SensorSpec sensor = PlainSensor.shipped("wvga-global-shutter", CAPACITANCE);
        Registers on = sensor.measuringRegisters().with(register, value);
        var model = new Predictor(sensor, on.settings(), true);
        double finer = Math.scalb(1.0, sensor.mode(on.settings()).bits() - 10);

        assertThat(model.corrected(Metric.SYSTEM_GAIN, Channel.MONO, ROOM).orElseThrow())
                .isCloseTo(finer * WVGA_GAIN, within(1e-9));
        assertThat(model.corrected(Metric.QUANTUM_EFFICIENCY, Channel.MONO, ROOM)
                        .orElseThrow())
                .isCloseTo(57, withinPercentage(1));
        assertThat(model.corrected(Metric.BLACK_LEVEL, Channel.MONO, ROOM)).isPresent();
    }

    @Test
    void colourCouplingRaisesTheCorrectedGainByItsShare() {
        SensorSpec sensor = SensorSpec.load("nonacell-108mp");
        var settings = sensor.measuringRegisters()
                .with("binning", 1)
                .with("column_shields", 0)
                .settings();
        double share = new CellPrediction(sensor, settings)
                        .figure(Metric.COLOR_COUPLING, Channel.R, ROOM)
                        .orElseThrow()
                / 100;

        assertThat(share).isPositive();
        assertThat(new Predictor(sensor, settings, true)
                        .corrected(Metric.SYSTEM_GAIN, Channel.R, ROOM)
                        .orElseThrow())
                .isCloseTo(
                        sensor.readout().voltsPerElectron() / 3 * 1024 * settings.analogGain() * (1 + share),
                        within(1e-9));
    }

    @Test
    void defectsAndStorageTimeAreThoseOfTheImage() {
        SensorSpec hot = PlainSensor.with(
                "array.optical_black: {left: 112, top: 134}", "defects: [{kind: hot, share: 100 ppm, factor: 20}]");
        SensorSpec whole = SensorSpec.load("wvga-global-shutter");
        SensorSpec lower = PlainSensor.shipped("wvga-global-shutter", "array.optical_black: {top: 240}");
        double black = whole.adc().blackLevel();

        assertThat(read(model(hot), Metric.HOT_PIXELS)).isCloseTo(10, within(1e-9));
        assertThat((read(model(lower), Metric.BLACK_LEVEL) - black) / (read(model(whole), Metric.BLACK_LEVEL) - black))
                .isCloseTo(359.5 / 239.5, withinPercentage(0.01));
    }

    @ParameterizedTest
    @EnumSource(names = {"R", "GR", "B"})
    void signalAndNoiseOfAColourChannelAreThoseOfSimulatedFrames(Channel channel) {
        SensorSpec sensor =
                PlainSensor.bayer("readout.interpixel_capacitance: 3 %", "photodiode.brighter_fatter: 10 %");
        Registers registers = PlainSensor.exposed(sensor, 0.001);
        double photons = 16_000;
        Moments seen = simulated(sensor, registers, channel, photons);
        double signal = seen.mean() - PlainSensor.BLACK;

        assertThat(line(model(sensor), "response", channel, photons)).isCloseTo(signal, withinPercentage(0.3));
        assertThat(line(model(sensor), "photon_transfer", channel, signal))
                .isCloseTo(seen.variance() - 9 * GAIN * GAIN, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({
        "tetracell-108mp, binning, 1, GR, 4, 2500",
        "charge-interlace, scan_mode, 1, MONO, 1, 100000",
        "charge-interlace, scan_mode, 2, MONO, 2, 100000",
        "charge-interlace, scan_mode, 3, MONO, 2, 100000"
    })
    void joinedPhotodiodesLoseAsMuchNoiseAsPredicted(
            String name, String register, int value, Channel channel, int joined, double photons) {
        double[] simulated = new double[2];
        double[] predicted = new double[2];
        List<SensorSpec> sensors = List.of(
                SensorSpec.load(name), PlainSensor.shipped(name, "readout.interpixel_capacitance: 2 %", FATTER));
        for (int i = 0; i < 2; i++) {
            Registers registers = PlainSensor.exposed(sensors.get(i), 0.001);
            registers = registers
                    .with(Controls.window(registers, new Region(0, 0, 80, joined == 4 ? 1600 : 60)))
                    .with(register, value);
            simulated[i] = Math.sqrt(
                    simulated(sensors.get(i), registers, channel, photons).variance());
            predicted[i] = new Predictor(sensors.get(i), registers.settings(), true)
                    .figure(Metric.TEMPORAL_NOISE, channel, ROOM.with(Conditions.PHOTONS, joined * photons))
                    .orElseThrow();
        }

        assertThat(predicted[1] / predicted[0]).isLessThan(0.96).isCloseTo(simulated[1] / simulated[0], within(0.005));
    }

    private record Moments(double mean, double variance) {}

    /** Of one channel of two frames. They are the first and the third, which show the same field. */
    private static Moments simulated(SensorSpec sensor, Registers registers, Channel channel, double photons) {
        var light = Illumination.steady(
                550,
                photons
                        / sensor.array().photonRate(1, 550)
                        / registers.settings().exposureSeconds());
        var part = new SimulatedSensor(sensor, 1);
        Mode mode = sensor.mode(registers.settings());
        List<Frame> frames = Stream.generate(
                        () -> part.expose(registers, light, 25).crop(mode.image()))
                .limit(3)
                .map(frame -> mode.pattern().plane(frame, channel))
                .toList();
        short[] first = frames.get(0).pixels();
        short[] third = frames.get(2).pixels();
        return new Moments(
                frames.get(0).mean(),
                IntStream.range(0, first.length)
                        .mapToDouble(i -> Math.pow((first[i] & 0xFFFF) - (third[i] & 0xFFFF), 2) / 2)
                        .average()
                        .orElseThrow());
    }

    private static Predictor model(SensorSpec sensor) {
        return new Predictor(sensor, sensor.measuringRegisters().settings(), false);
    }

    private static double read(Prediction model, Metric metric) {
        return model.figure(metric, Channel.MONO, ROOM).orElseThrow();
    }

    private static double line(Predictor model, String name, Channel channel, double x) {
        Curve.Axis axis = Curve.Axis.linear("", "");
        var point = Curve.Series.points(new double[] {x}, new double[] {0});
        return model.curve(new Curve(name, "", channel, ROOM, axis, axis, List.of(point)))
                .orElseThrow()
                .y()[0];
    }
}
