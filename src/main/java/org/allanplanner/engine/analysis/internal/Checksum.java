package org.allanplanner.engine.analysis.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.allanplanner.engine.Progress;

/** The SHA-256 of each file of a run, worked out on a thread of its own while the run is analysed. Closing it stops that. */
final class Checksum implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 17;
    private static final int MILLISECONDS_BETWEEN_REPORTS = 100;

    private final FutureTask<List<String>> task;

    Checksum(List<Path> files) {
        task = new FutureTask<>(() -> {
            List<String> sums = new ArrayList<>();
            for (Path file : files) {
                sums.add(digest(file));
            }
            return sums;
        });
        Thread thread = new Thread(task, "allan-checksum");
        thread.setDaemon(true);
        thread.start();
    }

    /** One checksum for several, whatever their order: that of the sorted ones, each followed by a line feed. */
    static String together(List<String> sums) {
        MessageDigest digest = sha256();
        sums.stream().sorted().forEach(sum -> digest.update((sum + "\n").getBytes(StandardCharsets.US_ASCII)));
        return HexFormat.of().formatHex(digest.digest());
    }

    /** Waits for the checksums, in hexadecimal, and lets the progress cancel meanwhile. */
    List<String> await(Progress progress) {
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

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }

    private static String digest(Path file) throws IOException {
        MessageDigest digest = sha256();
        byte[] buffer = new byte[BUFFER_BYTES];
        try (InputStream in = Files.newInputStream(file)) {
            for (int read = in.read(buffer);
                    read >= 0 && !Thread.currentThread().isInterrupted();
                    read = in.read(buffer)) {
                digest.update(buffer, 0, read);
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
