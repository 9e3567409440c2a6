package org.sensorbench.plans;

import java.util.List;
import org.sensorbench.model.input.Fields;
import org.sensorbench.model.input.Mistakes;
import org.sensorbench.model.input.Shipped;
import org.sensorbench.model.input.TextFile;
import org.sensorbench.model.input.Yaml;

/** The outline of a plan file. */
public final class PlanFile {
    public static final Shipped SHIPPED = new Shipped("plan", "org/sensorbench/plans");

    private PlanFile() {}

    public static Fields sections(TextFile file, Mistakes mistakes) {
        return mistakes.known(
                Yaml.parse(file),
                List.of(
                        "name",
                        "sensor",
                        "pace",
                        "steps",
                        "limits",
                        "revision",
                        "guard_band",
                        "compare",
                        "screening",
                        "timeout",
                        "retries"));
    }
}
