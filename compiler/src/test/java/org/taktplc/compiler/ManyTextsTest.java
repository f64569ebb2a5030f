package org.taktplc.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.taktplc.engine.Machine;
import org.taktplc.engine.Polling;
import org.taktplc.engine.RecordingHost;
import org.taktplc.engine.format.Program;

/** The engine inlines a few text operations, and calls many. */
class ManyTextsTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 300})
    void everyOperationGivesTheSameAmongFewAndAmongMany(int others) {
        Program program = Sandbox.compile("""
                PROGRAM Main
                  VAR
                    result : STRING(200); other : STRING; word : STRING := 'valve'; digits : STRING := '2.5';
                    n : DINT := -7; long : LINT := -5000000000; huge : ULINT := 18446744073709551615;
                  END_VAR
                  %s
                  result := CONCAT('<', MID(word, 3, 2), ' ', TO_STRING(LEN(word)), ' ', TO_STRING(FIND(word, 'lv')),
                      ' ', TO_STRING(word > digits), ' ', TO_STRING(n), ' ', TO_STRING(long), ' ', TO_STRING(huge),
                      ' ', TO_STRING(TO_REAL(digits)), ' ', TO_STRING(TO_LREAL(digits) * 3.0), '>');
                END_PROGRAM
                """.formatted("other := CONCAT(word, digits);".repeat(others)))
                .program();
        Machine machine = Machine.load(program, new RecordingHost(), Polling.FLAG);
        machine.run(program.tasks().getFirst().routine());
        assertThat(machine.memory())
                .asString(StandardCharsets.ISO_8859_1)
                .contains("<alv 5 3 TRUE -7 -5000000000 18446744073709551615 2.5 7.5>");
    }
}
