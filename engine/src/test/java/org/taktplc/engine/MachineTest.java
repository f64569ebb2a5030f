package org.taktplc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.taktplc.engine.Programs.DATA;
import static org.taktplc.engine.Programs.increment;
import static org.taktplc.engine.Programs.load;
import static org.taktplc.engine.Programs.store;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taktplc.engine.format.Bytes;
import org.taktplc.engine.format.Cause;
import org.taktplc.engine.format.Code;
import org.taktplc.engine.format.Instruction;
import org.taktplc.engine.format.Kind;
import org.taktplc.engine.format.Limits;
import org.taktplc.engine.format.Location;
import org.taktplc.engine.format.Opcode;
import org.taktplc.engine.format.Program;
import org.taktplc.engine.format.Routine;

class MachineTest {
    private final RecordingHost host = new RecordingHost();

    private Machine interrupted(Program program, Polling polling) {
        Machine machine = Machine.load(program, host, polling);
        machine.interrupt();
        machine.refuel(0);
        return machine;
    }

    private static long counter(Machine machine) {
        return Bytes.read(machine.memory(), DATA, 4);
    }

    @ParameterizedTest
    @EnumSource
    void theHostCanEndAnEmptyEndlessLoopAndLearnsItsLine(Polling polling) {
        Machine machine = interrupted(Programs.of(increment(DATA), Code.line(0, 2), Code.loop(List.of())), polling);
        host.atPoint = () -> {
            if (counter(machine) == 1) {
                throw new CancellationException();
            }
        };
        assertThatThrownBy(() -> machine.run(0)).isInstanceOf(CancellationException.class);
        assertThat(Place.line(host.lastPlace)).isEqualTo(2);
    }

    @Test
    void longStraightCodeIsInterruptedEveryFewHundredStatementsAndOnlyBetweenThem() {
        Machine machine =
                interrupted(Programs.of(Code.block(Collections.nCopies(50_000, increment(DATA)))), Polling.FLAG);
        assertThat(longestStretch(machine, 0)).isBetween(100L, 1000L);
        assertThat(counter(machine)).isEqualTo(50_000);
    }

    @Test
    void aTreeOfCallsWithoutAnyLoopIsInterruptedToo() {
        List<Routine> routines = new ArrayList<>();
        routines.add(Programs.entry(increment(DATA)));
        for (int level = 0; level < 18; level++) {
            Instruction call = Code.call(level, Kind.VOID, List.of());
            routines.add(Programs.entry(call, call));
        }
        Machine machine = interrupted(Programs.of(routines.toArray(Routine[]::new)), Polling.FLAG);
        assertThat(longestStretch(machine, 18)).isLessThan(1000);
        assertThat(counter(machine)).isEqualTo(1 << 18);
    }

    @ParameterizedTest
    @CsvSource({"100000, 1, 1", "1000, 1, 100", "40, 40, 40", "3, 10000, 3", "10000, 3, 3"})
    void countedLoopsAreInterruptedHoweverTheyAreNested(int outer, int middle, int inner) {
        Instruction nest = counted(0, outer, counted(1, middle, counted(2, inner, increment(DATA))));
        List<Routine.Local> counters = Collections.nCopies(3, Routine.Local.of(Kind.I32));
        for (Polling polling : Polling.values()) {
            Machine machine = interrupted(Programs.of(new Routine("nest", 0, counters, 0, Kind.VOID, nest)), polling);
            assertThat(longestStretch(machine, 0)).isLessThan(1000);
            assertThat(counter(machine)).isEqualTo((long) outer * middle * inner);
        }
    }

    private static Instruction counted(int local, int rounds, Instruction body) {
        Instruction counter = Code.get(local, Kind.I32);
        Instruction step = Code.set(local, Code.of(Opcode.ADD, counter, Code.i32(1)));
        Instruction end = Code.when(Code.of(Opcode.GREATER, counter, Code.i32(rounds)), Code.breakOut(0), Code.NOTHING);
        return Code.block(Code.set(local, Code.i32(1)), Code.loop(List.of(body, step, end)));
    }

