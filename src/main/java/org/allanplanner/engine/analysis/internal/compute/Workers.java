package org.allanplanner.engine.analysis.internal.compute;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.run.RunInfo;

/**
 * The processors and memory that an analysis may use. No result depends on them, since work is divided by the run's
 * shape and summed in a fixed order.
 *
 * @param tileBytes the most memory for one tile of channels, which always holds at least one group
 */
public record Workers(int threads, long tileBytes) {
    private static final ExecutorService HELPERS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "allan-analysis");
        thread.setDaemon(true);
        return thread;
    });

    public static Workers available() {
        Runtime runtime = Runtime.getRuntime();
        return new Workers(runtime.availableProcessors(), runtime.maxMemory() / 4);
    }

    /** Runs an analysis, whose few large arrays grow with the dumps, and explains it if they do not fit. */
    public static <T> T withinHeap(RunInfo run, Supplier<T> analysis) {
        try {
            return analysis.get();
        } catch (OutOfMemoryError e) {
            throw new LimitExceededException(
                    Problem.FILE,
                    "Analysing " + run.slots() + " dumps × " + run.channels() + " channels needs more than the "
                            + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB of memory that Java may use. Give it more, such as -Xmx2g, or choose a shorter dump_range.");
        }
    }

    /**
     * Does tasks 0 to {@code count - 1}. After a failure it starts no more, and throws once all threads are idle.
     *
     * @param worker is asked once by each thread, so that each can keep its own buffers
     */
    public void run(int count, Supplier<IntConsumer> worker) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Runnable loop = () -> {
            try {
                IntConsumer own = worker.get();
                for (int task = next.getAndIncrement(); task < count; task = next.getAndIncrement()) {
                    own.accept(task);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
                next.set(count);
            }
        };
        List<CompletableFuture<Void>> helpers = new ArrayList<>();
        for (int helper = 1; helper < Math.min(threads, count); helper++) {
            helpers.add(CompletableFuture.runAsync(loop, HELPERS));
        }
        loop.run();
        helpers.forEach(CompletableFuture::join);
        if (failure.get() instanceof RuntimeException e) {
            throw e;
        }
        if (failure.get() instanceof Error e) {
            throw e;
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The analysis was interrupted.");
        }
    }
}
