package org.allanplanner.app.web.analyse.pictures;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import org.allanplanner.app.web.chart.Axis;
import org.allanplanner.app.web.chart.Plot;
import org.allanplanner.app.web.chart.Series;
import org.allanplanner.engine.units.Quantity;

/** The signal itself, along time and along the band. */
public final class SignalPlots {
    private SignalPlots() {}

    /** Eq. 1, averaged over the channels. */
    public static Plot level(JsonNode analysis) {
        JsonNode level = analysis.at("/pictures/band_mean");
        double[] times = Numbers.of(level, "time_s");
        double[] low = Numbers.of(level, "min");
        double[] high = Numbers.of(level, "max");
        Plot plot = Plot.of("Level against time", Axis.linear("Time", "s"), Axis.linear("Relative deviation", ""))
                .caption(
                        "The mean of all channels. Leave out a warm-up or a jump with the dump range, under Options; dump 1000 is at "
                                + Quantity.TIME.format(
                                        1000 * analysis.at("/run/dump_time_s").asDouble()) + ".")
                .add(Series.line("Mean", times, Numbers.of(level, "mean"))
                        .colour(0)
                        .thin());
        return Arrays.equals(low, high)
                ? plot
                : plot.add(
                        Series.band("Lowest to highest dump", times, low, high).colour(0));
    }

    public static Plot powerSpectrum(JsonNode analysis) {
        JsonNode spectrum = analysis.at("/pictures/power_spectrum");
        return Plot.of("Power spectrum of the level", Axis.log("Frequency", "Hz"), Axis.log("Power", "1/Hz"))
                .caption("Radiometric noise is flat, drift rises to the left, and a periodic disturbance is a peak.")
                .add(Series.line("Power", Numbers.of(spectrum, "frequency_hz"), Numbers.of(spectrum, "power"))
                        .thin());
    }

    public static Plot bandpass(JsonNode analysis) {
        return Plot.of("Bandpass", Axis.linear("Channel", ""), Axis.linear("Mean level", ""))
                .caption("The mean over time, as linear power in the file's unit. Eq. 1 divides by it.")
                .add(Series.line("Mean level", channels(analysis), Numbers.of(analysis.at("/pictures/bandpass")))
                        .thin());
    }

    /** Fig. 3, lower plot. */
    public static Plot difference(JsonNode analysis, Normalisation kind) {
        JsonNode difference = kind.of(analysis.path("pictures")).path("difference");
        double[] channels = channels(analysis);
        double[] low = Numbers.of(difference, "min");
        double[] high = Numbers.of(difference, "max");
        Plot plot = Plot.of(
                        kind.title("Difference baseline"),
                        Axis.linear("Channel", ""),
                        Axis.linear("Relative difference", ""))
                .caption("The difference of two consecutive means over "
                        + Quantity.TIME.format(difference.path("lag_s").asDouble())
                        + ": the baseline that switching so slowly would leave.");
        return Arrays.equals(low, high)
                ? plot.add(Series.line("Difference", channels, low).thin())
                : plot.add(Series.line("Highest channel of each column", channels, high)
                                .thin())
                        .add(Series.line("Lowest", channels, low).colour(5).thin());
    }

    /** The middle of each column of the maps. */
    private static double[] channels(JsonNode analysis) {
        return Column.all(analysis).stream().mapToDouble(Column::middle).toArray();
    }
}
