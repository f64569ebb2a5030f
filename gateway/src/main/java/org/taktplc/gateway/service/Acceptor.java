package org.taktplc.gateway.service;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.Semaphore;

/**
 * A listening socket whose port is free once it is closed. The JDK's own close returns while a thread still waits in
 * accept, and the kernel keeps the port until that thread has woken.
 *
 * @param <C> a client's connection
 */
public final class Acceptor<C> implements Closeable {
    /** Waits for the next client. */
    public interface Accept<C> {
        C next() throws IOException;
    }

    private final Closeable socket;
    private final Accept<C> accept;
    private final Semaphore accepting = new Semaphore(1);

    public Acceptor(Closeable socket, Accept<C> accept) {
        this.socket = socket;
        this.accept = accept;
    }

    public C next() throws IOException {
        accepting.acquireUninterruptibly();
        try {
            return accept.next();
        } finally {
            accepting.release();
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
        accepting.acquireUninterruptibly();
        accepting.release();
    }
}
