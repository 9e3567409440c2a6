package org.sensorbench.reports.store;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sensorbench.model.lot.Bin;
import org.sensorbench.model.lot.Criteria;
import org.sensorbench.model.lot.Lot;
import org.sensorbench.model.lot.Outcome;
import org.sensorbench.model.lot.Part;
import org.sensorbench.model.lot.Sorting;
import org.sensorbench.model.run.Cause;
import org.sensorbench.model.run.RunHeader;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.reports.SampleRuns;

/** Made-up parts for the store to keep. */
final class SampleParts {
    private static final String LONG_TEXT = "# a line of a sensor file\n".repeat(600);

    private SampleParts() {}

    /** Finishes that many nanoseconds after the others of its kind. */
    static Part part(String id, String lot, String serial, long nanoseconds, Outcome outcome) {
        return part(
                id,
                lot,
                serial,
                nanoseconds,
                outcome,
                false,
                SampleRuns.mixed(id).steps());
    }

    static Part part(
            String id,
            String lot,
            String serial,
            long nanoseconds,
            Outcome outcome,
            boolean golden,
            List<StepRecord> steps) {
        Instant at = SampleRuns.START.plusNanos(nanoseconds);
        var header = new RunHeader(
                id,
                at,
                "production",
                "wvga",
                "Virtual bench",
                true,
                serial,
                "night shift",
                7L,
                "0.1.0",
                SampleRuns.header(id).instruments(),
                Map.of("sensor", LONG_TEXT, "options", "#serial " + serial));
        var ending = new RunRecord.Ending(
                outcome == Outcome.PASS ? Verdict.PASS : Verdict.FAIL,
                at.plusSeconds(5),
                null,
                List.of(new Cause("leak", "A leak", Cause.Side.BENCH, "dark rises", "close the lid", "heat")));
        return new Part(
                lot,
                "S1",
                1,
                golden,
                new Criteria("C (1a2b3c4d)", 1),
                new Sorting(outcome, new Bin(1, "Good"), new Bin(101, "Lag"), null),
                new RunRecord(header, steps, ending));
    }

    static Part saying(String id, String text, double number) {
        var bin = new Bin(32_767, text);
        return new Part(
                text,
                text,
                2,
                false,
                new Criteria(text, number),
                new Sorting(Outcome.HOLD, bin, bin, text),
                SampleRuns.saying(id, text, number));
    }

    static List<String> ids(Lot lot) {
        var ids = new ArrayList<String>();
        lot.forEach(part -> ids.add(part.id()));
        return ids;
    }
}
