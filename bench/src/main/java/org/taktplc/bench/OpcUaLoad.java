package org.taktplc.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.jspecify.annotations.Nullable;

/** Milo's client with a monitored item on each of some variables. */
final class OpcUaLoad implements Load {
    private static final double INTERVAL_MILLISECONDS = 100;
    private static final UInteger PATIENCE_MILLISECONDS = UInteger.valueOf(60_000);
    private static final Pattern LISTEN = Pattern.compile("\"opcua\":\\s*\\{\"listen\":\\s*\"([^\"]+)\"");

    private final List<String> names;
    private final LongAdder changes = new LongAdder();
    private volatile @Nullable OpcUaClient client;

    OpcUaLoad(List<String> names) {
        this.names = names;
    }

    @Override
    public String settings() {
        return """
                opcua.listen = "127.0.0.1:0"
                opcua.unencrypted = true
                opcua.anonymous = "read"
                """;
    }

    @Override
    public void prepare(TaktRun takt) throws IOException, InterruptedException {
        // Netty's use of sun.misc.Unsafe would make Java print a warning, and so would the lack of a logger.
        System.setProperty("slf4j.internal.verbosity", "ERROR");
        System.setProperty("io.netty.noUnsafe", "true");
        try {
            client = connect(takt);
            subscribe(client);
        } catch (UaException failure) {
            throw new IOException(failure);
        }
    }

    @Override
    public String apply(Path checkout, TaktRun takt, int seconds) throws IOException, InterruptedException {
        changes.reset();
        TimeUnit.SECONDS.sleep(seconds);
        long rate = changes.sum() / seconds;
        try {
            Objects.requireNonNull(client).disconnect();
        } catch (UaException failure) {
            throw new IOException(failure);
        }
        return names.size() + " OPC UA items, " + rate + " changes/s";
    }

    private static OpcUaClient connect(TaktRun takt) throws IOException, InterruptedException, UaException {
        Matcher listen = LISTEN.matcher(takt.status());
        if (!listen.find()) {
            throw new IOException("the status has no OPC UA server");
        }
        return OpcUaClient.create(
                        "opc.tcp://" + listen.group(1),
                        endpoints -> endpoints.stream()
                                .filter(endpoint -> endpoint.getSecurityMode() == MessageSecurityMode.None)
                                .findFirst(),
                        transport -> transport.setAcknowledgeTimeout(PATIENCE_MILLISECONDS),
                        config -> config.setRequestTimeout(PATIENCE_MILLISECONDS))
                .connect();
    }

    /** Returns once every item has reported. */
    private void subscribe(OpcUaClient connected) throws IOException, InterruptedException, UaException {
        CountDownLatch unheard = new CountDownLatch(names.size());
        OpcUaSubscription subscription = new OpcUaSubscription(connected, INTERVAL_MILLISECONDS);
        for (String name : names) {
            AtomicBoolean heard = new AtomicBoolean();
            OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(new NodeId(2, name));
            item.setSamplingInterval(INTERVAL_MILLISECONDS);
            item.setDataValueListener((_, value) -> {
                if (value.statusCode().isGood()) {
                    changes.increment();
                    if (!heard.getAndSet(true)) {
                        unheard.countDown();
                    }
                }
            });
            subscription.addMonitoredItem(item);
        }
        subscription.create();
        subscription.synchronizeMonitoredItems();
        if (!unheard.await(PATIENCE_MILLISECONDS.longValue(), TimeUnit.MILLISECONDS)) {
            throw new IOException(unheard.getCount() + " OPC UA items have not reported");
        }
    }
}
