package org.allanplanner.app.server;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.format.ReadLimits;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** Streams uploads to temporary disk, and keeps all that lies there within the limits. */
@Component
public final class Uploads implements AutoCloseable, MeterBinder {
    private static final String TEMP_DISK = "allan.limits.temp-disk";

    private final ServerLimits limits;
    private final TempFolder folder;
    private final ReadLimits readLimits;
    private final Disk disk;
    private final AtomicLong used = new AtomicLong();

    @Autowired
    Uploads(ServerLimits limits, RunLimits runLimits, @Value("${allan.temp-dir}") String parent) {
        this(limits, runLimits.forEngine(), Path.of(parent), Files::newOutputStream);
    }

    Uploads(ServerLimits limits, ReadLimits readLimits, Path parent, Disk disk) {
        this.limits = limits;
        try {
            folder = new TempFolder(parent);
        } catch (IOException e) {
            throw new InvalidInputException(
                    "data-dir",
                    "The server cannot write to " + parent.toAbsolutePath() + ", where it keeps uploads. Give this user"
                            + " write access, or choose another data folder with --data-dir (or set allan.temp-dir).");
        }
        this.readLimits = readLimits.withTempFolder(folder.path());
        this.disk = disk;
    }

    /**
     * Stores a stream. Whatever goes wrong, no file is left.
     *
     * @param expectedSize the size that the sender announced, or -1
     * @param onBytes hears how many bytes have arrived; it may throw to cancel
     * @throws InvalidInputException if the upload is cut off or past a limit, or the disk is full
     */
    public Upload store(InputStream in, long expectedSize, LongConsumer onBytes) {
        checkSize(expectedSize);
        if (used.get() + expectedSize > limits.tempDisk().toBytes()) {
            throw noRoom(expectedSize);
        }
        Tally tally = new Tally();
        Upload upload = null;
        try {
            tally.path = Files.createTempFile(folder.restored(), "upload-", "");
            try (OutputStream out = disk.open(tally.path)) {
                copy(in, out, tally, onBytes);
            }
            if (tally.bytes < expectedSize) {
                throw cutOff(tally.bytes);
            }
            upload = new Upload(tally.path, tally.bytes, this::release);
            return upload;
        } catch (IOException e) {
            LoggerFactory.getLogger(Uploads.class).warn("An upload could not be stored: {}", e.toString());
            // The message of a FileSystemException names a path.
            String cause = e instanceof FileSystemException ? "" : " (" + e.getMessage() + ")";
            throw new BusyException(
                    TEMP_DISK,
                    "The server could not store the upload" + cause
                            + ": its temporary disk is full or cannot be written to."
                            + " Try again later, or analyse the file with the command line.");
        } finally {
            if (upload == null && tally.path != null) {
                new Upload(tally.path, tally.bytes, this::release).close();
            }
        }
    }

    /** Refuses an upload of this size before any of it is sent. */
    public void checkSize(long size) {
        if (size > limits.uploadSize().toBytes()) {
            throw new LimitExceededException(
                    Problem.FILE,
                    "The file is larger than this server's limit of " + ServerLimits.describe(limits.uploadSize())
                            + " (allan.limits.upload-size). Send a part of it, or analyse it with the command line.");
        }
    }

    /** The limits for reading one upload. What is unpacked from it counts towards the temporary disk. */
    public ReadLimits readLimits(Path upload) {
        AtomicLong taken = new AtomicLong(upload.toFile().length());
        return readLimits.withDiskMeter(bytes -> {
            if (bytes > 0) {
                reserve(bytes, taken.get() + bytes);
            } else {
                release(-bytes);
            }
            taken.addAndGet(bytes);
        });
    }

    @Override
    public void bindTo(MeterRegistry metrics) {
        Gauge.builder("allan.temp.disk", used, AtomicLong::get)
                .baseUnit("bytes")
                .register(metrics);
    }

    /** The temporary disk in use, in bytes. */
    public long used() {
        return used.get();
    }

    @Override
    public void close() throws IOException {
        folder.close();
    }

    private void copy(InputStream in, OutputStream out, Tally tally, LongConsumer onBytes) throws IOException {
        byte[] buffer = new byte[1 << 16];
        for (int count = read(in, buffer, tally.bytes); count >= 0; count = read(in, buffer, tally.bytes)) {
            checkSize(tally.bytes + count);
            reserve(count, tally.bytes + count);
            tally.bytes += count;
            out.write(buffer, 0, count);
            onBytes.accept(tally.bytes);
        }
    }

    private static int read(InputStream in, byte[] buffer, long soFar) {
        try {
            return in.read(buffer);
        } catch (IOException e) {
            throw cutOff(soFar);
        }
    }

    private void reserve(long bytes, long wholeFile) {
        if (used.addAndGet(bytes) > limits.tempDisk().toBytes()) {
            release(bytes);
            throw noRoom(wholeFile);
        }
    }

    private void release(long bytes) {
        used.addAndGet(-bytes);
    }

    private LimitExceededException noRoom(long wholeFile) {
        String limit = ServerLimits.describe(limits.tempDisk()) + " (" + TEMP_DISK + ")";
        return wholeFile > limits.tempDisk().toBytes()
                ? new LimitExceededException(
                        Problem.FILE,
                        "The file needs more than this server's temporary disk of " + limit
                                + ". Send a part of it, or analyse it with the command line.")
                : new BusyException(
                        TEMP_DISK,
                        "This server's temporary disk of " + limit + " is taken for now. Try again in a few minutes.");
    }

    private static InvalidInputException cutOff(long bytes) {
        return new InvalidInputException(
                Problem.FILE, "The upload was cut off after " + bytes + " bytes. Send the file again.");
    }

    /** Opens a file for writing. */
    interface Disk {
        OutputStream open(Path path) throws IOException;
    }

    /** What an upload in progress has taken. */
    private static final class Tally {
        private @Nullable Path path;
        private long bytes;
    }
}
