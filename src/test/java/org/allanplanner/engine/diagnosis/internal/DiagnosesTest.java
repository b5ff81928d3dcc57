package org.allanplanner.engine.diagnosis.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.allanplanner.engine.analysis.Analyser;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.run.ArrayRun;
import org.allanplanner.engine.run.Block;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;
import org.allanplanner.engine.simulation.Example;
import org.allanplanner.engine.simulation.SimulatedDrift;
import org.allanplanner.engine.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One known fault at a time is put into a clean simulated run, which then goes through the whole analysis. */
class DiagnosesTest {
    private static final int DUMPS = 4096;
    private static final double B = 1e6;

    /** The radiometric noise of one dump of 1 s. */
    private static final double SIGMA = 1e-3;

    private static final AnalysisOptions OPTIONS =
            AnalysisOptions.defaults().withPictures(false).withBinningStudy(false);
    private static final SimulatedDrift DRIFT = SimulatedDrift.of(100, 2);

    /** What a fault adds to a value. */
    private interface Fault {
        double at(int dump, int channel);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 16})
    void theRunsWithoutAFaultRaiseNothing(int channels) {
        assertThat(diagnose(drifting(channels), (dump, channel) -> 0)).isEmpty();
    }

    @Test
    void theSimpleExampleRaisesNothing() {
        assertThat(diagnose(Example.SIMPLE.simulation().run(), OPTIONS)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 7.3, 50, 400})
    void findsAPeriodicDisturbanceWithItsPeriod(double period) {
        Map<String, String> found = diagnose(
                Simulation.of(DUMPS, 1, 1, B), (dump, channel) -> SIGMA * Math.cos(2 * Math.PI * dump / period));
        assertThat(found)
                .containsKey("periodic_disturbance")
                .doesNotContainKeys("low_pass_filter", "level_jump", "spikes");
        assertThat(number(found.get("periodic_disturbance"), "period of ")).isCloseTo(period, withinPercentage(1));
    }

    /** At its peak a swing of amplitude a adds about a² to the mean square, where white noise has 2σ²/L. */
    @ParameterizedTest
    @CsvSource({"10, true", "0.5, false"})
    void aSwingThatDistortsTheSummarySaysSoAndTheBandwidthIsNotBlamed(double amplitude, boolean distorts) {
        Map<String, String> found = diagnose(
                drifting(1).withChannelSpacing(B),
                (dump, channel) -> amplitude * SIGMA * Math.cos(2 * Math.PI * dump / 3.3));
        assertThat(found.get("periodic_disturbance").contains("not from those three values"))
                .isEqualTo(distorts);
        assertThat(found).doesNotContainKey("bandwidth_mismatch");
    }

    @Test
    void aSquareWaveOfFewCyclesIsOneDisturbanceAndNoJumps() {
        Map<String, String> found =
                diagnose(Simulation.of(120, 1, 1, B), (dump, channel) -> dump % 24 < 12 ? 0.1 : -0.1);
        assertThat(found).doesNotContainKeys("level_jump", "spikes", "low_pass_filter");
        assertThat(number(found.get("periodic_disturbance"), "period of ")).isCloseTo(24, withinPercentage(2));
    }

    @Test
    void findsASwingInALongRunWithMissingDumps() {
        Map<String, String> found = diagnose(
                Simulation.of(300_000, 1, 1, B),
                (dump, channel) -> dump % 97 == 5 ? Double.NaN : 0.1 * SIGMA * Math.sin(2 * Math.PI * dump / 30_000));
        assertThat(number(found.get("periodic_disturbance"), "period of ") * 3600)
                .isCloseTo(30_000, withinPercentage(2));
    }

    @Test
    void findsAJumpAndOffersTheLongerSide() {
        assertThat(diagnose(drifting(1), (dump, channel) -> dump < 1000 ? 0 : -0.02)
                        .get("level_jump"))
                .containsPattern("The level drops by (2|1\\.9|2\\.1) % at dump 1000")
                .contains("dump_range=1001:4096");
    }

    @Test
    void findsAJumpNoLargerThanTwiceTheNoise() {
        String message = diagnose(Simulation.of(DUMPS, 1, 1, B), (dump, channel) -> dump < 3000 ? 0 : 2 * SIGMA)
                .get("level_jump");
        assertThat(message).contains("rises");
        assertThat(number(message, "between dump ")).isBetween(2800.0, 3000.0);
        assertThat(number(message, "and dump ")).isBetween(3000.0, 3200.0);
    }

    @Test
    void numbersDumpsAsTheFileDoes() {
        Run run = spoilt(drifting(1), (dump, channel) -> dump == 2500 ? 0.02 : 0);
        assertThat(diagnose(run, OPTIONS.withDumpRange(2000, 4000)).get("spikes"))
                .contains("a spike at dump 2500");
    }

    @Test
    void findsSpikesAndShortBurstsAlsoAtTheEnds() {
        Map<Integer, Double> spikes = Map.of(0, 15.0, 700, -12.0, 2000, 30.0, 2001, 20.0, 4095, 15.0);
        Map<String, String> found = diagnose(drifting(1), (dump, channel) -> SIGMA * spikes.getOrDefault(dump, 0.0));
        assertThat(found.get("spikes")).contains("4 spikes, the largest at dump 2000");
        assertThat(found).doesNotContainKey("level_jump");
    }

    @Test
    void findsASpikeInOneChannelThatTheBandMeanHides() {
        Map<String, String> found = diagnose(
                Simulation.of(1024, 64, 1, B), (dump, channel) -> dump == 300 && channel == 9 ? 30 * SIGMA : 0);
        assertThat(found.get("spikes")).contains("a spike at dump 300");
    }

    @Test
    void findsASteadyTrendWithItsSize() {
        assertThat(diagnose(Simulation.of(DUMPS, 1, 1, B), (dump, channel) -> 0.01 * dump / DUMPS))
                .containsOnlyKeys("steady_trend")
                .extractingByKey("steady_trend")
                .asString()
                .containsPattern("The level changes steadily, by about (1|0\\.9\\d) %");
    }

    @Test
    void findsATrendOnTopOfRandomDrift() {
        assertThat(diagnose(drifting(16), (dump, channel) -> 0.03 * dump / DUMPS))
                .containsKey("steady_trend");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.8})
    void findsALowPassFilterAndTheLagsThatItOffersGiveTheBandwidth(double memory) {
        double[] values = values(Simulation.of(65_536, 1, 1, B)
                .withChannelDrift(SimulatedDrift.of(1000, 2))
                .run());
        for (int dump = 1; dump < values.length; dump++) {
            values[dump] = memory * values[dump - 1] + (1 - memory) * values[dump];
        }
        Run run = new ArrayRun(RunInfo.of("simulated", values.length, 1, 1), values);
        String message = diagnose(run, OPTIONS).get("low_pass_filter");

        AnalysisOptions advised = OPTIONS.withFitLags((int) number(message, "fit_lags="), values.length / 3);
        assertThat(Analyser.analyse(run, advised)
                        .totalPower()
                        .stability()
                        .fluctuationBandwidth()
                        .orElseThrow())
                .isCloseTo(B, withinPercentage(20));
    }

    @Test
    void findsUnstableChannelsByTheirNumbersInTheFile() {
        SplittableRandom random = new SplittableRandom(3);
        double[] wander = values(Simulation.of(DUMPS, 1, 1, 1e4 * B)
                .withChannelDrift(SimulatedDrift.of(0.1, 2))
                .run());
        Run run = spoilt(
                drifting(64),
                (dump, channel) -> channel == 40
                        ? wander[dump] - 1
                        : channel == 12 || channel == 13 ? 3 * SIGMA * random.nextGaussian() : 0);
        assertThat(diagnose(run, OPTIONS.withChannelRange(8, 64)).get("unstable_channels"))
                .contains("3 channels are", "channel 40 has", "mask=12:14,40");
    }

    @Test
    void findsABandwidthFarFromTheChannelWidth() {
        Simulation simulation = Simulation.of(512, 128, 1, B);
        assertThat(diagnose(simulation.withChannelSpacing(25 * B).run(), OPTIONS)
                        .get("bandwidth_mismatch"))
                .containsPattern("a factor of 2[3-7] below");
        assertThat(diagnose(simulation.withChannelSpacing(B / 3.7).run(), OPTIONS))
                .doesNotContainKey("bandwidth_mismatch");
    }

    @Test
    void findsTwoPowerLaws() {
        Simulation simulation = Simulation.of(16_384, 1, 1, B)
                .withChannelDrift(SimulatedDrift.of(3, 0.8))
                .withCommonDrift(SimulatedDrift.of(60, 2.8));
        assertThat(diagnose(simulation.run(), OPTIONS).get("poor_fit"))
                .contains("total-power curve is no single power law");
    }

    @Test
    void findsFastNoiseThatAllChannelsShare() {
        double[] gain = values(Simulation.of(DUMPS, 1, 1, B).withSeed(99).run());
        assertThat(diagnose(drifting(16), (dump, channel) -> gain[dump] - 1)).containsKey("shared_fast_noise");
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 7, 12, 13, 25, 60})
    void shortConstantOrCoarselyRoundedRunsGiveNoNonsense(int dumps) {
        SplittableRandom random = new SplittableRandom(dumps);
        for (double flips : List.of(0.0, 0.1, 0.5)) {
            double[] values =
                    random.doubles(2L * dumps).map(u -> u < flips ? 101 : 100).toArray();
            values[0] = 101;
            Run run = new ArrayRun(RunInfo.of("simulated", dumps, 2, 1), values);
            assertThat(diagnose(run, OPTIONS).toString()).doesNotContain("NaN", "Infinity");
        }
    }

    /** White noise of variance σ² has the one-sided density 2σ²·Δt. */
    @ParameterizedTest
    @ValueSource(ints = {5000, 200_000})
    void thePowerSpectrumOfRadiometricNoiseIsTwoOverB(int dumps) {
        PowerSpectrum spectrum =
                PowerSpectrum.of(values(Simulation.of(dumps, 1, 0.1, B).run()), 0.1);
        assertThat(spectrum.frequencyHz()).isSorted().hasSizeBetween(200, 500);
        assertThat(spectrum.frequencyHz()[0]).isCloseTo(10.0 / dumps, withinPercentage(5));
        assertThat(Arrays.stream(spectrum.power()).average().orElseThrow()).isCloseTo(2 / B, withinPercentage(15));
    }

    private static Simulation drifting(int channels) {
        return Simulation.of(DUMPS, channels, 1, B).withChannelDrift(DRIFT);
    }

    private static Map<String, String> diagnose(Simulation clean, Fault fault) {
        return diagnose(spoilt(clean, fault), OPTIONS);
    }

    /** The messages by their codes, without those that only explain a limit. */
    private static Map<String, String> diagnose(Run run, AnalysisOptions options) {
        Map<String, String> found = new TreeMap<>();
        Analyser.analyse(run, options)
                .warnings()
                .forEach(warning -> found.putIfAbsent(warning.code(), warning.message()));
        found.remove("lower_limit");
        return found;
    }

    private static Run spoilt(Simulation clean, Fault fault) {
        double[] values = values(clean.run());
        int channels = clean.info().channels();
        Arrays.setAll(values, i -> values[i] + fault.at(i / channels, i % channels));
        return new ArrayRun(clean.info(), values);
    }

    private static double[] values(Run run) {
        Block all = new Block(0, run.info().slots(), 0, run.info().channels());
        double[] values = new double[all.size()];
        run.read(all, values);
        return values;
    }

    private static double number(String message, String before) {
        assertThat(message).contains(before);
        return Double.parseDouble(
                message.substring(message.indexOf(before) + before.length()).split("[ :]")[0]);
    }
}
