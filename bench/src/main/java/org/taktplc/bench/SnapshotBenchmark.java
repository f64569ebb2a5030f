package org.taktplc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What the snapshots of a large memory cost the executor thread: the same 1 ms task, with and without one. */
final class SnapshotBenchmark {
    private static final String SOURCE = """
            VAR_GLOBAL values : ARRAY[1..COUNT] OF DINT; END_VAR
            PROGRAM Count values[1] := values[1] + 1; END_PROGRAM
            CONFIGURATION Bench RESOURCE Cpu ON PLC
              TASK Scan (INTERVAL := T#1ms, PRIORITY := 5); PROGRAM counting WITH Scan : Count;
            END_RESOURCE END_CONFIGURATION
            """;

    private SnapshotBenchmark() {}

    static void run(Path checkout, int seconds) throws IOException, InterruptedException {
        System.out.println("| variables, bytes | executor's share of the time, % | latency p50, us | p99, us |");
        System.out.println("|---|---|---|---|");
        for (int bytes : new int[] {4, 1 << 20}) {
            try (TaktRun takt =
                    new TaktRun(checkout, SOURCE.replace("COUNT", String.valueOf(bytes / Integer.BYTES)), "")) {
                Path executor = executor(takt.controllerProcess());
                long start = System.nanoTime();
                long before = processorTime(executor);
                Thread.sleep(seconds * 1000L);
                double share = 100.0 * (processorTime(executor) - before) / (System.nanoTime() - start);
                String status = takt.status();
                System.out.printf(
                        "| %,d | %.1f | %s | %s |%n",
                        bytes, share, TaktRun.member(status, "p50"), TaktRun.member(status, "p99"));
            }
        }
    }

    private static Path executor(Path process) throws IOException {
        try (Stream<Path> threads = Files.list(process.resolve("task"))) {
            for (Path thread : threads.toList()) {
                if (Files.readString(thread.resolve("comm")).strip().equals("executor")) {
                    return thread;
                }
            }
        }
        throw new IOException("the controller has no executor thread");
    }

    private static long processorTime(Path thread) throws IOException {
        return Long.parseLong(Files.readString(thread.resolve("schedstat")).replaceFirst("(?s) .*", ""));
    }
}
