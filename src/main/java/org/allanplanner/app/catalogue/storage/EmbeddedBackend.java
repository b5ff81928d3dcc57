package org.allanplanner.app.catalogue.storage;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.allanplanner.engine.InvalidInputException;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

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
    /** A file that goes missing is an outage. An empty one in its place would hand out revision numbers again. */
    private boolean existed;

    EmbeddedBackend(Path folder) {
        this.folder = folder.toAbsolutePath().normalize();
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
        if (!existed) {
            Files.createDirectories(folder);
        }
        try (FileChannel lock = FileChannel.open(folder.resolve("catalogue.lock"), CREATE, WRITE)) {
            while (lock.tryLock() == null) {
                if (System.nanoTime() - deadline > 0) {
                    throw busy();
                }
                Thread.sleep(3);
            }
            T result = work.apply(new DriverManagerDataSource(url(writing), "sa", ""));
            existed = true;
            return result;
        }
    }

    private String url(boolean writing) throws IOException {
        String url = "jdbc:h2:file:" + folder.resolve("catalogue")
                + ";TRACE_LEVEL_FILE=0;DB_CLOSE_ON_EXIT=FALSE;MAX_COMPACT_TIME=0";
        Path file = folder.resolve("catalogue.mv.db");
        if (existed || (Files.exists(file) && Files.size(file) > 0)) {
            return url + ";IFEXISTS=TRUE" + (writing ? "" : ";ACCESS_MODE_DATA=r");
        }
        // It will hold password hashes, so it is closed to other users from the start.
        if (Files.notExists(file)
                && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createFile(file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-rw----")));
        }
        return url;
    }

    private IOException busy() {
        return new IOException(folder + " has been in use for " + PATIENCE_S + " s");
    }

    @Override
    public void close() {
        // Nothing stays open between pieces of work.
    }
}
