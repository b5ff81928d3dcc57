package org.allanplanner.engine.analysis.internal.fitting;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.allanplanner.engine.analysis.internal.compute.NumberArrays;
import org.allanplanner.engine.diagnosis.internal.Diagnosis;
import org.allanplanner.engine.diagnosis.internal.OutsideFit;
import org.allanplanner.engine.internal.NullIfAbsent;
import org.allanplanner.engine.model.Stability;

/** One spectrum with its fit, as an analysis keeps it. Every array has one value for each lag. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PartValues(
        SpectrumValues spectrum,
        @NullIfAbsent Optional<Stability> stability,
        @NullIfAbsent Optional<FitValues> fit,
        Optional<AverageValues> averages) {
    public record SpectrumValues(double[] lagS, double[] variance, double[] error, double[] meanSquare) {
        /** The classical Allan variance σ_y² = ½⟨Z²⟩ from the mean square. */
        public static double[] classical(double[] paper) {
            return NumberArrays.of(paper.length, i -> paper[i] / 2);
        }

        /**
         * The error of the classical variance. Eq. 9 gives that of the variance v about the mean m of Z. But Z² scatters
         * by 2v² + 4m²v, so the error of ⟨Z²⟩ = v + m² is √(1 + 2m²/v) times as large.
         */
        public double[] classicalError() {
            return NumberArrays.of(
                    error.length,
                    i -> error[i]
                            / 2
                            * (variance[i] > 0 ? Math.sqrt(Math.max(1, 2 * meanSquare[i] / variance[i] - 1)) : 1));
        }
    }

    public record FitValues(
            double[] radiometric,
            double[] model,
            Optional<double[]> mixture,
            Optional<double[]> corrected,
            double allanTimeErrorS,
            double allanMinimumTimeS,
            Optional<String> advice) {}

    public record AverageValues(
            double[] grand, double[] channel, double[] baseline, double[] worstChannel, int worstChannelNumber) {}

    /** The warning that the spectrum leaves the curve that is drawn through it, at lags that were not fitted. */
    public Optional<Diagnosis> outsideFit(String name) {
        int lags = spectrum.lagS().length;
        return fit.map(fitted -> fitted.mixture().orElse(fitted.model()))
                .flatMap(curve -> stability
                        .flatMap(Stability::lagRange)
                        .flatMap(range -> OutsideFit.find(
                                name,
                                range,
                                spectrum.lagS(),
                                NumberArrays.of(lags, i -> spectrum.meanSquare()[i] / curve[i]),
                                NumberArrays.of(lags, i -> spectrum.error()[i] / spectrum.variance()[i]))));
    }

    /** The same with a change to its stability, if it has one. */
    public PartValues withStability(UnaryOperator<Stability> change) {
        return new PartValues(spectrum, stability.map(change), fit, averages);
    }

    /** The same with a fitted mixture, given as the mean square at a lag in seconds. */
    PartValues withMixture(DoubleUnaryOperator meanSquare) {
        Optional<double[]> mixture =
                Optional.of(Arrays.stream(spectrum.lagS()).map(meanSquare).toArray());
        return new PartValues(
                spectrum,
                stability,
                fit.map(old -> new FitValues(
                        old.radiometric,
                        old.model,
                        mixture,
                        old.corrected,
                        old.allanTimeErrorS,
                        old.allanMinimumTimeS,
                        old.advice)),
                averages);
    }
}
