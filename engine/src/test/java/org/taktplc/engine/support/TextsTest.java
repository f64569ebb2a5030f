package org.taktplc.engine.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextsTest {
    /** These are the characters that a search of eight at a time could take for the end. */
    @ParameterizedTest
    @ValueSource(ints = {0x01, 0x7F, 0x80, 0x81, 0xFF})
    void aLengthEndsAtTheFirstZeroOrAtTheCapacity(int character) {
        for (int capacity = 0; capacity <= 25; capacity++) {
            for (int zero = 0; zero <= capacity + 1; zero++) {
                byte[] memory = new byte[3 + capacity + 2];
                Arrays.fill(memory, (byte) character);
                memory[3 + zero] = 0;
                assertThat(new Texts(memory).length(3, capacity, 1)).isEqualTo(Math.min(zero, capacity));
            }
        }
    }
}
