package org.allanplanner.app.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.allanplanner.testing.Reply;
import org.allanplanner.testing.TestServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.util.FileSystemUtils;

/** A server in a small heap, whose clients leave or send too much, and whose temporary folder is cleaned away. */
class ServerFaultsIT {
    private static final String SMALL_RUN = String.join(
            "\n", new Random(1).doubles(100, 1, 1.01).mapToObj(Double::toString).toList());
    private static TestServer server;

    private final Api api = new Api(server);

    @BeforeAll
    static void start() {
        server = TestServer.inHeap(
                "256m",
                "--set=allan.public-metrics=true",
                "--set=allan.cors-origins=https://proposals.example",
                "--set=allan.limits.analyses-at-once=1");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void analysesWhoseClientsHaveGoneAreDroppedAndHoldNoSmallRunUp() throws IOException {
        byte[] run = new byte[12 << 20];
        new Random(2).nextBytes(run);
        // So many lags, each by transforms, would take many minutes.
        String lags = String.join(
                ",", IntStream.rangeClosed(1, 250).mapToObj(Integer::toString).toList());
        String head = "POST /api/v1/analysis?format=raw&raw_type=uint8&raw_channels=256&dump_time_s=1&scheme=fft&lags="
                + lags + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + run.length + "\r\n\r\n";
        try (Socket running = send(head);
                Socket waiting = send(head)) {
            running.getOutputStream().write(run);
            waiting.getOutputStream().write(run);
            awaitMetrics(
                    "executor_active_threads{name=\"analyses\"} 1.0", "executor_queued_tasks{name=\"analyses\"} 1.0");

            assertThat(api.post("/api/v1/analysis?dump_time_s=1", SMALL_RUN).status())
                    .isEqualTo(200);
            awaitMetrics("executor_queued_tasks{name=\"analyses\"} 1.0");
        }
        awaitMetrics(
                "executor_active_threads{name=\"analyses\"} 0.0",
                "executor_queued_tasks{name=\"analyses\"} 0.0",
                "allan_temp_disk_bytes 0.0");
        await().untilAsserted(() -> assertThat(api.get("/actuator/prometheus").body())
                .containsPattern("requests_seconds_count.*status=\"503\",uri=\"/api/v1/analysis\"} 2"));
        assertThat(server.log()).doesNotContain("CancellationException");
    }

    @Test
    void aServerThatCannotStartSaysWhyWithoutAStackTrace(@TempDir Path folder) throws Exception {
        Path blocked = Files.createFile(folder.resolve("a file")).resolve("data");
        assertThat(printedBy("serve", "--port=0", "--data-dir=" + blocked))
                .startsWith("The server cannot write to " + blocked)
                .hasLineCount(1);

        int taken = URI.create(server.url("/")).getPort();
        assertThat(printedBy("serve", "--port=" + taken, "--data-dir=" + folder))
                .startsWith("The server cannot listen there")
                .hasLineCount(1);
        assertThat(printedBy("catalogue", "list", "--data-dir=" + blocked)).containsOnlyOnce("cannot be written to");
    }

    private static String printedBy(String... args) throws IOException, InterruptedException {
        var command = new ProcessBuilder(TestServer.command(args)).redirectErrorStream(true);
        command.environment().remove("JAVA_TOOL_OPTIONS");
        Process process = command.start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue()).isNotZero();
            return new String(process.getInputStream().readAllBytes(), ISO_8859_1);
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void aTemporaryFolderThatWasCleanedAwayIsMadeAgain() throws IOException {
        var temporary = server.dataDir().resolve("tmp");
        FileSystemUtils.deleteRecursively(temporary);
        Files.createFile(temporary);
        Reply blocked = api.post("/api/v1/analysis?dump_time_s=1", SMALL_RUN);
        assertThat(blocked.detail()).contains("cannot be written to").doesNotContain("/");

        Files.delete(temporary);
        assertThat(api.post("/api/v1/analysis?dump_time_s=1", SMALL_RUN).status())
                .isEqualTo(200);
    }

    @Test
    void severalLargeBatchesAtOnceAreAnsweredOrRefusedClearly() throws IOException {
        String padded = "{\"name\": \"" + "x".repeat(1500) + "\"},";
        List<String> bodies = List.of("[" + "{},".repeat(5_000_000) + "{}]", "[" + padded.repeat(9_999) + "{}]");
        var answers = IntStream.range(0, 10)
                .mapToObj(n -> CompletableFuture.supplyAsync(
                        () -> api.post("/api/v1/plans", bodies.get(n % 2)), task -> new Thread(task).start()))
                .toList();
        for (var each : answers) {
            Reply answer = each.join();
            assertThat(answer.status()).isIn(200, 413, 429);
            assertThat(answer.status() == 200 || answer.detail().contains("smaller parts"))
                    .isTrue();
        }
        await().untilAsserted(() ->
                assertThat(api.post("/api/v1/plans", bodies.get(1)).status()).isEqualTo(200));
        assertThat(server.log()).doesNotContain("OutOfMemoryError");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "GET /api/v1/instruments?a=[1]|{ HTTP/1.1 ! 400 ! Accept: */*",
                "GET /api/v1/instruments/%zz HTTP/1.1 ! 400 ! Accept: text/html",
                "GET /api/v1/instruments/a%2Fb HTTP/1.1 ! 400 ! Accept: */*",
                "GET /api/v1//instruments;a=1 HTTP/1.1 ! 400 ! Accept: text/html",
                "GET /api/v1/instruments HTTP/1.1 ! 400 ! Bad header",
                "GET /api/v1/instruments HTTP/3.7 ! 505 ! Accept: */*",
                "TRACE /api/v1/plan HTTP/1.1 ! 405 ! Accept: */*",
                "BREW /api/v1/plan HTTP/1.1 ! 400 ! Accept: */*",
                "POST /api/v1/plan HTTP/1.1 ! 417 ! Expect: nothing",
                "POST /api/v1/plan HTTP/1.1 ! 501 ! Transfer-Encoding: rot13",
                "POST /api/v1/plan HTTP/1.1 ! 403 ! Origin: https://other.example",
                "GET /api/v2/plan HTTP/1.1 ! 404 ! Accept: text/html"
            })
    void theContainersErrorsAreProblemDocuments(String line, int status, String header) throws IOException {
        try (Socket socket = send(line + "\r\nHost: localhost\r\nConnection: close\r\n" + header + "\r\n\r\n")) {
            assertThat(new String(socket.getInputStream().readAllBytes(), ISO_8859_1))
                    .startsWith("HTTP/1.1 " + status)
                    .contains("Content-Type: application/problem+json", "\"status\":" + status, "\"detail\":");
        }
    }

    private void awaitMetrics(String... lines) {
        await().atMost(Duration.ofSeconds(40))
                .untilAsserted(() -> assertThat(api.get("/actuator/prometheus")
                                .body()
                                .lines()
                                .filter(line -> line.matches("(executor_(act|queued)|allan).*")))
                        .contains(lines));
    }

    private static Socket send(String head) throws IOException {
        URI address = URI.create(server.url("/"));
        Socket socket = new Socket(address.getHost(), address.getPort());
        socket.setSoTimeout(60_000);
        socket.getOutputStream().write(head.getBytes(ISO_8859_1));
        return socket;
    }
}
