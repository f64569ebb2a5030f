package org.taktplc.gateway.history;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.taktplc.engine.format.Program;
import org.taktplc.engine.format.monitoring.Logging;
import org.taktplc.gateway.tags.TagStore;
import org.taktplc.gateway.tags.UnavailableException;
import org.taktplc.gateway.tags.View;

/**
 * Samples on one thread, which never waits for the disk, and writes in batches on another. A project that logs nothing
 * never opens the database. Any thread may call any method.
 */
public final class History {
    /** Each batch rewrites a page for every variable, so fewer batches spare the card. */
    public static final Duration BATCH_INTERVAL = Duration.ofSeconds(10);

    /** Logging stops before the disk is full, so that retained data and downloads still fit. */
    static final long RESERVE_BYTES = 64_000_000;

    /** About 40 MB: more than a batch at the highest rate. */
    private static final int MOST_WAITING = 750_000;

    private static final long AGE_INTERVAL = Duration.ofMinutes(10).toMillis();
    private static final Logger LOG = LoggerFactory.getLogger(History.class);

    /** @param lost samples that were due and were not stored */
    public record Counts(int variables, long stored, long lost) {}

    private final TagStore tags;
    private final Path file;
    private final InstantSource clock;
    private final LongSupplier freeBytes;
    private final Consumer<@Nullable String> trouble;
    private final Object writing = new Object();

    private @Nullable Program program;
    private @Nullable Logging logging;
    private @Nullable Recorder recorder;
    private List<Point> waiting = new ArrayList<>();
    private long sampled;
    private boolean overflowed;
    private long stored;
    private long lost;

    private @Nullable Archive archive;
    private long aged;

    /** @param trouble is told why logging has stopped, and null when it works */
    public History(
            TagStore tags, Path file, InstantSource clock, LongSupplier freeBytes, Consumer<@Nullable String> trouble) {
        this.tags = tags;
        this.file = file;
        this.clock = clock;
        this.freeBytes = freeBytes;
        this.trouble = trouble;
    }

    public synchronized Counts counts() {
        return new Counts(logging == null ? 0 : logging.items().size(), stored, lost);
    }

    @SuppressWarnings("ReferenceEquality") // Comparing two programs' contents would take long.
    public synchronized void sample() {
        View view = tags.latest().orElse(null);
        if (view == null) {
            return;
        }
        long now = clock.millis();
        if (view.program() != program) {
            change(view.program(), now);
        }
        if (logging == null || logging.items().isEmpty()) {
            return;
        }
        recorder = recorder == null ? new Recorder(logging) : recorder;
        List<Point> points = recorder.take(view, now);
        lost += recorder.takeMissed();
        overflowed |= waiting.size() > MOST_WAITING;
        if (overflowed) {
            lost += points.size();
        } else {
            waiting.addAll(points);
            sampled = now;
        }
    }

    /** A variable that is still logged gets a point in the same millisecond, which takes the place of its gap. */
    private void change(Program next, long now) {
        if (logging != null && !overflowed) {
            logging.items()
                    .forEach(item -> waiting.add(new Point(item.variable().name(), now, null, null, Point.Grade.GAP)));
            sampled = now;
        }
        program = next;
        logging = Logging.of(next);
        recorder = null;
    }

    /** Writes all that has been sampled. After a failure, logging begins anew with the next batch. */
    public void flush() {
        synchronized (writing) {
            List<Point> batch;
            Logging rules;
            long until;
            boolean broken;
            synchronized (this) {
                if (logging == null || (logging.items().isEmpty() && waiting.isEmpty())) {
                    trouble.accept(null);
                    return;
                }
                batch = waiting;
                waiting = new ArrayList<>();
                rules = logging;
                until = sampled;
                broken = overflowed;
                overflowed = false;
                recorder = broken ? null : recorder;
            }
            Optional<String> failure = write(batch, rules, until);
            if (broken || failure.isPresent()) {
                closeArchive();
            }
            trouble.accept(failure.or(() -> Optional.of("the disk is too slow").filter(_ -> broken))
                    .map(reason -> "History is not being logged: " + reason)
                    .orElse(null));
        }
    }

    private Optional<String> write(List<Point> batch, Logging rules, long until) {
        boolean added = false;
        try {
            if (freeBytes.getAsLong() < RESERVE_BYTES) {
                return Optional.of("the disk has less than " + RESERVE_BYTES / 1_000_000 + " MB free");
            }
            archive = archive == null ? Archive.open(file) : archive;
            archive.add(batch, until);
            added = true;
            // A program that logs nothing has no say in what is kept of the past.
            if (!rules.items().isEmpty()) {
                if (Math.abs(until - aged)
                        >= Math.min(AGE_INTERVAL, rules.keep().toMillis() / 10)) {
                    archive.deleteBefore(until - rules.keep().toMillis());
                    aged = until;
                }
                archive.shrinkTo(rules.mostBytes());
            }
            return Optional.empty();
        } catch (SQLException | LinkageError failure) {
            return Optional.of(file.getFileName() + ": " + failure.getMessage());
        } finally {
            account(batch.size(), added);
        }
    }

    private synchronized void account(int points, boolean added) {
        if (added) {
            stored += points;
        } else {
            // What has come since follows on from points that are lost.
            lost += points + waiting.size();
            waiting.clear();
            recorder = null;
        }
    }

    /**
     * What has been sampled so far. The caller closes it.
     *
     * @param lag how much of the newest may be missing; if that is a whole batch, nothing waits for the disk
     */
    public Past past(Duration lag) throws UnavailableException, SQLException {
        if (lag.compareTo(BATCH_INTERVAL) < 0 || counts().stored() == 0) {
            flush();
        }
        if (!Files.exists(file)) {
            throw new UnavailableException("there is no history; name variables in a [[history.log]] in takt.toml");
        }
        return new Past(file);
    }

    public void close() {
        synchronized (writing) {
            flush();
            closeArchive();
        }
    }

    private void closeArchive() {
        try (Archive _ = archive) {
            archive = null;
        } catch (SQLException failure) {
            LOG.warn("cannot close the history: {}", failure.getMessage());
        }
    }
}
