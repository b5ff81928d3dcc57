package org.allanplanner.app.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.allanplanner.app.plot.VarianceConvention;
import org.allanplanner.engine.analysis.AnalysedFile;
import org.allanplanner.engine.analysis.Analysis;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;

/** An analysis as plain text for a terminal: the run, the verdict, the fitted values and the spectra. */
public final class AnalysisReport {
    private static final int WIDTH = 100;
    private static final int LONGEST_GUESS = 61;

    private AnalysisReport() {}

    public static String text(Analysis analysis) {
        List<String> blocks = new ArrayList<>();
        blocks.add(wrap(AnalysisSummary.name(analysis) + " (" + analysis.run().format() + "): "
                + AnalysisSummary.extent(analysis)
                + guesses(analysis.file().map(AnalysedFile::guessed).orElse(Map.of()))));
        analysis.requirement()
                .ifPresent(requirement -> blocks.add(wrap(String.join(" ", RequirementWords.of(requirement)))));
        Verdict.of(analysis).forEach(paragraph -> blocks.add(wrap(paragraph)));
        blocks.add(AnalysisSummary.stabilities(analysis).text());
        blocks.add(wrap(VarianceConvention.NOTE));
        AnalysisSummary.spectra(analysis).forEach((title, table) -> blocks.add(title + "\n" + table.text()));
        AnalysisSummary.binning(analysis).ifPresent(table -> blocks.add("Binning\n" + table.text()));
        return String.join("\n\n", blocks) + "\n";
    }

    /** Breaks a paragraph into lines. Control characters, which a file's names could bring, are made harmless. */
    public static String wrap(String paragraph) {
        return WordUtils.wrap(paragraph.replaceAll("\\p{Cc}", "?"), WIDTH, "\n", false);
    }

    private static String guesses(Map<String, String> guessed) {
        List<String> flags = guessed.entrySet().stream()
                .map(guess -> "--" + guess.getKey().replace('_', '-') + " "
                        + StringUtils.abbreviateMiddle(guess.getValue(), "…", LONGEST_GUESS))
                .toList();
        return flags.isEmpty() ? "" : " Guessed: " + String.join(", ", flags) + ".";
    }
}
