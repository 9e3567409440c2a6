package org.sensorbench.controller.screening;

import java.util.Map;

/** Whoever puts parts into the sockets: an operator with a scanner, a list, or a handler. Waits end in {@link Aborted}. */
public interface Feed {
    /** Waits for the next parts, and returns their serials by site, from 1. Empty when the lot has no more. */
    Map<Integer, String> next(int sites);

    /** Waits until this part, the golden one, is in that site. */
    void fetch(String serial, int site);

    /** Before the first part, hears how often an earlier start of this lot has binned each serial. */
    default void resumeAfter(Map<String, Integer> binned) {}

    /** True if no person reaches into the chamber. */
    default boolean automatic() {
        return false;
    }
}
