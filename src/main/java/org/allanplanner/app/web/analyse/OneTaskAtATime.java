package org.allanplanner.app.web.analyse;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.allanplanner.app.server.AnalysisQueue;
import org.allanplanner.app.server.Job;
import org.allanplanner.engine.Progress;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Does one thing at a time for a {@link Workbench}: starting anything cancels what went before. */
@SuppressWarnings("FutureReturnValueIgnored") // Each stage handles the failure of the one before, and has no value.
final class OneTaskAtATime {
    private final AnalysisQueue queue;
    private final Object lock;
    private final Consumer<Throwable> onFailure;
    private long bytes;
    private @Nullable Activity current;
    private CompletableFuture<?> cancelledEnded = CompletableFuture.completedFuture(this);

    /** The lock must be held to call any method, and is held when an outcome is handed over. */
    OneTaskAtATime(AnalysisQueue queue, Object lock, Consumer<Throwable> onFailure) {
        this.queue = queue;
        this.lock = lock;
        this.onFailure = onFailure;
    }

    @Nullable
    Activity current() {
        return current;
    }

    /** Tells the size of the run, which decides the lane of the queue for all work from now on. */
    void workOn(long size) {
        bytes = size;
    }

    Activity begin(String label) {
        cancel();
        current = new Activity(label);
        return current;
    }

    /** Queues work, whose outcome is handed over unless it has been cancelled by then. */
    <T> void submit(String label, Function<Progress, T> work, Consumer<T> onDone) {
        Activity activity = begin(label);
        try {
            Job<T> job = queue.submit(
                    bytes,
                    progress -> work.apply(fraction -> {
                        progress.report(fraction);
                        activity.report(fraction);
                    }));
            activity.follow(job);
            job.result().whenComplete((value, failure) -> end(activity, value, failure, onDone));
        } catch (RuntimeException refused) {
            end(activity, null, refused, onDone);
        }
    }

    /** Hands over an outcome if it is still wanted, and otherwise frees it. */
    <T> void end(Activity activity, @Nullable T value, @Nullable Throwable failure, Consumer<T> onDone) {
        synchronized (lock) {
            if (activity == current) {
                current = null;
                if (value != null) {
                    onDone.accept(value);
                } else if (failure != null) {
                    onFailure.accept(failure);
                }
            } else if (value instanceof AutoCloseable unwanted) {
                close(unwanted);
            }
        }
    }

    void cancel() {
        Activity cancelled = current;
        current = null;
        if (cancelled != null) {
            cancelledEnded = CompletableFuture.allOf(cancelledEnded, cancelled.cancel());
        }
    }

    /** Cancels, and closes something as soon as no work reads from it any more. */
    void free(@Nullable AutoCloseable resource) {
        cancel();
        if (resource != null) {
            cancelledEnded.whenComplete((value, failure) -> close(resource));
        }
    }

    private static void close(AutoCloseable resource) {
        try {
            resource.close();
        } catch (Exception e) {
            LoggerFactory.getLogger(OneTaskAtATime.class).error("Temporary files could not be freed", e);
        }
    }
}
