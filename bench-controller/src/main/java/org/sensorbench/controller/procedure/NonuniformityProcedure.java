package org.sensorbench.controller.procedure;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.sensorbench.controller.station.Camera;
import org.sensorbench.controller.station.Metering;
import org.sensorbench.controller.station.Station;
import org.sensorbench.model.analysis.Release;
import org.sensorbench.model.analysis.spatial.FixedPatterns;
import org.sensorbench.model.analysis.spatial.Layout;
import org.sensorbench.model.analysis.spatial.PixelNoise;
import org.sensorbench.model.analysis.spatial.Stack;
import org.sensorbench.model.analysis.transfer.PhotonTransfer;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.frame.ColorPattern;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Findings;
import org.sensorbench.model.register.Settings;
import org.sensorbench.plans.plan.Options;

/** DSNU, PRNU, defects and pixel noise, from a stack at half saturation and a dark one of the same exposure. */
final class NonuniformityProcedure implements Procedure {
    @Override
    public Findings measure(Session session, Options options) {
        Camera camera = session.camera();
        ColorPattern pattern = camera.pattern();
        Map<Channel, PhotonTransfer> transfers = pattern.perChannel(session::transfer);
        Metering metering = session.metering();
        if (!metering.responds()) {
            return session.perChannel(channel -> FixedPatterns.unmeasurable(channel, Session.NO_RESPONSE));
        }
        int frames = options.count("frames");
        double seconds = metering.aim(0.48, metering.workingSeconds() / 2, 0.03).seconds();

        camera.settle();
        Export.Series lit = session.export().series(camera);
        Map<Channel, Stack> bright;
        if (session.lighting().isMetered()) {
            Station.Lit<Map<Channel, Stack>> counted = session.station().counted(() -> camera.stack(frames, lit));
            lit.bright(seconds, counted.photons().orNaN());
            bright = counted.frames();
        } else {
            bright = camera.stack(frames, lit);
        }

        session.lighting().off();
        Map<Channel, Layout> layouts = camera.layouts();
        Map<Channel, PixelNoise> noise =
                pattern.perChannel(channel -> new PixelNoise(requireNonNull(layouts.get(channel)), frames));
        Export.Series unlit = session.export().series(camera);
        Map<Channel, Stack> dark = camera.stack(
                frames,
                unlit.andThen(frame -> noise.forEach((channel, pixels) -> pixels.add(pattern.view(frame, channel)))));
        unlit.dark(seconds);
        session.export().endSet();

        return session.perChannel(channel -> new FixedPatterns(
                                requireNonNull(layouts.get(channel)),
                                Release.V4_0,
                                requireNonNull(transfers.get(channel)))
                        .evaluate(
                                requireNonNull(dark.get(channel)),
                                requireNonNull(noise.get(channel)),
                                requireNonNull(bright.get(channel))))
                .under(session.light().with(Conditions.EXPOSURE, Math.round(1e6 * seconds) / 1e3));
    }

    @Override
    public boolean seesFlatFields() {
        return true;
    }

    @Override
    public Effort effort(Options options, Settings settings) {
        return Effort.of(40 + 2 * options.count("frames"), 0.06, settings);
    }
}
