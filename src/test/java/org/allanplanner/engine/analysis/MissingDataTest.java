package org.allanplanner.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Random;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.simulation.SimulatedDrift;
import org.allanplanner.engine.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spoilt runs, each against the same run unspoilt. */
class MissingDataTest {
    @ParameterizedTest
    @CsvSource({"1, 1.3, 1", "1, 2.6, 1", "256, 2, 1", "256, 0.7, 1", "32, 2, 40"})
    void oneMissingDumpInAHundredCostsNothing(int channels, double alpha, int burst) {
        double[][] grid = Grids.of(Simulation.of(4096, channels, 1, 1e6)
                .withChannelDrift(SimulatedDrift.of(30, alpha))
                .withSeed(channels)
                .run());
        Analysis.Part whole = Analyser.analyse(Grids.run(grid)).totalPower();
        new Random(1)
                .ints(1, 4096 - burst)
                .distinct()
                .limit(41 / burst)
                .forEach(at -> Grids.blank(grid, at, at + burst));
        Analysis spoilt = Analyser.analyse(Grids.run(grid, burst == 1 ? 4096 - 41 : 4096));

        assertThat(spoilt.totalPower().spectrum().lags())
                .isEqualTo(whole.spectrum().lags());
        assertThat(spoilt.toJson().at("/run/flagged_dumps").asInt()).isEqualTo(41 / burst * burst);
        Stability stability = spoilt.totalPower().stability();
        Interval time = whole.stability().allanTimeInterval().orElseThrow();
        assertThat(stability.allanTime()).isBetween(time.low(), time.high());
        assertThat(stability.fluctuationBandwidth().orElseThrow())
                .isCloseTo(
                        whole.stability().fluctuationBandwidth().orElseThrow(),
                        withinPercentage(channels == 1 ? 1 : 0.2));
    }

    /** Filters that lack dumps are noisier by the share that is missing, which would lower B by as much. */
    @ParameterizedTest
    @CsvSource({"true", "false"})
    void missingDataLeaveTheBandwidthAsSimulated(boolean wholeDumps) {
        double[][] grid = Grids.of(Simulation.of(2048, 128, 1, 1e6).withSeed(3).run());
        Random random = new Random(4);
        for (double[] dump : grid) {
            boolean lost = random.nextInt(10) == 0;
            Arrays.setAll(dump, channel -> (wholeDumps ? lost : random.nextInt(10) == 0) ? Double.NaN : dump[channel]);
        }
        assertThat(Analyser.analyse(Grids.run(grid))
                        .totalPower()
                        .stability()
                        .fluctuationBandwidth()
                        .orElseThrow())
                .isCloseTo(1e6, withinPercentage(1));
    }

    @Test
    void noFilterSpansAPause() {
        double[][] grid = Grids.of(Simulation.of(3005, 4, 1, 1e4).withSeed(5).run());
        Grids.blank(grid, 2100, 2105);
        AllanSpectrum level =
                Analyser.analyse(Grids.run(grid, 3000)).totalPower().spectrum();
        for (int slot = 0; slot < grid.length; slot++) {
            double shift = slot < 2100 ? -0.09 : 0.21;
            double[] dump = grid[slot];
            Arrays.setAll(dump, channel -> dump[channel] + shift);
        }
        Analysis jumped = Analyser.analyse(Grids.run(grid, 3000));

        assertThat(jumped.toJson().at("/run/pauses").asInt()).isEqualTo(1);
        assertThat(jumped.toJson().at("/run/flagged_dumps").asInt()).isZero();
        assertThat(level.lags()).endsWith(840);
        for (int i = 0; i < level.lags().length; i++) {
            assertThat(jumped.totalPower().spectrum().meanSquare()[i])
                    .isCloseTo(level.meanSquare()[i], withinPercentage(1e-6));
        }
    }

    @Test
    void aLagThatFitsBetweenNoPausesIsLeftOutWithAWarning() {
        double[][] grid = Grids.drifting(210, 2, 6);
        Grids.blank(grid, 100, 110);
        Analysis analysis = Analyser.analyse(
                Grids.run(grid, 200), AnalysisOptions.defaults().withLags(1, 50, 51));
        assertThat(analysis.totalPower().spectrum().lags()).containsExactly(1, 50);
        assertThat(Grids.codes(analysis)).contains("lags_not_measured");
    }

