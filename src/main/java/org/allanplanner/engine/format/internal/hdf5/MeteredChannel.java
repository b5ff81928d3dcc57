package org.allanplanner.engine.format.internal.hdf5;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.allanplanner.engine.format.internal.MappedBytes;

/**
 * A file as jHDF sees it. jHDF cannot map such a channel, so it pins no disk after closing; and the bytes that it may read
 * are counted, so that a file whose structures point at each other ends in a refusal.
 */
final class MeteredChannel implements SeekableByteChannel {
    private static final int LEAST_CHARGE = 256;

    private final MappedBytes bytes;
    private long position;
    private long allowance;

    MeteredChannel(MappedBytes bytes) {
        this.bytes = bytes;
        this.allowance = (16L << 20) + Math.min(32 * bytes.size(), 2L << 30);
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
        int count = (int) Math.min(into.remaining(), bytes.size() - position);
        allowance -= Math.max(count, LEAST_CHARGE);
        if (allowance < 0) {
            throw new IOException("its structures refer to each other without end");
        }
        if (position < 0 || position >= bytes.size()) {
            return -1;
        }
        into.put(bytes.get(position, count, "a structure"));
        position += count;
        return count;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long to) {
        position = to;
        return this;
    }

    @Override
    public long size() {
        return bytes.size();
    }

    @Override
    public int write(ByteBuffer from) {
        throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    /** The reading owns the bytes. */
    @Override
    public void close() {}
}
