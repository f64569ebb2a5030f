package org.taktplc.engine.translate;

import static org.taktplc.engine.format.Kind.F32;
import static org.taktplc.engine.format.Kind.F64;
import static org.taktplc.engine.format.Kind.I32;
import static org.taktplc.engine.format.Kind.I64;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.OperatorInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.taktplc.engine.format.Kind;
import org.taktplc.engine.format.Opcode;

/** Writes constants, arithmetic, comparisons and conversions. */
final class NumberEmitter {
    private final MethodEmitter method;
    private final CodeBuilder code;

    NumberEmitter(MethodEmitter method) {
        this.method = method;
        this.code = method.code;
    }

    void emit(Node node) {
        if (failure(node.opcode) != null) {
            Label untrue = code.newLabel();
            Label end = code.newLabel();
            compare(node, untrue);
            code.iconst_1().goto_(end).labelBinding(untrue).iconst_0().labelBinding(end);
            return;
        }
        if (limitsByConstant(node)) {
            return;
        }
        method.emitInputs(node);
        switch (node.opcode) {
            case CONSTANT -> constant(node.kind, node.operands[0]);
            case ADD -> operator(node, "ADD");
            case SUBTRACT -> operator(node, "SUB");
            case MULTIPLY -> operator(node, "MUL");
            case NEGATE -> operator(node, "NEG");
            case AND -> operator(node, "AND");
            case OR -> operator(node, "OR");
            case XOR -> operator(node, "XOR");
            case DIVIDE -> {
                checkDivisor(node);
                operator(node, "DIV");
            }
            case DIVIDE_UNSIGNED -> {
                checkDivisor(node);
                call(box(node.kind), "divideUnsigned", node);
            }
            case MODULO -> {
                if (node.kind.isReal() || isConstantBetween(node.input(1), 1, Long.MAX_VALUE)) {
                    operator(node, "REM");
                } else {
                    call(Jvm.ARITHMETIC, "modulo", node);
                }
            }
            case MODULO_UNSIGNED -> call(Jvm.ARITHMETIC, "moduloUnsigned", node);
            case MINIMUM_UNSIGNED -> call(Jvm.ARITHMETIC, "minimumUnsigned", node);
            case MAXIMUM_UNSIGNED -> call(Jvm.ARITHMETIC, "maximumUnsigned", node);
            case SHIFT_LEFT -> shift(node, "SHL", "shiftLeft");
            case SHIFT_RIGHT -> shift(node, "USHR", "shiftRight");
            case ROTATE_LEFT -> call(box(node.kind), "rotateLeft", node);
            case CONVERT -> convert(node.input(0).kind, node.kind);
            case CONVERT_UNSIGNED -> convertUnsigned(node.input(0).kind, node.kind);
            case REINTERPRET -> reinterpret(code, node.input(0).kind, node.kind);
            case EXTEND_8 -> code.i2b();
            case EXTEND_16 -> code.i2s();
            case ABSOLUTE -> call(Jvm.MATH, "abs", node);
            case MINIMUM -> call(Jvm.MATH, "min", node);
            case MAXIMUM -> call(Jvm.MATH, "max", node);
            case ROUND -> call(Jvm.MATH, "rint", node);
            case LN -> call(Jvm.MATH, "log", node);
            case LOG -> call(Jvm.MATH, "log10", node);
            case POWER -> call(Jvm.MATH, "pow", node);
            case TAN -> call(Jvm.ARITHMETIC, "tan", node);
            case FLOOR, SQRT, EXP, SIN, COS, ASIN, ACOS, ATAN, ATAN2 ->
                call(Jvm.MATH, node.opcode.name().toLowerCase(Locale.ROOT), node);
            default -> throw new IllegalStateException("No translation for " + node.opcode);
        }
    }

    void jumpUnless(Node condition, Label target) {
        if (condition.method == null && failure(condition.opcode) != null) {
            compare(condition, target);
        } else {
            method.emit(condition);
            code.ifeq(target);
        }
    }

    static void reinterpret(CodeBuilder code, Kind from, Kind to) {
        if (from == to) {
            return;
        }
        String name = switch (to) {
            case F32 -> "intBitsToFloat";
            case F64 -> "longBitsToDouble";
            default -> from == F32 ? "floatToRawIntBits" : "doubleToRawLongBits";
        };
        code.invokestatic(box(to.isReal() ? to : from), name, Jvm.signature(to, from));
    }

    /** The JVM's name for the relation that holds when a comparison is false, or null for other opcodes. */
    private static @Nullable String failure(Opcode opcode) {
        return switch (opcode) {
            case EQUAL -> "NE";
            case NOT_EQUAL -> "EQ";
            case LESS, LESS_UNSIGNED -> "GE";
            case LESS_EQUAL, LESS_EQUAL_UNSIGNED -> "GT";
            case GREATER, GREATER_UNSIGNED -> "LE";
            case GREATER_EQUAL, GREATER_EQUAL_UNSIGNED -> "LT";
            default -> null;
        };
    }

