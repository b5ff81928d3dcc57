package org.allanplanner.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.allanplanner.app.report.AnalysisHtml;
import org.allanplanner.app.report.AnalysisReport;
import org.allanplanner.app.report.AnalysisTables;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.Requirement.Compliance;
import org.allanplanner.engine.analysis.internal.FileAnalysis;
import org.allanplanner.engine.internal.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "analyse",
        aliases = "analyze",
        description = "Measures the Allan time, the drift index and the fluctuation bandwidth of a stability run.",
        abbreviateSynopsis = true,
        footer = {
            "",
            "Tables: stability, spectra, requirement, averages, binning, binned_spectra, bandwidth, autocorrelation,"
                    + " channels, band_mean, power_spectrum.",
            "Exit status: 2 for faulty input, and 3 if a requirement is missed or not measurable.",
            "",
            "Examples:",
            "  allan-planner analyse run.csv",
            "  allan-planner analyse run.npy --dump-time 1s --subbands 860,2708 -o analysis.json",
            "  allan-planner analyse run.csv --require 0.05s:100s:5e-7 --export html > report.html",
            "  allan-planner analyse analysis.json --csv spectra > spectra.csv",
            "  allan-planner analyse run.csv --json | allan-planner plan - --dead-time 5s"
        })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class AnalyseCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "The run in any supported format, its parts or their folder, or a saved analysis.")
    private List<Path> files;

    @Mixin
    private OutputFlags output;

    @Mixin
    private final AnalysisFlags analysisFlags = new AnalysisFlags(true);

    @Mixin
    private ReadFlags read;

    @Override
    public Integer call() {
        output.check("analysis", AnalysisTables.names());
        Analysis analysis = analyse();
        output.deliver(
                new OutputFlags.Forms(
                        () -> AnalysisReport.text(analysis),
                        analysis::toJson,
                        table -> AnalysisTables.csv(analysis, table),
                        () -> AnalysisHtml.of(analysis)),
                spec.commandLine().getOut());
        PrintWriter errors = spec.commandLine().getErr();
        analysis.warnings()
                .forEach(warning ->
                        errors.println(AnalysisReport.wrap("Warning: " + Vocabulary.FLAGS.translate(warning))));
        return analysis.requirement()
                        .filter(held -> held.verdict() != Compliance.MET)
                        .isPresent()
                ? OutputFlags.NOT_MET
                : 0;
    }

    private Analysis analyse() {
        Map<String, String> texts = new LinkedHashMap<>(read.texts());
        texts.putAll(analysisFlags.texts());
        Path saved = files.stream().filter(FileAnalysis::isSaved).findFirst().orElse(null);
        if (saved == null) {
            try (ProgressLine progress = ProgressLine.on(spec.commandLine().getErr(), "Analysing")) {
                return FileAnalysis.analyse(files, Json.ofTexts(texts), read.limits(), progress);
            }
        }
        if (files.size() > 1) {
            throw new InvalidInputException(
                    Problem.FILE,
                    saved + " is a saved analysis, not a part of a run. Give it alone, or give all to 'compare'.");
        }
        List<String> fixed = FileAnalysis.fixedInSaved(texts);
        if (!fixed.isEmpty()) {
            throw new InvalidInputException(
                    Problem.FILE,
                    saved + " is a saved analysis, so "
                            + fixed.stream().map(name -> "`" + name + "`").collect(Collectors.joining(", "))
                            + " cannot be changed. Give the run itself.");
        }
        return FileAnalysis.open(saved, texts);
    }
}
