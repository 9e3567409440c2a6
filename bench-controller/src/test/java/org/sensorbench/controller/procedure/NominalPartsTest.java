package org.sensorbench.controller.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sensorbench.controller.VirtualRuns;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.model.spec.SensorSpec;
import org.sensorbench.plans.plan.Plan;

/** A window makes every figure less sure, and so tries the verdicts harder. {@code -Dseeds=10} takes more parts of each sensor. */
@Tag("slow")
class NominalPartsTest {
    static List<String> sensors() {
        return SensorSpec.SHIPPED.names();
    }

    @ParameterizedTest
    @MethodSource("sensors")
    void characterizeFailsNoNominalPart(String sensor) {
        String steps = Plan.load("characterize", null).source().text();
        Plan plan = VirtualRuns.plan(
                steps.replace("  - wavelength:", "  - window: {width: 72, height: 60}\n  - wavelength:"),
                SensorSpec.load(sensor));

        for (int seed = 1; seed <= Integer.getInteger("seeds", 1); seed++) {
            RunRecord run = VirtualRuns.run(plan, seed);

            assertThat(run.results())
                    .filteredOn(result -> result.verdict() == Verdict.FAIL)
                    .as("seed " + seed)
                    .isEmpty();
            assertThat(run.verdict()).isIn(Verdict.PASS, Verdict.INCONCLUSIVE);
        }
    }
}
