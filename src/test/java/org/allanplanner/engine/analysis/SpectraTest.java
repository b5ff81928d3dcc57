package org.allanplanner.engine.analysis;

import static org.allanplanner.engine.analysis.Grids.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.AnalysisOptions.Average;
import org.allanplanner.engine.analysis.AnalysisOptions.Scheme;
import org.allanplanner.engine.analysis.internal.AnalysisJson;
import org.allanplanner.engine.analysis.internal.Pipeline;
import org.allanplanner.engine.analysis.internal.compute.Workers;
import org.allanplanner.engine.analysis.internal.options.CheckedOptions;
import org.allanplanner.engine.run.ArrayRun;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The spectra against {@link PlainAllan}, to 1e-9, unless a test names another source. */
class SpectraTest {
    private static final Percentage EXACTLY = withinPercentage(1e-7);
    private static final int[] LAGS = {1, 2, 3, 8, 21, 50, 70};
    private static final AnalysisOptions OPTIONS = AnalysisOptions.defaults().withLags(LAGS);

    @ParameterizedTest
    @CsvSource({"150, 2, FULL", "151, 7, FULL", "4400, 5, FULL", "150, 1030, FULL", "150, 7, FFT", "256, 3, FFT"})
    void bothNormalisationsWithAllAveragesAndErrors(int dumps, int channels, Scheme scheme) {
        double[][] counts = Grids.drifting(dumps, channels, dumps);
        JsonNode json = analyse(counts, OPTIONS.withScheme(scheme));
        double[][] totalPower = PlainAllan.totalPower(counts);
        assertPart(json.path("total_power"), totalPower, dumps);
        assertPart(json.path("spectroscopic"), PlainAllan.spectroscopic(totalPower), dumps);
    }

    @ParameterizedTest
    @EnumSource(names = {"FULL", "FFT"})
    void oneChannelHasNoSpectroscopicPart(Scheme scheme) {
        double[][] counts = Grids.drifting(5000, 1, 1);
        JsonNode json = analyse(counts, OPTIONS.withScheme(scheme));
        assertPart(json.path("total_power"), PlainAllan.totalPower(counts), 5000);
        assertThat(json.get("spectroscopic").isNull()).isTrue();
    }

    @Test
    void subbandsAloneTogetherAndOverTheFullBand() {
        double[][] counts = Grids.drifting(150, 19, 2);
        JsonNode json = analyse(counts, OPTIONS.withSubbands(5, 6, 13));
        double[][] totalPower = PlainAllan.totalPower(counts);
        assertPart(json.path("total_power"), totalPower, 150);
        assertPart(json.path("spectroscopic"), PlainAllan.spectroscopic(totalPower, 5, 6, 13), 150);
        assertPart(json.path("full_band"), PlainAllan.spectroscopic(totalPower), 150);
        double[][] third = PlainAllan.channels(totalPower, 6, 13);
        assertPart(json.at("/subbands/2/total_power"), third, 150);
        assertPart(json.at("/subbands/2/spectroscopic"), PlainAllan.spectroscopic(third), 150);
        assertThat(json.at("/subbands/1/spectroscopic").isNull()).isTrue();
    }

    @Test
    void rangesZeroLevelsMaskAndBinning() {
        double[][] counts = Grids.drifting(200, 20, 3);
        double[] zero = new Random(4).doubles(20, 0, 50).toArray();
        JsonNode json = analyse(
                counts,
                OPTIONS.withDumpRange(30, 180)
                        .withChannelRange(2, 19)
                        .withZeroLevel(zero)
                        .withMask(4)
                        .withBin(3));
        double[][] totalPower = PlainAllan.totalPower(Arrays.copyOfRange(counts, 30, 180), zero);
        Arrays.stream(totalPower).forEach(dump -> dump[4] = Double.NaN);
        double[][] binned = PlainAllan.binned(PlainAllan.channels(totalPower, 2, 19), 3);
        assertPart(json.path("total_power"), binned, 150);
        assertPart(json.path("spectroscopic"), PlainAllan.spectroscopic(binned), 150);
        assertThat(json.path("warnings").findValuesAsText("code")).contains("partial_bin");
    }

    @Test
    void oneZeroLevelForAllChannels() {
        double[][] counts = Grids.drifting(150, 3, 5);
        assertPart(
                analyse(counts, OPTIONS.withZeroLevel(40)).path("total_power"), PlainAllan.totalPower(counts, 40), 150);
    }

    @Test
    void sampledSchemeFromItsStartFrame() {
        double[][] counts = Grids.drifting(4500, 5, 6);
        JsonNode json = analyse(counts, OPTIONS.withScheme(Scheme.SAMPLED).withStartFrame(11));
        double[][] totalPower = PlainAllan.totalPower(counts);
        assertPart(json.path("total_power"), lag -> PlainAllan.filtered(totalPower, lag, 11, lag), 4500);
    }

