package org.allanplanner.app.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.analysis.AllanSpectrum;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.Analysis.Part;
import org.allanplanner.engine.analysis.Binning;
import org.allanplanner.engine.analysis.Pictures;
import org.allanplanner.engine.analysis.Requirement;
import org.allanplanner.engine.analysis.SpectrumFit;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Stability;

/** The tables of an analysis as CSV. One that holds variances says in {@code variance_is} how they are defined. */
public final class AnalysisTables {
    /** For the column that says which definition the other variances of a table have. */
    private static final String PAPER_IN_CSV = "Ossenkopf 2008 (no factor 1/2)";

    static final String STABILITY_COLUMNS =
            "allan_time_s,allan_time_low_s,allan_time_high_s,allan_time_is,alpha,alpha_low,alpha_high,alpha_is,"
                    + "fluctuation_bandwidth_hz,fluctuation_bandwidth_low_hz,fluctuation_bandwidth_high_hz,"
                    + "binning_exponent,allan_time_error_s,allan_minimum_time_s";
    static final String SPECTRUM_COLUMNS = "lag_s,variance,error,mean_square,radiometric,model,corrected,"
            + "classical_variance,classical_deviation,variance_is";

    private static final double[] NONE = {};
    private static final Map<String, Function<Analysis, CsvTable>> TABLES = new LinkedHashMap<>();

    static {
        TABLES.put("stability", AnalysisTables::stability);
        TABLES.put("spectra", AnalysisTables::spectra);
        TABLES.put("requirement", AnalysisTables::requirement);
        TABLES.put("averages", AnalysisTables::averages);
        TABLES.put("binning", AnalysisTables::binning);
        TABLES.put("binned_spectra", AnalysisTables::binnedSpectra);
        TABLES.put("bandwidth", AnalysisTables::bandwidth);
        TABLES.put("autocorrelation", AnalysisTables::autocorrelation);
        TABLES.put("channels", AnalysisTables::channels);
        TABLES.put("band_mean", AnalysisTables::bandMean);
        TABLES.put("power_spectrum", AnalysisTables::powerSpectrum);
    }

    private AnalysisTables() {}

    /** The names of all tables, whether or not an analysis has them. */
    public static List<String> names() {
        return List.copyOf(TABLES.keySet());
    }

    /** The names of the tables that this analysis has. */
    public static List<String> names(Analysis analysis) {
        return TABLES.entrySet().stream()
                .filter(table -> !table.getValue().apply(analysis).isEmpty())
                .map(Map.Entry::getKey)
                .toList();
    }

    public static String csv(Analysis analysis, String name) {
        return Optional.ofNullable(TABLES.get(name.replace('-', '_')))
                .map(maker -> maker.apply(analysis))
                .filter(table -> !table.isEmpty())
                .map(CsvTable::text)
                .orElseThrow(() -> new InvalidInputException(
                        "csv",
                        "csv is \"" + name + "\", but this analysis has only " + String.join(", ", names(analysis))
                                + "."));
    }

    /** Every spectrum of the analysis, under the name that the tables give it. */
    static Map<String, Part> parts(Analysis analysis) {
        Map<String, Part> parts = kinds(
                Optional.of(analysis.totalPower()),
                Optional.of(analysis).filter(Analysis::hasSpectroscopic).map(Analysis::spectroscopic));
        analysis.fullBand().ifPresent(part -> parts.put("full_band", part));
        analysis.differential().ifPresent(part -> parts.put("differential", part));
        analysis.differentialTotalPower().ifPresent(part -> parts.put("differential_total_power", part));
        for (Analysis.Subband band : analysis.subbands()) {
            kinds(Optional.of(band.totalPower()), band.spectroscopic())
                    .forEach((kind, part) ->
                            parts.put(kind + " " + band.firstChannel() + ":" + band.endChannel(), part));
        }
        return parts;
    }

