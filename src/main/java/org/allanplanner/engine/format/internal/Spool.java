package org.allanplanner.engine.format.internal;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.format.internal.StoredMatrix.Axis;
import org.allanplanner.engine.format.internal.StoredMatrix.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A temporary file that one thread fills, and that is then read in blocks. It counts against the limit on unpacked size
 * and the disk meter. Where the system allows, it has no name, so that not even a killed process leaves it behind.
 */
public final class Spool implements Reading.Resource {
    private static final int BUFFER_BYTES = 1 << 18;
    private static final int FEWEST_IN_BULK = 16;
    private static final Set<Path> NAMED = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> NAMED.forEach(Spool::delete)));
    }

    private final Reading reading;
    private final Path path;
    private final FileChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private long written;
    private @Nullable MappedBytes mapped;

    /** Only a named spool can be opened again by its {@link #path}. */
    public Spool(Reading reading, boolean named) {
        this.reading = reading;
        try {
            path = Files.createTempFile(reading.limits().tempFolder(), "allan-run-", ".tmp");
            if (named) {
                NAMED.add(path);
            }
            channel =
                    named ? FileChannel.open(path, READ, WRITE) : FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failed(e);
        }
    }

    /** Appends one number. */
    public void add(double value) {
        if (buffer.remaining() < Double.BYTES) {
            flush();
        }
        buffer.putDouble(value);
    }

    /** Appends numbers. */
    public void add(double[] values, int from, int count) {
        int done = 0;
        // For a few numbers, making a view of the buffer takes longer than copying them.
        while (count < FEWEST_IN_BULK && done < count) {
            add(values[from + done++]);
        }
        while (done < count) {
            if (buffer.remaining() < Double.BYTES) {
                flush();
            }
            int part = Math.min(count - done, buffer.remaining() / Double.BYTES);
            buffer.asDoubleBuffer().put(values, from + done, part);
            buffer.position(buffer.position() + part * Double.BYTES);
            done += part;
        }
    }

    /** Appends bytes. */
    public void add(byte[] bytes) {
        int done = 0;
        while (done < bytes.length) {
            if (!buffer.hasRemaining()) {
                flush();
            }
            int part = Math.min(bytes.length - done, buffer.remaining());
            buffer.put(bytes, done, part);
            done += part;
        }
    }

    /** A stream that appends bytes. Closing it makes them readable at the {@link #path}. */
    public OutputStream stream() {
        return new OutputStream() {
            @Override
            public void write(int value) {
                add(new byte[] {(byte) value});
            }

            @Override
            public void write(byte[] bytes, int from, int count) {
                add(Arrays.copyOfRange(bytes, from, from + count));
            }

            @Override
            public void close() {
                Spool.this.flush();
            }
        };
    }

    /** Appends all bytes of a stream, and tells after each piece how many there are so far. */
    public void addAll(InputStream in, LongConsumer onBytes) throws IOException {
        flush();
        for (int count = in.readNBytes(buffer.array(), 0, BUFFER_BYTES);
                count > 0;
                count = in.readNBytes(buffer.array(), 0, BUFFER_BYTES)) {
            buffer.position(count);
            flush();
            onBytes.accept(written);
        }
    }

    /** Ends the writing, and gives the numbers as one dump after another. */
    public DumpMatrix rows(int dumps, int channels) {
        return StoredMatrix.ofRows(numbers(dumps, channels), dumps, channels);
    }

    /** Ends the writing, and gives the numbers as one channel after another. */
    public DumpMatrix columns(int dumps, int channels) {
        return new StoredMatrix(
                numbers(dumps, channels),
                new Axis(dumps, Double.BYTES),
                new Axis(channels, (long) Double.BYTES * dumps));
    }

    /** Ends the writing, and gives the bytes. Numbers are little-endian doubles. */
    public MappedBytes bytes() {
        if (mapped == null) {
            flush();
            try {
                mapped = new MappedBytes(channel);
            } catch (IOException e) {
                throw failed(e);
            }
        }
        return mapped;
    }

    /** Deletes the file. Closing twice does no harm. */
    @Override
    public void close() {
        if (mapped != null) {
            mapped.close();
        }
        try {
            channel.close();
        } catch (IOException e) {
            System.getLogger(Spool.class.getName()).log(System.Logger.Level.WARNING, "Could not close " + path, e);
        }
        if (NAMED.remove(path)) {
            delete(path);
        }
        long freed = written;
        written = 0;
        if (freed > 0) {
            reading.limits().diskMeter().accept(-freed);
        }
    }

    public Path path() {
        return path;
    }

    private Numbers numbers(int dumps, int channels) {
        MappedBytes bytes = bytes();
        if (bytes.size() < (long) dumps * channels * Double.BYTES) {
            throw new IllegalStateException("The spool holds less than " + dumps + " × " + channels + " numbers");
        }
        return new Numbers(bytes, 0, NumberType.FLOAT64, ByteOrder.LITTLE_ENDIAN);
    }

    private void flush() {
        int count = buffer.position();
        if (count == 0) {
            return;
        }
        reading.checkUnpacked(written + count);
        reading.limits().diskMeter().accept(count);
        written += count;
        buffer.flip();
        try {
            while (buffer.hasRemaining()) {
                channel.write(buffer);
            }
        } catch (IOException e) {
            throw failed(e);
        }
        buffer.clear();
    }

    private RuntimeException failed(IOException e) {
        if (e instanceof ClosedByInterruptException) {
            return new CancellationException("The reading was interrupted");
        }
        return new LimitExceededException(
                Problem.FILE,
                "A temporary file could not be written after " + ReaderMessages.size(written)
                        + ": the temporary disk is full, or its folder is missing or read-only. Free some space, or"
                        + " choose another folder (--temp-dir on the command line, allan.temp-dir on a server).");
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            System.getLogger(Spool.class.getName()).log(System.Logger.Level.WARNING, "Could not delete " + file, e);
        }
    }
}
