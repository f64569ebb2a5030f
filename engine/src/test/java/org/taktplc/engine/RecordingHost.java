package org.taktplc.engine;

import java.util.ArrayList;
import java.util.List;
import org.taktplc.engine.format.SystemCall;

/** A host that notes its system calls, and runs a test's own code at preemption points. */
public final class RecordingHost implements Host {
    public final List<String> calls = new ArrayList<>();
    public Runnable atPoint = () -> {};
    public long lastPlace;
    public long now = 123_456_789;

    @Override
    public long now() {
        return now;
    }

    @Override
    public void preemptionPoint(long place) {
        lastPlace = place;
        atPoint.run();
    }

    @Override
    public long call(SystemCall call, long first, long second, long third, long place) {
        calls.add(call + " " + first + " " + second + " " + third);
        return first ^ calls.size();
    }
}
