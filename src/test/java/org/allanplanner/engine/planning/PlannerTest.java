package org.allanplanner.engine.planning;

import static org.allanplanner.engine.planning.Requests.codes;
import static org.allanplanner.engine.planning.Requests.noiseAtAlphaTwo;
import static org.allanplanner.engine.planning.Requests.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Stability;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Symmetric plans. Expected values come from the 80-digit table, or from the closed forms for α = 2 and 3. */
class PlannerTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/reference/optimum.csv", numLinesToSkip = 1)
    void matchesTheReferenceTable(double alpha, double d, double x, double vsIdeal, double vsRadiometric) {
        PlanRequest request = PlanRequest.of(Stability.of(7, alpha), 7 * d);
        Plan best = Planner.plan(request);
        Plan given = Planner.plan(request.withPhaseLength(7 * x));

        assertThat(best.phaseLength() / (7 * x)).isCloseTo(1, within(1e-8));
        assertThat(best.noiseVsIdeal() / vsIdeal).isCloseTo(1, within(1e-9));
        assertThat(best.noiseVsRadiometric() / vsRadiometric).isCloseTo(1, within(1e-9));
        assertThat(given.noiseVsRadiometric() / vsRadiometric).isCloseTo(1, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0.7,0.1", "1.4,1", "2.5,0.1", "3,3"})
    void theDerivativeOfEquation26VanishesAtTheBestPhase(double a, double d) {
        double best = Planner.plan(PlanRequest.of(Stability.of(1, a), d)).phaseLength();
        DoubleUnaryOperator derivative = x -> Math.pow(2 * x + d, a + 1) * (a * x - d)
                + Math.pow(x + d, a + 1) * d
                - Math.pow(x + d, a) * (2 * x + d) * (a * x - d)
                - Math.pow(d, a + 1) * (x + d)
                - Math.pow(x, a + 1) * (a * (2 * x + d) - d)
                - (Math.pow(2, a) - 2) * x * d;

        assertThat(derivative.applyAsDouble(best * 0.99999) * derivative.applyAsDouble(best * 1.00001))
                .isNegative();
    }

    @Test
    void eachBinnedChannelAddsItsShareOfTheSpacing() {
        String binned = "fluctuation_bandwidth_hz=1kHz channel_spacing_hz=4kHz binning=11 binning_exponent=1";
        Plan plan = plan(binned + " binning_efficiency=0.25");
        assertThat(plan.effectiveStability().fluctuationBandwidth()).hasValue(11e3);
        assertThat(plan.effectiveStability().allanTime()).isCloseTo(100 / 11.0, within(1e-12));
        assertThat(Requests.codes(plan)).doesNotContain("bandwidth_below_spacing");
        assertThat(Requests.codes(plan(binned))).contains("bandwidth_below_spacing");
    }

    @Test
    void anIdealInstrumentFollowsTheRadiometerEquation() {
        Plan plan = plan("fluctuation_bandwidth_hz=1MHz dead_time_s=0 system_temperature_k=100 total_time_s=100");

        assertThat(plan.rms().orElseThrow()).isCloseTo(0.02, within(1e-15));
        assertThat(plan.phaseLength()).isZero();
        assertThat(plan.phaseIs()).isEqualTo(Plan.PhaseIs.AS_FAST_AS_POSSIBLE);
        assertThat(plan.schedule()).isEmpty();
        assertThat(plan.halfDeadTime()).isEmpty();
        assertThat(codes(plan)).containsExactly("zero_dead_time");
        // With d = 0, xD = x^α.
        assertThat(plan.withinFivePercent().high()).isCloseTo(100 * Math.pow(0.1025, 0.4), withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "dead_time_s=0 min_phase_s=4, 4, 0, SHORTEST_ALLOWED",
        "dead_time_s=0 dump_time_s=2, 2, 0, SHORTEST_ALLOWED",
        "min_phase_s=50, 50, 10, SHORTEST_ALLOWED",
        "max_phase_s=5, 5, 10, LONGEST_ALLOWED",
        "phase_length_s=300, 300, 10, GIVEN"
    })
    void keepsToLimitsAndGivenPhases(String changes, double phase, double deadTime, Plan.PhaseIs why) {
        Plan plan = plan("alpha=2 " + changes);

        assertThat(plan.phaseLength()).isEqualTo(phase);
        assertThat(plan.phaseIs()).isEqualTo(why);
        assertThat(plan.noiseVsIdeal()).isCloseTo(noiseAtAlphaTwo(phase / 100, deadTime / 100), within(1e-12));
    }

    @Test
    void aGivenPhaseIsSetBesideTheBest() {
        Plan plan = plan("phase_length_s=300 max_phase_s=200");

        assertThat(plan.best().phaseLength()).isCloseTo(29.1578, within(1e-4));
        assertThat(plan.best().rms().orElseThrow()).isCloseTo(0.0038736, within(1e-7));
        assertThat(plan.schedule().orElseThrow().phaseLength()).isEqualTo(300);
        assertThat(codes(plan)).containsExactly("drift_dominates", "phase_outside_limits");
    }

    @Test
    void splitsTheNoiseAndBoundsTheTolerance() {
        Plan plan = plan("alpha=2");
        double x = plan.phaseLength() / 100;
        double total = Math.pow(noiseAtAlphaTwo(x, 0.1), 2);

        assertThat(plan.noiseSplit().radiometric()).isCloseTo(1 / total, within(1e-12));
        assertThat(plan.noiseSplit().deadTime()).isCloseTo(0.05 / x / total, within(1e-12));
        assertThat(plan.noiseSplit().drift()).isCloseTo(1 - (1 + 0.05 / x) / total, within(1e-12));
        Map.of(1.01, plan.withinOnePercent(), 1.05, plan.withinFivePercent()).forEach((factor, range) -> {
            assertThat(plan.phaseLength()).isStrictlyBetween(range.low(), range.high());
            assertThat(noiseAtAlphaTwo(range.low() / 100, 0.1)).isCloseTo(factor * plan.noiseVsIdeal(), within(1e-6));
            assertThat(noiseAtAlphaTwo(range.high() / 100, 0.1)).isCloseTo(factor * plan.noiseVsIdeal(), within(1e-6));
        });
        assertThat(plan("min_phase_s=25 max_phase_s=30").withinFivePercent()).isEqualTo(new Interval(25, 30));
    }

    @Test
    void halvingTheDeadTimeGivesThePlanForIt() {
        Outcome half =
                plan("alpha=2 dead_time_s=100 overhead_s=600").halfDeadTime().orElseThrow();

        // The table's best phases for d = 0.5 and d = 1.
        double gain = noiseAtAlphaTwo(0.377438833123, 0.5) / noiseAtAlphaTwo(0.419643377607, 1);
        assertThat(half.phaseLength()).isCloseTo(37.74388, within(1e-4));
        assertThat(half.totalTime().orElseThrow()).isCloseTo(600 + 3000 * gain * gain, within(1e-6));
    }

    @Test
    void theExactCycleDiffersFromEquation26AsTheDriftIndexImplies() {
        ToDoubleFunction<String> ratio = changes -> {
            Plan plan = plan(changes);
            return plan.exact().noiseVsIdeal() / plan.noiseVsIdeal();
        };
        // The steps of a random walk are independent, and a cycle cancels a straight line.
        assertThat(ratio.applyAsDouble("alpha=2")).isCloseTo(1, within(1e-9));
        assertThat(ratio.applyAsDouble("alpha=3")).isCloseTo(1 / plan("alpha=3").noiseVsRadiometric(), within(1e-12));
        assertThat(ratio.applyAsDouble("alpha=0.7")).isBetween(1.03, 1.07);
        assertThat(ratio.applyAsDouble("alpha=2.5 dead_time_s=100 total_time_s="))
                .isCloseTo(0.90, within(0.005));
    }

    static List<String> modes() {
        return Requests.MODES;
    }

    @ParameterizedTest
    @MethodSource("modes")
    void solvingForTimeAndThenForRmsReturnsTheInput(String mode) {
        String common = mode + " overhead_s=300 polarisations=2 beam_efficiency=0.7 dump_time_s=0.1 ";
        Plan forTime = plan(common + "total_time_s= target_rms_k=2mK");
        Plan forRms = plan(common + "total_time_s=" + forTime.totalTime().orElseThrow());

        assertThat(forRms.rms().orElseThrow()).isCloseTo(0.002, within(1e-15));
        assertThat(forTime.schedule().orElseThrow().rms().orElseThrow()).isBetween(0.0018, 0.002 + 1e-11);
        assertThat(forRms.schedule().orElseThrow().totalTime().orElseThrow()
                        / forRms.totalTime().orElseThrow())
                .isBetween(0.85, 1 + 1e-9);
    }

    @Test
    void schedulesWholeDumpsAndWholeCycles() {
        Schedule schedule =
                plan("alpha=2 dump_time_s=4 overhead_s=100").schedule().orElseThrow();

        // The best 26.26 s is nearest to 7 dumps, but of 3500 s those use only 26 × 132 s, and 6 dumps use 30 × 116 s.
        assertThat(schedule.dumpsPerPhase()).hasValue(6);
        assertThat(schedule.timePerPosition()).isEqualTo(48);
        assertThat(schedule.cycles()).hasValue(30);
        assertThat(schedule.totalTime()).hasValue(30 * 116 + 100);
        assertThat(schedule.rms().orElseThrow())
                .isCloseTo(300 * noiseAtAlphaTwo(0.24, 0.1) / Math.sqrt(2.1e6 * 30 * 116), within(1e-15));
        assertThat(plan("dump_time_s=0.1 max_phase_s=0.3")
                        .schedule()
                        .orElseThrow()
                        .dumpsPerPhase())
                .hasValue(3);
        assertThat(plan("total_time_s=").schedule().orElseThrow().cycles()).isEmpty();
    }

    @Test
    void shortensThePhasesWhenLessThanOneCycleFits() {
        Plan brief = plan("total_time_s=60");
        Plan shallow = plan("total_time_s= target_rms_k=50mK");
        Plan impossible = plan("total_time_s=15");

        assertThat(brief.schedule().orElseThrow().phaseLength()).isCloseTo(10, within(1e-5));
        assertThat(shallow.schedule().orElseThrow().rms().orElseThrow()).isCloseTo(0.05, within(1e-8));
        assertThat(impossible.schedule().orElseThrow().totalTime().orElseThrow())
                .isCloseTo(136.63, within(0.01));
        for (Plan plan : List.of(brief, shallow, impossible)) {
            assertThat(plan.schedule().orElseThrow().cycles()).hasValue(1);
            assertThat(codes(plan)).containsExactly("less_than_one_cycle");
        }
    }

    /** The paper's [C II] case: 1 km/s at 1.9 THz is 11 channels of its spectrometer. */
    @Test
    void binsToAVelocityResolution() {
        String common = "channel_spacing_hz=573kHz resolution_km_s=1 frequency_hz=1.9THz ";
        Plan measured = plan(common + "binning_exponent=0.5");
        Plan assumed = plan(common);

        assertThat(measured.binning()).isEqualTo(11);
        assertThat(measured.velocityResolution().orElseThrow()).isCloseTo(0.9945, within(1e-4));
        assertThat(measured.effectiveStability().fluctuationBandwidth()).hasValue(7.83e6);
        assertThat(measured.effectiveStability().allanTime()).isCloseTo(100 * Math.sqrt(2.1 / 7.83), within(1e-9));
        assertThat(assumed.effectiveStability().allanTime()).isCloseTo(100 * Math.pow(2.1 / 7.83, 0.4), within(1e-9));
        assertThat(plan(common + "binning_exponent=0").effectiveStability().allanTime())
                .isEqualTo(100);
        assertThat(codes(measured)).isEmpty();
        assertThat(codes(assumed)).containsExactly("binning_extrapolated");
        assertThat(codes(plan("channel_spacing_hz=573kHz resolution_hz=10kHz"))).containsExactly("resolution_differs");
    }

    @Test
    void aSecondPolarisationHalvesOnlyTheRadiometricVariance() {
        Plan one = plan("phase_length_s=30 binning_exponent=0");
        Plan two = plan("phase_length_s=30 binning_exponent=0 polarisations=2");
        double variance = Math.pow(one.rms().orElseThrow(), 2);
        double drift = variance * one.noiseSplit().drift();

        assertThat(Math.pow(two.rms().orElseThrow(), 2))
                .isCloseTo(drift + (variance - drift) / 2, withinPercentage(1e-9));
    }

    @Test
    void worksOutTheSystemTemperatureAndNamesTheScale() {
        String weather = "system_temperature_k= weather.receiver_temperature_k=60 weather.zenith_opacity=0.1"
                + " weather.elevation_deg=30 ";
        Plan plan = plan(weather + "weather.sideband_ratio=1 weather.atmosphere_temperature_k=260"
                + " weather.ambient_temperature_k=280 forward_efficiency=0.95 beam_efficiency=0.76");

        // At airmass 2: 2 × 1.221403 × (60 + 247 × 0.181269 + 14) / 0.95.
        assertThat(plan.systemTemperature().orElseThrow()).isCloseTo(305.411, within(1e-3));
        assertThat(plan.rms().orElseThrow()).isCloseTo(0.00387365 * 305.411 / 150 * 1.25, within(1e-7));
        assertThat(plan.temperatureScale()).isEqualTo("T_mb");
        assertThat(codes(plan)).isEmpty();
        assertThat(plan(weather).temperatureScale()).isEqualTo("T_A*");
        assertThat(plan(weather).warnings().get(0).message())
                .contains("sideband_ratio` 0", "275 K", "`forward_efficiency` 1");
    }

    @Test
    void twoLoopsAddTheirDriftsRatherThanMultiply() {
        Plan plan = plan("alpha=2 mode=dual_beam_switch slew_time_s=60 differential_stability.allan_time_s=400"
                + " differential_stability.alpha=3 channel_spacing_hz=2.1MHz binning=8 binning_exponent=0");
        double inner = noiseAtAlphaTwo(0.262582857746, 0.1);
        // Eight channels halve the differential Allan time, so d = 0.3; and D = (x + d)² for α = 3.
        DoubleUnaryOperator noise = x -> Math.sqrt((1 + 0.15 / x) * (inner * inner + x * (x + 0.3) * (x + 0.3)));
        double least = IntStream.range(1, 20_000)
                .mapToDouble(i -> noise.applyAsDouble(i / 1e4))
                .min()
                .orElseThrow();
        OuterLoop loop = plan.outerLoop().orElseThrow();

        assertThat(loop.innerNoiseVsIdeal()).isCloseTo(inner, within(1e-9));
        assertThat(plan.noiseVsIdeal()).isCloseTo(least, within(1e-7));
        assertThat(noise.applyAsDouble(loop.phaseLength() / 200)).isCloseTo(least, within(1e-7));
        assertThat(plan.schedule().orElseThrow().innerCycles()).hasValue(1);
        assertThat(codes(plan)).containsExactly("binning_extrapolated", "outer_phase_too_short");
    }

    @Test
    void carriesIntervalsThroughToTheRms() {
        Plan plan = plan("alpha=2 phase_length_s=50 intervals.allan_time_s=50,200"
                + " intervals.fluctuation_bandwidth_hz=1.05MHz,2.1MHz");
        double nominal = noiseAtAlphaTwo(0.5, 0.1);
        double up = Math.hypot(Math.log(noiseAtAlphaTwo(1, 0.2) / nominal), Math.log(2) / 2);

        assertThat(plan.uncertaintyLow().orElseThrow().noiseVsIdeal())
                .isCloseTo(noiseAtAlphaTwo(0.25, 0.05), within(1e-12));
        assertThat(plan.uncertaintyHigh().orElseThrow().rms().orElseThrow()
                        / plan.rms().orElseThrow())
                .isCloseTo(Math.exp(up), within(1e-12));
        assertThat(plan("").uncertaintyLow()).isEmpty();
    }

    @Test
    void theIntervalsOfAlphaAndOfTheSecondLoopCountToo() {
        String loops = "mode=dual_beam_switch phase_length_s=20 outer_phase_length_s=200 slew_time_s=60"
                + " differential_stability.alpha=2 differential_stability.allan_time_s=";
        Plan steeper = plan("alpha=2 dead_time_s=50 phase_length_s=100 intervals.alpha=2,3");

        // For α = 3, D = (x + d)².
        assertThat(steeper.uncertaintyHigh().orElseThrow().noiseVsIdeal())
                .isCloseTo(Math.sqrt(1.25 * (1 + 1.5 * 1.5)), within(1e-12));
        assertThat(plan(loops + "400 differential_stability.intervals.allan_time_s=300,500")
                        .uncertaintyHigh()
                        .orElseThrow()
                        .noiseVsIdeal())
                .isCloseTo(plan(loops + "300").noiseVsIdeal(), within(1e-12));
    }

    @Test
    void aLowerLimitGivesItsWorstCase() {
        Plan plan = plan("alpha=2 allan_time_is=lower_limit alpha_is=assumed");
        Plan shallow = plan("alpha=0.7 phase_length_s=" + plan.phaseLength());

        assertThat(plan.worstCaseAlpha()).hasValue(0.7);
        assertThat(plan.worstCase().orElseThrow().rms().orElseThrow())
                .isCloseTo(shallow.rms().orElseThrow(), within(1e-15));
        assertThat(plan.worstCase().orElseThrow().noiseVsIdeal()).isCloseTo(1.32, within(0.005));
        assertThat(plan("alpha=2 dead_time_s=300 allan_time_is=lower_limit intervals.alpha=1.5,2.8")
                        .worstCaseAlpha())
                .hasValue(2.8);
        assertThat(plan("allan_time_is=upper_limit").worstCase()).isEmpty();
        assertThat(plan("").worstCase()).isEmpty();
    }
}
