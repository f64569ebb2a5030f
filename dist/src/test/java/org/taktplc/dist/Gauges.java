package org.taktplc.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * Quantities that must stay flat. The first quarter of the readings is for settling, and each other quarter counts by
 * its least reading: a passing connection raises one reading, and a leak raises all.
 */
final class Gauges {
    private static final String ROW = "%-36s %8s %8s %8s %8s %8s%n";

    private final List<Gauge> gauges = new ArrayList<>();

    private record Gauge(String name, long slack, Callable<Long> probe, List<Long> readings) {
        long quarter(int index) {
            return Collections.min(readings.subList(readings.size() * index / 4, readings.size() * (index + 1) / 4));
        }
    }

    /** @param slack how much higher it may end than it was once settled */
    void add(String name, long slack, Callable<Long> probe) {
        gauges.add(new Gauge(name, slack, probe, new ArrayList<>()));
    }

    void read() throws Exception {
        for (Gauge gauge : gauges) {
            gauge.readings.add(gauge.probe.call());
        }
    }

    String table() {
        StringBuilder table = new StringBuilder(ROW.formatted("", "early", "middle", "end", "slack", "peak"));
        for (Gauge gauge : gauges) {
            long peak = Collections.max(gauge.readings);
            table.append(
                    ROW.formatted(gauge.name, gauge.quarter(1), gauge.quarter(2), gauge.quarter(3), gauge.slack, peak));
        }
        return table.toString();
    }

    void assertFlat() {
        assertThat(gauges)
                .allSatisfy(gauge -> assertThat(gauge.quarter(3))
                        .as("%s, which read %s", gauge.name, gauge.readings)
                        .isLessThanOrEqualTo(gauge.quarter(1) + gauge.slack));
    }
}
