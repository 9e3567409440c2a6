package org.sensorbench.model.lot;

/** Where a part is sorted to. Numbers run from 0 to 32767, as in STDF. */
public record Bin(int number, String name) {
    /** For a part that is neither good nor bad, and must be tested again. */
    public static final Bin HOLD = new Bin(0, "Hold");
}
