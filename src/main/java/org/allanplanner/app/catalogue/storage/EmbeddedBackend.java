package org.allanplanner.app.catalogue.storage;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.allanplanner.engine.InvalidInputException;

/**
 * H2 in the data folder, open only for the length of one piece of work and under a file lock.
 *
 * <p>That costs some milliseconds each time, and buys three things: commands can share the folder with a running server
 * without a database socket, every write is flushed to disk before it is acknowledged, and reading never changes the file.
 */
final class EmbeddedBackend implements Backend {
    private static final long PATIENCE_S = 20;
    /** A file lock belongs to the whole process, so its threads take turns before they ask for it. */
    private static final ReentrantLock TURN = new ReentrantLock(true);

    private final Path folder;
    private final CatalogueFile file;
    /** A file that goes missing is an outage. An empty one in its place would hand out revision numbers again. */
    private boolean existed;

    EmbeddedBackend(Path folder) {
        this.folder = folder.toAbsolutePath().normalize();
        file = new CatalogueFile(this.folder);
        if (this.folder.toString().contains(";")) {
            throw new InvalidInputException(
                    "data-dir",
                    "The data folder is " + folder + ", but its path may hold no semicolon. Choose another.");
        }
    }

    @Override
    public <T> T use(boolean writing, Work<T> work) throws SQLException, IOException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_S);
        try {
            if (!TURN.tryLock(PATIENCE_S, TimeUnit.SECONDS)) {
                throw busy();
            }
            try {
                return underFileLock(deadline, writing, work);
            } finally {
                TURN.unlock();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for " + folder);
        }
    }

    private <T> T underFileLock(long deadline, boolean writing, Work<T> work)
            throws SQLException, IOException, InterruptedException {
        try (FileChannel lock = openLock()) {
            while (lock.tryLock() == null) {
                if (System.nanoTime() - deadline > 0) {
                    throw busy();
                }
                Thread.sleep(3);
            }
            if (!existed && !file.exists()) {
                file.create();
            }
            existed = true;
            return file.use(writing, work);
        }
    }

    private FileChannel openLock() throws IOException {
        try {
            if (!existed) {
                Files.createDirectories(folder);
            }
            return FileChannel.open(folder.resolve("catalogue.lock"), CREATE, WRITE);
        } catch (FileSystemException e) {
            if (existed) {
                throw e;
            }
            throw new CatalogueFileException(
                    "The server cannot write to its data folder, so it has no instrument catalogue. Its operator must"
                            + " mend that; plans from typed-in stability values still work.",
                    "The data folder " + folder + " cannot be written to. Give this user write access, or choose"
                            + " another with --data-dir.");
        }
    }

    @Override
    public void requireExisting() {
        if (!file.exists()) {
            throw new InvalidInputException(
                    "data-dir", "There is no catalogue in " + folder + ". Check the spelling of --data-dir.");
        }
    }

    private IOException busy() {
        return new IOException(folder + " has been in use for " + PATIENCE_S + " s");
    }

    @Override
    public void close() {
        // Nothing stays open between pieces of work.
    }
}
