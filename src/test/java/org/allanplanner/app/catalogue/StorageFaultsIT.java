package org.allanplanner.app.catalogue;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.allanplanner.app.catalogue.storage.Database;
import org.allanplanner.app.security.Editors;
import org.allanplanner.app.security.Tokens;
import org.allanplanner.testing.BrowserTest;
import org.allanplanner.testing.Cli;
import org.allanplanner.testing.Postgres;
import org.allanplanner.testing.Profiles;
import org.allanplanner.testing.Reply;
import org.allanplanner.testing.Store;
import org.allanplanner.testing.TestServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Servers that are killed, doubled, or left without their database. */
class StorageFaultsIT extends BrowserTest {
    private static final String PROFILE = "/api/v1/instruments/rx";
    private static final String TYPED_IN =
            "{\"stability\": {\"allan_time_s\": 100, \"alpha\": 2.5}, \"dead_time_s\": 10}";
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    @ParameterizedTest
    @EnumSource
    void everyAcknowledgedRevisionSurvivesAKillInMidWrite(Store store) {
        Map<String, String> settings = store.create();
        String token = newToken(settings);
        AtomicInteger acknowledged = new AtomicInteger();
        try (TestServer server = Store.serve(settings, "allan.limits.requests-per-second=0")) {
            var writer = CompletableFuture.runAsync(() -> {
                while (publish(server, token, acknowledged.get()).status() < 300) {
                    acknowledged.incrementAndGet();
                }
            });
            await().atMost(PATIENCE).until(() -> acknowledged.get() >= 10);
            server.kill();
            await().atMost(PATIENCE).until(writer::isCompletedExceptionally);
        }
        try (Database database = Store.open(settings)) {
            Catalogue catalogue = new Catalogue(database);
            int held = catalogue.history("rx").size();
            assertThat(held).isBetween(acknowledged.get(), acknowledged.get() + 1);
            assertThat(catalogue
                            .publish(Draft.fromJson("rx", Profiles.draft(1)), held, "optics")
                            .number())
                    .isEqualTo(held + 1);
        }
    }

    /** A limit on the size of the process's files stands in for a full disk. With none at all, no catalogue can be made. */
    @ParameterizedTest
    @ValueSource(ints = {0, 12, 60})
    @DisabledOnOs(OS.WINDOWS)
    void aRevisionThatTheDiskCannotTakeIsNotAcknowledged(int kibibytes, @TempDir Path folder) throws Exception {
        Path data = folder.resolve("data");
        Path run = folder.resolve("run.csv");
        Cli.run("simulate", "--allan-time=30s", "--dumps=500", "--channels=16", "-o", run);
        Path analysis = Files.writeString(
                folder.resolve("run.json"), Cli.run("analyse", run, "--json").out());
        String[] publish = {
            "catalogue",
            "publish",
            "rx",
            analysis.toString(),
            "--name=Simulated",
            "--reason=A trial",
            "--data-dir=" + data
        };

        List<String> limited = new ArrayList<>(List.of("bash", "-c", "ulimit -f " + kibibytes + "; exec \"$@\"", "-"));
        limited.addAll(TestServer.command(publish));
        Process process = new ProcessBuilder(limited).redirectErrorStream(true).start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(process.waitFor()).as(printed).isOne();
        assertThat(printed).doesNotContain("Published", "\tat ");
        Cli withRoom = Cli.run((Object[]) publish);
        assertThat(withRoom.out()).as(withRoom.err()).contains("Published rx@1");
    }

    @Test
    void twoInstancesShareOnePostgresqlAndPlanWithoutIt() {
        Map<String, String> settings = Store.POSTGRESQL.create();
        String token = newToken(settings);
        try (TestServer first = Store.serve(settings)) {
            assertThat(publish(first, token, 0).status()).isEqualTo(201);
            Reply pinned = plan(first, "{\"instrument\": \"rx@1\"}");
            Postgres.shared().stop();
            boolean stopped = true;
            try (TestServer second = Store.serve(settings)) {
                assertWorksWithoutDatabase(first, token);
                assertWorksWithoutDatabase(second, token);
                assertThat(plan(first, "{\"instrument\": \"rx@1\"}").json()).isEqualTo(pinned.json());
                assertThat(plan(second, "{\"instrument\": \"rx@1\"}").status()).isEqualTo(503);

                Postgres.shared().start();
                stopped = false;
                await().atMost(PATIENCE)
                        .until(() -> Reply.get(first.url(PROFILE)).status() == 200);
                await().atMost(PATIENCE)
                        .until(() -> Reply.get(second.url(PROFILE)).status() == 200);
                assertThat(plan(second, "{\"instrument\": \"rx@1\"}").json()).isEqualTo(pinned.json());
                Reply revised = publish(second, token, 1);
                assertThat(Reply.get(first.url(PROFILE)).json()).isEqualTo(revised.json());
                assertThat(publish(first, token, 1).status()).isEqualTo(412);
            } finally {
                if (stopped) {
                    Postgres.shared().start();
                }
            }
        }
    }

    private void assertWorksWithoutDatabase(TestServer server, String token) {
        assertThat(Reply.get(server.url(PROFILE)).status()).isEqualTo(503);
        assertThat(publish(server, token, 1).status()).isEqualTo(503);
        assertThat(Reply.get(server.url("/actuator/health")).status()).isEqualTo(200);
        assertThat(plan(server, TYPED_IN).json().path("phase_length_s").asDouble())
                .isBetween(29.15, 29.17);
        open(server, "/?stability.allan_time_s=100&stability.alpha=2.5&dead_time_s=10");
        assertThat(page.locator(".answer-sentence")).containsText("29");
        open(server, "/instruments");
        assertThat(page.locator(".notice-error")).containsText("cannot be reached");
    }

    private static String newToken(Map<String, String> settings) {
        try (Database database = Store.open(settings)) {
            new Editors(database).add("optics", "three plain words");
            return "Bearer " + new Tokens(database).create("optics", "");
        }
    }

    private static Reply publish(TestServer server, String token, int follows) {
        return Reply.send(
                "PUT",
                server.url(PROFILE),
                Profiles.draft(100 + follows),
                "Authorization",
                token,
                follows == 0 ? "If-None-Match" : "If-Match",
                follows == 0 ? "*" : "\"" + follows + "\"");
    }

    private static Reply plan(TestServer server, String request) {
        return Reply.send("POST", server.url("/api/v1/plan"), request);
    }
}