    @Test
    void aDumpRangeCountsTheDumpsOfAPauseAndSaysSo() {
        double[][] grid = Grids.drifting(300, 2, 12);
        Grids.blank(grid, 50, 250);
        AnalysisOptions options = AnalysisOptions.defaults();
        assertThatThrownBy(() -> Analyser.analyse(Grids.run(grid, 100), options.withDumpRange(50, 100)))
                .hasMessageContaining("the whole run is 0:300");
        Analysis second = Analyser.analyse(Grids.run(grid, 100), options.withDumpRange(250, 300));
        assertThat(second.toJson().at("/run/analysed_dumps").asInt()).isEqualTo(50);
        assertThat(Grids.codes(second)).contains("dump_range_counts_gaps");
    }

    @Test
    void deadChannelsAndDumpsAreCountedAndChangeNothingElse() {
        double[][] grid = Grids.drifting(100, 8, 7);
        Grids.blank(grid, 30, 31);
        Grids.blank(grid, 60, 61);
        Analysis masked =
                Analyser.analyse(Grids.run(grid), AnalysisOptions.defaults().withMask(1, 2, 3, 6));
        for (int slot = 0; slot < 100; slot++) {
            grid[slot][1] = 0;
            grid[slot][2] = Double.NEGATIVE_INFINITY;
            grid[slot][3] = slot == 30 ? Double.NaN : 255;
            grid[slot][6] = slot < 60 ? Double.NaN : grid[slot][6];
        }
        Arrays.fill(grid[60], 0);
        Analysis dead = Analyser.analyse(Grids.run(grid));

        JsonNode run = dead.toJson().path("run");
        assertThat(run.path("flagged_channels").asInt()).isEqualTo(4);
        assertThat(run.path("flagged_channel_ranges").asText()).isEqualTo("1:4,6");
        assertThat(run.path("flagged_dumps").asInt()).isEqualTo(2);
        assertThat(run.path("channels").asInt()).isEqualTo(8);
        assertThat(Grids.codes(dead)).contains("flagged_channels", "flagged_dumps");
        assertThat(dead.warnings()).anyMatch(warning -> warning.message().endsWith("dead or blank: 1 to 3, 6."));
        assertThat(dead.spectroscopic().spectrum().variance())
                .isEqualTo(masked.spectroscopic().spectrum().variance());
    }

    @Test
    void aZeroIsADeadDumpInAPowerButAReadingAmongSmallCounts() {
        double[][] power = Grids.drifting(100, 1, 8);
        power[50][0] = 0;
        assertThat(Analyser.analyse(Grids.run(power))
                        .toJson()
                        .at("/run/flagged_dumps")
                        .asInt())
                .isEqualTo(1);

        double[][] counts = new Random(9)
                .ints(100, 0, 6)
                .mapToObj(count -> new double[] {count})
                .toArray(double[][]::new);
        assertThat(Analyser.analyse(Grids.run(counts)).totalPower().spectrum().variance()[0])
                .isCloseTo(
                        PlainAllan.grand(PlainAllan.filtered(PlainAllan.totalPower(counts), 1)),
                        withinPercentage(1e-7));
    }

    @Test
    void aRunWithoutDataIsRefused() {
        assertThatThrownBy(() -> Analyser.analyse(Grids.run(new double[20][3])))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("No channel can be analysed");
        double[][] grid = Grids.drifting(20, 3, 10);
        Grids.blank(grid, 3, 20);
        assertThatThrownBy(() -> Analyser.analyse(Grids.run(grid))).hasMessageContaining("Only 3 dumps hold data");
    }

    @Test
    void fourDumpsGiveASpectrumButNoStability() {
        Analysis analysis = Analyser.analyse(Grids.run(Grids.drifting(4, 3, 11)));
        assertThat(analysis.totalPower().spectrum().lags()).containsExactly(1);
        assertThat(analysis.toJson().at("/total_power/stability").isNull()).isTrue();
        assertThat(analysis.warnings()).isNotEmpty();
        assertThatThrownBy(analysis.totalPower()::stability).isInstanceOf(InvalidInputException.class);
    }
}
