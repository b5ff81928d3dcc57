package org.allanplanner.app.server;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.Function;
import org.allanplanner.engine.Progress;
import org.springframework.stereotype.Component;

/**
 * Runs a few analyses at a time, so that plans stay quick, and lets a few more wait. Small runs have a lane of their own,
 * so that they never wait behind large ones.
 */
@Component
public final class AnalysisQueue implements AutoCloseable {
    private static final long LARGEST_SMALL_BYTES = 8 << 20;

    private final QueueLane small;
    private final QueueLane large;

    AnalysisQueue(ServerLimits limits, MeterRegistry metrics) {
        small = new QueueLane("small-analyses", limits, metrics);
        large = new QueueLane("analyses", limits, metrics);
    }

    /**
     * Queues work, which must pass the given {@link Progress} on to the engine so that it can be cancelled.
     *
     * @param bytes the size of the run. Work on a small one that proves long is stopped and done again among the large
     * @throws BusyException if the queue is full
     */
    public <T> Job<T> submit(long bytes, Function<Progress, T> work) {
        Job<T> job = new Job<>(work, large);
        job.enter(laneFor(bytes));
        return job;
    }

    /** Refuses at once if the queue is full, to spare the sender a long upload. A size of -1 is not known yet. */
    public void checkRoom(long bytes) {
        laneFor(bytes).checkRoom();
    }

    @Override
    public void close() {
        small.close();
        large.close();
    }

    private QueueLane laneFor(long bytes) {
        return bytes <= LARGEST_SMALL_BYTES ? small : large;
    }
}
