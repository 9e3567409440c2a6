package org.sensorbench.model.lot;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.Verdict;

/**
 * One test of one part. Records are only ever added: a part's newest one stands, whatever its outcome, so a retest
 * replaces a bin and a record without steps withdraws one.
 *
 * @param site the socket, from 1
 * @param golden true for a check of the bench with a known part, which counts in no yield
 * @param run has the serial and the plan; its verdict agrees with the outcome
 */
public record Part(
        String lot, String station, int site, boolean golden, Criteria criteria, Sorting sorting, RunRecord run) {
    /** The same wherever this record is stored or sent, and unique among all stations. */
    public String id() {
        return run.header().id();
    }

    public String serial() {
        return requireNonNull(run.header().serial());
    }

    /** Orders a part's records. On one station it never repeats or runs backwards within a lot. */
    public Instant finished() {
        return requireNonNull(run.ending().at());
    }

    /** True for a record that is no test, and only takes an earlier bin back. */
    public boolean isWithdrawal() {
        return run.steps().isEmpty() && run.verdict() == Verdict.INCONCLUSIVE;
    }

    public Outcome outcome() {
        return sorting.outcome();
    }
}
