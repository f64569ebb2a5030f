package org.taktplc.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.Callable;

/** Waits for what another thread is to bring about. */
public final class Conditions {
    /** Only a failing test waits this long. */
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private Conditions() {}

    public static void await(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.call()) {
            assertThat(System.nanoTime() - deadline).as("waiting for " + what).isNegative();
            Thread.sleep(2);
        }
    }
}
