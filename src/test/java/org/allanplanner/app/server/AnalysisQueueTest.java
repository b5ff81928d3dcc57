package org.allanplanner.app.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.util.unit.DataSize;

class AnalysisQueueTest {
    private static final long LARGE = 1L << 30;

    private final DataSize size = DataSize.ofKilobytes(1);
    private final AnalysisQueue queue =
            new AnalysisQueue(new ServerLimits(size, size, size, 0, 1, 1), new SimpleMeterRegistry());

    @AfterEach
    void close() {
        queue.close();
    }

    @Test
    void aFullQueueRefusesAndACancelledJobMakesRoom() throws InterruptedException {
        Job<String> running = endless(LARGE);
        Job<String> waiting = queue.submit(LARGE, progress -> "second");
        assertThat(running.fraction()).isEqualTo(0.25);
        assertThat(running.place()).isZero();
        assertThat(waiting.place()).isOne();
        assertThatThrownBy(() -> queue.checkRoom(LARGE)).isInstanceOf(BusyException.class);
        assertThatThrownBy(() -> queue.submit(LARGE, progress -> "third"))
                .hasMessageContaining("allan.limits.analyses-waiting");

        waiting.cancel();
        Job<String> next = queue.submit(LARGE, progress -> "fourth");
        running.cancel();

        assertThat(next.result().join()).isEqualTo("fourth");
        assertThatThrownBy(waiting.result()::join).isInstanceOf(CancellationException.class);
        assertThatThrownBy(running.result()::join).isInstanceOf(CancellationException.class);
    }

    @Test
    void aSmallRunPassesAFullQueueOfLargeOnes() throws InterruptedException {
        Job<String> running = endless(LARGE);
        queue.submit(LARGE, progress -> "waits");

        assertThat(queue.submit(2000, progress -> "small").result().join()).isEqualTo("small");
        assertThat(running.result()).isNotDone();
    }

    @Test
    void aSmallFileThatProvesLongMovesAmongTheLargeOnes() throws InterruptedException {
        Job<String> large = endless(LARGE);
        Job<String> packed = endless(2000);

        assertThat(queue.submit(2000, progress -> "small").result().join()).isEqualTo("small");
        assertThat(packed.place()).isOne();
        assertThat(large.result()).isNotDone();
        packed.cancel();
        assertThatThrownBy(packed.result()::join).isInstanceOf(CancellationException.class);
    }

    @Test
    void aRefusalNamesNoPathOfTheServer() {
        String path = "/srv/our data/tmp/allan-" + UUID.randomUUID() + ".tmp/upload-17";
        Job<String> job = queue.submit(0, progress -> {
            throw new InvalidInputException("file", "At 3 km/s, " + path + " cannot be read. Send it again.");
        });
        assertThatThrownBy(job.result()::join)
                .cause()
                .hasMessage("At 3 km/s, (a temporary file) cannot be read. Send it again.");
    }

    @Test
    void closingStopsRunningWork() throws InterruptedException {
        Job<String> running = endless(LARGE);
        queue.close();
        assertThatThrownBy(running.result()::join).isInstanceOf(CancellationException.class);
    }

    @Test
    void runningOutOfMemoryIsARefusal() {
        Job<String> job = queue.submit(LARGE, progress -> {
            throw new OutOfMemoryError();
        });
        assertThatThrownBy(job.result()::join).hasCauseInstanceOf(LimitExceededException.class);
    }

    private Job<String> endless(long bytes) throws InterruptedException {
        var started = new CountDownLatch(1);
        Job<String> job = queue.submit(bytes, progress -> {
            while (true) {
                progress.report(0.25);
                started.countDown();
                LockSupport.parkNanos(1_000_000);
            }
        });
        started.await();
        return job;
    }
}
