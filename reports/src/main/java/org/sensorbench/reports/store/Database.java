package org.sensorbench.reports.store;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;

/** Runs transactions, one writer at a time. Nothing stays open between them. Every failure is an {@link InputException}. */
interface Database {
    /** Creates the tables, or brings them up to date. */
    void prepare();

    /** Empty if nothing was ever stored. */
    <T> Optional<T> read(Function<Handle, T> query);

    /** Returns once the change is on the disk. */
    <T> T change(Function<Handle, T> change);

    default void write(Consumer<Handle> change) {
        change(sql -> {
            change.accept(sql);
            return true;
        });
    }
}
