package org.allanplanner.engine.analysis.internal;

import java.util.Objects;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.AnalysisOptions.Average;
import org.allanplanner.engine.fit.internal.FitOptions;
import org.allanplanner.engine.fit.internal.Fitter;
import org.allanplanner.engine.fit.internal.MeasuredSpectrum;
import org.jspecify.annotations.Nullable;

/**
 * Picks the chosen average of a signal's spectra, and fits it.
 *
 * @param correlation null for a signal of one channel
 * @param heartbeat lets the user cancel
 */
record Fits(Signal signal, Settings settings, @Nullable Correlation correlation, Workers workers, Progress heartbeat) {
    /** Both normalisations. Where drift hides the total power's radiometric noise, the other one supplies B_Fl. */
    record Pair(Part totalPower, @Nullable Part spectroscopic) {}

    /** Fits the spectra of so many subbands together. */
    Pair pair(Curves curves, int bands) {
        int channels = curves.totalPower().totals().channels();
        if (channels == 1) {
            return new Pair(part(curves.totalPower(), 1, null, null), null);
        }
        Part spectroscopic = null;
        if (channels > bands) {
            Curve curve = chosen(curves.spectroscopic(), true);
            spectroscopic = part(
                    curve, whiteKept(bands, channels), null, averages(curves.spectroscopic(), curves.spectroscopic()));
        }
        boolean baseline = settings.average == Average.BASELINE;
        Part totalPower = part(
                baseline ? curves.fullBand() : chosen(curves.totalPower(), false),
                baseline ? whiteKept(1, channels) : 1,
                spectroscopic == null ? null : spectroscopic.bandwidthHz(),
                averages(curves.totalPower(), curves.fullBand()));
        return new Pair(totalPower, spectroscopic);
    }

    /** Eq. 2 over the whole band, always as the grand average. */
    Part fullBand(Curves curves, @Nullable Double bandwidthHz) {
        return part(curves.fullBand(), whiteKept(1, curves.fullBand().totals().channels()), bandwidthHz, null);
    }

    /** One column on its own. */
    Part column(Filter filter, int column, boolean spectroscopic, @Nullable Double bandwidthHz) {
        int channels = signal.columns().bands().get(signal.bandOf(column)).usable().length;
        return part(
                columnCurve(filter, column, spectroscopic),
                spectroscopic ? whiteKept(1, channels) : 1,
                bandwidthHz,
                null);
    }

    /** The options of a fit. B_Fl is the user's if there is one, and otherwise that which was measured elsewhere. */
    FitOptions options(double whiteKept, @Nullable Double bandwidthHz) {
        return FitOptions.DEFAULT
                .withDuty(signal.duty())
                .withWhiteKept(whiteKept)
                .withLagRangeS(
                        Math.max(0, settings.fitLags.first() - 0.5) * signal.stepS(),
                        (settings.fitLags.end() + 0.5) * signal.stepS())
                .withAssumedAlpha(Objects.requireNonNullElse(settings.assumedAlpha, FitOptions.DEFAULT.assumedAlpha()))
                .withFallbackBandwidthHz(settings.bandwidthHz == null ? bandwidthHz : settings.bandwidthHz);
    }

    MeasuredSpectrum measured(Curve curve) {
        return new MeasuredSpectrum(
                curve.filter().lags(),
                curve.asIfComplete(curve.meanSquare()),
                curve.asIfComplete(curve.variance()),
                curve.sharing(),
                Numbers.of(curve.sharing().length, curve.totals()::positions),
                signal.timeline().slots(),
                curve.totals().channels(),
                signal.stepS());
    }

    private Part part(Curve curve, double whiteKept, @Nullable Double bandwidthHz, Part.@Nullable Averages averages) {
        heartbeat.report(0);
        return new Part(curve, Fitter.fit(measured(curve), options(whiteKept, bandwidthHz)), averages);
    }

    private Curve chosen(Curve grand, boolean spectroscopic) {
        return switch (settings.average) {
            case GRAND, BASELINE -> grand;
            case CHANNEL -> grand.withVariance(Numbers.of(grand.variance().length, grand.totals()::channelAverage));
            case WORST_CHANNEL -> columnCurve(grand.filter(), grand.totals().worstColumn(), spectroscopic);
        };
    }

    private Curve columnCurve(Filter filter, int column, boolean spectroscopic) {
        return Spectra.ofSeries(signal.column(column, spectroscopic), filter, workers, heartbeat);
    }

    private double whiteKept(int bands, int channels) {
        return correlation == null ? 1 - (double) bands / channels : correlation.whiteKept(bands, channels);
    }

    private static Part.Averages averages(Curve curve, Curve baseline) {
        return new Part.Averages(curve.totals(), baseline.variance());
    }
}
