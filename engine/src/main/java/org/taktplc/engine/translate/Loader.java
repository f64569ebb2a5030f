package org.taktplc.engine.translate;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.taktplc.engine.Fault;
import org.taktplc.engine.Host;
import org.taktplc.engine.support.Arithmetic;
import org.taktplc.engine.support.Context;
import org.taktplc.engine.support.TextCalls;
import org.taktplc.engine.support.Texts;

/** Holds one machine's classes, and hands them their context when they are initialised. */
final class Loader extends ClassLoader implements Supplier<Context> {
    /** A loader's first look for a class allocates, so that happens here and not in a branch that is taken late. */
    private static final List<Class<?>> USED = List.of(
            Context.class,
            Host.class,
            Fault.class,
            Texts.class,
            TextCalls.class,
            Arithmetic.class,
            Math.class,
            Arrays.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class);

    private final Context context;

    Loader(Context context) {
        super("takt program", Loader.class.getClassLoader());
        this.context = context;
        USED.forEach(this::initialise);
    }

    @Override
    public Context get() {
        return context;
    }

    Class<?> define(byte[] classFile) {
        return defineClass(null, classFile, 0, classFile.length);
    }

    void initialise(Class<?> type) {
        try {
            Class.forName(type.getName(), true, this);
        } catch (ClassNotFoundException failure) {
            throw new LinkageError("Cannot initialise " + type, failure);
        }
    }
}
