package org.allanplanner.engine.format.internal.parameters;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.internal.InputType.Shape;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.internal.request.PlanFieldIndex;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Reads JSON, YAML and TOML parameter files. */
final class ParameterTrees {
    private static final int DEEPEST = 16;
    private static final int MOST_NODES = 1_000_000;

    /** For what people add by hand or Python writes: comments, a last comma, single quotes and NaN. */
    private static final JsonMapper LENIENT = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                    JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private final SetUps setUps;
    private int nodes;

    ParameterTrees(SetUps setUps) {
        this.setUps = setUps;
    }

    void readJson(String text) {
        JsonNode tree = parseJson(text);
        JsonNode items = unwrapped(tree);
        if (items.isArray()) {
            setUps.markAsList();
        }
        for (JsonNode item : items.isArray() ? items : List.of(items)) {
            if (!item.isObject() || isSaved(item)) {
                setUps.addUnchanged(item);
            } else {
                setUps.addJson(item, entries(item));
            }
        }
    }

    /** Scalars stay text, so that 010, 1e-2 and 1:30 mean what they do in any other format. */
    void readYaml(String text) {
        List<JsonNode> documents = new ArrayList<>();
        try {
            LoaderOptions options = new LoaderOptions();
            options.setMaxAliasesForCollections(MOST_NODES);
            for (Node node : new Yaml(options).composeAll(new StringReader(text))) {
                documents.add(unwrapped(tree(node, 0)));
            }
        } catch (MarkedYAMLException e) {
            throw ReaderMessages.broken(
                    "The YAML is broken at line " + (e.getProblemMark().getLine() + 1) + ": "
                            + ReaderMessages.plain(e.getProblem()) + ". Correct it there.");
        } catch (YAMLException | IllegalArgumentException e) {
            throw ReaderMessages.broken(
                    "The YAML cannot be read: " + ReaderMessages.plain("" + e.getMessage()) + ". Correct it.");
        }
        documents.forEach(this::addTyped);
    }

    /**
     * Tells whether the text is TOML.
     *
     * @param certain whether it can be nothing else, so that a fault is refused
     */
    boolean readToml(String text, boolean certain) {
        try {
            addTyped(unwrapped(new TomlMapper().readTree(text)));
            return true;
        } catch (JsonProcessingException e) {
            if (certain) {
                throw ReaderMessages.broken("The TOML is broken"
                        + (e.getLocation() == null
                                ? ""
                                : " at line " + e.getLocation().getLineNr()) + ": "
                        + ReaderMessages.plain(e.getOriginalMessage())
                        + ". Correct it; a value with a unit needs quotes, as in \"5 s\".");
            }
            return false;
        }
    }

    private void addTyped(JsonNode document) {
        if (document.isArray()) {
            setUps.markAsList();
        }
        (document.isArray() ? document : List.of(document)).forEach(this::addItem);
    }

    private void addItem(JsonNode item) {
        if (isSaved(item)) {
            setUps.addUnchanged(item);
        } else if (item.isObject()) {
            addSections(entries(item));
        } else if (!item.isNull()) {
            throw ReaderMessages.broken(
                    "The YAML has " + ReaderMessages.quote(item.asText()) + " where a set-up should be. Write"
                            + " each parameter as name: value, with a space after the colon.");
        }
    }

    /** A list of set-ups may stand beside the values that they share. */
    private void addSections(List<ParameterEntry> entries) {
        List<ParameterEntry> all = new ArrayList<>();
        boolean listed = false;
        for (ParameterEntry entry : entries) {
            boolean list = entry.groups().isEmpty()
                    && entry.value().path(0).isObject()
                    && !isStructure(List.of(), entry.name());
            for (int item = 0; list && item < entry.value().size(); item++) {
                flatten(List.of(entry.name() + " " + (item + 1)), entry.value().get(item), all);
            }
            if (!list) {
                all.add(entry);
            }
            listed |= list;
        }
        setUps.addSections(all, listed);
    }

