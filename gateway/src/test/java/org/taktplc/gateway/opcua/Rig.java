package org.taktplc.gateway.opcua;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfig;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfigBuilder;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.transport.client.tcp.OpcTcpClientTransportConfigBuilder;
import org.taktplc.compiler.Compilation;
import org.taktplc.compiler.project.Project;
import org.taktplc.controller.Simulator;
import org.taktplc.controller.exchange.ExchangeClient;
import org.taktplc.engine.format.Program;
import org.taktplc.gateway.service.Ports;
import org.taktplc.gateway.state.MemoryStorage;
import org.taktplc.gateway.tags.Quality;
import org.taktplc.gateway.tags.TagStore;
import org.taktplc.gateway.tags.UnavailableException;
import org.taktplc.gateway.tags.View;

/** An OPC UA port on loopback, before a simulated controller that a thread of its own keeps scanning. */
final class Rig implements AutoCloseable {
    static final String OPEN = """
            [opcua]
            listen = "127.0.0.1:0"
            unencrypted = true
            anonymous = "write"
            """;

    final TagStore tags = new TagStore(InstantSource.system());
    final MemoryStorage storage = new MemoryStorage();
    final OpcUaPort port = new OpcUaPort(tags, storage);
    volatile Quality quality = Quality.GOOD;

    private final Path folder;
    private final List<OpcUaClient> clients = new ArrayList<>();
    private final ScheduledExecutorService scans = Executors.newSingleThreadScheduledExecutor();
    private int programs;
    private Future<?> scanning = CompletableFuture.completedFuture(null);

    Rig(Path folder) {
        this.folder = folder;
    }

    Program compile(String source, String settings) throws IOException {
        Files.writeString(folder.resolve("a.st"), source);
        Files.writeString(folder.resolve("takt.toml"), settings);
        Compilation compilation = Project.load(List.of(folder)).compile(false);
        assertThat(compilation.diagnostics()).isEmpty();
        return compilation.program();
    }

    /** As a download does it, except that no value is carried over. */
    void load(String source, String settings) throws Exception {
        Program program = compile(source, settings);
        try (Ports.Reservation reservation = port.reserve(program.settings())) {
            Path file = folder.resolve("exchange" + programs++);
            ExchangeClient exchange = ExchangeClient.create(file, program);
            Simulator simulator = new Simulator(program, Simulator.Observer.NONE);
            Runnable controller = simulator.serve(file);
            AtomicLong time = new AtomicLong();
            Runnable scan = () -> {
                simulator.runUntil(time.addAndGet(1_000_000));
                controller.run();
            };
            scans.submit(scan).get();
            tags.connect(program, exchange, () -> quality);
            scanning.cancel(false);
            scanning = scans.scheduleWithFixedDelay(scan, 0, 1, TimeUnit.MILLISECONDS);
            reservation.commit();
        }
        port.answer();
    }

    JsonObject status() {
        JsonObject status = new JsonObject();
        port.describe(status);
        return status.getAsJsonObject("opcua");
    }

    String url() {
        return "opc.tcp://" + status().get("listen").getAsString();
    }

    Client connect() throws UaException {
        return connect(SecurityPolicy.None, _ -> {});
    }

    Client connect(SecurityPolicy policy, Consumer<OpcUaClientConfigBuilder> more) throws UaException {
        return connect(
                endpoints().stream()
                        .filter(endpoint -> policy.getUri().equals(endpoint.getSecurityPolicyUri()))
                        .findFirst()
                        .orElseThrow(),
                more);
    }

    Client connect(EndpointDescription endpoint, Consumer<OpcUaClientConfigBuilder> more) throws UaException {
        OpcUaClientConfigBuilder config =
                OpcUaClientConfig.builder().setEndpoint(endpoint).setRequestTimeout(UInteger.valueOf(60_000));
        more.accept(config);
        OpcUaClient client = OpcUaClient.create(config.build(), Rig::bePatient);
        try {
            client.connect();
        } catch (UaException refusal) {
            client.disconnect();
            throw refusal;
        }
        clients.add(client);
        return new Client(client);
    }

    List<EndpointDescription> endpoints() {
        return DiscoveryClient.getEndpoints(url(), Rig::bePatient).join();
    }

    /** A busy build machine can take long to start the server. */
    private static void bePatient(OpcTcpClientTransportConfigBuilder transport) {
        transport.setAcknowledgeTimeout(UInteger.valueOf(90_000));
    }

    String literal(String name) throws UnavailableException {
        View view = tags.view();
        return view.names().find(name).literal(view.memory());
    }

    /** The test's own time limit ends a wait that is in vain. */
    void disconnect() throws UaException {
        for (OpcUaClient client : clients) {
            client.disconnect();
        }
        clients.clear();
    }

    @Override
    public void close() throws UaException {
        disconnect();
        port.close();
        scans.shutdownNow();
    }
}
