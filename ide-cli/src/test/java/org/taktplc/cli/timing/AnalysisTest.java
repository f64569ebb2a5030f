package org.taktplc.cli.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.taktplc.cli.timing.Demand.Kind;
import org.taktplc.engine.format.Cause;

/** Holds the analysis against the real scheduler, on the virtual clock. */
class AnalysisTest {
    private static final long MS = 1_000_000;
    private static final long HOUR = 3_600_000 * MS;
    private static final long DURATION = 1000 * MS;

    private final Set<List<Cause>> outcomes = new HashSet<>();

    @Test
    void withDistinctPrioritiesResponsesAndOverlapsAreExactlyThoseOfTheSimulator() {
        forEachSeed(random -> {
            List<Demand> tasks = ranked(random, Kind.PERIODIC);
            tasks.add(continuous((1 + random.nextInt(20)) * MS, HOUR, 0));
            compareExactly(tasks);
        });
        assertThat(outcomes).containsExactlyInAnyOrder(List.of(), List.of(Cause.OVERLAP));
    }

    @Test
    void eventsThatWaitInTheirQueueAreAnalysedExactlyToo() {
        forEachSeed(random -> compareExactly(ranked(random, Kind.EVENT)));
        assertThat(outcomes).containsExactlyInAnyOrder(List.of(), List.of(Cause.QUEUE_OVERFLOW));
    }

    @Test
    void noMixOfTiesPhasesQueuesAndBlockingIsWorseThanAnalysed() {
        forEachSeed(random -> {
            List<Demand> tasks = new ArrayList<>();
            for (int index = random.nextInt(6); index >= 0; index--) {
                long work = 1 + random.nextInt(6);
                tasks.add(new Demand(
                        "T" + index,
                        random.nextBoolean() ? Kind.PERIODIC : Kind.EVENT,
                        random.nextInt(3),
                        work * MS,
                        (3 + random.nextInt(30)) * MS,
                        1 + random.nextInt(3),
                        random.nextInt(8) == 0 ? (work + random.nextInt(10)) * MS : HOUR,
                        random.nextInt(3) == 0 ? random.nextLong(work + 1) * MS : 0));
            }
            tasks.add(continuous(4 * MS, HOUR, random.nextInt(5) * MS));
            Map<Demand, Long> phases = new HashMap<>();
            tasks.forEach(task -> phases.put(task, random.nextInt(8) * MS / 2));
            Simulated simulated = new Simulated(tasks, phases::get, random.nextBoolean(), DURATION);
            for (Demand task : tasks) {
                Response response = new Analysis(tasks, 0).response(task);
                assertThat(simulated.worstResponse(task))
                        .as("%s among %s", task, tasks)
                        .isLessThanOrEqualTo(response.worst());
                assertThat(simulated.errors(task))
                        .as("%s among %s", task, tasks)
                        .isSubsetOf(response.errors());
                outcomes.add(simulated.errors(task));
            }
        });
        assertThat(outcomes).contains(List.of(), List.of(Cause.OVERLAP), List.of(Cause.QUEUE_OVERFLOW));
    }

    @Test
    void theLastOfEqualsWaitsForEachOfTheOthersOnce() {
        Demand last = periodic("Last", 5, 3, 20);
        List<Demand> tasks = List.of(periodic("First", 5, 6, 10), periodic("Urgent", 1, 1, 4), last);

        assertThat(new Analysis(tasks, 0).response(last).worst())
                .isEqualTo(12 * MS)
                .isEqualTo(new Simulated(tasks, _ -> 0, false, 20 * MS).worstResponse(last));
    }

    @Test
    void aTaskMayUseItsWholePeriod() {
        List<Demand> tasks = List.of(periodic("Fast", 1, 5, 10), periodic("Slow", 2, 10, 20));

        compareExactly(tasks);

        assertThat(outcomes).containsExactly(List.of());
    }

    @Test
    void aWatchdogCountsInterruptionsButNotTheWaitToStart() {
        for (long limit : List.of(9 * MS, 9 * MS - 1)) {
            Demand watched = new Demand("Watched", Kind.PERIODIC, 5, 5 * MS, 100 * MS, 1, limit, 0);
            List<Demand> tasks = List.of(watched, periodic("Peer", 5, 20, 100), periodic("Urgent", 1, 2, 5));
            Simulated simulated = new Simulated(tasks, task -> task.equals(watched) ? 0 : 1, false, DURATION);

            assertThat(new Analysis(tasks, 0).response(watched).errors())
                    .isEqualTo(simulated.errors(watched))
                    .hasSize(limit == 9 * MS ? 0 : 1);
        }
    }

