package org.allanplanner.engine.analysis.internal.fitting;

import java.util.Objects;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.AnalysisOptions.Average;
import org.allanplanner.engine.analysis.internal.allan.AllanFilter;
import org.allanplanner.engine.analysis.internal.allan.AllanSpectra;
import org.allanplanner.engine.analysis.internal.allan.AllanVariances;
import org.allanplanner.engine.analysis.internal.allan.GrandAverages;
import org.allanplanner.engine.analysis.internal.compute.NumberArrays;
import org.allanplanner.engine.analysis.internal.compute.Workers;
import org.allanplanner.engine.analysis.internal.normalisation.ChannelCorrelation;
import org.allanplanner.engine.analysis.internal.normalisation.NormalisedSignal;
import org.allanplanner.engine.analysis.internal.options.CheckedOptions;
import org.allanplanner.engine.analysis.internal.options.QuantityRange;
import org.allanplanner.engine.fit.internal.FitOptions;
import org.allanplanner.engine.fit.internal.MeasuredSpectrum;
import org.allanplanner.engine.fit.internal.PowerLawFit;
import org.allanplanner.engine.fit.internal.PowerLawFitter;
import org.jspecify.annotations.Nullable;

/**
 * Picks the chosen average of a signal's spectra, and fits it.
 *
 * @param correlation null for a signal of one channel
 * @param heartbeat lets the user cancel
 */
public record SpectrumFitting(
        NormalisedSignal signal,
        CheckedOptions settings,
        @Nullable ChannelCorrelation correlation,
        Workers workers,
        Progress heartbeat) {
    /** Both normalisations. Where drift hides the total power's radiometric noise, the other one supplies B_Fl. */
    public record Pair(FittedSpectrum totalPower, @Nullable FittedSpectrum spectroscopic) {}

    /** Fits the spectra of so many subbands together. */
    public Pair pair(GrandAverages curves, int bands) {
        int channels = curves.totalPower().totals().channels();
        if (channels == 1) {
            return new Pair(part(curves.totalPower(), false, 1, null, null, curves.totalPowerHalves()), null);
        }
        FittedSpectrum spectroscopic = null;
        if (channels > bands) {
            AllanVariances curve = chosen(curves.spectroscopic(), true);
            spectroscopic = part(
                    curve,
                    true,
                    whiteKept(bands, channels),
                    null,
                    averages(curves.spectroscopic(), curves.spectroscopic()),
                    curves.spectroscopicHalves());
        }
        boolean baseline = settings.average == Average.BASELINE;
        FittedSpectrum totalPower = part(
                baseline ? curves.fullBand() : chosen(curves.totalPower(), false),
                false,
                baseline ? whiteKept(1, channels) : 1,
                spectroscopic == null ? null : spectroscopic.bandwidthHz(),
                averages(curves.totalPower(), curves.fullBand()),
                curves.totalPowerHalves());
        return new Pair(totalPower, spectroscopic);
    }

    /** Eq. 2 over the whole band, always as the grand average. */
    public FittedSpectrum fullBand(GrandAverages curves, @Nullable Double bandwidthHz) {
        return part(
                curves.fullBand(), true, whiteKept(1, curves.fullBand().totals().channels()), bandwidthHz, null, null);
    }

    /** One column on its own. */
    public FittedSpectrum column(AllanFilter filter, int column, boolean spectroscopic, @Nullable Double bandwidthHz) {
        int channels = signal.columns().bands().get(signal.bandOf(column)).usable().length;
        return part(
                columnCurve(filter, column, spectroscopic),
                spectroscopic,
                spectroscopic ? whiteKept(1, channels) : 1,
                bandwidthHz,
                null,
                null);
    }

    /** The options of a fit. B_Fl is the user's if there is one, and otherwise that which was measured elsewhere. */
    FitOptions options(double whiteKept, @Nullable Double bandwidthHz) {
        QuantityRange lags = settings.fitLags(signal.stepS());
        return FitOptions.DEFAULT
                .withDuty(signal.duty())
                .withWhiteKept(whiteKept)
                .withLagRangeS(lags.low(), lags.high())
                .withAssumedAlpha(Objects.requireNonNullElse(settings.assumedAlpha, FitOptions.DEFAULT.assumedAlpha()))
                .withFallbackBandwidthHz(settings.bandwidthHz == null ? bandwidthHz : settings.bandwidthHz);
    }

    public MeasuredSpectrum measured(AllanVariances curve) {
        return new MeasuredSpectrum(
                curve.filter().lags(),
                curve.filter().fitted(curve.asIfComplete(curve.meanSquare())),
                curve.asIfComplete(curve.variance()),
                curve.sharing(),
                NumberArrays.of(curve.sharing().length, curve.totals()::positions),
                signal.timeline().slots(),
                curve.totals().channels(),
                signal.stepS());
    }

    private FittedSpectrum part(
            AllanVariances curve,
            boolean spectroscopic,
            double whiteKept,
            @Nullable Double bandwidthHz,
            FittedSpectrum.@Nullable Averages averages,
            double @Nullable [][] halves) {
        heartbeat.report(0);
        PowerLawFit fit = PowerLawFitter.fit(measured(curve), options(whiteKept, bandwidthHz));
        return new FittedSpectrum(
                curve,
                fit,
                spectroscopic,
                averages,
                halves == null ? null : Steadiness.halves(fit.curve(), halves, signal.timeline()));
    }

    private AllanVariances chosen(AllanVariances grand, boolean spectroscopic) {
        return switch (settings.average) {
            case GRAND, BASELINE -> grand;
            case CHANNEL ->
                grand.withVariance(NumberArrays.of(grand.variance().length, grand.totals()::channelAverage));
            case WORST_CHANNEL -> columnCurve(grand.filter(), grand.totals().worstColumn(), spectroscopic);
        };
    }

    private AllanVariances columnCurve(AllanFilter filter, int column, boolean spectroscopic) {
        return AllanSpectra.ofSeries(signal.column(column, spectroscopic), filter, workers, heartbeat);
    }

    private double whiteKept(int bands, int channels) {
        return correlation == null ? 1 - (double) bands / channels : correlation.whiteKept(bands, channels);
    }

    private static FittedSpectrum.Averages averages(AllanVariances curve, AllanVariances baseline) {
        return new FittedSpectrum.Averages(curve.totals(), baseline.variance());
    }
}
