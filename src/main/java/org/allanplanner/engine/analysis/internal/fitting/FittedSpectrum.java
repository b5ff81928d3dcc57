package org.allanplanner.engine.analysis.internal.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.analysis.internal.allan.AllanVariances;
import org.allanplanner.engine.analysis.internal.allan.ChannelAverages;
import org.allanplanner.engine.analysis.internal.compute.NumberArrays;
import org.allanplanner.engine.analysis.internal.fitting.PartValues.AverageValues;
import org.allanplanner.engine.analysis.internal.fitting.PartValues.FitValues;
import org.allanplanner.engine.analysis.internal.fitting.PartValues.SpectrumValues;
import org.allanplanner.engine.analysis.internal.normalisation.NormalisedSignal;
import org.allanplanner.engine.analysis.internal.options.CheckedOptions;
import org.allanplanner.engine.fit.internal.PowerLawFit;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.internal.RunHalves;
import org.jspecify.annotations.Nullable;

/**
 * One spectrum with its fit.
 *
 * @param averages the four ways to average over channels (Fig. 4); null if there is nothing to compare
 * @param halves null if the two halves of the run were not compared
 */
public record FittedSpectrum(
        AllanVariances curve,
        PowerLawFit fit,
        boolean spectroscopic,
        @Nullable Averages averages,
        @Nullable RunHalves halves) {
    /** Eqs. 11 to 13 and the worst channel come from the totals, and the baseline average (Eq. 12) is given. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Averages(ChannelAverages totals, double[] baseline) {}

    /** B_Fl, if the fit gave one. */
    public @Nullable Double bandwidthHz() {
        Stability stability = fit.stability();
        return stability == null || stability.fluctuationBandwidth().isEmpty()
                ? null
                : stability.fluctuationBandwidth().getAsDouble();
    }

    /** Eq. 15 for a lag in seconds and a measured variance; null if the radiometric noise is not known. */
    public @Nullable DoubleBinaryOperator normalisedDrift() {
        return bandwidthHz() == null
                ? null
                : (lag, variance) -> fit.corrected(lag, variance) / fit.corrected(lag, fit.radiometric(lag)) - 1;
    }

    /** The fit's warnings, each under the name of this part. */
    public List<Warning> warnings(String name) {
        return fit.warnings().stream()
                .map(warning -> new Warning(warning.code(), name + ": " + warning.message()))
                .toList();
    }

    /** What an analysis keeps of it: the lags that were asked for and measured. */
    public PartValues values(NormalisedSignal signal, CheckedOptions settings) {
        int[] lags = curve.filter().lags();
        int[] shown = curve.measured()
                .filter(i -> settings.shows(lags[i], signal.stepS()))
                .toArray();
        IntToDoubleFunction lagS = i -> lags[i] * signal.stepS();
        Optional<Stability> stability = Optional.ofNullable(fit.stability());
        return new PartValues(
                new SpectrumValues(
                        at(shown, lagS),
                        at(shown, i -> curve.variance()[i]),
                        at(shown, i -> curve.error()[i]),
                        at(shown, i -> curve.meanSquare()[i])),
                stability.map(fitted -> described(fitted, signal, settings)),
                stability.map(fitted -> fitValues(shown, lagS)),
                Optional.ofNullable(averages)
                        .map(all -> new AverageValues(
                                at(shown, all.totals()::grandAverage),
                                at(shown, all.totals()::channelAverage),
                                at(shown, i -> all.baseline()[i]),
                                at(shown, all.totals()::worstVariance),
                                signal.columns().firstChannel(all.totals().worstColumn()))));
    }

    private FitValues fitValues(int[] shown, IntToDoubleFunction lagS) {
        String advice = fit.warnings().stream().map(Warning::message).collect(Collectors.joining(" "));
        return new FitValues(
                at(shown, i -> fit.radiometric(lagS.applyAsDouble(i))),
                at(shown, i -> fit.model(lagS.applyAsDouble(i))),
                Optional.empty(),
                fit.options().duty() < 1 && bandwidthHz() != null
                        ? Optional.of(at(shown, i -> fit.corrected(lagS.applyAsDouble(i), curve.variance()[i])))
                        : Optional.empty(),
                NumberArrays.orUnknown(fit.allanTimeErrorS()),
                NumberArrays.orUnknown(fit.allanMinimumTimeS()),
                advice.isEmpty() ? Optional.empty() : Optional.of(advice));
    }

    private static Stability described(Stability fitted, NormalisedSignal signal, CheckedOptions settings) {
        Double spacing = signal.values().info().channelSpacing();
        Stability stability = spacing == null || spacing == 0 ? fitted : fitted.withChannelSpacing(spacing);
        return settings.measuredOn == null ? stability : stability.withMeasuredOn(settings.measuredOn);
    }

    private static double[] at(int[] indices, IntToDoubleFunction value) {
        return Arrays.stream(indices).mapToDouble(value).toArray();
    }
}
