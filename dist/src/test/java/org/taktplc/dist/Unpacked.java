package org.taktplc.dist;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Gives a test class an account of its own, and each of its tests an empty folder. */
abstract class Unpacked {
    static Installation installation;

    @TempDir
    Path folder;

    @BeforeAll
    static void unpack(@TempDir Path place) throws Exception {
        installation = new Installation(place);
    }
}
