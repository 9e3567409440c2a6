package org.sensorbench.controller.screening;

import org.sensorbench.model.input.Place;

/** What may name a part, a lot or a station. */
public final class Serials {
    /** STDF and labels have room for this. */
    private static final int LONGEST = 100;

    private Serials() {}

    /** Without the blanks and the control characters that scanners send around it. */
    public static String clean(String text, String what, Place place) {
        String name = text.replaceAll("^[\\p{Cntrl}\\h\\uFEFF]+|[\\p{Cntrl}\\h]+$", "");
        if (name.isEmpty()) {
            throw place.mistake("the " + what + " is empty");
        }
        if (name.length() > LONGEST) {
            throw place.mistake("the " + what + " is longer than " + LONGEST + " characters");
        }
        // GS1 barcodes part their fields with a group separator.
        return name.replaceAll("\\p{Cntrl}", " ");
    }
}
