package org.allanplanner.app.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongConsumer;

/** A file that a visitor sent, on temporary disk until it is closed. */
public final class Upload implements AutoCloseable {
    private final Path path;
    private final long size;
    private final LongConsumer release;
    private final AtomicBoolean closed = new AtomicBoolean();

    Upload(Path path, long size, LongConsumer release) {
        this.path = path;
        this.size = size;
        this.release = release;
    }

    /** Where the file lies. The name is random, and says nothing of the visitor's. */
    public Path path() {
        return path;
    }

    public long size() {
        return size;
    }

    /** Deletes the file. Closing twice does no harm. */
    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            release.accept(size);
            try {
                Files.deleteIfExists(path);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
