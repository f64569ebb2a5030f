package org.taktplc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The time of one scan of each workload, beside its C twin. Both must arrive at the same checksum. */
final class ScanBenchmark {
    static final List<String> WORKLOADS = List.of("arrays", "interlocks", "plant", "sequences");

    private static final int SCANS = 100_000;
    private static final int COPIES = 10;
    private static final Pattern RESULT = Pattern.compile("\"checksum\": *(\\d+), *\"ns_per_scan\": *([\\d.]+)");

    /** What a twin prints. */
    record Result(long checksum, double nanoseconds) {
        static Result of(List<String> command) throws IOException, InterruptedException {
            Matcher fields = RESULT.matcher(Tools.output(command));
            if (!fields.find()) {
                throw new IOException(command + " printed no result");
            }
            return new Result(Long.parseLong(fields.group(1)), Double.parseDouble(fields.group(2)));
        }
    }

    private ScanBenchmark() {}

    static void run(Path workloads, int rounds) throws IOException, InterruptedException {
        System.out.println("| workload | C, ns | Takt, ns | ratio |\n|---|---|---|---|");
        double product = 1;
        for (String workload : WORKLOADS) {
            Path twin = buildTwin(workloads, workload);
            List<Double> inC = new ArrayList<>();
            List<Double> inTakt = new ArrayList<>();
            for (int round = 0; round < rounds; round++) {
                Result c = Result.of(List.of(twin.toString(), Integer.toString(SCANS)));
                Result takt = inTakt(workloads.resolve(workload + ".st"), SCANS);
                if (c.checksum() != takt.checksum()) {
                    throw new IllegalStateException(workload + ": C gives " + c + ", and Takt " + takt);
                }
                inC.add(c.nanoseconds());
                inTakt.add(takt.nanoseconds());
            }
            Files.delete(twin);
            double ratio = Tools.median(inTakt) / Tools.median(inC);
            product *= ratio;
            System.out.printf(
                    "| %s | %.0f | %.0f | %.2f |%n", workload, Tools.median(inC), Tools.median(inTakt), ratio);
        }
        System.out.printf("| geometric mean | | | %.2f |%n", Math.pow(product, 1.0 / WORKLOADS.size()));
    }

    /** Each workload beside a program that has ten copies of its code and its data. */
    static void scale(Path workloads, int rounds) throws IOException, InterruptedException {
        System.out.println("| workload | once, ns | ten times, ns | ratio |\n|---|---|---|---|");
        for (String workload : WORKLOADS) {
            Path source = workloads.resolve(workload + ".st");
            Path larger = Files.writeString(Files.createTempFile(workload, ".st"), copies(Files.readString(source)));
            List<Double> once = new ArrayList<>();
            List<Double> tenTimes = new ArrayList<>();
            for (int round = 0; round < rounds; round++) {
                once.add(inTakt(source, SCANS).nanoseconds());
                tenTimes.add(inTakt(larger, SCANS / COPIES).nanoseconds());
            }
            Files.delete(larger);
            double small = Tools.median(once);
            double large = Tools.median(tenTimes);
            System.out.printf("| %s | %.0f | %.0f | %.1f |%n", workload, small, large, large / small);
        }
    }

    private static String copies(String source) {
        String program = source.substring(source.indexOf("PROGRAM Main"), source.indexOf("CONFIGURATION"));
        StringBuilder programs = new StringBuilder();
        StringBuilder instances = new StringBuilder();
        for (int copy = 1; copy < COPIES; copy++) {
            programs.append(program.replace("PROGRAM Main", "PROGRAM Main" + copy));
            instances.append("PROGRAM Instance%d WITH Cycle : Main%1$d;%n".formatted(copy));
        }
        return programs + source.replace("END_RESOURCE", instances + "END_RESOURCE");
    }

    private static Result inTakt(Path source, int scans) throws IOException, InterruptedException {
        return Result.of(Tools.java(ScanRunner.class, source.toString(), Integer.toString(scans)));
    }

    /** The caller deletes the result. */
    static Path buildTwin(Path workloads, String workload) throws IOException, InterruptedException {
        Path twin = Files.createTempFile(workload, "");
        Tools.output(List.of(
                "gcc",
                "-O2",
                "-o",
                twin.toString(),
                workloads.resolve(workload + ".c").toString()));
        return twin;
    }
}
