package org.sensorbench.drivers.virtual;

import org.sensorbench.model.spec.SensorSpec;

/**
 * One simulated part, as it truly is.
 *
 * @param seed of its fixed patterns
 * @param supply factor on the power that its sensor file gives it
 */
public record VirtualPart(SensorSpec spec, long seed, double supply, Contact contact) {
    public enum Contact {
        SOUND,
        /** It gives no chip id. */
        MUTE,
        STUCK_DATA_LINE
    }
}
