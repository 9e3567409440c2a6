package org.sensorbench.reports.store;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunSummary;

/**
 * Which runs and parts are meant. Texts must match whole, and null matches all.
 *
 * @param from the earliest start, included
 * @param until the latest start, left out
 */
public record Search(
        @Nullable String serial,
        @Nullable String lot,
        @Nullable String plan,
        @Nullable Instant from,
        @Nullable Instant until) {
    public static final Search ALL = new Search(null, null, null, null, null);

    /** A run, with its lot and station if it is a test of a part. */
    public record Hit(
            RunSummary run, @Nullable String lot, @Nullable String station, boolean golden) {}

    /** One value of a figure. A sweep gives several for one run, which differ in their conditions. */
    public record Point(Hit hit, Result result) {}
}
