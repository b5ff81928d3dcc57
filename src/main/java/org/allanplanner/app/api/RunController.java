package org.allanplanner.app.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.function.BiFunction;
import org.allanplanner.app.server.AnalysisQueue;
import org.allanplanner.app.server.Upload;
import org.allanplanner.app.server.Uploads;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Progress;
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
        FileAnalysis.check(options);
        return onBody(
                request,
                (file, progress) -> FileAnalysis.analyse(file, options, uploads.readLimits(file), progress)
                        .toJson());
    }

    @PostMapping("/inspection")
    ResponseEntity<byte[]> inspection(HttpServletRequest request) throws IOException {
        ReadOptions options = ReadOptionsJson.read(options(request));
        return onBody(
                request,
                (file, progress) -> Runs.inspect(file, options, uploads.readLimits(file), progress)
                        .toJson());
    }

    @PostMapping("/replay")
    ResponseEntity<byte[]> replay(HttpServletRequest request) throws IOException {
        ObjectNode options = options(request);
        JsonNode plan = Objects.requireNonNullElseGet(options.remove("plan"), Json::object);
        if (plan instanceof ObjectNode fields && options.has(DEAD_TIME) && !fields.has(DEAD_TIME)) {
            fields.set(DEAD_TIME, options.remove(DEAD_TIME));
        }
        FileReplay replay = new FileReplay(options, plan, instruments);
        return onBody(
                request,
                (file, progress) ->
                        replay.on(file, uploads.readLimits(file), progress).toJson());
    }

    private ResponseEntity<byte[]> onBody(HttpServletRequest request, BiFunction<Path, Progress, JsonNode> work)
            throws IOException {
        if (String.valueOf(request.getContentType()).startsWith("multipart/")) {
            throw new InvalidInputException(
                    "file", "The run came wrapped in a form. Send it as the raw body: curl --data-binary @FILE.");
        }
        queue.checkRoom();
        try (Upload upload = uploads.store(request.getInputStream(), request.getContentLengthLong(), bytes -> {})) {
            return JsonBodies.respond(queue.submit(progress -> work.apply(upload.path(), progress))
                    .result()
                    .join());
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } catch (CancellationException e) {
            throw new ResponseStatusException(
                    HttpStatus.SERVICE_UNAVAILABLE, "The server is shutting down. Send the run again in a minute.");
        }
    }

    /** The query as a document. The servlet's own parameters would swallow a body that is labelled as a form. */
    private static ObjectNode options(HttpServletRequest request) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (String pair :
                Objects.requireNonNullElse(request.getQueryString(), "").split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (!pair.isEmpty()) {
                texts.merge(decode(parts[0]), parts.length == 2 ? decode(parts[1]) : "true", (a, b) -> a + ", " + b);
            }
        }
        texts.putIfAbsent(ReadOption.FILENAME.field(), "upload");
        return Json.ofTexts(texts);
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    "query", "The query holds \"" + text + "\", which is not URL-encoded. Write % as %25.");
        }
    }
}
