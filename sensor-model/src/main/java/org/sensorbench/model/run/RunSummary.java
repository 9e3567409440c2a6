package org.sensorbench.model.run;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One line in the list of stored runs. */
public record RunSummary(
        String id,
        Instant started,
        String plan,
        @Nullable String sensor,
        @Nullable String serial,
        boolean simulated,
        Verdict verdict) {}
