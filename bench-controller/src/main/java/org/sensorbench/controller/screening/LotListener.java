package org.sensorbench.controller.screening;

import org.sensorbench.model.lot.Part;

/** An output of screening. Calls come from more than one thread, and must not wait for a network. */
public interface LotListener {
    /** With the counts of any earlier start of this lot. */
    default void lotStarted(LotStatus status) {}

    /** After the start, for each part whose bin an earlier start has withdrawn, and that has not been tested since. */
    default void stillWithdrawn(Part withdrawal) {}

    /** Called often while the parts in the sockets are measured. */
    default void progressed(String serial, String activity, double shareDone) {}

    /**
     * The record is on the disk.
     *
     * @param unload true if this is the bin for the part in that site now; false for a test that is repeated at once,
     *     and for the withdrawal of an earlier part's bin
     */
    default void partStored(Part part, boolean unload, LotStatus status) {}

    /**
     * Whether the chamber's door must stay shut. It is shut before a part has an outcome, and stays so, past the lot's
     * end too, until the chamber is seen to be back.
     */
    default void doorChanged(boolean shut) {}

    /** What the operator should know now. */
    default void announced(String message) {}

    /** The bench has been made safe, as far as it could be. */
    default void lotEnded(LotStatus status) {}
}
