package org.allanplanner.app.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.function.BiFunction;
import org.allanplanner.app.report.AnalysisHtml;
import org.allanplanner.app.server.AnalysisQueue;
import org.allanplanner.app.server.Upload;
import org.allanplanner.app.server.Uploads;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.internal.FileAnalysis;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.ReadOptions;
import org.allanplanner.engine.format.Runs;
import org.allanplanner.engine.format.internal.ReadOptionsJson;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Instruments;
import org.allanplanner.engine.replay.internal.FileReplay;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** The routes that take a run as their raw body. Options are checked before the body is read. */
@RestController
@RequestMapping("/api/v1")
class RunController {
    /** The one field that a replay needs may also be given without "plan.", as its messages name it. */
    private static final String DEAD_TIME = "dead_time_s";

    private final Uploads uploads;
    private final AnalysisQueue queue;
    private final Instruments instruments;

    RunController(Uploads uploads, AnalysisQueue queue, Instruments instruments) {
        this.uploads = uploads;
        this.queue = queue;
        this.instruments = instruments;
    }

    @PostMapping("/analysis")
    ResponseEntity<byte[]> analysis(HttpServletRequest request) throws IOException {
        ObjectNode options = options(request);
        boolean report = QueryOptions.takeExport(options);
        FileAnalysis.check(options);
        Analysis analysis = onBody(
                request, (file, progress) -> FileAnalysis.analyse(file, options, uploads.readLimits(file), progress));
        return report ? QueryOptions.page(AnalysisHtml.of(analysis)) : JsonBodies.respond(analysis.toJson());
    }

    @PostMapping("/inspection")
    ResponseEntity<byte[]> inspection(HttpServletRequest request) throws IOException {
        ReadOptions options = ReadOptionsJson.read(options(request));
        return JsonBodies.respond(onBody(
                request,
                (file, progress) -> Runs.inspect(file, options, uploads.readLimits(file), progress)
                        .toJson()));
    }

    @PostMapping("/replay")
    ResponseEntity<byte[]> replay(HttpServletRequest request) throws IOException {
        ObjectNode options = options(request);
        JsonNode plan = Objects.requireNonNullElseGet(options.remove("plan"), Json::object);
        if (plan instanceof ObjectNode fields && options.has(DEAD_TIME) && !fields.has(DEAD_TIME)) {
            fields.set(DEAD_TIME, options.remove(DEAD_TIME));
        }
        FileReplay replay = new FileReplay(options, plan, instruments);
        return JsonBodies.respond(onBody(
                request,
                (file, progress) ->
                        replay.on(file, uploads.readLimits(file), progress).toJson()));
    }

    private <T> T onBody(HttpServletRequest request, BiFunction<Path, Progress, T> work) throws IOException {
        if (String.valueOf(request.getContentType()).startsWith("multipart/")) {
            throw new InvalidInputException(
                    "file", "The run came wrapped in a form. Send it as the raw body: curl --data-binary @FILE.");
        }
        queue.checkRoom(request.getContentLengthLong());
        try (Upload upload = uploads.store(request.getInputStream(), request.getContentLengthLong(), bytes -> {})) {
            return HangUpValve.await(
                    queue.submit(upload.size(), progress -> work.apply(upload.path(), progress)), request);
        } catch (CompletionException | CancellationException e) {
            RuntimeException fault = e.getCause() instanceof RuntimeException cause ? cause : e;
            if (fault instanceof CancellationException) {
                // Or else the client has gone, and nobody reads this.
                throw new ResponseStatusException(
                        HttpStatus.SERVICE_UNAVAILABLE, "The server is shutting down. Send the run again in a minute.");
            }
            throw fault;
        }
    }

    private static ObjectNode options(HttpServletRequest request) {
        ObjectNode options = QueryOptions.of(request);
        return options.has(ReadOption.FILENAME.field()) ? options : options.put(ReadOption.FILENAME.field(), "upload");
    }
}
