package org.allanplanner.engine.diagnosis.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.allanplanner.engine.Remedy;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.analysis.Analyser;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.analysis.Pictures;
import org.allanplanner.engine.run.ArrayRun;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;
import org.allanplanner.engine.simulation.Example;
import org.allanplanner.engine.simulation.SimulatedDrift;
import org.allanplanner.engine.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the warnings say agrees with what the pictures show. The truth is what the simulator was given. */
class VerdictsTest {
    private static final double B = 1e6;
    private static final AnalysisOptions QUICK =
            AnalysisOptions.defaults().withPictures(false).withBinningStudy(false);

    /** 280 channels of 0.573 MHz are 160 MHz, and light takes 1.87 m for one period of that. */
    @Test
    void findsTheStandingWaveOfTheHifiLikeExample() {
        Simulation hifi = Example.HIFI_LIKE.simulation();
        Analysis analysis = Analyser.analyse(hifi.run(), QUICK.withSubbands(860, 2708));

        assertThat(analysis.warnings())
                .anyMatch(warning -> warning.message().matches(".*period of 16\\d MHz.*path length of 1.9 m.*"));
        assertThat(analysis.marks().ripplePeriod().orElseThrow()).isCloseTo(160.4e6, withinPercentage(1));
        assertThat(analysis.marks().ripplePathLength().orElseThrow()).isCloseTo(1.869, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"64, 9.5, 1", "256, 70, 1", "512, 40, 4"})
    void givesARipplesPeriodInTheChannelsOfTheFile(int channels, double period, int bin) {
        Simulation simulation = Simulation.of(1024, channels, 1, B).withStandingWave(SimulatedDrift.of(40, 2), period);
        Analysis analysis =
                Analyser.analyse(simulation.run(), QUICK.withBin(bin).withMask(20, 21));

        assertThat(analysis.marks().rippleChannels().orElseThrow()).isCloseTo(period, withinPercentage(4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.7, 2, 2.8})
    void driftOfSingleChannelsAndARippleThatStandsStillAreNoStandingWave(double alpha) {
        for (int seed = 0; seed < 5; seed++) {
            Simulation simulation = Simulation.of(256, 128, 1, B)
                    .withSeed(seed)
                    .withBandpass()
                    .withChannelSpacing(B / 3)
                    .withChannelDrift(SimulatedDrift.of(10, alpha));
            assertThat(codes(Analyser.analyse(simulation.run(), QUICK))).doesNotContain("standing_wave");
        }
    }

    /** A cooler moves a ripple to and fro, so that long averages hold none of it. */
    @ParameterizedTest
    @ValueSource(doubles = {4, 16, 50, 128})
    void findsARippleThatSwings(double dumpsPerSwing) {
        Analysis analysis = noisy(1024, 128, (dump, channel) -> 2e-3 * wave(dump, dumpsPerSwing) * wave(channel, 21));

        assertThat(analysis.marks().rippleChannels().orElseThrow()).isCloseTo(21, withinPercentage(2));
    }

    /** The ripple's change over a third of the run has a fifth of the variance that noise leaves in it. */
    @Test
    void findsARippleThatOnlyTheLongestLagsShow() {
        double change = Math.sqrt(0.2 * 2 * 1e-6 / 300 * 2);
        Analysis analysis = noisy(900, 1024, (dump, channel) -> change * dump / 300 * wave(channel, 60));

        assertThat(analysis.marks().rippleChannels().orElseThrow()).isCloseTo(60, withinPercentage(2));
    }

    @Test
    void namesASecondRipple() {
        Analysis analysis =
                noisy(256, 256, (dump, channel) -> 1e-5 * dump * (wave(channel, 40) + wave(channel, 11) / 2));

        assertThat(analysis.warnings())
                .anyMatch(warning -> warning.message()
                        .matches(".*period of 40 channels.*A weaker ripple has a period of 11 channels."));
    }

    @Test
    void aBaselineThatBendsIsNoStandingWave() {
        for (int seed = 0; seed < 10; seed++) {
            double[] terms = new Random(seed).doubles(5, -1e-5, 1e-5).toArray();
            Analysis analysis = noisy(
                    256,
                    128,
                    (dump, channel) -> dump
                            * IntStream.range(0, terms.length)
                                    .mapToDouble(order ->
                                            terms[order] * Math.cos((order + 1) * Math.acos(channel / 63.5 - 1)))
                                    .sum());
            assertThat(codes(analysis)).doesNotContain("standing_wave");
        }
    }

    /** A transmitter that comes and goes once in a run hardly shows at a sixteenth of its length. */
    @Test
    void findsChannelsThatOnlyTheLongLagsShowToBeUnstable() {
        Analysis analysis =
                noisy(1536, 64, (dump, channel) -> channel == 30 || channel == 31 ? 1.3e-3 * wave(dump, 1536) : 0);

        assertThat(analysis.remedies().values()).contains(new Remedy("mask", "30:32"));
    }

    /** The level sinks by 3 % from dump 3230 to 3430, and a tenth of that is one sharp step. */
    @Test
    void aSmallStepDoesNotHideTheFallThatItIsPartOf() {
        Analysis analysis = noisy(
                4096,
                64,
                (dump, channel) -> -0.027 * Math.min(1, Math.max(0, (dump - 3230) / 200)) - (dump >= 3400 ? 0.003 : 0));

        Remedy remedy = analysis.remedies().values().iterator().next();
        assertThat(Integer.parseInt(remedy.value().substring("0:".length()))).isBetween(2800, 3230);
        assertThat(analysis.marks().jumps()).hasSize(1);
    }

    @Test
    void saysWhenTheCurveLeavesTheFitOutsideTheFittedLags() {
        Simulation oneLaw = Simulation.of(16_384, 1, 1, B).withChannelDrift(SimulatedDrift.of(3, 0.8));
        Run steepening = oneLaw.withCommonDrift(SimulatedDrift.of(60, 2.8)).run();

        assertThat(codes(Analyser.analyse(steepening, QUICK.withFitLags(1, 20))))
                .contains("outside_fit");
        assertThat(codes(Analyser.analyse(steepening, QUICK))).doesNotContain("outside_fit");
        assertThat(codes(Analyser.analyse(oneLaw.run(), QUICK.withFitLags(1, 200))))
                .doesNotContain("outside_fit");
    }

    @Test
    void steepDriftIsNotTakenForAnUnsteadyReceiver() {
        Simulation steep = Simulation.of(1024, 1, 1, B).withChannelDrift(SimulatedDrift.of(4, 2.6));

        assertThat(IntStream.range(0, 100)
                        .filter(seed -> codes(
                                        Analyser.analyse(steep.withSeed(seed).run(), QUICK))
                                .contains("not_steady"))
                        .count())
                .isLessThanOrEqualTo(2);
    }

    @Test
    void theDriftMapShowsDriftAndNotNoise() {
        Simulation white = Simulation.of(240, 2048, 1, B);
        double[][] noise = driftMap(white);
        double[][] drift = driftMap(white.withChannelDrift(SimulatedDrift.of(4, 2)));

        assertThat(Arrays.stream(noise)
                        .flatMapToDouble(Arrays::stream)
                        .filter(cell -> cell > 0)
                        .count())
                .isLessThan(noise.length * 512L / 2000);
        assertThat(Arrays.stream(drift[drift.length / 2])
                        .filter(cell -> cell > 1)
                        .count())
                .isGreaterThan(500);
    }

    /** The remedy of a switched run counts the file's dumps, of which a cycle has four. */
    @Test
    void marksJumpsAndSpikesAtTheirTimes() {
        Random random = new Random(1);
        double[] values = IntStream.range(0, 4096)
                .mapToDouble(dump ->
                        1 + 1e-3 * random.nextGaussian() + (dump >= 1000 ? 0.02 : 0) + (dump == 3000 ? 0.05 : 0))
                .toArray();
        Run run = new ArrayRun(RunInfo.of("simulated", values.length, 1, 0.5), values);
        Analysis analysis = Analyser.analyse(run, QUICK.withDumpRange(100, 4000));
        Analysis switched = Analyser.analyse(run, QUICK.withSwitchPattern("RSSR", 1));

        assertThat(analysis.marks().jumps()).containsExactly(500);
        assertThat(analysis.marks().spikes()).containsExactly(1500);
        assertThat(switched.remedies().values()).containsExactly(new Remedy("dump_range", "1004:4096"));
    }

    private static double wave(double place, double period) {
        return Math.sin(2 * Math.PI * place / period);
    }

    /** Radiometric noise of 0.1 % on a level of 1, plus a function of the dump and the channel. */
    private static Analysis noisy(int dumps, int channels, DoubleBinaryOperator added) {
        Random random = new Random(1);
        double[] values = new double[dumps * channels];
        Arrays.setAll(
                values,
                i -> 1 + 1e-3 * random.nextGaussian() + added.applyAsDouble(Math.floorDiv(i, channels), i % channels));
        return Analyser.analyse(new ArrayRun(RunInfo.of("simulated", dumps, channels, 1), values), QUICK);
    }

    private static double[][] driftMap(Simulation simulation) {
        return Analyser.analyse(simulation.run(), QUICK.withPictures(true))
                .pictures()
                .flatMap(Pictures::spectroscopic)
                .flatMap(Pictures.Maps::driftBeyondChance)
                .orElseThrow()
                .values();
    }

    private static List<String> codes(Analysis analysis) {
        return analysis.warnings().stream().map(Warning::code).toList();
    }
}
