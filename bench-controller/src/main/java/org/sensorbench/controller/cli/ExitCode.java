package org.sensorbench.controller.cli;

import org.sensorbench.controller.screening.LotStatus;
import org.sensorbench.model.run.Verdict;

/** What the process tells the script that started it. */
final class ExitCode {
    static final int PASS = 0;
    static final int PART_FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int BENCH_FAULT = 3;
    static final int ABORTED = 130;

    private ExitCode() {}

    /** A lot is as bad as its worst part, where a failure says more than a hold. */
    static int of(LotStatus lot) {
        return switch (lot.state()) {
            case FINISHED, STOPPED -> lot.failed() > 0 ? PART_FAILED : lot.held() > 0 ? BENCH_FAULT : PASS;
            case RUNNING, FAULT -> BENCH_FAULT;
            case ABORTED -> ABORTED;
        };
    }

    /** A run that could not decide neither passes nor condemns the part. */
    static int of(Verdict verdict) {
        return switch (verdict) {
            case INFO, PASS -> PASS;
            case FAIL -> PART_FAILED;
            case INCONCLUSIVE, UNFINISHED, FAULT -> BENCH_FAULT;
            case ABORTED -> ABORTED;
        };
    }
}
