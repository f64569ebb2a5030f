package org.taktplc.cli.timing;

import java.util.List;
import org.taktplc.engine.format.Cause;

/**
 * The worst that can happen to one task. Each time may be {@link #UNBOUNDED}.
 *
 * @param worst from a release to the end of its run
 * @param waiting from a release to the start of its run
 * @param watched the time that counts against its limit
 * @param errors the time errors that can follow: OVERLAP, QUEUE_OVERFLOW and CYCLE_EXCEEDED
 */
public record Response(long worst, long waiting, long watched, List<Cause> errors) {
    public static final long UNBOUNDED = Long.MAX_VALUE;

    public boolean fits() {
        return errors.isEmpty();
    }
}
