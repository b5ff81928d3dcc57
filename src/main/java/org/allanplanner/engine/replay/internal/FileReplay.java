package org.allanplanner.engine.replay.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.analysis.Analyser;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.analysis.internal.FileAnalysis;
import org.allanplanner.engine.analysis.internal.options.AnalysisField;
import org.allanplanner.engine.format.ReadLimits;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.ReadOptions;
import org.allanplanner.engine.format.Runs;
import org.allanplanner.engine.format.internal.ReadOptionsJson;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.planning.Instruments;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.Planner;
import org.allanplanner.engine.planning.internal.request.RequestDocuments;
import org.allanplanner.engine.replay.Replay;
import org.allanplanner.engine.run.Run;
import org.jspecify.annotations.Nullable;

/** From a file to a replay. A plan request without a stability takes the one that the run itself gives. */
public final class FileReplay {
    /** The option that replays other dumps than those that were fitted. */
    public static final String REPLAY_RANGE = "replay_range";

    private static final String DUMP_RANGE = "dump_range";

    /** A replay, its plan, and what was noticed in the run. */
    public record Result(Plan plan, Replay replay, List<Warning> warnings) {
        public ObjectNode toJson() {
            ObjectNode document = replay.toJson().set("plan", plan.toJson());
            var list = document.putArray("warnings");
            warnings.forEach(item -> list.addObject().put("code", item.code()).put("message", item.message()));
            return document;
        }
    }

    private final ReadOptions reading;
    private final AnalysisOptions fitted;
    private final AnalysisOptions replayed;
    private final JsonNode request;
    private final @Nullable PlanRequest given;

    /**
     * Checks all that can be checked without the file.
     *
     * @param options the options of reading and analysing, and {@link #REPLAY_RANGE}
     * @param request a plan request, which may lack its stability
     */
    public FileReplay(ObjectNode options, JsonNode request, Instruments instruments) {
        ObjectNode own = options.deepCopy();
        JsonNode range = own.remove(REPLAY_RANGE);
        FileAnalysis.check(own);
        for (AnalysisField field : AnalysisField.values()) {
            if (field.judges() && own.has(field.path())) {
                throw new InvalidInputException(
                        field.path(),
                        field.path() + " is an option of an analysis, not of a replay. A replay takes plan.use.");
            }
        }
        List<String> readFields =
                Stream.of(ReadOption.values()).map(ReadOption::field).toList();
        reading = ReadOptionsJson.read(own.deepCopy().retain(readFields));
        own.remove(readFields);
        fitted = AnalysisOptions.fromJson(own).withPictures(false);
        replayed = range == null ? fitted : withRange(own, range);
        this.request = request;
        boolean hasStability = RequestDocuments.expand(request, instruments).has("stability");
        given = hasStability ? PlanRequest.fromJson(request, instruments) : null;
        if (!hasStability) {
            Stability any = Stability.of(1, 2).withFluctuationBandwidth(1).withChannelSpacing(1e6);
            PlanRequest.fromJson(RequestDocuments.override(Json.object().set("stability", any.toJson()), request));
        }
    }

    public Result on(Path file, ReadLimits limits, Progress progress) {
        try (Run run = Runs.open(file, reading, limits, progress.part(0, 0.1))) {
            Analysis analysis = given == null ? Analyser.analyse(run, fitted, progress.part(0.1, 0.3)) : null;
            Plan plan = Planner.plan(
                    analysis == null
                            ? Objects.requireNonNull(given)
                            : PlanRequest.fromJson(RequestDocuments.override(analysis.toJson(), request)));
            return new Result(
                    plan,
                    replay(run, plan, progress.part(0.3, 1)),
                    analysis == null ? run.info().warnings() : analysis.warnings());
        }
    }

    private Replay replay(Run run, Plan plan, Progress progress) {
        try {
            return Replay.of(run, replayed, plan, progress);
        } catch (InvalidInputException e) {
            throw replayed.equals(fitted) ? e : renamed(e);
        }
    }

    private static AnalysisOptions withRange(ObjectNode options, JsonNode range) {
        try {
            return AnalysisOptions.fromJson(
                    options.deepCopy().<ObjectNode>set(DUMP_RANGE, range).without("time_range_s"));
        } catch (InvalidInputException e) {
            throw renamed(e);
        }
    }

    /** The replayed dumps are chosen by the analysis's own option, whose name its messages use. */
    private static InvalidInputException renamed(InvalidInputException e) {
        Problem problem = e.problems().get(0);
        return problem.field().equals(DUMP_RANGE)
                ? new InvalidInputException(REPLAY_RANGE, problem.message().replace(DUMP_RANGE, REPLAY_RANGE))
                : e;
    }
}
