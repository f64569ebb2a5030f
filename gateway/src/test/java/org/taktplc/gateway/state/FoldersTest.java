package org.taktplc.gateway.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FoldersTest {
    @Test
    void aFolderGoesWithAllInItButNotWithWhatItLinksTo(@TempDir Path root) throws IOException {
        Path kept =
                Files.createFile(Files.createDirectory(root.resolve("other")).resolve("kept"));
        Path inner = Files.createDirectories(root.resolve("folder/inner"));
        Files.createFile(inner.resolve("file"));
        Files.createSymbolicLink(inner.resolve("link"), root.resolve("other"));

        Folders.delete(root.resolve("folder"));
        Folders.delete(root.resolve("folder"));

        assertThat(root.resolve("folder")).doesNotExist();
        assertThat(kept).exists();
    }
}
