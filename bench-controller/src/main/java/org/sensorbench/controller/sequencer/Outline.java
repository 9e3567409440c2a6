package org.sensorbench.controller.sequencer;

import java.util.List;
import java.util.stream.IntStream;
import org.sensorbench.drivers.bench.BenchFile;
import org.sensorbench.drivers.role.Role;
import org.sensorbench.plans.plan.Plan;
import org.sensorbench.reports.json.JsonObject;

/** A plan's check as a JSON document, for the command line and the console. */
public final class Outline {
    private Outline() {}

    /** Throws with every mistake if the bench cannot run the plan. */
    public static JsonObject of(Plan plan, BenchFile bench) {
        List<String> roles = Needs.of(plan, bench).stream().map(Role::key).toList();
        Schedule schedule = Schedule.of(plan, bench);
        return JsonObject.of(
                "plan", plan.name(),
                "sensor", plan.sensor().name(),
                "bench", bench.name(),
                "simulated", bench.simulated(),
                "roles", roles,
                "duration_s", Math.round(schedule.seconds()),
                "warnings", schedule.warnings(),
                "steps", steps(plan, bench));
    }

    public static List<JsonObject> steps(Plan plan, BenchFile bench) {
        Schedule schedule = Schedule.of(plan, bench);
        return IntStream.range(0, plan.steps().size())
                .mapToObj(i -> JsonObject.of(
                        "title", plan.steps().get(i).title(),
                        "line", plan.steps().get(i).place().line(),
                        "duration_s", Math.round(schedule.efforts().get(i).seconds())))
                .toList();
    }
}
