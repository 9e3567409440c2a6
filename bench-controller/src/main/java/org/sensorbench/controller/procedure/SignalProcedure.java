package org.sensorbench.controller.procedure;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sensorbench.controller.station.Camera;
import org.sensorbench.controller.station.Station;
import org.sensorbench.model.analysis.Pair;
import org.sensorbench.model.analysis.signal.SignalLevel;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.input.Numbers;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Findings;
import org.sensorbench.model.register.Settings;
import org.sensorbench.plans.plan.Options;

/** Signal, noise and SNR under the plan's light. Unlike the others it chooses nothing, so that two modes see the same scene. */
final class SignalProcedure implements Procedure {
    @Override
    public Findings measure(Session session, Options options) {
        Camera camera = session.camera();
        options.optional("exposure").ifPresent(camera::expose);
        double seconds = camera.settings().exposureSeconds();
        session.lighting().set(session.lighting().fixedLevel().orElseThrow());
        camera.settle();
        Station.Lit<List<Map<Channel, Pair>>> lit = session.station().counted(() -> pairs(camera, options));
        session.lighting().off();
        List<Map<Channel, Pair>> dark = pairs(camera, options);
        return session.perChannel(channel ->
                        SignalLevel.evaluate(channel, own(lit.frames(), channel), own(dark, channel), seconds))
                .under(session.light()
                        .with(Conditions.EXPOSURE, Math.round(1e6 * seconds) / 1e3)
                        .with(
                                Conditions.PHOTONS,
                                Double.parseDouble(Numbers.show(lit.photons().orNaN(), 5))));
    }

    @Override
    public boolean needsRawPixels() {
        return false;
    }

    @Override
    public boolean seesFlatFields() {
        return true;
    }

    @Override
    public Effort effort(Options options, Settings settings) {
        return Effort.of(
                10 + 4 * options.count("pairs"),
                options.optional("exposure").orElse(settings.exposureSeconds()),
                settings);
    }

    private static List<Map<Channel, Pair>> pairs(Camera camera, Options options) {
        return IntStream.range(0, options.count("pairs"))
                .mapToObj(i -> camera.pair())
                .toList();
    }

    private static List<Pair> own(List<Map<Channel, Pair>> pairs, Channel channel) {
        return pairs.stream().map(pair -> requireNonNull(pair.get(channel))).toList();
    }
}
