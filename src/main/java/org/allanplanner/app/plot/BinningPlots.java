package org.allanplanner.app.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.allanplanner.engine.analysis.Binning;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.units.Quantity;

/** What averaging neighbouring channels does to the noise and to the Allan time. */
final class BinningPlots {
    private BinningPlots() {}

    /** Fig. 7. */
    static Plot bandwidth(Binning.Bandwidths bandwidths) {
        double[] bins = Arrays.stream(bandwidths.bins()).asDoubleStream().toArray();
        HertzUnit unit =
                HertzUnit.of(Arrays.stream(bandwidths.measured()).findFirst().orElse(1));
        return Plot.of("Fluctuation bandwidth against binning", binned(), PlotAxis.log("B_{Fl}", unit.symbol()))
                .caption(
                        "Channels that share noise make B_{Fl} grow more slowly than the bin. Points far below the lines mean that part of each dump is lost.")
                .add(PlotSeries.points("Measured", bins, unit.count(bandwidths.measured())))
                .addIfAny(
                        PlotSeries.line("From the autocorrelation", bins, unit.count(bandwidths.fromAutocorrelation())))
                .addIfAny(PlotSeries.line("If each channel adds its spacing", bins, unit.count(bandwidths.additive()))
                        .dashed());
    }

    static Plot autocorrelation(double[] correlation) {
        double[] distances =
                IntStream.range(0, correlation.length).asDoubleStream().toArray();
        return Plot.of(
                        "Channel autocorrelation",
                        PlotAxis.linear("Distance", "channels"),
                        PlotAxis.linear("Correlation", ""))
                .caption("How much of its radiometric noise a channel shares with its neighbours.")
                .add(PlotSeries.joined("Measured", distances, correlation));
    }

    /** Fig. 8. */
    static Plot spectra(Binning.Spectra spectra, Normalisation kind, VarianceConvention convention) {
        Plot plot = SpectrumPlots.frame(kind.title("Binned spectra"), convention)
                .caption(
                        "Binning lowers the radiometric noise, but not drift that channels share. A steady trend is counted.");
        for (Binning.Bin bin : spectra.bins()) {
            plot.add(PlotSeries.line(
                    Words.count(bin.channels(), "channel"), spectra.lags(), convention.ofMeanSquare(bin.meanSquare())));
        }
        return plot;
    }

    /** Fig. 9. */
    static Plot allanTime(Binning.Spectra spectra, Normalisation kind) {
        List<Binning.Bin> bins = spectra.bins();
        double[] channels = bins.stream().mapToDouble(Binning.Bin::channels).toArray();
        Plot plot = Plot.of(kind.title("Allan time against binning"), binned(), PlotAxis.log("t_{A}′", "s"));
        DoublePredicate fitted = width -> spectra.exponent().isEmpty()
                || bins.stream()
                        .anyMatch(bin ->
                                bin.channels() == width && bin.fittedAllanTime().isPresent());
        for (Stability.AllanTimeIs status : Stability.AllanTimeIs.values()) {
            double[] times = across(
                    bins,
                    bin -> bin.allanTimeIs().equals(Optional.of(status)) ? bin.allanTime() : OptionalDouble.empty());
            plot.addIfAny(
                    PlotSeries.allanTimes(status, channels, times).where(fitted).colour(0));
            plot.addIfAny(PlotSeries.allanTimes(status, channels, times)
                    .where(fitted.negate())
                    .leftOut());
        }
        plot.addIfAny(PlotSeries.line("Fit", channels, across(bins, Binning.Bin::fittedAllanTime))
                .colour(1));
        plot.addIfAny(
                PlotSeries.line("If all drift were shared", channels, across(bins, Binning.Bin::allanTimeIfShared))
                        .colour(2)
                        .dashed());
        if (spectra.exponent().isEmpty()) {
            return plot.caption("Too few of these are measured to fit how t_{A}′ falls with B_{Fl}.");
        }
        return plot.caption(
                "t_{A}′ falls with B_{Fl} to the power p = "
                        + Quantity.NUMBER.format(spectra.exponent().getAsDouble()) + "."
                        + (bins.stream().allMatch(bin -> bin.fittedAllanTime().isPresent())
                                ? ""
                                : " Bins beyond the end of the fit are left out: they are limits, or wide enough to average a standing wave away."));
    }

    private static PlotAxis binned() {
        return PlotAxis.log("Channels binned", "");
    }

    private static double[] across(List<Binning.Bin> bins, Function<Binning.Bin, OptionalDouble> value) {
        return bins.stream()
                .mapToDouble(bin -> value.apply(bin).orElse(Double.NaN))
                .toArray();
    }
}
