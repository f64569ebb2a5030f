package org.taktplc.gateway.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.taktplc.gateway.state.Folders;

/** The files of one controller process. They lie in memory, so they outlive the gateway and not the machine. */
record ControllerFolder(Path path) {
    private static final Logger LOG = LoggerFactory.getLogger(ControllerFolder.class);

    /** What a gateway notes for the next one, in case it dies. */
    enum Note {
        /** This controller holds the machine's state. */
        ACTIVE,
        /** It is in STOP only because another is about to start in its place. */
        RESTARTING,
        /** Its forces, by name. */
        FORCES
    }

    String name() {
        return String.valueOf(path.getFileName());
    }

    Path program() {
        return path.resolve("program.takt");
    }

    Path exchange() {
        return path.resolve("exchange");
    }

    Path transfer() {
        return path.resolve("transfer");
    }

    /** A socket that only a controller with real pins has. */
    Path pins() {
        return path.resolve("pins");
    }

    Path output() {
        return path.resolve("output");
    }

    boolean has(Note note) {
        return Files.exists(path.resolve(note.name()));
    }

    String read(Note note) throws IOException {
        return has(note) ? Files.readString(path.resolve(note.name())) : "";
    }

    /** A note that fails leaves a later gateway with less to go on. That is no reason to disturb control now. */
    void write(Note note, String text) {
        try {
            Path unfinished = Files.writeString(path.resolve("note"), text);
            Files.move(unfinished, path.resolve(note.name()), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            LOG.warn("cannot write to {}: {}", path, failure.getMessage());
        }
    }

    void erase(Note note) {
        try {
            Files.deleteIfExists(path.resolve(note.name()));
        } catch (IOException failure) {
            LOG.warn("cannot write to {}: {}", path, failure.getMessage());
        }
    }

    void remove() {
        try {
            Folders.delete(path);
        } catch (IOException failure) {
            LOG.warn("cannot remove {}: {}", path, failure.getMessage());
        }
    }
}
