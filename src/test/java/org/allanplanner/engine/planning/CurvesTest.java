package org.allanplanner.engine.planning;

import static org.allanplanner.engine.planning.Requests.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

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

    /** The worst point moves from the end of a scan to its middle as drift grows, which must not show without drift. */
    @Test
    void aMapsLineWithoutDriftIsThatOfAReceiverWithoutDrift() {
        String map = "mode=on_the_fly map.points=400 map.points_per_reference=100";
        Plan plan = plan(map);
        Curve curve = Planner.curves(plan).phase();
        double ratio = plan.map().orElseThrow().referenceTime() / plan.phaseLength();

        for (double phase : new double[] {curve.x()[0], curve.x()[curve.x().length - 1]}) {
            Plan steady = plan(map + " stability.allan_time_s=1e9 phase_length_s=" + phase + " map.reference_time_s="
                    + ratio * phase);
            assertThat(at(curve, curve.lines().get(1), phase)).isCloseTo(steady.noiseVsIdeal(), within(1e-6));
        }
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

    /** For α = 2 and d = 0.1 the table's best phase is x, and Eq. 25 gives D = x + 3d/2. */
    @Test
    void figures12And13GiveTheNoiseAtTheBestPhase() {
        double x = 0.262582857746;
        double drift = 1 + x * (x + 0.15);
        Plan plan = plan("alpha=2");

        assertThat(named(plan, "fig12").point().orElseThrow().y()).isCloseTo(Math.sqrt(drift), within(1e-9));
        assertThat(named(plan, "fig13").point().orElseThrow().y())
                .isCloseTo(Math.sqrt((1 + 0.05 / x) * drift), within(1e-9));
        assertThat(named(plan, "fig13").lines())
                .extracting(Curve.Line::name)
                .containsExactly("plan", "alpha_0.7", "alpha_1", "alpha_1.5", "alpha_3");
        assertThat(named(plan, "fig10").lines()).extracting(Curve.Line::name).containsExactly("plan", "d_0.01", "d_1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "phase_length_s=0.01", "phase_length_s=1e4", "dead_time_s=1e4", "dead_time_s=0"})
    void eachAxisRisesAndLeavesRoomAroundThePlanAndTheBestPhase(String changes) {
        Plan plan = plan(changes);
        for (Curve curve : Planner.curves(plan).all()) {
            double[] x = curve.x();
            assertThat(x).isSorted().doesNotHaveDuplicates().hasSizeGreaterThan(40);
            assertThat(x[0]).isPositive();
            curve.point().ifPresent(point -> assertThat(point.x()).isBetween(1.99 * x[0], x[x.length - 1] / 1.99));
        }
        double[] phases = Planner.curves(plan).phase().x();
        double best = plan.best().phaseLength();
        assertThat(best > 0 ? best : plan.withinFivePercent().high())
                .isBetween(10 * phases[0], phases[phases.length - 1] / 10);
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
