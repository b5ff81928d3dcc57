package org.allanplanner.app.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.allanplanner.engine.LimitExceededException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.util.unit.DataSize;

class AnalysisQueueTest {
    private final DataSize size = DataSize.ofKilobytes(1);
    private final AnalysisQueue queue =
            new AnalysisQueue(new ServerLimits(size, size, size, 0, 1, 1), new SimpleMeterRegistry());

    @AfterEach
    void close() {
        queue.close();
    }

    @Test
    void aFullQueueRefusesAndACancelledJobMakesRoom() throws InterruptedException {
        Job<String> running = endless();
        Job<String> waiting = queue.submit(progress -> "second");
        assertThat(running.fraction()).isEqualTo(0.25);
        assertThat(running.place()).isZero();
        assertThat(waiting.place()).isOne();
        assertThatThrownBy(queue::checkRoom).isInstanceOf(BusyException.class);
        assertThatThrownBy(() -> queue.submit(progress -> "third"))
                .hasMessageContaining("allan.limits.analyses-waiting");

        waiting.cancel();
        Job<String> next = queue.submit(progress -> "fourth");
        running.cancel();

        assertThat(next.result().join()).isEqualTo("fourth");
        assertThatThrownBy(waiting.result()::join).isInstanceOf(CancellationException.class);
        assertThatThrownBy(running.result()::join).isInstanceOf(CancellationException.class);
    }

    @Test
    void closingStopsRunningWork() throws InterruptedException {
        Job<String> running = endless();
        queue.close();
        assertThatThrownBy(running.result()::join).isInstanceOf(CancellationException.class);
    }

    @Test
    void runningOutOfMemoryIsARefusal() {
        Job<String> job = queue.submit(progress -> {
            throw new OutOfMemoryError();
        });
        assertThatThrownBy(job.result()::join).hasCauseInstanceOf(LimitExceededException.class);
    }

    private Job<String> endless() throws InterruptedException {
        var started = new CountDownLatch(1);
        Job<String> job = queue.submit(progress -> {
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
