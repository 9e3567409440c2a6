package org.sensorbench.reports.store;

import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.sensorbench.model.metric.Curve;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunHeader;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.reports.format.StandardValue;

/**
 * H2 does not check its pages, so a damaged file could give back other numbers without complaint. Stored runs depend
 * on what is summed here, and in which order: neither may change.
 */
final class Checksum {
    private final CRC32 crc = new CRC32();

    private Checksum() {}

    /** Without the time, which PostgreSQL rounds. */
    static long of(RunHeader header) {
        var sum = new Checksum();
        sum.add(
                header.id(),
                header.plan(),
                header.sensor(),
                header.bench(),
                header.simulated(),
                header.serial(),
                header.operator(),
                header.seed(),
                header.programVersion());
        header.instruments().forEach(it -> sum.add(it.role(), it.driver(), it.port(), it.model(), it.calibrated()));
        header.sources().forEach(sum::add);
        return sum.crc.getValue();
    }

    static long of(StepRecord step) {
        var sum = new Checksum();
        sum.add(step.number(), step.title(), step.measurement(), step.seconds());
        step.registers().forEach(sum::add);
        step.warnings().forEach(sum::add);
        step.readings().forEach(sum::add);
        for (Result result : step.results()) {
            Estimate estimate = result.estimate();
            sum.add(
                    result.metric(),
                    result.unit(),
                    result.name(),
                    result.channel(),
                    estimate.value(),
                    estimate.bound(),
                    estimate.note(),
                    result.expected(),
                    result.min(),
                    result.max(),
                    result.verdict());
            result.conditions().values().forEach(sum::add);
            estimate.budget().forEach(term -> sum.add(term.source(), term.standard()));
            // Steps from before schema 3 have no such number, and their sums must stay valid.
            if (StandardValue.standsApart(estimate)) {
                sum.add("standard_value", estimate.standardValue());
            }
        }
        for (Curve curve : step.curves()) {
            sum.add(curve.name(), curve.title(), curve.channel());
            curve.conditions().values().forEach(sum::add);
            Stream.of(curve.x(), curve.y()).forEach(axis -> sum.add(axis.label(), axis.unit(), axis.logarithmic()));
            curve.series()
                    .forEach(series -> sum.add(
                            series.label(),
                            series.kind(),
                            series.x(),
                            series.y(),
                            series.errors(),
                            series.scaleError()));
        }
        return sum.crc.getValue();
    }

    private void add(@Nullable Object... values) {
        for (Object value : values) {
            Object stored = Columns.stored(value);
            // A double's text differs between Java releases, and H2 drops the sign of zero.
            Object stable = stored instanceof Double number ? Double.doubleToLongBits(number + 0.0) : stored;
            crc.update(
                    stable instanceof byte[] bytes
                            ? bytes
                            : String.valueOf(stable).getBytes(StandardCharsets.UTF_8));
            crc.update(0);
        }
    }
}
