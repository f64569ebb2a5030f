package org.taktplc.cli.timing;

import java.util.Map;

/**
 * What the user says in place of what is measured or assumed. The keys are the names of tasks, as declared.
 *
 * @param intervals the least time between two events
 * @param blocking the longest time with interrupts disabled
 * @param latency how late the machine may notice that something is due
 */
public record Stated(
        Map<String, Long> runTimes, Map<String, Long> intervals, Map<String, Long> blocking, long latency) {}
