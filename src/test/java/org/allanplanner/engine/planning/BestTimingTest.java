package org.allanplanner.engine.planning;

import static org.allanplanner.engine.planning.Requests.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.allanplanner.engine.internal.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The best timing is the best, and the schedule uses the time: on requests that once went wrong, and on seeded ones. */
class BestTimingTest {
    private static final int CASES = Integer.getInteger("allan.cases", 12);
    /** The searches end when they could gain no more than this part of the rms. */
    private static final double SEARCHED_TO = 1.0002;

    private static final String LOOP =
            " slew_time_s=%s differential_stability.allan_time_s=%s differential_stability.alpha=2.2";

    private final SplittableRandom random = new SplittableRandom(Long.getLong("allan.seed", 2009));

    static Stream<Arguments> modes() {
        return Stream.of("paper", "whole_cycles")
                .flatMap(model -> Stream.of(
                                "position_switch",
                                "beam_switch",
                                "frequency_switch",
                                "frequency_switch" + LOOP,
                                "dual_beam_switch" + LOOP,
                                "on_the_fly",
                                "on_the_fly map.turn_time_s=%s",
                                "raster map.move_time_s=%s",
                                "raster map.move_time_s=%s map.turn_time_s=%s")
                        .map(mode -> Arguments.of(model, mode)));
    }

    @ParameterizedTest
    @MethodSource("modes")
    void noGivenTimingBeatsTheBestAndLessDeadTimeIsNeverWorse(String model, String mode) {
        for (int i = 0; i < CASES; i++) {
            double dead = between(0.01, 100);
            String request = draw(mode) + " total_time_s= noise_model=" + model + " dead_time_s=" + dead;
            Plan best = plan(request);
            for (int given = 0; given < 8; given++) {
                String timing = request + someTiming(best, given);
                assertThat(best.noiseVsIdeal())
                        .as(timing)
                        .isLessThan(SEARCHED_TO * plan(timing).noiseVsIdeal());
            }
            for (double factor : new double[] {0.98, 0.5}) {
                assertThat(plan(request + " dead_time_s=" + factor * dead).noiseVsIdeal())
                        .as(request)
                        .isLessThan(SEARCHED_TO * best.noiseVsIdeal());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("modes")
    void aScheduleFillsItsTimeOrJustReachesItsRms(String model, String mode) {
        for (int i = 0; i < CASES / 3; i++) {
            String request = draw(mode) + " min_phase_s= noise_model=" + model + " dead_time_s="
                    + between(0.1, mode.contains("slew") ? 1 : 30);
            double time = between(1.5, 30)
                    * plan(request + " total_time_s=").schedule().orElseThrow().cycleTime();
            Schedule inTime = plan(request + " total_time_s=" + time).schedule().orElseThrow();
            double rms = inTime.rms().orElseThrow();
            Schedule toRms = plan(request + " total_time_s= target_rms_k=" + rms)
                    .schedule()
                    .orElseThrow();

            assertThat(inTime.totalTime().orElseThrow() / time)
                    .as(request + " " + time)
                    .isBetween(0.99, 1 + 1e-9);
            assertThat(toRms.rms().orElseThrow() / rms).as(request + " " + time).isBetween(0.99, 1 + 1e-9);
            assertThat(toRms.totalTime().orElseThrow() / time)
                    .as(request + " " + time)
                    .isBetween(0.97, 1.03);
        }
    }

    /** Eq. 26 gives 14.1 mK for two cycles of 28.75 s, and 19.5 mK takes 142 s at the best phase. */
    @Test
    void aScheduleOfFewCyclesChangesItsPhases() throws IOException {
        Schedule shortened = saved("schedule-half-unused").schedule().orElseThrow();
        Schedule stretched = saved("schedule-doubles-time").schedule().orElseThrow();

        assertThat(shortened.cycles()).hasValue(2);
        assertThat(shortened.phaseLength()).isCloseTo(28.75, within(1e-6));
        assertThat(shortened.rms().orElseThrow()).isCloseTo(0.0141, within(5e-5));
        assertThat(stretched.cycles()).hasValue(1);
        assertThat(stretched.totalTime().orElseThrow()).isCloseTo(142, within(0.5));
    }

    @Test
    void aRasterWithSlowMovesTakesAReferenceForEachPoint() throws IOException {
        Plan slow = saved("raster-not-best");
        Plan halved = saved("raster-half-dead-time-worse");

        assertThat(slow.noiseVsIdeal()).isLessThan(1.45245);
        assertThat(slow.map().orElseThrow().pointsPerReference()).isEqualTo(1);
        assertThat(halved.halfDeadTime().orElseThrow().noiseVsIdeal()).isLessThan(halved.noiseVsIdeal());
    }

    private static Plan saved(String name) throws IOException {
        try (InputStream file = BestTimingTest.class.getResourceAsStream("/plans/" + name + ".json")) {
            String text = new String(Objects.requireNonNull(file).readAllBytes(), StandardCharsets.UTF_8);
            return Planner.plan(PlanRequest.fromJson(Json.parse(text)));
        }
    }

    private String draw(String mode) {
        String request = "mode=" + mode.formatted(between(0.1, 30), between(1, 300)) + " allan_time_s="
                + between(3, 300) + " alpha=" + random.nextDouble(0.5, 2.8)
                + (random.nextInt(4) == 0 ? " min_phase_s=" + between(0.1, 3) : "");
        int points = (int) between(2, 3000);
        return request
                + (mode.matches("(on_the_fly|raster).*") ? " map.points=" + points : "")
                + (mode.contains("turn") ? " map.points_per_row=" + (int) between(1, points) : "");
    }

    /** Times near the best and far from it; for a map, also other scans with their own best times. */
    private String someTiming(Plan best, int number) {
        double spread = number % 2 == 0 ? 1.05 : 5;
        double least = best.request().toJson().path("min_phase_s").asDouble();
        String times = " phase_length_s=" + Math.max(least, best.phaseLength() * between(1 / spread, spread));
        if (best.map().isEmpty()) {
            return times
                    + best.outerLoop()
                            .map(loop -> " outer_phase_length_s=" + loop.phaseLength() * between(1 / spread, spread))
                            .orElse("");
        }
        MapPlan map = best.map().orElseThrow();
        int row = map.pointsPerRow().orElse(map.points());
        double tried = List.of(
                        1.0,
                        (double) map.points(),
                        map.pointsPerReference() * between(0.7, 1.4),
                        between(1, map.points()))
                .get(Math.min(3, number / 2 + number % 2));
        int perScan = (int) Math.max(1, Math.min(map.points(), Math.round(tried)));
        String scans = " map.points_per_reference="
                + (perScan > row && perScan < map.points() ? perScan / row * row : perScan);
        return number < 7
                ? scans
                : times + " map.reference_time_s=" + Math.max(least, map.referenceTime() * between(0.9, 1.1));
    }

    private double between(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
