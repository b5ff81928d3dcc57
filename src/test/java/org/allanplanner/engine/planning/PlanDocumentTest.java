package org.allanplanner.engine.planning;

import static org.allanplanner.engine.planning.Requests.noiseAtAlphaTwo;
import static org.allanplanner.engine.planning.Requests.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Other programs read these fields. The figures are closed forms for α = 2, at timings that are given. */
class PlanDocumentTest {
    private static double rms(double noise, double time) {
        return 2 * 150 * noise / Math.sqrt(2.1e6 * time);
    }

    private static void assertHolds(JsonNode document, Map<String, Number> expected) {
        expected.forEach((pointer, value) -> assertThat(document.at(pointer).doubleValue())
                .as(pointer)
                .isCloseTo(value.doubleValue(), withinPercentage(1e-5)));
    }

    @Test
    void aSymmetricPlanWithItsSchedule() {
        JsonNode plan =
                plan("alpha=2 phase_length_s=40 dump_time_s=2 channel_spacing_hz=2MHz frequency_hz=299.792458GHz")
                        .toJson();
        double noise = noiseAtAlphaTwo(0.4, 0.1);

        assertHolds(
                plan,
                Map.of(
                        "/rms_k",
                        rms(noise, 3600),
                        "/total_time_s",
                        3600,
                        "/system_temperature_k",
                        150,
                        "/resolution_hz",
                        2e6,
                        "/resolution_km_s",
                        2,
                        "/exact/rms_k",
                        rms(noise, 3600),
                        "/best/phase_length_s",
                        26.2582857746,
                        "/best/total_time_s",
                        3600 * Math.pow(noiseAtAlphaTwo(0.262582857746, 0.1) / noise, 2)));
        assertHolds(
                plan.get("schedule"),
                Map.of(
                        "/cycles", 20,
                        "/dumps_per_phase", 20,
                        "/cycle_time_s", 180,
                        "/total_time_s", 3600,
                        "/rms_k", rms(noise, 3600),
                        "/exact_rms_k", rms(noise, 3600)));
        for (String end : List.of("/0", "/1")) {
            Map.of("within_1_percent_s", 1.01, "within_5_percent_s", 1.05)
                    .forEach((name, factor) -> assertThat(noiseAtAlphaTwo(
                                    plan.at("/tolerance/" + name + end).doubleValue() / 100, 0.1))
                            .isCloseTo(factor * noiseAtAlphaTwo(0.262582857746, 0.1), withinPercentage(1e-3)));
        }
    }

    @Test
    void halfTheDeadTimeAndTheWorstCase() {
        JsonNode plan =
                plan("alpha=1.5 dead_time_s=100 phase_length_s=300 allan_time_is=lower_limit intervals.alpha=1.2,2")
                        .toJson();

        assertHolds(plan, Map.of("/worst_case/alpha", 2, "/worst_case/rms_k", rms(noiseAtAlphaTwo(3, 1), 3600)));
        assertHolds(plan("alpha=2 dead_time_s=100").toJson(), Map.of("/half_dead_time/phase_length_s", 37.7438833123));
    }

    @Test
    void theUncertaintyIsARangeOfRmsAndOfTime() {
        JsonNode range = plan("alpha=2 phase_length_s=50 intervals.allan_time_s=50,200")
                .toJson()
                .get("uncertainty");
        double low = noiseAtAlphaTwo(0.25, 0.05);
        double high = noiseAtAlphaTwo(1, 0.2);

        assertHolds(
                range,
                Map.of(
                        "/noise_vs_ideal/1",
                        high,
                        "/rms_k/0",
                        rms(low, 3600),
                        "/rms_k/1",
                        rms(high, 3600),
                        "/total_time_s/0",
                        3600 * Math.pow(low / noiseAtAlphaTwo(0.5, 0.1), 2),
                        "/total_time_s/1",
                        3600 * Math.pow(high / noiseAtAlphaTwo(0.5, 0.1), 2)));
    }

    @Test
    void twoLoops() {
        Plan plan = plan("alpha=2 mode=dual_beam_switch phase_length_s=20 outer_phase_length_s=200 slew_time_s=60"
                + " differential_stability.allan_time_s=400 differential_stability.alpha=2");

        assertThat(plan.outerLoop().orElseThrow().slewTime()).isEqualTo(60);
        assertHolds(
                plan.toJson(),
                Map.of(
                        "/outer_loop/phase_length_s", 200,
                        "/outer_loop/inner_noise_vs_ideal", noiseAtAlphaTwo(0.2, 0.1),
                        "/outer_loop/effective_stability/allan_time_s", 400,
                        "/schedule/inner_cycles", 2,
                        "/schedule/outer_phase_length_s", 200));
    }

    @Test
    void aMap() {
        JsonNode plan = plan("alpha=2 allan_time_s=10 mode=raster map.points=40 map.points_per_reference=9"
                        + " map.move_time_s=2 phase_length_s=3 map.reference_time_s=8")
                .toJson();

        assertHolds(
                plan,
                Map.of(
                        "/map/points", 40,
                        "/map/points_per_reference", 9,
                        "/map/scans", 5,
                        "/map/reference_time_s", 8,
                        "/map/scan_time_s", 9 * 3 + 8 * 2 + 8 + 2 * 10,
                        "/map/worst_point", 5,
                        "/schedule/phase_length_s", 3,
                        "/schedule/reference_time_s", 8));
    }

    @Test
    void theOtherUseAndTheWarnings() {
        JsonNode plan = plan("use=spectroscopic phase_length_s=40 total_power_stability.allan_time_s=10"
                        + " total_power_stability.alpha=2 total_power_stability.fluctuation_bandwidth_hz=2.1MHz")
                .toJson();

        assertThat(plan.get("use").asText()).isEqualTo("spectroscopic");
        assertThat(plan.at("/other_use/use").asText()).isEqualTo("total_power");
        assertThat(plan.at("/other_use/warnings/0/code").asText()).isEqualTo("drift_dominates");
        assertHolds(plan, Map.of("/other_use/rms_k", rms(noiseAtAlphaTwo(4, 1), 3600)));
    }

    @Test
    void theCurves() {
        JsonNode curves = Planner.curves(plan("alpha=2 phase_length_s=50 intervals.allan_time_s=50,200"))
                .toJson();
        JsonNode phase = curves.get("phase");

        assertThat(phase.get("x_is").asText()).isEqualTo("phase_length_s");
        assertHolds(
                curves,
                Map.of("/phase/point/x", 50, "/phase/point/y", noiseAtAlphaTwo(0.5, 0.1), "/fig10/point/x", 0.5));
        assertThat(phase.get("x")).hasSizeGreaterThan(40);
        for (int i = 0; i < phase.get("x").size(); i++) {
            double seconds = phase.get("x").get(i).doubleValue();
            assertHolds(
                    phase,
                    Map.of(
                            "/lines/0/y/" + i, noiseAtAlphaTwo(seconds / 100, 0.1),
                            "/lines/1/y/" + i, Math.sqrt(1 + 5 / seconds),
                            "/band/low/" + i, noiseAtAlphaTwo(seconds / 200, 0.05),
                            "/band/high/" + i, noiseAtAlphaTwo(seconds / 50, 0.2)));
        }
    }
}
