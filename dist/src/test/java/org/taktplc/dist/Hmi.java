package org.taktplc.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;

/** A Modbus TCP client on loopback, for which every exception is a failure. One thread at a time may use it. */
final class Hmi implements AutoCloseable {
    private static final int PATIENCE_MILLISECONDS = 60_000;

    private final Socket socket;
    private final DataInputStream answers;

    Hmi(int port) throws IOException {
        socket = new Socket(InetAddress.ofLiteral("127.0.0.1"), port);
        socket.setSoTimeout(PATIENCE_MILLISECONDS);
        answers = new DataInputStream(socket.getInputStream());
    }

    void write(int register, int value) throws IOException {
        ask(6, register, value);
    }

    int[] read(int firstRegister, int count) throws IOException {
        return ask(3, firstRegister, count).position(3).asCharBuffer().chars().toArray();
    }

    /** The answer starts with the unit. */
    private ByteBuffer ask(int function, int address, int argument) throws IOException {
        ByteBuffer request = ByteBuffer.allocate(12).putInt(0).putChar((char) 6).put((byte) 1);
        request.put((byte) function).putChar((char) address).putChar((char) argument);
        socket.getOutputStream().write(request.array());
        assertThat(answers.readInt()).as("the transaction and the protocol").isZero();
        byte[] answer = new byte[answers.readUnsignedShort()];
        answers.readFully(answer);
        assertThat((int) answer[1])
                .as("the function, followed by %d", answer[2])
                .isEqualTo(function);
        return ByteBuffer.wrap(answer);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
