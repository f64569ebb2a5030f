package org.taktplc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How long commands take from a cold JVM, and how much memory a running conveyor needs. */
final class FootprintBenchmark {
    private static final int LOAD_SECONDS = 20;

    private FootprintBenchmark() {}

    static void run(Path checkout, int rounds) throws IOException, InterruptedException {
        Path output = Files.createTempFile("interlocks", ".takt");
        try {
            System.out.println("| | median | worst |\n|---|---|---|");
            time(checkout, rounds, "check", "examples/conveyor");
            time(checkout, rounds, "build", "bench/workloads/interlocks.st", "-o", output.toString());
        } finally {
            Files.delete(output);
        }
        measureMemory(checkout);
    }

    private static void time(Path checkout, int rounds, String verb, String path, String... options)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                checkout.resolve("takt").toString(),
                verb,
                checkout.resolve(path).toString()));
        command.addAll(List.of(options));
        // The launcher may have to build first.
        Tools.output(command);
        List<Double> seconds = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
            long start = System.nanoTime();
            Tools.output(command);
            seconds.add((System.nanoTime() - start) / 1e9);
        }
        System.out.printf(
                "| `takt %s %s`, s | %.2f | %.2f |%n", verb, path, Tools.median(seconds), Collections.max(seconds));
    }

    /** With a Modbus client that reads without pause, an OPC UA subscription, and the stream that feeds a page. */
    private static void measureMemory(Path checkout) throws IOException, InterruptedException {
        Path conveyor = checkout.resolve("examples/conveyor");
        List<String> names = List.of("motor", "gap", "boxCount", "heldCount");
        OpcUaLoad opcUa = new OpcUaLoad(names);
        Map<String, String> sources = new HashMap<>();
        for (String name : List.of("conveyor.st", "model.st", "spacer.ld")) {
            sources.put(name, Files.readString(conveyor.resolve(name)));
        }
        String settings = opcUa.settings() + Files.readString(conveyor.resolve("takt.toml"));
        try (TaktRun takt = new TaktRun(checkout, sources, settings);
                Stream<String> page = new PageClient(takt.pageAddress()).live(names)) {
            Thread.ofPlatform().daemon().start(() -> PageClient.drain(page));
            opcUa.prepare(takt);
            Tools.output(ModbusPeer.build(checkout, takt.folder()).client(takt.modbusPort(), LOAD_SECONDS));
            long controller = residentMegabytes(takt.controllerProcess());
            long gateway = residentMegabytes(takt.gatewayProcess());
            opcUa.apply(checkout, takt, 1);
            System.out.printf(
                    "resident: controller %d MB, gateway %d MB, both %d MB%n",
                    controller, gateway, controller + gateway);
        }
    }

    private static long residentMegabytes(Path process) throws IOException {
        String status = Files.readString(process.resolve("status"));
        return Long.parseLong(status.replaceFirst("(?s).*VmRSS:\\s*(\\d+).*", "$1")) * 1024 / 1_000_000;
    }
}
