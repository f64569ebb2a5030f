package org.taktplc.engine.support;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The text opcodes. A text is an address and a capacity in characters, which does not count the terminator. */
public final class Texts {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private static final VarHandle HALF_WORDS =
            MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] memory;
    private final StringBuilder digits = new StringBuilder(64);
    private final RealParser parser = new RealParser();

    Texts(byte[] memory) {
        this.memory = memory;
        // The JDK builds its tables on first use, which must not be during a scan.
        digits.append(Math.PI).append((float) Math.PI).append(Long.MIN_VALUE);
        length(0, Math.min(memory.length, Long.BYTES), 1);
    }

    public int length(int text, int capacity, int unit) {
        int length = 0;
        // Eight characters at a time: the subtraction borrows in the first byte that is zero.
        while (unit == 1 && length < capacity && text + length + Long.BYTES <= memory.length) {
            long word = (long) WORDS.get(memory, text + length);
            long zeros = (word - 0x0101010101010101L) & ~word & 0x8080808080808080L;
            if (zeros != 0) {
                return Math.min(capacity, length + (Long.numberOfTrailingZeros(zeros) >> 3));
            }
            length += Long.BYTES;
        }
        while (length < capacity && character(text, length, unit) != 0) {
            length++;
        }
        return Math.min(capacity, length);
    }

    public int copy(int target, int room, int at, int source, int capacity, int from, int count, int unit) {
        int start = Math.max(0, Math.min(at, room));
        int length = length(source, capacity, unit);
        int first = Math.max(0, Math.min(from, length));
        int taken = Math.max(0, Math.min(count, Math.min(length - first, room - start)));
        move(source + first * unit, target + start * unit, taken * unit);
        int end = target + (start + taken) * unit;
        memory[end] = 0;
        memory[end + unit - 1] = 0;
        return start + taken;
    }

    /** Most texts are so short that the call of the JDK's copy would be most of its cost. */
    private void move(int from, int to, int bytes) {
        if (from == to) {
            return;
        }
        if (bytes >= Integer.BYTES && bytes <= Long.BYTES) {
            int last = bytes - Integer.BYTES;
            int tail = (int) HALF_WORDS.get(memory, from + last);
            HALF_WORDS.set(memory, to, (int) HALF_WORDS.get(memory, from));
            HALF_WORDS.set(memory, to + last, tail);
        } else {
            System.arraycopy(memory, from, memory, to, bytes);
        }
    }

    public int compare(int left, int leftCapacity, int right, int rightCapacity, int unit) {
        for (int index = 0; ; index++) {
            int first = index < leftCapacity ? character(left, index, unit) : 0;
            int second = index < rightCapacity ? character(right, index, unit) : 0;
            if (first != second || first == 0) {
                return Integer.compare(first, second);
            }
        }
    }

    public int find(int text, int textCapacity, int part, int partCapacity, int unit) {
        int partLength = length(part, partCapacity, unit);
        int lastStart = partLength == 0 ? -1 : length(text, textCapacity, unit) - partLength;
        int bytes = partLength * unit;
        for (int index = 0; index <= lastStart; index++) {
            int start = text + index * unit;
            int equal = 0;
            while (equal < bytes && memory[start + equal] == memory[part + equal]) {
                equal++;
            }
            if (equal == bytes) {
                return index + 1;
            }
        }
        return 0;
    }

    public int format(int target, int room, int number) {
        return format(target, room, (long) number);
    }

    public int format(int target, int room, long number) {
        digits.setLength(0);
        digits.append(number);
        return storeDigits(target, room);
    }

    public int format(int target, int room, float number) {
        digits.setLength(0);
        digits.append(number);
        return storeDigits(target, room);
    }

    public int format(int target, int room, double number) {
        digits.setLength(0);
        digits.append(number);
        return storeDigits(target, room);
    }

    public int formatUnsigned(int target, int room, long number) {
        digits.setLength(0);
        if (number >= 0) {
            digits.append(number);
        } else {
            digits.append(Long.divideUnsigned(number, 10)).append(Long.remainderUnsigned(number, 10));
        }
        return storeDigits(target, room);
    }

    public float parseFloat(int text, int capacity) {
        return (float) parser.parse(memory, text, text + length(text, capacity, 1), true);
    }

    public double parseDouble(int text, int capacity) {
        return parser.parse(memory, text, text + length(text, capacity, 1), false);
    }

    private int storeDigits(int target, int room) {
        int length = Math.min(room, digits.length());
        for (int index = 0; index < length; index++) {
            memory[target + index] = (byte) digits.charAt(index);
        }
        memory[target + length] = 0;
        return length;
    }

    private int character(int text, int index, int unit) {
        return unit == 1
                ? memory[text + index] & 0xFF
                : (memory[text + 2 * index] & 0xFF) | (memory[text + 2 * index + 1] & 0xFF) << 8;
    }
}
