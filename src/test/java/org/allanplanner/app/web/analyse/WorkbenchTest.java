package org.allanplanner.app.web.analyse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.allanplanner.app.server.AnalysisQueue;
import org.allanplanner.app.server.Uploads;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.MapPropertySource;

/** The life of an upload and its jobs, with the real store and queue but without a browser. */
class WorkbenchTest {
    @TempDir
    Path temp;

    private final AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
    private final CompletableFuture<Boolean> gate = new CompletableFuture<>();
    private Workbench bench;
    private byte[] run;

    @ConfigurationPropertiesScan(basePackageClasses = Uploads.class)
    @Import({Uploads.class, AnalysisQueue.class, SimpleMeterRegistry.class})
    static class Beans {}

    @BeforeEach
    void start() throws IOException {
        Map<String, Object> settings = Map.of(
                "allan.temp-dir", temp.toString(),
                "allan.limits.upload-size", "1MB",
                "allan.limits.analyses-at-once", "1",
                "allan.limits.analyses-waiting", "1");
        context.getEnvironment().getPropertySources().addFirst(new MapPropertySource("test", settings));
        context.register(Beans.class);
        context.refresh();
        bench = newBench();
        run = Files.readAllBytes(Data.resource("inputs/clean.csv"));
    }

    @AfterEach
    void leavesNothingOnceClosed() {
        gate.complete(true);
        bench.close();
        assertDiskFree();
        context.close();
    }

    @Test
    void anUploadThatIsCutOffSaysSoAndLeavesNoFile() {
        String ticket = expect("run.csv", run.length);

        assertThat(bench.receive(ticket, new ByteArrayInputStream(run, 0, 1000)))
                .isFalse();

        assertThat(bench.state().activity()).isNull();
        assertThat(messages()).singleElement().asString().contains("cut off after 1000 bytes");
        assertDiskFree();
    }

    @Test
    void anUploadThatNeverStartsDoesNotHang() {
        bench.notSent(expect("folder", 0), 0);

        assertThat(bench.state().activity()).isNull();
        assertThat(messages()).singleElement().asString().contains("could not send the file");
    }

