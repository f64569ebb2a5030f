package org.taktplc.bench;

import java.io.IOException;
import java.nio.file.Path;

/** Chooses a benchmark. */
public final class Bench {
    private static final String USAGE = """
            usage: bench/run latency [ROUNDS [SECONDS]]
                           | allocation [SECONDS]
                           | scan [ROUNDS]
                           | scaling [ROUNDS]
                           | warmup [SECONDS]
                           | snapshot [SECONDS]
                           | footprint [ROUNDS]
                           | modbus [ROUNDS [SECONDS]]
                           | load [ROUNDS [SECONDS [PRIORITY]]]
                           | ladder [ROUNDS]
                           | compile [ROUNDS]
                           | decoder [ROUNDS]
                           | tuning [SEEDS]
                           | history [SECONDS]
                           | deploy [ROUNDS]""";

    private Bench() {}

    /** The first argument is the checkout. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path checkout = Path.of(arguments[0]);
        switch (arguments.length > 1 ? arguments[1] : "") {
            case "latency" -> LatencyBenchmark.run(number(arguments, 2, 5), number(arguments, 3, 5));
            case "allocation" -> AllocationBenchmark.run(checkout, number(arguments, 2, 180));
            case "scan" -> ScanBenchmark.run(checkout.resolve("bench/workloads"), number(arguments, 2, 5));
            case "scaling" -> ScanBenchmark.scale(checkout.resolve("bench/workloads"), number(arguments, 2, 3));
            case "warmup" -> WarmUpBenchmark.run(checkout, number(arguments, 2, 60));
            case "snapshot" -> SnapshotBenchmark.run(checkout, number(arguments, 2, 10));
            case "footprint" -> FootprintBenchmark.run(checkout, number(arguments, 2, 5));
            case "ladder" -> LadderBenchmark.run(number(arguments, 2, 5));
            case "compile" -> CompileBenchmark.run(checkout.resolve("bench/workloads"), number(arguments, 2, 5));
            case "decoder" -> DecoderBenchmark.run(number(arguments, 2, 5));
            case "tuning" -> TuningBenchmark.run(checkout, number(arguments, 2, 20));
            case "deploy" -> DeployBenchmark.run(checkout, number(arguments, 2, 5));
            case "modbus" -> ModbusBenchmark.run(checkout, number(arguments, 2, 9), number(arguments, 3, 2));
            case "load" ->
                LoadBenchmark.run(
                        checkout, number(arguments, 2, 3), number(arguments, 3, 20), number(arguments, 4, 80));
            case "history" -> HistoryBenchmark.run(checkout, number(arguments, 2, 60));
            default -> {
                System.err.println(USAGE);
                System.exit(2);
            }
        }
    }

    private static int number(String[] arguments, int index, int otherwise) {
        return arguments.length > index ? Integer.parseInt(arguments[index]) : otherwise;
    }
}
