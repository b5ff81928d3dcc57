package org.allanplanner.app.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.List;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.testing.BrowserTest;
import org.allanplanner.testing.Data;
import org.allanplanner.testing.Reply;
import org.allanplanner.testing.TestServer;
import org.junit.jupiter.api.Test;

/** The answers are described by hand, so these tests hold it to what the server does. */
class ApiDocumentIT extends BrowserTest {
    private final Api api = new Api(TestServer.shared());
    private final JsonNode document = api.get("/v3/api-docs").json();

    @Test
    void eachExampleWorksAndItsAnswerIsDescribed() {
        JsonNode examples = document.at("/components/requestBodies/PlanRequest/content/application~1json/examples");
        assertThat(examples).hasSize(3);
        for (JsonNode example : examples) {
            for (String route : List.of("plan", "curves")) {
                assertDescribed(route, api.post("/api/v1/" + route, Json.write(example.get("value"))));
            }
        }
        JsonNode batch = operation("plans").at("/requestBody/content/application~1json/example");
        assertThat(api.post("/api/v1/plans", Json.write(batch)).json())
                .hasSize(2)
                .allMatch(plan -> plan.has("inputs"));
    }

    @Test
    void theAnswersAboutRunsAreDescribed() throws IOException {
        var run = BodyPublishers.ofFile(Data.resource("inputs/clean.csv"));
        Reply analysis = api.post("/api/v1/analysis?subbands=2&require=1s:2s:1e-3,1h:1", run);
        assertDescribed("analysis", analysis);
        assertDescribed("comparison", api.post("/api/v1/comparison", "[" + analysis.body() + ", {}]"));
        assertDescribed("inspection", api.post("/api/v1/inspection", run));
        assertDescribed("replay", api.post("/api/v1/replay?plan.dead_time_s=1", run));
    }

    @Test
    void eachDescribedFieldAndOptionIsKnown() {
        for (String name : operation("replay").get("parameters").findValuesAsText("name")) {
            assertThat(api.post("/api/v1/replay?" + name + "=1", "").detail()).doesNotContain("not a known field");
        }
        var request = Json.object();
        document.at("/components/schemas/PlanRequest/properties").fieldNames().forEachRemaining(request::putNull);
        assertThat(api.post("/api/v1/plan", Json.write(request)).detail())
                .contains("is missing")
                .doesNotContain("not a known field");
    }

    @Test
    void aRequestMayGiveTextsAsTheServerAllows() {
        String request = """
                {"stability": {"allan_time_s": "100 s", "alpha": 2.5, "fluctuation_bandwidth_hz": "2.1 MHz",
                  "channel_spacing_hz": 573e3, "intervals": {"allan_time_s": ["80 s", 130]}}, "dead_time_s": "10 s",
                 "target_rms_k": "10 mK", "system_temperature_k": 150, "binning": "11 channels"}""";
        List<String> faults = new ArrayList<>();
        compare("request", Json.parse(request), document.at("/components/schemas/PlanRequest"), faults);
        assertThat(faults).isEmpty();
        assertDescribed("plan", api.post("/api/v1/plan", request));
    }

    @Test
    void everyReferenceResolves() {
        assertThat(document.findValuesAsText("$ref"))
                .isNotEmpty()
                .allMatch(reference -> document.at(reference.substring(1)).isObject());
    }

    @Test
    void swaggerUiGetsAPlan() {
        page.navigate(TestServer.shared().url("/swagger-ui.html"));
        page.locator("#operations-Planning-plan .opblock-summary-control").click();
        page.locator("#operations-Planning-plan button.execute").click();
        assertThat(page.locator(".live-responses-table .highlight-code").innerText())
                .contains("\"phase_length_s\": 29.15");
        page.locator("#operations-Runs-analyse .opblock-summary-control").click();
        page.locator("#operations-Runs-analyse select").first().waitFor();
        assertAccessible();
        page.locator(".auth-wrapper .authorize").click();
        page.locator(".modal-ux").waitFor();
        assertAccessible();
    }

    private JsonNode operation(String route) {
        return document.get("paths").get("/api/v1/" + route).get("post");
    }

    private void assertDescribed(String route, Reply answer) {
        assertThat(answer.status()).as(answer.detail()).isEqualTo(200);
        List<String> faults = new ArrayList<>();
        compare(route, answer.json(), operation(route).at("/responses/200/content/application~1json/schema"), faults);
        assertThat(faults).isEmpty();
    }

    private void compare(String path, JsonNode value, JsonNode given, List<String> faults) {
        JsonNode schema =
                given.has("$ref") ? document.at(given.get("$ref").asText().substring(1)) : given;
        if (schema.has("oneOf")) {
            compare(path, value, schema.get("oneOf").get(value.isTextual() ? 1 : 0), faults);
        } else if (!hasType(value, schema)) {
            faults.add(path + " is not described as " + value.getNodeType());
        } else if (value.isArray()) {
            value.forEach(item -> compare(path + "[]", item, schema.get("items"), faults));
        } else if (value.isObject() && schema.has("properties")) {
            schema.path("required")
                    .forEach(name ->
                            assertThat(value.has(name.asText())).as(path + name).isTrue());
            value.forEachEntry((name, field) -> {
                if (schema.get("properties").has(name) || !schema.has("additionalProperties")) {
                    compare(path + "." + name, field, schema.get("properties").path(name), faults);
                }
            });
        }
    }

    private static boolean hasType(JsonNode value, JsonNode schema) {
        if (value.isNull()) {
            return schema.path("nullable").asBoolean();
        }
        return switch (schema.path("type").asText()) {
            case "" -> schema.has("description");
            case "integer" -> value.isIntegralNumber();
            default ->
                schema.path("type")
                        .asText()
                        .equalsIgnoreCase(value.getNodeType().name());
        };
    }
}
