package org.allanplanner.app.web.analyse;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.allanplanner.app.server.Job;
import org.allanplanner.engine.Progress;
import org.jspecify.annotations.Nullable;

/** An upload or a job that the user is waiting for. */
final class Activity implements Progress {
    private static final Duration SETTLING = Duration.ofSeconds(2);
    private static final double LEAST_FRACTION = 0.01;

    private final String label;
    private volatile @Nullable Job<?> job;
    private volatile @Nullable Long startNanos;
    private volatile double fraction;
    private volatile boolean cancelled;

    Activity(String label) {
        this.label = label;
    }

    /** The time left at the pace so far, once there is enough of a pace to tell. */
    static Optional<Duration> remaining(Duration elapsed, double fraction) {
        return elapsed.compareTo(SETTLING) < 0 || fraction < LEAST_FRACTION
                ? Optional.empty()
                : Optional.of(Duration.ofMillis(Math.round((double) elapsed.toMillis() * (1 - fraction) / fraction)));
    }

    @Override
    public synchronized void report(double done) {
        if (cancelled) {
            throw new CancellationException();
        }
        if (startNanos == null) {
            startNanos = System.nanoTime();
        }
        fraction = Math.min(1, Math.max(fraction, done));
    }

    void follow(Job<?> queued) {
        job = queued;
    }

    String label() {
        return label;
    }

    double fraction() {
        return fraction;
    }

    /** The place in the queue, from 1; or 0 if it is not waiting. */
    int place() {
        Job<?> queued = job;
        return queued == null ? 0 : queued.place();
    }

    Optional<Duration> remaining() {
        Long start = startNanos;
        return start == null ? Optional.empty() : remaining(Duration.ofNanos(System.nanoTime() - start), fraction);
    }

    /** Stops it. The result completes once it has let go of its files. */
    CompletableFuture<?> cancel() {
        cancelled = true;
        Job<?> queued = job;
        if (queued == null) {
            return CompletableFuture.completedFuture(this);
        }
        queued.cancel();
        return queued.result();
    }
}
