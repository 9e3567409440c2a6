package org.sensorbench.controller.procedure;

import java.util.List;
import java.util.stream.IntStream;
import org.sensorbench.controller.station.Camera;
import org.sensorbench.controller.station.Station;
import org.sensorbench.drivers.role.BenchFault;
import org.sensorbench.drivers.role.PowerMeter;
import org.sensorbench.drivers.role.Rail;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.input.Numbers;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Findings;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.predict.PowerPrediction;
import org.sensorbench.model.predict.Prediction;
import org.sensorbench.model.register.Controls;
import org.sensorbench.model.register.Registers;
import org.sensorbench.model.register.Settings;
import org.sensorbench.model.register.Write;
import org.sensorbench.model.spec.SensorSpec;
import org.sensorbench.model.spec.feature.Supply;
import org.sensorbench.plans.plan.Options;

/**
 * What the sensor draws while it streams. No frame is captured, so the whole array takes no longer than a crop.
 *
 * @param byRail true to have the meter moved to each supply in turn
 */
record PowerProcedure(boolean byRail) implements Procedure {
    private static final String STREAMING = "streaming";
    private static final double SETTLING_SECONDS = 1;
    /** Share by which the rails together may differ from the whole. */
    private static final double MOST_UNACCOUNTED = 0.05;

    @Override
    public Findings measure(Session session, Options options) {
        Camera camera = session.camera();
        runFreely(session);
        Registers registers = camera.settings().registers();
        var findings = new Findings.Builder(Channel.MONO);
        double wanted = options.optional("frame_rate").orElse(Double.POSITIVE_INFINITY);
        camera.write(Controls.frameRate(registers, wanted));
        if (registers.map().has(STREAMING)) {
            camera.write(List.of(new Write(registers.map().field(STREAMING), 1)));
        }
        double hertz = 1 / camera.settings().frameSeconds();
        if (Double.isFinite(wanted) && Math.abs(hertz / wanted - 1) > 0.01) {
            findings.warn("This mode cannot run at " + Numbers.show(wanted) + " Hz, so it ran at "
                    + Numbers.show(hertz, 4) + " Hz.");
        }
        Estimate total = milliwatts(session, options);
        findings.figure(Metric.POWER, total);
        findings.figure(
                Metric.PIXEL_ENERGY,
                total.times(1e9 / hertz / camera.mode().width() / camera.mode().height())
                        .plusRelative("timing", session.station().accuracy().timing()));
        addGroups(session, findings);
        if (byRail) {
            addRails(session, options, total, findings);
        }
        return findings.build()
                .under(Conditions.NONE.with(Conditions.FRAME_RATE, Double.parseDouble(Numbers.show(hertz, 6))));
    }

    @Override
    public boolean needsRawPixels() {
        return false;
    }

    @Override
    public Effort effort(Options options, Settings settings) {
        double seconds = SETTLING_SECONDS + options.count("readings") * settings.frameSeconds();
        return new Effort(0, byRail ? 3 * (seconds + 30) : seconds);
    }

    @Override
    public Prediction prediction(SensorSpec sensor, Settings settings) {
        return new PowerPrediction(sensor, settings);
    }

    /** A triggered sensor idles between triggers. The board's stream stops first, since nobody wants the frames. */
    private static void runFreely(Session session) {
        SensorSpec sensor = session.station().sensor();
        List<Write> triggering = sensor.registerMap().start().triggered();
        if (session.camera().triggered() && !triggering.isEmpty()) {
            session.station().bench().board().makeSafe();
            Registers free = sensor.measuringRegisters();
            session.camera()
                    .write(triggering.stream()
                            .map(write -> new Write(
                                    write.field(), free.get(write.field().name())))
                            .toList());
        }
    }

    /** The draw rises and falls within a frame, so the readings are spread over its phases. */
    private static Estimate milliwatts(Session session, Options options) {
        Station station = session.station();
        Settings settings = session.camera().settings();

        PowerMeter meter = station.bench().powerMeter();
        int count = meter.manual() ? 1 : options.count("readings");
        station.pause(SETTLING_SECONDS);
        double[] readings = Samples.of(count, i -> {
            station.pause(settings.frameSeconds() * (1 + 1.0 / count));
            return 1e3 * meter.watts();
        });
        if (Samples.mean(readings) <= 0) {
            throw new BenchFault("the sensor answers but the power meter sees no load; check that it feeds the sensor");
        }
        return Estimate.of(Samples.mean(readings), Samples.standardError(readings))
                .plusRelative("power meter calibration", station.accuracy().power());
    }

    private static void addRails(Session session, Options options, Estimate total, Findings.Builder findings) {
        Estimate analog = total;
        Estimate digital = total;
        if (total.isMeasured()) {
            session.station().moveMeter(Rail.ANALOG);
            analog = milliwatts(session, options);
            session.station().moveMeter(Rail.DIGITAL);
            digital = milliwatts(session, options);
            session.station().moveMeter(Rail.ALL);
        }
        if (Math.abs((analog.orNaN() + digital.orNaN()) / total.orNaN() - 1) > MOST_UNACCOUNTED) {
            analog = Estimate.absent("the rails do not add up to the whole; check where the meter was connected");
            digital = analog;
        }
        findings.figure(Metric.ANALOG_POWER, analog);
        findings.figure(Metric.DIGITAL_POWER, digital);
    }

    /** As the chip itself reports them. */
    private static void addGroups(Session session, Findings.Builder findings) {
        SensorSpec sensor = session.station().sensor();
        Estimate first = Estimate.notApplicable("the sensor reports no column groups");
        Estimate last = first;
        int groups = sensor.feature(Supply.class).map(Supply::columnGroups).orElse(0);
        if (groups > 0 && sensor.registerMap().has(Supply.GROUPS_OFF)) {
            int off =
                    session.station().bench().board().read(sensor.registerMap().field(Supply.GROUPS_OFF));
            int[] on = IntStream.range(0, groups)
                    .filter(group -> (off & 1 << group) == 0)
                    .toArray();
            Estimate none = Estimate.absent("the chip reports every group off");
            first = on.length == 0 ? none : Estimate.count(on[0]);
            last = on.length == 0 ? none : Estimate.count(on[on.length - 1]);
        }
        findings.figure(Metric.FIRST_COLUMN_GROUP, first);
        findings.figure(Metric.LAST_COLUMN_GROUP, last);
    }
}