    /** The cells under {@link #STABILITY_COLUMNS}. */
    static Stream<Object> stabilityCells(Optional<Part> part) {
        Optional<Stability> found = part.filter(Part::hasStability).map(Part::stability);
        Optional<Interval> time = found.flatMap(Stability::allanTimeInterval);
        Optional<Interval> alpha = found.flatMap(Stability::alphaInterval);
        Optional<Interval> bandwidth = found.flatMap(Stability::fluctuationBandwidthInterval);
        Optional<SpectrumFit> fit = part.flatMap(Part::fit);
        return Stream.of(
                found.map(Stability::allanTime),
                time.map(Interval::low),
                time.map(Interval::high),
                found.map(Stability::allanTimeIs),
                found.map(Stability::alpha),
                alpha.map(Interval::low),
                alpha.map(Interval::high),
                found.map(Stability::alphaIs),
                found.map(Stability::fluctuationBandwidth),
                bandwidth.map(Interval::low),
                bandwidth.map(Interval::high),
                found.map(Stability::binningExponent),
                fit.map(SpectrumFit::allanTimeError),
                fit.map(SpectrumFit::allanMinimumTime));
    }

    /** Adds the rows of a spectrum to a table that has a name and {@link #SPECTRUM_COLUMNS}. */
    static void addSpectrum(CsvTable table, String name, Part part) {
        AllanSpectrum spectrum = part.spectrum();
        table.columns(
                name,
                spectrum.lags(),
                spectrum.variance(),
                spectrum.error(),
                spectrum.meanSquare(),
                part.fit().map(SpectrumFit::radiometric).orElse(NONE),
                part.fit().map(SpectrumFit::model).orElse(NONE),
                part.fit().flatMap(SpectrumFit::corrected).orElse(NONE),
                spectrum.classicalVariance(),
                spectrum.classicalDeviation(),
                PAPER_IN_CSV);
    }

    private static CsvTable stability(Analysis analysis) {
        CsvTable table = new CsvTable("part," + STABILITY_COLUMNS);
        parts(analysis)
                .forEach((name, part) -> table.row(Stream.concat(Stream.of(name), stabilityCells(Optional.of(part)))
                        .toArray()));
        return table;
    }

    private static CsvTable spectra(Analysis analysis) {
        CsvTable table = new CsvTable("part," + SPECTRUM_COLUMNS);
        parts(analysis).forEach((name, part) -> addSpectrum(table, name, part));
        return table;
    }

    private static CsvTable requirement(Analysis analysis) {
        CsvTable table = new CsvTable(
                "shortest_lag_s,longest_lag_s,limit,verdict,worst_lag_s,classical_variance,margin,margin_error");
        for (Requirement.Limit limit :
                analysis.requirement().map(Requirement::limits).orElse(List.of())) {
            table.row(
                    limit.shortestLag(),
                    limit.longestLag(),
                    limit.variance(),
                    limit.verdict(),
                    limit.worstLag(),
                    limit.worstVariance(),
                    limit.margin(),
                    limit.marginError());
        }
        return table;
    }

    private static CsvTable averages(Analysis analysis) {
        CsvTable table = new CsvTable("part,lag_s,grand,channel,baseline,worst_channel,variance_is");
        parts(analysis)
                .forEach((name, part) -> part.averages()
                        .ifPresent(all -> table.columns(
                                name,
                                part.spectrum().lags(),
                                all.grand(),
                                all.channel(),
                                all.baseline(),
                                all.worstChannel(),
                                PAPER_IN_CSV)));
        return table;
    }

    private static CsvTable binning(Analysis analysis) {
        CsvTable table =
                new CsvTable("part,bin,allan_time_s,allan_time_is,alpha,fluctuation_bandwidth_hz,eq22_s,fitted_s");
        binned(analysis)
                .forEach((kind, spectra) -> spectra.bins()
                        .forEach(bin -> table.row(
                                kind,
                                bin.channels(),
                                bin.allanTime(),
                                bin.allanTimeIs(),
                                bin.alpha(),
                                bin.fluctuationBandwidth(),
                                bin.allanTimeIfShared(),
                                bin.fittedAllanTime())));
        return table;
    }

