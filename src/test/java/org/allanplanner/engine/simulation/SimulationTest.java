package org.allanplanner.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.run.Block;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.SwitchState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each effect is measured with plain loops here, and compared with Eq. 14, 16 or 19. */
class SimulationTest {
    private static final int DUMPS = 8192;
    private static final double B = 1e8;
    private static final double STEP = 0.5;

    /** A random walk so fast that the noise is 1 % of it: A = 2/(B t²), and Z² at one dump is A·STEP. */
    private static final SimulatedDrift FAST = SimulatedDrift.of(0.05, 2);

    private static final double DRIFT_STEP = 2 / (B * 0.05 * 0.05) * STEP;
    private static final double WHITE_STEP = 2 / (B * STEP);

    @Test
    void theSameSeedGivesTheSameRunAndAnotherSeedAnother() {
        Simulation simulation = Simulation.of(64, 3, 1, B).withChannelDrift(FAST);
        assertThat(values(simulation.withSeed(5))).isEqualTo(values(simulation.withSeed(5)));
        assertThat(values(simulation.withSeed(5))[0]).doesNotContain(values(simulation.withSeed(6))[0]);
    }

    @Test
    void deadTimeRaisesTheRadiometricNoise() {
        double[] full = values(channels(1))[0];
        double[] lossy = values(channels(1).withReadoutDeadTime(0.375))[0];
        assertThat(step(t -> full[t])).isCloseTo(WHITE_STEP, withinPercentage(6));
        assertThat(step(t -> lossy[t])).isCloseTo(4 * WHITE_STEP, withinPercentage(6));
        assertThat(channels(1).withReadoutDeadTime(0.375).info().exposure()).isEqualTo(0.125);
    }

    @Test
    void commonDriftCancelsBetweenChannelsAndTheirOwnDoesNot() {
        double[][] common = values(channels(2).withCommonDrift(FAST));
        double[][] own = values(channels(2).withChannelDrift(FAST));
        assertThat(step(t -> common[0][t])).isCloseTo(DRIFT_STEP + WHITE_STEP, withinPercentage(6));
        assertThat(step(t -> common[0][t] - common[1][t])).isCloseTo(2 * WHITE_STEP, withinPercentage(6));
        assertThat(step(t -> own[0][t] - own[1][t])).isCloseTo(2 * (DRIFT_STEP + WHITE_STEP), withinPercentage(6));
    }

    @Test
    void aFloorAddsToTheChannelsOwnDrift() {
        double[] run = values(channels(1).withChannelDrift(FAST).withFloor(SimulatedDrift.of(0.005, 1)))[0];
        assertThat(step(t -> run[t])).isCloseTo(WHITE_STEP + DRIFT_STEP + 2 / (B * 0.005), withinPercentage(6));
    }

    @Test
    void aSharedThermalDriftEqualsTheNoiseAtItsAllanTime() {
        for (double timeConstant : new double[] {0.1, 2, 1e7}) {
            double[][] run = values(channels(2).withThermalDrift(STEP, timeConstant));
            assertThat(step(t -> run[0][t])).isCloseTo(2 * WHITE_STEP, withinPercentage(6));
            assertThat(step(t -> run[0][t] - run[1][t])).isCloseTo(2 * WHITE_STEP, withinPercentage(6));
        }
    }

    @Test
    void aSinusoidIsAveragedOverEachDump() {
        double[] run = values(channels(1).withPeriodicDisturbance(0.1, 4 * STEP))[0];
        double averaged = 0.1 * Math.sin(Math.PI / 4) / (Math.PI / 4);
        assertThat(step(t -> run[t])).isCloseTo(averaged * averaged, withinPercentage(0.5));
    }

    @Test
    void aFilterLowersTheNoiseOfShortLags() {
        double[] run = values(channels(1).withDetectorFilter(STEP))[0];
        double kept = (2 - 3 + 4 / Math.E - 1 / (Math.E * Math.E)) / 2;
        assertThat(step(t -> run[t])).isCloseTo(kept * WHITE_STEP, withinPercentage(6));
    }

    @Test
    void platformingMovesWholeSubbands() {
        double[][] run = values(channels(4).withSubbands(List.of(2)).withPlatforming(FAST));
        assertThat(step(t -> run[2][t] - run[3][t])).isCloseTo(2 * WHITE_STEP, withinPercentage(6));
        assertThat(step(t -> run[1][t] - run[2][t])).isCloseTo(2 * (DRIFT_STEP + WHITE_STEP), withinPercentage(6));
    }

    @Test
    void aStandingWaveIsOppositeHalfAPeriodAwayAndHasItsDriftOnAverage() {
        double[][] run = values(channels(8).withStandingWave(FAST, 8));
        assertThat(step(t -> run[1][t] + run[5][t])).isCloseTo(2 * WHITE_STEP, withinPercentage(6));
        double mean = Arrays.stream(run)
                .mapToDouble(channel -> step(t -> channel[t]))
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo(DRIFT_STEP + WHITE_STEP, withinPercentage(6));
    }

