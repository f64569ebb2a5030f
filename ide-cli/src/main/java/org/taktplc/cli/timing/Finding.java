package org.taktplc.cli.timing;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taktplc.engine.format.Task;

/**
 * All that is said of one task.
 *
 * @param typicalRunTime the median, or null if it has not run
 * @param load its share of the processor, from 0
 * @param problems what can go wrong or has, in words
 * @param remedies each alone makes it fit
 */
public record Finding(
        Task task,
        Demand demand,
        Origin runTimeFrom,
        Origin intervalFrom,
        long runs,
        @Nullable Long typicalRunTime,
        double load,
        Response response,
        Verdict verdict,
        List<String> problems,
        List<String> remedies) {

    private static final int ERRATIC_FACTOR = 20;

    /** Cold caches alone can account for less. */
    private static final long LEAST_ERRATIC = 250_000;

    /** Where a figure comes from. */
    public enum Origin {
        DECLARED,
        STATED,
        MEASURED,
        UNKNOWN
    }

    /** In rising order of concern. */
    public enum Verdict {
        FITS,
        NOT_MEASURED,
        /** The analysis finds no fault, but the controller has had a time error in this task. */
        HAS_MISSED,
        CAN_MISS
    }

    /** Whether a few runs that took far longer than the rest decide its run time. */
    public boolean isErratic() {
        return runTimeFrom == Origin.MEASURED
                && typicalRunTime != null
                && demand.runTime() > Math.max(ERRATIC_FACTOR * typicalRunTime, LEAST_ERRATIC);
    }

    public boolean misses() {
        return verdict == Verdict.CAN_MISS || verdict == Verdict.HAS_MISSED;
    }
}
