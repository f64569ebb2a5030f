package org.taktplc.dist;

import com.google.gson.Gson;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** node-opcua-client, steered through {@code src/test/node/peer.js}. One thread at a time may use it. */
final class OpcUaPeer implements AutoCloseable {
    private final Process process;
    private final BufferedReader answers;

    OpcUaPeer(Path folder) throws IOException {
        process = new ProcessBuilder(
                        "node", "src/test/node/peer.js", folder.resolve("pki").toString())
                .redirectErrorStream(true)
                .start();
        answers = process.inputReader(StandardCharsets.UTF_8);
    }

    String ask(String... command) throws IOException {
        StringBuilder chatter = new StringBuilder();
        process.getOutputStream().write((new Gson().toJson(command) + "\n").getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
        for (String line = answers.readLine(); line != null; line = answers.readLine()) {
            if (line.startsWith("=> ")) {
                return line.substring("=> ".length());
            }
            chatter.append(line).append('\n');
        }
        throw new AssertionError("the peer has ended; has 'npm ci' been run in dist/src/test/node?\n" + chatter);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
