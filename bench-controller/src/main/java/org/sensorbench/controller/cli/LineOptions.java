package org.sensorbench.controller.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sensorbench.controller.mqtt.Broker;
import org.sensorbench.controller.mqtt.InstalledPlans;
import org.sensorbench.controller.mqtt.StationLine;
import org.sensorbench.model.input.InputException;
import org.sensorbench.reports.store.PartStore;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What makes a station part of a line. */
final class LineOptions {
    @Mixin
    private BrokerOptions broker = new BrokerOptions();

    @Option(names = "--handler", description = "Take the serials from a part handler over MQTT, and give it the bins.")
    private boolean handler;

    @Option(
            names = "--commands",
            description = "Obey start and abort commands over MQTT. Without a plan, wait for a start.")
    private boolean commands;

    @Option(
            names = "--plans",
            paramLabel = "DIR",
            description = "Plans that a start command may name, beside the shipped ones.")
    private @Nullable Path plans;

    boolean given() {
        return broker.given() || handler || commands || plans != null;
    }

    boolean commands() {
        return commands;
    }

    StationLine join(ScreenOptions screen, Path dataFolder, boolean awaitsStart, Terminal terminal) {
        Broker reached = broker.broker(terminal);
        if (!screen.namesStation()) {
            throw new InputException("--station is missing: each station of a line needs a name of its own");
        }
        if (plans != null && !commands) {
            throw new InputException("--plans serves only --commands");
        }
        if (handler && screen.namesSerials()) {
            throw new InputException("--handler and --serials both say where serials come from; give one");
        }
        var duties = new StationLine.Duties(handler, commands ? new InstalledPlans(plans) : null, awaitsStart);
        return new StationLine(reached, screen.station(), PartStore.open(dataFolder), duties, terminal::say);
    }
}
