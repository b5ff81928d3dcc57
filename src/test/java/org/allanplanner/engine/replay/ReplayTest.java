package org.allanplanner.engine.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.planning.Mode;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.Planner;
import org.allanplanner.engine.replay.Replay.Agreement;
import org.allanplanner.engine.replay.Replay.Noise;
import org.allanplanner.engine.run.ArrayRun;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;
import org.allanplanner.engine.simulation.SimulatedDrift;
import org.allanplanner.engine.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values come from plain loops, closed forms, and simulations with a known truth. */
class ReplayTest {
    private static final double BANDWIDTH = 1e6;
    private static final Stability STEADY = stability(1e9, 2);

    @Test
    void measuresWhatPlainLoopsMeasure() {
        double[] level = new Random(1).doubles(200, 9, 11).toArray();
        double mean = Arrays.stream(level).average().orElseThrow();
        double pairs = 0;
        double cycles = 0;
        for (int at = 0; at <= 200 - 13; at++) {
            pairs += Math.pow((mean(level, at + 8, 5) - mean(level, at, 5)) / mean, 2) / 188;
        }
        for (int at = 0; at <= 200 - 26; at++) {
            double reference = (mean(level, at, 5) + mean(level, at + 21, 5)) / 2;
            cycles += Math.pow((mean(level, at + 8, 10) - reference) / mean, 2) / 175;
        }

        Run run = new ArrayRun(RunInfo.of("test", 200, 1, 0.5), level);
        var point = replay(run, PlanRequest.of(stability(10, 2), 1.5).withPhaseLength(2.5))
                .planned()
                .orElseThrow();

        assertThat(point.pair().measured()).isCloseTo(Math.sqrt(pairs * 6.5 * BANDWIDTH / 4), within(1e-9));
        assertThat(point.cycle().orElseThrow().measured())
                .isCloseTo(Math.sqrt(cycles * 13 * BANDWIDTH / 4), within(1e-9));
        // Eq. 26 with D = x + 3d/2, for x = 0.25 and d = 0.15. At α = 2 a cycle is as noisy as a pair.
        double predicted = Math.sqrt(1.3 * (1 + 0.25 * 0.475));
        assertThat(point.pair().predicted()).isCloseTo(predicted, within(1e-12));
        assertThat(point.cycle().orElseThrow().predicted()).isCloseTo(predicted, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"0.7, 1, 5", "2, 1, 5", "2, 1, 60", "2.5, 1, 5", "2, 8, 5"})
    void errorsHoldTheTruthAboutAsOftenAsTheyShould(double alpha, int channels, double deadTime) {
        int held = 0;
        int refuted = 0;
        for (int seed = 0; seed < 200; seed++) {
            Run run = Simulation.of(1024, channels, 1, BANDWIDTH)
                    .withCommonDrift(SimulatedDrift.of(30, alpha))
                    .withSeed(seed)
                    .run();
            Replay replay =
                    replay(run, PlanRequest.of(stability(30, alpha), deadTime).with("use", "total_power"));
            Noise noise = replay.planned().orElseThrow().pair();
            held += Math.abs(noise.measured() - noise.predicted()) < noise.error() ? 1 : 0;
            refuted += replay.agreement() == Agreement.NOISIER || replay.agreement() == Agreement.QUIETER ? 1 : 0;
        }
        assertThat(held / 200.0).isBetween(0.58, 0.8);
        assertThat(refuted / 200.0).isLessThanOrEqualTo(0.05);
    }

    @ParameterizedTest
    @CsvSource({"30, AGREES, agrees with the plan", "100, NOISIER, times the observing time", "8, QUIETER, safe side"})
    void tellsAWrongAllanTimeFromTheRightOne(double claimed, Agreement expected, String words) {
        Replay replay = replay(drifting(), PlanRequest.of(stability(claimed, 2), 10));
        assertThat(replay.agreement()).isEqualTo(expected);
        assertThat(replay.verdict().get(0)).contains(words);
    }

    @Test
    void namesABetterPhaseOnlyIfItIsAllowed() {
        PlanRequest best = PlanRequest.of(stability(30, 2), 10);
        assertThat(replay(drifting(), best).verdict().get(1)).contains("R-S-S-R", "no other phase length");
        assertThat(replay(drifting(), best.withPhaseLength(100)).verdict().get(1))
                .containsPattern("phases of 1\\d s gave 6\\d % less noise");
        assertThat(replay(drifting(), best.with("min_phase_s", "100")).verdict().get(1))
                .contains("no other phase length");
    }

    @Test
    void readOutDeadTimeAndFewChannelsDoNotCountAsNoise() {
        Run run =
                Simulation.of(20_000, 2, 1, BANDWIDTH).withReadoutDeadTime(0.5).run();
        assertIdeal(replay(run, PlanRequest.of(STEADY, 0).withPhaseLength(2)));
    }

