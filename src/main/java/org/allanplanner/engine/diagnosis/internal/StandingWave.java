package org.allanplanner.engine.diagnosis.internal;

import static org.allanplanner.engine.units.Quantity.FREQUENCY;
import static org.allanplanner.engine.units.Quantity.TIME;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;

/**
 * A ripple across the band whose strength or phase drifts. A ripple that stands still is part of the bandpass and does
 * no harm, so it is looked for in the changes of the spectrum: as a line in their periodogram along the channels.
 */
final class StandingWave {
    private static final double LIGHT_M_S = 299_792_458;

    /** With fewer periods in the band, a ripple cannot be told from a baseline that bends. */
    private static final int FEWEST_PERIODS = 3;

    /** Shorter patterns come from the spectrometer, such as from interleaved converters. */
    private static final double FEWEST_CHANNELS = 4;

    /** A ripple is reported only if it makes up this part of the changes. */
    private static final double NOTICEABLE = 0.05;

    /** A channel's changes count up to this many times the median channel's, so that interference hides no ripple. */
    private static final double LOUDEST = 4;

    private StandingWave() {}

    static Optional<Diagnosis> find(RunEvidence evidence) {
        ChannelChanges changes = evidence.changes();
        if (changes == null || changes.steps().length == 0) {
            return Optional.empty();
        }
        double[] weights = weights(changes.steps());
        return Arrays.stream(changes.steps())
                .flatMap(step -> Periodogram.of(new DumpBlocks(
                                1,
                                step.length,
                                channel -> Double.isNaN(step[channel]) ? 0 : step[channel] * weights[channel]))
                        .stream())
                .reduce(Periodogram::plus)
                .flatMap(sum -> Periodicity.lines(sum, FEWEST_PERIODS)
                        .filter(line ->
                                line.periodSamples() >= FEWEST_CHANNELS && line.variance() > NOTICEABLE * sum.total())
                        .max(Comparator.comparingDouble(Periodicity::variance))
                        .map(line -> warning(
                                line.periodSamples() * changes.width(),
                                line.variance() / sum.total(),
                                changes,
                                evidence)));
    }

    private static double[] weights(double[][] steps) {
        double[] squares = new double[steps[0].length];
        for (double[] step : steps) {
            Arrays.setAll(
                    squares,
                    channel -> squares[channel] + (Double.isNaN(step[channel]) ? 0 : step[channel] * step[channel]));
        }
        double most = LOUDEST
                * LOUDEST
                * RobustScatter.of(squares.length, channel -> squares[channel] > 0 ? squares[channel] : Double.NaN)
                        .median();
        return Arrays.stream(squares)
                .map(square -> square > most ? Math.sqrt(most / square) : 1)
                .toArray();
    }

    /** Two waves whose paths differ by s are in phase every c/s in frequency. A reflection covers a distance twice. */
    private static Diagnosis warning(double channels, double share, ChannelChanges changes, RunEvidence evidence) {
        double hertz = channels * evidence.fileChannelHz();
        double path = LIGHT_M_S / hertz;
        String period = DiagnosisWords.rough(channels) + " channels";
        return new Diagnosis(
                        "standing_wave",
                        "A standing wave drifts: a ripple with a period of "
                                + (Double.isNaN(hertz) ? period : FREQUENCY.format(hertz) + " (" + period + ")")
                                + " makes up " + DiagnosisWords.percent(share)
                                + " of the baseline's variance at a lag of "
                                + TIME.format(changes.lagS()) + ". "
                                + (Double.isNaN(hertz)
                                        ? "Give `channel_spacing_hz` to learn the path length that it implies."
                                        : "That implies a path length of " + DiagnosisWords.rough(path)
                                                + " m, so look for two reflecting surfaces or" + " cable ends "
                                                + DiagnosisWords.rough(path / 2)
                                                + " m apart (less in a cable), and steady their temperature.")
                                + " It spoils broad lines most, as binning does not lower it.")
                .with(new Diagnosis.Ripple(channels, hertz, path));
    }
}
