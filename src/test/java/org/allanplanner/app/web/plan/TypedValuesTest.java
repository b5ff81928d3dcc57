package org.allanplanner.app.web.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import org.allanplanner.engine.format.ParameterFiles;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Instruments;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.internal.request.PlanField;
import org.allanplanner.engine.planning.internal.request.PlanFieldIndex;
import org.allanplanner.engine.planning.internal.request.PlanLink;
import org.allanplanner.engine.planning.internal.request.RequestDocuments;
import org.allanplanner.testing.Cli;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One text gives one value in the form, on the command line, in a request body and in a parameter file. */
class TypedValuesTest {
    private static final String BASE = "v=1&allan_time_s=100&alpha=2.5&fluctuation_bandwidth_hz=2e6"
            + "&channel_spacing_hz=1e6&dead_time_s=10&frequency_hz=1e12&system_temperature_k=150";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            total_time_s         | 1h30m       | 5400
            total_time_s         | 1 h 30 min  | 5400
            total_time_s         | 1h30        | 5400
            total_time_s         | 90m         | 5400
            total_time_s         | 1:30:00     | 5400
            total_time_s         | 2m30s       | 150
            total_time_s         | 1d 12h      | 129600
            total_time_s         | 1,5 h       | 5400
            total_time_s         | 1 000       | 1000
            total_time_s         | 1\u202f000 s | 1000
            total_time_s         | 1'000 s     | 1000
            total_time_s         | 1,000,000   | 1e6
            total_time_s         | 3.6×10³ s   | 3600
            total_time_s         | 3.6 x 10^3  | 3600
            dead_time_s          | 500 µs      | 5e-4
            dead_time_s          | 500 μs      | 5e-4
            dead_time_s          | 500us       | 5e-4
            dead_time_s          | 500 Âµs     | 5e-4
            dead_time_s          | 5 milliseconds | 5e-3
            system_temperature_k | 1 000 K     | 1000
            beam_efficiency      | 70 %        | 0.7
            beam_efficiency      | 70%         | 0.7
            binning              | 11 channels | 11
            binning              | 1 000 ch    | 1000
            resolution_km_s      | 2 km s⁻¹    | 2
            resolution_km_s      | 2 km s^-1   | 2
            resolution_km_s      | 2 km s-1    | 2
            resolution_km_s      | 2 km / s    | 2
            resolution_km_s      | 2000 m/s    | 2
            target_rms_k         | 5 millikelvin | 5e-3
            resolution_hz        | 5 MHz       | 5e6
            resolution_hz        | 5 megahertz | 5e6
            """)
    void everyFrontEndReadsTheSameValue(String path, String typed, double expected) {
        PlanField field = PlanFieldIndex.at(path).orElseThrow();
        boolean resolution = FormTexts.RESOLUTIONS.contains(path);
        Map<String, String> base = PlanLink.parse(BASE).current();
        Map<String, String> body = new LinkedHashMap<>(base);
        body.put(path, typed);
        String file = (resolution ? "resolution" : field.label()) + " = " + typed + "\n";
        JsonNode read = ParameterFiles.read(file.getBytes(UTF_8)).setUps().get(0);

        Map<String, JsonNode> requests = Map.of(
                "form",
                SetUp.of(base, Instruments.NONE)
                        .with(resolution ? FormTexts.RESOLUTION : path, typed)
                        .request()
                        .toJson(),
                "command",
                Cli.run(
                                "plan",
                                "http://localhost/?" + BASE,
                                resolution ? "--resolution" : field.flag(),
                                typed,
                                "--json")
                        .json()
                        .get("inputs"),
                "body",
                PlanRequest.fromJson(Json.ofTexts(body)).toJson(),
                "file",
                PlanRequest.fromJson(RequestDocuments.override(Json.ofTexts(base), read))
                        .toJson());

        requests.forEach((frontEnd, request) ->
                assertThat(request.path(path).asDouble()).as(frontEnd).isEqualTo(expected));
    }
}
