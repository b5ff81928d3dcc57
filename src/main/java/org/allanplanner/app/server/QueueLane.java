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
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** The threads and the waiting line for runs of one size. */
final class QueueLane {
    private final ServerLimits limits;
    private final ThreadPoolExecutor workers;

    QueueLane(String name, ServerLimits limits, MeterRegistry metrics) {
        this.limits = limits;
        BlockingQueue<Runnable> waiting = limits.analysesWaiting() > 0
                ? new ArrayBlockingQueue<>(limits.analysesWaiting())
                : new SynchronousQueue<>();
        var threads = new CustomizableThreadFactory(name + "-");
        threads.setDaemon(true);
        workers = new ThreadPoolExecutor(
                limits.analysesAtOnce(), limits.analysesAtOnce(), 0, TimeUnit.SECONDS, waiting, threads);
        new ExecutorServiceMetrics(workers, name, List.of()).bindTo(metrics);
    }

    void add(Runnable task) {
        try {
            workers.execute(task);
        } catch (RejectedExecutionException e) {
            throw full();
        }
    }

    void checkRoom() {
        if (workers.getActiveCount() >= limits.analysesAtOnce()
                && workers.getQueue().remainingCapacity() == 0) {
            throw full();
        }
    }

    boolean hasWaiting() {
        return !workers.getQueue().isEmpty();
    }

    int placeOf(Runnable task) {
        return List.copyOf(workers.getQueue()).indexOf(task) + 1;
    }

    void remove(Runnable task) {
        workers.remove(task);
    }

    void close() {
        workers.shutdown();
    }

    boolean closing() {
        return workers.isShutdown();
    }

    private BusyException full() {
        return new BusyException(
                "allan.limits.analyses-waiting",
                "The queue of analyses is full: " + limits.analysesAtOnce() + " may run and " + limits.analysesWaiting()
                        + " may wait (allan.limits.analyses-waiting). Try again in a minute.");
    }
}
