package org.sensorbench.reports.statistics;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sensorbench.model.lot.Criteria;
import org.sensorbench.model.lot.Part;
import org.sensorbench.model.run.RunHeader;

/**
 * Where a lot's records come from. Lists are in the order of first appearance.
 *
 * @param simulated true if any record is
 * @param records all of them, with retests, withdrawals and golden checks
 * @param started null for a lot without records, as is {@code finished}
 */
public record LotFacts(
        String name,
        boolean simulated,
        int records,
        int goldenChecks,
        @Nullable Instant started,
        @Nullable Instant finished,
        List<String> plans,
        List<String> sensors,
        List<Criteria> criteria,
        List<String> operators,
        List<String> versions) {

    static final class Builder {
        private final Set<String> plans = new LinkedHashSet<>();
        private final Set<String> sensors = new LinkedHashSet<>();
        private final Set<Criteria> criteria = new LinkedHashSet<>();
        private final Set<String> operators = new LinkedHashSet<>();
        private final Set<String> versions = new LinkedHashSet<>();
        private int records;
        private int simulated;
        private int golden;
        private @Nullable Instant started;
        private @Nullable Instant finished;

        void add(Part part) {
            RunHeader header = part.run().header();
            records++;
            simulated += header.simulated() ? 1 : 0;
            golden += part.golden() ? 1 : 0;
            started = started == null || header.started().isBefore(started) ? header.started() : started;
            finished = part.finished();
            operators.add(header.operator());
            versions.add(header.programVersion());
            if (!part.golden()) {
                plans.add(header.plan());
                criteria.add(part.criteria());
                Optional.ofNullable(header.sensor()).ifPresent(sensors::add);
            }
        }

        LotFacts build(String name) {
            return new LotFacts(
                    name,
                    simulated > 0,
                    records,
                    golden,
                    started,
                    finished,
                    List.copyOf(plans),
                    List.copyOf(sensors),
                    List.copyOf(criteria),
                    List.copyOf(operators),
                    List.copyOf(versions));
        }

        /** What the lot mixes that its statistics take for one population. */
        List<String> warnings() {
            var warnings = new ArrayList<String>();
            if (simulated > 0 && simulated < records) {
                warnings.add("The lot mixes " + simulated + " simulated and " + (records - simulated)
                        + " measured records, so none of its figures is a measurement.");
            }
            if (plans.size() > 1) {
                warnings.add("The lot mixes " + plans.size() + " plans; like steps are taken for one test.");
            }
            if (sensors.size() > 1) {
                warnings.add("The lot mixes " + sensors.size() + " kinds of sensor, which the statistics pool.");
            }
            if (criteria.size() > 1) {
                warnings.add(
                        "The limits or the guard band changed within the lot; each part keeps the verdict that it got.");
            }
            return warnings;
        }
    }
}
