package org.sensorbench.controller.sequencer;

import org.sensorbench.drivers.role.Aborted;

/** Lets another thread abort a run without tearing what must stay whole: a commit, or making the bench safe. */
public final class Stop {
    private final Thread worker;
    private boolean requested;
    private boolean shielded;
    private boolean ending;
    private boolean hurried;
    private boolean unattended;
    private boolean paused;

    /** For a run on the calling thread. */
    public Stop() {
        this(Thread.currentThread());
    }

    public Stop(Thread worker) {
        this.worker = worker;
    }

    /** Interrupts the run's thread, now or as soon as it may be. However often it is called, the chamber ramps back. */
    public synchronized void abort() {
        if (!shielded && !requested) {
            worker.interrupt();
        }
        requested = true;
    }

    /** As {@link #abort}, where nobody is at the bench who could be told that its door may be opened. */
    public synchronized void requestUnattended() {
        unattended = true;
        abort();
    }

    /** As {@link #abort}, and skips the chamber's ramp and the wait for the door. */
    public synchronized void hurry() {
        hurried = true;
        abort();
    }

    /** What Ctrl-C does: it aborts, and hurries a run that is ending already. */
    public synchronized void request() {
        hurried |= mayHurry();
        abort();
    }

    /** True once nothing is left but to make the bench safe. */
    public synchronized boolean mayHurry() {
        return requested || ending;
    }

    /** Has the run rest before its next step, or go on. */
    public synchronized void pause(boolean wanted) {
        paused = wanted;
    }

    public synchronized boolean paused() {
        return paused;
    }

    /** Runs {@code work} to its end whatever is requested meanwhile. */
    public void shield(Runnable work) {
        raise();
        work.run();
        synchronized (this) {
            shielded = false;
            if (requested) {
                worker.interrupt();
            }
        }
    }

    /** True once the user has insisted. */
    public synchronized boolean hurried() {
        return hurried;
    }

    /** Lets shielded work give up a wait: throws {@link Aborted} if the user has insisted. */
    public synchronized void checkHurry() {
        if (hurried) {
            throw new Aborted();
        }
    }

    /** As {@link #checkHurry}, for a wait that serves only a person. */
    synchronized void checkAudience() {
        if (hurried || unattended) {
            throw new Aborted();
        }
    }

    public synchronized boolean requested() {
        return requested;
    }

    /** From here on, nothing interrupts. */
    synchronized void end() {
        ending = true;
        raise();
    }

    private synchronized void raise() {
        shielded = true;
        Thread.interrupted();
    }
}
