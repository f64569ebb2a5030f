package org.taktplc.controller.exchange;

import java.util.List;
import java.util.stream.IntStream;
import org.taktplc.engine.format.Program;
import org.taktplc.tasks.Mode;
import org.taktplc.tasks.Scheduler;

/**
 * The state of a real or a simulated controller, apart from its variables.
 *
 * @param time the program's clock, in nanoseconds
 * @param cpuLoad the percentage of the last second that tasks ran
 * @param tasks in order of declaration
 * @param events the diagnostic buffer, oldest first
 * @param forces how many values are forced
 */
public record Status(RunMode mode, long time, double cpuLoad, List<TaskStatus> tasks, List<Event> events, int forces) {
    /** The scheduler's modes, for those who may see only the exchange. */
    public enum RunMode {
        STOP,
        STARTUP,
        RUN;

        static RunMode of(Mode mode) {
            return valueOf(mode.name());
        }
    }

    /** For the simulator. It allocates, so a real controller goes through the exchange. */
    public static Status of(Scheduler scheduler, long time) {
        Program program = scheduler.machine().program();
        List<TaskStatus> tasks = IntStream.range(0, program.tasks().size())
                .mapToObj(task ->
                        TaskStatus.of(program.tasks().get(task).name(), which -> scheduler.statistic(task, which)))
                .toList();
        List<Event> events = new EventReader(program)
                .read(scheduler.log().rows(), scheduler.log().size());
        return new Status(
                RunMode.of(scheduler.mode()),
                time,
                scheduler.cpuLoad() / 100.0,
                tasks,
                events,
                scheduler.image().forces().count());
    }
}
