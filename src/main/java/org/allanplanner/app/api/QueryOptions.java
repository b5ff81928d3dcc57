package org.allanplanner.app.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.Json;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** The options in the query of a request, among them the one that asks for a report in place of JSON. */
final class QueryOptions {
    private QueryOptions() {}

    /** The query as a document. The servlet's own parameters would swallow a body that is labelled as a form. */
    static ObjectNode of(HttpServletRequest request) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (String pair :
                Objects.requireNonNullElse(request.getQueryString(), "").split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (!pair.isEmpty()) {
                texts.merge(decode(parts[0]), parts.length == 2 ? decode(parts[1]) : "true", (a, b) -> a + ", " + b);
            }
        }
        return Json.ofTexts(texts);
    }

    /** Whether the options ask for the report. That option is taken out of them. */
    static boolean takeExport(ObjectNode options) {
        JsonNode export = options.remove("export");
        if (export != null && !export.asText().equalsIgnoreCase("html")) {
            throw new InvalidInputException("export", "export must be html. Leave it out for JSON.");
        }
        return export != null;
    }

    static ResponseEntity<byte[]> page(String html) {
        return ResponseEntity.ok()
                .contentType(new MediaType(MediaType.TEXT_HTML, UTF_8))
                .body(html.getBytes(UTF_8));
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
