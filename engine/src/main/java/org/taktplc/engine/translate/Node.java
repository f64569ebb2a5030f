package org.taktplc.engine.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.taktplc.engine.format.Kind;
import org.taktplc.engine.format.Opcode;

/** An instruction at one place in a routine, with what the passes have learnt about it. LINE and RETURN never occur. */
final class Node {
    final Opcode opcode;
    final Kind kind;
    final long[] operands;
    final long place;
    List<Node> inputs = new ArrayList<>();

    /** For a REF, the bytes that it reaches. */
    int size;

    /** For an INDEX, whether it is proved to need no check. */
    boolean inRange;

    /** For a BREAK, the BLOCK or LOOP that it leaves. */
    @Nullable
    Node target;

    /** If above 0, a preemption point that burns this much fuel comes before this statement. */
    int pointFuel;

    /** For a SET: if 0 or more, the value is looked up in this table of switch cases first. */
    int table = -1;

    /** If set, this node is the body of that method, and its parent calls it. */
    @Nullable
    Method method;

    Node(Opcode opcode, Kind kind, long place, long... operands) {
        this.opcode = opcode;
        this.kind = kind;
        this.place = place;
        this.operands = operands;
    }

    static Node block(long place, List<Node> statements) {
        Node block = new Node(Opcode.BLOCK, Kind.VOID, place);
        block.inputs.addAll(statements);
        return block;
    }

    static Node constant(Kind kind, long bits, long place) {
        return new Node(Opcode.CONSTANT, kind, place, bits);
    }

    static Node get(Kind kind, int local, long place) {
        return new Node(Opcode.GET, kind, place, local);
    }

    static Node set(int local, Node value, long place) {
        return new Node(Opcode.SET, Kind.VOID, place, local).with(value);
    }

    static Node when(Node condition, Node then, long place) {
        return new Node(Opcode.IF, Kind.VOID, place).with(condition, then, block(place, List.of()));
    }

    static Node leave(Node label, long place) {
        Node leave = new Node(Opcode.BREAK, Kind.VOID, place);
        leave.target = label;
        return leave;
    }

    Node with(Node... more) {
        inputs.addAll(List.of(more));
        return this;
    }

    Node input(int index) {
        return inputs.get(index);
    }

    int operand(int index) {
        return (int) operands[index];
    }

    Node target() {
        return Objects.requireNonNull(target);
    }

    /** Whether the emitter may look inside, which it may not when the node is a method of its own. */
    boolean is(Opcode expected) {
        return opcode == expected && method == null;
    }
}
