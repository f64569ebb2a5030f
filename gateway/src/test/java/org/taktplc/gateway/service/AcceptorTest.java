package org.taktplc.gateway.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class AcceptorTest {
    @Test
    void aPortCanBeTakenAgainAsSoonAsItIsClosed() throws Exception {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        int port = 0;
        for (int round = 0; round < 200; round++) {
            ServerSocket socket = new ServerSocket(port, 1, loopback);
            port = socket.getLocalPort();
            Acceptor<Socket> acceptor = new Acceptor<>(socket, socket::accept);
            FutureTask<Integer> clients = new FutureTask<>(() -> countUntilClosed(acceptor));
            Thread.ofPlatform().start(clients);
            try (Socket client = new Socket(loopback, port)) {
                assertThat(client.getInputStream().read()).isEqualTo(-1);
            }
            acceptor.close();
            new ServerSocket(port, 1, loopback).close();
            assertThat(clients.get()).isEqualTo(1);
        }
    }

    private static int countUntilClosed(Acceptor<Socket> acceptor) {
        for (int clients = 0; ; clients++) {
            try {
                acceptor.next().close();
            } catch (IOException _) {
                return clients;
            }
        }
    }
}
