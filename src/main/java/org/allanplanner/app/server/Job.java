package org.allanplanner.app.server;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Progress;

/** A piece of long work in the {@link AnalysisQueue}. */
public final class Job<T> {
    private final AnalysisQueue queue;
    private final Function<Progress, T> work;
    private final CompletableFuture<T> result = new CompletableFuture<>();
    private final AtomicBoolean claimed = new AtomicBoolean();
    private final Runnable task = this::run;
    private volatile boolean cancelled;
    private volatile double fraction;

    Job(AnalysisQueue queue, Function<Progress, T> work) {
        this.queue = queue;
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
        return queue.placeOf(task);
    }

    /** Takes the job out of the queue, or stops it at its next report of progress. */
    public void cancel() {
        cancelled = true;
        if (claimed.compareAndSet(false, true)) {
            queue.remove(task);
            result.cancel(false);
        }
    }

    Runnable task() {
        return task;
    }

    private void run() {
        if (!claimed.compareAndSet(false, true)) {
            return;
        }
        try {
            result.complete(work.apply(this::report));
        } catch (OutOfMemoryError e) {
            result.completeExceptionally(new LimitExceededException(
                    Problem.FILE,
                    "The server ran out of memory on this run. Analyse a part of it, or use the command line with a"
                            + " larger heap (java -Xmx2g -jar …)."));
        } catch (RuntimeException | Error e) {
            result.completeExceptionally(e);
        }
    }

    private void report(double done) {
        if (cancelled || queue.closing()) {
            throw new CancellationException();
        }
        fraction = Math.max(fraction, done);
    }
}
