package org.allanplanner.app.catalogue.rest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Base64;
import org.allanplanner.testing.Cli;
import org.allanplanner.testing.Profiles;
import org.allanplanner.testing.Reply;
import org.allanplanner.testing.TestServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The routes, on a server whose H2 folder the commands use at the same time. */
class InstrumentsApiIT {
    private static final String PASSWORD = "three plain words";
    private static final String AUTHORIZATION = "Authorization";
    private static TestServer server;
    private static String bearer;

    @BeforeAll
    static void start() {
        server = TestServer.start(TestServer.newDataDir());
        bearer = "Bearer " + newEditor("optics");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aProfileIsFetchedChangedAndSentBack() {
        Reply created = put("rx", Profiles.draft(100).set("analysis", Profiles.analysis()), AUTHORIZATION, bearer);
        assertThat(created.status()).as(created.body()).isEqualTo(201);
        assertThat(created.header("Location")).isEqualTo("/api/v1/instruments/rx");
        assertThat(created.header("Set-Cookie")).isEmpty();

        Reply fetched = get("/rx");
        ObjectNode changed =
                ((ObjectNode) fetched.json()).put("author", "someone else").put("retired", true);
        String tag = fetched.header("ETag");
        assertThat(get("/rx", "If-None-Match", tag).status()).isEqualTo(304);
        assertThat(put("rx", changed, AUTHORIZATION, bearer).status()).isEqualTo(428);
        assertThat(put("rx", changed, AUTHORIZATION, bearer, "If-Match", "*").status())
                .isEqualTo(428);
        assertThat(put("rx", changed, AUTHORIZATION, bearer, "If-None-Match", "*")
                        .status())
                .isEqualTo(412);
        assertThat(put("rx", changed, AUTHORIZATION, bearer, "If-Match", "\"7\", \"8\"")
                        .status())
                .isEqualTo(412);
        Reply revised = put("rx", changed, AUTHORIZATION, bearer, "If-Match", "\"7\", \"other\", " + tag);
        assertThat(revised.status()).isEqualTo(200);
        assertThat(revised.json().path("author").asText()).isEqualTo("optics");
        Reply late = put("rx", changed, AUTHORIZATION, bearer, "If-Match", tag);
        assertThat(late.status()).isEqualTo(412);
        assertThat(late.json().path("detail").asText()).contains("revision 2", "optics");

        assertThat(get("/rx@1").json()).isEqualTo(created.json());
        assertThat(get("/rx%401/analysis").json()).isEqualTo(Profiles.analysis());
        assertThat(get("/rx/analysis").status()).isEqualTo(404);
        assertThat(get("/rx/revisions").json()).containsExactly(created.json(), revised.json());
        assertThat(get("").json().findValuesAsText("id"))
                .contains("hifi-typical")
                .doesNotContain("rx");
        assertThat(get("?include_retired=true").json()).contains(revised.json());
    }

    @Test
    void faultsAreProblems() {
        Reply faulty = put("faulty", Profiles.draft(-1).put("name", ""), AUTHORIZATION, bearer);
        assertThat(faulty.status()).isEqualTo(400);
        assertThat(faulty.json().findValuesAsText("field")).containsExactly("name", "spectroscopic.allan_time_s");
        Reply missing = get("/faulty");
        assertThat(missing.status()).isEqualTo(404);
        assertThat(missing.header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(get("?include_retired=perhaps").status()).isEqualTo(400);
    }

    @Test
    void writingNeedsCredentialsThatStillHold() {
        String token = newEditor("backend");
        ObjectNode draft = Profiles.draft(100);
        Reply anonymous = put("guarded", draft);
        assertThat(anonymous.status()).isEqualTo(401);
        assertThat(anonymous.header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(put("guarded", draft, AUTHORIZATION, "Basic ???").status()).isEqualTo(401);
        assertThat(put("by-password", draft, AUTHORIZATION, basic("backend", PASSWORD))
                        .status())
                .isEqualTo(201);
        assertThat(put("by-token", draft, AUTHORIZATION, "Bearer " + token).status())
                .isEqualTo(201);

        assertThat(Cli.run("editor", "revoke", token, "--data-dir", server.dataDir())
                        .status())
                .isZero();
        assertThat(put("guarded", draft, AUTHORIZATION, "Bearer " + token).status())
                .isEqualTo(401);
        for (int attempt = 0; attempt < 5; attempt++) {
            assertThat(put("guarded", draft, AUTHORIZATION, basic("backend", "wrong"))
                            .status())
                    .isEqualTo(401);
        }
        Reply throttled = put("guarded", draft, AUTHORIZATION, basic("backend", PASSWORD));
        assertThat(throttled.status()).isEqualTo(429);
        assertThat(Integer.parseInt(throttled.header("Retry-After"))).isBetween(1, 61);
        assertThat(get("/guarded").status()).isEqualTo(404);
    }

    @Test
    void byDefaultNothingIsOpenToOtherSites() {
        String metrics = server.url("/actuator/prometheus");
        assertThat(Reply.get(metrics).status()).isEqualTo(401);
        assertThat(Reply.get(metrics, AUTHORIZATION, "Bearer ").status()).isEqualTo(401);
        assertThat(Reply.get(metrics, AUTHORIZATION, bearer).body()).contains("allan_catalogue_available");
        assertThat(get("", "Origin", "https://tool.example").header("Access-Control-Allow-Origin"))
                .isEmpty();
        assertThat(Reply.get(server.url("/?embed")).header("Content-Security-Policy"))
                .endsWith("frame-ancestors 'self'");
        Reply page = Reply.get(server.url("/"));
        assertThat(page.header("X-Frame-Options")).isEqualTo("DENY");
        assertThat(page.header("X-Content-Type-Options")).isEqualTo("nosniff");
        assertThat(page.header("Set-Cookie")).contains("HttpOnly", "SameSite=Lax");
    }

    private static String newEditor(String name) {
        Cli.pipe(PASSWORD, "editor", "add", name, "--data-dir", server.dataDir());
        return Cli.run("editor", "token", name, "--data-dir", server.dataDir())
                .out()
                .strip();
    }

    private static String basic(String name, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((name + ":" + password).getBytes());
    }

    private static Reply get(String path, String... headers) {
        return Reply.get(server.url("/api/v1/instruments" + path), headers);
    }

    private static Reply put(String id, Object profile, String... headers) {
        return Reply.send("PUT", server.url("/api/v1/instruments/" + id), profile, headers);
    }
}
