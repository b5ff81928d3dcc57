package org.allanplanner.engine.format.internal.matlab;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.StoredMatrix;
import org.allanplanner.engine.format.internal.StoredMatrix.Numbers;
import org.allanplanner.engine.format.internal.array.SmallArrays;

/**
 * A data element: a type and a length, and then numbers or further elements (MAT-File Format, chapter 1).
 *
 * @param start where its content starts
 */
record MatlabElement(MappedBytes bytes, ByteOrder order, int type, long start, long length) {
    static final int MATRIX = 14;
    static final int COMPRESSED = 15;
    static final int MOST_PARTS = 20_000;

    private static final int TAG_BYTES = 8;
    private static final int LONGEST_SMALL = 1 << 20;
    private static final String WHAT = "a variable";
    private static final Map<Integer, NumberType> TYPES = Map.ofEntries(
            Map.entry(1, NumberType.INT8),
            Map.entry(2, NumberType.UINT8),
            Map.entry(3, NumberType.INT16),
            Map.entry(4, NumberType.UINT16),
            Map.entry(5, NumberType.INT32),
            Map.entry(6, NumberType.UINT32),
            Map.entry(7, NumberType.FLOAT32),
            Map.entry(9, NumberType.FLOAT64),
            Map.entry(12, NumberType.INT64),
            Map.entry(13, NumberType.UINT64),
            Map.entry(16, NumberType.UINT8),
            Map.entry(17, NumberType.UINT16),
            Map.entry(18, NumberType.UINT32));

    static InvalidInputException broken(String reason) {
        return ReaderMessages.broken("The MATLAB file cannot be read: " + reason
                + ". If MATLAB loads it, save the run and its times alone; otherwise copy the file again.");
    }

    /** The elements within this one, up to one more than {@link #MOST_PARTS}. */
    List<MatlabElement> parts() {
        List<MatlabElement> parts = new ArrayList<>();
        long at = start;
        while (at + TAG_BYTES <= start + length && parts.size() <= MOST_PARTS) {
            ByteBuffer tag = ByteBuffer.wrap(bytes.get(at, TAG_BYTES, WHAT)).order(order);
            int first = tag.getInt();
            // Up to four bytes of content share the tag, with their number in the upper half of the type.
            MatlabElement part = first >>> 16 == 0
                    ? new MatlabElement(bytes, order, first, at + TAG_BYTES, Integer.toUnsignedLong(tag.getInt()))
                    : new MatlabElement(
                            bytes, order, first & 0xffff, at + Integer.BYTES, Math.min(Integer.BYTES, first >>> 16));
            long end = part.start + part.length;
            if (end > start + length) {
                throw ReaderMessages.cutShort(WHAT, (double) part.length, start + length - part.start);
            }
            parts.add(part);
            at = part.type == COMPRESSED ? end : at + (end - at + 7) / 8 * 8;
        }
        return parts;
    }

    /** The content as at least so many numbers. MATLAB stores them in the smallest type that holds them. */
    Numbers numbers(double count) {
        NumberType stored = TYPES.get(type);
        if (stored == null || count * stored.bytes() > (double) length) {
            throw broken("an array has fewer numbers than its shape needs");
        }
        return new Numbers(bytes, start, stored, order);
    }

    /** The content of a short element. */
    double[] values() {
        Numbers numbers = numbers(0);
        return SmallArrays.read(StoredMatrix.ofRows(
                numbers, (int) Math.min(length, LONGEST_SMALL) / numbers.type().bytes(), 1));
    }

    int first() {
        return (int) (long) SmallArrays.read(StoredMatrix.ofRows(numbers(1), 1, 1))[0];
    }

    String text() {
        return new String(bytes.get(start, (int) Math.min(length, LONGEST_SMALL), WHAT), StandardCharsets.ISO_8859_1);
    }

    /** The content as a stream, which reports how far into the file it has come. */
    InputStream stream(Progress progress) {
        return new InputStream() {
            private long done;

            @Override
            public int read() {
                return done == length ? -1 : bytes.get(start + done++, 1, WHAT)[0] & 0xff;
            }

            @Override
            public int read(byte[] into, int at, int most) {
                int count = (int) Math.min(most, length - done);
                progress.report((start + done) / (double) bytes.size());
                System.arraycopy(bytes.get(start + done, count, WHAT), 0, into, at, count);
                done += count;
                return count == 0 && most > 0 ? -1 : count;
            }
        };
    }
}
