package org.allanplanner.app.server;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.ExecutorServiceMetrics;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.allanplanner.engine.Progress;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** Runs a few analyses at a time, so that plans stay quick, and lets a few more wait. */
@Component
public final class AnalysisQueue implements AutoCloseable {
    private final ServerLimits limits;
    private final ThreadPoolExecutor workers;

    AnalysisQueue(ServerLimits limits, MeterRegistry metrics) {
        this.limits = limits;
        BlockingQueue<Runnable> waiting = limits.analysesWaiting() > 0
                ? new ArrayBlockingQueue<>(limits.analysesWaiting())
                : new SynchronousQueue<>();
        var threads = new CustomizableThreadFactory("analysis-");
        threads.setDaemon(true);
        workers = new ThreadPoolExecutor(
                limits.analysesAtOnce(), limits.analysesAtOnce(), 0, TimeUnit.SECONDS, waiting, threads);
        new ExecutorServiceMetrics(workers, "analyses", List.of()).bindTo(metrics);
    }

    /**
     * Queues work, which must pass the given {@link Progress} on to the engine so that it can be cancelled.
     *
     * @throws BusyException if the queue is full
     */
    public <T> Job<T> submit(Function<Progress, T> work) {
        Job<T> job = new Job<>(this, work);
        try {
            workers.execute(job.task());
        } catch (RejectedExecutionException e) {
            throw full();
        }
        return job;
    }

    /** Refuses at once if the queue is full, to spare the sender a long upload. */
    public void checkRoom() {
        if (workers.getActiveCount() >= limits.analysesAtOnce()
                && workers.getQueue().remainingCapacity() == 0) {
            throw full();
        }
    }

    @Override
    public void close() {
        workers.shutdown();
    }

    boolean closing() {
        return workers.isShutdown();
    }

    int placeOf(Runnable task) {
        return List.copyOf(workers.getQueue()).indexOf(task) + 1;
    }

    void remove(Runnable task) {
        workers.remove(task);
    }

    private BusyException full() {
        return new BusyException(
                "allan.limits.analyses-waiting",
                "The queue of analyses is full: " + limits.analysesAtOnce() + " may run and " + limits.analysesWaiting()
                        + " may wait (allan.limits.analyses-waiting). Try again in a minute.");
    }
}
