package org.taktplc.gateway.state;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Gets rid of temporary folders. */
public final class Folders {
    private Folders() {}

    /** With all that it holds. It follows no link, and what is gone already is no failure. */
    public static void delete(Path path) throws IOException {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            try (Stream<Path> listed = Files.list(path)) {
                for (Path inner : listed.toList()) {
                    delete(inner);
                }
            } catch (NoSuchFileException _) {
                // Somebody else has done it.
            }
        }
        Files.deleteIfExists(path);
    }
}
