package org.sensorbench.model.run;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One line in the list of stored runs.
 *
 * @param onlyMeasured as {@link RunRecord#onlyMeasured}
 */
public record RunSummary(
        String id,
        Instant started,
        String plan,
        @Nullable String sensor,
        @Nullable String serial,
        boolean simulated,
        Verdict verdict,
        boolean onlyMeasured) {
    /** A run whose pass, if it has one, was earned against limits. */
    public RunSummary(
            String id,
            Instant started,
            String plan,
            @Nullable String sensor,
            @Nullable String serial,
            boolean simulated,
            Verdict verdict) {
        this(id, started, plan, sensor, serial, simulated, verdict, false);
    }
}
