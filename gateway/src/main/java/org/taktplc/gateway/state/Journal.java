package org.taktplc.gateway.state;

import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.taktplc.controller.exchange.Event;

/**
 * The diagnostic buffer that outlives restarts: the controller's events, the gateway's, and every change that somebody
 * made. Any thread may add and read, and never waits for the disk. One thread at a time may save.
 */
public final class Journal {
    /** Entries go to this logger too, when its owner asks for that. */
    public static final String LOGGER = "journal";

    static final int CAPACITY = 500;

    private static final int VERSION = 1;
    private static final int LONGEST_MESSAGE = 300;

    /** A script or an intruder can cause these without end, so they may fill only half of the buffer. */
    private static final Set<String> ROUTINE = Set.of("WRITE", "FORCE", "UNFORCE", "ACCESS_DENIED");

    private static final Logger LOG = LoggerFactory.getLogger(LOGGER);

    /** How urgent it is to save. */
    public enum Unsaved {
        NOTHING,
        ROUTINE,
        NEWS
    }

    private final JsonRecord<Entry[]> record;
    private final InstantSource clock;
    private final List<Entry> entries = new ArrayList<>();
    private final List<Entry> unlogged = new ArrayList<>();
    private Unsaved unsaved = Unsaved.NOTHING;

    public Journal(Storage storage, InstantSource clock) throws IOException {
        this.record = new JsonRecord<>(storage, "diagnostics", VERSION, Entry[].class);
        this.clock = clock;
        record.load().ifPresent(stored -> entries.addAll(List.of(stored)));
    }

    /** Oldest first. */
    public synchronized List<Entry> entries() {
        return List.copyOf(entries);
    }

    /** The latest entry that has stopped the controller. */
    public synchronized Optional<Entry> lastStop() {
        return entries.reversed().stream().filter(Entry::stopped).findFirst();
    }

    public void add(Entry.Kind kind, String message, String origin) {
        add(kind, message, origin, false);
    }

    public void addStop(Entry.Kind kind, String message, String origin) {
        add(kind, message, origin, true);
    }

    /**
     * Enters an event of the controller's, or brings its count up to date.
     *
     * @param controller a name that no other controller process has had
     * @param clockStart when that controller's clock showed 0
     */
    public synchronized void add(Event event, String controller, Instant clockStart) {
        String source = controller + "#" + event.number();
        long lastTime = clockStart.plusNanos(event.lastTime()).toEpochMilli();
        for (int index = entries.size() - 1; index >= 0; index--) {
            if (entries.get(index).source().equals(source)) {
                repeat(index, lastTime, event.count());
                return;
            }
        }
        append(new Entry(
                nextNumber(),
                clockStart.plusNanos(event.firstTime()).toEpochMilli(),
                lastTime,
                event.count(),
                event.kind().name(),
                event.explanation(),
                event.task(),
                event.file(),
                event.line(),
                "",
                event.stopped(),
                source));
    }

    public synchronized Unsaved unsaved() {
        return unsaved;
    }

    /** Passes the new entries on to the log, which may wait for the disk. */
    public void log() {
        List<Entry> news;
        synchronized (this) {
            news = List.copyOf(unlogged);
            unlogged.clear();
        }
        news.forEach(entry -> LOG.info("{}", entry.describe()));
    }

    public void save() throws IOException {
        List<Entry> saved;
        synchronized (this) {
            saved = List.copyOf(entries);
        }
        record.save(saved.toArray(Entry[]::new));
        synchronized (this) {
            unsaved = entries.equals(saved) ? Unsaved.NOTHING : unsaved;
        }
    }

    private synchronized void add(Entry.Kind kind, String text, String origin, boolean stopped) {
        String oneLine = text.replaceAll("\\p{Cntrl}", " ");
        String message = oneLine.length() > LONGEST_MESSAGE ? oneLine.substring(0, LONGEST_MESSAGE) + "..." : oneLine;
        long now = clock.millis();
        Entry last = entries.isEmpty() ? null : entries.getLast();
        if (last != null
                && last.kind().equals(kind.name())
                && last.message().equals(message)
                && last.origin().equals(origin)) {
            repeat(entries.size() - 1, now, last.count() + 1);
        } else {
            append(new Entry(nextNumber(), now, now, 1, kind.name(), message, "", "", 0, origin, stopped, ""));
        }
    }

    private void repeat(int index, long time, long count) {
        if (entries.get(index).count() < count) {
            entries.set(index, entries.get(index).repeated(time, count));
            raise(Unsaved.ROUTINE);
        }
    }

    private void append(Entry entry) {
        List<Entry> routine =
                entries.stream().filter(old -> ROUTINE.contains(old.kind())).toList();
        if (entries.size() >= CAPACITY) {
            entries.remove(routine.size() >= CAPACITY / 2 ? routine.getFirst() : entries.getFirst());
        }
        entries.add(entry);
        if (unlogged.size() < 20 * CAPACITY) {
            unlogged.add(entry);
        }
        // A force outlives the gateway, so its entry must too.
        raise(ROUTINE.contains(entry.kind()) && !entry.kind().endsWith("FORCE") ? Unsaved.ROUTINE : Unsaved.NEWS);
    }

    private void raise(Unsaved urgency) {
        unsaved = urgency.compareTo(unsaved) > 0 ? urgency : unsaved;
    }

    private long nextNumber() {
        return entries.isEmpty() ? 1 : entries.getLast().number() + 1;
    }
}