    @Test
    void aRoutineKeepsItsOwnTimeWhenAnotherInterruptsIt() {
        Routine outer = Programs.entry(Code.loop(List.of(Code.breakOut(0))), store(DATA, Code.of(Opcode.NOW)));
        Routine inner = Programs.entry(store(DATA + 8, Code.of(Opcode.NOW)));
        Machine machine = interrupted(Programs.withTasks(Programs.of(outer, inner)), Polling.FLAG);
        host.now = 5;
        host.atPoint = () -> {
            host.now = 9;
            machine.run(1);
            host.now = 5;
        };
        machine.run(0);
        assertThat(counter(machine)).isEqualTo(5);
        assertThat(Bytes.read(machine.memory(), DATA + 8, 8)).isEqualTo(9);
    }

    @Test
    void aLimitThatIsAConstantTreatsNanAndNegativeZeroAsAnyOtherDoes() {
        double[] values = {Double.NaN, Double.NEGATIVE_INFINITY, -1, -0.0, 0.0, 1, Double.POSITIVE_INFINITY};
        Instruction variable = Code.as(Kind.F64, Opcode.LOAD, Code.global(DATA, 8));
        for (double limit : values) {
            Machine machine = Machine.load(
                    Programs.of(
                            store(DATA + 8, Code.of(Opcode.MINIMUM, variable, Code.f64(limit))),
                            store(DATA + 16, Code.of(Opcode.MAXIMUM, Code.f64(limit), variable))),
                    host,
                    Polling.FLAG);
            for (double value : values) {
                Bytes.write(machine.memory(), DATA, 8, Double.doubleToLongBits(value));
                machine.run(0);
                assertThat(List.of(real(machine, DATA + 8), real(machine, DATA + 16)))
                        .containsExactly(Math.min(value, limit), Math.max(value, limit));
            }
        }
    }

    private static double real(Machine machine, int address) {
        return Double.longBitsToDouble(Bytes.read(machine.memory(), address, 8));
    }

    private long longestStretch(Machine machine, int routine) {
        long[] lastAndLongest = new long[2];
        host.atPoint = () -> {
            lastAndLongest[1] = Math.max(lastAndLongest[1], counter(machine) - lastAndLongest[0]);
            lastAndLongest[0] = counter(machine);
        };
        machine.run(routine);
        host.atPoint.run();
        return lastAndLongest[1];
    }

    @Test
    void aRoutineThatInterruptsAnotherHasAFrameOfItsOwn() {
        Instruction slot = Code.frame(0, 4);
        Instruction once = Code.loop(List.of(Code.breakOut(0)));
        Routine outer = Programs.entry(
                Code.of(Opcode.STORE, slot, Code.i32(7)), once, store(DATA, Code.as(Kind.I32, Opcode.LOAD, slot)));
        Routine inner = Programs.entry(Code.of(Opcode.STORE, slot, Code.i32(9)), increment(DATA + 4));
        Machine machine = interrupted(Programs.withTasks(Programs.of(outer, inner)), Polling.FLAG);
        host.atPoint = () -> machine.run(1);
        machine.run(0);
        assertThat(counter(machine)).isEqualTo(7);
        assertThat(Bytes.read(machine.memory(), DATA + 4, 4)).isEqualTo(2);
    }

