package org.allanplanner.app.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.allanplanner.app.server.ServerLimits;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.internal.Json;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;

/** Reads and writes JSON bodies with the engine's own parser, so that its errors are those of the command line. */
@Component
public final class JsonBodies {
    private final ServerLimits limits;

    JsonBodies(ServerLimits limits) {
        this.limits = limits;
    }

    /** The body as JSON, whatever content type it is labelled with: {@code curl -d} calls everything a form. */
    public JsonNode read(HttpServletRequest request) {
        int most = (int) Math.min(limits.jsonSize().toBytes(), Integer.MAX_VALUE - 16);
        long announced = request.getContentLengthLong();
        if (announced > most) {
            throw tooLarge();
        }
        try {
            byte[] body = request.getInputStream().readNBytes(announced < 0 ? most + 1 : (int) announced);
            if (body.length > most) {
                throw tooLarge();
            }
            return Json.parse(new String(body, UTF_8));
        } catch (IOException e) {
            throw new InvalidInputException(Problem.FILE, "The request was cut off. Send it again.");
        }
    }

    public static ResponseEntity<byte[]> respond(JsonNode document) {
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_JSON)
                .body(Json.write(document).getBytes(UTF_8));
    }

    private LimitExceededException tooLarge() {
        return new LimitExceededException(
                Problem.FILE,
                "The body is larger than this server's limit of " + ServerLimits.describe(limits.jsonSize())
                        + " for JSON (allan.limits.json-size). Send it in parts.");
    }
}
