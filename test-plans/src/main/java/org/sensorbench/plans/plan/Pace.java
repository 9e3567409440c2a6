package org.sensorbench.plans.plan;

/** How many frames a plan spends on knowing its figures well. */
public enum Pace {
    THOROUGH,
    /**
     * For production. Measurements share one look at the sensor's range and one gain, and photon transfer does not home
     * in on saturation.
     */
    QUICK
}
