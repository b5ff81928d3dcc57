package org.allanplanner.app.report;

import static org.allanplanner.app.report.ReportTable.UNKNOWN;
import static org.allanplanner.app.report.ReportTable.cell;
import static org.allanplanner.engine.units.Quantity.FREQUENCY;
import static org.allanplanner.engine.units.Quantity.NUMBER;
import static org.allanplanner.engine.units.Quantity.TIME;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.allanplanner.engine.analysis.AllanSpectrum;
import org.allanplanner.engine.analysis.AnalysedFile;
import org.allanplanner.engine.analysis.AnalysedRun;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.Analysis.Part;
import org.allanplanner.engine.analysis.Binning;
import org.allanplanner.engine.analysis.SpectrumFit;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.Stability.AlphaIs;

/** The sentences and tables that the text and the HTML report of an analysis share. */
final class AnalysisSummary {
    private AnalysisSummary() {}

    static String name(Analysis analysis) {
        return fileName(analysis).orElse("Run");
    }

    static Optional<String> fileName(Analysis analysis) {
        return analysis.file().map(AnalysedFile::name).filter(name -> !name.isEmpty());
    }

    /** The run's shape, and how much of it was analysed. */
    static String extent(Analysis analysis) {
        AnalysedRun run = analysis.run();
        String whole = shape(run.dumps(), run.channels()) + ", one dump every " + TIME.format(run.dumpTime()) + ".";
        if (analysis.channel().isPresent()) {
            return whole + " Channel " + analysis.channel().getAsInt() + " alone.";
        }
        if (run.analysedDumps() == 0
                || (run.analysedDumps() == run.dumps() && run.analysedChannels() == run.channels())) {
            return whole;
        }
        String part = shape(run.analysedDumps(), run.analysedChannels());
        part = run.cycleTime().isPresent() ? part.replace("dump", "cycle") : part;
        return whole + " Analysed: "
                + (analysis.options().texts().containsKey("bin") ? part.replace("channel", "bin") : part) + ".";
    }

    static ReportTable stabilities(Analysis analysis) {
        List<List<String>> rows = new ArrayList<>();
        AnalysisTables.parts(analysis).forEach((name, part) -> rows.add(stability(title(name), part)));
        return new ReportTable(List.of("Result", "t_A′", "68 %", "α", "68 %", "B_Fl", "minimum at"), rows);
    }

    /** The spectrum of each normalisation in both definitions, by its title. */
    static Map<String, ReportTable> spectra(Analysis analysis) {
        Map<String, ReportTable> tables = new LinkedHashMap<>();
        tables.put("Total power", spectrum(analysis.totalPower()));
        if (analysis.hasSpectroscopic()) {
            tables.put("Spectroscopic", spectrum(analysis.spectroscopic()));
        }
        return tables;
    }

    /** The effect of binning, if more than single channels were measured. */
    static Optional<ReportTable> binning(Analysis analysis) {
        return analysis.binning()
                .filter(study -> study.totalPower().bins().size() > 1)
                .map(AnalysisSummary::binning);
    }

    private static ReportTable binning(Binning study) {
        List<List<String>> rows = new ArrayList<>();
        for (Binning.Bin continuum : study.totalPower().bins()) {
            Optional<Binning.Bin> lines = study.spectroscopic().bins().stream()
                    .filter(bin -> bin.channels() == continuum.channels())
                    .findFirst();
            rows.add(List.of(
                    Integer.toString(continuum.channels()),
                    lines.map(bin -> cell(FREQUENCY, bin.fluctuationBandwidth()))
                            .orElse(UNKNOWN),
                    allanTime(continuum),
                    lines.map(AnalysisSummary::allanTime).orElse(UNKNOWN)));
        }
        rows.add(List.of(
                "Exponent",
                "",
                cell(NUMBER, study.totalPower().exponent()),
                cell(NUMBER, study.spectroscopic().exponent())));
        return new ReportTable(List.of("Channels", "B_Fl", "t_A′ total power", "t_A′ spectroscopic"), rows);
    }

    private static List<String> stability(String title, Part part) {
        if (!part.hasStability()) {
            return List.of(title, UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN);
        }
        Stability stability = part.stability();
        return List.of(
                title,
                Verdict.allanTime(stability),
                cell(TIME, stability.allanTimeInterval()),
                NUMBER.format(stability.alpha()),
                stability.alphaIs() == AlphaIs.ASSUMED ? "assumed" : cell(NUMBER, stability.alphaInterval()),
                cell(FREQUENCY, stability.fluctuationBandwidth()),
                cell(TIME, part.fit().map(SpectrumFit::allanMinimumTime).orElse(OptionalDouble.empty())));
    }

    private static ReportTable spectrum(Part part) {
        AllanSpectrum spectrum = part.spectrum();
        double[] model =
                part.fit().map(fit -> fit.mixture().orElse(fit.model())).orElse(new double[0]);
        return new ReportTable(
                List.of("Lag", "Variance (paper)", "± error", "fit", "Classical variance", "Classical deviation"),
                IntStream.range(0, spectrum.lags().length)
                        .mapToObj(i -> List.of(
                                TIME.format(spectrum.lags()[i]),
                                cell("%.3e", spectrum.variance()[i]),
                                cell("%.1e", spectrum.error()[i]),
                                cell("%.3e", AnalysisTables.at(model, i)),
                                cell("%.3e", spectrum.classicalVariance()[i]),
                                cell("%.3e", spectrum.classicalDeviation()[i])))
                        .toList());
    }

    private static String allanTime(Binning.Bin bin) {
        return bin.allanTimeIs().map(Verdict::sign).orElse("") + cell(TIME, bin.allanTime());
    }

    private static String shape(int dumps, int channels) {
        return dumps + " dumps × " + channels + (channels == 1 ? " channel" : " channels");
    }

    private static String title(String name) {
        return Character.toUpperCase(name.charAt(0)) + name.substring(1).replace('_', ' ');
    }
}
