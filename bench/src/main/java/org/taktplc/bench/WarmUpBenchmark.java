package org.taktplc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Each workload in a real controller: its first scans, its later ones, and those in which a new branch is taken. */
final class WarmUpBenchmark {
    private static final int SCANS = 100;
    private static final int PERIOD_MILLISECONDS = 10;

    /** A block that runs in one scan alone, and a program that notes how long each scan took. */
    private static final String WITNESS = """
            VAR_GLOBAL
              scanNumber : DINT;
              microseconds : ARRAY[0..LAST_SCAN] OF LREAL;
              emergency : ShutDown;
            END_VAR
            FUNCTION_BLOCK ShutDown
              VAR valves : ARRAY[1..16] OF BOOL; brake : TON; reason : STRING; index : INT; END_VAR
              FOR index := 1 TO 16 DO valves[index] := FALSE; END_FOR;
              brake(IN := TRUE, PT := T#1s);
              reason := CONCAT('stopped in scan ', DINT_TO_STRING(scanNumber));
            END_FUNCTION_BLOCK
            PROGRAM Witness
              microseconds[MIN(scanNumber, LAST_SCAN)] := LTIME_TO_LREAL(TASK_STATISTICS(Cycle).RUN_TIME_LAST) / 1000.0;
              scanNumber := scanNumber + 1;
            END_PROGRAM
            """;

    private WarmUpBenchmark() {}

    static void run(Path checkout, int seconds) throws IOException, InterruptedException {
        System.out.println("| workload | first 100 scans, us | later, us | ratio | new branch, us more |");
        System.out.println("|---|---|---|---|---|");
        int later = seconds * 1000 / PERIOD_MILLISECONDS;
        int branch = later + SCANS;
        String witness = WITNESS.replace("LAST_SCAN", String.valueOf(branch + SCANS));
        for (String workload : ScanBenchmark.WORKLOADS) {
            String source = Files.readString(checkout.resolve("bench/workloads/" + workload + ".st"))
                    .replace("END_PROGRAM", "IF scanNumber = " + branch + " THEN emergency(); END_IF;\nEND_PROGRAM")
                    .replace("END_RESOURCE", "PROGRAM witness WITH Cycle : Witness;\nEND_RESOURCE");
            try (TaktRun takt = new TaktRun(checkout, source + witness, "")) {
                Thread.sleep((branch + 2L * SCANS) * PERIOD_MILLISECONDS);
                double first = Tools.median(times(takt, 0, SCANS));
                double steady = Tools.median(times(takt, later, SCANS));
                // Compiled code that was thrown away would show in the next scans too.
                double worst = Collections.max(times(takt, branch, 3));
                System.out.printf(
                        "| %s | %.1f | %.1f | %.2f | %.0f |%n",
                        workload, first, steady, first / steady, worst - steady);
            }
        }
    }

    /** Each scan notes the time of the one before. */
    private static List<Double> times(TaktRun takt, int first, int count) throws IOException, InterruptedException {
        List<Double> times = takt.read(IntStream.rangeClosed(first + 1, first + count)
                .mapToObj(scan -> "microseconds[" + scan + "]")
                .toList());
        if (times.contains(0.0)) {
            throw new IllegalStateException("the controller has not got as far as scan " + (first + count));
        }
        return times;
    }
}
