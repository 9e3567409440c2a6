package org.sensorbench.drivers.role;

import java.util.concurrent.locks.LockSupport;

/** The bench's time. Every wait goes through it, so that a virtual bench can skip the waiting. */
public interface Clock {
    Clock SYSTEM = new Clock() {
        @Override
        public double seconds() {
            return System.nanoTime() * 1e-9;
        }

        @Override
        public void sleep(double seconds) {
            // Thread.sleep rounds up to a millisecond on Java 17, and a part's test has thousands of shorter waits.
            long began = System.nanoTime();
            long wanted = (long) (seconds * 1e9);
            for (long left = wanted; left > 0; left = wanted - (System.nanoTime() - began)) {
                LockSupport.parkNanos(left);
                Aborted.check();
            }
        }
    };

    /** Since an arbitrary start. */
    double seconds();

    /** Throws {@link Aborted} if the thread is interrupted. */
    void sleep(double seconds);

    /** A clock that runs this many times as fast. */
    default Clock faster(double factor) {
        Clock base = this;
        return new Clock() {
            @Override
            public double seconds() {
                return base.seconds() * factor;
            }

            @Override
            public void sleep(double seconds) {
                base.sleep(seconds / factor);
            }
        };
    }
}
