package org.sensorbench.reports.store;

import java.time.Instant;

/**
 * One line in the list of lots. The counts take each serial once, by its newest record, and leave out golden parts.
 *
 * @param plan of the record that was stored last
 * @param simulated true if any record is
 * @param records every test, with retests and golden checks
 */
public record ListedLot(
        String name,
        String plan,
        boolean simulated,
        Instant started,
        Instant ended,
        int records,
        int passed,
        int failed,
        int held) {}
