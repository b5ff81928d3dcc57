package org.allanplanner.app.server;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Progress;

/** A piece of long work in the {@link AnalysisQueue}. */
public final class Job<T> {
    /** A small file can unpack to a large run. After this long it gives way to the small ones that wait. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(4);

    private final QueueLane large;
    private final Function<Progress, T> work;
    private final CompletableFuture<T> result = new CompletableFuture<>();
    private final AtomicBoolean claimed = new AtomicBoolean();
    private final Runnable task = this::run;
    private volatile boolean cancelled;
    private volatile double fraction;
    private volatile QueueLane lane;
    private volatile long started;
    private volatile boolean givesWay;

    Job(Function<Progress, T> work, QueueLane large) {
        this.large = large;
        lane = large;
        this.work = work;
    }

    /**
     * Completes once the work has ended and let go of its files: with its value, with its exception, or with a {@link
     * CancellationException}.
     */
    public CompletableFuture<T> result() {
        return result;
    }

    /** How much is done, from 0 to 1. */
    public double fraction() {
        return fraction;
    }

    /** The place among the waiting jobs, from 1; or 0 once the job has started. */
    public int place() {
        return lane.placeOf(task);
    }

    /** Takes the job out of the queue, or stops it at its next report of progress. */
    public void cancel() {
        cancelled = true;
        if (claimed.compareAndSet(false, true)) {
            lane.remove(task);
            result.cancel(false);
        }
    }

    void enter(QueueLane next) {
        lane = next;
        next.add(task);
    }

    private void run() {
        if (!claimed.compareAndSet(false, true)) {
            return;
        }
        started = System.nanoTime();
        try {
            result.complete(work.apply(this::report));
        } catch (OutOfMemoryError e) {
            result.completeExceptionally(new LimitExceededException(
                    Problem.FILE,
                    "The server ran out of memory on this run. Analyse a part of it, or use the command line with a"
                            + " larger heap (JAVA_OPTS=-Xmx2g)."));
        } catch (RuntimeException | Error e) {
            if (givesWay) {
                startAgain();
            } else {
                result.completeExceptionally(
                        e instanceof InvalidInputException refusal ? TempFolder.withoutPaths(refusal) : e);
            }
        }
    }

    private void startAgain() {
        givesWay = false;
        claimed.set(false);
        try {
            enter(large);
        } catch (BusyException full) {
            result.completeExceptionally(full);
        }
        if (cancelled) {
            cancel();
        }
    }

    private void report(double done) {
        if (!lane.equals(large) && lane.hasWaiting() && System.nanoTime() - started > PATIENCE_NANOS) {
            givesWay = true;
        }
        if (cancelled || givesWay || lane.closing()) {
            throw new CancellationException();
        }
        fraction = Math.max(fraction, done);
    }
}
