package org.allanplanner.engine.format.internal;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.locks.StampedLock;

/** A file of any size, mapped into memory outside the heap. Several threads may read it at once. */
public final class MappedBytes implements Reading.Resource {
    private static final int SEGMENT_BITS = 30;
    private static final long SEGMENT = 1L << SEGMENT_BITS;

    private final ByteBuffer[] segments;
    private final long size;
    private final StampedLock lock = new StampedLock();
    private boolean closed;

    MappedBytes(FileChannel channel) throws IOException {
        size = channel.size();
        segments = new ByteBuffer[(int) ((size + SEGMENT - 1) >> SEGMENT_BITS)];
        for (int i = 0; i < segments.length; i++) {
            long from = i * SEGMENT;
            segments[i] = channel.map(FileChannel.MapMode.READ_ONLY, from, Math.min(SEGMENT, size - from));
        }
    }

    static MappedBytes of(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            return new MappedBytes(channel);
        }
    }

    public long size() {
        return size;
    }

    /** A copy of some bytes. If they are not all there, the file is refused as cut short. */
    public byte[] get(long position, int length, String what) {
        require(position, length, what);
        byte[] bytes = new byte[length];
        gather(position, 0, 1, length, bytes);
        return bytes;
    }

    /** Refuses the file as cut short unless it holds these bytes. The length is a double, since claims can overflow. */
    public void require(long position, double length, String what) {
        if (position < 0 || length < 0 || length > (double) (size - position)) {
            throw ReaderMessages.cutShort(what, length, size - position);
        }
    }

    /** Copies pieces of equal length, a stride apart, side by side to the start of an array. */
    public void gather(long position, long stride, int pieces, int length, byte[] into) {
        long stamp = lock.readLock();
        try {
            if (closed) {
                throw new IllegalStateException("The run is closed");
            }
            if (stride == length) {
                copy(position, into, 0, pieces * length);
            } else {
                for (int i = 0; i < pieces; i++) {
                    copy(position + i * stride, into, i * length, length);
                }
            }
        } finally {
            lock.unlockRead(stamp);
        }
    }

    /** Waits for reads in progress, since touching an unmapped page would end the process. */
    @Override
    public void close() {
        long stamp = lock.writeLock();
        try {
            if (!closed) {
                closed = true;
                unmap();
            }
        } finally {
            lock.unlockWrite(stamp);
        }
    }

    private void copy(long position, byte[] into, int at, int length) {
        int done = 0;
        while (done < length) {
            long from = position + done;
            int offset = (int) (from & (SEGMENT - 1));
            int part = (int) Math.min(length - done, SEGMENT - offset);
            segments[(int) (from >> SEGMENT_BITS)].get(offset, into, at + done, part);
            done += part;
        }
    }

    /** A mapped file keeps its disk even when deleted, and Java 17 has no public way to unmap one. */
    private void unmap() {
        try {
            Class<?> unsafe = Class.forName("sun.misc.Unsafe");
            Field instance = unsafe.getDeclaredField("theUnsafe");
            instance.setAccessible(true);
            for (ByteBuffer segment : segments) {
                unsafe.getMethod("invokeCleaner", ByteBuffer.class).invoke(instance.get(null), segment);
            }
        } catch (ReflectiveOperationException | RuntimeException unavailable) {
            Arrays.fill(segments, ByteBuffer.allocate(0)); // The garbage collector unmaps them instead.
        }
    }
}
