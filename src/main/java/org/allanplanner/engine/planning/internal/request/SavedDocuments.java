package org.allanplanner.engine.planning.internal.request;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Set;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Use;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** Finds the plan request in a saved plan or a saved analysis. */
final class SavedDocuments {
    /** The parts of an analysis that are no fields of a request. */
    private static final Set<String> ANALYSIS_PARTS = Set.of(
            "kind",
            "format_version",
            "version",
            "file",
            "options",
            "run",
            "total_power",
            "spectroscopic",
            "full_band",
            "subbands",
            "differential",
            "differential_total_power",
            "pictures",
            "warnings");

    private SavedDocuments() {}

    /** A copy of the request that the document is, or holds. */
    static ObjectNode request(JsonNode document, @Nullable Use wanted) {
        DocumentReader fields = DocumentReader.of(document);
        Double version = fields.quantity("format_version", Quantity.NUMBER);
        if (version != null && version > RequestDocuments.FORMAT_VERSION) {
            throw new InvalidInputException(
                    "format_version",
                    "format_version is " + Quantity.NUMBER.format(version) + ", but this release reads up to "
                            + RequestDocuments.FORMAT_VERSION + ". Open the file with a newer Allan Planner.");
        }
        if (document.path("inputs").isObject() && document.has("noise_vs_ideal")) {
            return document.get("inputs").deepCopy();
        }
        if (document.path("total_power").has("stability")
                || document.path("spectroscopic").has("stability")) {
            return fromAnalysis(document, wanted == null ? fields.choice("use", Use.class) : wanted);
        }
        return document.deepCopy();
    }

    private static ObjectNode fromAnalysis(JsonNode analysis, @Nullable Use wanted) {
        ObjectNode request = Json.object();
        for (Use use : Use.values()) {
            copyStability(analysis, DocumentReader.spelling(use), request, RequestDocuments.stabilityField(use));
        }
        if (request.isEmpty()) {
            throw new InvalidInputException(
                    "stability",
                    "The analysis holds no stability, because its run could not be fitted. See its warnings, and"
                            + " analyse a longer run.");
        }
        boolean continuum = wanted == Use.TOTAL_POWER && analysis.hasNonNull("differential_total_power");
        copyStability(
                analysis, continuum ? "differential_total_power" : "differential", request, "differential_stability");
        // Fields of a request may stand beside the analysis. Its own further parts are groups or lists.
        for (Map.Entry<String, JsonNode> field : analysis.properties()) {
            String name = field.getKey();
            boolean requestGroup = PlanFieldIndex.isGroup(name);
            if (!ANALYSIS_PARTS.contains(name)
                    && (requestGroup || field.getValue().isValueNode())) {
                request.set(name, field.getValue().deepCopy());
            }
        }
        return request;
    }

    private static void copyStability(JsonNode analysis, String part, ObjectNode request, String name) {
        JsonNode stability = analysis.path(part).path("stability");
        if (stability.isObject()) {
            request.set(name, stability.deepCopy());
        }
    }
}
