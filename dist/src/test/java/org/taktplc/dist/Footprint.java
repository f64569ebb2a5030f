package org.taktplc.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a JVM holds of the machine at this moment, seen from outside. */
record Footprint(ProcessHandle process) {
    private static final Pattern FILLER = Pattern.compile("(\\d+)\\s+(?:\\[L)?jdk\\.internal\\.vm\\.Filler");

    long residentKilobytes() throws IOException {
        return number("VmRSS:\\s+(\\d+)", Files.readString(entry("status")));
    }

    long threads() throws IOException {
        return number("Threads:\\s+(\\d+)", Files.readString(entry("status")));
    }

    long descriptors() throws IOException {
        try (Stream<Path> open = Files.list(entry("fd"))) {
            return open.count();
        }
    }

    /** A deleted file counts too: it takes memory for as long as it is mapped. */
    long mappedFiles() throws IOException {
        return Files.readAllLines(entry("maps")).stream()
                .filter(line -> line.contains("/"))
                .map(line -> line.substring(line.indexOf('/')))
                .distinct()
                .count();
    }

    /** This makes it collect its garbage. The collector leaves some holes and fills them, and those are not counted. */
    long liveKilobytes() throws Exception {
        String histogram = jcmd("GC.class_histogram");
        long holes = FILLER.matcher(histogram)
                .results()
                .mapToLong(row -> Long.parseLong(row.group(1)))
                .sum();
        return (number("(?m)^Total\\s+\\d+\\s+(\\d+)", histogram) - holes) / 1024;
    }

    long classes() throws Exception {
        return number("(?m)^Total = \\d+\\s+(\\d+)", jcmd("VM.classloader_stats"));
    }

    private Path entry(String name) {
        return Path.of("/proc", Long.toString(process.pid()), name);
    }

    private String jcmd(String command) throws Exception {
        Path tool = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        Process jcmd = new ProcessBuilder(tool.toString(), Long.toString(process.pid()), command)
                .redirectErrorStream(true)
                .start();
        String answer = new String(jcmd.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(jcmd.waitFor()).as(answer).isZero();
        return answer;
    }

    private static long number(String pattern, String text) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        assertThat(found.find()).as("%s in:%n%s", pattern, text).isTrue();
        return Long.parseLong(found.group(1));
    }
}
