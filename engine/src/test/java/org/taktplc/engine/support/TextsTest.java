package org.taktplc.engine.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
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

    @Test
    void aLengthIgnoresWhatLiesBehindTheCapacity() {
        byte[] memory = "abcde\0ghijklmnop".getBytes(StandardCharsets.US_ASCII);
        assertThat(new Texts(memory).length(0, 3, 1)).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3, 4, 5, 7, 8, 9, 12})
    void aCopyMayOverlapItsSource(int length) {
        int source = 16;
        for (int target = 0; target <= 2 * source; target++) {
            byte[] memory = new byte[64];
            for (int index = 0; index < length; index++) {
                memory[source + index] = (byte) ('a' + index);
            }
            byte[] expected = memory.clone();
            System.arraycopy(memory, source, expected, target, length + 1);
            assertThat(new Texts(memory).copy(target, 12, 0, source, 12, 0, 12, 1))
                    .isEqualTo(length);
            assertThat(memory).isEqualTo(expected);
        }
    }
}
