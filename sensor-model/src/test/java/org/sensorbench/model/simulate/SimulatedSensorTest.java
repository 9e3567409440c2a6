package org.sensorbench.model.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sensorbench.model.analysis.Pair;
import org.sensorbench.model.frame.Frame;
import org.sensorbench.model.frame.Region;
import org.sensorbench.model.input.TextFile;
import org.sensorbench.model.register.Controls;
import org.sensorbench.model.register.Registers;
import org.sensorbench.model.spec.Deviation;
import org.sensorbench.model.spec.SensorSpec;

/** Expected values are worked out here from the sensor file's numbers. */
class SimulatedSensorTest {
    private static final SensorSpec WVGA = SensorSpec.load("wvga-global-shutter");
    private static final double GAIN = 57e-6 * 1024 / 2.1;
    private static final double ROW_SECONDS = 846 / 26.6e6;

    /** Electrons per second at 1 W/m² and 550 nm, by the standard's own rule of thumb. */
    private static final double RATE = 0.57 * 50.34 * 36 * 1000 * 0.55 * 100;

    private final Registers registers = WVGA.measuringRegisters().with("exposure_rows", 3000);
    private final double seconds = 3001 * ROW_SECONDS - 255 / 26.6e6;
    private final Illumination half = Illumination.steady(550, 15_000 / RATE / seconds);

    @Test
    void theSeedAloneDecidesTheFrames() {
        assertThat(new SimulatedSensor(WVGA, 5).expose(registers, half, 25).pixels())
                .isEqualTo(
                        new SimulatedSensor(WVGA, 5).expose(registers, half, 25).pixels())
                .isNotEqualTo(
                        new SimulatedSensor(WVGA, 6).expose(registers, half, 25).pixels());
    }

    @Test
    void framesDoNotDependOnTheNumberOfThreads() throws Exception {
        Callable<short[]> frame =
                () -> new SimulatedSensor(WVGA, 5).expose(registers, half, 25).pixels();
        var one = new ForkJoinPool(1);
        var many = new ForkJoinPool(5);
        try {
            assertThat(many.submit(frame).get()).isEqualTo(one.submit(frame).get());
        } finally {
            one.shutdown();
            many.shutdown();
        }
    }

    @Test
    void signalAndShotNoiseFollowThePhotons() {
        var sensor = new SimulatedSensor(Deviation.NONLINEARITY.apply(WVGA, 0), 1);
        Pair dark = pair(sensor, registers, Illumination.DARK, 25);
        Pair lit = pair(sensor, registers, half, 25);

        assertThat(lit.mean() - dark.mean()).isCloseTo(GAIN * 15_000, withinPercentage(0.1));
        assertThat(lit.variance() - dark.variance()).isCloseTo(GAIN * GAIN * 15_000, withinPercentage(1));
        assertThat(dark.variance()).isCloseTo(GAIN * GAIN * (22 * 22 + 246 * seconds) + 1.0 / 12, withinPercentage(1));
    }

    @Test
    void anOverexposedPixelHoldsItsFullWellLessTheDroop() {
        Pair flooded = pair(new SimulatedSensor(WVGA, 1), registers, Illumination.steady(550, 1), 25);

        assertThat(flooded.mean()).isCloseTo(24 + GAIN * 30_000 * 0.998, withinPercentage(0.02));
    }

    @Test
    void eachDarkSourceFollowsItsOwnActivationEnergy() {
        double coldness = (1 / 298.15 - 1 / 358.15) / 8.617e-5;
        double memory = 160 * Math.exp(0.5 * coldness);
        double charge = (56 * Math.exp(0.85 * coldness) + memory + 30 * Math.exp(0.56 * coldness)) * seconds
                + memory * 239.5 * ROW_SECONDS;

        assertThat(pair(new SimulatedSensor(WVGA, 1), registers, Illumination.DARK, 85)
                                .mean()
                        - 24)
                .isCloseTo(GAIN * charge, withinPercentage(0.3));
    }

    @Test
    void lagCarriesItsShareIntoTheNextFrames() {
        var sensor = new SimulatedSensor(Deviation.LAG.apply(WVGA, 10), 1);
        double dark = sensor.expose(registers, Illumination.DARK, 25).mean();

        assertThat(sensor.expose(registers, half, 25).mean() - dark).isCloseTo(GAIN * 13_500, withinPercentage(0.2));
        assertThat(sensor.expose(registers, Illumination.DARK, 25).mean() - dark)
                .isCloseTo(GAIN * 1350, withinPercentage(0.2));
        assertThat(sensor.expose(registers, Illumination.DARK, 25).mean() - dark)
                .isCloseTo(GAIN * 135, withinPercentage(1));
    }

    @Test
    void theShutterLeaksLightThatFallsDuringReadoutOnly() {
        Frame frame = new SimulatedSensor(Deviation.DSNU.apply(WVGA, 0), 1)
                .expose(registers, new Illumination(550, 0, 1, LightField.EVEN), 25);

        double gradient = frame.crop(new Region(0, 400, 752, 80)).mean()
                - frame.crop(new Region(0, 0, 752, 80)).mean();
        assertThat(gradient).isCloseTo(GAIN * (0.005 * RATE + 160) * 400 * ROW_SECONDS, withinPercentage(0.3));
    }

    @Test
    void aWindowShowsTheSameFixedPatternAsTheWholeArray() {
        SensorSpec patterned =
                Deviation.DSNU.apply(Deviation.READ_NOISE.apply(Deviation.DARK_CURRENT.apply(WVGA, 0), 0), 200);
        var sensor = new SimulatedSensor(patterned, 1);
        var window = new Region(250, 33, 300, 40);

        assertThat(sensor.expose(registers.with(Controls.window(registers, window)), Illumination.DARK, 25)
                        .pixels())
                .isEqualTo(sensor.expose(registers, Illumination.DARK, 25)
                        .crop(window)
                        .pixels());
    }

    @Test
    void scatteredDefectsFallEvenlyOverTheArray() {
        SensorSpec blemished = SensorSpec.read(TextFile.of(
                "dead.yaml",
                WVGA.source().text().replace("kind: hot, share: 20 ppm, factor: 20", "kind: dead, share: 1 %")));
        Frame frame = new SimulatedSensor(blemished, 1).expose(registers, half, 25);

        for (int quarter = 0; quarter < 4; quarter++) {
            Frame part = frame.crop(new Region(quarter % 2 * 376, quarter / 2 * 240, 376, 240));
            assertThat(IntStream.range(0, 376 * 240)
                            .filter(i -> part.pixels()[i] < 100)
                            .count())
                    .isBetween(800L, 1000L);
        }
    }

    private static Pair pair(SimulatedSensor sensor, Registers registers, Illumination light, double celsius) {
        sensor.expose(registers, light, celsius);
        return Pair.of(sensor.expose(registers, light, celsius), sensor.expose(registers, light, celsius));
    }
}
