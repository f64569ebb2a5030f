package org.taktplc.cli.timing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.taktplc.engine.format.Instruction;
import org.taktplc.engine.format.Opcode;
import org.taktplc.engine.format.Program;
import org.taktplc.engine.format.Routine;
import org.taktplc.engine.format.SystemCall;
import org.taktplc.engine.format.Task;

/** Which calls to the runtime a task can reach, through whatever it calls. */
final class RuntimeCalls {
    private final List<Set<SystemCall>> byRoutine = new ArrayList<>();

    RuntimeCalls(Program program) {
        // A routine calls only those before it, so one pass is enough.
        for (Routine routine : program.routines()) {
            Set<SystemCall> calls = EnumSet.noneOf(SystemCall.class);
            Deque<Instruction> open = new ArrayDeque<>(List.of(routine.body()));
            while (!open.isEmpty()) {
                Instruction next = open.pop();
                if (next.opcode() == Opcode.SYSTEM) {
                    calls.add(SystemCall.values()[next.intOperand(0)]);
                } else if (next.opcode() == Opcode.CALL) {
                    calls.addAll(byRoutine.get(next.intOperand(0)));
                }
                next.inputs().forEach(open::push);
            }
            byRoutine.add(calls);
        }
    }

    boolean reaches(Task task, SystemCall call) {
        return byRoutine.get(task.routine()).contains(call);
    }
}
