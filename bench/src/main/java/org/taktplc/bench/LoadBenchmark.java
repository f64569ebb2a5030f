package org.taktplc.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A 10 ms task in one run, in turn with an idle gateway and with all the traffic that it can take. */
final class LoadBenchmark {
    private static final List<Load> LOADS = List.of(
            new ModbusLoad(),
            new OpcUaLoad(IntStream.range(0, 5000)
                    .mapToObj(index -> "values[" + index + "]")
                    .toList()));
    private static final String SOURCE = """
            VAR_GLOBAL values : ARRAY[0..4999] OF DINT; END_VAR
            PROGRAM Count
              VAR index : INT; END_VAR
              FOR index := 0 TO 4999 DO values[index] := values[index] + 1; END_FOR;
            END_PROGRAM
            CONFIGURATION Bench RESOURCE Cpu ON PLC
              TASK Scan (INTERVAL := T#10ms, PRIORITY := 5, WATCHDOG := T#20s);
              PROGRAM counting WITH Scan : Count;
            END_RESOURCE END_CONFIGURATION
            """;

    private LoadBenchmark() {}

    /** @param priority the real-time priority, or 0 */
    static void run(Path checkout, int rounds, int seconds, int priority) throws IOException, InterruptedException {
        String settings = LOADS.stream().map(Load::settings).collect(Collectors.joining("\n"));
        try (TaktRun takt = new TaktRun(checkout, SOURCE, "realtime.priority = " + priority + "\n" + settings)) {
            // The OPC UA server is still starting, which must not count against the idle half.
            prepareAll(takt);
            applyAll(checkout, takt, 1);
            String status = takt.status();
            for (int round = 0; round < rounds; round++) {
                Thread.sleep(seconds * 1000L);
                print("idle", status, takt.status(), "");
                prepareAll(takt);
                status = takt.status();
                String done = applyAll(checkout, takt, seconds);
                status = print("loaded", status, takt.status(), done);
            }
            System.out.printf(
                    "real time: %s; in RUN the controller allocated %s bytes and made %s collections%n",
                    TaktRun.member(status, "realtime"),
                    TaktRun.member(status, "allocated_bytes_in_run"),
                    TaktRun.member(status, "collections_in_run"));
        }
    }

    private static void prepareAll(TaktRun takt) throws IOException, InterruptedException {
        for (Load load : LOADS) {
            load.prepare(takt);
        }
    }

    private static String applyAll(Path checkout, TaktRun takt, int seconds) throws IOException, InterruptedException {
        List<FutureTask<String>> running = LOADS.stream()
                .map(load -> new FutureTask<>(() -> load.apply(checkout, takt, seconds)))
                .toList();
        running.forEach(Thread.ofPlatform()::start);
        List<String> done = new ArrayList<>();
        for (FutureTask<String> load : running) {
            try {
                done.add(load.get());
            } catch (ExecutionException failure) {
                throw new IOException(failure.getCause());
            }
        }
        return String.join("; ", done);
    }

    /** Returns the later status. */
    private static String print(String title, String before, String after, String done) {
        System.out.printf(
                "%-6s %6d runs %5d overlaps  %s%n",
                title, growth(before, after, "runs"), growth(before, after, "overlaps"), done);
        return after;
    }

    private static long growth(String before, String after, String name) {
        return Long.parseLong(TaktRun.member(after, name)) - Long.parseLong(TaktRun.member(before, name));
    }
}
