package org.allanplanner.engine.analysis.internal.allan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.allanplanner.engine.analysis.Analyser;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.run.ArrayRun;
import org.allanplanner.engine.run.RunInfo;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both inner loops against Eqs. 1–3 written out, on lengths that fill no vector and no chunk. */
class PlainLoopsTest {
    @AfterEach
    void forgetTheChoice() {
        System.clearProperty("allan.vectors");
    }

    @Test
    void theVectorApiLoadsWhereTheProcessorCanUseIt() {
        assumeTrue(ScalarLoop.FUSED, "The processor has no fused multiply-add");
        assertThat(PlainLoops.forValues(1L << 30).getClass().getSimpleName()).isEqualTo("VectorLoop");
        assertThat(PlainLoops.forValues(1000)).isInstanceOf(ScalarLoop.class);
    }

    @ParameterizedTest
    @CsvSource({"never, 37, 5", "never, 4195, 8", "always, 37, 5", "always, 4195, 8", "always, 4102, 3"})
    void agreesWithTheDefinition(String vectors, int dumps, int channels) {
        System.setProperty("allan.vectors", vectors);
        Random random = new Random(dumps);
        double[] counts = new double[dumps * channels];
        for (int i = 0; i < counts.length; i++) {
            counts[i] = 100 + i % channels + Math.sin(i / channels / 9.0) + random.nextGaussian();
        }
        var analysis = Analyser.analyse(
                        new ArrayRun(RunInfo.of("simulated", dumps, channels, 1), counts),
                        AnalysisOptions.defaults().withPictures(false))
                .toJson();
        for (String kind : List.of("total_power", "spectroscopic")) {
            double[][] signal = normalised(counts, channels, kind.equals("spectroscopic"));
            var spectrum = analysis.path(kind).path("spectrum");
            assertThat(spectrum.path("lag_s").size()).isGreaterThan(5);
            for (int i = 0; i < spectrum.path("lag_s").size(); i++) {
                assertThat(spectrum.path("mean_square").path(i).asDouble())
                        .isCloseTo(
                                meanSquare(
                                        signal, spectrum.path("lag_s").path(i).asInt()),
                                withinPercentage(1e-8));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"never, -1", "always, -1", "always, 40"})
    void everyOctaveOfBinningAgreesWithBinningBeforeTheFilter(String vectors, int blankDump) {
        System.setProperty("allan.vectors", vectors);
        int channels = 39;
        double[] counts = new Random(3).doubles(4200L * channels, 100, 101).toArray();
        var options = AnalysisOptions.defaults().withPictures(false);
        if (blankDump >= 0) {
            Arrays.fill(counts, blankDump * channels, (blankDump + 1) * channels, Double.NaN);
        }
        var run = new ArrayRun(RunInfo.of("simulated", 4200, channels, 1), counts);
        var bins = Analyser.analyse(run, options).toJson().at("/binning/total_power/levels");
        assertThat(bins.findValuesAsText("bin")).containsExactly("1", "2", "4", "8", "16");
        for (var level : bins) {
            var binned = Analyser.analyse(
                    run, options.withBin(level.path("bin").asInt()).withBinningStudy(false));
            var expected = binned.toJson().at("/total_power/spectrum/mean_square");
            assertThat(expected.size()).isGreaterThan(20);
            for (int i = 0; i < expected.size(); i++) {
                assertThat(level.path("mean_square").path(i).asDouble())
                        .isCloseTo(expected.path(i).asDouble(), withinPercentage(1e-8));
            }
        }
    }

    private static double[][] normalised(double[] counts, int channels, boolean spectroscopic) {
        int dumps = counts.length / channels;
        double[] level = new double[channels];
        for (int i = 0; i < counts.length; i++) {
            level[i % channels] += counts[i] / dumps;
        }
        double[] common = new double[dumps];
        for (int i = 0; spectroscopic && i < counts.length; i++) {
            common[i / channels] += counts[i] / level[i % channels] / channels;
        }
        double[][] signal = new double[channels][dumps];
        for (int i = 0; i < counts.length; i++) {
            signal[i % channels][i / channels] = counts[i] / level[i % channels] - common[i / channels];
        }
        return signal;
    }

    private static double meanSquare(double[][] signal, int lag) {
        double sum = 0;
        int count = 0;
        for (double[] series : signal) {
            for (int start = 0; start + 2 * lag <= series.length; start++, count++) {
                double z = 0;
                for (int i = start; i < start + lag; i++) {
                    z += (series[i] - series[i + lag]) / lag;
                }
                sum += z * z;
            }
        }
        return sum / count;
    }
}
