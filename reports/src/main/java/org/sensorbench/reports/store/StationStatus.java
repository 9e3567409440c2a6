package org.sensorbench.reports.store;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What the collector last heard from a station.
 *
 * @param state {@code idle}, {@code running}, {@code finished}, {@code stopped}, {@code fault} or {@code aborted}; a
 *     station that is offline and running was killed or cut off
 * @param reported by the station's clock
 */
public record StationStatus(
        String name,
        boolean online,
        String state,
        @Nullable String lot,
        @Nullable String plan,
        boolean simulated,
        int passed,
        int failed,
        int held,
        @Nullable String reason,
        Instant reported) {}
