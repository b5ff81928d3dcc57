package org.allanplanner.engine.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.allanplanner.app.report.PlanHtml;
import org.allanplanner.app.report.PlanText;
import org.allanplanner.app.report.Proposal;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.internal.request.PlanLink;
import org.junit.jupiter.api.Test;

/** What must hold for any request, on seeded random ones. Half of them have values from the ends of their ranges. */
class RandomRequestsTest {
    private static final int REQUESTS = Integer.getInteger("allan.requests", 400);

    private final SplittableRandom random = new SplittableRandom(Long.getLong("allan.seed", 2008));
    private final Map<String, String> texts = new LinkedHashMap<>();
    private boolean extreme;

    @Test
    void everyRequestIsPlannedSoundlyOrRefused() {
        int planned = 0;
        for (int i = 0; i < REQUESTS; i++) {
            extreme = i % 2 == 0;
            draw();
            try {
                check(Planner.plan(PlanRequest.fromJson(Json.ofTexts(texts))), i % 7 == 0);
                planned++;
            } catch (InvalidInputException refused) {
                assertThat(refused.getMessage()).doesNotContain("NaN");
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError(texts.toString(), e);
            }
        }
        assertThat(planned).isGreaterThan(REQUESTS * 2 / 3);
    }

    private void check(Plan plan, boolean withCurves) {
        PlanRequest request = plan.request();
        String all = plan + PlanText.of(plan) + Proposal.latex(plan, "");
        assertThat(withCurves ? all + Planner.curves(plan).toJson() + PlanHtml.of(plan, "") : all)
                .doesNotContain("NaN", "Infinity", "null");
        assertThat(plan.noiseVsIdeal()).isGreaterThan(1 - 1e-9);
        assertThat(PlanRequest.fromJson(Json.parse(plan.toString()))).isEqualTo(request);
        assertThat(PlanRequest.fromJson(Json.ofTexts(
                        PlanLink.parse(PlanLink.of(request).query()).current())))
                .isEqualTo(request);
        List<String> codes = Requests.codes(plan);
        if (!extreme && !codes.contains("phase_outside_limits") && !codes.contains("steep_drift_map")) {
            assertThat(plan.best().noiseVsIdeal()).isLessThan(1.003 * plan.noiseVsIdeal());
            plan.halfDeadTime()
                    .ifPresent(half -> assertThat(half.noiseVsIdeal()).isLessThan(1.003 * plan.noiseVsIdeal()));
        }
        plan.schedule().filter(schedule -> schedule.rms().isPresent()).ifPresent(schedule -> {
            if (request.targetRms().isPresent()) {
                assertThat(schedule.rms().orElseThrow())
                        .isLessThan(1.000001 * plan.rms().orElseThrow());
            } else if (!codes.contains("less_than_one_cycle")) {
                assertThat(schedule.totalTime().orElseThrow())
                        .isLessThan(1.000001 * plan.totalTime().orElseThrow());
            }
        });
    }

    private void draw() {
        texts.clear();
        Mode mode = Mode.values()[random.nextInt(Mode.values().length)];
        texts.put("mode", mode.name());
        drawStability("stability.");
        texts.put("dead_time_s", chance(0.15) ? "0" : between(0.01, 300));
        if (mode == Mode.DUAL_BEAM_SWITCH || (mode == Mode.FREQUENCY_SWITCH && chance(0.5))) {
            drawStability("differential_stability.");
            texts.put("slew_time_s", chance(0.1) ? "0" : between(1, 100));
            sometimes("outer_phase_length_s", between(1, 1000));
        }
        if (mode.isMap()) {
            int points = (int) Math.pow(10, random.nextDouble(extreme ? 8 : 4));
            texts.put("map.points", Integer.toString(points));
            sometimes("map.points_per_reference", Integer.toString(1 + random.nextInt(points)));
            sometimes("map.reference_time_s", between(1, 100));
            texts.put("map.move_time_s", between(0.1, 10));
        }
        sometimes("phase_length_s", between(0.1, 100));
        sometimes("min_phase_s", between(0.01, 10));
        sometimes("max_phase_s", between(5, 100));
        sometimes("dump_time_s", between(0.01, 4));
        sometimes("binning", Integer.toString(1 + random.nextInt(100)));
        sometimes("polarisations", "2");
        sometimes("overhead_s", between(1, 100));
        texts.put("system_temperature_k", between(50, 1000));
        if (chance(0.5)) {
            texts.put("total_time_s", between(100, 1e5));
        } else if (chance(0.8)) {
            texts.put("target_rms_k", between(1e-3, 1));
        }
    }

    private void drawStability(String prefix) {
        texts.put(prefix + "allan_time_s", between(0.1, 1e4));
        double[] alphas = {1, 3, extreme ? 1e-6 : 0.3, random.nextDouble(0.3, 3), random.nextDouble(0.3, 3)};
        texts.put(prefix + "alpha", Double.toString(alphas[random.nextInt(alphas.length)]));
        texts.put(prefix + "fluctuation_bandwidth_hz", between(1e3, 1e7));
        texts.put(prefix + "channel_spacing_hz", between(1e3, 1e6));
        sometimes(prefix + "allan_time_is", "lower_limit");
        sometimes(prefix + "intervals.alpha", "0.01,2.9");
        sometimes(prefix + "intervals.allan_time_s", "5,50");
    }

    private void sometimes(String field, String text) {
        if (chance(0.25)) {
            texts.put(field, text);
        }
    }

    private String between(double low, double high) {
        double log = extreme && chance(0.2)
                ? random.nextDouble(-12, 13)
                : random.nextDouble(Math.log10(low), Math.log10(high));
        return Double.toString(Math.pow(10, log));
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