    @Test
    void aFaultNamesItsFileLineAndValue() {
        Program program = Programs.of(
                Code.line(0, 2),
                Code.of(Opcode.STORE_8, Code.index(Code.global(DATA, 10), Code.i32(11), 1, 10, 1), Code.i32(1)));
        Fault fault = catchThrowableOfType(
                Fault.class, () -> Machine.load(program, host, Polling.FLAG).run(0));
        assertThat(fault.kind()).isEqualTo(Cause.INDEX_OUT_OF_RANGE);
        assertThat(fault.value()).isEqualTo(11);
        assertThat(Place.file(fault.place(), program) + ":" + Place.line(fault.place()))
                .isEqualTo("main.st:2");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, Location.LOWEST_ADDRESS - 1, Programs.END + 13, -4, Integer.MAX_VALUE, Integer.MIN_VALUE})
    void aPointerCannotLeaveTheMemory(int pointer) {
        Machine machine = Machine.load(
                Programs.of(Code.of(Opcode.STORE, Code.dereference(load(DATA), 4), Code.i32(1))), host, Polling.FLAG);
        Bytes.write(machine.memory(), DATA, 4, machine.memory().length - 4);
        machine.run(0);
        Bytes.write(machine.memory(), DATA, 4, pointer);
        Fault fault = catchThrowableOfType(Fault.class, () -> machine.run(0));
        assertThat(fault.kind()).isEqualTo(Cause.BAD_POINTER);
        assertThat(fault.value()).isEqualTo(Integer.toUnsignedLong(pointer));
    }

    @Test
    void codeAsDeepAsTheLimitRuns() {
        Instruction sum = load(DATA);
        Instruction nest = increment(DATA + 4);
        for (int depth = 0; depth < Limits.NESTING - 10; depth++) {
            sum = Code.of(Opcode.ADD, sum, Code.i32(1));
            nest = Code.when(Code.of(Opcode.LESS, load(DATA + 4), Code.i32(1)), nest, Code.breakOut(0));
        }
        Machine machine = Machine.load(Programs.of(store(DATA, sum), nest), host, Polling.FLAG);
        machine.run(0);
        assertThat(counter(machine)).isEqualTo(Limits.NESTING - 10);
        assertThat(Bytes.read(machine.memory(), DATA + 4, 4)).isEqualTo(1);
    }

    @Test
    void moreConstantsThanOneClassCanHoldAreSpreadOverSeveral() {
        List<Instruction> statements = new ArrayList<>();
        long expected = 0;
        for (long index = 0; index < 80_000; index++) {
            Instruction total = Code.as(Kind.I64, Opcode.LOAD, Code.global(DATA, 8));
            statements.add(store(DATA, Code.of(Opcode.ADD, total, Code.i64(index * 1_000_003))));
            expected += index * 1_000_003;
        }
        Machine machine = Machine.load(Programs.of(Code.block(statements)), host, Polling.FLAG);
        machine.run(0);
        assertThat(Bytes.read(machine.memory(), DATA, 8)).isEqualTo(expected);
    }

    @Test
    void textsMathematicsAndFaultsAllocateNothingEvenTheFirstTimeThatTheyRun() {
        Instruction text = Code.global(DATA + 100, 40);
        Instruction real = Code.as(Kind.F64, Opcode.PARSE_REAL, text);
        List<Instruction> work = new ArrayList<>();
        for (Instruction number : List.of(Code.i64(-5), Code.f32(1e-9f), Code.f64(123.456))) {
            work.add(Code.of(Opcode.DROP, Code.of(Opcode.FORMAT, text, number)));
        }
        for (Opcode opcode : Opcode.values()) {
            if (opcode.signature().matches("dd?>d")) {
                Instruction[] inputs =
                        Collections.nCopies(opcode.inputCount(), real).toArray(Instruction[]::new);
                work.add(store(DATA + 8, Code.of(opcode, inputs)));
            }
        }
        work.add(Code.of(Opcode.DROP, Code.text(Opcode.TEXT_FIND, 1, text, text)));
        work.add(store(DATA, Code.of(Opcode.DIVIDE, Code.i32(1), load(DATA))));
        Machine machine = Machine.load(Programs.withTasks(Programs.of(Code.block(work))), host, Polling.FLAG);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        boolean faulted = false;
        long before = threads.getCurrentThreadAllocatedBytes();
        try {
            machine.run(0);
        } catch (Fault _) {
            faulted = true;
        }
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
        assertThat(faulted).isTrue();
        assertThat(allocated).isZero();
    }
}
