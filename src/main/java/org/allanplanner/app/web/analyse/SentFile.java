package org.allanplanner.app.web.analyse;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.LongToDoubleFunction;
import org.allanplanner.app.server.Upload;
import org.allanplanner.engine.format.internal.opening.RunPart;
import org.jspecify.annotations.Nullable;

/** A file on its way from the browser, and then on the server's disk until it is closed. */
final class SentFile implements AutoCloseable {
    private final FileDrop.Dropped announced;
    private final String ticket = UUID.randomUUID().toString();
    private boolean claimed;
    private boolean closed;
    private @Nullable Upload upload;

    SentFile(FileDrop.Dropped announced) {
        this.announced = announced;
    }

    /** The file that a ticket is for. A ticket serves once. The lock of the files' owner must be held. */
    static Optional<SentFile> claim(List<SentFile> files, String ticket) {
        Optional<SentFile> found = files.stream()
                .filter(file -> file.ticket.equals(ticket) && file.awaited() && !file.claimed)
                .findFirst();
        found.ifPresent(file -> file.claimed = true);
        return found;
    }

    /** The part of all bytes that has arrived, once so many more have come. */
    static LongToDoubleFunction share(List<SentFile> files) {
        double all = (double) Math.max(
                1, files.stream().mapToLong(file -> file.announced.size()).sum());
        long done = files.stream()
                .filter(file -> !file.awaited())
                .mapToLong(file -> file.announced.size())
                .sum();
        return bytes -> (double) (done + bytes) / all;
    }

    FileDrop.Dropped announced() {
        return announced;
    }

    String ticket() {
        return ticket;
    }

    synchronized boolean awaited() {
        return upload == null && !closed;
    }

    /** Takes over the stored file, or deletes it if it is no longer wanted. Tells whether it is. */
    synchronized boolean arrived(Upload stored) {
        upload = stored;
        if (closed) {
            close();
        }
        return !closed;
    }

    synchronized Optional<RunPart> part() {
        return Optional.ofNullable(upload).map(stored -> new RunPart(stored.path(), announced.name()));
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (upload != null) {
            upload.close();
            upload = null;
        }
    }
}
