package org.taktplc.engine;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.taktplc.engine.format.DeepStack;
import org.taktplc.engine.format.InvalidProgramException;
import org.taktplc.engine.format.Program;
import org.taktplc.engine.format.Task;
import org.taktplc.engine.format.Verifier;
import org.taktplc.engine.support.Context;
import org.taktplc.engine.support.TextCalls;
import org.taktplc.engine.translate.Translation;

/**
 * A loaded program and its memory. One thread at a time runs it; any thread may call {@link #interrupt}.
 *
 * <p>The JVM needs {@code --add-opens java.base/jdk.internal.misc=ALL-UNNAMED}.
 */
public final class Machine {
    private final Program program;
    private final Translation translation;
    private final Context context;
    private final @Nullable IntConsumer[] entries;
    private int stackTop;

    private Machine(Program program, Translation translation) {
        this.program = program;
        this.translation = translation;
        this.context = translation.context();
        this.entries = new IntConsumer[program.routines().size()];
        this.stackTop = translation.stackStart();
        for (Task task : program.tasks()) {
            entries[task.routine()] = translation.entry(task.routine());
        }
        reset();
    }

    /**
     * Verifies and translates a program. Its memory holds the initial values.
     *
     * @throws InvalidProgramException if the program is not valid
     */
    public static Machine load(Program program, Host host, Polling polling) {
        Verifier.verify(program);
        return new Machine(program, DeepStack.call(() -> Translation.of(program, host, polling)));
    }

    /** For a warm-up: runs the support code that a program may not reach until an emergency. */
    public static void rehearseSupport() {
        TextCalls.rehearse();
    }

    public Program program() {
        return program;
    }

    /** The program's data, followed by the frames of its routines. */
    public byte[] memory() {
        return context.memory;
    }

    /** Returns to the initial values. No code may be running. */
    public void reset() {
        program.initialise(context.memory);
    }

    /**
     * Runs a routine that has no parameters and no result. The host may call this again from within: there is room for
     * every task and one more routine at once. It allocates nothing for a task's routine.
     *
     * @throws Fault on a program error; whatever the host throws passes through too
     */
    public void run(int routine) {
        IntConsumer entry = entries[routine];
        if (entry == null) {
            entry = translation.entry(routine);
            entries[routine] = entry;
        }
        int frame = stackTop;
        if (translation.stackBytes(routine) > context.memory.length - frame) {
            throw new IllegalStateException("More routines run at once than the program has tasks");
        }
        stackTop += translation.stackBytes(routine);
        long outerTime = context.now;
        context.now = context.host.now();
        try {
            entry.accept(frame);
        } finally {
            context.now = outerTime;
            stackTop = frame;
        }
    }

    /** With {@link Polling#FLAG}: makes every preemption point call the host, until {@link #acknowledge}. */
    public void interrupt() {
        context.flag = true;
    }

    public void acknowledge() {
        context.flag = false;
    }

    public boolean isInterrupted() {
        return context.flag;
    }

    /** With {@link Polling#FUEL}: preemption points call the host once this much is burnt. At first there is no end. */
    public void refuel(long units) {
        context.fuel = units;
    }

    public long fuel() {
        return context.fuel;
    }
}
