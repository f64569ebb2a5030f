package org.taktplc.engine;

import org.taktplc.engine.format.SystemCall;

/** All that running code can reach outside its memory. Only the thread that runs the code calls these. */
public interface Host {
    /** The monotonic clock as read at the start of the running task. It is asked as a run begins, and after each call. */
    long now();

    /**
     * The code stands between two statements and may be interrupted: the host may run other entries of the machine, or
     * end this run by throwing.
     *
     * @param place see {@link Place}
     */
    void preemptionPoint(long place);

    /** Serves a system call. The arguments come from the program, so any value may occur. */
    long call(SystemCall call, long first, long second, long third, long place);
}
