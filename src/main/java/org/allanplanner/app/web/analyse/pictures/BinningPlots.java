package org.allanplanner.app.web.analyse.pictures;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.allanplanner.app.web.chart.Axis;
import org.allanplanner.app.web.chart.Plot;
import org.allanplanner.app.web.chart.Series;
import org.allanplanner.engine.units.Quantity;

/** What averaging neighbouring channels does to the noise and to the Allan time. */
public final class BinningPlots {
    private static final List<String> HERTZ = List.of("Hz", "kHz", "MHz", "GHz");

    private BinningPlots() {}

    /** Fig. 7. */
    public static Plot bandwidth(JsonNode analysis) {
        JsonNode bandwidth = analysis.at("/binning/bandwidth");
        double[] bins = Numbers.of(bandwidth, "bin");
        int thousands = (int) Math.max(
                0,
                Math.min(
                        HERTZ.size() - 1,
                        Math.log10(bandwidth.at("/measured_hz/0").asDouble(1)) / 3));
        Function<String, double[]> scaled = name -> Arrays.stream(Numbers.of(bandwidth, name))
                .map(hertz -> hertz / Math.pow(1000, thousands))
                .toArray();
        Plot plot = Plot.of("Fluctuation bandwidth against binning", binned(), Axis.log("B_{Fl}", HERTZ.get(thousands)))
                .caption(
                        "Channels that share noise make B_{Fl} grow more slowly than the bin. Points far below Eq. 19 mean that part of each dump is lost.")
                .add(Series.points("Measured", bins, scaled.apply("measured_hz")));
        addIfAny(plot, "From the autocorrelation (Eq. 19)", bins, scaled.apply("eq19_hz"), false);
        addIfAny(plot, "Additive approximation (Eq. 20)", bins, scaled.apply("eq20_hz"), true);
        return plot;
    }

    public static Plot autocorrelation(JsonNode analysis) {
        double[] correlation = Numbers.of(analysis.at("/binning/autocorrelation"));
        double[] distances =
                IntStream.range(0, correlation.length).asDoubleStream().toArray();
        return Plot.of("Channel autocorrelation", Axis.linear("Distance", "channels"), Axis.linear("Correlation", ""))
                .caption("How much of its radiometric noise a channel shares with its neighbours.")
                .add(Series.joined("Measured", distances, correlation));
    }

    /** Fig. 8. */
    public static Plot spectra(JsonNode analysis, Normalisation kind) {
        JsonNode binning = kind.of(analysis.path("binning"));
        Plot plot = SpectrumPlots.frame(kind.title("Binned spectra"))
                .caption("Mean squares. Binning lowers the radiometric noise, but not drift that channels share.");
        for (JsonNode level : binning.path("levels")) {
            int bin = level.path("bin").asInt();
            plot.add(Series.line(
                    bin == 1 ? "1 channel" : bin + " channels",
                    Numbers.of(binning, "lag_s"),
                    Numbers.of(level, "mean_square")));
        }
        return plot;
    }

    /** Fig. 9. */
    public static Plot allanTime(JsonNode analysis, Normalisation kind) {
        JsonNode binning = kind.of(analysis.path("binning"));
        JsonNode levels = binning.path("levels");
        double[] bins = Numbers.across(levels, "bin");
        Plot plot = Plot.of(kind.title("Allan time against binning"), binned(), Axis.log("t_{A}′", "s"));
        addTimes(plot, "Measured", levels, "measured");
        addTimes(plot, "Lower limit", levels, "lower_limit");
        addTimes(plot, "Upper limit", levels, "upper_limit");
        addIfAny(plot, "Fit", bins, Numbers.across(levels, "fitted_s"), false);
        addIfAny(plot, "If all drift were shared (Eq. 22)", bins, Numbers.across(levels, "eq22_s"), true);
        return plot.caption(
                binning.hasNonNull("exponent")
                        ? "t_{A}′ falls with B_{Fl} to the power p = "
                                + Quantity.NUMBER.format(
                                        binning.path("exponent").asDouble())
                                + ". Plans for a coarser resolution use this exponent."
                                + (levels.path(levels.size() - 1).has("fitted_s")
                                        ? ""
                                        : " Bins beyond the end of the fit are left out: they are limits, or wide enough to average a standing wave away.")
                        : "Too few of these are measured to fit an exponent, so plans extrapolate with 1/α.");
    }

    private static Axis binned() {
        return Axis.log("Channels binned", "");
    }

    private static void addTimes(Plot plot, String name, JsonNode levels, String status) {
        double[] times = levels.valueStream()
                .mapToDouble(level -> level.path("allan_time_is").asText().equals(status)
                        ? Numbers.one(level.path("allan_time_s"))
                        : Double.NaN)
                .toArray();
        if (Numbers.any(times)) {
            plot.add(Series.points(name, Numbers.across(levels, "bin"), times));
        }
    }

    private static void addIfAny(Plot plot, String name, double[] x, double[] y, boolean dashed) {
        if (Numbers.any(y)) {
            Series line = Series.line(name, x, y);
            plot.add(dashed ? line.dashed() : line);
        }
    }
}