    private void compare(Node node, Label untrue) {
        method.emitInputs(node);
        Kind kind = node.input(0).kind;
        String branch = "IF";
        if (node.opcode.name().endsWith("UNSIGNED")) {
            code.invokestatic(box(kind), "compareUnsigned", Jvm.signature(I32, kind, kind));
        } else if (kind == I32) {
            branch = "IF_ICMP";
        } else if (kind == I64) {
            code.lcmp();
        } else {
            // NaN must fail the comparison, so it counts as greater for "less", and as less for "greater".
            boolean less = node.opcode == Opcode.LESS || node.opcode == Opcode.LESS_EQUAL;
            operator(kind, less ? "CMPG" : "CMPL");
        }
        code.branch(java.lang.classfile.Opcode.valueOf(branch + failure(node.opcode)), untrue);
    }

    /**
     * MIN or MAX of a real and a constant, as one comparison: the general ones take several steps to get NaN and
     * negative zero right. Returns false, having written nothing, for any other node.
     */
    private boolean limitsByConstant(Node node) {
        if (!node.kind.isReal() || (node.opcode != Opcode.MINIMUM && node.opcode != Opcode.MAXIMUM)) {
            return false;
        }
        int side = isPlainConstant(node.input(0)) ? 0 : 1;
        if (!isPlainConstant(node.input(side))) {
            return false;
        }
        TypeKind kind = Jvm.kind(node.kind);
        int slot = method.locals.scratch(node.kind);
        Label within = code.newLabel();
        method.emit(node.input(1 - side));
        code.storeLocal(kind, slot).loadLocal(kind, slot);
        method.emit(node.input(side));
        // NaN stays, and so does -0.0 under a ceiling of 0.0 but not over such a floor.
        if (node.opcode == Opcode.MINIMUM) {
            operator(node, "CMPL");
            code.ifle(within);
        } else {
            operator(node, "CMPG");
            code.ifgt(within);
        }
        method.emit(node.input(side));
        code.storeLocal(kind, slot).labelBinding(within).loadLocal(kind, slot);
        return true;
    }

    /** A real constant that is neither NaN nor negative zero. */
    private static boolean isPlainConstant(Node node) {
        if (!node.is(Opcode.CONSTANT)) {
            return false;
        }
        double value =
                node.kind == F32 ? Float.intBitsToFloat(node.operand(0)) : Double.longBitsToDouble(node.operands[0]);
        return !Double.isNaN(value) && Double.compare(value, -0.0) != 0;
    }

    private void constant(Kind kind, long bits) {
        switch (kind) {
            case I64 -> code.loadConstant(bits);
            case F32 -> code.loadConstant(Float.intBitsToFloat((int) bits));
            case F64 -> code.loadConstant(Double.longBitsToDouble(bits));
            default -> code.loadConstant((int) bits);
        }
    }

    private void checkDivisor(Node node) {
        if (node.kind.isReal() || isConstantBetween(node.input(1), 1, Long.MAX_VALUE)) {
            return;
        }
        int slot = method.locals.scratch(node.kind);
        code.storeLocal(Jvm.kind(node.kind), slot).loadLocal(Jvm.kind(node.kind), slot);
        if (node.kind == I64) {
            code.lconst_0().lcmp();
        }
        code.ifeq(method.fault("divisionByZero", node.kind, node.place));
        code.loadLocal(Jvm.kind(node.kind), slot);
    }

    private void shift(Node node, String operator, String general) {
        if (isConstantBetween(node.input(1), 0, node.kind.bytes() * 8L - 1)) {
            operator(node, operator);
        } else {
            call(Jvm.ARITHMETIC, general, node);
        }
    }

    private static boolean isConstantBetween(Node node, long low, long high) {
        return node.opcode == Opcode.CONSTANT && node.operands[0] >= low && node.operands[0] <= high;
    }

    private void convert(Kind from, Kind to) {
        code.conversion(Jvm.kind(from), Jvm.kind(to));
    }

    private void convertUnsigned(Kind from, Kind to) {
        if (from.isReal()) {
            convert(from, F64);
            code.invokestatic(Jvm.ARITHMETIC, to == I32 ? "toUnsignedInt" : "toUnsignedLong", Jvm.signature(to, F64));
        } else if (from == I32) {
            code.i2l().loadConstant(0xFFFF_FFFFL).land();
            convert(I64, to);
        } else if (to.isReal()) {
            code.invokestatic(
                    Jvm.ARITHMETIC, to == F32 ? "unsignedToFloat" : "unsignedToDouble", Jvm.signature(to, I64));
        } else {
            convert(from, to);
        }
    }

    private void operator(Node node, String name) {
        operator(node.kind, name);
    }

    /** The JVM spells its operators as a letter for the type and a name: IADD, LADD, FADD, DADD. */
    private void operator(Kind kind, String name) {
        char letter = Jvm.kind(kind).name().charAt(0);
        code.with(OperatorInstruction.of(java.lang.classfile.Opcode.valueOf(letter + name)));
    }

    private void call(ClassDesc owner, String name, Node node) {
        Kind[] parameters = node.inputs.stream().map(input -> input.kind).toArray(Kind[]::new);
        code.invokestatic(owner, name, Jvm.signature(node.kind, parameters));
    }

    private static ClassDesc box(Kind kind) {
        return switch (kind) {
            case I64 -> ConstantDescs.CD_Long;
            case F32 -> ConstantDescs.CD_Float;
            case F64 -> ConstantDescs.CD_Double;
            default -> ConstantDescs.CD_Integer;
        };
    }
}
