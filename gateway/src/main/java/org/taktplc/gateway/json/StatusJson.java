package org.taktplc.gateway.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import org.taktplc.controller.exchange.ProcessStatus;
import org.taktplc.controller.exchange.Status;
import org.taktplc.controller.exchange.TaskStatus;
import org.taktplc.engine.format.Task;
import org.taktplc.gateway.service.Supervisor;
import org.taktplc.gateway.tags.Quality;
import org.taktplc.gateway.tags.View;

/** A real controller's state as JSON. */
public final class StatusJson {
    private static final int LONGEST_LINE = 300;
    private static final Status EMPTY = new Status(Status.RunMode.STOP, 0, 0, List.of(), List.of(), 0);
    private static final ProcessStatus NO_PROCESS = new ProcessStatus(0, false, 0, 0);

    private StatusJson() {}

    public static JsonObject of(Supervisor supervisor) {
        Optional<View> view = supervisor.tags().latest();
        Status status = view.map(View::status).orElse(EMPTY);
        JsonArray tasks = new JsonArray();
        for (int index = 0; index < status.tasks().size(); index++) {
            tasks.add(task(
                    status.tasks().get(index),
                    view.orElseThrow().program().tasks().get(index)));
        }
        JsonObject document = new JsonObject();
        document.addProperty("mode", status.mode().name());
        document.addProperty("time_ms", Json.milliseconds(status.time()));
        document.addProperty("cpu_load_percent", status.cpuLoad());
        document.add(
                "controller",
                process(view.map(seen -> seen.exchange().process()).orElse(NO_PROCESS)));
        document.add("tasks", tasks);
        document.add("events", Reports.events(status.events()));
        supervisor.hasRealPins().ifPresent(real -> document.addProperty("pins", real ? "real" : "simulated"));
        view.ifPresent(seen -> WiringJson.addTo(document, seen.program(), seen.memory()));
        JsonObject forces = new JsonObject();
        supervisor.forces().forEach(forces::addProperty);
        document.add("forces", forces);
        supervisor.programId().filter(_ -> view.isPresent()).ifPresent(id -> document.addProperty("program", id));
        supervisor.previousProgramId().ifPresent(id -> document.addProperty("previous_program", id));
        supervisor.describeParts(document);
        view.map(View::quality)
                .filter(quality -> quality != Quality.GOOD)
                .ifPresent(quality -> document.addProperty("quality", quality.name()));
        supervisor.stopReason(status).ifPresent(reason -> document.addProperty("stop_reason", reason));
        view.flatMap(StatusJson::stopSource).ifPresent(line -> document.addProperty("stop_source", line));
        supervisor.diskError().ifPresent(error -> document.addProperty("disk_error", error));
        return document;
    }

    /** The line of the program at which an error has stopped it. */
    private static Optional<String> stopSource(View view) {
        return view.status().events().stream()
                .filter(event -> event.stopped() && event.line() > 0)
                .flatMap(event -> view.program().sources().stream()
                        .filter(source -> source.name().equals(event.file()))
                        .flatMap(source ->
                                source.text().lines().skip(event.line() - 1L).limit(1)))
                .map(line ->
                        line.substring(0, Math.min(line.length(), LONGEST_LINE)).strip())
                .findFirst();
    }

    private static JsonObject process(ProcessStatus process) {
        JsonObject controller = new JsonObject();
        controller.addProperty("pid", process.pid());
        controller.addProperty("realtime", process.realtime());
        controller.addProperty("allocated_bytes_in_run", process.allocatedBytesInRun());
        controller.addProperty("collections_in_run", process.collectionsInRun());
        return controller;
    }

    private static JsonObject task(TaskStatus task, Task declared) {
        JsonObject entry = new JsonObject();
        entry.addProperty("name", task.name());
        entry.addProperty("runs_on", TaskLabels.trigger(declared));
        entry.addProperty("runs", task.runs());
        entry.addProperty("overlaps", task.overlaps());
        entry.addProperty("queue_overflows", task.queueOverflows());
        entry.addProperty("queue_high_water", task.queueHighWater());
        entry.add("latency_us", spread(task.latency()));
        entry.add("run_us", spread(task.runTime()));
        return entry;
    }

    private static JsonObject spread(TaskStatus.Spread spread) {
        JsonObject entry = new JsonObject();
        entry.addProperty("p50", Json.microseconds(spread.p50()));
        entry.addProperty("p99", Json.microseconds(spread.p99()));
        entry.addProperty("max", Json.microseconds(spread.max()));
        return entry;
    }
}
