package org.allanplanner.engine.planning;

import static org.allanplanner.engine.planning.Requests.codes;
import static org.allanplanner.engine.planning.Requests.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Locale;
import org.allanplanner.app.report.PlanText;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.internal.request.PlanLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Maps with a size, rows, turns and a top speed. */
class MapRowsTest {
    private static final String MAP = "mode=on_the_fly map.turn_time_s=8 ";
    private static final String SIZED = MAP + "map.width_arcsec=300 map.spacing_arcsec=10 ";

    /** Ossenkopf (2009, A&amp;A 495, 677), Table 1: rows of 30 points. Its noise is rms/T_sys·√(B·t/M). */
    @ParameterizedTest
    @CsvSource({"80, 2.5, 10, 8, 1.17", "8, 1.5, 10, 8, 1.70", "150, 2.5, 40, 20, 1.23", "10, 1.5, 40, 20, 2.13"})
    void findsThePublishedOptima(double allanTime, double alpha, double move, double turn, double published) {
        int points = 30 * 840;
        Plan plan = plan("mode=on_the_fly map.points_per_row=30 min_phase_s=1 map.points=" + points + " allan_time_s="
                + allanTime + " alpha=" + alpha + " dead_time_s=" + move + " map.turn_time_s=" + turn);
        double noise = plan.rms().orElseThrow() / 150 * Math.sqrt(2.1e6 * 3600 / points);

        System.out.printf(
                Locale.ROOT,
                "published %.2f, found %.3f with %d points of %.2f s%n",
                published,
                noise,
                plan.map().orElseThrow().pointsPerReference(),
                plan.phaseLength());
        assertThat(noise).isCloseTo(published, withinPercentage(1.5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "5' x 5' | 31 | 31",
                "5′×3′ | 31 | 19",
                "5 x 3 arcmin | 31 | 19",
                "0.1 deg by 95\" | 37 | 11",
                "301x0 | 32 | 1",
                "5' | 31 | 31"
            })
    void aSizeGivesRowsAlongTheWidth(String size, int perRow, int rows) {
        PlanRequest request =
                plan(MAP + "map.points=7 map.spacing_arcsec=10").request().with("map.width_arcsec", size);
        MapPlan map = Planner.plan(request).map().orElseThrow();

        assertThat(map.pointsPerRow()).hasValue(perRow);
        assertThat(map.rows()).hasValue(rows);
        assertThat(map.points()).isEqualTo(perRow * rows);
        assertThat(PlanRequest.fromJson(Json.ofTexts(
                        PlanLink.parse(PlanLink.of(request).query()).current())))
                .isEqualTo(request);
        assertThat(Planner.plan(request.with("map.width_arcsec", "20 x 10"))
                        .map()
                        .orElseThrow()
                        .points())
                .isEqualTo(6);
    }

    /** 1.2 λ/D is 17.88″ for 12 m at 345.8 GHz. */
    @Test
    void pointsAreHalfABeamApart() {
        Plan plan = plan(MAP + "map.width_arcsec=300 telescope.diameter_m=12 frequency_hz=345.8GHz");

        assertThat(plan.map().orElseThrow().spacing().orElseThrow()).isCloseTo(8.94, within(0.005));
        assertThat(plan.map().orElseThrow().pointsPerRow()).hasValue(35);
        assertThat(PlanText.of(plan).replace('\n', ' '))
                .contains("35 rows of 35 points", "Scan speed", "before any gridding", "before and after each scan");
    }

    @Test
    void theTopSpeedLimitsTheTimePerPoint() {
        Plan plan = plan(SIZED + "allan_time_s=5 map.max_speed_arcsec_s=4");

        assertThat(plan.phaseIs()).isEqualTo(Plan.PhaseIs.SHORTEST_ALLOWED);
        assertThat(plan.map().orElseThrow().speed()).hasValue(4);
        assertThat(plan.schedule().orElseThrow().speed().orElseThrow()).isLessThanOrEqualTo(4);
        assertThat(codes(plan(SIZED + "map.max_speed_arcsec_s=4 phase_length_s=1")))
                .contains("phase_outside_limits");
    }

    /** Two dumps a point do not fit in the time, and one leaves much of it. */
    @Test
    void theReferenceTakesUpWhatWholeDumpsLeave() {
        Schedule schedule = plan(SIZED + "allan_time_s=1e5 dump_time_s=1 total_time_s=1600")
                .schedule()
                .orElseThrow();

        assertThat(schedule.dumpsPerPhase()).hasValue(1);
        assertThat(schedule.totalTime().orElseThrow()).isBetween(1595.0, 1600.0);
    }

    @Test
    void aRowThatIsTooLongIsCutEvenly() {
        Plan plan = plan(MAP + "map.points=1000 map.points_per_row=250 allan_time_s=10 min_phase_s=1 total_time_s=");
        MapPlan map = plan.map().orElseThrow();
        int parts = map.scansPerRow().orElseThrow();

        assertThat(parts).isGreaterThan(1);
        assertThat(map.pointsPerReference()).isEqualTo((250 + parts - 1) / parts);
        assertThat(map.scans()).isEqualTo(4 * parts);
        assertThat(plan.schedule().orElseThrow().cycleTime())
                .isCloseTo(1000 * plan.phaseLength() + map.scans() * (map.referenceTime() + 20), within(1e-6));
    }

    @Test
    void saysWhenTurnsOrTheTopSpeedAreLeftOut() {
        assertThat(codes(plan(SIZED + "map.turn_time_s= total_time_s="))).containsExactly("turn_time_assumed");
        assertThat(codes(plan(MAP + "map.points=400"))).containsExactly("unused_input");
        assertThat(codes(plan("mode=on_the_fly map.points=400 map.max_speed_arcsec_s=9")))
                .containsExactly("unused_input");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '#',
            value = {
                "map.spacing_arcsec= | map.spacing_arcsec | half a beam",
                "map.points=9 | map.points | Keep one",
                "map.points_per_reference=40 | map.points_per_reference | Give 31 or 62",
                "map.width_arcsec=90deg | map.width_arcsec | more than 100 million",
                "map.width_arcsec=5x5x5 | map.width_arcsec | two sides",
                "map.width_arcsec=5x-5 | map.width_arcsec | is -5 arcsec, but it must be from 0",
                "map.width_arcsec=5x5 map.height_arcsec=3 | map.width_arcsec | Keep one",
                "map.width_arcsec= map.points=5 map.points_per_row=9 | map.points_per_row | cannot exceed",
                "map.max_speed_arcsec_s=1 max_phase_s=5 | max_phase_s | a point takes 10 s"
            })
    void refusesAMapThatCannotBe(String changes, String field, String message) {
        assertThatThrownBy(() -> plan(SIZED + changes))
                .isInstanceOfSatisfying(
                        InvalidInputException.class,
                        refused -> assertThat(refused.problems())
                                .singleElement()
                                .satisfies(problem -> {
                                    assertThat(problem.field()).isEqualTo(field);
                                    assertThat(problem.message()).contains(message);
                                }));
    }
}
