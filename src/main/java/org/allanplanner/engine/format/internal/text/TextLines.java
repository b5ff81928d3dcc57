package org.allanplanner.engine.format.internal.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.LongFunction;

/** Walks the lines of a stream, whatever their line ends, without copying them. */
public final class TextLines implements Closeable {
    private static final int FIRST_BUFFER = 1 << 17;
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101010101010101L;

    private final InputStream in;
    private final long longest;
    private final LongFunction<RuntimeException> tooLong;
    private final TextLine line = new TextLine();
    private byte[] buffer = new byte[FIRST_BUFFER];
    private int start;
    private int filled;
    private boolean afterReturn;

    /** The function makes the refusal of a line that is too long, from its number. */
    TextLines(InputStream in, long longest, LongFunction<RuntimeException> tooLong) {
        this.in = in;
        this.longest = Math.min(longest, 1 << 30);
        this.tooLong = tooLong;
    }

    /** The current line. The same object serves for each line in turn. */
    public TextLine line() {
        return line;
    }

    public boolean next() throws IOException {
        if (afterReturn && (start < filled || fill()) && buffer[start] == '\n') {
            start++;
        }
        int length = 0;
        do {
            length = lineEnd(start + length) - start;
            if (length > longest) {
                throw tooLong.apply(line.number + 1);
            }
        } while (start + length == filled && fill());
        line.ended = start + length < filled;
        if (!line.ended && length == 0) {
            return false;
        }
        line.bytes = buffer;
        line.from = start;
        line.to = start + length;
        line.number++;
        afterReturn = line.ended && buffer[line.to] == '\r';
        start = line.ended ? line.to + 1 : line.to;
        skipByteOrderMark();
        return true;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** Files that were joined can have a mark at the start of any line. */
    private void skipByteOrderMark() {
        int at = line.from;
        if (line.length() >= 3
                && buffer[at] == (byte) 0xEF
                && buffer[at + 1] == (byte) 0xBB
                && buffer[at + 2] == (byte) 0xBF) {
            line.from += 3;
        }
    }

    private int lineEnd(int from) {
        int at = from;
        while (at < filled) {
            if (at + Long.BYTES <= filled) {
                // Marks the bytes that are below 14, as both line ends are; the lowest mark is never false.
                long word = (long) EIGHT_BYTES.get(buffer, at);
                long marks = (word - 14 * EACH_BYTE) & ~word & (EACH_BYTE << 7);
                at += Long.numberOfTrailingZeros(marks) / Byte.SIZE;
                if (marks == 0) {
                    continue;
                }
            }
            if (buffer[at] == '\n' || buffer[at] == '\r') {
                break;
            }
            at++;
        }
        return at;
    }

    private boolean fill() throws IOException {
        if (start > 0) {
            System.arraycopy(buffer, start, buffer, 0, filled - start);
            filled -= start;
            start = 0;
        } else if (filled == buffer.length) {
            buffer = Arrays.copyOf(buffer, (int) Math.min(2L * filled, longest + 2));
        }
        int count = in.read(buffer, filled, Math.min(FIRST_BUFFER, buffer.length - filled));
        filled += Math.max(count, 0);
        return count > 0;
    }
}
