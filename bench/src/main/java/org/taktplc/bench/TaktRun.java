package org.taktplc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A {@code takt run} as a user starts it, on free ports of loopback and with a scratch folder. */
final class TaktRun implements AutoCloseable {
    private static final Pattern RUNNING = Pattern.compile("Modbus TCP on 127.0.0.1:(\\d+);");

    private final Path checkout;
    private final Path folder = Files.createTempDirectory("takt-bench");
    private final Path messages = folder.resolve("messages.txt");
    private final Process process;
    private final int modbusPort;

    TaktRun(Path checkout, String source, String settings) throws IOException, InterruptedException {
        this(checkout, Map.of("main.st", source), settings);
    }

    /** @param sources the text of each file, by its name */
    TaktRun(Path checkout, Map<String, String> sources, String settings) throws IOException, InterruptedException {
        this.checkout = checkout;
        Path project = Files.createDirectory(folder.resolve("project"));
        for (Map.Entry<String, String> source : sources.entrySet()) {
            Files.writeString(project.resolve(source.getKey()), source.getValue());
        }
        Files.writeString(project.resolve("takt.toml"), settings);
        process = new ProcessBuilder(takt(
                        "run",
                        project.toString(),
                        "--json",
                        "--for",
                        "1h",
                        "--modbus",
                        "127.0.0.1:0",
                        "--listen",
                        "127.0.0.1:0"))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(messages.toFile())
                .start();
        Matcher running = RUNNING.matcher("");
        while (!running.reset(Files.readString(messages)).find()) {
            if (!process.isAlive()) {
                throw new IOException(Files.readString(messages));
            }
            Thread.sleep(100);
        }
        modbusPort = Integer.parseInt(running.group(1));
    }

    Path folder() {
        return folder;
    }

    int modbusPort() {
        return modbusPort;
    }

    String pageAddress() throws IOException {
        return Files.readString(messages).replaceFirst("(?s).*http://([\\d.:]+).*", "$1");
    }

    /** Its folder in {@code /proc}. */
    Path gatewayProcess() {
        return Path.of("/proc/" + process.pid());
    }

    Path controllerProcess() throws IOException, InterruptedException {
        return Path.of("/proc", member(status(), "pid"));
    }

    List<Double> read(List<String> names) throws IOException, InterruptedException {
        return Tools.output(
                        takt(Stream.concat(Stream.of("read"), names.stream()).toArray(String[]::new)))
                .lines()
                .map(line -> Double.valueOf(line.substring(line.indexOf('=') + 1)))
                .toList();
    }

    /** The JSON of {@code takt status}. */
    String status() throws IOException, InterruptedException {
        return Tools.output(takt("status", "--json"));
    }

    /** The first member of this name, as its text. */
    static String member(String status, String name) {
        Matcher value = Pattern.compile('"' + name + "\":\\s*([\\w.]+)").matcher(status);
        if (!value.find()) {
            throw new IllegalStateException("the status has no " + name + ": " + status);
        }
        return value.group(1);
    }

    private List<String> takt(String... arguments) {
        // With keys of its own, the commands cannot reach any other controller.
        Stream<String> launcher = Stream.of(
                "env",
                "-u",
                "TAKT_TARGET",
                "XDG_CONFIG_HOME=" + folder,
                checkout.resolve("takt").toString());
        return Stream.concat(launcher, Stream.of(arguments)).toList();
    }

    @Override
    public void close() throws IOException {
        process.destroy();
        process.onExit().join();
        Tools.delete(folder);
    }
}
