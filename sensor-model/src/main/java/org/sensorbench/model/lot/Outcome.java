package org.sensorbench.model.lot;

import java.util.Locale;

/** What one test says of a part. */
public enum Outcome {
    PASS,
    FAIL,
    /** The bench failed or is in doubt, or a figure could not be measured. This says nothing of the part. */
    HOLD;

    /** The name in JSON and the store. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
