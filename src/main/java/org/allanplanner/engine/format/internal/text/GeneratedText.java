package org.allanplanner.engine.format.internal.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Text that is made piece by piece, as a stream of UTF-8. */
public final class GeneratedText extends InputStream {
    /** Gives the next piece, or null at the end. */
    public interface Pieces {
        @Nullable
        String next() throws IOException;
    }

    private final Closeable origin;
    private final Pieces pieces;
    private ByteBuffer piece = ByteBuffer.allocate(0);

    public GeneratedText(Closeable origin, Pieces pieces) {
        this.origin = origin;
        this.pieces = pieces;
    }

    @Override
    public int read() throws IOException {
        return hasMore() ? piece.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (!hasMore()) {
            return -1;
        }
        int count = Math.min(length, piece.remaining());
        piece.get(into, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        origin.close();
    }

    private boolean hasMore() throws IOException {
        while (!piece.hasRemaining()) {
            String text = pieces.next();
            if (text == null) {
                return false;
            }
            piece = ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8));
        }
        return true;
    }
}
