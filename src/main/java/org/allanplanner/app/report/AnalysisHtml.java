package org.allanplanner.app.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.allanplanner.app.plot.AnalysisPlots;
import org.allanplanner.app.plot.Normalisation;
import org.allanplanner.app.plot.Plot;
import org.allanplanner.app.plot.VarianceConvention;
import org.allanplanner.app.plot.svg.SvgFigures;
import org.allanplanner.engine.analysis.Analysis;

/** The report on one analysis: its verdict, diagnoses, pictures, numbers, options and checksums. */
public final class AnalysisHtml {
    private AnalysisHtml() {}

    public static String of(Analysis analysis) {
        return of(analysis, analysis.run().format().equals("simulated") ? "a simulated run" : "a run");
    }

    /** The name stands in the title if the run has no file's name, as an example has none. */
    public static String of(Analysis analysis, String name) {
        HtmlReport report = new HtmlReport(
                "Stability of " + AnalysisSummary.fileName(analysis).orElse(name));
        report.note(AnalysisSummary.extent(analysis));
        analysis.requirement().ifPresent(held -> report.verdict(held.verdict(), RequirementWords.of(held)));
        Verdict.of(analysis).forEach(report::paragraph);
        report.table(AnalysisSummary.stabilities(analysis));
        report.heading("Diagnoses");
        diagnoses(analysis, report);
        report.heading("Pictures");
        List<Plot> plots = new ArrayList<>(AnalysisPlots.of(analysis));
        int spectra = Normalisation.in(analysis).size();
        if (analysis.requirement().filter(held -> !held.spectroscopic()).isPresent()) {
            // The spectrum that has the limits goes first.
            Collections.reverse(plots.subList(0, spectra));
        }
        report.figures(plots.stream()
                .limit(spectra)
                .map(plot -> SvgFigures.of(plot, true))
                .toList());
        report.note(VarianceConvention.NOTE);
        report.figures(Stream.concat(
                        plots.stream().skip(spectra).map(plot -> SvgFigures.of(plot, false)),
                        AnalysisPlots.maps(analysis).stream().map(SvgFigures::of))
                .toList());
        report.heading("The spectra in numbers");
        AnalysisSummary.spectra(analysis).forEach((title, table) -> {
            report.subheading(title);
            report.table(table);
        });
        AnalysisSummary.binning(analysis).ifPresent(table -> {
            report.heading("Binning");
            report.table(table);
        });
        report.heading("For the record");
        report.facts(AnalysisRecord.of(analysis));
        report.note("Every other option has its default.");
        return report.page();
    }

    static void diagnoses(Analysis analysis, HtmlReport report) {
        if (Verdict.inDoubt(analysis)) {
            report.paragraph(Verdict.CAUTION);
        }
        List<String> found = analysis.warnings().stream()
                .map(Vocabulary.RUN_LABELS::translate)
                .toList();
        if (found.isEmpty()) {
            report.paragraph("The analysis gave no warning.");
        } else {
            report.list(found);
        }
    }
}
