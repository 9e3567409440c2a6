package org.sensorbench.controller.sequencer;

import org.sensorbench.drivers.role.BenchFault;
import org.sensorbench.drivers.role.Clock;
import org.sensorbench.model.input.Dimension;
import org.sensorbench.plans.plan.Patience;

/** When the step under way has taken too long. */
final class Deadline {
    private Clock clock = Clock.SYSTEM;
    private double allowedSeconds = Double.POSITIVE_INFINITY;
    private double began;

    void start(Clock of, Patience patience) {
        clock = of;
        allowedSeconds = patience.timeoutSeconds();
        began = of.seconds();
    }

    void clear() {
        allowedSeconds = Double.POSITIVE_INFINITY;
    }

    void check() {
        if (clock.seconds() - began > allowedSeconds) {
            throw new BenchFault("the step took longer than its timeout of " + Dimension.TIME.show(allowedSeconds));
        }
    }
}
