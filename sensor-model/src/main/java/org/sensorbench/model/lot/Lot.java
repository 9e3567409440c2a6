package org.sensorbench.model.lot;

import java.util.function.Consumer;

/** The records of one lot, from every station. They stream, since a lot need not fit in memory. */
public interface Lot {
    String name();

    /** In the order of {@link Part#finished}. Every call gives the same records, even while the lot grows. */
    void forEach(Consumer<Part> action);
}
