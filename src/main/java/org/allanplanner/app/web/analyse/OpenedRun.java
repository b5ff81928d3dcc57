package org.allanplanner.app.web.analyse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.Analyser;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.analysis.internal.FileAnalysis;
import org.allanplanner.engine.format.Inspection;
import org.allanplanner.engine.format.ReadLimits;
import org.allanplanner.engine.format.internal.ReadOptionsJson;
import org.allanplanner.engine.format.internal.opening.RunFile;
import org.allanplanner.engine.format.internal.opening.RunPart;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.simulation.Example;
import org.jspecify.annotations.Nullable;

/** A run as it was read from an upload, or an example. Closing it frees what was unpacked, but not the upload. */
final class OpenedRun implements AutoCloseable {
    /** An example is simulated once, and then shared by all visitors. */
    private static final Map<Example, Run> EXAMPLES = new ConcurrentHashMap<>();

    private final @Nullable Run run;
    private final @Nullable Origin origin;

    private record Origin(FileAnalysis analyses, ObjectNode options, RunFile file) {}

    private OpenedRun(@Nullable Run run, @Nullable Origin origin) {
        this.run = run;
        this.origin = origin;
    }

    static OpenedRun of(Example example) {
        return new OpenedRun(
                EXAMPLES.computeIfAbsent(example, absent -> example.simulation().run()), null);
    }

    /** Reads the uploaded parts of a run with typed read options. If that ends in a question, there is an inspection but no run. */
    static OpenedRun read(List<RunPart> parts, Map<String, String> texts, ReadLimits limits, Progress progress) {
        ObjectNode options = Json.ofTexts(texts);
        RunFile file = RunFile.read(parts, ReadOptionsJson.read(options), limits, progress);
        return new OpenedRun(
                file.inspection().ready() ? file.run() : null, new Origin(FileAnalysis.of(file, parts), options, file));
    }

    /** Null while a question is open. */
    @Nullable
    Run run() {
        return run;
    }

    /** Null for an example. */
    @Nullable
    Inspection inspection() {
        return origin == null ? null : origin.file().inspection();
    }

    Analysis analyse(AnalysisOptions options, Progress progress) {
        Run ready = Objects.requireNonNull(run);
        if (origin == null) {
            return Analyser.analyse(ready, options, progress);
        }
        ObjectNode document = origin.options().deepCopy().setAll(options.toJson());
        return origin.analyses().analyse(document, progress);
    }

    @Override
    public void close() {
        if (origin != null) {
            origin.file().close();
        }
    }
}
