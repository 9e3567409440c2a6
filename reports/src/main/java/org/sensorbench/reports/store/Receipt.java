package org.sensorbench.reports.store;

/** What became of a part that was handed to the store. */
public enum Receipt {
    STORED,
    /** It was there already. */
    KNOWN,
    /** Another record has its id, so it was not stored. */
    CLASH
}
