package org.allanplanner.engine.planning;

import static org.allanplanner.engine.planning.KnownCurve.COOLER;
import static org.allanplanner.engine.planning.KnownCurve.MIXED;
import static org.allanplanner.engine.planning.KnownCurve.reaching;
import static org.allanplanner.engine.planning.Requests.codes;
import static org.allanplanner.engine.planning.Requests.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.allanplanner.app.report.PlanText;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.internal.NoiseTerm.Kind;
import org.allanplanner.engine.planning.internal.request.PlanLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans on a measured curve, against the sum of its kernels over the whole observation. */
class WholeCyclesTest {
    @ParameterizedTest
    @CsvSource({
        "POWER_LAW, 0.5, 3600",
        "POWER_LAW, 2.75, 3600",
        "SATURATING, 2, 3600",
        "SATURATING, 60, 3600",
        "SATURATING, 60, 250",
        "SATURATING, 60, 100",
        "SATURATING, 5000, 3600",
        "PERIODIC, 900, 100"
    })
    void theScheduledRmsIsThatOfItsCycles(Kind kind, double shape, int time) {
        KnownCurve receiver = new KnownCurve(List.of(reaching(kind, shape, 20)));
        Schedule schedule = receiver.plan("total_time_s=" + time).schedule().orElseThrow();

        assertThat(schedule.rms().orElseThrow()).isCloseTo(trueRms(receiver, schedule, 10), withinPercentage(0.01));
        assertThat(schedule.totalTime().orElseThrow()).isCloseTo(time, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mode=on_the_fly map.points=12 map.points_per_reference=12",
                "mode=on_the_fly map.points=60 map.points_per_row=10 map.turn_time_s=4",
                "mode=on_the_fly map.points=900 map.points_per_row=30 map.turn_time_s=4",
                "mode=raster map.points=16 map.move_time_s=2"
            })
    void aMapsRmsIsThatOfItsWorstPoint(String map) {
        Plan plan = MIXED.plan("dump_time_s=1 " + map);
        double worst = IntStream.range(0, plan.map().orElseThrow().pointsPerReference())
                .mapToDouble(point -> MIXED.rms(Observation.of(plan, point)))
                .max()
                .orElseThrow();

        assertThat(plan.schedule().orElseThrow().rms().orElseThrow()).isCloseTo(worst, withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 10, 60})
    void noNumberOfCyclesIsQuieter(double dead) {
        double time = 200 + 30 * dead;
        double least = IntStream.rangeClosed(1, 30)
                .filter(cycles -> time / cycles > 2 * dead)
                .mapToDouble(cycles -> MIXED.switchRms((time / cycles - 2 * dead) / 4, dead, cycles))
                .min()
                .orElseThrow();
        Schedule schedule = MIXED.plan("total_time_s=" + time + " dead_time_s=" + dead)
                .schedule()
                .orElseThrow();

        assertThat(trueRms(MIXED, schedule, dead) / least).isBetween(0.9999, 1.003);
    }

    static List<String> modes() {
        return Requests.MODES;
    }

