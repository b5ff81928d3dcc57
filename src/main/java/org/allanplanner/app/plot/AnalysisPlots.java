package org.allanplanner.app.plot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.Requirement;
import org.allanplanner.engine.analysis.internal.options.AnalysisField;

/** The pictures of an analysis by topic, in one normalisation. Those for which it has no data are left out. */
public record AnalysisPlots(Analysis analysis, Normalisation kind, VarianceConvention convention) {
    private static final int MOST_MARKED_CHANNELS = 200;

    /** The convention in which to show an analysis first: that of its requirement, if it has one. */
    public static VarianceConvention usualConvention(Analysis analysis) {
        return analysis.requirement().isPresent() ? VarianceConvention.CLASSICAL : VarianceConvention.PAPER;
    }

    /** For a report: the spectrum of each normalisation, and then the other plots of the first. */
    public static List<Plot> of(Analysis analysis) {
        List<AnalysisPlots> each = Normalisation.in(analysis).stream()
                .map(kind -> new AnalysisPlots(analysis, kind, usualConvention(analysis)))
                .toList();
        AnalysisPlots first = each.get(0);
        return Stream.of(
                        each.stream().map(plots -> plots.spectrum(true)).toList(),
                        first.differential(),
                        first.timeSeries(),
                        first.channels(),
                        first.subbands(),
                        first.binning(),
                        first.schemes())
                .flatMap(List::stream)
                .toList();
    }

    /** Likewise, the maps. */
    public static List<MapPlot> maps(Analysis analysis) {
        var first = new AnalysisPlots(analysis, Normalisation.in(analysis).get(0), VarianceConvention.PAPER);
        return Stream.concat(first.waterfalls().stream(), first.channelMaps().stream())
                .toList();
    }

    /** The spectrum with its fit and its limits. Beside a mixture, the paper's single law is drawn only if wanted. */
    public Plot spectrum(boolean singleLaw) {
        List<Requirement.Limit> limits = analysis.requirement()
                .filter(held -> Normalisation.of(held) == kind)
                .map(Requirement::limits)
                .orElse(List.of());
        return FitPlot.of(kind.title("Allan spectrum"), kind.of(analysis), convention, singleLaw, limits);
    }

    public List<MapPlot> waterfalls() {
        return analysis.pictures().stream()
                .flatMap(pictures -> Stream.of(Normalisation.TOTAL_POWER, Normalisation.SPECTROSCOPIC)
                        .flatMap(each -> MapPlot.waterfall(pictures, each, analysis.marks()).stream()))
                .toList();
    }

    public List<Plot> timeSeries() {
        List<Plot> plots = new ArrayList<>();
        analysis.pictures().ifPresent(pictures -> {
            plots.add(SignalPlots.level(pictures, analysis.marks()));
            if (pictures.powerSpectrum().power().length > 0) {
                plots.add(SignalPlots.powerSpectrum(pictures, analysis.marks()));
            }
        });
        return plots;
    }

    public List<MapPlot> channelMaps() {
        return analysis.pictures().stream()
                .flatMap(pictures -> Stream.concat(
                        MapPlot.variance(pictures, kind, unstableChannels()).stream(),
                        MapPlot.drift(pictures, kind).stream()))
                .toList();
    }

    public List<Plot> channels() {
        return analysis.pictures()
                .flatMap(pictures -> kind.of(pictures)
                        .map(maps -> List.of(
                                SignalPlots.difference(pictures, maps, kind, analysis.marks()),
                                SignalPlots.bandpass(pictures))))
                .orElse(List.of());
    }

    public List<Plot> schemes() {
        Analysis.Part part = kind.of(analysis);
        return Stream.concat(
                        part
                                .averages()
                                .map(averages ->
                                        SpectrumPlots.averages(part.spectrum().lags(), averages, kind))
                                .stream(),
                        analysis.pictures().map(pictures -> SpectrumPlots.sampling(pictures.sampling())).stream())
                .toList();
    }

    public List<Plot> subbands() {
        if (analysis.subbands().isEmpty()) {
            return List.of();
        }
        return Stream.concat(
                        Stream.of(SpectrumPlots.subbands(analysis, kind, convention)),
                        analysis
                                .fullBand()
                                .filter(band -> analysis.hasSpectroscopic())
                                .map(band -> SpectrumPlots.platforming(analysis.spectroscopic(), band, convention))
                                .stream())
                .toList();
    }

    public List<Plot> binning() {
        List<Plot> plots = new ArrayList<>();
        analysis.binning().ifPresent(binning -> {
            if (!kind.of(binning).bins().isEmpty()) {
                plots.add(BinningPlots.spectra(kind.of(binning), kind, convention));
                plots.add(BinningPlots.allanTime(kind.of(binning), kind));
            }
            binning.bandwidths().map(BinningPlots::bandwidth).ifPresent(plots::add);
            if (binning.autocorrelation().length > 0) {
                plots.add(BinningPlots.autocorrelation(binning.autocorrelation()));
            }
        });
        return plots;
    }

    public List<Plot> differential() {
        return differentialParts().entrySet().stream()
                .map(part -> FitPlot.of(part.getKey(), part.getValue(), convention, false, List.of()))
                .toList();
    }

    /** The results of a switched run by name. With one channel, there is only that of total power. */
    public Map<String, Analysis.Part> differentialParts() {
        Map<String, Analysis.Part> parts = new LinkedHashMap<>();
        analysis.differential()
                .filter(part -> analysis.hasSpectroscopic())
                .ifPresent(part -> parts.put("Differential, spectroscopic", part));
        analysis.differentialTotalPower().ifPresent(part -> parts.put("Differential, total power", part));
        return parts;
    }

    /** The first channel of each range that a remedy would mask. */
    private IntStream unstableChannels() {
        return analysis.remedies().values().stream()
                .filter(remedy -> remedy.option().equals(AnalysisField.MASK.path()))
                .flatMap(remedy -> Stream.of(remedy.value().split(",")))
                .map(range -> range.replaceFirst(":.*", ""))
                .filter(first -> first.matches("\\d{1,9}"))
                .limit(MOST_MARKED_CHANNELS)
                .mapToInt(Integer::parseInt);
    }
}