    @Test
    void theLongestCycleCountsTheWaitToStartToo() {
        for (long limit : List.of(13 * MS, 13 * MS - 1)) {
            Demand cycle = continuous(5 * MS, limit, 0);
            List<Demand> tasks = List.of(periodic("Urgent", 1, 4, 8), cycle);

            assertThat(new Analysis(tasks, 0).response(cycle).errors())
                    .isEqualTo(new Simulated(tasks, _ -> 0, false, DURATION).errors(cycle))
                    .hasSize(limit == 13 * MS ? 0 : 1);
        }
    }

    @Test
    void onlyTheLongestSectionWithoutInterruptsBlocks() {
        Demand urgent = periodic("Urgent", 1, 2, 10);
        Demand blocker = periodic("Long", 3, 9, 100).withBlocking(7 * MS);
        List<Demand> tasks = List.of(urgent, periodic("Short", 2, 3, 100).withBlocking(3 * MS), blocker);
        Simulated simulated = new Simulated(tasks, task -> task.equals(blocker) ? 0 : 1, false, DURATION);

        assertThat(new Analysis(tasks, 0).response(urgent).worst())
                .isEqualTo(9 * MS)
                .isEqualTo(simulated.worstResponse(urgent) + 1);
    }

    @Test
    void aProgramYieldsTheDemandsThatItWasMadeOf() {
        List<Demand> tasks = List.of(
                new Demand("Eye", Kind.EVENT, 1, MS, 7 * MS, 3, HOUR, 0),
                periodic("Fast", 2, 2, 10).withBlocking(2 * MS),
                continuous(3 * MS, 50 * MS, 0));
        Map<String, Long> runTimes = tasks.stream().collect(Collectors.toMap(Demand::name, Demand::runTime));
        Stated stated = new Stated(runTimes, Map.of("Eye", 7 * MS), Map.of(), 0);

        Assessment assessment =
                new Assessment(new Simulated(tasks, _ -> 0, false, 1).program(), Measurement.NONE, stated, true);

        assertThat(assessment.findings())
                .map(Finding::demand)
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("queue")
                .isEqualTo(tasks);
    }

    @Test
    void theLargestFiguresDoNotOverflow() {
        List<Demand> tasks = new ArrayList<>();
        for (int index = 0; index < 64; index++) {
            tasks.add(new Demand("T" + index, Kind.EVENT, index / 60, 24 * HOUR, 1, 4096, 24 * HOUR, 24 * HOUR));
        }
        Analysis analysis = new Analysis(tasks, 24 * HOUR);

        assertThat(tasks).allMatch(task -> analysis.response(task).worst() == Response.UNBOUNDED);
    }

    /** Below a task that drops releases, the analysis still counts them, so there it is only a bound. */
    private void compareExactly(List<Demand> tasks) {
        Simulated simulated = new Simulated(tasks, _ -> 0, false, DURATION);
        Analysis analysis = new Analysis(tasks, 0);
        for (Demand task : tasks) {
            Response response = analysis.response(task);
            boolean exact = analysis.those(other -> other.interrupts(task)).stream()
                    .allMatch(other -> analysis.response(other).fits());
            // A queue that grows slowly enough does not overflow before the simulation ends.
            double load = analysis.those(other -> other.rank() <= task.rank()).stream()
                    .mapToDouble(Demand::load)
                    .sum();
            if (exact && response.worst() < DURATION / 2 && (task.kind() != Kind.EVENT || load < 0.95 || load > 1.2)) {
                assertThat(simulated.errors(task))
                        .as("%s among %s", task, tasks)
                        .isEqualTo(response.errors());
                outcomes.add(response.errors());
                if (!response.errors().contains(Cause.QUEUE_OVERFLOW)) {
                    assertThat(simulated.worstResponse(task))
                            .as("%s among %s", task, tasks)
                            .isEqualTo(response.worst());
                }
            }
            assertThat(simulated.worstResponse(task)).isLessThanOrEqualTo(response.worst());
        }
    }

    private static List<Demand> ranked(Random random, Kind kind) {
        List<Demand> tasks = new ArrayList<>();
        for (int rank = random.nextInt(6); rank >= 0; rank--) {
            long work = (1 + random.nextInt(6)) * MS;
            long interval = (3 + random.nextInt(40)) * MS;
            tasks.add(new Demand("T" + rank, kind, rank, work, interval, 1 + random.nextInt(3), HOUR, 0));
        }
        Collections.shuffle(tasks, random);
        return tasks;
    }

    private static Demand periodic(String name, int priority, int work, int period) {
        return new Demand(name, Kind.PERIODIC, priority, work * MS, period * MS, 1, HOUR, 0);
    }

    private static Demand continuous(long work, long limit, long blocking) {
        return new Demand("Main", Kind.CONTINUOUS, Long.MAX_VALUE - 1, work, MS, 1, limit, blocking);
    }

    private static void forEachSeed(Consumer<Random> trial) {
        for (int seed = 0; seed < Integer.getInteger("seeds", 300) / 4; seed++) {
            trial.accept(new Random(seed * 7919L));
        }
    }
}
