package org.allanplanner.engine.model.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.Stability;
import org.jspecify.annotations.Nullable;

/**
 * The two fields of a stability that an analysis writes and nobody types: {@code terms} and {@code caveats}. Forms and
 * links carry each as one short text, which is read like the field itself and loses nothing.
 */
public final class CurveFields {
    public static final String TERMS = "terms";
    public static final String CAVEATS = "caveats";

    private static final int MOST_CAVEATS = 32;
    private static final int LONGEST_MESSAGE = 1000;

    private CurveFields() {}

    /** Adds these fields of a group to the stability that was read from its others. Faults are recorded there. */
    public static @Nullable Stability read(DocumentReader fields, @Nullable Stability stability) {
        JsonNode terms = fields.raw(TERMS);
        JsonNode caveats = fields.raw(CAVEATS);
        Stability result = stability;
        try {
            MeasuredTerms curve = terms == null ? null : TermsJson.read(unpacked(terms));
            result = result == null || curve == null ? result : result.withTerms(curve);
        } catch (InvalidInputException e) {
            damaged(fields, TERMS, e, "Copy it whole from the analysis, or remove it to plan on the single law.");
        }
        try {
            List<Warning> list = caveats == null ? null : caveats(unpacked(caveats));
            result = result == null || list == null ? result : result.withCaveats(list);
        } catch (InvalidInputException e) {
            damaged(fields, CAVEATS, e, "Copy it whole from the analysis.");
        }
        return result;
    }

    /** Adds these fields to a stability's others. */
    public static void write(Stability stability, ObjectNode json) {
        MeasuredTerms.of(stability).ifPresent(terms -> json.set(TERMS, TermsJson.write(terms)));
        for (Warning caveat : stability.caveats()) {
            json.withArrayProperty(CAVEATS)
                    .addObject()
                    .put("code", caveat.code())
                    .put("message", caveat.message());
        }
    }

    /** Whether a document's field of this name is one that {@link #text} shortens. */
    public static boolean holds(String name) {
        return name.equals(TERMS) || name.equals(CAVEATS);
    }

    /** Either field as one text. Caveats in their usual words are just their codes. */
    public static String text(JsonNode value) {
        StringJoiner codes = new StringJoiner(",");
        for (JsonNode item : value) {
            String code = item.path("code").asText();
            String message = item.path("message").asText();
            if (Caveat.of(code)
                    .filter(usual -> usual.warning().message().equals(message))
                    .isEmpty()) {
                return PackedJson.pack(value);
            }
            codes.add(code);
        }
        return codes.toString();
    }

    /** The caveats, if their codes and messages are such as documents may hold. */
    public static List<Warning> check(List<Warning> caveats) {
        if (caveats.size() > MOST_CAVEATS) {
            throw new InvalidInputException(CAVEATS, "there may be at most " + MOST_CAVEATS + " caveats");
        }
        for (Warning caveat : caveats) {
            if (!caveat.code().matches("[a-z][a-z0-9_]{0,63}")
                    || caveat.message().isBlank()
                    || caveat.message().length() > LONGEST_MESSAGE) {
                throw new InvalidInputException(
                        CAVEATS,
                        "each caveat needs a code like `not_steady`, and a message of up to " + LONGEST_MESSAGE
                                + " characters");
            }
        }
        return List.copyOf(caveats);
    }

    private static List<Warning> caveats(JsonNode value) {
        ArrayNode items = value instanceof ArrayNode array ? array : Json.array();
        if (!value.isArray()) {
            Arrays.stream(value.asText().split(",", -1)).map(String::strip).forEach(items::add);
        }
        List<Warning> caveats = new ArrayList<>();
        for (JsonNode item : items) {
            String code = item.isObject() ? item.path("code").asText() : item.asText();
            String usual =
                    Caveat.of(code).map(known -> known.warning().message()).orElse("");
            caveats.add(new Warning(
                    code, Objects.requireNonNullElse(item.path("message").textValue(), usual)));
        }
        return check(caveats);
    }

    private static JsonNode unpacked(JsonNode value) {
        JsonNode tree = PackedJson.isPacked(value) ? PackedJson.unpack(value.asText()) : value;
        if (tree == null) {
            throw new InvalidInputException(TERMS, "its text is cut short or changed");
        }
        return tree;
    }

    private static void damaged(DocumentReader fields, String name, InvalidInputException fault, String remedy) {
        fields.problem(
                name,
                "`" + fields.path(name) + "` cannot be read: "
                        + fault.problems().get(0).message() + ". " + remedy);
    }
}
