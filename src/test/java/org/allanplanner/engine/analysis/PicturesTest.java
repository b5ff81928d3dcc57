package org.allanplanner.engine.analysis;

import static org.allanplanner.engine.analysis.Grids.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.allanplanner.engine.run.ArrayRun;
import org.allanplanner.engine.run.RunInfo;
import org.allanplanner.engine.simulation.Simulation;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

/** The pictures against {@link PlainAllan}, to the four digits that they keep. */
class PicturesTest {
    private static final Percentage FOUR_DIGITS = withinPercentage(0.06);

    @Test
    void eachCellOfASmallRunIsItsOwnChannelAndDump() {
        double[][] counts = Grids.drifting(120, 9, 1);
        JsonNode json = Analyser.analyse(
                        Grids.run(counts),
                        AnalysisOptions.defaults().withMask(2).withSubbands(5))
                .toJson();
        Arrays.stream(counts).forEach(dump -> dump[2] = Double.NaN);
        double[][] totalPower = PlainAllan.totalPower(counts);
        double[][] spectroscopic = PlainAllan.spectroscopic(totalPower, 5);
        JsonNode pictures = json.path("pictures");

        assertThat(numbers(pictures, "/total_power/waterfall/values/33")[6])
                .isCloseTo(totalPower[33][6] - 1, FOUR_DIGITS);
        assertThat(numbers(pictures, "/spectroscopic/waterfall/values/33")[6])
                .isCloseTo(spectroscopic[33][6], FOUR_DIGITS);
        assertThat(numbers(pictures, "/total_power/waterfall/time_s")[33]).isEqualTo(33);
        assertThat(pictures.at("/total_power/waterfall/values/33/2").isNull()).isTrue();
        assertThat(pictures.at("/total_power/variance_map/worst_channel/2").isNull())
                .isTrue();
        assertThat(numbers(pictures, "/bandpass")[3]).isCloseTo(121, withinPercentage(5));

        double variance = PlainAllan.ofChannel(PlainAllan.filtered(spectroscopic, 3), 7);
        assertThat(numbers(pictures, "/spectroscopic/variance_map/values/2")[7]).isCloseTo(variance, FOUR_DIGITS);
        assertThat(numbers(pictures, "/spectroscopic/drift_map/values/2")[7])
                .isCloseTo(variance / numbers(json, "/spectroscopic/fit/radiometric")[2] - 1, FOUR_DIGITS);

        assertThat(pictures.at("/total_power/difference/lag_s").asDouble()).isEqualTo(40);
        double difference = -PlainAllan.filtered(totalPower, 40)[20][8];
        assertThat(numbers(pictures, "/total_power/difference/min")[8]).isCloseTo(difference, FOUR_DIGITS);
        assertThat(numbers(pictures, "/total_power/difference/max")[8]).isCloseTo(difference, FOUR_DIGITS);
    }

    @Test
    void theSamplingPictureIsEquation5FromEightStarts() {
        double[][] counts = Grids.drifting(400, 3, 2);
        JsonNode sampling = Analyser.analyse(
                        Grids.run(counts), AnalysisOptions.defaults().withLags(1, 2, 3, 4, 5, 6, 7, 16))
                .toJson()
                .at("/pictures/sampling");
        double[][] mean = PlainAllan.binned(PlainAllan.totalPower(counts), 3);
        assertThat(numbers(sampling, "/full")[7])
                .isCloseTo(PlainAllan.grand(PlainAllan.filtered(mean, 16)), FOUR_DIGITS);
        assertThat(numbers(sampling, "/starts/3")[7])
                .isCloseTo(PlainAllan.grand(PlainAllan.filtered(mean, 16, 6, 16)), FOUR_DIGITS);
    }

    @Test
    void oneBadChannelAmongTwentyThousandStaysVisible() {
        int bad = 12_345;
        double[][] counts =
                Grids.of(Simulation.of(64, 20_000, 1, 1e6).withSeed(3).run());
        for (int dump = 0; dump < 64; dump++) {
            counts[dump][bad] += 0.05 * Math.sin(dump / 3.0);
        }
        Analysis analysis =
                Analyser.analyse(Grids.run(counts), AnalysisOptions.defaults().withChannelRange(100, 20_000));
        JsonNode pictures = analysis.toJson().path("pictures");
        double[] first = numbers(pictures, "/columns/first_channel");
        double[] end = numbers(pictures, "/columns/end_channel");
        assertThat(first).hasSize(512).startsWith(100);
        assertThat(Arrays.copyOfRange(first, 1, 512)).isEqualTo(Arrays.copyOf(end, 511));
        int cell = IntStream.range(0, 512).filter(i -> end[i] > bad).findFirst().orElseThrow();

        double[][] alone = PlainAllan.totalPower(PlainAllan.channels(counts, bad, bad + 1));
        assertThat(numbers(pictures, "/total_power/variance_map/worst_channel")[cell])
                .isEqualTo(bad);
        assertThat(numbers(pictures, "/total_power/variance_map/values/3")[cell])
                .isCloseTo(PlainAllan.grand(PlainAllan.filtered(alone, 4)), FOUR_DIGITS);
        assertThat(numbers(pictures, "/total_power/waterfall/values/14")[cell])
                .isCloseTo(alone[14][0] - 1, FOUR_DIGITS);
        assertThat(analysis.warnings()).anyMatch(warning -> warning.message().contains("channel " + bad));
    }

    @Test
    void oneSpikeInALongRunStaysVisibleAtItsTime() {
        double[][] counts =
                Grids.of(Simulation.of(50_000, 1, 1, 1e6).withSeed(4).run());
        counts[30_010][0] += 0.5;
        JsonNode mean = Analyser.analyse(
                        Grids.run(counts), AnalysisOptions.defaults().withDumpRange(10_000, 50_000))
                .toJson()
                .at("/pictures/band_mean");
        assertThat(numbers(mean, "/max")[500]).isCloseTo(0.5, within(0.005));
        assertThat(numbers(mean, "/time_s")[500]).isEqualTo(30_019.5);
    }

    /** Each cell holds two channels, one of which rises while the other falls. */
    @Test
    void aCellKeepsBothExtremesOfADifferenceAndAxesAreInSeconds() {
        double[] values = new double[60 * 1024];
        Arrays.setAll(values, i -> 1000 + (i % 2 == 0 ? 1 : -2) * (Math.floorDiv(i, 1024) - 29.5));
        JsonNode maps = Analyser.analyse(
                        new ArrayRun(RunInfo.of("test", 60, 1024, 0.25), values),
                        AnalysisOptions.defaults().withLags(1, 2, 3, 4, 5, 6, 7, 10))
                .toJson()
                .at("/pictures/total_power");

        assertThat(numbers(maps, "/variance_map/lag_s")).startsWith(0.25, 0.5);
        assertThat(maps.at("/difference/lag_s").asDouble()).isEqualTo(2.5);
        assertThat(numbers(maps, "/difference/min")[7]).isCloseTo(-0.02, FOUR_DIGITS);
        assertThat(numbers(maps, "/difference/max")[7]).isCloseTo(0.01, FOUR_DIGITS);
    }
}
