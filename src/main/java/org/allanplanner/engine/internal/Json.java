package org.allanplanner.engine.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;

/** JSON text to trees and back. Documents are built as trees, so that their field names stand in the code. */
public final class Json {
    private static final int DEEPEST_NESTING = 32;

    /** Setting a mapper up takes a third of a second, which building a tree need not wait for. */
    private static final class Lazy {
        static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
                        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxNestingDepth(DEEPEST_NESTING)
                                .build())
                        .build())
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    }

    private Json() {}

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static ArrayNode array() {
        return JsonNodeFactory.instance.arrayNode();
    }

    /** An array of the values, with null for each that is not finite. */
    public static ArrayNode array(double[] values) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode(values.length);
        for (double value : values) {
            if (Double.isFinite(value)) {
                array.add(value);
            } else {
                array.addNull();
            }
        }
        return array;
    }

    /** A tree of typed texts, as flags, links and forms give them. A dot in a name nests; blank texts are left out. */
    public static ObjectNode ofTexts(Map<String, String> texts) {
        ObjectNode root = object();
        texts.forEach((path, text) -> {
            if (!text.isBlank()) {
                put(root, path, path, text);
            }
        });
        return root;
    }

    /** The fields of a flat group as they would be typed, in their order, with commas between the items of a list. */
    public static Map<String, String> texts(JsonNode group) {
        Map<String, String> texts = new LinkedHashMap<>();
        group.forEachEntry((name, value) -> texts.put(
                name,
                value.isArray()
                        ? value.valueStream().map(JsonNode::asText).collect(Collectors.joining(","))
                        : value.asText()));
        return Collections.unmodifiableMap(texts);
    }

    /** Parses JSON text, or says where it is broken. */
    public static JsonNode parse(String text) {
        try {
            JsonNode tree = Lazy.MAPPER.readTree(text.startsWith("\uFEFF") ? text.substring(1) : text);
            if (tree.isMissingNode()) {
                throw new InvalidInputException(Problem.FILE, "The document is empty. Give a JSON object.");
            }
            return tree;
        } catch (StreamConstraintsException e) {
            throw new LimitExceededException(
                    Problem.FILE,
                    "The JSON is past a limit: it may nest " + DEEPEST_NESTING
                            + " levels deep, and a number may have 1000 digits. Check that it is the right document.");
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            String cause =
                    e.getOriginalMessage().split(" \\(start marker| \\(for |: enable| \\(bound as|\\(of type", 2)[0];
            throw new InvalidInputException(
                    Problem.FILE, "The JSON is broken" + where + ": " + cause.strip() + ". Correct it there.");
        }
    }

    public static String write(JsonNode tree) {
        try {
            return Lazy.MAPPER.writeValueAsString(tree);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String writeIndented(JsonNode tree) {
        try {
            return Lazy.MAPPER
                    .writerWithDefaultPrettyPrinter()
                    .with(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                    .writeValueAsString(tree);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void put(ObjectNode parent, String path, String rest, String text) {
        int dot = rest.indexOf('.');
        String name = dot < 0 ? rest : rest.substring(0, dot);
        JsonNode there = parent.get(name);
        if ((there != null && (dot < 0 || !there.isObject())) || path.length() - rest.length() > 200) {
            throw new InvalidInputException(path, name + " is given both as one value and as a group. Keep one.");
        }
        if (dot < 0) {
            parent.put(name, text);
        } else {
            put(parent.withObjectProperty(name), path, rest.substring(dot + 1), text);
        }
    }
}
