package org.allanplanner.app.plot;

import java.util.stream.Stream;
import org.allanplanner.engine.analysis.AllanSpectrum;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.Pictures;
import org.allanplanner.engine.analysis.Requirement;
import org.allanplanner.engine.analysis.SpectrumAverages;

/** Allan spectra side by side: variance against lag. */
public final class SpectrumPlots {
    private SpectrumPlots() {}

    /** One channel beside the whole band. */
    public static Plot channel(Analysis analysis, Analysis ofChannel, int channel, Normalisation kind) {
        return againstBand(analysis, kind)
                .add(measured("Channel " + channel, kind.of(ofChannel), VarianceConvention.PAPER)
                        .colour(1));
    }

    /** One column of the map of Fig. 3 beside the whole band. */
    public static Plot column(Analysis analysis, Pictures.Grid variance, Pictures.Column column, Normalisation kind) {
        double[] values = Stream.of(variance.values())
                .mapToDouble(row -> row[column.index()])
                .toArray();
        String name = column.endChannel() - column.firstChannel() > 1
                ? "Worst of channels " + column.firstChannel() + "–" + (column.endChannel() - 1)
                : "Channel " + column.firstChannel();
        return againstBand(analysis, kind)
                .add(PlotSeries.points(name, variance.rows(), values).colour(1));
    }

    /** A subband by its first and its last channel. */
    public static String nameOf(Analysis.Subband subband) {
        return "Channels " + subband.firstChannel() + "–" + (subband.endChannel() - 1);
    }

    /** Fig. 2. */
    static Plot sampling(Pictures.Sampling sampling) {
        double[] lags = sampling.lags();
        Plot plot = frame("Sampling schemes, band mean", VarianceConvention.PAPER)
                .caption(
                        "Sampling the run in steps of the lag depends on the dump at which it starts. The full convolution uses every start.")
                .add(PlotSeries.joined("Full convolution", lags, sampling.full())
                        .withErrors(sampling.error())
                        .colour(0));
        double[][] starts = sampling.starts();
        for (int start = 0; start < starts.length; start++) {
            plot.add(
                    start == 0
                            ? PlotSeries.points("Sampled from the first dump", lags, starts[start])
                                    .colour(1)
                            : PlotSeries.line("Sampled from other dumps", lags, starts[start])
                                    .grey()
                                    .thin());
        }
        return plot;
    }

    /** Fig. 4. */
    static Plot averages(double[] lags, SpectrumAverages averages, Normalisation kind) {
        return frame(kind.title("Four averages"), VarianceConvention.PAPER)
                .caption("Four ways to sum up the band. If the worst channel lies far above the rest, an average"
                        + " hides it. It is chosen at short and middle lags, so at the longest it may dip below.")
                .add(PlotSeries.line("Grand average", lags, averages.grand()))
                .add(PlotSeries.points("Channel average", lags, averages.channel()))
                .add(PlotSeries.points("Baseline average", lags, averages.baseline()))
                .add(PlotSeries.line(
                                "Worst channel (" + averages.worstChannelNumber() + ")", lags, averages.worstChannel())
                        .dashed());
    }

    /** Fig. 5. */
    static Plot subbands(Analysis analysis, Normalisation kind, VarianceConvention convention) {
        Plot plot = frame(kind.title("Subbands"), convention)
                .caption("Each subband on its own. Curves that part show where the band is less stable.");
        analysis.subbands()
                .forEach(subband ->
                        kind.of(subband).ifPresent(part -> plot.add(joined(nameOf(subband), part, convention))));
        return plot;
    }

    /** Eq. 2 over each subband, against Eq. 2 over the whole band. */
    static Plot platforming(Analysis.Part subbands, Analysis.Part fullBand, VarianceConvention convention) {
        return frame("Platforming", convention)
                .caption("Where the full band lies above the subbands, their levels drift against each other and"
                        + " leave steps in a baseline.")
                .add(joined("Normalised in each subband", subbands, convention))
                .add(joined("Normalised over the full band", fullBand, convention));
    }

    static Plot frame(String title, VarianceConvention convention) {
        return Plot.of(title, PlotAxis.log("Lag", "s"), convention.axis());
    }

    static PlotSeries measured(String name, Analysis.Part part, VarianceConvention convention) {
        AllanSpectrum spectrum = part.spectrum();
        return PlotSeries.points(name, spectrum.lags(), convention.values(spectrum))
                .withErrors(convention.errors(spectrum));
    }

    /** A limit on the classical variance, which is half of the mean square. One at a single lag is a triangle that points down. */
    static PlotSeries limit(String name, Requirement.Limit limit, double[] lags, VarianceConvention convention) {
        double level = convention.ofMeanSquare(2 * limit.variance())[0];
        double from = limit.shortestLag() > 0 || lags.length == 0 ? limit.shortestLag() : lags[0];
        return from < limit.longestLag()
                ? PlotSeries.line(name, new double[] {from, limit.longestLag()}, new double[] {level, level})
                : PlotSeries.points(name, new double[] {limit.longestLag()}, new double[] {level})
                        .pointing("down");
    }

    private static PlotSeries joined(String name, Analysis.Part part, VarianceConvention convention) {
        AllanSpectrum spectrum = part.spectrum();
        return PlotSeries.joined(name, spectrum.lags(), convention.values(spectrum))
                .withErrors(convention.errors(spectrum));
    }

    private static Plot againstBand(Analysis analysis, Normalisation kind) {
        AllanSpectrum band = kind.of(analysis).spectrum();
        return frame(kind.title("One channel against the band"), VarianceConvention.PAPER)
                .caption("A channel far above the rest is worth masking.")
                .add(PlotSeries.line("All channels", band.lags(), band.variance())
                        .colour(0));
    }
}
