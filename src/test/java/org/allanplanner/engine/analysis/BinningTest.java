package org.allanplanner.engine.analysis;

import static org.allanplanner.engine.analysis.Grids.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.run.ArrayRun;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;
import org.allanplanner.engine.simulation.SimulatedDrift;
import org.allanplanner.engine.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What binning does to simulated runs, against what was put into them. */
class BinningTest {
    private static final double BANDWIDTH = 2.1e6;

    /** Independent channels that lie four bandwidths apart bin to n times the bandwidth of one. */
    @Test
    void aSpectrometerThatLosesTimeGainsLessFromBinning() {
        Simulation simulation = Simulation.of(1024, 256, 1, BANDWIDTH);
        Analysis lossy =
                Analyser.analyse(simulation.withChannelSpacing(4 * BANDWIDTH).run());
        assertThat(lossy.spectroscopic().stability().binningEfficiency().orElseThrow())
                .isCloseTo(0.25, withinPercentage(5));
        assertThat(Grids.codes(lossy)).contains("binning_gains_less");
        for (double spacing : new double[] {BANDWIDTH, BANDWIDTH / 3.7}) {
            Analysis ideal =
                    Analyser.analyse(simulation.withChannelSpacing(spacing).run());
            assertThat(ideal.spectroscopic().stability().binningEfficiency()).isEmpty();
        }
    }

    /** Each channel is the mean of three of a row of independent cells: g = 1, 2/3, 1/3, and B(1) = 3Δν. */
    @Test
    void channelCorrelationAndTheBinnedBandwidth() {
        double[][] cells = Grids.of(Simulation.of(2048, 130, 1, 1e6).withSeed(4).run());
        double[][] grid = new double[2048][128];
        for (int dump = 0; dump < grid.length; dump++) {
            double[] row = cells[dump];
            Arrays.setAll(grid[dump], channel -> row[channel] + row[channel + 1] + row[channel + 2]);
        }
        Analysis analysis = Analyser.analyse(Grids.run(grid));
        JsonNode binning = analysis.toJson().path("binning");

        assertThat(Arrays.copyOf(numbers(binning, "/autocorrelation"), 5))
                .containsExactly(new double[] {1, 2 / 3.0, 1 / 3.0, 0, 0}, within(0.015));
        assertThat(bandwidth(analysis.spectroscopic())).isCloseTo(3e6, withinPercentage(1));
        assertThat(binning.path("channel_spacing_hz").asDouble()).isCloseTo(1e6, withinPercentage(2));
        assertThat(numbers(binning, "/autocorrelation")).hasSizeGreaterThan(5);
        assertThat(binning.path("channel_spacing_is").asText()).isEqualTo("inferred");
        // A bin of four has the weights 1, 2, 3, 3, 2, 1 on its cells, which gives 12²/28 cells.
        assertThat(numbers(binning, "/bandwidth/bin")).endsWith(45, 64);
        assertThat(numbers(binning, "/bandwidth/bin")[3]).isEqualTo(4);
        assertThat(numbers(binning, "/bandwidth/measured_hz")[3]).isCloseTo(144e6 / 28, withinPercentage(2));
        assertThat(numbers(binning, "/bandwidth/eq19_hz")[3]).isCloseTo(144e6 / 28, withinPercentage(2));
        assertThat(numbers(binning, "/bandwidth/eq20_hz")[3]).isCloseTo(6e6, withinPercentage(2));
    }

    @Test
    void theBinningExponentIsOneOverAlphaForSharedDriftAndZeroForIndependentDrift() {
        Simulation receiver = Simulation.of(4096, 256, 1, BANDWIDTH)
                .withChannelSpacing(BANDWIDTH)
                .withSeed(5);
        Stability shared = Analyser.analyse(
                        receiver.withCommonDrift(SimulatedDrift.of(60, 2)).run())
                .totalPower()
                .stability();
        assertThat(shared.binningExponent().orElseThrow()).isCloseTo(0.5, within(0.05));
        assertThat(shared.channelSpacing()).hasValue(BANDWIDTH);

        Stability own = Analyser.analyse(
                        receiver.withChannelDrift(SimulatedDrift.of(60, 2)).run())
                .spectroscopic()
                .stability();
        assertThat(own.binningExponent().orElseThrow()).isCloseTo(0, within(0.05));
    }

