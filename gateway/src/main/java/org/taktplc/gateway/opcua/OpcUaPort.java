package org.taktplc.gateway.opcua;

import com.google.gson.JsonObject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.taktplc.engine.format.OpcUaSettings;
import org.taktplc.engine.format.Settings;
import org.taktplc.gateway.service.Ports;
import org.taktplc.gateway.state.Journal;
import org.taktplc.gateway.state.Storage;
import org.taktplc.gateway.tags.TagStore;
import org.taktplc.gateway.tags.UnavailableException;

/**
 * Keeps the OPC UA server as the running program's settings say. Milo takes seconds to start, so it is not loaded
 * unless it is wanted, and starts on a thread of its own once control has. Any thread may call.
 */
public final class OpcUaPort implements Ports {
    private final ServerKeeper keeper;
    private final Refusals refusals = new Refusals();
    private volatile @Nullable Open open;
    private boolean answering;

    private record Open(Listener listener, OpcUaSettings settings) {}

    /** @param storage for the server's certificate */
    public OpcUaPort(TagStore tags, Storage storage) {
        this.keeper = new ServerKeeper(tags, storage, refusals);
    }

    @Override
    public void logTo(Journal journal) {
        refusals.logTo(journal);
    }

    @Override
    public synchronized void answer() {
        answering = true;
        replace(open);
    }

    @Override
    public void describe(JsonObject status) {
        Open now = open;
        if (now != null) {
            JsonObject member = new JsonObject();
            member.addProperty("listen", now.listener.bound().toString());
            keeper.describe(member);
            member.add("untrusted", refusals.untrusted(now.settings));
            status.add("opcua", member);
        }
    }

    @Override
    public Optional<String> disruption(Settings next) throws UnavailableException {
        Open now = open;
        Optional<OpcUaSettings> wanted = read(next);
        if (now == null
                || wanted.filter(settings -> Offer.of(settings).equals(Offer.of(now.settings)))
                        .isPresent()) {
            return Optional.empty();
        }
        return Optional.of("the OPC UA server on " + now.listener.bound()
                + " would close, or change its address, anonymous or unencrypted, which drops its clients");
    }

    @Override
    public synchronized Reservation reserve(Settings next) throws UnavailableException {
        OpcUaSettings wanted = read(next).orElse(null);
        Open before = open;
        if (wanted == null) {
            return new Change(before, null, false);
        }
        if (before != null && before.listener.asked().equals(wanted.listen())) {
            return new Change(before, new Open(before.listener, wanted), false);
        }
        // One port cannot be open on an address and on all addresses at once.
        boolean inTheWay = before != null
                && before.listener.bound().port() == wanted.listen().port();
        if (inTheWay) {
            replace(null);
        }
        try {
            return new Change(before, new Open(Listener.bind(wanted.listen()), wanted), inTheWay);
        } catch (UnavailableException failure) {
            new Change(before, null, inTheWay).close();
            throw failure;
        }
    }

    @Override
    public void close() {
        replace(null);
        keeper.close();
    }

    private static Optional<OpcUaSettings> read(Settings settings) throws UnavailableException {
        try {
            return OpcUaSettings.of(settings);
        } catch (IllegalArgumentException refusal) {
            throw new UnavailableException("[opcua]: " + refusal.getMessage());
        }
    }

    private synchronized void replace(@Nullable Open next) {
        release(open, next);
        open = next;
        if (answering) {
            keeper.want(next == null ? null : next.settings);
            if (next != null) {
                next.listener.serve(keeper::admit);
            }
        }
    }

    private static void release(@Nullable Open leaving, @Nullable Open staying) {
        if (leaving != null && (staying == null || !staying.listener.equals(leaving.listener))) {
            leaving.listener.close();
        }
    }

    private final class Change implements Reservation {
        private final @Nullable Open before;
        private final @Nullable Open after;
        private final boolean hasClosedBefore;
        private boolean committed;

        Change(@Nullable Open before, @Nullable Open after, boolean hasClosedBefore) {
            this.before = before;
            this.after = after;
            this.hasClosedBefore = hasClosedBefore;
        }

        @Override
        public void commit() {
            committed = true;
            replace(after);
        }

        @Override
        public void close() {
            if (committed) {
                return;
            }
            release(after, before);
            if (hasClosedBefore && before != null) {
                try {
                    replace(new Open(Listener.bind(before.listener.asked()), before.settings));
                } catch (UnavailableException failure) {
                    LoggerFactory.getLogger(OpcUaPort.class).warn("{}", failure.getMessage());
                }
            }
        }
    }
}
