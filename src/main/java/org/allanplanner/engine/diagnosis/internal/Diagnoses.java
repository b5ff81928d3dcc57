package org.allanplanner.engine.diagnosis.internal;

import static org.allanplanner.engine.units.Quantity.FREQUENCY;
import static org.allanplanner.engine.units.Quantity.TIME;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.fit.internal.Misfit;
import org.allanplanner.engine.fit.internal.PowerLawFit;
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

    /** A square wave steps by 1.6 times the amplitude of its fundamental, and a sawtooth by 3.1 times. */
    private static final double EDGE_PER_AMPLITUDE = 3.5;

    /** Two measurements of B differ if they are this far apart, both in their errors and as a factor. */
    private static final double DIFFERENT_SIGMAS = 3.5;

    private static final double DIFFERENT_FACTOR = 1.15;

    /** Jumps that make up this part of the variance where a filter ends hide the radiometric noise behind it. */
    private static final double DOMINANT_JUMPS = 0.3;

    private Diagnoses() {}

    /** What was found. The work grows in proportion to the number of dumps. */
    public static List<Diagnosis> of(RunEvidence evidence) {
        PowerLawFit totalPower = evidence.totalPower();
        Optional<PowerLawFit> spectroscopic = Optional.ofNullable(evidence.spectroscopic());
        Spikes spikes = new Spikes(evidence);
        DumpBlocks series = new DumpBlocks(1, evidence.bandMean().length, spikes::cleaned);
        List<Periodicity> lines = Periodicity.find(series, totalPower.curve());
        Optional<Periodicity> period = lines.stream().findFirst();
        // A swing has steep edges that are no news, and a fast one bends the curve just as a filter does.
        double swing = period.map(line -> EDGE_PER_AMPLITUDE * line.amplitude()).orElse(0.0);
        LevelJumps steps = new LevelJumps(evidence, series, swing);
        Optional<Diagnosis> jumps = steps.warning();
        Optional<LowPass.Bend> lowPass = spectroscopic.flatMap(fit -> LowPass.find(fit.curve()));
        if (period.isEmpty()) {
            spikes.searchChannels();
            lowPass = LowPass.find(totalPower.curve());
            if (lowPass.isEmpty() && (jumps.isPresent() || spikes.warning().isPresent())) {
                lowPass = LowPass.findDespiteOutliers(totalPower.curve(), series);
            }
        }
        boolean jumpsFirst = lowPass.filter(bend -> IntStream.range(
                                0, totalPower.curve().size())
                        .anyMatch(point -> totalPower.curve().lag(point) <= bend.settledLag()
                                && steps.share(point) > DOMINANT_JUMPS))
                .isPresent();
        Optional<Diagnosis> filter = lowPass.map(bend -> bend.warning(jumpsFirst));
        boolean explained = period.isPresent() || jumps.isPresent() || lowPass.isPresent();
        boolean distorted =
                period.filter(line -> line.misleads(totalPower.curve())).isPresent();
        return Stream.of(
                        period.map(
                                line -> line.warning(lines.subList(1, lines.size()), distorted, evidence.dumpTime())),
                        jumpsFirst ? jumps : filter,
                        jumpsFirst ? filter : jumps,
                        spikes.warning(),
                        SteadyTrend.find(totalPower, "The level")
                                .or(() -> spectroscopic.flatMap(
                                        fit -> SteadyTrend.find(fit, "The shape of the spectrum")))
                                .map(Diagnosis::of),
                        UnstableChannels.find(evidence),
                        StandingWave.find(evidence),
                        bandwidth(spectroscopic.orElse(totalPower).stability(), evidence.channelWidthHz())
                                .filter(mismatch -> spectroscopic.isPresent() || !distorted)
                                .map(Diagnosis::of),
                        spectroscopic
                                .flatMap(fit -> twoBandwidths(totalPower.stability(), fit.stability()))
                                .filter(differing -> !distorted)
                                .map(Diagnosis::of),
                        poorFit(totalPower, "total-power", explained).map(Diagnosis::of),
                        spectroscopic
                                .flatMap(fit -> poorFit(fit, "spectroscopic", explained))
                                .map(Diagnosis::of))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Warning> poorFit(PowerLawFit fit, String curve, boolean explained) {
        Misfit misfit = fit.misfit();
        if (misfit == null) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "poor_fit",
                "The " + curve + " curve is no single power law: at a lag of " + TIME.format(misfit.lagS())
                        + " it lies " + DiagnosisWords.comparison(misfit.ratio())
                        + " that law, so the intervals of t_A′ and α were widened. "
                        + (explained
                                ? "The other disturbances may be the cause."
                                : "Real drift is often like this and still plans well.")
                        + " Check the plan with a replay, or fit only the lags near your phase length (fit_lags)."));
    }

    private static Optional<Warning> twoBandwidths(@Nullable Stability totalPower, @Nullable Stability spectroscopic) {
        if (totalPower == null || spectroscopic == null) {
            return Optional.empty();
        }
        double error = Math.hypot(bandwidthError(totalPower), bandwidthError(spectroscopic));
        double ratio = totalPower.fluctuationBandwidth().orElse(1)
                / spectroscopic.fluctuationBandwidth().orElse(1);
        if (-Math.log(ratio) < Math.max(Math.log(DIFFERENT_FACTOR), DIFFERENT_SIGMAS * error)) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "shared_fast_noise",
                "The total-power bandwidth lies " + DiagnosisWords.comparison(ratio)
                        + " the spectroscopic one: a part of the gain noise that all channels share is too fast to be told from"
                        + " radiometric noise. That part does not average down with binning, so for continuum work analyse the"
                        + " run at the bin that you will use."));
    }

    /** The error of ln B, which is infinite if B was not measured. */
    private static double bandwidthError(Stability stability) {
        return stability
                .fluctuationBandwidthInterval()
                .map(range -> Math.log(range.high() / range.low()) / 2)
                .orElse(Double.POSITIVE_INFINITY);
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
                "The fluctuation bandwidth of " + FREQUENCY.format(bandwidthHz) + " lies "
                        + DiagnosisWords.comparison(ratio)
                        + " the channel width of " + FREQUENCY.format(widthHz) + ". " + causes
                        + " Until that is settled, do not trust an rms that is planned with it."));
    }
}