    @Test
    void cancelStopsAnUploadHalfWay() {
        String ticket = expect("run.csv", run.length);
        int half = run.length / 2;
        double[] progress = new double[1];
        InputStream secondHalf = new ByteArrayInputStream(run, half, half) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int length) {
                progress[0] = bench.state().activity().fraction();
                bench.cancel();
                return super.read(buffer, offset, length);
            }
        };

        assertThat(bench.receive(ticket, new SequenceInputStream(new ByteArrayInputStream(run, 0, half), secondHalf)))
                .isFalse();

        assertThat(progress[0]).isBetween(0.49, 0.51);
        assertThat(messages()).isEmpty();
        assertDiskFree();
    }

    @Test
    void aTicketServesOneBenchOnce() {
        String stale = expect("first.csv", run.length);
        String ticket = expect("second.csv", run.length);

        assertThat(bench.receive(stale, new ByteArrayInputStream(run))).isFalse();
        assertThat(newBench().receive(ticket, new ByteArrayInputStream(run))).isFalse();
        assertThat(bench.receive(ticket, new ByteArrayInputStream(run))).isTrue();
        assertThat(bench.receive(ticket, new ByteArrayInputStream(run))).isFalse();
    }

    @Test
    void aFileThatIsTooLargeIsRefusedUnsentAndCostsNoResult() {
        upload();
        analyse(Map.of());

        assertThatThrownBy(() -> expect("huge.npy", 5L << 30))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("1 MiB");
        assertThat(bench.state().analysis()).isNotNull();
    }

    @Test
    void aWaitingAnalysisKnowsItsPlaceAndCancelDeletesItsFile() throws InterruptedException {
        upload();
        occupyTheWorker();

        bench.analyse(Map.of());
        assertThat(bench.state().activity().place()).isEqualTo(1);
        assertThat(files()).isNotEmpty();

        bench.cancel();
        assertThat(bench.state().name()).isEmpty();
        assertDiskFree();
    }

    @Test
    void aFullQueueKeepsTheFileForAnotherTry() throws InterruptedException {
        upload();
        occupyTheWorker();
        var waiting = context.getBean(AnalysisQueue.class).submit(0, progress -> true);

        bench.analyse(Map.of());
        assertThat(messages()).singleElement().asString().contains("queue of analyses is full");

        gate.complete(true);
        waiting.result().join();
        analyse(Map.of());
        assertThat(bench.state().analysis()).isNotNull();
    }

    @Test
    void cancellingOrMistypingASecondAnalysisKeepsTheFirst() throws InterruptedException {
        upload();
        analyse(Map.of());
        var first = bench.state().analysis();

        analyse(Map.of("bin", "many", "channel_range", "9:3"));
        assertThat(bench.state().problems()).extracting(Problem::field).containsOnly("bin", "channel_range");
        occupyTheWorker();
        bench.analyse(Map.of("mask", "1"));
        bench.cancel();

        assertThat(bench.state().analysis()).isSameAs(first);
        assertThat(bench.state().run()).isNotNull();
    }

    @Test
    void readingAgainAndANewFileEachFreeWhatWentBefore() {
        Uploads uploads = context.getBean(Uploads.class);
        upload();
        long once = uploads.used();

        bench.read(Map.of("dump_time_s", "2 min"));
        awaitIdle();
        assertThat(bench.state().run().info().dumpTime()).isEqualTo(120);
        assertThat(uploads.used()).isEqualTo(once);

        upload();
        assertThat(uploads.used()).isEqualTo(once);
    }

    @Test
    void releasingKeepsTheResultButNotTheFile() {
        upload();
        analyse(Map.of());

        bench.release();

        assertThat(bench.state().analysis().file().orElseThrow().name()).isEqualTo("run.csv");
        assertThat(bench.state().run()).isNull();
        assertDiskFree();
    }

    @Test
    void theTimeLeftFollowsThePaceOnceThereIsOne() {
        assertThat(Activity.remaining(Duration.ofSeconds(10), 0.25)).contains(Duration.ofSeconds(30));
        assertThat(Activity.remaining(Duration.ofMillis(500), 0.25)).isEmpty();
        assertThat(Activity.remaining(Duration.ofSeconds(10), 0)).isEmpty();
        assertThat(List.of(0L, 7L, 43L, 59L, 200L))
                .map(seconds -> ProgressCard.roughly(Duration.ofSeconds(seconds)))
                .containsExactly("1 s", "7 s", "45 s", "1 min", "3 min");
    }

    private Workbench newBench() {
        return new Workbench(context.getBean(Uploads.class), context.getBean(AnalysisQueue.class));
    }

    private String expect(String name, long size) {
        return bench.expect(List.of(new FileDrop.Dropped(name, size, ""))).get(0);
    }

    private void upload() {
        assertThat(bench.receive(expect("run.csv", run.length), new ByteArrayInputStream(run)))
                .isTrue();
        awaitIdle();
        assertThat(bench.state().run()).isNotNull();
    }

    private void analyse(Map<String, String> options) {
        bench.analyse(options);
        awaitIdle();
    }

    private void occupyTheWorker() throws InterruptedException {
        CountDownLatch started = new CountDownLatch(1);
        context.getBean(AnalysisQueue.class).submit(0, progress -> {
            started.countDown();
            return gate.join();
        });
        started.await();
    }

    private void awaitIdle() {
        await().atMost(Duration.ofMinutes(2)).until(() -> bench.state().activity() == null);
    }

    private List<String> messages() {
        return bench.state().problems().stream().map(Problem::message).toList();
    }

    private List<Path> files() {
        return TempFiles.under(temp);
    }

    private void assertDiskFree() {
        TempFiles.awaitNone(temp);
        assertThat(context.getBean(Uploads.class).used()).isZero();
    }
}
