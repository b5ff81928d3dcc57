package org.allanplanner.engine.analysis.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.fit.internal.Fit;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.Stability;
import org.jspecify.annotations.Nullable;

/**
 * One spectrum with its fit, as the document of an analysis holds it.
 *
 * @param averages the four ways to average over channels (Fig. 4); null if there is nothing to compare
 */
record Part(Curve curve, Fit fit, @Nullable Averages averages) {
    /** Eqs. 11 to 13 and the worst channel come from the totals, and the baseline average (Eq. 12) is given. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Averages(Totals totals, double[] baseline) {}

    /** B_Fl, if the fit gave one. */
    @Nullable
    Double bandwidthHz() {
        Stability stability = fit.stability();
        return stability == null || stability.fluctuationBandwidth().isEmpty()
                ? null
                : stability.fluctuationBandwidth().getAsDouble();
    }

    /** Eq. 15 for a lag in seconds and a measured variance; null if the radiometric noise is not known. */
    @Nullable
    DoubleBinaryOperator normalisedDrift() {
        return bandwidthHz() == null
                ? null
                : (lag, variance) -> fit.corrected(lag, variance) / fit.corrected(lag, fit.radiometric(lag)) - 1;
    }

    /** The fit's warnings, each under the name of this part. */
    List<Warning> warnings(String name) {
        return fit.warnings().stream()
                .map(warning -> new Warning(warning.code(), name + ": " + warning.message()))
                .toList();
    }

    ObjectNode toJson(Signal signal, Settings settings) {
        int[] lags = curve.filter().lags();
        int[] shown = curve.measured()
                .filter(i -> settings.lags.isEmpty() || settings.lags.contains(lags[i]))
                .toArray();
        IntToDoubleFunction lagS = i -> lags[i] * signal.stepS();
        ObjectNode json = Json.object();
        ObjectNode spectrum = json.putObject("spectrum");
        spectrum.set("lag_s", values(shown, lagS));
        spectrum.set("variance", values(shown, i -> curve.variance()[i]));
        spectrum.set("error", values(shown, i -> curve.error()[i]));
        spectrum.set("mean_square", values(shown, i -> curve.meanSquare()[i]));
        Stability stability = fit.stability();
        json.set(
                "stability",
                stability == null
                        ? null
                        : described(stability, signal, settings).toJson());
        json.set("fit", stability == null ? null : fitJson(shown, lagS));
        Averages all = averages;
        if (all != null) {
            ObjectNode group = json.putObject("averages");
            group.set("grand", values(shown, all.totals()::grandAverage));
            group.set("channel", values(shown, all.totals()::channelAverage));
            group.set("baseline", values(shown, i -> all.baseline()[i]));
            group.set("worst_channel", values(shown, all.totals()::worstVariance));
            group.put(
                    "worst_channel_number",
                    signal.columns().firstChannel(all.totals().worstColumn()));
        }
        return json;
    }

    private ObjectNode fitJson(int[] shown, IntToDoubleFunction lagS) {
        ObjectNode json = Json.object();
        json.set("radiometric", values(shown, i -> fit.radiometric(lagS.applyAsDouble(i))));
        json.set("model", values(shown, i -> fit.model(lagS.applyAsDouble(i))));
        if (fit.options().duty() < 1 && bandwidthHz() != null) {
            json.set("corrected", values(shown, i -> fit.corrected(lagS.applyAsDouble(i), curve.variance()[i])));
        }
        putIfKnown(json, "allan_time_error_s", fit.allanTimeErrorS());
        putIfKnown(json, "allan_minimum_time_s", fit.allanMinimumTimeS());
        if (!fit.warnings().isEmpty()) {
            json.put("advice", fit.warnings().stream().map(Warning::message).collect(Collectors.joining(" ")));
        }
        return json;
    }

    static void putIfKnown(ObjectNode json, String name, @Nullable Double value) {
        if (value != null && Double.isFinite(value)) {
            json.put(name, value);
        }
    }

    private static Stability described(Stability fitted, Signal signal, Settings settings) {
        Double spacing = signal.values().info().channelSpacing();
        Stability stability = spacing == null || spacing == 0 ? fitted : fitted.withChannelSpacing(spacing);
        return settings.measuredOn == null ? stability : stability.withMeasuredOn(settings.measuredOn);
    }

    private static ArrayNode values(int[] indices, IntToDoubleFunction value) {
        return Json.array(Arrays.stream(indices).mapToDouble(value).toArray());
    }
}