    @ParameterizedTest
    @MethodSource("modes")
    void theTimeForAnRmsGivesThatRms(String mode) {
        Plan forTime = MIXED.plan(mode + " total_time_s= target_rms_k=20mK");
        Plan forRms = MIXED.plan(mode + " total_time_s=" + forTime.totalTime().orElseThrow());

        assertThat(forTime.noiseModel()).isEqualTo(NoiseModel.WHOLE_CYCLES);
        assertThat(forRms.rms().orElseThrow()).isCloseTo(0.02, withinPercentage(0.1));
        assertThat(forTime.schedule().orElseThrow().rms().orElseThrow()).isCloseTo(0.02, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("modes")
    void eachModelGivesTheOtherBesideIt(String mode) {
        Plan onCurve = MIXED.plan(mode);
        Plan byPaper = MIXED.plan(mode + " noise_model=paper");

        assertThat(byPaper.rms())
                .isEqualTo(plan(mode + " fluctuation_bandwidth_hz=1MHz").rms());
        assertThat(onCurve.otherModel().orElseThrow().rms().orElseThrow())
                .isCloseTo(byPaper.rms().orElseThrow(), within(1e-15));
        assertThat(byPaper.otherModel().orElseThrow().rms().orElseThrow())
                .isCloseTo(onCurve.rms().orElseThrow(), within(1e-15));
        assertThat(onCurve.toJson().at("/other_model/noise_model").asText()).isEqualTo("paper");
        assertThat(PlanText.of(onCurve)).contains("The paper's formula would give ");
        assertThat(PlanRequest.fromJson(Json.ofTexts(
                        PlanLink.parse(PlanLink.of(onCurve.request()).query()).current())))
                .isEqualTo(onCurve.request());
    }

    /** The steps of a random walk are independent, so for α = 2 the two models agree. */
    @Test
    void typedParametersCanBePlannedInWholeCycles() {
        Plan whole = plan("alpha=2 noise_model=whole_cycles");

        assertThat(plan("").noiseModel()).isEqualTo(NoiseModel.PAPER);
        assertThat(whole.isOnCurve()).isFalse();
        assertThat(whole.phaseLength()).isCloseTo(26.2582857746, withinPercentage(0.01));
        assertThat(codes(plan("alpha=3 noise_model=whole_cycles"))).containsExactly("steep_drift_cycles");
    }

    @Test
    void theScheduleKeepsClearOfBeats() {
        for (double dead = 0.5; dead < 6; dead += 0.208) {
            for (String dumps : List.of("", " dump_time_s=0.05")) {
                Schedule schedule = COOLER.plan("total_time_s=36000 dead_time_s=" + dead + dumps)
                        .schedule()
                        .orElseThrow();
                double smooth = new KnownCurve(COOLER.terms().subList(0, 1))
                        .plan("total_time_s=36000 dead_time_s=" + dead)
                        .rms()
                        .orElseThrow();

                assertThat(schedule.rms().orElseThrow() / smooth).isBetween(0.999, 1.01);
            }
        }
    }

    /** A cycle of 12.5 s is 15 periods, so a hundred of them are as noisy as one in what the cooler adds. */
    @Test
    void aGivenCycleOnABeatIsPromisedNoMoreThanItGives() {
        String onBeat = "dead_time_s=0.05 phase_length_s=3.1 total_time_s=";
        Plan plan = COOLER.plan(onBeat + 1250);

        assertThat(plan.rms().orElseThrow()).isCloseTo(COOLER.switchRms(3.1, 0.05, 100), withinPercentage(0.1));
        assertThat(codes(plan)).contains("cycle_beats");
        assertThatThrownBy(() -> COOLER.plan(onBeat + " target_rms_k=5mK"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("may never be reached");
    }

    @Test
    void theSpanStaysWithinATenthOfTheRunIfTheDeadTimeAllows() {
        KnownCurve quiet = new KnownCurve(List.of(reaching(Kind.POWER_LAW, 2, 5000)));
        Consumer<ObjectNode> brief = curve -> curve.setAll((ObjectNode)
                Requests.json("{'run_length_s': 600, 'channels': 999, 'independent_channels': [999, 999]}"));
        Plan held = quiet.plan("", brief);

        assertThat(held.phaseLength() + 10).isBetween(59.0, 60.0);
        assertThat(codes(held)).isEmpty();
        assertThat(codes(quiet.plan("dead_time_s=70", brief))).containsExactly("unmeasured_lags");
        assertThat(quiet.plan("mode=on_the_fly map.points=400", brief)
                                .map()
                                .orElseThrow()
                                .scanTime()
                        / 2)
                .isLessThan(60);
    }

    /** Four channels of a run have a quarter of the white noise, but share their drift. */
    @Test
    void binningIsAsMeasured() {
        KnownCurve walk = new KnownCurve(List.of(reaching(Kind.POWER_LAW, 2, 100)));
        Consumer<ObjectNode> shared = curve -> curve.withArrayProperty("levels")
                .add(((ObjectNode) curve.at("/levels/0"))
                        .deepCopy()
                        .put("bin", 4)
                        .put("white_s", 2.5e-7));
        Plan binned = walk.plan("binning=4", shared);

        assertThat(binned.effectiveStability().allanTime()).isCloseTo(50, within(1e-6));
        assertThat(binned.effectiveStability().fluctuationBandwidth()).hasValue(4e6);
        assertThat(binned.rms().orElseThrow())
                .isCloseTo(
                        plan("alpha=2 allan_time_s=50 fluctuation_bandwidth_hz=4MHz")
                                .rms()
                                .orElseThrow(),
                        withinPercentage(0.01));
        assertThat(codes(binned)).isEmpty();
        assertThat(codes(walk.plan("binning=8", shared))).containsExactly("binning_extrapolated");
    }

    @Test
    void aFilteredDetectorHasAnRmsFromItsCurve() {
        ObjectNode request = MIXED.request("fluctuation_bandwidth_hz= allan_time_is=upper_limit");
        ObjectNode curve = ((ObjectNode) request.at("/stability/terms")).put("filter_time_s", 1);
        ((ObjectNode) curve.get("belongs_to")).remove("fluctuation_bandwidth_hz");
        Plan plan = Planner.plan(PlanRequest.fromJson(request));

        assertThat(plan.rms().orElseThrow()).isCloseTo(MIXED.plan("").rms().orElseThrow(), within(1e-9));
        assertThat(codes(plan)).doesNotContain("allan_time_upper_limit", "low_pass_filter");
        assertThat(plan.otherModel()).isEmpty();
        assertThat(codes(Planner.plan(plan.request().with("dead_time_s", "2")))).contains("low_pass_filter");
    }

    @ParameterizedTest
    @ValueSource(strings = {"paper", "whole_cycles"})
    void readOutLossRaisesOnlyTheRadiometricVariance(String model) {
        Plan whole = MIXED.plan("phase_length_s=20 noise_model=" + model);
        Plan lossy = MIXED.plan("phase_length_s=20 duty_cycle=0.25 noise_model=" + model);
        double drift = whole.noiseSplit().drift();

        assertThat(lossy.rms().orElseThrow() / whole.rms().orElseThrow())
                .isCloseTo(Math.sqrt(drift + 4 * (1 - drift)), within(1e-9));
        assertThat(codes(lossy)).containsExactly("read_out_loss");
    }

    /** With a quarter of the bandwidth, the same Allan time means four times the drift. */
    @ParameterizedTest
    @ValueSource(strings = {"paper", "whole_cycles"})
    void theOuterDriftIsInUnitsOfItsOwnBandwidth(String model) {
        String loops =
                "alpha=2 mode=dual_beam_switch dead_time_s=1 phase_length_s=5 slew_time_s=30 outer_phase_length_s=150"
                        + " differential_stability.allan_time_s=300 differential_stability.alpha=2 noise_model="
                        + model;
        double inner = Math.pow(Requests.noiseAtAlphaTwo(0.05, 0.01), 2);

        assertThat(plan(loops + " differential_stability.fluctuation_bandwidth_hz=525kHz")
                        .noiseVsIdeal())
                .isCloseTo(Math.sqrt(1.1 * (inner + 4 * 0.5 * 0.65)), within(1e-9));
    }

    @Test
    void theBandFollowsTheSpanAndNeverGoesBelowAnIdealInstrument() {
        Plan plan = MIXED.plan("phase_length_s=134");
        double sigma = Math.sqrt(
                0.012 * 0.012 + (134 / 4.0 + Math.pow(plan.noiseSplit().drift(), 2) * 144) / 14_400);

        assertThat(plan.uncertaintyHigh().orElseThrow().noiseVsIdeal() / plan.noiseVsIdeal())
                .isCloseTo(Math.exp(sigma), within(1e-9));
        assertThat(plan.uncertaintyLow().orElseThrow().noiseVsIdeal() / plan.noiseVsIdeal())
                .isCloseTo(Math.exp(-sigma), within(1e-9));
        Plan limit = MIXED.plan("phase_length_s=134 allan_time_is=lower_limit");
        assertThat(limit.uncertaintyLow().orElseThrow().noiseVsIdeal())
                .isCloseTo(Math.sqrt(1 + 10 / 268.0), within(1e-9));
        for (Plan fast : List.of(
                MIXED.plan("dead_time_s=0.001"),
                plan("dead_time_s=0.01 intervals.fluctuation_bandwidth_hz=1MHz,4MHz"))) {
            assertThat(fast.uncertaintyLow().orElseThrow().noiseVsIdeal()).isEqualTo(1);
        }
    }

    /** The halves agree up to 10 s, and from 100 s on the second has nine times the variance. */
    /** Off its beats, a swing of a fixed period leaves less than the plan allows for. */
    @Test
    void theBandHoldsASwingThatAveragesAway() {
        Plan plan = COOLER.plan("dead_time_s=0.1 phase_length_s=0.3 total_time_s=1400");
        double truth = COOLER.switchRms(0.3, 0.1, 1000);

        assertThat(plan.rms().orElseThrow()).isGreaterThan(1.1 * truth);
        assertThat(plan.uncertaintyLow().orElseThrow().rms().orElseThrow()).isBetween(0.97 * truth, truth);
    }

    @Test
    void halvesThatDisagreeAtThePlansSpanTakeThePlaceOfTheBand() {
        Consumer<ObjectNode> unsteady = curve -> curve.setAll(
                (ObjectNode)
                        Requests.json(
                                "{'lag_s': [1, 10, 100], 'independent_channels': [1, 1, 1], 'first_half': [1, 1, 1], 'second_half': [1, 1, 9]}"));
        Plan slow = MIXED.plan("dead_time_s=100 caveats=not_steady,spikes", unsteady);
        Plan fast = MIXED.plan("dead_time_s=0.1", unsteady);
        double rms = slow.rms().orElseThrow();

        assertThat(slow.uncertaintyLow()).isEmpty();
        assertThat(slow.halves().get(0).rms().orElseThrow()).isCloseTo(rms * Math.sqrt(0.2), within(1e-12));
        assertThat(slow.halves().get(1).rms().orElseThrow()).isCloseTo(rms * Math.sqrt(1.8), within(1e-12));
        assertThat(codes(slow)).containsOnlyOnce("not_steady", "spikes");
        assertThat(slow.warnings().stream().map(Warning::message)).anyMatch(text -> text.contains("first half gives"));
        assertThat(fast.halves()).isEmpty();
        assertThat(codes(fast)).isEmpty();
    }

    @Test
    void anEditedSummaryIsPlannedAsTypedWithANote() {
        Plan edited = Planner.plan(MIXED.plan("").request().with("stability.allan_time_s", "50"));

        assertThat(edited.rms())
                .isEqualTo(plan("allan_time_s=50 fluctuation_bandwidth_hz=1MHz").rms());
        assertThat(codes(edited)).containsExactly("terms_dropped");
    }

    private static double trueRms(KnownCurve receiver, Schedule schedule, double dead) {
        return receiver.switchRms(
                schedule.phaseLength(), dead, (int) schedule.cycles().orElseThrow());
    }
}
