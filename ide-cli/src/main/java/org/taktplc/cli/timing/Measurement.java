package org.taktplc.cli.timing;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.taktplc.engine.format.Cause;

/** What a controller has shown of its tasks. Their names may be given in any letter case. */
public final class Measurement {
    public static final Measurement NONE = new Measurement();

    private final Map<String, Figures> tasks = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<Incident> incidents = new ArrayList<>();

    /** Which of a task's run times stands for all. */
    public enum Basis {
        MAX("max", "longest"),
        P99("p99", "99th percentiles"),
        P50("p50", "medians");

        private final String key;
        private final String words;

        Basis(String key, String words) {
            this.key = key;
            this.words = words;
        }

        /** @throws IllegalArgumentException with a message for the user */
        public static Basis parse(String text) {
            return Arrays.stream(values())
                    .filter(basis -> basis.key.equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("choose max, p99 or p50"));
        }

        public String words() {
            return words;
        }
    }

    /**
     * @param runTime by the chosen basis
     * @param meanInterval between its releases while it was watched, or {@link Demand#ONCE} if there were none
     */
    record Figures(
            long runs, long runTime, long typicalRunTime, long longestRunTime, long longestWait, long meanInterval) {}

    /** An entry of the diagnostic buffer. */
    record Incident(String task, Cause kind, long count, boolean stopped, String message) {}

    private Measurement() {}

    /** From two statuses of one program. Run times are those of the later; event rates are those between the two. */
    public static Measurement between(JsonObject before, JsonObject after, Basis basis) {
        Measurement measurement = new Measurement();
        long watched = nanoseconds(after, "time_ms", 6) - nanoseconds(before, "time_ms", 6);
        List<JsonObject> earlier = objects(before, "tasks");
        List<JsonObject> later = objects(after, "tasks");
        for (int index = 0; index < later.size(); index++) {
            JsonObject task = later.get(index);
            JsonObject runTimes = task.getAsJsonObject("run_us");
            long releases = releases(task) - releases(earlier.get(index));
            // An online change keeps the count of runs, but not their times.
            if (nanoseconds(runTimes, "max", 3) > 0) {
                measurement.tasks.put(
                        task.get("name").getAsString(),
                        new Figures(
                                task.get("runs").getAsLong(),
                                nanoseconds(runTimes, basis.key, 3),
                                nanoseconds(runTimes, "p50", 3),
                                nanoseconds(runTimes, "max", 3),
                                nanoseconds(task.getAsJsonObject("latency_us"), "max", 3),
                                releases > 0 && watched > 0 ? Math.max(1, watched / releases) : Demand.ONCE));
            }
        }
        for (JsonObject event : objects(after, "events")) {
            measurement.incidents.add(new Incident(
                    event.get("task").getAsString(),
                    Cause.valueOf(event.get("kind").getAsString()),
                    event.get("count").getAsLong(),
                    event.get("stopped").getAsBoolean(),
                    event.get("message").getAsString()));
        }
        return measurement;
    }

    /** Empty for a task that has not run. */
    Optional<Figures> of(String task) {
        return Optional.ofNullable(tasks.get(task));
    }

    /** How often a task has had this error. */
    long count(String task, Cause error) {
        return incidents.stream()
                .filter(incident -> incident.kind == error && incident.task.equalsIgnoreCase(task))
                .mapToLong(Incident::count)
                .sum();
    }

    /** Whether a limit has ended one of its runs, so that nobody knows how long that would have taken. */
    boolean wasCutShort(String task) {
        return incidents.stream()
                .anyMatch(incident -> incident.stopped
                        && incident.kind == Cause.CYCLE_EXCEEDED
                        && incident.task.equalsIgnoreCase(task));
    }

    /** The error that has put the controller in STOP. */
    Optional<String> stop() {
        return incidents.stream()
                .filter(Incident::stopped)
                .map(Incident::message)
                .findFirst();
    }

    private static long releases(JsonObject task) {
        return task.get("runs").getAsLong() + task.get("queue_overflows").getAsLong();
    }

    private static long nanoseconds(JsonObject owner, String member, int digits) {
        return owner.get(member).getAsBigDecimal().movePointRight(digits).longValue();
    }

    private static List<JsonObject> objects(JsonObject owner, String member) {
        return owner.getAsJsonArray(member).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }
}
