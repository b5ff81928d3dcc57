package org.allanplanner.app.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.testing.Cli;
import org.allanplanner.testing.Data;
import org.allanplanner.testing.Reply;
import org.allanplanner.testing.TestServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiIT {
    private static final String REQUEST = """
            {"stability": {"allan_time_s": 100, "alpha": 2.5, "fluctuation_bandwidth_hz": 2.1e6},
             "dead_time_s": 10, "system_temperature_k": 150, "total_time_s": 3600}""";
    private static final String BAD_REQUEST = """
            {"stability": {"allan_time_s": -5, "alpha": 3.4}, "total_tim_s": 10}""";
    private static final Path NIST = Data.resource("inputs/nist-1000.txt");

    private final Api api = new Api(TestServer.shared());

    /** The figures are those of Eq. 26, computed independently. */
    @Test
    void plans() {
        JsonNode plan = api.post("/api/v1/plan", REQUEST).json();
        assertThat(plan.get("phase_length_s").asDouble()).isCloseTo(29.158, within(1e-3));
        assertThat(plan.get("rms_k").asDouble()).isCloseTo(0.0038737, within(1e-7));
        assertThat(plan.at("/schedule/cycles").asInt()).isEqualTo(26);
        assertThat(api.post("/api/v1/curves", REQUEST).json().at("/fig13/point/y"))
                .isEqualTo(plan.get("noise_vs_ideal"));
    }

    @Test
    void namesEveryFaultOfTheCommandLineByItsField() {
        var answer = api.post("/api/v1/plan", BAD_REQUEST);
        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(answer.json().findValuesAsText("field"))
                .containsExactlyInAnyOrder("total_tim_s", "stability.allan_time_s", "stability.alpha", "dead_time_s");
        assertThat(answer.detail()).contains("allan_time_s is -5 s").doesNotContain("--");
        assertThat(Vocabulary.FLAGS.translate(answer.detail()))
                .isEqualToIgnoringWhitespace(Cli.pipe(BAD_REQUEST, "plan", "-").err());
    }

    @ParameterizedTest
    @CsvSource({
        "resolution_hz, 11 channels, binning, 11",
        "resolution_hz, 2 km/s, resolution_km_s, 2",
        "resolution_hz, 5 MHz, resolution_hz, 5e6",
        "target_rms_k, 50 mJy, target_rms_jy, 0.05"
    })
    void takesTheExamplesThatItsDescriptionGives(String field, String text, String meant, double value) {
        String request = """
                {"instrument": "ground-example", "frequency_hz": "345 GHz", "system_temperature_k": 200, "%s": "%s"}""";
        JsonNode plan = api.post("/api/v1/plan", request.formatted(field, text)).json();
        assertThat(plan.at("/inputs/" + meant).asDouble()).as("%s", plan).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({"/api/v1/plan, POST", "/api/v1/instruments/new, PUT"})
    void aRefusedPreflightIsAProblemThatNamesTheSetting(String route, String method) {
        var answer = Reply.send(
                "OPTIONS",
                api.server().url(route),
                "",
                "Origin",
                "https://proposals.example",
                "Access-Control-Request-Method",
                method);
        assertThat(answer.status()).isEqualTo(403);
        assertThat(answer.detail()).contains("allan.cors-origins");
    }

    @Test
    void aBadElementDoesNotFailItsBatch() {
        String batch = "[" + BAD_REQUEST + ", 7" + ("," + REQUEST).repeat(9998) + "]";
        JsonNode answers = api.post("/api/v1/plans", batch).json();
        assertThat(answers).hasSize(10_000);
        assertThat(answers.get(0))
                .isEqualTo(api.post("/api/v1/plan", BAD_REQUEST).json());
        assertThat(answers.at("/1/status").asInt()).isEqualTo(400);
        assertThat(answers.get(9999))
                .isEqualTo(api.post("/api/v1/plan", REQUEST).json());
    }

    @Test
    void aProposalSumsTheSchedulesOfOneRequestOrSeveral() {
        String named = REQUEST.replaceFirst("\\{", "{\"name\": \"Orion & Co\", ");
        double schedule = api.post("/api/v1/plan", REQUEST)
                .json()
                .at("/schedule/total_time_s")
                .asDouble();
        JsonNode both =
                api.post("/api/v1/proposal", "[" + named + "," + REQUEST + "]").json();

        assertThat(both.get("total_time_s").asDouble()).isCloseTo(2 * schedule, within(1e-6));
        assertThat(both.get("plans")).hasSize(2);
        assertThat(both.get("paragraph").asText())
                .contains("Orion & Co", "set-up 2", TestServer.shared().url("/?v=1"));
        assertThat(both.get("latex").asText()).contains("Orion \\& Co");
        assertThat(api.post("/api/v1/proposal", REQUEST)
                        .json()
                        .get("total_time_s")
                        .asDouble())
                .isEqualTo(schedule);
    }

    @Test
    void aProposalHasNoTotalUnlessEverySourceCanBePlanned() {
        String timeless =
                "{\"name\": \"M 82\", \"stability\": {\"allan_time_s\": 9, \"alpha\": 2}, \"dead_time_s\": 1}";
        var answer = api.post("/api/v1/proposal", "[" + REQUEST + "," + timeless + ", 7]");

        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.detail())
                .contains("Request 2 (M 82): ", "Request 3: ")
                .doesNotContain("Request 1");
        assertThat(api.post("/api/v1/proposal", "[]").status()).isEqualTo(400);
        assertThat(api.post("/api/v1/proposal", Collections.nCopies(1001, "{}").toString())
                        .status())
                .isEqualTo(413);
    }

    @Test
    void refusesWhatIsNoBatch() {
        assertThat(api.post("/api/v1/plans", REQUEST).detail()).contains("JSON array");
        var tooMany =
                api.post("/api/v1/plans", Collections.nCopies(10_001, "{}").toString());
        assertThat(tooMany.status()).isEqualTo(413);
        assertThat(tooMany.detail()).contains("10001", "10000");
    }

    /** The deviations are those published in NIST SP 1065. */
    @Test
    void analysesARawBodyAndPlansFromTheAnswer() throws IOException {
        ObjectNode analysis = (ObjectNode) api.post(
                        "/api/v1/analysis?dump_time_s=1s&lags=1,2,4&lags=10,30,100&filename=a%26b.txt",
                        BodyPublishers.ofFile(NIST))
                .json();
        double mean = Files.readAllLines(NIST).stream()
                .filter(line -> line.matches("[\\d.e-]+"))
                .mapToDouble(Double::parseDouble)
                .average()
                .orElseThrow();
        JsonNode squares = analysis.at("/total_power/spectrum/mean_square");
        assertThat(mean * Math.sqrt(squares.get(0).asDouble() / 2)).isCloseTo(0.2922319, within(1e-7));
        assertThat(mean * Math.sqrt(squares.get(5).asDouble() / 2)).isCloseTo(0.03241343, within(1e-8));
        assertThat(analysis.at("/file/name").asText()).isEqualTo("a&b.txt");

        JsonNode plan = api.post("/api/v1/plan", Json.write(analysis.put("dead_time_s", 5)))
                .json();
        assertThat(plan.at("/inputs/stability/allan_time_is").asText()).isEqualTo("lower_limit");
    }

    @Test
    void holdsRunsAgainstARequirementComparesThemAndReports() throws IOException {
        String route = "/api/v1/analysis?dump_time_s=2s&require=2s:20s:1&require=200s:1e-9";
        ObjectNode early = (ObjectNode) api.post(route + "&time_range_s=0:1000", BodyPublishers.ofFile(NIST))
                .json();
        ObjectNode whole =
                (ObjectNode) api.post(route, BodyPublishers.ofFile(NIST)).json();
        assertThat(early.at("/run/analysed_dumps").asInt()).isEqualTo(500);
        assertThat(early.at("/requirement/limits"))
                .map(limit -> limit.path("met").asText())
                .containsExactly("true", "false");

        ObjectNode request = Json.object().put("dead_time_s", "2 s").put("require", "2s:20s:1");
        request.putArray("runs").add(early.put("label", "<b>early")).add(whole);
        JsonNode comparison =
                api.post("/api/v1/comparison", Json.write(request)).json();
        assertThat(comparison.path("runs"))
                .map(run -> run.path("name").asText())
                .containsExactly("<b>early", "upload");
        assertThat(comparison.at("/requirement/met").asText()).isEqualTo("true");
        assertThat(api.post("/api/v1/comparison?export=html", Json.write(request))
                        .body())
                .contains("&lt;b&gt;early", "met in 2 runs")
                .doesNotContain("<b>early");
        assertThat(api.post(route + "&export=html", BodyPublishers.ofFile(NIST)).body())
                .startsWith("<!DOCTYPE html>")
                .contains("is missed");
        assertThat(api.post("/api/v1/comparison", "{}").detail()).contains("runs must be an array");
    }

    @Test
    void anAmbiguousFileIsAQuestionForInspectionAndAnErrorForAnalysis() throws IOException {
        assertThat(api.post("/api/v1/inspection", BodyPublishers.ofFile(NIST))
                        .json()
                        .get("ready")
                        .asBoolean())
                .isFalse();
        var answer = api.post("/api/v1/analysis", BodyPublishers.ofFile(NIST));
        assertThat(answer.json().at("/errors/0/field").asText()).isEqualTo("dump_time_s");
        assertThat(answer.detail()).endsWith("Give dump_time_s.");
        assertThat(answer.detail().replace("dump_time_s", "--dump-time"))
                .isEqualToIgnoringWhitespace(Cli.run("analyse", NIST).err());
    }

    @Test
    void replaysAsTheCommandLineDoes() throws IOException {
        JsonNode replay = api.post(
                        "/api/v1/replay?dump_time_s=1&dead_time_s=2&plan.phase_length_s=4", BodyPublishers.ofFile(NIST))
                .json();
        assertThat(api.post(
                                "/api/v1/replay?dump_time_s=1&plan.dead_time_s=2&plan.phase_length_s=4",
                                BodyPublishers.ofFile(NIST))
                        .json())
                .isEqualTo(replay);
        assertThat(replay.get("agreement").asText()).isEqualTo("agrees");
        assertThat(replay.get("points"))
                .isEqualTo(Cli.run("replay", NIST, "--dump-time=1", "--dead-time=2", "--phase=4", "--json")
                        .json()
                        .get("points"));
    }

    @Test
    void everyOtherFaultIsAProblemToo() {
        assertThat(api.get("/api/v1/planner").json().get("status").asInt()).isEqualTo(404);
        assertThat(api.get("/api/v1/plan").json().get("status").asInt()).isEqualTo(405);
        assertThat(api.post("/api/v1/plan", "{\"a\": ").detail()).contains("line 1");
        assertThat(api.post("/api/v1/plan", "[".repeat(100)).status()).isEqualTo(413);
        assertThat(api.post("/api/v1/analysis?dump_tim=1", "1").detail()).contains("Did you mean dump_time_s?");
        assertThat(api.post("/api/v1/analysis", "").status()).isEqualTo(400);
        assertThat(api.get("/actuator/health").json().get("status").asText()).isEqualTo("UP");
    }
}
