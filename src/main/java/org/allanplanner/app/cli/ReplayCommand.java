package org.allanplanner.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.allanplanner.app.report.AnalysisReport;
import org.allanplanner.app.report.ReplayReport;
import org.allanplanner.app.report.Vocabulary;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.ParameterFiles;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.internal.request.RequestDocuments;
import org.allanplanner.engine.replay.internal.FileReplay;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "replay",
        description = "Checks a plan by switching on a recorded run, and comparing the noise with the prediction.",
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {
            "  allan-planner replay run.csv --dead-time 5s",
            "  allan-planner replay run.csv --dead-time 5s --dump-range 0:2048 --replay-range 2048:",
            "  allan-planner replay another-run.csv --plan plan.json"
        })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class ReplayCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The run, in any supported format.")
    private Path file;

    @Option(
            names = "--plan",
            order = 1,
            paramLabel = "FILE",
            description = "A parameter file or a saved plan. Without a stability, the run's own is fitted.")
    private @Nullable Path planFile;

    @Option(names = "--dead-time", order = 2, paramLabel = "TIME", description = "The time lost in each switch.")
    private String deadTime = "";

    @Option(names = "--use", order = 2, paramLabel = "NAME", description = "spectroscopic or total-power.")
    private String use = "";

    @Option(names = "--phase", order = 2, paramLabel = "TIME", description = "Judges this phase length, not the best.")
    private String phase = "";

    @Option(names = "--binning", order = 2, paramLabel = "N", description = "Plans and replays N channels averaged.")
    private String binning = "";

    @Option(
            names = "--noise-model",
            order = 2,
            paramLabel = "NAME",
            description = "whole-cycles, on the measured curve, or paper, by Eq. 26.")
    private String noiseModel = "";

    @Option(
            names = "--replay-range",
            order = 3,
            paramLabel = "A:B",
            description = "Replays these dumps, rather than those of --dump-range, which are fitted.")
    private String replayRange = "";

    @Option(names = "--json", order = 3, description = "Prints the replay and its plan as JSON.")
    private boolean json;

    @Mixin
    private AnalysisFlags analysisFlags;

    @Mixin
    private ReadFlags read;

    @Mixin
    private DataDirOption dataDir;

    @Override
    public void run() {
        Map<String, String> options = new LinkedHashMap<>(read.texts());
        options.putAll(analysisFlags.texts());
        options.put(FileReplay.REPLAY_RANGE, replayRange);
        FileReplay replay =
                dataDir.withCatalogue(catalogue -> new FileReplay(Json.ofTexts(options), request(), catalogue));
        PrintWriter errors = spec.commandLine().getErr();
        FileReplay.Result result;
        try (ProgressLine progress = ProgressLine.on(errors, "Replaying")) {
            result = replay.on(file, read.limits(), progress);
        }
        PrintWriter out = spec.commandLine().getOut();
        out.print(json ? Json.writeIndented(result.toJson()) + "\n" : ReplayReport.text(result.replay()));
        out.flush();
        result.warnings()
                .forEach(warning ->
                        errors.println(AnalysisReport.wrap("Warning: " + Vocabulary.FLAGS.translate(warning))));
    }

    private JsonNode request() {
        JsonNode flags = Json.ofTexts(Map.of(
                "dead_time_s",
                deadTime,
                "use",
                use,
                "phase_length_s",
                phase,
                "binning",
                binning,
                "noise_model",
                noiseModel));
        if (planFile == null) {
            return flags;
        }
        List<JsonNode> setUps = ParameterFiles.read(planFile).setUps();
        if (setUps.size() != 1) {
            throw new InvalidInputException(
                    "plan", planFile + " holds " + setUps.size() + " set-ups, but a replay checks one. Keep one.");
        }
        return RequestDocuments.override(setUps.get(0), flags);
    }
}
