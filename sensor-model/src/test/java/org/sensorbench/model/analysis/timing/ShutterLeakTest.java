package org.sensorbench.model.analysis.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.sensorbench.model.analysis.Conversion;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Metric;

class ShutterLeakTest {
    private static final int ROWS = 400;
    private static final double LEAK = 0.005;

    @Property(seed = "1", tries = 60)
    void theIntervalHoldsTheEfficiencyUnderBandsOfAnyPeriod(
            @ForAll @IntRange(min = 20, max = 300) int period, @ForAll @DoubleRange(min = 0, max = 6.28) double phase) {
        var random = new SplittableRandom(period);
        double[] waits = Samples.of(ROWS, y -> y * 30e-6);
        DoubleFunction<ShutterLeak.Profile> profile = seconds -> new ShutterLeak.Profile(
                seconds,
                Samples.of(
                        ROWS,
                        y -> 300
                                        * (1 + LEAK * waits[y] / seconds)
                                        * (1
                                                + (seconds < 0.01
                                                        ? 0.005 * Math.sin(phase + 2 * Math.PI * y / period)
                                                        : 0))
                                + 0.1 * random.nextGaussian()));

        Estimate efficiency = ShutterLeak.evaluate(
                        Channel.MONO, waits, profile.apply(1e-3), profile.apply(0.1), Conversion.unknown("not needed"))
                .estimate(Metric.SHUTTER_EFFICIENCY, Channel.MONO)
                .orElseThrow();

        assertThat(efficiency.value()).isCloseTo(99.5, within(efficiency.uncertainty()));
        assertThat(efficiency.uncertainty()).isLessThan(0.25);
    }
}
