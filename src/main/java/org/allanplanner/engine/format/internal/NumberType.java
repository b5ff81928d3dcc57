package org.allanplanner.engine.format.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How a file stores one number. A complex number is a voltage, and reads as its power |z|². */
public enum NumberType {
    INT8('i', 1),
    UINT8('u', 1),
    INT16('i', 2),
    UINT16('u', 2),
    INT32('i', 4),
    UINT32('u', 4),
    INT64('i', 8),
    UINT64('u', 8),
    /** FITS's unsigned 64-bit number, which is stored less 2⁶³. A double could not add that again without loss. */
    OFFSET64('o', 8),
    FLOAT16('f', 2),
    FLOAT32('f', 4),
    FLOAT64('f', 8),
    /** The 80-bit number of x86 processors, padded to 16 bytes: NumPy's {@code longdouble}. */
    FLOAT80('f', 16),
    COMPLEX64('c', 8),
    COMPLEX128('c', 16);

    private static final VarHandle SHORTS = view(short[].class);
    private static final VarHandle INTS = view(int[].class);
    private static final VarHandle LONGS = view(long[].class);
    private static final VarHandle FLOATS = view(float[].class);
    private static final VarHandle DOUBLES = view(double[].class);

    private final char kind;
    private final int bytes;

    NumberType(char kind, int bytes) {
        this.kind = kind;
        this.bytes = bytes;
    }

    /** The type of a NumPy kind ({@code i}, {@code u}, {@code f} or {@code c}) and size, or null if there is none. */
    public static @Nullable NumberType of(char kind, long bytes) {
        for (NumberType type : values()) {
            if (type.kind == kind && type.bytes == bytes) {
                return type;
            }
        }
        return null;
    }

    public int bytes() {
        return bytes;
    }

    public boolean signedInteger() {
        return kind == 'i';
    }

    public boolean floating() {
        return kind == 'f' || complex();
    }

    public boolean complex() {
        return kind == 'c';
    }

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Decodes numbers that lie side by side at the start of an array, which may be changed. */
    public void decode(byte[] raw, ByteOrder order, int count, double[] values, int at) {
        if (order == ByteOrder.BIG_ENDIAN) {
            swap(raw, count * bytes, complex() ? bytes / 2 : bytes);
        }
        switch (this) {
            case FLOAT32 -> floats(raw, count, values, at);
            case FLOAT64 -> doubles(raw, count, values, at);
            case INT8, UINT8 -> bytes(raw, count, values, at, this == INT8 ? -1 : 0xff);
            case INT16, UINT16 -> shorts(raw, count, values, at, this == INT16 ? -1 : 0xffff);
            default -> {
                for (int i = 0; i < count; i++) {
                    values[at + i] = finite(one(raw, i * bytes));
                }
            }
        }
    }

    /** NaN in place of an infinity, without a branch, so that loops stay vectorised. */
    @SuppressWarnings("IdentityBinaryExpression")
    public static double finite(double value) {
        return value + (value - value);
    }

    private double one(byte[] raw, int at) {
        return switch (this) {
            case INT32 -> (int) INTS.get(raw, at);
            case UINT32 -> (double) Integer.toUnsignedLong((int) INTS.get(raw, at));
            case INT64 -> (double) (long) LONGS.get(raw, at);
            case UINT64 -> unsigned((long) LONGS.get(raw, at));
            case OFFSET64 -> unsigned((long) LONGS.get(raw, at) ^ Long.MIN_VALUE);
            case FLOAT16 -> half((short) SHORTS.get(raw, at));
            case FLOAT80 -> extended((long) LONGS.get(raw, at), (short) SHORTS.get(raw, at + 8));
            case COMPLEX64 -> power((float) FLOATS.get(raw, at), (float) FLOATS.get(raw, at + 4));
            case COMPLEX128 -> power((double) DOUBLES.get(raw, at), (double) DOUBLES.get(raw, at + 8));
            default -> throw new IllegalStateException(this + " has a loop of its own");
        };
    }

    private static void floats(byte[] raw, int count, double[] values, int at) {
        for (int i = 0; i < count; i++) {
            values[at + i] = finite((float) FLOATS.get(raw, i * 4));
        }
    }

    private static void doubles(byte[] raw, int count, double[] values, int at) {
        for (int i = 0; i < count; i++) {
            values[at + i] = finite((double) DOUBLES.get(raw, i * 8));
        }
    }

    private static void bytes(byte[] raw, int count, double[] values, int at, int mask) {
        for (int i = 0; i < count; i++) {
            values[at + i] = raw[i] & mask;
        }
    }

    private static void shorts(byte[] raw, int count, double[] values, int at, int mask) {
        for (int i = 0; i < count; i++) {
            values[at + i] = (short) SHORTS.get(raw, i * 2) & mask;
        }
    }

    private static void swap(byte[] raw, int length, int width) {
        if (width == 2) {
            for (int i = 0; i < length; i += 2) {
                SHORTS.set(raw, i, Short.reverseBytes((short) SHORTS.get(raw, i)));
            }
        } else if (width == 4) {
            for (int i = 0; i < length; i += 4) {
                INTS.set(raw, i, Integer.reverseBytes((int) INTS.get(raw, i)));
            }
        } else if (width == 8) {
            for (int i = 0; i < length; i += 8) {
                LONGS.set(raw, i, Long.reverseBytes((long) LONGS.get(raw, i)));
            }
        } else if (width == 16) {
            for (int i = 0; i < length; i += 16) {
                long first = Long.reverseBytes((long) LONGS.get(raw, i));
                LONGS.set(raw, i, Long.reverseBytes((long) LONGS.get(raw, i + 8)));
                LONGS.set(raw, i + 8, first);
            }
        }
    }

    private static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : 2.0 * (double) ((bits >>> 1) | (bits & 1));
    }

    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        double size = exponent == 0 ? Math.scalb((double) fraction, -24) : Math.scalb(1024.0 + fraction, exponent - 25);
        return exponent == 0x1f ? Double.NaN : Math.copySign(size, bits);
    }

    private static double extended(long significand, short signAndExponent) {
        return Math.copySign(
                Math.scalb(unsigned(significand), (signAndExponent & 0x7fff) - 16383 - 63), signAndExponent);
    }

    private static double power(double real, double imaginary) {
        return real * real + imaginary * imaginary;
    }

    private static VarHandle view(Class<?> arrayType) {
        return MethodHandles.byteArrayViewVarHandle(arrayType, ByteOrder.LITTLE_ENDIAN);
    }
}
