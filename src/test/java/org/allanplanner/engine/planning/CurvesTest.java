package org.allanplanner.engine.planning;

import static org.allanplanner.engine.planning.Requests.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CurvesTest {
    private static Curve named(Plan plan, String name) {
        return Planner.curves(plan).all().stream()
                .filter(curve -> curve.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static double at(Curve curve, Curve.Line line, double x) {
        return line.y()[Arrays.binarySearch(curve.x(), x)];
    }

    static List<String> modes() {
        return Requests.MODES;
    }

    @ParameterizedTest
    @MethodSource("modes")
    void thePlanLiesOnItsOwnLineAndAtTheMinimum(String mode) {
        Plan plan = plan(mode);
        for (Curve curve : Planner.curves(plan).all()) {
            assertThat(curve.point().isPresent())
                    .isEqualTo(plan.map().isEmpty() || !curve.name().startsWith("fig"));
            curve.point()
                    .ifPresent(point -> assertThat(at(curve, curve.lines().get(0), point.x()))
                            .as(curve.name())
                            .isCloseTo(point.y(), within(1e-9)));
        }
        assertThat(Arrays.stream(Planner.curves(plan).phase().lines().get(0).y())
                        .min()
                        .orElseThrow())
                .isCloseTo(plan.noiseVsIdeal(), within(1e-6));
    }

    /** The reference table's row for α = 0.7 and d = 0.1; the plan itself has α = 2.5. */
    @Test
    void theFiguresHoldOtherDriftIndices() {
        Curve best = named(plan(""), "fig11");
        Curve.Line shallow = best.lines().get(1);

        assertThat(best.lines())
                .extracting(Curve.Line::label)
                .containsExactly("α = 2.5", "α = 0.7", "α = 1", "α = 1.5", "α = 2", "α = 3");
        assertThat(at(best, shallow, 0.1)).isCloseTo(0.234013848902, within(1e-9));
    }

    @Test
    void theBandPassesThroughThePlansOwnRange() {
        Plan plan = plan("intervals.allan_time_s=80,130 intervals.alpha=2.2,2.8");
        Curve curve = named(plan, "phase");
        Curve.Band band = curve.band().orElseThrow();

        assertThat(at(curve, band.low(), plan.phaseLength()))
                .isEqualTo(plan.uncertaintyLow().orElseThrow().noiseVsIdeal());
        assertThat(at(curve, band.high(), plan.phaseLength())).isGreaterThan(plan.noiseVsIdeal());
        assertThat(named(plan(""), "phase").band()).isEmpty();
    }

    @Test
    void withoutDriftAScanIsNoisiestAtItsEnds() {
        Curve scan = named(plan("mode=on_the_fly map.points=90 map.points_per_reference=9"), "scan");
        double[] white = scan.lines().get(1).y();

        assertThat(scan.x()).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9);
        assertThat(white[0]).isCloseTo(white[8], within(1e-12)).isGreaterThan(white[4]);
    }
}
