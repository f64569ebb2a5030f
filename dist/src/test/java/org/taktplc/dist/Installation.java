package org.taktplc.dist;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** The tarball, unpacked outside the checkout, and an account of its own that types commands. */
final class Installation {
    private static final Duration PATIENCE = Duration.ofSeconds(120);

    /** All accounts share it, since the first command there spends many seconds on its caches. */
    private static Path home;

    private final Path folder;

    /** What a command did. */
    record Outcome(int status, String out, String err) {
        Outcome expect(int expected) {
            assertThat(status).as("the exit status, after:%n%s%s", out, err).isEqualTo(expected);
            return this;
        }

        JsonObject json() {
            return JsonParser.parseString(expect(0).out).getAsJsonObject();
        }
    }

    Installation(Path folder) throws Exception {
        this.folder = folder;
        if (home == null) {
            home = unpack();
        }
    }

    private Path unpack() throws Exception {
        Path place = Files.createTempDirectory("my programs");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> org.assertj.core.util.Files.delete(place.toFile())));
        run(new ProcessBuilder("tar", "-xzf", System.getProperty("tarball"), "-C", place.toString()))
                .expect(0);
        try (Stream<Path> unpacked = Files.list(place)) {
            return unpacked.findFirst().orElseThrow();
        }
    }

    Path home() {
        return home;
    }

    ProcessBuilder command(Map<String, String> environment, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(home.resolve("bin/takt").toString()));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("TAKT_") || name.equals("NOTIFY_SOCKET"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("XDG_CONFIG_HOME", folder.resolve("config").toString());
        builder.environment().putAll(environment);
        return builder;
    }

    Outcome takt(Object... arguments) throws Exception {
        return taktWith(Map.of(), arguments);
    }

    Outcome taktWith(Map<String, String> environment, Object... arguments) throws Exception {
        Outcome outcome = run(command(environment, arguments));
        assertThat(outcome.err).doesNotContain("Exception", "\tat ", "internal error");
        return outcome;
    }

    /** A project for a busy build machine: normal priority, and any free port. */
    static Path project(Path folder, String source, String settings) throws IOException {
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("main.st"), source);
        Files.writeString(folder.resolve("takt.toml"), "realtime.priority = 0\ncycle.max = \"20s\"\n" + settings);
        return folder;
    }

    static void await(String what, Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        while (!condition.call()) {
            assertThat(Duration.ofNanos(System.nanoTime() - start))
                    .as("the wait for " + what)
                    .isLessThan(PATIENCE);
            Thread.sleep(10);
        }
    }

    private Outcome run(ProcessBuilder command) throws Exception {
        Path out = Files.createTempFile(folder, "out", "");
        Path err = Files.createTempFile(folder, "err", "");
        int status = command.redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start()
                .waitFor();
        return new Outcome(status, Files.readString(out), Files.readString(err));
    }
}
