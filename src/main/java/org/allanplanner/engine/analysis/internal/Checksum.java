package org.allanplanner.engine.analysis.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.allanplanner.engine.Progress;

/** The SHA-256 of a file, worked out on a thread of its own while the file is analysed. Closing it stops that. */
final class Checksum implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 17;
    private static final int MILLISECONDS_BETWEEN_REPORTS = 100;

    private final FutureTask<String> task;

    Checksum(Path file) {
        task = new FutureTask<>(() -> digest(file));
        Thread thread = new Thread(task, "allan-checksum");
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits for the checksum, in hexadecimal, and lets the progress cancel meanwhile. */
    String await(Progress progress) {
        while (true) {
            try {
                return task.get(MILLISECONDS_BETWEEN_REPORTS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                progress.report(0);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("The analysis was interrupted.");
            } catch (ExecutionException e) {
                throw new UncheckedIOException(new IOException(e.getCause()));
            }
        }
    }

    @Override
    public void close() {
        task.cancel(true);
    }

    private static String digest(Path file) throws IOException, NoSuchAlgorithmException {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        byte[] buffer = new byte[BUFFER_BYTES];
        try (InputStream in = Files.newInputStream(file)) {
            for (int read = in.read(buffer); read >= 0 && !Thread.interrupted(); read = in.read(buffer)) {
                digest.update(buffer, 0, read);
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