    private static JsonNode parseJson(String text) {
        try {
            return Json.parse(text);
        } catch (LimitExceededException e) {
            throw e;
        } catch (InvalidInputException strict) {
            try {
                return LENIENT.readTree(text.replaceAll("[“”]", "\"").replace('\u00a0', ' '));
            } catch (JsonProcessingException e) {
                throw strict;
            }
        }
    }

    /** An analysis, a plan or an exported request, which the planner reads as it is. */
    private static boolean isSaved(JsonNode item) {
        return item.has("noise_vs_ideal")
                || (item.has("format_version") && item.get("format_version").isNumber() && item.has("stability"))
                || item.path("total_power").has("stability")
                || item.path("spectroscopic").has("stability");
    }

    /** The list in {"setups": […]}. */
    private static JsonNode unwrapped(JsonNode tree) {
        JsonNode only = tree.isObject() && tree.size() == 1 ? tree.elements().next() : tree;
        if (tree.path("kind").asText().equals("proposal") && tree.path("plans").isArray()) {
            return tree.path("plans");
        }
        return only.isArray() && only.path(0).isObject() ? only : tree;
    }

    private static List<ParameterEntry> entries(JsonNode object) {
        List<ParameterEntry> entries = new ArrayList<>();
        flatten(List.of(), object, entries);
        return entries;
    }

    private static void flatten(List<String> groups, JsonNode object, List<ParameterEntry> entries) {
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            JsonNode value = field.getValue();
            String name = field.getKey();
            if (value.size() == 2 && value.has("value") && value.has("unit")) {
                entries.add(new ParameterEntry(
                        groups, name + " [" + value.path("unit").asText() + "]", value.path("value"), 0));
            } else if (value.isObject() && groups.size() < DEEPEST && !isStructure(groups, name)) {
                flatten(Stream.concat(groups.stream(), Stream.of(name)).toList(), value, entries);
            } else if (!value.isNull()) {
                entries.add(new ParameterEntry(groups, name, value, 0));
            }
        }
    }

    private static boolean isStructure(List<String> groups, String name) {
        ParameterNames.Meaning meaning = ParameterNames.of(groups, name);
        return meaning != null && PlanFieldIndex.hasShape(meaning.field(), Shape.STRUCTURE);
    }

    private JsonNode tree(Node node, int depth) {
        if (depth > DEEPEST || ++nodes > MOST_NODES) {
            throw new LimitExceededException(
                    Problem.FILE,
                    "The YAML is past a limit: it may nest " + DEEPEST + " levels deep and hold " + MOST_NODES
                            + " values. Check that it is the right document.");
        }
        if (node instanceof MappingNode mapping) {
            return object(mapping, depth);
        }
        if (node instanceof SequenceNode sequence) {
            ArrayNode array = Json.array();
            sequence.getValue().forEach(item -> array.add(tree(item, depth + 1)));
            return array;
        }
        return node instanceof ScalarNode scalar && !Tag.NULL.equals(node.getTag())
                ? TextNode.valueOf(scalar.getValue())
                : Json.object().nullNode();
    }

    private ObjectNode object(MappingNode mapping, int depth) {
        ObjectNode object = Json.object();
        ObjectNode own = Json.object();
        for (NodeTuple pair : mapping.getValue()) {
            String name = tree(pair.getKeyNode(), depth + 1).asText();
            JsonNode value = tree(pair.getValueNode(), depth + 1);
            if (name.equals("<<") && value instanceof ObjectNode merged) {
                object.setAll(merged);
            } else if (own.replace(name, value) != null) {
                setUps.refuse(
                        ReaderMessages.plain(name),
                        ReaderMessages.quote(name) + " is given again in line "
                                + (pair.getKeyNode().getStartMark().getLine() + 1) + ". Keep one.");
            }
        }
        return object.setAll(own);
    }
}
