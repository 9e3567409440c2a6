package org.sensorbench.drivers.role;

/** The board works, but its sensor does not answer as it should. The part, its seating or the socket may be at fault. */
public final class NoContact extends BenchFault {
    public NoContact(String message) {
        super(message);
    }

    public NoContact(String message, Throwable cause) {
        super(message, cause);
    }
}
