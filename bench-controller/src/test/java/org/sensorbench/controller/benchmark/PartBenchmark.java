package org.sensorbench.controller.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.FileUtils;
import org.sensorbench.controller.screening.ListFeed;
import org.sensorbench.controller.screening.LotListener;
import org.sensorbench.controller.screening.LotStatus;
import org.sensorbench.controller.screening.Order;
import org.sensorbench.controller.screening.Rig;
import org.sensorbench.controller.screening.Screening;
import org.sensorbench.controller.sequencer.Stop;
import org.sensorbench.drivers.bench.BenchFile;
import org.sensorbench.drivers.role.Clock;
import org.sensorbench.drivers.virtual.VirtualStation;
import org.sensorbench.model.lot.Part;
import org.sensorbench.plans.plan.Plan;

/** Production parts on a virtual bench that keeps the wall's time, against what their frames and their settling take. */
final class PartBenchmark {
    private static final int PARTS = 3;

    private PartBenchmark() {}

    public static void main(String[] args) throws IOException {
        var tally = new Tally();
        var began = new double[1];
        double ended = screen(tally, () -> {
            tally.waits.clear();
            began[0] = tally.seconds();
        });

        double reference = (tally.ofParts.get(Wait.FRAMES) + tally.ofParts.get(Wait.SETTLING)) / PARTS;
        Timings.print(
                "A production part, over its exposures, readouts and settling",
                (ended - began[0]) / PARTS,
                reference,
                "s");
        double waits =
                tally.ofParts.values().stream().mapToDouble(Double::doubleValue).sum() / PARTS;
        Timings.print(
                "The same, with the instruments' answers counted as readouts", (ended - began[0]) / PARTS, waits, "s");
        tally.ofParts.forEach(
                (wait, seconds) -> System.out.printf(Locale.ROOT, "  %s: %.2f s%n", wait, seconds / PARTS));
    }

    private enum Wait {
        FRAMES,
        SETTLING,
        INSTRUMENTS,
        USB_REQUESTS
    }

    /** The wall's clock, which books each wait by who asked for it. What simulating a frame takes off its wait counts against us. */
    private static final class Tally implements Clock {
        private final Map<Wait, Double> waits = new ConcurrentHashMap<>();
        private final Map<Wait, Double> ofParts = new EnumMap<>(Wait.class);

        @Override
        public double seconds() {
            return SYSTEM.seconds();
        }

        @Override
        public void sleep(double seconds) {
            String caller = StackWalker.getInstance()
                    .walk(frames -> frames.skip(1).findFirst())
                    .orElseThrow()
                    .getClassName();
            Wait kind = caller.endsWith("VideoEndpoint")
                    ? Wait.FRAMES
                    : caller.contains(".virtual.board.")
                            ? Wait.USB_REQUESTS
                            : caller.contains(".controller.") ? Wait.SETTLING : Wait.INSTRUMENTS;
            SYSTEM.sleep(seconds);
            waits.merge(kind, Math.max(0, seconds), Double::sum);
        }
    }

    /** Returns when the last part was stored. The golden part, which comes first, warms the JVM up. */
    private static double screen(Tally clock, Runnable atFirstPart) throws IOException {
        Plan plan = Plan.load("production", null);
        Rig rig = Rig.of(new VirtualStation(plan.sensor(), plan.sensor(), 1, "station", Set.of(), clock), List.of());
        var order = new Order(plan, BenchFile.virtual(), rig, "lot", "station", "benchmark", Order.Options.USUAL);
        var ended = new double[1];
        var listener = new LotListener() {
            @Override
            public void partStored(Part part, boolean unload, LotStatus status) {
                if (part.golden() && status.passed() == 0) {
                    atFirstPart.run();
                } else if (!part.golden()) {
                    ended[0] = Clock.SYSTEM.seconds();
                    clock.ofParts.putAll(clock.waits);
                }
            }
        };
        Path data = Files.createTempDirectory("benchmark");
        try {
            new Screening(order, new ListFeed(ListFeed.numbered("lot", PARTS), null), List.of(listener), new Stop())
                    .run(data);
        } finally {
            FileUtils.deleteDirectory(data.toFile());
        }
        return ended[0];
    }
}
