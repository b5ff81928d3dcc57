package org.allanplanner.engine.planning;

import static org.allanplanner.engine.planning.Requests.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Objects;
import java.util.stream.IntStream;
import org.allanplanner.engine.planning.internal.request.CheckedRequest;
import org.allanplanner.engine.planning.internal.timing.AveragedStability;
import org.allanplanner.engine.planning.internal.timing.MapSearch;
import org.allanplanner.engine.planning.internal.timing.MapTiming;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Maps against closed forms, and against a search that tries everything. */
class MapTest {
    /** A single scan, repeated, has one reference for each scan. */
    @ParameterizedTest
    @ValueSource(ints = {1, 9, 400})
    void oneReferenceAndNoDriftGiveTheSquareRootRule(int points) {
        Plan plan = plan("allan_time_s=1e12 dead_time_s=0 phase_length_s=1 mode=on_the_fly map.points=" + points
                + " map.points_per_reference=" + points);

        assertThat(plan.map().orElseThrow().referenceTime()).isCloseTo(Math.sqrt(points), withinPercentage(0.05));
        assertThat(plan.rms().orElseThrow())
                .isCloseTo(150 * (1 + Math.sqrt(points)) / Math.sqrt(2.1e6 * 3600), withinPercentage(1e-5));
    }

    /** One point of 2t_s between references of 2t_s is the R-S-S-R sequence, and for α = 2 that is Eq. 26. */
    @ParameterizedTest
    @ValueSource(doubles = {0.7, 2, 2.5})
    void onePointIsASymmetricSwitch(double alpha) {
        Plan pair = plan("total_time_s= alpha=" + alpha);
        Plan map = plan("total_time_s= alpha=" + alpha + " mode=on_the_fly map.points=1 phase_length_s="
                + 2 * pair.phaseLength() + " map.reference_time_s=" + 2 * pair.phaseLength());

        assertThat(map.noiseVsIdeal()).isCloseTo(pair.exact().noiseVsIdeal(), within(1e-4));
    }

    @Test
    void noDeadTimeGivesTheIdealMap() {
        Plan plan = plan("dead_time_s=0 mode=on_the_fly map.points=100");

        assertThat(plan.phaseIs()).isEqualTo(Plan.PhaseIs.AS_FAST_AS_POSSIBLE);
        assertThat(plan.noiseVsIdeal()).isCloseTo(1, within(1e-8));
    }

    /**
     * For a random walk of diffusion 3/(B·t_A′²), the error of interpolation is a Brownian bridge, less a sixth of each
     * integration times its squared weight, since averaging smooths it.
     */
    private static double randomWalkVariance(int point, int perScan, double on, double off, double dead, double move) {
        double period = perScan * on + (perScan - 1) * move + off + 2 * dead;
        double late = (off / 2 + dead + point * (on + move) + on / 2) / period;
        double references = (1 - late) * (1 - late) + late * late;
        double drift = 3 * (late * (1 - late) * period - (on + references * off) / 6) / (100 * 100);
        return (1 / on + references / off + drift) / 2.1e6;
    }

    private static double worstRms(int points, int perScan, double on, double off, double dead, double move) {
        double scans = Math.ceil(points / (double) perScan);
        double coverage = points * on + (points - scans) * move + scans * (off + 2 * dead);
        double worst = IntStream.range(0, perScan)
                .mapToDouble(point -> randomWalkVariance(point, perScan, on, off, dead, move))
                .max()
                .orElseThrow();
        return 150 * Math.sqrt(worst * coverage / 3600);
    }

    @ParameterizedTest
    @CsvSource({"20, 2, 10", "25, 0, 10", "40, 3, 1"})
    void aRandomWalkMatchesItsClosedForm(double dead, double move, int perScan) {
        Plan plan = plan("alpha=2 mode=raster map.points=95 map.points_per_reference=" + perScan + " dead_time_s="
                + dead + " map.move_time_s=" + move);
        double least = Double.POSITIVE_INFINITY;
        for (double on = 1; on < 200; on *= 1.02) {
            for (double off = 1; off < 200; off *= 1.02) {
                least = Math.min(least, worstRms(95, perScan, on, off, dead, move));
            }
        }

        double own = worstRms(
                95, perScan, plan.phaseLength(), plan.map().orElseThrow().referenceTime(), dead, move);
        assertThat(plan.rms().orElseThrow()).isCloseTo(own, withinPercentage(1e-8));
        assertThat(own / least).isBetween(0.999, 1.00001);
    }

