package org.sensorbench.controller.procedure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sensorbench.controller.station.Camera;
import org.sensorbench.controller.station.Climate;
import org.sensorbench.controller.station.Metering;
import org.sensorbench.controller.station.Station;
import org.sensorbench.model.analysis.Conversion;
import org.sensorbench.model.analysis.Drift;
import org.sensorbench.model.analysis.Pair;
import org.sensorbench.model.analysis.dark.DarkSignal;
import org.sensorbench.model.analysis.transfer.PhotonTransfer;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.input.Numbers;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Findings;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.metric.Reading;
import org.sensorbench.model.register.Controls;
import org.sensorbench.model.register.Settings;
import org.sensorbench.model.spec.DarkCurrent;
import org.sensorbench.plans.plan.Options;

/** Dark current against exposure time and, on a global shutter, against the time that rows wait for readout. */
final class DarkCurrentProcedure implements Procedure {
    /** Share of the range that the mean dark signal may fill, which leaves room for the pixels that leak most. */
    private static final double MOST_FILL = 0.25;

    /** Of the dark signal during the sweep: about 0.15 K. */
    private static final double MOST_DRIFT = 0.01;

    private static final int STORAGE_PAIRS = 4;

    private record Taken(double exposureSeconds, double storageSeconds, Map<Channel, Pair> pairs) {
        DarkSignal.Point point(Channel channel) {
            return new DarkSignal.Point(exposureSeconds, storageSeconds, requireNonNull(pairs.get(channel)));
        }
    }

    @Override
    public Findings measure(Session session, Options options) {
        Map<Channel, Conversion> conversions = session.conversions();
        Camera camera = session.camera();
        Climate climate = session.station().climate();
        double range = range(session);
        session.lighting().off();
        double longest = Metering.darkLimited(
                camera, options.optional("longest").orElse(camera.longestSeconds()), MOST_FILL * range);
        double first = climate.celsius().orElse(Double.NaN);
        int steps = options.count("steps");
        Taken early = take(camera, longest);
        List<Taken> byExposure = IntStream.range(0, steps)
                .mapToObj(step -> take(camera, longest * step / (steps - 1)))
                .toList();
        // The registers do not say how long the lines of a field wait.
        List<Taken> byStorage = session.station().sensor().shutter().global() && !session.combinesRows()
                ? storageSweep(camera)
                : List.of();
        List<Estimate.Term> errors =
                errors(session.station(), first, climate.celsius().orElse(Double.NaN));
        Findings findings = session.perChannel(channel -> new DarkSignal(
                        channel, requireNonNull(conversions.get(channel)), errors)
                .evaluate(
                        byExposure.stream().map(taken -> taken.point(channel)).toList(),
                        byStorage.stream().map(taken -> taken.point(channel)).toList())
                .and(drift(channel, early, byExposure)));
        return Double.isNaN(first)
                ? findings.and(new Findings(
                        List.of(),
                        List.of(),
                        List.of("The temperature is not known, and dark current doubles about every 7 K."
                                + " Give the bench file a chamber or an 'ambient' temperature.")))
                : findings;
    }

    @Override
    public boolean seesFlatFields() {
        return true;
    }

    @Override
    public Effort effort(Options options, Settings settings) {
        return Effort.of(
                32 + 4 * options.count("steps"), options.optional("longest").orElse(1) / 3, settings);
    }

    /** The longest exposure is taken before the sweep and at its end, which shows a sensor that is still warming. */
    private static Findings drift(Channel channel, Taken early, List<Taken> sweep) {
        double drift = Drift.between(
                early.point(channel).pair(),
                sweep.get(sweep.size() - 1).point(channel).pair(),
                sweep.get(0).point(channel).pair());
        var findings = new Findings.Builder(channel);
        findings.reading(Reading.DARK_DRIFT, drift);
        if (Math.abs(drift) > MOST_DRIFT) {
            findings.warn("The dark signal changed by " + Numbers.show(100 * drift, 2)
                    + " % during the sweep, so the sensor's temperature has not settled. Soak for longer.");
        }
        return findings.build();
    }

    /** The signal at saturation, in DN. */
    private static double range(Session session) {
        PhotonTransfer transfer = session.transfer(session.camera().pattern().at(0, 0));
        double range = transfer.estimate(Metric.SATURATION_CAPACITY).orNaN()
                * transfer.conversion().gain().orNaN();
        return range > 0 ? range : session.station().sensor().adc().maxCode() / 2.0;
    }

    /** The shortest exposure, with rows as they are and then as slow as the sensor allows. */
    private static List<Taken> storageSweep(Camera camera) {
        var taken = new ArrayList<Taken>();
        double rowSeconds = camera.settings().rowSeconds();
        for (double slowing : new double[] {1, 8}) {
            camera.write(Controls.rowTime(camera.settings().registers(), slowing * rowSeconds));
            IntStream.range(0, STORAGE_PAIRS).forEach(pair -> taken.add(take(camera, 0)));
        }
        return camera.settings().rowSeconds() > rowSeconds ? taken : List.of();
    }

    private static Taken take(Camera camera, double seconds) {
        double middleRow = camera.region().y() + (camera.region().height() - 1) / 2.0;
        return new Taken(camera.expose(seconds), middleRow * camera.settings().rowSeconds(), camera.pair());
    }

    /** The model says only how steeply dark current follows the temperature, which turns kelvin into a share. */
    private static List<Estimate.Term> errors(Station station, double firstCelsius, double lastCelsius) {
        double nominal = station.climate().nominalCelsius().orElse(Double.NaN);
        DarkCurrent model = station.sensor().darkCurrent();
        double perKelvin = Math.log(model.total(nominal + 0.5) / model.total(nominal - 0.5));
        double off = Math.hypot(firstCelsius - nominal, lastCelsius - nominal) / Math.sqrt(2);
        return Stream.of(
                        new Estimate.Term("timing", station.accuracy().timing()),
                        new Estimate.Term(
                                "temperature", perKelvin * station.accuracy().temperatureKelvin()),
                        new Estimate.Term("chamber off its setpoint", perKelvin * off))
                .filter(term -> Double.isFinite(term.standard()))
                .toList();
    }
}
