package org.allanplanner.app.plot;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.analysis.DisturbanceMarks;
import org.allanplanner.engine.analysis.Pictures;
import org.allanplanner.engine.units.Quantity;

/** The signal itself, along time and along the band, with what the diagnoses found in it. */
final class SignalPlots {
    /** The level around a spike is the median of this many stretches on either side. */
    private static final int AROUND = 4;

    private SignalPlots() {}

    /** Eq. 1, averaged over the channels. */
    static Plot level(Pictures pictures, DisturbanceMarks found) {
        Pictures.BandMean level = pictures.bandMean();
        double[] times = level.times();
        Plot plot = Plot.of(
                        "Level against time", PlotAxis.linear("Time", "s"), PlotAxis.linear("Relative deviation", ""))
                .along(Plot.Along.TIME)
                .caption("The mean of all channels, against its own mean. A warm-up, a jump or a swing shows here.")
                .add(PlotSeries.line("Mean", times, level.mean()).colour(0).thin());
        if (!Arrays.equals(level.min(), level.max())) {
            plot.add(PlotSeries.band("Lowest to highest dump", times, level.min(), level.max())
                    .colour(0));
        }
        if (times.length == 0) {
            return plot;
        }
        double[] jumps = found.jumps();
        for (int jump = 0; jump < jumps.length; jump++) {
            plot.markX(jump > 0 ? "" : jumps.length > 1 ? "Jumps" : "Jump", jumps[jump]);
        }
        double[] peaks = Arrays.stream(found.spikes())
                .map(time -> extremeNear(level, time))
                .toArray();
        plot.addIfAny(
                PlotSeries.points("Spikes", found.spikes(), peaks).colour(1).hollow());
        found.period()
                .ifPresent(period ->
                        plot.rangeX("One period, " + Quantity.TIME.format(period), times[0], times[0] + period));
        return plot;
    }

    static Plot powerSpectrum(Pictures pictures, DisturbanceMarks found) {
        Pictures.PowerDensity spectrum = pictures.powerSpectrum();
        Plot plot = Plot.of(
                        "Power spectrum of the level", PlotAxis.log("Frequency", "Hz"), PlotAxis.log("Power", "1/Hz"))
                .caption("Radiometric noise is flat, drift rises to the left, and a periodic disturbance is a peak.")
                .add(PlotSeries.line("Power", spectrum.frequencies(), spectrum.power())
                        .thin());
        found.period().ifPresent(period -> plot.markX("Period " + Quantity.TIME.format(period), 1 / period));
        return plot;
    }

    static Plot bandpass(Pictures pictures) {
        return Plot.of("Bandpass", PlotAxis.channels(pictures), PlotAxis.linear("Mean level", ""))
                .along(Plot.Along.CHANNELS)
                .caption("The mean over time, as linear power in the file's unit. Each channel is divided by it.")
                .add(PlotSeries.line("Mean level", channels(pictures), pictures.bandpass())
                        .thin());
    }

    /** Fig. 3, lower plot. */
    static Plot difference(Pictures pictures, Pictures.Maps maps, Normalisation kind, DisturbanceMarks found) {
        double[] channels = channels(pictures);
        Plot plot = Plot.of(
                        kind.title("Difference baseline"),
                        PlotAxis.channels(pictures),
                        PlotAxis.linear("Relative difference", ""))
                .along(Plot.Along.CHANNELS)
                .caption("The difference of two consecutive means over " + Quantity.TIME.format(maps.differenceLag())
                        + ": the baseline that switching so slowly would leave.");
        if (channels.length > 0) {
            String hertz = found.ripplePeriod().isPresent()
                    ? ", " + Quantity.FREQUENCY.format(found.ripplePeriod().getAsDouble())
                    : "";
            found.rippleChannels()
                    .ifPresent(period ->
                            plot.rangeX("One period of the standing wave" + hertz, channels[0], channels[0] + period));
        }
        return Arrays.equals(maps.differenceMin(), maps.differenceMax())
                ? plot.add(PlotSeries.line("Difference", channels, maps.differenceMin())
                        .thin())
                : plot.add(PlotSeries.line("Highest channel of each column", channels, maps.differenceMax())
                                .thin())
                        .add(PlotSeries.line("Lowest", channels, maps.differenceMin())
                                .colour(5)
                                .thin());
    }

    /** The dump that lies furthest from the level around it, in the stretches at a time. */
    private static double extremeNear(Pictures.BandMean level, double time) {
        double[] times = level.times();
        double[] means = level.mean();
        int at = IntStream.range(0, times.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(times[i] - time)))
                .orElseThrow();
        double[] around = Arrays.stream(means, Math.max(0, at - AROUND), Math.min(means.length, at + AROUND + 1))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double usual = around.length == 0 ? 0 : around[around.length / 2];
        return IntStream.rangeClosed(at - 1, at + 1)
                .boxed()
                .flatMap(i -> Stream.of(valueAt(level.min(), i), valueAt(level.max(), i)))
                .filter(Double::isFinite)
                .max(Comparator.comparingDouble(value -> Math.abs(value - usual)))
                .orElse(Double.NaN);
    }

    private static double valueAt(double[] values, int index) {
        return index >= 0 && index < values.length ? values[index] : Double.NaN;
    }

    /** The middle of each column of the maps. */
    private static double[] channels(Pictures pictures) {
        return pictures.columns().stream()
                .mapToDouble(Pictures.Column::middleChannel)
                .toArray();
    }
}