    @ParameterizedTest
    @CsvSource({
        "0.7, 10, 0",
        "0.7, 10, 3",
        "1, 2, 1",
        "1.3, 30, 5",
        "2, 10, 2",
        "2, 1, 4",
        "2, 100, 1",
        "2.5, 20, 8",
        "2.7, 60, 30"
    })
    void noOtherNumberOfPointsPerReferenceIsBetter(double alpha, double dead, double move) {
        String map = "mode=raster map.points=38 alpha=" + alpha + " dead_time_s=" + dead + " map.move_time_s=" + move;
        CheckedRequest inputs = PlanRequest.fromJson(Requests.document(map)).inputs();
        AveragedStability receiver = Solution.of(inputs, NoiseModel.PAPER).receiver();
        double least = IntStream.rangeClosed(1, 38)
                .mapToObj(perScan ->
                        Objects.requireNonNull(inputs.switching().grid()).withScans(perScan))
                .mapToDouble(grid -> new MapSearch(inputs.switching(), grid, receiver)
                        .best()
                        .variance(receiver)
                        .noiseVsIdeal())
                .min()
                .orElseThrow();

        assertThat(plan(map).noiseVsIdeal()).isCloseTo(least, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 60", "0.7, 150", "1, 150", "1.4, 150", "2.5, 150", "0.7, 600", "2.5, 600"})
    void theWorstPointIsTheWorstOfAll(double alpha, int perScan) {
        Plan plan = plan("mode=on_the_fly map.points=600 map.points_per_reference=" + perScan + " alpha=" + alpha);
        MapTiming timing = (MapTiming) plan.solution().timing();
        double most = IntStream.range(0, perScan)
                .mapToDouble(point ->
                        timing.varianceAt(point, plan.solution().receiver()).noiseVsIdeal())
                .max()
                .orElseThrow();

        assertThat(plan.noiseVsIdeal()).isCloseTo(most, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 700, 3600})
    void wholeCoveragesFillTheTime(int time) {
        Schedule schedule = plan("mode=on_the_fly map.points=400 total_time_s=" + time)
                .schedule()
                .orElseThrow();
        double coverage =
                400 * schedule.phaseLength() + schedule.referenceTime().orElseThrow() + 20;

        assertThat(schedule.cycles().orElseThrow() * coverage
                        + schedule.referenceTime().orElseThrow())
                .isCloseTo(schedule.totalTime().orElseThrow(), within(1e-9))
                .isBetween(time - 1e-3, time + 1e-5);
    }

    /** Whichever way the count of coverages is rounded, no other count does better with the same proportions. */
    @ParameterizedTest
    @ValueSource(ints = {500, 700, 900, 1100, 1300})
    void theScheduleTakesTheBetterNumberOfCoverages(int time) {
        String map = "alpha=2 mode=raster map.points=95 map.points_per_reference=10 map.move_time_s=1 total_time_s=";
        Plan plan = plan(map + time);
        double ratio = plan.map().orElseThrow().referenceTime() / plan.phaseLength();
        double least = IntStream.rangeClosed(1, 3)
                .mapToDouble(coverages -> {
                    double on = (time - coverages * (85 + 10 * 20.0)) / (coverages * (95 + 10 * ratio) + ratio);
                    return on <= 0
                            ? 1
                            : worstRms(95, 10, on, ratio * on, 10, 1) * Math.sqrt(3600 / (time - ratio * on));
                })
                .min()
                .orElseThrow();
        double rms = plan.schedule().orElseThrow().rms().orElseThrow();

        assertThat(rms).isCloseTo(least, withinPercentage(1e-3));
        assertThat(plan(map + " target_rms_k=" + rms)
                        .schedule()
                        .orElseThrow()
                        .totalTime()
                        .orElseThrow())
                .isCloseTo(time, withinPercentage(1e-3));
    }

    /** A scan that is made once shares no reference, so each of its two counts with the square of its weight. */
    @Test
    void oneCoverageOfOneScanHasTwoReferencesToItself() {
        Schedule once = plan("allan_time_s=1e12 dead_time_s=0 mode=on_the_fly map.points=3 map.points_per_reference=3"
                        + " phase_length_s=2 map.reference_time_s=2 total_time_s=10")
                .schedule()
                .orElseThrow();

        assertThat(once.cycles()).hasValue(1);
        assertThat(once.exactRms().orElseThrow())
                .isCloseTo(150 * Math.sqrt((1 + 0.75 * 0.75 + 0.25 * 0.25) / (2.1e6 * 2)), withinPercentage(1e-6));
    }
}
