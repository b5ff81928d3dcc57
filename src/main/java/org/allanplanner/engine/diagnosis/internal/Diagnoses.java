package org.allanplanner.engine.diagnosis.internal;

import static org.allanplanner.engine.units.Quantity.FREQUENCY;
import static org.allanplanner.engine.units.Quantity.TIME;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.fit.internal.Fit;
import org.allanplanner.engine.fit.internal.Misfit;
import org.allanplanner.engine.model.Stability;
import org.jspecify.annotations.Nullable;

/**
 * Looks for all that makes a run differ from radiometric noise plus one power law. It changes no data. Each test has a
 * false-alarm chance of a few in a thousand, so that all together stay below one clean run in twenty.
 */
public final class Diagnoses {
    /** B over the channel spacing is near 1 for a filter bank or FFT, and 3.7 for HIFI's acousto-optical spectrometer. */
    private static final double LEAST_BANDWIDTH_RATIO = 0.3;

    private static final double MOST_BANDWIDTH_RATIO = 6;

    private Diagnoses() {}

    /** What was found, causes before their effects. The work grows in proportion to the number of dumps. */
    public static List<Warning> of(Evidence evidence) {
        Fit totalPower = evidence.totalPower();
        Optional<Fit> spectroscopic = Optional.ofNullable(evidence.spectroscopic());
        Spikes spikes = new Spikes(evidence);
        Blocks series = new Blocks(1, evidence.bandMean().length, spikes::cleaned);
        LevelJumps jumps = new LevelJumps(evidence, series);
        Optional<Periodicity> period = Periodicity.find(series, totalPower.curve());
        // The edges of a square wave are no news, and a fast swing bends the curve just as a filter does.
        boolean squareWave = period.filter(line -> jumps.count() > series.length() / line.periodDumps())
                .isPresent();
        Optional<Warning> lowPass =
                period.isPresent() ? spectroscopic.flatMap(LowPass::find) : LowPass.find(totalPower);
        return Stream.of(
                        period.map(line -> line.warning(evidence.dumpTimeS())),
                        jumps.warning().filter(warning -> !squareWave),
                        spikes.warning(),
                        SteadyTrend.find(totalPower, "The level")
                                .or(() -> spectroscopic.flatMap(
                                        fit -> SteadyTrend.find(fit, "The shape of the spectrum"))),
                        lowPass,
                        UnstableChannels.find(evidence),
                        bandwidth(spectroscopic.orElse(totalPower).stability(), evidence.channelWidthHz()),
                        poorFit(totalPower, "total-power"),
                        spectroscopic.flatMap(fit -> poorFit(fit, "spectroscopic")))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Warning> poorFit(Fit fit, String curve) {
        Misfit misfit = fit.misfit();
        if (misfit == null) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "poor_fit",
                "The " + curve + " curve is no single power law: at a lag of " + TIME.format(misfit.lagS())
                        + " it lies " + Words.percent(misfit.ratio() - 1) + (misfit.ratio() > 1 ? " above" : " below")
                        + " the fit, so the intervals were widened. Real drift is often like this and still plans well."
                        + " Check the plan with a replay, or fit only the lags near your phase length (fit_lags)."));
    }

    private static Optional<Warning> bandwidth(@Nullable Stability stability, @Nullable Double widthHz) {
        if (stability == null
                || widthHz == null
                || stability.fluctuationBandwidth().isEmpty()) {
            return Optional.empty();
        }
        double bandwidthHz = stability.fluctuationBandwidth().getAsDouble();
        double ratio = bandwidthHz / widthHz;
        if (ratio >= LEAST_BANDWIDTH_RATIO && ratio <= MOST_BANDWIDTH_RATIO) {
            return Optional.empty();
        }
        String causes = ratio < 1
                ? "The receiver may integrate for only part of each dump (give exposure_s), or the values may be"
                        + " rescaled or have an offset removed (give zero_level)."
                : "The values may be logarithmic (give db_per_count), smoothed, or sit on an offset (give zero_level).";
        return Optional.of(new Warning(
                "bandwidth_mismatch",
                "The fluctuation bandwidth of " + FREQUENCY.format(bandwidthHz) + " is "
                        + Words.rough(Math.max(ratio, 1 / ratio)) + " times " + (ratio < 1 ? "below" : "above")
                        + " the channel width of " + FREQUENCY.format(widthHz) + ". " + causes
                        + " Until that is settled, do not trust an rms that is planned with it."));
    }
}
