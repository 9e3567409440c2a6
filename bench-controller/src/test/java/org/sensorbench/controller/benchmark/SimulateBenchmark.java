package org.sensorbench.controller.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.RunnerException;
import org.sensorbench.model.frame.Frame;
import org.sensorbench.model.frame.Region;
import org.sensorbench.model.register.Controls;
import org.sensorbench.model.register.Registers;
import org.sensorbench.model.simulate.Illumination;
import org.sensorbench.model.simulate.SimulatedSensor;
import org.sensorbench.model.spec.SensorSpec;

/** A simulated frame from photons to codes, against NumPy drawing one Poisson and one normal number a pixel. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@State(Scope.Benchmark)
public class SimulateBenchmark {
    private static final SensorSpec SENSOR = SensorSpec.load("wvga-global-shutter");

    /** In 3000 rows' time this gives about 15,000 electrons. */
    private static final Illumination HALF_FULL = Illumination.steady(550, 0.00277);

    private static final String NUMPY = """
            import statistics, sys, timeit
            import numpy as np
            width, height, electrons = map(int, sys.argv[1:])
            random = np.random.default_rng(1)
            means = electrons * (1 + 0.007 * random.standard_normal((height, width)))
            draw = lambda: (random.poisson(means), random.standard_normal(means.shape, dtype=np.float32))
            print(1000 * statistics.median(timeit.repeat(draw, number=1, repeat=41)))
            """;

    private final SimulatedSensor sensor = new SimulatedSensor(SENSOR, 1);
    private final Registers longExposure = SENSOR.measuringRegisters().with("exposure_rows", 3000);
    private final Registers shortExposure = longExposure.with("exposure_rows", 100);
    private final Registers window = longExposure.with(Controls.window(longExposure, new Region(296, 180, 160, 120)));

    public static void main(String[] arguments) throws IOException, RunnerException, InterruptedException {
        Map<String, Double> ours = Timings.jmh(SimulateBenchmark.class);
        String ratio = ", NumPy's time over ours";
        Timings.print("Simulate 752 x 480 at half well" + ratio, numpy(752, 480, 15_000), ours.get("lit"), "ms");
        Timings.print("Simulate 752 x 480 in the dark" + ratio, numpy(752, 480, 2), ours.get("dark"), "ms");
        Timings.print("Simulate 160 x 120 at half well" + ratio, numpy(160, 120, 15_000), ours.get("small"), "ms");
    }

    @Benchmark
    public Frame lit() {
        return sensor.expose(longExposure, HALF_FULL, 25);
    }

    /** About 2 electrons, where NumPy is at its quickest and the simulator is not. */
    @Benchmark
    public Frame dark() {
        return sensor.expose(shortExposure, Illumination.DARK, 25);
    }

    @Benchmark
    public Frame small() {
        return sensor.expose(window, HALF_FULL, 25);
    }

    private static double numpy(int width, int height, int electrons) throws IOException, InterruptedException {
        Process python = new ProcessBuilder(Timings.PYTHON, "-c", NUMPY, "" + width, "" + height, "" + electrons)
                .redirectErrorStream(true)
                .start();
        String printed = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (python.waitFor() != 0) {
            throw new IOException(Timings.PYTHON + " with NumPy is needed:\n" + printed);
        }
        return Double.parseDouble(printed);
    }
}
