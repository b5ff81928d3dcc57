package org.allanplanner.app.report;

import java.util.List;
import org.allanplanner.app.plot.ComparisonPlots;
import org.allanplanner.app.plot.VarianceConvention;
import org.allanplanner.app.plot.svg.SvgFigures;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.campaign.ComparedRun;
import org.allanplanner.engine.campaign.Comparison;
import org.allanplanner.engine.internal.Words;

/** The report on a comparison: its verdict, table and charts, and then each run's diagnoses, options and checksums. */
public final class ComparisonHtml {
    private ComparisonHtml() {}

    public static String of(Comparison comparison) {
        HtmlReport report =
                new HtmlReport("Stability of " + Words.count(comparison.runs().size(), "run"));
        comparison.verdict().ifPresent(worst -> report.verdict(worst, ComparisonReport.requirement(comparison)));
        ComparisonReport.findings(comparison).forEach(report::paragraph);
        comparison.warnings().stream().map(Vocabulary.RUN_LABELS::translate).forEach(report::paragraph);
        report.table(new ReportTable(ComparisonTable.header(comparison), ComparisonTable.rows(comparison)));
        report.note(ComparisonTable.note(comparison));
        if (comparison.runs().stream().anyMatch(run -> comparison.part(run).isPresent())) {
            report.figures(List.of(SvgFigures.of(
                    ComparisonPlots.spectra(comparison, ComparisonPlots.usualConvention(comparison)), true)));
            report.note(VarianceConvention.NOTE);
            report.figures(ComparisonPlots.againstLabels(comparison).stream()
                    .map(plot -> SvgFigures.of(plot, false))
                    .toList());
        }
        report.heading("The runs");
        report.note("An option that is not listed has its default.");
        for (ComparedRun run : comparison.runs()) {
            report.subheading(run.name());
            run.failure()
                    .ifPresent(reason ->
                            report.paragraph(run.fileName() + " failed: " + Vocabulary.RUN_LABELS.translate(reason)));
            run.analysis().ifPresent(analysis -> describe(analysis, report));
        }
        return report.page();
    }

    private static void describe(Analysis analysis, HtmlReport report) {
        report.note(AnalysisSummary.extent(analysis));
        analysis.requirement().ifPresent(held -> report.paragraph(String.join(" ", RequirementWords.of(held))));
        report.paragraph(String.join(" ", Verdict.of(analysis)));
        AnalysisHtml.diagnoses(analysis, report);
        report.facts(AnalysisRecord.of(analysis));
    }
}
