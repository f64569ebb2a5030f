package org.taktplc.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taktplc.engine.Fault;

/** Loops with constant bounds lose their index checks and most preemption points, which must not show. */
class CountedLoopTest {
    @Test
    void anIndexFaultsInTheRoundInWhichItLeavesItsArrayAndNeverOtherwise() {
        Random random = new Random(1);
        int faults = 0;
        for (int round = 0; round < 150; round++) {
            int first = random.nextInt(-20, 20);
            int step = List.of(1, 1, 3, -1, -2).get(random.nextInt(5));
            int last = first + step * random.nextInt(1, 40);
            int factor = random.nextInt(-2, 4);
            int offset = random.nextInt(-5, 6);
            List<Integer> indexes = new ArrayList<>();
            for (int counter = first; counter != last + step; counter += step) {
                indexes.add(offset - counter * factor);
            }
            // Each bound fits exactly, or misses by one.
            int low = Collections.min(indexes) + (random.nextInt(4) == 0 ? 1 : 0);
            int high = Math.max(low, Collections.max(indexes) - (random.nextInt(4) == 0 ? 1 : 0));
            String source = program(
                    "%s i : %s; END_VAR VAR a : ARRAY[%d..%d] OF DINT;"
                            .formatted(
                                    random.nextBoolean() ? "VAR" : "VAR_TEMP",
                                    random.nextBoolean() ? "INT" : "DINT",
                                    low,
                                    high),
                    "FOR i := %d TO %d BY %d DO a[%d - i * (%d)] := 1; done := done + 1; END_FOR;"
                            .formatted(first, last, step, offset, factor));
            int good = (int) indexes.stream()
                    .takeWhile(index -> index >= low && index <= high)
                    .count();

            Sandbox sandbox = Sandbox.of(source);
            Fault fault = catchThrowableOfType(Fault.class, () -> sandbox.scan(0));
            assertThat(sandbox.read("done")).as(source).isEqualTo(String.valueOf(good));
            assertThat(fault == null ? null : (Integer) (int) fault.value())
                    .as(source)
                    .isEqualTo(good == indexes.size() ? null : indexes.get(good));
            faults += fault == null ? 0 : 1;
        }
        assertThat(faults).isBetween(30, 120);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FOR i := 0 TO 9 DO a[i] := 1; END_FOR; a[i] := 1;                          | 10
            i := 0; REPEAT i := i + 1; a[i] := 1; UNTIL i > 9 END_REPEAT;              | 10
            i := 0; REPEAT a[i] := 1; i := i + 1; a[i] := 1; UNTIL i > 9 END_REPEAT;   | 10
            i := 0; REPEAT IF i = 5 THEN i := -3; END_IF; a[i] := 1; i := i + 1; UNTIL i > 9 END_REPEAT; | -3
            i := 0; IF done = 0 THEN i := -1; END_IF; REPEAT a[i] := 1; i := i + 1; UNTIL i > 9 END_REPEAT; | -1
            i := 12; REPEAT a[i] := 1; i := i + 1; UNTIL i > 9 END_REPEAT;             | 12
            FOR i := 0 TO 3 DO FOR j := 0 TO 2 DO a[i * 3 + j] := 1; END_FOR; END_FOR; | 10
            FOR i := 0 TO 3 DO FOR j := 0 TO 2 DO a[i - j] := 1; END_FOR; END_FOR;     | -1
            FOR i := 0 TO 1 DO FOR j := 0 TO 9 DO END_FOR; a[j] := 1; END_FOR;         | 10
            """)
    void aCounterThatHasMovedOnIsChecked(String body, int index) {
        for (String section : List.of("VAR", "VAR_TEMP")) {
            Sandbox sandbox = Sandbox.of(program(section + " i, j : INT; END_VAR VAR a : ARRAY[0..9] OF DINT;", body));
            assertThat(catchThrowableOfType(Fault.class, () -> sandbox.scan(0)))
                    .extracting(Fault::value)
                    .isEqualTo((long) index);
        }
    }

    @Test
    void aVariableThatALoopOnlyMightAssignKeepsItsValue() {
        Sandbox sandbox = Sandbox.of(program("VAR i : INT; found : DINT := 77; small : SINT := -5;", """
                FOR i := 1 TO 9 DO
                  IF i = done THEN found := i; small := DINT_TO_SINT(found * 50); END_IF;
                END_FOR;
                done := found * 1000 + small;
                """));
        sandbox.scan(0);
        assertThat(sandbox.read("done")).isEqualTo("76995");
        sandbox.write("done", 4);
        sandbox.scan(0);
        assertThat(sandbox.read("done")).isEqualTo("3944");
    }

    private static String program(String variables, String body) {
        return "VAR_GLOBAL done : DINT; END_VAR PROGRAM P " + variables + " END_VAR " + body + " END_PROGRAM";
    }
}
