package org.sensorbench.reports.stdf;

import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sensorbench.model.metric.Bound;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.reports.statistics.Characteristic;

/** Makes one test's PTRs, and from them its TSR. */
final class TestLog {
    private static final int RESULT_INVALID = 0x02;
    private static final int UNRELIABLE = 0x04;
    private static final int NO_VERDICT = 0x40;
    private static final int FAILED = 0x80;

    private static final int ABOVE = 0x08;
    private static final int BELOW = 0x10;
    private static final int LIMITS_INCLUSIVE = 0xC0;

    private static final int NO_SEPARATE_SPECS = 0x0E;
    private static final int NO_LOW_LIMIT = 0x40;
    private static final int NO_HIGH_LIMIT = 0x80;

    private static final int NO_TIME = 0xCC;
    private static final int NO_EXTREMES = 0x03;
    private static final int NO_SUMS = 0x30;

    private final Characteristic test;
    private final BaseUnit unit;
    private final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    private double squares;
    private int executed;
    private int failed;
    private @Nullable Result first;

    TestLog(Characteristic test) {
        this.test = test;
        this.unit = BaseUnit.of(test.unit());
    }

    /**
     * STDF has no bounds. One is written as a test that ran and gave a verdict but no value, so that no reader averages
     * it, and its text goes in ALARM_ID.
     */
    StdfRecord result(Result result, int head, int site, boolean held) {
        Estimate estimate = result.estimate();
        double value = unit.stored(estimate.orNaN());
        boolean valid = estimate.isMeasured() && Float.isFinite((float) value);
        boolean judged = !held && (result.verdict() == Verdict.PASS || result.verdict() == Verdict.FAIL);
        boolean fails = judged && result.verdict() == Verdict.FAIL;
        executed++;
        failed += fails ? 1 : 0;
        if (valid && !held) {
            values.accept(value);
            squares += value * value;
        }
        int side = side(result);
        String bound = estimate.bound() == null ? "" : (estimate.bound() == Bound.UPPER ? "<=" : ">=") + (float) value;
        StdfRecord record = new StdfRecord(RecordType.PTR)
                .u4(test.number())
                .u1(head, site)
                .u1((valid ? 0 : RESULT_INVALID)
                        | (held ? UNRELIABLE : 0)
                        | (judged ? 0 : NO_VERDICT)
                        | (fails ? FAILED : 0))
                .u1(LIMITS_INCLUSIVE | side)
                .r4(valid ? value : Double.NaN)
                .cn(test.label(), fails && valid && side == 0 && hasLimits(result) ? "guard band" : bound);
        // A test's first PTR gives the defaults of all later ones.
        if (first == null || !Objects.equals(first.min(), result.min()) || !Objects.equals(first.max(), result.max())) {
            limits(record, result.min(), result.max());
        }
        first = first == null ? result : first;
        return record;
    }

    private static boolean hasLimits(Result result) {
        return result.min() != null || result.max() != null;
    }

    private static int side(Result result) {
        Estimate estimate = result.estimate();
        Double min = result.min();
        Double max = result.max();
        return (max != null && estimate.orNaN() > max && estimate.bound() != Bound.UPPER ? ABOVE : 0)
                | (min != null && estimate.orNaN() < min && estimate.bound() != Bound.LOWER ? BELOW : 0);
    }

    private void limits(StdfRecord record, @Nullable Double min, @Nullable Double max) {
        record.u1(NO_SEPARATE_SPECS | (min == null ? NO_LOW_LIMIT : 0) | (max == null ? NO_HIGH_LIMIT : 0))
                .u1(unit.scale(), unit.scale(), unit.scale())
                .r4(min == null ? 0 : unit.stored(min))
                .r4(max == null ? 0 : unit.stored(max))
                .cn(unit.symbol());
    }

    /** A reader divides the sums by the executions, so they are valid only if every execution gave a number. */
    StdfRecord synopsis(int head) {
        boolean any = values.getCount() > 0;
        boolean all = values.getCount() == executed && Float.isFinite((float) squares);
        return new StdfRecord(RecordType.TSR)
                .u1(head, 0, 'P')
                .u4(test.number())
                .u4(executed)
                .u4(failed)
                .u4(0)
                .cn(test.label(), "", "")
                .u1(NO_TIME | (any ? 0 : NO_EXTREMES) | (all ? 0 : NO_SUMS))
                .r4(0)
                .r4(any ? values.getMin() : 0)
                .r4(any ? values.getMax() : 0)
                .r4(all ? values.getSum() : 0)
                .r4(all ? squares : 0);
    }
}