    @Test
    void binsTheRunAsThePlanDoes() {
        Run run = Simulation.of(4000, 64, 1, BANDWIDTH).run();
        PlanRequest request =
                PlanRequest.of(STEADY.withChannelSpacing(BANDWIDTH), 0).withPhaseLength(2);
        assertIdeal(replay(run, request.withBinning(8)));
        assertThat(replay(run, request.withBinning(100)).verdict().get(0)).contains("averages 100 channels");
    }

    @Test
    void missingDumpsAndAJumpAcrossAPauseDoNotCountAsNoise() {
        Random random = new Random(2);
        double[] level = new double[60_000];
        for (int slot = 0; slot < level.length; slot++) {
            boolean missing = (slot >= 30_000 && slot < 30_050) || random.nextDouble() < 0.1;
            level[slot] = missing ? Double.NaN : (slot < 30_000 ? 0.9 : 1.1) + 1e-3 * random.nextGaussian();
        }
        Run run = new ArrayRun(new RunInfo("test", 59_950, 60_000, 1, 1, null, null, List.of(), List.of()), level);
        Noise noise = replay(run, PlanRequest.of(STEADY, 100).withPhaseLength(4))
                .planned()
                .orElseThrow()
                .pair();
        assertThat(noise.measured()).isCloseTo(Math.sqrt(1 + 100 / 8.0), withinPercentage(2));
    }

    @Test
    void aRunOfSeveralTilesIsTriedAtFewerOffsets() {
        Run run = Simulation.of(8200, 520, 1, BANDWIDTH).run();
        assertIdeal(replay(run, PlanRequest.of(STEADY, 0).withPhaseLength(16)));
    }

    @Test
    void saysWhatItCannotCheck() {
        Run run = Simulation.of(60, 1, 1, BANDWIDTH).run();
        PlanRequest request = PlanRequest.of(stability(30, 2), 2);
        Map<PlanRequest, String> reasons = Map.of(
                request.withPhaseLength(50), "at least 153 s without a pause",
                request.with("dead_time_s", "1 h"), "too short to replay",
                request.with("use", "spectroscopic"), "two or more channels",
                PlanRequest.of(Stability.of(30, 2), 2), "fluctuation bandwidth");
        reasons.forEach((asked, reason) -> {
            Replay replay = replay(run, asked);
            assertThat(replay.agreement()).isEqualTo(Agreement.NOT_MEASURABLE);
            assertThat(replay.verdict().get(0)).contains(reason);
            assertThat(replay.toJson().get("planned").isNull()).isTrue();
        });
    }

    @Test
    void saysWhatItLeavesOut() {
        PlanRequest request = PlanRequest.of(stability(30, 2), 10);
        Map<PlanRequest, String> notes = Map.of(
                request.withMap(Mode.ON_THE_FLY, 100), "not the scan itself",
                request.withOuterLoop(Mode.DUAL_BEAM_SWITCH, stability(300, 2), 20), "inner loop only",
                request.with("polarisations", "2"), "one polarisation",
                request.with("dead_time_s", "1.4"), "a dead time of 1 s for 1.4 s",
                request.with("dead_time_s", "0"), "cannot switch as fast as planned");
        notes.forEach((asked, note) -> assertThat(replay(drifting(), asked).verdict())
                .last()
                .asString()
                .contains(note));
    }

    @Test
    void canBeCancelled() {
        Progress cancelling = fraction -> {
            if (fraction > 0.5) {
                throw new CancellationException();
            }
        };
        var plan = Planner.plan(PlanRequest.of(STEADY, 1));
        assertThatThrownBy(() -> Replay.of(drifting(), AnalysisOptions.defaults(), plan, cancelling))
                .isInstanceOf(CancellationException.class);
    }

    private static void assertIdeal(Replay replay) {
        assertThat(replay.planned().orElseThrow().pair().measured()).isCloseTo(1, withinPercentage(2));
    }

    private static Run drifting() {
        return Simulation.of(4096, 16, 1, BANDWIDTH)
                .withChannelDrift(SimulatedDrift.of(30, 2))
                .run();
    }

    private static Replay replay(Run run, PlanRequest request) {
        return Replay.of(run, AnalysisOptions.defaults(), Planner.plan(request), Progress.NONE);
    }

    private static Stability stability(double allanTime, double alpha) {
        return Stability.of(allanTime, alpha).withFluctuationBandwidth(BANDWIDTH);
    }

    private static double mean(double[] values, int from, int length) {
        return Arrays.stream(values, from, from + length).average().orElseThrow();
    }
}
