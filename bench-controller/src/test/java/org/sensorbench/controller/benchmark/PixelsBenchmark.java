package org.sensorbench.controller.benchmark;

import java.io.IOException;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.RunnerException;
import org.sensorbench.controller.station.Camera;
import org.sensorbench.controller.station.Station;
import org.sensorbench.drivers.bench.BenchFile;
import org.sensorbench.model.analysis.spatial.ColorStack;
import org.sensorbench.model.frame.PackedFrame;
import org.sensorbench.model.frame.Packing;
import org.sensorbench.model.frame.Raster;
import org.sensorbench.model.input.TextFile;
import org.sensorbench.model.spec.SensorSpec;
import org.sensorbench.plans.plan.Plan;

/** Frames a second of the largest sensor, from packed RAW10 to each colour's statistics. */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class PixelsBenchmark {
    private static final int WIDTH = 12_000;
    private static final int HEIGHT = 9000;

    /** As many as the nonuniformity measurement takes by default. */
    private static final int STACK_FRAMES = 64;

    private static final double SENSOR_FRAMES_A_SECOND = 10;
    private static final SensorSpec SENSOR = SensorSpec.read(SensorSpec.SHIPPED.named("nonacell-108mp"));

    public static void main(String[] arguments) throws IOException, RunnerException {
        Map<String, Double> rates = Timings.jmh(PixelsBenchmark.class);
        BiConsumer<String, double[]> print = (work, both) ->
                Timings.print(work, both[0] * WIDTH * HEIGHT / 1e9, both[1] * WIDTH * HEIGHT / 1e9, "Gpixel/s");
        print.accept("Unpack and stack, over the plain loop", new double[] {rates.get("stack"), rates.get("plain")});
        print.accept(
                "Unpack and stack, over a loop that keeps no statistics",
                new double[] {rates.get("stack"), rates.get("plainSumsOnly")});
        print.accept(
                "USB payloads to each colour's stack, over the sensor's rate",
                new double[] {rates.get("usbToStacks"), SENSOR_FRAMES_A_SECOND});
        print.accept(
                "USB payloads to each colour's pair, over the sensor's rate",
                new double[] {rates.get("usbToPairs"), SENSOR_FRAMES_A_SECOND});
    }

    @State(Scope.Benchmark)
    public static class InMemory {
        final byte[] bytes = noise();
        final Raster frame = new PackedFrame(Packing.RAW10, bytes, 0, WIDTH / 4 * 5, WIDTH, HEIGHT, 10, 0);
        final ColorStack stack = new ColorStack(SENSOR.array().color(), WIDTH, HEIGHT);
        final PlainStack plain = new PlainStack(SENSOR.array().color(), WIDTH, HEIGHT);
    }

    /** The station's camera on the real driver of a free-running board. */
    @State(Scope.Benchmark)
    public static class OnUsb {
        Camera camera;

        @Setup
        public void connect() {
            BenchFile file = BenchFile.read(TextFile.of(
                    "bench.yaml",
                    "board: {driver: leopard-usb3, usb: '2a0b:*', triggered: false, format: raw10, timestamp: false}"));
            Plan plan = Plan.read(TextFile.of("plan.yaml", "steps: [{measure: photon_transfer}]"), SENSOR);
            var board = new ReplayedBoard(SENSOR, noise());
            camera = new Station(file.open(file.roles(), board), file, plan, board.technician(), () -> {}).camera();
        }
    }

    @Benchmark
    public void stack(InMemory state) {
        state.stack.add(state.frame);
    }

    @Benchmark
    public void plain(InMemory state) {
        state.plain.add(state.bytes);
    }

    @Benchmark
    public void plainSumsOnly(InMemory state) {
        state.plain.addSumsOnly(state.bytes);
    }

    /** A new stack each time, and the two stale frames before it are received but not counted. */
    @Benchmark
    @OperationsPerInvocation(STACK_FRAMES)
    @Warmup(iterations = 1, time = 1)
    @Measurement(iterations = 2, time = 1)
    public Object usbToStacks(OnUsb state) {
        return state.camera.stack(STACK_FRAMES, frame -> {});
    }

    /** Here the stale frames count, since they are half of the sensor's time. */
    @Benchmark
    @OperationsPerInvocation(4)
    public Object usbToPairs(OnUsb state) {
        return state.camera.pair();
    }

    private static byte[] noise() {
        byte[] bytes = new byte[Packing.RAW10.rowBytes(WIDTH) * HEIGHT];
        new SplittableRandom(1).nextBytes(bytes);
        return bytes;
    }
}
