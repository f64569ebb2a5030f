package org.taktplc.compiler.emit;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.taktplc.compiler.model.Type;
import org.taktplc.engine.format.Code;
import org.taktplc.engine.format.Instruction;
import org.taktplc.engine.format.Kind;
import org.taktplc.engine.format.Opcode;

/**
 * Keeps copies of an instance's variables in locals while a loop runs. The JIT cannot do that itself,
 * since for all it knows every store to an array changes them; it makes loops over arrays three times
 * as fast. Every assignment still goes to memory too, so a fault or another task finds nothing stale.
 */
final class LoopVariables {
    private static final Set<Opcode> ARITHMETIC = EnumSet.of(
            Opcode.CONSTANT,
            Opcode.GET,
            Opcode.ADD,
            Opcode.SUBTRACT,
            Opcode.MULTIPLY,
            Opcode.NEGATE,
            Opcode.AND,
            Opcode.OR,
            Opcode.XOR,
            Opcode.SHIFT_LEFT,
            Opcode.SHIFT_RIGHT,
            Opcode.CONVERT,
            Opcode.EXTEND_8,
            Opcode.EXTEND_16);

    private final Frame frame;
    private final boolean rawPointers;
    private final Map<Instruction, Type> fields = new HashMap<>();
    private final Map<Instruction, Instruction> copies = new HashMap<>();

    /** With {@code rawPointers}, a call or a pointer may change any variable. */
    LoopVariables(Frame frame, boolean rawPointers) {
        this.frame = frame;
        this.rawPointers = rawPointers;
    }

    /** Rewrites a body. Only that body may assign the scalars that the references lead to. */
    Instruction keep(Map<Instruction, Type> references, Instruction body) {
        fields.putAll(references);
        return findLoops(body);
    }

    private Instruction findLoops(Instruction statement) {
        if (statement.kind() != Kind.VOID || statement.inputs().isEmpty()) {
            return statement;
        }
        var inputs = new ArrayList<Instruction>();
        for (Instruction input : statement.inputs()) {
            if (input.opcode() == Opcode.LOOP && !(rawPointers && reachesOut(input))) {
                var used = new LinkedHashSet<Instruction>();
                Instruction loop = rewrite(input, used);
                Instruction previous = inputs.isEmpty() ? Code.NOTHING : inputs.getLast();
                used.forEach(field -> inputs.add(Code.set(copy(field).intOperand(0), firstValue(field, previous))));
                inputs.add(loop);
            } else {
                inputs.add(findLoops(input));
            }
        }
        return statement.withInputs(inputs);
    }

    /** A counter's constant start lets the engine and the JIT count the rounds. */
    private Instruction firstValue(Instruction field, Instruction previous) {
        boolean constant = previous.kind() == Kind.VOID
                && accessesField(previous)
                && previous.input(0).equals(field)
                && previous.input(1).opcode() == Opcode.CONSTANT;
        return constant ? asStored(previous.input(1), type(field)) : ValueEmitter.load(field, type(field));
    }

    private static boolean reachesOut(Instruction instruction) {
        return instruction.opcode() == Opcode.CALL
                || instruction.opcode() == Opcode.DEREFERENCE
                || instruction.inputs().stream().anyMatch(LoopVariables::reachesOut);
    }

    private Instruction rewrite(Instruction instruction, Set<Instruction> used) {
        if (instruction.kind() != Kind.VOID && accessesField(instruction)) {
            used.add(instruction.input(0));
            return copy(instruction.input(0));
        }
        var inputs = new ArrayList<Instruction>();
        for (Instruction input : instruction.inputs()) {
            Instruction rewritten = rewrite(input, used);
            if (isList(instruction) && isPlainChoice(input)) {
                inputs.addAll(storeAfterwards(rewritten, used));
                continue;
            }
            if (input.kind() == Kind.VOID && accessesField(input)) {
                // Stores stand only in lists of statements, so one can become two.
                Instruction field = input.input(0);
                inputs.add(Code.set(copy(field).intOperand(0), asStored(rewritten.input(1), type(field))));
                rewritten = input.withInputs(List.of(field, copy(field)));
            }
            inputs.add(rewritten);
        }
        return inputs.isEmpty() ? instruction : instruction.withInputs(inputs);
    }

    private static boolean isList(Instruction instruction) {
        return instruction.opcode() == Opcode.BLOCK || instruction.opcode() == Opcode.LOOP;
    }

    /** With raw pointers another task may assign the variable, and a needless store would undo that. */
    private boolean isPlainChoice(Instruction statement) {
        return !rawPointers
                && statement.opcode() == Opcode.IF
                && onlyComputes(statement.input(1))
                && onlyComputes(statement.input(2));
    }

    /** Whether an arm only assigns copied variables, by arithmetic that cannot fault. */
    private boolean onlyComputes(Instruction arm) {
        return arm.opcode() == Opcode.BLOCK
                && arm.inputs().stream()
                        .allMatch(statement -> statement.opcode() == Opcode.LINE
                                || (accessesField(statement) && isArithmetic(statement.input(1))));
    }

    private boolean isArithmetic(Instruction value) {
        return accessesField(value)
                || (ARITHMETIC.contains(value.opcode())
                        && value.inputs().stream().allMatch(this::isArithmetic));
    }

    /** Moves the stores of an IF behind it. The JIT can then do without a branch, where that is hard to predict. */
    private List<Instruction> storeAfterwards(Instruction choice, Set<Instruction> used) {
        var stores = new LinkedHashSet<Instruction>();
        var parts = new ArrayList<>(List.of(choice.input(0)));
        for (Instruction arm : choice.inputs().subList(1, 3)) {
            arm.inputs().stream().filter(this::accessesField).forEach(stores::add);
            parts.add(arm.withInputs(arm.inputs().stream()
                    .filter(statement -> !accessesField(statement))
                    .toList()));
        }
        // The other arm stores the copy too, so it must start with the variable's value.
        stores.forEach(store -> used.add(store.input(0)));
        var statements = new ArrayList<>(List.of(choice.withInputs(parts)));
        statements.addAll(stores);
        return statements;
    }

    private boolean accessesField(Instruction instruction) {
        if (instruction.opcode().compareTo(Opcode.LOAD) < 0
                || instruction.opcode().compareTo(Opcode.STORE_16) > 0) {
            return false;
        }
        Instruction reference = instruction.input(0);
        boolean simple =
                reference.inputs().isEmpty() || reference.input(0).inputs().isEmpty();
        return simple && reference.opcode() != Opcode.INDEX && fields.containsKey(reference);
    }

    /** What a load would yield after a narrow store. */
    private static Instruction asStored(Instruction number, Type type) {
        if (type.size() >= Integer.BYTES) {
            return number;
        }
        int unusedBits = Integer.SIZE - Byte.SIZE * type.size();
        if (number.opcode() == Opcode.CONSTANT) {
            int bits = number.intOperand(0) << unusedBits;
            return Code.i32(type.carrier().isSigned() ? bits >> unusedBits : bits >>> unusedBits);
        }
        if (type.carrier().isSigned()) {
            return Code.of(type.size() == 1 ? Opcode.EXTEND_8 : Opcode.EXTEND_16, number);
        }
        return Code.of(Opcode.AND, number, Code.i32(type.size() == 1 ? 0xFF : 0xFFFF));
    }

    private Type type(Instruction field) {
        return Objects.requireNonNull(fields.get(field));
    }

    private Instruction copy(Instruction field) {
        return copies.computeIfAbsent(field, _ -> frame.fresh(type(field).kind()));
    }
}
