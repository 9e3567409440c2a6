package org.sensorbench.controller.screening;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sensorbench.drivers.bench.BenchFile;
import org.sensorbench.model.lot.Criteria;
import org.sensorbench.plans.limits.Limits;
import org.sensorbench.plans.plan.Plan;
import org.sensorbench.plans.screening.Rules;

/** One lot for one station. */
public record Order(Plan plan, BenchFile bench, Rig rig, String lot, String station, String operator, Options options) {
    /**
     * What the operator may choose.
     *
     * @param golden serial of the golden part; the virtual bench has one of its own
     * @param outliers limits of static part average testing
     * @param mostParts the lot ends once so many have a bin
     * @param retestFailed true to give a list's failed parts another test
     */
    public record Options(
            @Nullable String golden, boolean stopAtFirstFailure, Limits outliers, int mostParts, boolean retestFailed) {
        public static final Options USUAL = new Options(null, false, Limits.NONE, Integer.MAX_VALUE, false);
    }

    /** Where a station goes by no other name. */
    public static final String USUAL_STATION = "station";

    /** The digest covers every step and limit that can move a part to another bin. */
    Criteria criteria() {
        String all = Stream.concat(
                        Stream.of(plan.limits(), options.outliers),
                        plan.screening().grades().stream().map(Rules.Grade::limits))
                .map(Limits::canonical)
                .collect(Collectors.joining("\n\n", plan.canonical(), ""));
        return new Criteria(
                (plan.limits().revision() + " (" + digest(all) + ")").strip(),
                plan.limits().guardBand());
    }

    /** The virtual one is made from the sensor file, so another file or plan means another golden part. */
    Optional<String> golden() {
        return rig.isVirtual()
                ? Optional.of("golden-"
                        + digest(plan.sensor().source().text() + plan.source().text()))
                : Optional.ofNullable(options.golden);
    }

    private static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(0, 8);
    }
}
