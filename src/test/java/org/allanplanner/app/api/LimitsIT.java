package org.allanplanner.app.api;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.allanplanner.testing.TestServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A server with small limits, and senders that go past them or break off. */
class LimitsIT {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static TestServer server;

    private final Api api = new Api(server);

    @BeforeAll
    static void start() {
        server = TestServer.start(
                TestServer.newDataDir(),
                "--set=allan.limits.json-size=1KB",
                "--set=allan.limits.upload-size=1MB",
                "--set=allan.limits.temp-disk=1200KB",
                "--set=allan.limits.dumps=100");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aLargeJsonBodyIsRefusedWhetherAnnouncedOrNot() {
        var announced = BodyPublishers.ofString(" ".repeat(1025));
        for (var body : List.of(announced, BodyPublishers.fromPublisher(announced))) {
            var answer = api.post("/api/v1/plan", body);
            assertThat(answer.status()).isEqualTo(413);
            assertThat(answer.detail()).contains("1 KiB", "allan.limits.json-size");
        }
    }

    @Test
    void aLargeUploadIsRefusedBeforeItIsSent() throws IOException {
        try (Socket socket = beginUpload(server, 1L << 40, "Expect: 100-continue\r\n")) {
            assertThat(new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII)).readLine())
                    .startsWith("HTTP/1.1 413");
        }
    }

    @Test
    void aRunPastALimitOfTheReaderNamesItsSetting() {
        var answer = api.post("/api/v1/analysis?dump_time_s=1", "1.5\n2.5\n".repeat(100));
        assertThat(answer.status()).isEqualTo(413);
        assertThat(answer.detail()).contains("allan.limits.dumps");
        assertThat(temporaryBytes(server)).isZero();
    }

    @Test
    void anUploadHoldsItsDiskUntilItIsCutOff() throws IOException {
        try (Socket socket = beginUpload(server, 1_000_000, "")) {
            socket.getOutputStream().write(new byte[900_000]);
            await().atMost(PATIENCE).until(() -> temporaryBytes(server) == 900_000);

            var answer = api.post("/api/v1/analysis", BodyPublishers.ofByteArray(new byte[500_000]));
            assertThat(answer.status()).isEqualTo(429);
            assertThat(answer.header("Retry-After")).isNotEmpty();
            assertThat(answer.detail()).contains("allan.limits.temp-disk");
        }
        await().atMost(PATIENCE).until(() -> temporaryBytes(server) == 0);
    }

    @Test
    void aRestartClearsWhatAKilledServerLeftAndTheRateIsLimited() throws IOException {
        TestServer killed = TestServer.start(TestServer.newDataDir());
        try (Socket socket = beginUpload(killed, 1_000_000, "")) {
            socket.getOutputStream().write(new byte[1000]);
            await().atMost(PATIENCE).until(() -> temporaryBytes(killed) == 1000);
            killed.kill();
        }
        try (TestServer next = TestServer.start(killed.dataDir(), "--set=allan.limits.requests-per-second=1")) {
            assertThat(temporaryBytes(next)).isZero();

            Api hurried = new Api(next);
            var answers = IntStream.range(0, 40)
                    .mapToObj(n -> hurried.post("/api/v1/plans", "[]"))
                    .toList();
            assertThat(answers.subList(0, 5)).allMatch(answer -> answer.status() == 200);
            assertThat(answers)
                    .anyMatch(answer ->
                            answer.status() == 429 && answer.detail().contains("allan.limits.requests-per-second"));
            assertThat(hurried.get("/actuator/health").status()).isEqualTo(200);
        }
    }

    private static Socket beginUpload(TestServer to, long length, String headers) throws IOException {
        URI address = URI.create(to.url("/"));
        Socket socket = new Socket(address.getHost(), address.getPort());
        socket.setSoTimeout((int) PATIENCE.toMillis());
        socket.getOutputStream()
                .write(("POST /api/v1/analysis HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + length + "\r\n"
                                + headers + "\r\n")
                        .getBytes(US_ASCII));
        return socket;
    }

    private static long temporaryBytes(TestServer of) {
        try (var files = Files.walk(of.dataDir().resolve("tmp"))) {
            return files.map(Path::toFile)
                    .filter(File::isFile)
                    .mapToLong(File::length)
                    .sum();
        } catch (IOException | UncheckedIOException deletedMeanwhile) {
            return -1;
        }
    }
}
