package org.sensorbench.controller.procedure;

import java.util.Map;
import java.util.OptionalDouble;
import org.sensorbench.model.analysis.transfer.PhotonTransfer;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Findings;
import org.sensorbench.model.register.Settings;
import org.sensorbench.plans.plan.Options;

/** Gain, quantum efficiency, dark noise, saturation, SNR and linearity. */
final class PhotonTransferProcedure implements Procedure {
    @Override
    public Findings measure(Session session, Options options) {
        Conditions conditions = session.light();
        OptionalDouble celsius = session.station().climate().nominalCelsius();
        Conditions scene =
                celsius.isPresent() ? conditions.with(Conditions.TEMPERATURE, celsius.getAsDouble()) : conditions;
        session.export().beginSet(session.camera(), scene);
        Map<Channel, PhotonTransfer> transfers = sweep(session, scene, options.count("steps"), options.count("pairs"));
        session.remember(transfers);
        return Findings.all(transfers.values().stream()
                        .map(PhotonTransfer::findings)
                        .toList())
                .under(conditions);
    }

    @Override
    public boolean seesFlatFields() {
        return true;
    }

    @Override
    public Effort effort(Options options, Settings settings) {
        return Effort.of(
                50 + 9 * (options.count("steps") + 10) + 3 * options.count("steps") * (options.count("pairs") - 1),
                0.06,
                settings);
    }

    private static Map<Channel, PhotonTransfer> sweep(Session session, Conditions scene, int steps, int pairs) {
        if (!session.hasKnees()) {
            return new TransferSweep(session, session.export())
                    .drawnOn(session.sketch(scene))
                    .run(steps, pairs);
        }
        return LightSweep.obstacle(session.station())
                .map(reason ->
                        session.camera().pattern().perChannel(channel -> PhotonTransfer.unmeasurable(channel, reason)))
                .orElseGet(() -> new LightSweep(session.station(), session.export(), steps).transfers());
    }
}
