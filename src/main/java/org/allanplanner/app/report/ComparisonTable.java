package org.allanplanner.app.report;

import static org.allanplanner.app.report.ReportTable.UNKNOWN;
import static org.allanplanner.engine.units.Quantity.FREQUENCY;
import static org.allanplanner.engine.units.Quantity.NUMBER;
import static org.allanplanner.engine.units.Quantity.TIME;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.allanplanner.engine.analysis.AnalysedFile;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.Requirement;
import org.allanplanner.engine.campaign.ComparedRun;
import org.allanplanner.engine.campaign.Comparison;
import org.allanplanner.engine.campaign.ObservingCost;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.Stability.AlphaIs;

/** The runs of a comparison, one in each row: for people, and as CSV. */
public final class ComparisonTable {
    private ComparisonTable() {}

    public static List<String> header(Comparison comparison) {
        List<String> header = new ArrayList<>(List.of(
                comparison.labelName().isEmpty() ? "Run" : comparison.labelName(),
                "t_A′",
                "α",
                "B_Fl",
                "Phase",
                "Time vs ideal",
                "Time vs best"));
        comparison.verdict().ifPresent(verdict -> header.add("Requirement"));
        return header;
    }

    /** The cells under {@link #header}, in the order of the runs. */
    public static List<List<String>> rows(Comparison comparison) {
        return comparison.runs().stream().map(run -> row(comparison, run)).toList();
    }

    /** What the columns of the cost mean. */
    public static String note(Comparison comparison) {
        return "The times are those to reach one rms by position switching, with a dead time of "
                + TIME.format(comparison.deadTime())
                + " and each run's best phase: against the same receiver with no drift and no dead time, and against the"
                + " best run at the same system temperature."
                + (comparison.verdict().isPresent()
                        ? " The margin is the limit over the highest variance, so below 1 it is missed."
                        : "");
    }

    public static String csv(Comparison comparison) {
        CsvTable table = new CsvTable("name,file,number,part," + AnalysisTables.STABILITY_COLUMNS
                + ",phase_length_s,time_vs_ideal,time_vs_best,requirement,margin,margin_error,sha256,error");
        for (ComparedRun run : comparison.runs()) {
            Optional<ObservingCost> cost = comparison.cost(run);
            Optional<Requirement> requirement = run.analysis().flatMap(Analysis::requirement);
            Stream<Object> names = Stream.of(run.name(), run.fileName(), run.number(), comparison.use());
            Stream<Object> outcome = Stream.of(
                    cost.map(ObservingCost::phaseLength),
                    cost.map(ObservingCost::timeVsIdeal),
                    cost.map(ObservingCost::timeVsBest),
                    requirement.map(Requirement::verdict),
                    requirement.map(Requirement::margin),
                    requirement.map(Requirement::marginError),
                    run.analysis().flatMap(Analysis::file).map(AnalysedFile::sha256),
                    run.failure().map(Vocabulary.RUN_LABELS::translate));
            table.row(Stream.of(names, AnalysisTables.stabilityCells(comparison.part(run)), outcome)
                    .flatMap(cells -> cells)
                    .toArray());
        }
        return table.text();
    }

    /** The compared spectrum of each run, a row for each lag. */
    public static String spectraCsv(Comparison comparison) {
        CsvTable table = new CsvTable("name," + AnalysisTables.SPECTRUM_COLUMNS);
        comparison
                .runs()
                .forEach(run ->
                        comparison.part(run).ifPresent(part -> AnalysisTables.addSpectrum(table, run.name(), part)));
        return table.text();
    }

    private static List<String> row(Comparison comparison, ComparedRun run) {
        Optional<Stability> stability =
                comparison.part(run).filter(Analysis.Part::hasStability).map(Analysis.Part::stability);
        Optional<ObservingCost> cost = comparison.cost(run);
        String bound = stability.map(ComparisonTable::signOfCost).orElse("");
        List<String> row = new ArrayList<>(List.of(
                run.name(),
                stability.map(Verdict::allanTime).orElse(run.failure().isPresent() ? "failed" : UNKNOWN),
                stability.map(ComparisonTable::alpha).orElse(UNKNOWN),
                stability
                        .map(known -> ReportTable.cell(FREQUENCY, known.fluctuationBandwidth()))
                        .orElse(UNKNOWN),
                cost.map(known -> known.phaseLength() == 0 ? "shortest" : TIME.format(known.phaseLength()))
                        .orElse(UNKNOWN),
                cost.map(known -> bound + factor(known.timeVsIdeal())).orElse(UNKNOWN),
                cost.map(known -> factor(known.timeVsBest())).orElse(UNKNOWN)));
        if (comparison.verdict().isPresent()) {
            row.add(run.analysis()
                    .flatMap(Analysis::requirement)
                    .map(RequirementWords::brief)
                    .orElse(UNKNOWN));
        }
        return row;
    }

    /** A longer Allan time costs less, so a limit turns round. */
    private static String signOfCost(Stability stability) {
        return switch (stability.allanTimeIs()) {
            case MEASURED -> "";
            case LOWER_LIMIT -> "≤ ";
            case UPPER_LIMIT -> "≥ ";
        };
    }

    private static String alpha(Stability stability) {
        return NUMBER.format(stability.alpha()) + (stability.alphaIs() == AlphaIs.ASSUMED ? " assumed" : "");
    }

    private static String factor(double value) {
        return NUMBER.format(value) + "×";
    }
}