    /** Eq. 19 tends to B(n) = n·Δν. For n = 128 the edges of the bin still add about 1 %. */
    @Test
    void correlatedChannelsKeepTheirOwnBandwidthAndBinToTheirSpacing() {
        double[][] run = values(channels(128).withChannelSpacing(B / 3.5));
        assertThat(step(t -> run[60][t])).isCloseTo(WHITE_STEP, withinPercentage(6));
        assertThat(step(t ->
                        Arrays.stream(run).mapToDouble(channel -> channel[t]).sum() / 128))
                .isCloseTo(WHITE_STEP * 3.5 / 128, withinPercentage(6));
    }

    @Test
    void aBandpassChangesTheLevelButNotTheRelativeNoise() {
        double[][] flat = values(channels(16));
        double[][] shaped = values(channels(16).withBandpass());
        assertThat(shaped[8][0] / shaped[0][0]).isGreaterThan(1.3);
        assertThat(shaped[3][9] / shaped[3][0]).isCloseTo(flat[3][9] / flat[3][0], within(1e-12));
    }

    @Test
    void switchingAlternatesTheLevelAndOnlyDifferentialDriftSurvivesIt() {
        Simulation simulation = channels(1).withSwitching("rssr", 2);
        assertThat(simulation.info().states().subList(0, 9))
                .extracting(state -> state == SwitchState.SOURCE)
                .containsExactly(false, false, true, true, true, true, false, false, false);
        double[] plain = values(simulation)[0];
        double[] drifting = values(simulation.withDifferentialDrift(FAST))[0];
        assertThat(plain[2] - plain[1]).isCloseTo(0.01, within(1e-3));
        assertThat(step(t -> (drifting[t] - plain[t]) * (t % 8 >= 2 && t % 8 < 6 ? 1 : -1)))
                .isCloseTo(DRIFT_STEP, withinPercentage(6));
    }

    @Test
    void tilesOfChannelsGiveTheSameValuesAsTheWhole() {
        SimulationSettings settings = new SimulationSettings(16, 9, 1, B);
        settings.channelSpacingHz = B / 2;
        settings.subbandEdges = List.of(3, 7);
        for (SimulationSettings.Source source :
                List.of(SimulationSettings.Source.CHANNEL, SimulationSettings.Source.PLATFORMING)) {
            settings.drifts.put(source, FAST);
        }
        double[] whole = new double[16 * 9];
        double[] tile = new double[16 * 4];
        new SimulatedReceiver(settings).record(0, 9, whole, Progress.NONE);
        new SimulatedReceiver(settings).record(5, 4, tile, Progress.NONE);
        assertThat(tile)
                .isEqualTo(IntStream.range(0, 64)
                        .mapToDouble(i -> whole[i / 4 * 9 + 5 + i % 4])
                        .toArray());
    }

    @Test
    void namesEveryFaultyValue() {
        Simulation faulty = Simulation.of(2, 4, -1, Double.NaN)
                .withCommonDrift(SimulatedDrift.of(0, 3.4))
                .withStandingWave(FAST, 1)
                .withSubbands(List.of(4))
                .withSwitching("RRX", 0);
        assertThat(catchThrowableOfType(InvalidInputException.class, faulty::run)
                        .problems())
                .extracting(Problem::field)
                .containsExactlyInAnyOrder(
                        "dumps",
                        "dump_time_s",
                        "fluctuation_bandwidth_hz",
                        "common_drift.allan_time_s",
                        "common_drift.alpha",
                        "standing_wave.period_channels",
                        "subbands",
                        "switch_pattern",
                        "switch_phase_dumps");
    }

    @Test
    void refusesARunThatWouldNotFitInMemory() {
        assertThatThrownBy(() -> Simulation.of(1_000_000, 1_000_000, 1, B).run())
                .isInstanceOf(LimitExceededException.class)
                .hasMessageContaining("Write the run to a file");
    }

    @Test
    void aCancelledWriteLeavesTheOldFileAndNothingElse(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("run.csv"), "old");
        assertThatThrownBy(() -> channels(2).write(file, fraction -> {
                    if (fraction > 0.5) {
                        throw new CancellationException();
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(folder.toFile().list()).containsExactly("run.csv");
        assertThat(file).hasContent("old");
    }

    private static Simulation channels(int channels) {
        return Simulation.of(DUMPS, channels, STEP, B);
    }

    /** The mean square of Z at a lag of one dump. Its relative error is about 2 %. */
    private static double step(IntToDoubleFunction series) {
        return IntStream.range(1, DUMPS)
                .mapToDouble(t -> Math.pow(series.applyAsDouble(t) - series.applyAsDouble(t - 1), 2))
                .average()
                .orElseThrow();
    }

    /** As [channel][dump]. */
    private static double[][] values(Simulation simulation) {
        Run run = simulation.run();
        double[][] values = new double[run.info().channels()][run.info().slots()];
        for (int channel = 0; channel < values.length; channel++) {
            run.read(new Block(0, run.info().slots(), channel, 1), values[channel]);
        }
        return values;
    }
}
