package org.allanplanner.app.report;

import static org.allanplanner.engine.units.Quantity.NUMBER;

import java.util.ArrayList;
import java.util.List;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.Requirement;
import org.allanplanner.engine.analysis.Requirement.Compliance;
import org.allanplanner.engine.campaign.ComparedRun;
import org.allanplanner.engine.campaign.Comparison;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.planning.Use;

/** What a comparison found, in words, and as plain text for a terminal. */
public final class ComparisonReport {
    private ComparisonReport() {}

    /** The verdict, the table and what its columns mean. */
    public static String text(Comparison comparison) {
        List<String> blocks = new ArrayList<>(
                verdict(comparison).stream().map(AnalysisReport::wrap).toList());
        blocks.add(new ReportTable(ComparisonTable.header(comparison), ComparisonTable.rows(comparison)).text());
        blocks.add(AnalysisReport.wrap(ComparisonTable.note(comparison)));
        return String.join("\n\n", blocks) + "\n";
    }

    /** A paragraph on the requirement if there is one, one on the ranking, and one on the files that failed. */
    public static List<String> verdict(Comparison comparison) {
        List<String> paragraphs = new ArrayList<>();
        comparison.verdict().ifPresent(worst -> paragraphs.add(String.join(" ", requirement(comparison))));
        paragraphs.addAll(findings(comparison));
        return paragraphs;
    }

    /** The paragraphs on the ranking and on the files that failed. */
    static List<String> findings(Comparison comparison) {
        List<String> paragraphs = new ArrayList<>(List.of(ranking(comparison)));
        long failed = comparison.runs().stream()
                .filter(run -> run.failure().isPresent())
                .count();
        if (failed > 0) {
            paragraphs.add(
                    Words.count(failed, "file") + " of " + comparison.runs().size() + " could not be analysed.");
        }
        return paragraphs;
    }

    /** How many runs meet the requirement, and then its limits if all runs have the same. */
    static List<String> requirement(Comparison comparison) {
        List<Requirement> found = comparison.runs().stream()
                .flatMap(run -> run.analysis().flatMap(Analysis::requirement).stream())
                .toList();

        List<String> counts = new ArrayList<>();
        for (Compliance verdict : List.of(Compliance.MISSED, Compliance.NOT_MEASURABLE, Compliance.MET)) {
            long count = found.stream()
                    .filter(requirement -> requirement.verdict() == verdict)
                    .count();
            if (count > 0) {
                counts.add(RequirementWords.word(verdict) + " in " + Words.count(count, "run"));
            }
        }
        List<String> terms =
                found.stream().map(ComparisonReport::terms).distinct().toList();
        String tally = "The requirement is " + listed(counts) + ".";
        return terms.size() == 1 ? List.of(tally, terms.get(0)) : List.of(tally);
    }

    private static String terms(Requirement requirement) {
        return "It limits the classical Allan variance "
                + (requirement.spectroscopic() ? "of spectral lines" : "of the total power") + " to "
                + listed(requirement.limits().stream()
                        .map(RequirementWords::terms)
                        .toList()) + ".";
    }

    private static String ranking(Comparison comparison) {
        String opening = comparison.use() == Use.SPECTROSCOPIC ? "For spectral lines, " : "In total power, ";
        List<ComparedRun> ranked = comparison.ranked();
        if (ranked.size() < 2) {
            return opening + (ranked.isEmpty() ? "no run" : "only one run")
                    + " gives a stability, so there is nothing to rank.";
        }
        ComparedRun worst = comparison.worst().orElseThrow();
        return opening + "the best run is " + quoted(ranked.get(0)) + " and the worst is " + quoted(worst)
                + ", which needs "
                + NUMBER.format(comparison.cost(worst).orElseThrow().timeVsBest()) + " times as long for the same rms."
                + (ranked.size() > 2
                        ? " The median run is " + quoted(comparison.median().orElseThrow()) + "."
                        : "");
    }

    private static String quoted(ComparedRun run) {
        return "“" + run.name() + "”";
    }

    private static String listed(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }
}
