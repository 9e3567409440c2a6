package org.sensorbench.controller.station;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.sensorbench.drivers.role.Bench;
import org.sensorbench.drivers.role.Clock;
import org.sensorbench.drivers.role.Role;
import org.sensorbench.drivers.role.SafetyStop;
import org.sensorbench.model.input.Numbers;
import org.sensorbench.plans.plan.Action;

/** The chamber, and what is known of the sensor's temperature without one. */
public final class Climate {
    private static final double POLL_SECONDS = 5;

    private final Bench bench;
    private final OptionalDouble ambientCelsius;
    private final boolean quick;
    private final Runnable pulse;
    private OptionalDouble lastCelsius = OptionalDouble.empty();
    private @Nullable Double setpoint;
    private double windowKelvin;

    Climate(Bench bench, OptionalDouble ambientCelsius, boolean quick, Runnable pulse) {
        this.quick = quick;
        this.bench = bench;
        this.ambientCelsius = ambientCelsius;
        this.pulse = pulse;
    }

    /** Returns once the chamber has stayed within the window for the whole soak. Leaving the window starts it anew. */
    public void settle(Action.SetChamber target) {
        bench.chamber().set(target.celsius(), pulse);
        setpoint = target.celsius();
        windowKelvin = target.withinKelvin();
        Clock clock = bench.clock();
        double start = clock.seconds();
        double inside = Double.NaN;
        while (true) {
            double celsius = bench.chamber().celsius();
            double now = clock.seconds();
            boolean within = Math.abs(celsius - target.celsius()) <= target.withinKelvin() + 1e-9;
            inside = !within ? Double.NaN : Double.isNaN(inside) ? now : inside;
            if (now - inside >= target.soakSeconds()) {
                return;
            }
            if (now - start > target.timeoutSeconds()) {
                throw new SafetyStop("the chamber did not hold " + Numbers.show(target.celsius()) + " C within "
                        + Numbers.show(target.withinKelvin()) + " K in " + Numbers.show(target.timeoutSeconds() / 60, 3)
                        + " min; it reads " + Numbers.show(celsius, 4) + " C");
            }
            clock.sleep(POLL_SECONDS);
            pulse.run();
        }
    }

    /** What the plan has last asked for, if anything. */
    public OptionalDouble setpoint() {
        return setpoint == null ? OptionalDouble.empty() : OptionalDouble.of(setpoint);
    }

    /**
     * The temperature that results are filed under: the plan's, else the chamber's reading, else the room's. At a
     * quick pace, a part's test is too short for a second reading.
     */
    public OptionalDouble nominalCelsius() {
        if (setpoint != null) {
            return OptionalDouble.of(setpoint);
        }
        lastCelsius = quick && lastCelsius.isPresent() ? lastCelsius : celsius();
        return lastCelsius;
    }

    /** By how far the chamber reads outside the plan's window now. */
    public double outsideKelvin() {
        return setpoint == null ? 0 : Math.max(0, Math.abs(bench.chamber().celsius() - setpoint) - windowKelvin);
    }

    public OptionalDouble celsius() {
        return bench.has(Role.CHAMBER) ? OptionalDouble.of(bench.chamber().celsius()) : ambientCelsius;
    }
}
