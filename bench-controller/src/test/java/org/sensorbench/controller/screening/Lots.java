package org.sensorbench.controller.screening;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sensorbench.controller.VirtualRuns;
import org.sensorbench.controller.sequencer.Stop;
import org.sensorbench.drivers.bench.BenchFile;
import org.sensorbench.drivers.virtual.Fault;
import org.sensorbench.drivers.virtual.VirtualPart;
import org.sensorbench.drivers.virtual.VirtualStation;
import org.sensorbench.model.lot.Part;
import org.sensorbench.model.spec.SensorSpec;
import org.sensorbench.plans.plan.Plan;

/** Screens lots on the virtual bench, for tests. */
final class Lots {
    /** The smallest that the shipped plan's window fits. */
    static final SensorSpec SMALL = VirtualRuns.smallSensor(320, 240);

    /** Quick tests of the sorting itself: the supply's power is all that is measured. */
    static final String POWER_ONLY = """
            name: Power
            steps:
              - measure: contact
              - {measure: power, readings: 2}
            limits:
              i2c_errors: {max: 0}
              faulty_data_lines: {max: 0}
              power: {max: 380 mW}
            """;

    final List<Part> parts = new CopyOnWriteArrayList<>();
    final List<String> stillWithdrawn = new CopyOnWriteArrayList<>();
    final Stop stop = new Stop();
    final Plan plan;
    final VirtualStation station;
    BenchFile bench = BenchFile.virtual();
    Order.Options options = Order.Options.USUAL;
    Rig rig;

    Lots(Plan plan, long seed, Fault... faults) {
        this.plan = plan;
        this.station = new VirtualStation(plan.sensor(), plan.sensor(), seed, "station", Set.of(faults));
        this.rig = Rig.of(station, List.of());
    }

    static Plan production() {
        return Plan.load("production", SMALL);
    }

    /** The same steps on few pixels, with limits as wide as those need. */
    static Plan tinyProduction() {
        String text = Plan.SHIPPED
                .named("production")
                .text()
                .replace("{width: 320, height: 240}", "full")
                .replace("{model: 10 %}", "{model: 30 %}")
                .replace("{model: 4 %}", "{model: 15 %}")
                .replace("min: 48 %", "min: 40 %")
                .replace("27000", "22000");
        return VirtualRuns.plan(text, VirtualRuns.smallSensor(96, 96));
    }

    static Plan powerOnly(String more) {
        return VirtualRuns.plan(POWER_ONLY + more, VirtualRuns.smallSensor(32, 32));
    }

    /** The first serials whose parts truly are as wanted. */
    List<String> serials(int count, Predicate<VirtualPart> wanted) {
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> "S" + n)
                .filter(serial -> wanted.test(station.population().part(serial)))
                .limit(count)
                .toList();
    }

    List<String> frugal(int count) {
        return serials(count, part -> part.supply() < 1.1 && part.contact() == VirtualPart.Contact.SOUND);
    }

    List<String> hungry(int count) {
        return serials(count, part -> part.supply() > 1.2);
    }

    LotStatus screen(Path data, List<String> serials) {
        return screen(data, serials, touchdown -> {});
    }

    /** {@code before} hears the number of each touchdown, from 0. */
    LotStatus screen(Path data, List<String> serials, IntConsumer before) {
        var list = new ListFeed(serials, null);
        var feed = new Feed() {
            private int touchdowns;

            @Override
            public Map<Integer, String> next(int sites) {
                before.accept(touchdowns++);
                return list.next(sites);
            }

            @Override
            public void fetch(String serial, int site) {}

            @Override
            public void resumeAfter(Map<String, Integer> binned) {
                list.resumeAfter(binned);
            }

            @Override
            public boolean automatic() {
                return true;
            }
        };
        var listener = new LotListener() {
            @Override
            public void partStored(Part part, boolean unload, LotStatus status) {
                parts.add(part);
            }

            @Override
            public void stillWithdrawn(Part withdrawal) {
                stillWithdrawn.add(withdrawal.serial());
            }
        };
        return new Screening(
                        new Order(plan, bench, rig, "L1", "station", "test", options), feed, List.of(listener), stop)
                .run(data);
    }

    /** Each serial's newest record. */
    Map<String, Part> standing() {
        var newest = new LinkedHashMap<String, Part>();
        parts.stream().filter(part -> !part.golden()).forEach(part -> newest.put(part.serial(), part));
        return newest;
    }
}
