package org.allanplanner.engine.diagnosis.internal;

import static org.allanplanner.engine.units.Quantity.FREQUENCY;
import static org.allanplanner.engine.units.Quantity.TIME;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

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

    /** Periods that differ by less than this factor are those of one ripple, seen at two lags. */
    private static final double SAME_PERIOD = 1.2;

    /** A period in the file's channels, and its share of the baseline's variance at a lag. */
    private record Found(double channels, double share, double lagS) {
        boolean differsFrom(Found other) {
            return Math.abs(Math.log(channels / other.channels)) > Math.log(SAME_PERIOD);
        }
    }

    private StandingWave() {}

    static Optional<Diagnosis> find(RunEvidence evidence) {
        List<Found> found = Objects.requireNonNullElse(evidence.changes(), List.<ChannelChanges>of()).parallelStream()
                .flatMap(StandingWave::ripples)
                .sorted(Comparator.comparingDouble(Found::share).reversed())
                .toList();
        return found.stream()
                .findFirst()
                .map(strongest -> warning(
                        strongest,
                        found.stream().filter(strongest::differsFrom).findFirst(),
                        evidence.fileChannelHz()));
    }

    private static Stream<Found> ripples(ChannelChanges changes) {
        double[] weights = weights(changes.steps());
        return Arrays.stream(changes.steps())
                .flatMap(step -> Periodogram.of(new DumpBlocks(
                                1,
                                step.length,
                                channel -> Double.isNaN(step[channel]) ? 0 : step[channel] * weights[channel]))
                        .stream())
                .reduce(Periodogram::plus)
                .stream()
                .flatMap(sum -> Periodicity.ripples(sum, FEWEST_PERIODS, NOTICEABLE * sum.total())
                        .filter(line -> line.periodSamples() >= FEWEST_CHANNELS)
                        .map(line -> new Found(
                                line.periodSamples() * changes.width(),
                                line.variance() / sum.total(),
                                changes.lagS())));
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
    private static Diagnosis warning(Found ripple, Optional<Found> weaker, double channelHz) {
        double hertz = ripple.channels() * channelHz;
        double path = LIGHT_M_S / hertz;
        return new Diagnosis(
                        "standing_wave",
                        "A standing wave drifts: a ripple with a period of " + period(ripple, channelHz)
                                + " makes up " + DiagnosisWords.percent(ripple.share())
                                + " of the baseline's variance at a lag of "
                                + TIME.format(ripple.lagS()) + ". "
                                + (Double.isNaN(hertz)
                                        ? "Give `channel_spacing_hz` to learn the path length that it implies."
                                        : "That implies a path length of " + DiagnosisWords.rough(path)
                                                + " m, so look for two reflecting surfaces or cable ends "
                                                + DiagnosisWords.rough(path / 2)
                                                + " m apart (less in a cable), and steady their temperature.")
                                + weaker.map(other ->
                                                " A weaker ripple has a period of " + period(other, channelHz) + ".")
                                        .orElse(""))
                .with(new Diagnosis.Ripple(ripple.channels(), hertz, path));
    }

    private static String period(Found ripple, double channelHz) {
        String channels = DiagnosisWords.rough(ripple.channels()) + " channels";
        return Double.isNaN(channelHz)
                ? channels
                : FREQUENCY.format(ripple.channels() * channelHz) + " (" + channels + ")";
    }
}