    @ParameterizedTest
    @EnumSource(names = {"FULL", "FFT"})
    void blankDumpsKeepTheirPlace(Scheme scheme) {
        double[][] counts = Grids.drifting(4300, 6, 7);
        Grids.blank(counts, 0, 1);
        Grids.blank(counts, 40, 41);
        Grids.blank(counts, 4088, 4118);
        JsonNode json = analyse(counts, OPTIONS.withScheme(scheme));
        double[][] totalPower = PlainAllan.totalPower(counts);
        assertPart(json.path("total_power"), totalPower, 4268);
        double[][] spectroscopic = PlainAllan.spectroscopic(totalPower);
        assertPart(json.path("spectroscopic"), spectroscopic, 4268);
        int worst =
                json.requiredAt("/spectroscopic/averages/worst_channel_number").asInt();
        assertColumn(
                json,
                "/spectroscopic/averages/worst_channel",
                lag -> PlainAllan.filtered(spectroscopic, lag),
                z -> PlainAllan.ofChannel(z, worst));
    }

    @ParameterizedTest
    @CsvSource({"150, 9", "4400, 4"})
    void singleMissingValues(int dumps, int edge) {
        double[][] counts = Grids.drifting(dumps, 9, 8);
        counts[17][2] = Double.NaN;
        counts[18][2] = Double.NaN;
        counts[dumps - 60][8] = Double.NaN;
        int[] edges = edge < 9 ? new int[] {edge} : new int[0];
        JsonNode json = analyse(counts, edge < 9 ? OPTIONS.withSubbands(edges) : OPTIONS);
        double[][] totalPower = PlainAllan.totalPower(counts);
        double[][] spectroscopic = PlainAllan.spectroscopic(totalPower, edges);
        IntFunction<double[][]> filtered = lag -> PlainAllan.filtered(spectroscopic, lag);
        assertColumn(json, "/spectroscopic/spectrum/variance", filtered, PlainAllan::grand);
        assertColumn(json, "/spectroscopic/averages/channel", filtered, PlainAllan::channelAverage);
        // The engine takes the spectroscopic Z about 0, which is its exact mean unless single values are missing.
        assertThat(numbers(json, "/spectroscopic/spectrum/error")[0])
                .isCloseTo(PlainAllan.errorAbout(0, filtered.apply(1), 1, dumps), EXACTLY);
        assertThat(numbers(json, "/total_power/spectrum/mean_square")[0])
                .isCloseTo(PlainAllan.meanSquare(PlainAllan.filtered(totalPower, 1)), EXACTLY);
        assertThat(json.at("/run/missing_values").asInt()).isEqualTo(3);
    }

    @Test
    void theChosenAverageBecomesTheSpectrum() {
        double[][] counts = Grids.drifting(150, 6, 9);
        for (int dump = 0; dump < 150; dump++) {
            counts[dump][4] *= 1 + 0.05 * Math.sin(dump / 4.0);
        }
        double[][] totalPower = PlainAllan.totalPower(counts);
        IntFunction<double[][]> filtered = lag -> PlainAllan.filtered(totalPower, lag);
        String variance = "/total_power/spectrum/variance";
        assertColumn(
                analyse(counts, OPTIONS.withAverage(Average.CHANNEL)), variance, filtered, PlainAllan::channelAverage);
        assertColumn(analyse(counts, OPTIONS.withAverage(Average.BASELINE)), variance, filtered, PlainAllan::baseline);
        JsonNode worst = analyse(counts, OPTIONS.withAverage(Average.WORST_CHANNEL));
        assertThat(worst.at("/total_power/averages/worst_channel_number").asInt())
                .isEqualTo(4);
        assertColumn(worst, variance, filtered, z -> PlainAllan.ofChannel(z, 4));
    }

    @Test
    void oneChannelOnDemandIsTakenAgainstItsSubband() {
        double[][] counts = Grids.drifting(150, 10, 10);
        JsonNode json = Analyser.channel(Grids.run(counts), OPTIONS.withSubbands(4), 7, Progress.NONE)
                .toJson();
        double[][] totalPower = PlainAllan.totalPower(counts);
        assertPart(json.path("total_power"), PlainAllan.channels(totalPower, 7, 8), 150);
        assertPart(json.path("spectroscopic"), PlainAllan.channels(PlainAllan.spectroscopic(totalPower, 4), 7, 8), 150);
    }

    @ParameterizedTest
    @CsvSource({"21", "1101"})
    void binnedSpectraAreThoseOfTheBinnedRun(int channels) {
        double[][] counts = Grids.drifting(150, channels, 11);
        JsonNode json = analyse(counts, OPTIONS.withLags(1, 2, 3, 8, 21, 50, 70, 75));
        double[][] totalPower = PlainAllan.totalPower(counts);
        assertThat(json.at("/binning/total_power/levels").size()).isGreaterThanOrEqualTo(4);
        for (String kind : new String[] {"total_power", "spectroscopic"}) {
            double[][] signal = kind.equals("total_power") ? totalPower : PlainAllan.spectroscopic(totalPower);
            for (JsonNode level : json.at("/binning/" + kind + "/levels")) {
                double[][] binned = PlainAllan.binned(signal, level.path("bin").asInt());
                assertColumn(level, "/mean_square", lag -> PlainAllan.filtered(binned, lag), PlainAllan::meanSquare);
            }
        }
    }

