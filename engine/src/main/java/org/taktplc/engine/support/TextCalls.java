package org.taktplc.engine.support;

/**
 * The controller's flags have the JIT inline {@link Texts} everywhere, and this class nowhere. A program with too many
 * text operations to inline calls them through here.
 */
public final class TextCalls {
    private TextCalls() {}

    /** Uses every operation on scratch memory, so that a program's first use finds it linked and compiled. */
    public static void rehearse() {
        int room = 63;
        int other = 2 * (room + 1);
        Texts texts = new Texts(new byte[2 * other]);
        for (int round = 0; round < 100; round++) {
            int unit = 1 + round % 2;
            formatUnsigned(texts, 0, room, round - 50);
            format(texts, 0, room, round * 1.37f);
            parseFloat(texts, 0, room);
            format(texts, 0, room, Math.PI * round);
            parseDouble(texts, 0, room);
            format(texts, 0, room, round * 1001);
            format(texts, 0, room, round * 1001L);
            copy(texts, other, room, 0, 0, room, 0, room, unit);
            compare(texts, 0, room, other, room, unit);
            length(texts, 0, room, unit);
            find(texts, 0, room, other, room, unit);
        }
    }

    public static int length(Texts texts, int text, int capacity, int unit) {
        return texts.length(text, capacity, unit);
    }

    public static int copy(
            Texts texts, int target, int room, int at, int source, int capacity, int from, int count, int unit) {
        return texts.copy(target, room, at, source, capacity, from, count, unit);
    }

    public static int compare(Texts texts, int left, int leftCapacity, int right, int rightCapacity, int unit) {
        return texts.compare(left, leftCapacity, right, rightCapacity, unit);
    }

    public static int find(Texts texts, int text, int textCapacity, int part, int partCapacity, int unit) {
        return texts.find(text, textCapacity, part, partCapacity, unit);
    }

    public static int format(Texts texts, int target, int room, int number) {
        return texts.format(target, room, number);
    }

    public static int format(Texts texts, int target, int room, long number) {
        return texts.format(target, room, number);
    }

    public static int format(Texts texts, int target, int room, float number) {
        return texts.format(target, room, number);
    }

    public static int format(Texts texts, int target, int room, double number) {
        return texts.format(target, room, number);
    }

    public static int formatUnsigned(Texts texts, int target, int room, long number) {
        return texts.formatUnsigned(target, room, number);
    }

    public static float parseFloat(Texts texts, int text, int capacity) {
        return texts.parseFloat(text, capacity);
    }

    public static double parseDouble(Texts texts, int text, int capacity) {
        return texts.parseDouble(text, capacity);
    }
}
