package org.allanplanner.engine.fit.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.Stability.AllanTimeIs;
import org.allanplanner.engine.model.Stability.AlphaIs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The spectra here are Eq. 14 itself, without noise, so the expected values are those put in. */
class FitterTest {
    private static final int DUMPS = 6000;
    private static final double STEP = 0.5;
    private static final double B = 2e6;
    private static final FitOptions PLAIN = FitOptions.DEFAULT;

    @ParameterizedTest
    @CsvSource({"0.7, 5", "1, 20", "1.3, 1", "2, 100", "2.6, 15", "3, 40"})
    void recoversEquation14(double alpha, double allanTime) {
        PowerLawFit fit = PowerLawFitter.quick(spectrum(1, law(allanTime, alpha)), PLAIN);

        assertMeasured(fit.stability(), allanTime, alpha);
        assertThat(fit.stability().lagRange()).contains(new Interval(STEP, 1000));
        assertThat(fit.radiometric(10)).isCloseTo(2 / (B * 10), withinPercentage(0.1));
        assertThat(fit.model(allanTime)).isCloseTo(4 / (B * allanTime), withinPercentage(0.1));
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void correctsForReadoutDeadTime() {
        DoubleUnaryOperator measured = lag -> law(20, 1.5).applyAsDouble(lag) + 3 * 2 / (B * lag);
        PowerLawFit fit = PowerLawFitter.quick(spectrum(1, measured), PLAIN.withDuty(0.25));

        assertMeasured(fit.stability(), 20, 1.5);
        assertThat(fit.corrected(7, measured.applyAsDouble(7)))
                .isCloseTo(law(20, 1.5).applyAsDouble(7), withinPercentage(0.1));
    }

    @Test
    void correctsForTheNoiseThatEquation2Removes() {
        MeasuredSpectrum spectrum = spectrum(4, lag -> 0.75 * law(20, 2).applyAsDouble(lag));
        assertMeasured(PowerLawFitter.quick(spectrum, PLAIN.withWhiteKept(0.75)).stability(), 20, 2);
    }

    @Test
    void fitsOnlyTheLagsAskedFor() {
        MeasuredSpectrum spoilt = spectrum(1, lag -> law(20, 2).applyAsDouble(lag) * (lag < 2 || lag > 200 ? 0.3 : 1));
        assertMeasured(PowerLawFitter.quick(spoilt, PLAIN.withLagRangeS(2, 200)).stability(), 20, 2);
    }

    /** Eq. 9 gives a Gaussian Z the relative error √(2L/T), and Eq. 17 the minimum at t_A′/(α−1)^(1/α). */
    @Test
    void givesEquations17And18() {
        PowerLawFit fit = PowerLawFitter.quick(spectrum(1, law(30, 2.5)), PLAIN);
        assertThat(fit.allanTimeErrorS()).isCloseTo(30 * 2 / 2.5 * Math.sqrt(2 * 30 / 3000.0), withinPercentage(0.1));
        assertThat(fit.allanMinimumTimeS()).isCloseTo(30 / Math.pow(1.5, 0.4), withinPercentage(0.1));
        assertThat(PowerLawFitter.quick(spectrum(1, law(30, 0.8)), PLAIN).allanMinimumTimeS())
                .isNull();
    }

    @Test
    void intervalsRepeatAndShrinkOnlyWithChannelsThatDriftIndependently() {
        Stability independent =
                PowerLawFitter.fit(spectrum(64, law(10, 2)), PLAIN).stability();
        Stability one = PowerLawFitter.fit(spectrum(1, law(10, 2)), PLAIN).stability();
        MeasuredSpectrum shared = spectrum(64, law(10, 2));
        Arrays.setAll(shared.sharing(), i -> {
            double drift = 1 - 1 / (1 + Math.pow(shared.lags()[i] * STEP / 10, 2));
            return (1 - drift * drift) / 64 + drift * drift;
        });

        assertThat(PowerLawFitter.fit(spectrum(1, law(10, 2)), PLAIN).stability())
                .isEqualTo(one);
        assertThat(alphaWidth(independent) / alphaWidth(one)).isBetween(0.1, 0.2);
        assertThat(alphaWidth(PowerLawFitter.fit(shared, PLAIN).stability()) / alphaWidth(one))
                .isBetween(0.5, 1.0);
    }

    /** For white noise the mean square at one dump has the relative variance 3/T. */
    @Test
    void resampledSpectraScatterAsTheClosedFormSays() {
        FitPoints curve = FitPoints.of(spectrum(1, law(1e9, 2)), PLAIN);
        double[][] draws = new SpectrumResampler(curve, new ChannelSharing(1, 1), 2000).logLevels(PowerLaw.white(0, 2));
        double variance = Arrays.stream(draws)
                .mapToDouble(draw -> draw[0] * draw[0])
                .average()
                .orElseThrow();
        assertThat(variance).isCloseTo(3.0 / DUMPS, withinPercentage(8));
    }

    @Test
    void whiteNoiseGivesALowerLimitThatGrowsWithTheChannels() {
        PowerLawFit fit = PowerLawFitter.fit(spectrum(1, law(1e9, 2)), PLAIN.withAssumedAlpha(1.5));
        Stability one = fit.stability();

        assertThat(one.allanTimeIs()).isEqualTo(AllanTimeIs.LOWER_LIMIT);
        assertThat(one.alphaIs()).isEqualTo(AlphaIs.ASSUMED);
        assertThat(one.alpha()).isEqualTo(1.5);
        // Half of the expectation is the 5 % point of χ² at 15 degrees of freedom, which a lag of about T/13 has.
        assertThat(one.allanTime()).isBetween(3000 / 20.0, 3000 / 10.0);
        assertThat(one.alphaInterval().orElseThrow().contains(0.7)).isTrue();
        assertThat(one.allanTimeInterval()).isEmpty();
        assertThat(fit.allanTimeErrorS()).isNull();
        assertThat(fit.warnings())
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains("A run of about");

        Stability many = PowerLawFitter.fit(spectrum(1000, law(1e9, 2)), PLAIN).stability();
        assertThat(many.allanTime()).isEqualTo(1000);
        assertThat(many.alphaInterval().orElseThrow().contains(0.7)).isFalse();
    }

    @Test
    void aClearDriftThatDoesNotCrossGivesItsAlphaAndTheRunThatWouldMeasureIt() {
        PowerLawFit fit = PowerLawFitter.quick(spectrum(1000, law(1800, 1.2)), PLAIN);

        assertThat(fit.stability().allanTimeIs()).isEqualTo(AllanTimeIs.LOWER_LIMIT);
        assertThat(fit.stability().alphaIs()).isEqualTo(AlphaIs.MEASURED);
        assertThat(fit.stability().alpha()).isCloseTo(1.2, within(0.01));
        assertThat(fit.warnings().get(0).message()).contains("near 30 min", "a run of about 10 h");
    }

    @Test
    void driftFromTheFirstLagGivesAnUpperLimitUntilTheBandwidthIsKnown() {
        MeasuredSpectrum spectrum = spectrum(1, law(0.05, 1.8));
        PowerLawFit fit = PowerLawFitter.fit(spectrum, PLAIN);

        assertThat(fit.stability().allanTimeIs()).isEqualTo(AllanTimeIs.UPPER_LIMIT);
        assertThat(fit.stability().allanTime()).isEqualTo(STEP);
        assertThat(fit.stability().fluctuationBandwidth()).isEmpty();
        assertThat(fit.model(5)).isCloseTo(law(0.05, 1.8).applyAsDouble(5), withinPercentage(3));
        assertThat(fit.warnings().get(0).message()).contains("dumps of 50 ms");

        PowerLawFit helped = PowerLawFitter.quick(spectrum, PLAIN.withFallbackBandwidthHz(B));
        assertMeasured(helped.stability(), 0.05, 1.8);
        assertThat(helped.warnings()).extracting(Warning::code).containsExactly("allan_time_extrapolated");
        assertThat(PowerLawFitter.quick(spectrum, PLAIN.withFallbackBandwidthHz(1.0))
                        .stability()
                        .allanTimeIs())
                .isEqualTo(AllanTimeIs.UPPER_LIMIT);
    }

    @Test
    void saysWhyThereIsNoFit() {
        assertThat(whyNot(spectrum(10, 1, law(5, 2)), PLAIN)).isEqualTo("run_too_short");
        assertThat(whyNot(spectrum(1, lag -> 0), PLAIN)).isEqualTo("no_fluctuation");
        assertThat(whyNot(spectrum(1, law(5, 2)), PLAIN.withLagRangeS(1, 1.5))).isEqualTo("too_few_lags");
    }

    @Test
    void anyCurveGivesFiniteValuesInsideTheirIntervalsOrAReason() {
        SplittableRandom random = new SplittableRandom(4);
        for (int trial = 0; trial < 150; trial++) {
            double slope = random.nextDouble(-3, 4);
            double roughness = Math.pow(10, random.nextDouble(-2, 0.7));
            double level = Math.pow(10, random.nextDouble(-22, 4));
            MeasuredSpectrum spectrum = spectrum(
                    (int) Math.pow(10, random.nextDouble(1, 7)),
                    1 << random.nextInt(12),
                    lag -> level * (1 / lag + Math.pow(lag, slope)) * Math.exp(roughness * random.nextGaussian()));
            PowerLawFit fit = PowerLawFitter.fit(spectrum, PLAIN.withDuty(random.nextDouble(0.1, 1)));
            Stability stability = fit.stability();
            if (stability == null) {
                assertThat(fit.warnings()).hasSize(1);
            } else {
                assertThat(fit.model(STEP)).isFinite().isPositive();
                assertThat(stability.alphaInterval().orElseThrow().contains(stability.alpha()))
                        .isTrue();
                stability
                        .allanTimeInterval()
                        .ifPresent(range -> assertThat(range.contains(stability.allanTime()))
                                .isTrue());
            }
            fit.warnings().forEach(warning -> assertThat(warning.message()).doesNotContain("NaN", "Infinity"));
        }
    }

    private static String whyNot(MeasuredSpectrum spectrum, FitOptions options) {
        PowerLawFit fit = PowerLawFitter.fit(spectrum, options);
        assertThat(fit.stability()).isNull();
        return fit.warnings().get(0).code();
    }

    private static double alphaWidth(Stability stability) {
        Interval range = stability.alphaInterval().orElseThrow();
        return range.high() - range.low();
    }

    private static void assertMeasured(Stability stability, double allanTime, double alpha) {
        assertThat(stability.allanTimeIs()).isEqualTo(AllanTimeIs.MEASURED);
        assertThat(stability.allanTime()).isCloseTo(allanTime, withinPercentage(0.1));
        assertThat(stability.alpha()).isCloseTo(alpha, within(1e-3));
        assertThat(stability.fluctuationBandwidth().orElseThrow()).isCloseTo(B, withinPercentage(0.1));
    }

    private static DoubleUnaryOperator law(double allanTime, double alpha) {
        return lag -> 2 / (B * lag) * (1 + Math.pow(lag / allanTime, alpha));
    }

    private static MeasuredSpectrum spectrum(int channels, DoubleUnaryOperator variance) {
        return spectrum(DUMPS, channels, variance);
    }

    /** The spectrum of independent channels with this variance at each lag in seconds. */
    private static MeasuredSpectrum spectrum(int dumps, int channels, DoubleUnaryOperator variance) {
        int[] lags = IntStream.range(0, 32)
                .map(i -> (int) Math.round(Math.pow(dumps / 3, i / 31.0)))
                .distinct()
                .toArray();
        double[] values = Arrays.stream(lags)
                .mapToDouble(lag -> variance.applyAsDouble(lag * STEP))
                .toArray();
        return new MeasuredSpectrum(
                lags,
                values,
                values,
                Arrays.stream(lags).mapToDouble(lag -> 1.0 / channels).toArray(),
                Arrays.stream(lags).mapToDouble(lag -> dumps - 2 * lag + 1).toArray(),
                dumps,
                channels,
                STEP);
    }
}