    private static CsvTable binnedSpectra(Analysis analysis) {
        CsvTable table = new CsvTable("part,bin,lag_s,mean_square,variance_is");
        binned(analysis)
                .forEach((kind, spectra) -> spectra.bins()
                        .forEach(bin ->
                                table.columns(kind, bin.channels(), spectra.lags(), bin.meanSquare(), PAPER_IN_CSV)));
        return table;
    }

    private static CsvTable bandwidth(Analysis analysis) {
        CsvTable table = new CsvTable("bin,measured_hz,eq19_hz,eq20_hz");
        analysis.binning().flatMap(Binning::bandwidths).ifPresent(all -> {
            for (int i = 0; i < all.bins().length; i++) {
                table.row(
                        all.bins()[i], at(all.measured(), i), at(all.fromAutocorrelation(), i), at(all.additive(), i));
            }
        });
        return table;
    }

    private static CsvTable autocorrelation(Analysis analysis) {
        CsvTable table = new CsvTable("shift,autocorrelation");
        double[] values = analysis.binning().map(Binning::autocorrelation).orElse(NONE);
        for (int shift = 0; shift < values.length; shift++) {
            table.row(shift, values[shift]);
        }
        return table;
    }

    /** The map of the Allan variance, a row for each cell. */
    private static CsvTable channels(Analysis analysis) {
        CsvTable table = new CsvTable(
                "part,lag_s,first_channel,end_channel,worst_channel,largest_variance,normalised_drift,variance_is");
        List<Pictures.Column> columns =
                analysis.pictures().map(Pictures::columns).orElse(List.of());
        kinds(
                        analysis.pictures().flatMap(Pictures::totalPower),
                        analysis.pictures().flatMap(Pictures::spectroscopic))
                .forEach((kind, maps) -> {
                    double[] lags = maps.variance().rows();
                    double[][] variance = maps.variance().values();
                    double[][] drift = maps.drift().map(Pictures.Grid::values).orElse(new double[0][]);
                    for (int lag = 0; lag < lags.length; lag++) {
                        for (Pictures.Column column : columns) {
                            table.row(
                                    kind,
                                    lags[lag],
                                    column.firstChannel(),
                                    column.endChannel(),
                                    maps.worstChannel(column),
                                    variance[lag][column.index()],
                                    at(lag < drift.length ? drift[lag] : NONE, column.index()),
                                    PAPER_IN_CSV);
                        }
                    }
                });
        return table;
    }

    private static CsvTable bandMean(Analysis analysis) {
        CsvTable table = new CsvTable("time_s,mean,min,max");
        analysis.pictures()
                .map(Pictures::bandMean)
                .ifPresent(level -> table.columns(level.times(), level.mean(), level.min(), level.max()));
        return table;
    }

    private static CsvTable powerSpectrum(Analysis analysis) {
        CsvTable table = new CsvTable("frequency_hz,power");
        analysis.pictures()
                .map(Pictures::powerSpectrum)
                .ifPresent(density -> table.columns(density.frequencies(), density.power()));
        return table;
    }

    private static Map<String, Binning.Spectra> binned(Analysis analysis) {
        return kinds(
                analysis.binning().map(Binning::totalPower), analysis.binning().map(Binning::spectroscopic));
    }

    private static <T> Map<String, T> kinds(Optional<T> totalPower, Optional<T> spectroscopic) {
        Map<String, T> kinds = new LinkedHashMap<>();
        totalPower.ifPresent(found -> kinds.put("total_power", found));
        spectroscopic.ifPresent(found -> kinds.put("spectroscopic", found));
        return kinds;
    }

    /** A saved analysis may lack a whole column. */
    static double at(double[] values, int index) {
        return index < values.length ? values[index] : Double.NaN;
    }
}
