package org.allanplanner.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.allanplanner.app.report.AnalysisReport;
import org.allanplanner.app.report.AnalysisTables;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.internal.FileAnalysis;
import org.allanplanner.engine.internal.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "analyse",
        aliases = "analyze",
        description = "Measures the Allan time, the drift index and the fluctuation bandwidth of a stability run.",
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {
            "  allan-planner analyse run.csv",
            "  allan-planner analyse run.npy --dump-time 1s --subbands 860,2708 -o analysis.json",
            "  allan-planner analyse analysis.json --csv spectra > spectra.csv",
            "  allan-planner analyse run.csv --json | allan-planner plan - --dead-time 5s"
        })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class AnalyseCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The run, in any supported format, or a saved analysis.")
    private Path file;

    @Option(names = "--json", order = 1, description = "Prints the analysis as JSON.")
    private boolean json;

    @Option(
            names = "--csv",
            order = 2,
            paramLabel = "TABLE",
            description = "Prints one table as CSV: stability, spectra, averages, binning, binned_spectra, bandwidth,"
                    + " autocorrelation, channels, band_mean or power_spectrum.")
    private @Nullable String table;

    @Option(
            names = {"-o", "--output"},
            order = 3,
            paramLabel = "FILE",
            description = "Also saves the analysis as JSON.")
    private @Nullable Path output;

    @Mixin
    private AnalysisFlags analysisFlags;

    @Mixin
    private ReadFlags read;

    @Override
    public void run() {
        checkOutputs();
        Analysis analysis = analyse();
        if (output != null) {
            save(analysis, output);
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(Json.writeIndented(analysis.toJson()));
        } else {
            out.print(table == null ? AnalysisReport.text(analysis) : AnalysisTables.csv(analysis, table));
        }
        out.flush();
        PrintWriter errors = spec.commandLine().getErr();
        analysis.warnings().forEach(warning -> errors.println(AnalysisReport.wrap("Warning: " + warning.message())));
    }

    private Analysis analyse() {
        Map<String, String> texts = new LinkedHashMap<>(read.texts());
        texts.putAll(analysisFlags.texts());
        if (!FileAnalysis.isSaved(file)) {
            try (ProgressLine progress = ProgressLine.on(spec.commandLine().getErr(), "Analysing")) {
                return FileAnalysis.analyse(file, Json.ofTexts(texts), read.limits(), progress);
            }
        }
        if (!texts.isEmpty()) {
            throw new InvalidInputException(
                    Problem.FILE,
                    file + " is a saved analysis, so " + String.join(", ", texts.keySet())
                            + " cannot be changed. Give the run itself.");
        }
        return FileAnalysis.open(file);
    }

    /** Refuses before the work what would otherwise fail after it. */
    private void checkOutputs() {
        if (json && table != null) {
            throw new InvalidInputException(
                    "table", "--json and --csv are both given. Keep one, and save the JSON with -o.");
        }
        if (table != null && !AnalysisTables.names().contains(table.replace('-', '_'))) {
            throw new InvalidInputException(
                    "table",
                    "table is \"" + table + "\", but it must be one of " + String.join(", ", AnalysisTables.names())
                            + ".");
        }
        if (output == null) {
            return;
        }
        Path folder = output.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(output)) {
            throw new InvalidInputException(
                    "output", "output is " + output + ", but it must be a file in a folder that exists.");
        }
        if (output.toFile().length() > 0 && !FileAnalysis.isSaved(output)) {
            throw new InvalidInputException(
                    "output",
                    "output is " + output + ", but that file exists and is no saved analysis. Choose another name.");
        }
    }

    private static void save(Analysis analysis, Path output) {
        try {
            Files.writeString(output, Json.writeIndented(analysis.toJson()) + "\n");
        } catch (IOException e) {
            throw new InvalidInputException(
                    "output", output + " cannot be written (" + e.getMessage() + "). Choose another place.");
        }
    }
}
