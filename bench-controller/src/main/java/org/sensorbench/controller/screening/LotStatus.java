package org.sensorbench.controller.screening;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.sensorbench.model.lot.Bin;

/**
 * A lot as one station sees it. Each part counts once, by its newest record.
 *
 * @param failures by soft bin, the most frequent first
 * @param reason why the lot has stopped, if it has
 */
public record LotStatus(
        String lot,
        String station,
        String plan,
        boolean simulated,
        State state,
        int passed,
        int failed,
        int held,
        Map<Bin, Integer> failures,
        @Nullable String reason) {
    public enum State {
        RUNNING,
        FINISHED,
        /** Too many parts failed in a row, on a bench that the golden part then proved sound. */
        STOPPED,
        /** The bench failed or is in doubt. */
        FAULT,
        ABORTED;

        /** The name in JSON. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** In percent of the parts that have a bin; empty while there are none. */
    public OptionalDouble yieldPercent() {
        return passed + failed == 0 ? OptionalDouble.empty() : OptionalDouble.of(100.0 * passed / (passed + failed));
    }
}