    @Test
    void threadsAndTilesChangeNoDigit() {
        double[][] counts = Grids.drifting(300, 301, 12);
        counts[9][200] = Double.NaN;
        Run run = Grids.run(counts);
        CheckedOptions settings =
                CheckedOptions.of(OPTIONS.withSubbands(130).withMask(3, 77).toJson());
        JsonNode expected =
                AnalysisJson.write(Pipeline.analyse(run, settings, new Workers(1, Long.MAX_VALUE), Progress.NONE));
        assertThat(AnalysisJson.write(Pipeline.analyse(run, settings, new Workers(5, 1), Progress.NONE)))
                .isEqualTo(expected);
        assertThat(AnalysisJson.write(Pipeline.analyse(run, settings, new Workers(2, 110_000), Progress.NONE)))
                .isEqualTo(expected);
        // Tiles this wide are loaded in strips, one for each thread.
        assertThat(AnalysisJson.write(Pipeline.analyse(run, settings, new Workers(3, Long.MAX_VALUE), Progress.NONE)))
                .isEqualTo(expected);
    }

    /** Alternating ±a gives |Z| = 2a at a lag of one dump, in closed form. */
    @Test
    void changesOfATenBillionthOfTheLevelKeepTheirDigits() {
        double step = Math.scalb(1.0, -34);
        double[][] counts = new double[1000][2];
        for (int dump = 0; dump < counts.length; dump++) {
            Arrays.fill(counts[dump], 1e3 * (1 + (dump % 2 == 0 ? step : -step)));
        }
        assertThat(Analyser.analyse(Grids.run(counts)).totalPower().spectrum().meanSquare()[0])
                .isCloseTo(4 * step * step, EXACTLY);
    }

    /** Past 4 million dumps channels are no longer interleaved, and Eq. 9 is taken from a part of the positions. */
    @Test
    void aVeryLongRunOfTwoChannels() {
        int dumps = (1 << 22) + 5;
        double[] data = new SplittableRandom(13).doubles(2L * dumps, 1, 2).toArray();
        Run run = new ArrayRun(RunInfo.of("test", dumps, 2, 1), data);
        AnalysisOptions options = OPTIONS.withLags(1, 2, 3, 4, 5, 6, 7, 8).withPictures(false);
        AllanSpectrum spectrum = Analyser.analyse(run, options).spectroscopic().spectrum();
        // Uniform noise has a relative variance of 1/27; Eq. 2 halves it, and at 8 dumps Z is all but Gaussian.
        double expected = 2 / 27.0 / 8 / 2;
        assertThat(spectrum.variance()[7]).isCloseTo(expected, withinPercentage(1));
        assertThat(spectrum.error()[7]).isCloseTo(expected * Math.sqrt(2.0 * 8 / dumps), withinPercentage(3));
    }

    private static JsonNode analyse(double[][] counts, AnalysisOptions options) {
        return Analyser.analyse(Grids.run(counts), options).toJson();
    }

    private static void assertPart(JsonNode part, double[][] signal, int dumps) {
        assertPart(part, lag -> PlainAllan.filtered(signal, lag), dumps);
    }

    private static void assertPart(JsonNode part, IntFunction<double[][]> filtered, int dumps) {
        assertThat(numbers(part, "/spectrum/lag_s"))
                .containsExactly(Arrays.stream(LAGS).asDoubleStream().toArray());
        for (int i = 0; i < LAGS.length; i++) {
            double[][] z = filtered.apply(LAGS[i]);
            assertThat(numbers(part, "/spectrum/variance")[i]).isCloseTo(PlainAllan.grand(z), EXACTLY);
            assertThat(numbers(part, "/spectrum/mean_square")[i]).isCloseTo(PlainAllan.meanSquare(z), EXACTLY);
            assertThat(numbers(part, "/spectrum/error")[i]).isCloseTo(PlainAllan.error(z, LAGS[i], dumps), EXACTLY);
            if (part.has("averages")) {
                assertThat(numbers(part, "/averages/channel")[i]).isCloseTo(PlainAllan.channelAverage(z), EXACTLY);
                assertThat(numbers(part, "/averages/baseline")[i]).isCloseTo(PlainAllan.baseline(z), EXACTLY);
            }
        }
    }

    private static void assertColumn(
            JsonNode json, String pointer, IntFunction<double[][]> filtered, ToDoubleFunction<double[][]> equation) {
        for (int i = 0; i < LAGS.length; i++) {
            assertThat(numbers(json, pointer)[i])
                    .as("%s at lag %d", pointer, LAGS[i])
                    .isCloseTo(equation.applyAsDouble(filtered.apply(LAGS[i])), EXACTLY);
        }
    }
}
