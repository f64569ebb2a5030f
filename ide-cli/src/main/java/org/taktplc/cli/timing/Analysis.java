package org.taktplc.cli.timing;

import static org.taktplc.cli.timing.Response.UNBOUNDED;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.taktplc.cli.timing.Demand.Kind;
import org.taktplc.engine.format.Cause;

/**
 * Fixed-priority response-time analysis. It takes all tasks to fall due together, whatever their phases.
 *
 * <p>A run ends once the work ahead of it in its own rank, its own, and all that interrupts meanwhile is done. Within a
 * rank, runs go in order of arrival. The work ahead has two bounds, and the lesser holds: all that can have arrived
 * since the rank was last idle, and all that the queues have room for.
 *
 * @param latency how late the machine may notice that something is due
 */
record Analysis(List<Demand> tasks, long latency) {
    /** A year. What takes longer counts as never ending, and so no sum overflows. */
    private static final long HORIZON = 365L * 24 * 3600 * 1_000_000_000L;

    /** Only a load within a hair of 100% needs more. Giving up errs on the safe side. */
    private static final int MOST_STEPS = 20_000;

    private static final int MOST_ARRIVALS = 2000;

    Response response(Demand task) {
        List<Demand> above = those(other -> other.interrupts(task));
        long running = finish(cost(task), above);
        long worst = running;
        long waiting = 0;
        if (task.kind() != Kind.OUTSIDE_RUN) {
            worst = delay(task, above, 0);
            // A run has started when its first nanosecond is done.
            long started = delay(task, above, cost(task) - 1);
            waiting = started == UNBOUNDED ? UNBOUNDED : started - 1;
        }
        long watched = task.kind() == Kind.CONTINUOUS ? worst : running;

        List<Cause> errors = new ArrayList<>();
        if (task.kind() == Kind.PERIODIC && worst > task.interval()) {
            errors.add(Cause.OVERLAP);
        }
        if (task.kind() == Kind.EVENT && task.interval() != Demand.ONCE && waiting / task.interval() >= task.queue()) {
            errors.add(Cause.QUEUE_OVERFLOW);
        }
        if (watched > task.limit()) {
            errors.add(Cause.CYCLE_EXCEEDED);
        }
        return new Response(worst, waiting, watched, List.copyOf(errors));
    }

    /** The share of the processor that periodic and event tasks ask for. */
    double urgentLoad() {
        return load(those(task -> task.kind() != Kind.CONTINUOUS));
    }

    /** The continuous task gets no more than the others leave. */
    double load(Demand task) {
        return task.kind() == Kind.CONTINUOUS ? Math.clamp(1 - urgentLoad(), 0, task.load()) : task.load();
    }

    List<Demand> those(Predicate<Demand> wanted) {
        return tasks.stream().filter(wanted).toList();
    }

    /** Those whose disabled interrupts can keep a task from starting. */
    List<Demand> blockers(Demand task) {
        return those(other -> task.rank() >= 0
                && other.rank() > task.rank()
                && other.kind() != Kind.OUTSIDE_RUN
                && other.blocking() > 0);
    }

    /** The longest time from a release until no more than {@code rest} of its run is left. */
    private long delay(Demand task, List<Demand> above, long rest) {
        List<Demand> peers = those(other -> other.rank() == task.rank());
        long blocking = latency + longestBlocking(blockers(task));
        long byRoom = byRoom(peers, above, blocking, rest);
        return task.kind() == Kind.CONTINUOUS
                ? byRoom
                : Math.min(byRoom, byArrivals(task, peers, above, blocking, rest));
    }

    private long byRoom(List<Demand> peers, List<Demand> above, long blocking, long rest) {
        long backlog = -rest;
        for (Demand peer : peers) {
            long runs = peer.kind() == Kind.EVENT && peer.interval() != Demand.ONCE ? peer.queue() + 1L : 1;
            backlog = Math.min(HORIZON, backlog + runs * cost(peer));
        }
        // A run of this rank that has disabled interrupts leaves urgent work behind, for one that is released after it.
        long section = longestBlocking(peers);
        long afterSection = finish(latency + section + backlog, above);
        return afterSection == UNBOUNDED
                ? UNBOUNDED
                : Math.max(afterSection - section, finish(blocking + backlog, above));
    }

    /** Tries every instant at which a peer can arrive while the rank is busy: between two, waiting only gets shorter. */
    private long byArrivals(Demand task, List<Demand> peers, List<Demand> above, long blocking, long rest) {
        long busy = finish(blocking, those(other -> other.rank() <= task.rank()));
        long worst = 0;
        long arrival = 0;
        for (int count = 0; arrival < busy; count++) {
            if (busy == UNBOUNDED || count == MOST_ARRIVALS) {
                return UNBOUNDED;
            }
            long end = finish(blocking + released(peers, arrival + 1) - rest, above);
            if (end == UNBOUNDED) {
                return UNBOUNDED;
            }
            worst = Math.max(worst, end - arrival);
            arrival = nextArrival(peers, arrival);
        }
        return worst;
    }

    private static long nextArrival(List<Demand> peers, long after) {
        return peers.stream()
                .mapToLong(peer -> (after / peer.interval() + 1) * peer.interval())
                .min()
                .orElseThrow();
    }

    /** When so much work is done, beside these tasks. Work that ends just as one falls due is finished first. */
    private static long finish(long work, List<Demand> others) {
        if (load(others) > 1 + 1e-9) {
            return UNBOUNDED;
        }
        long end = Math.max(1, work);
        for (int step = 0; step < MOST_STEPS && end < HORIZON; step++) {
            long next = work + released(others, end);
            if (next == end) {
                return end;
            }
            end = next;
        }
        return UNBOUNDED;
    }

    /** The work that is released from time 0 up to, not including, this one. */
    private static long released(List<Demand> tasks, long time) {
        long work = 0;
        for (Demand task : tasks) {
            work += Math.ceilDiv(time, task.interval()) * cost(task);
        }
        return work;
    }

    /** Even a run that takes no time must get its turn. */
    private static long cost(Demand task) {
        return Math.max(1, task.runTime());
    }

    private static double load(List<Demand> tasks) {
        return tasks.stream().mapToDouble(Demand::load).sum();
    }

    private static long longestBlocking(List<Demand> tasks) {
        return tasks.stream().mapToLong(Demand::blocking).max().orElse(0);
    }
}