    /** Bins of up to 64 channels leave a ripple of 280 channels much as it is, and those of 256 all but remove it. */
    @Test
    void aStandingWaveThatTheWidestBinAveragesAwayDoesNotFlattenTheExponent() {
        Run run = Simulation.of(2048, 1120, 1, BANDWIDTH)
                .withChannelSpacing(BANDWIDTH)
                .withStandingWave(SimulatedDrift.of(40, 2), 280)
                .withSeed(11)
                .run();
        JsonNode binned = Analyser.analyse(run).toJson().at("/binning/spectroscopic");
        assertThat(binned.path("exponent").asDouble()).isCloseTo(0.5, within(0.05));
        assertThat(binned.at("/levels/3").has("fitted_s")).isTrue();
        assertThat(binned.at("/levels/4").has("fitted_s")).isFalse();
    }

    /** With B = 3Δν, Eq. 20 gives B(n)/B(1) = (n + 2)/3, whether Δν is given or has to be inferred. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eachLevelStandsBesideEquation22AndTheFittedLine(boolean spacingGiven) {
        Run run = Simulation.of(4096, 256, 0.5, BANDWIDTH)
                .withChannelSpacing(BANDWIDTH / 3)
                .withCommonDrift(SimulatedDrift.of(40, 2))
                .withSeed(12)
                .run();
        if (!spacingGiven) {
            double[] values =
                    Arrays.stream(Grids.of(run)).flatMapToDouble(Arrays::stream).toArray();
            run = new ArrayRun(RunInfo.of("test", 4096, 256, 0.5), values);
        }
        Analysis analysis = Analyser.analyse(run);
        Stability one = analysis.totalPower().stability();
        JsonNode binned = analysis.toJson().at("/binning/total_power");

        assertThat(numbers(binned, "/lag_s")).startsWith(0.5, 1, 1.5);
        assertThat(binned.get("levels")).hasSizeGreaterThan(3);
        for (JsonNode level : binned.get("levels")) {
            double gain = (level.get("bin").asInt() + 2) / 3.0;
            assertThat(level.get("eq22_s").asDouble())
                    .isCloseTo(one.allanTime() * Math.pow(gain, -1 / one.alpha()), withinPercentage(2));
            assertThat(level.get("fitted_s").asDouble())
                    .isCloseTo(
                            one.allanTime()
                                    * Math.pow(gain, -binned.get("exponent").asDouble()),
                            withinPercentage(2));
        }
    }

    /** Independent channels bin to n times the bandwidth, though Eq. 2 takes n/N of a bin's noise with it. */
    @Test
    void aBinnedLevelHasItsOwnBandwidth() {
        JsonNode levels = Analyser.analyse(
                        Simulation.of(4096, 64, 1, BANDWIDTH).withSeed(13).run())
                .toJson()
                .at("/binning/spectroscopic/levels");

        assertThat(levels.findValuesAsText("bin")).contains("16");
        for (JsonNode level : levels) {
            assertThat(level.get("fluctuation_bandwidth_hz").asDouble())
                    .isCloseTo(level.get("bin").asInt() * BANDWIDTH, withinPercentage(5));
        }
    }

    /** 256 channels that share a random walk have a sixteenth of the Allan time, which is less than a dump. */
    @Test
    void anAllanTimeThatBinningTakesBelowTheFirstLagIsALimit() {
        Run run = Simulation.of(1024, 1024, 1, BANDWIDTH)
                .withCommonDrift(SimulatedDrift.of(6, 2))
                .withSeed(14)
                .run();
        JsonNode levels = Analyser.analyse(run).toJson().at("/binning/total_power/levels");
        JsonNode widest = levels.get(levels.size() - 1);

        assertThat(widest.get("bin").asInt()).isEqualTo(256);
        assertThat(widest.get("allan_time_is").asText()).isEqualTo("upper_limit");
        assertThat(widest.get("allan_time_s").asDouble()).isEqualTo(1);
    }

    /** Among N independent channels, Eq. 2 alone would feign a correlation of −1/(N − 1). */
    @Test
    void fewIndependentChannelsAreUncorrelatedEvenBetweenBlankDumps() {
        double[][] grid =
                Grids.of(Simulation.of(30_000, 8, 1, BANDWIDTH).withSeed(15).run());
        for (int dump = 0; dump < grid.length; dump += 10) {
            Grids.blank(grid, dump, dump + 1);
        }

        assertThat(numbers(Analyser.analyse(Grids.run(grid)).toJson(), "/binning/autocorrelation"))
                .containsExactly(new double[] {1, 0, 0}, within(0.015));
    }

    private static double bandwidth(Analysis.Part part) {
        return part.stability().fluctuationBandwidth().orElseThrow();
    }
}
