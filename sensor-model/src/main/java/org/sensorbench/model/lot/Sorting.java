package org.sensorbench.model.lot;

import org.jspecify.annotations.Nullable;

/**
 * An outcome with its bins. A handler sorts by the hard bin, which for a good part is its grade; the soft bin names the
 * figure that failed.
 *
 * @param reason why the part failed or is held; null for a good one
 */
public record Sorting(
        Outcome outcome, Bin hard, Bin soft, @Nullable String reason) {
    public static Sorting hold(String reason) {
        return new Sorting(Outcome.HOLD, Bin.HOLD, Bin.HOLD, reason);
    }
}
