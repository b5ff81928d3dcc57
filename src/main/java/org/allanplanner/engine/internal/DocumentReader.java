package org.allanplanner.engine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.units.Quantity;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;

/**
 * Reads the fields of an input document, and gathers every fault before it reports any.
 *
 * <p>A value may be a JSON number or typed text with a unit, so files, flags, links and forms share one reader. A getter
 * returns null for a field that is absent or faulty. {@link #finish} refuses each field that nobody asked for.
 */
public final class DocumentReader {
    private static final int LONGEST_QUOTE = 60;
    private static final int MOST_UNKNOWN = 20;

    private final JsonNode node;
    private final String prefix;
    private final List<Problem> problems;
    private final Set<String> known = new LinkedHashSet<>();
    private final List<DocumentReader> groups = new ArrayList<>();

    private DocumentReader(JsonNode node, String prefix, List<Problem> problems) {
        this.node = node;
        this.prefix = prefix;
        this.problems = problems;
    }

    public static DocumentReader of(JsonNode document) {
        if (!document.isObject()) {
            throw new InvalidInputException(
                    Problem.FILE, "The document is " + quote(document) + ", but it must be a JSON object: {…}.");
        }
        return new DocumentReader(document, "", new ArrayList<>());
    }

    /** The spelling of an enum constant in documents. */
    public static String spelling(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** The candidate that a misspelt name most likely meant. There must be at least one. */
    public static String nearest(String name, Collection<String> candidates) {
        String typed = shorten(name).toLowerCase(Locale.ROOT);
        return candidates.stream()
                .min(Comparator.<String>comparingInt(
                                candidate -> candidate.toLowerCase(Locale.ROOT).contains(typed) ? 0 : 1)
                        .thenComparingInt(candidate -> LevenshteinDistance.getDefaultInstance()
                                .apply(typed, candidate.toLowerCase(Locale.ROOT))))
                .orElseThrow();
    }

    /** Asks after the nearest candidate if it is near enough to have been meant, and else gives the other advice. */
    public static String suggest(String name, Collection<String> candidates, String otherwise) {
        if (candidates.isEmpty()) {
            return otherwise;
        }
        String nearest = nearest(name, candidates);
        String typed = shorten(name).toLowerCase(Locale.ROOT);
        String meant = nearest.toLowerCase(Locale.ROOT);
        int edits = LevenshteinDistance.getDefaultInstance().apply(typed, meant);
        boolean near = meant.contains(typed) || 2 * edits <= Math.max(typed.length(), meant.length());
        return near ? "Did you mean " + nearest + "?" : otherwise;
    }

    /** The full JSON path of a field of this group. */
    public String path(String name) {
        return prefix + name;
    }

    /** The name of a field in messages: its path, but the fields of the main stability go by their own names. */
    public String label(String name) {
        return prefix.equals("stability.") ? name : path(name);
    }

    public boolean has(String name) {
        return raw(name) != null;
    }

    /** The field as it stands, or null if it is absent or JSON null. */
    public @Nullable JsonNode raw(String name) {
        known.add(name);
        JsonNode value = node.get(name);
        return value == null || value.isNull() ? null : value;
    }

    /** Records a fault if the field is absent. The remedy is a sentence such as "Give the time to switch, like 5 s." */
    public void require(String name, String remedy) {
        if (!has(name)) {
            problem(name, label(name) + " is missing. " + remedy);
        }
    }

    /** A finite value in the kind's base unit. */
    public @Nullable Double quantity(String name, Quantity kind) {
        JsonNode value = raw(name);
        return value == null ? null : quantity(name, value, kind);
    }

    /** A list, given as an array or as text with commas between the values. */
    public @Nullable List<Double> quantities(String name, Quantity kind) {
        JsonNode value = raw(name);
        if (value == null) {
            return null;
        }
        JsonNode items = value;
        if (!value.isArray()) {
            var split = Json.array();
            Arrays.stream(value.asText().split(",", -1)).forEach(split::add);
            items = split;
        }
        List<Double> values = new ArrayList<>();
        for (JsonNode item : items) {
            Double parsed = quantity(name, item, kind);
            if (parsed == null) {
                return null;
            }
            values.add(parsed);
        }
        return List.copyOf(values);
    }

    /** A whole number between two bounds, both included. */
    public @Nullable Integer integer(String name, int least, int most) {
        JsonNode given = raw(name);
        if (given != null && given.isTextual()) {
            given = TextNode.valueOf(given.asText().replaceFirst("(?i)(?<=\\d)\\h*(" + counted(name) + ")\\h*$", ""));
        }
        Double value = given == null ? null : quantity(name, given, Quantity.NUMBER);
        if (value == null) {
            return null;
        }
        if (value != Math.rint(value) || value < least || value > most) {
            refuse(name, "it must be a whole number from " + least + " to " + most);
            return null;
        }
        return value.intValue();
    }

    public @Nullable String text(String name) {
        JsonNode value = raw(name);
        if (value != null && value.isContainerNode()) {
            refuse(name, "it must be a text");
            return null;
        }
        return value == null ? null : value.asText();
    }

    public @Nullable Boolean flag(String name) {
        String text = text(name);
        if (text == null) {
            return null;
        }
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "1" -> true;
            case "false", "no", "0" -> false;
            default -> {
                refuse(name, "it must be true or false");
                yield null;
            }
        };
    }

    /** One of an enum's constants, in any letter case, with hyphens or spaces for underscores. */
    public <E extends Enum<E>> @Nullable E choice(String name, Class<E> type) {
        String text = text(name);
        if (text == null) {
            return null;
        }
        List<E> constants = List.of(type.getEnumConstants());
        List<String> spellings =
                constants.stream().map(DocumentReader::spelling).toList();
        int index = spellings.indexOf(
                text.strip().toLowerCase(Locale.ROOT).replace('-', '_').replace(' ', '_'));
        if (index < 0) {
            refuse(name, "it must be one of " + String.join(", ", spellings));
            return null;
        }
        return constants.get(index);
    }

    /** A nested object, whose faults are reported with this document's. */
    public @Nullable DocumentReader group(String name) {
        JsonNode value = raw(name);
        if (value == null) {
            return null;
        }
        if (!value.isObject()) {
            refuse(name, "it must be a group of fields: {…}");
            return null;
        }
        DocumentReader group = new DocumentReader(value, path(name) + ".", problems);
        groups.add(group);
        return group;
    }

    /** Records a fault in a field of this group. */
    public void problem(String name, String message) {
        problems.add(new Problem(path(name), message));
    }

    /** Records "name is value, but reason." */
    public void refuse(String name, String reason) {
        problem(name, label(name) + " is " + quote(node.path(name)) + ", but " + reason + ".");
    }

    /** Runs a step that validates for itself, and keeps its faults, with their fields placed in this group. */
    public <T> @Nullable T attempt(Supplier<T> step) {
        try {
            return step.get();
        } catch (InvalidInputException e) {
            e.problems().forEach(problem -> problem(problem.field(), problem.message()));
            return null;
        }
    }

    /** Whether any fault has been recorded in the whole document so far. */
    public boolean faulty() {
        return !problems.isEmpty();
    }

    /** Throws every fault, unknown fields first, since a misspelt name explains a missing one. */
    public void finish() {
        List<Problem> all = new ArrayList<>();
        addUnknown(all);
        all.addAll(problems);
        if (!all.isEmpty()) {
            throw new InvalidInputException(all);
        }
    }

    private void addUnknown(List<Problem> all) {
        for (var names = node.fieldNames(); names.hasNext() && all.size() < MOST_UNKNOWN; ) {
            String name = names.next();
            if (!known.contains(name)) {
                String advice = suggest(name, knownPaths(), "Remove it, or look up its name in the manual.");
                String path = path(shorten(name));
                all.add(new Problem(path, path + " is not a known field. " + advice));
            }
        }
        groups.forEach(group -> group.addUnknown(all));
    }

    /** This group's own names, and those of its groups where the unknown name may simply be misplaced. */
    private List<String> knownPaths() {
        List<String> paths = new ArrayList<>(known);
        for (DocumentReader group : groups) {
            group.known.forEach(name -> paths.add(group.path(name).substring(prefix.length())));
        }
        return paths;
    }

    private @Nullable Double quantity(String name, JsonNode value, Quantity kind) {
        if (value.isNumber() && Double.isFinite(value.doubleValue())) {
            return value.doubleValue();
        }
        try {
            return kind.parse(path(name), value.isValueNode() ? value.asText() : value.toString());
        } catch (InvalidInputException e) {
            problems.addAll(e.problems());
            return null;
        }
    }

    /** The words that may follow a whole number, as in "11 channels", which the field's name tells. */
    private static String counted(String name) {
        if (name.contains("points")) {
            return "points?";
        }
        if (name.contains("dumps")) {
            return "dumps?";
        }
        return name.startsWith("bin") || name.contains("channels") ? "ch|chans?|channels?" : "";
    }

    /** A value as a message shows it: the same whether it came as a JSON number or as typed text. */
    private static String quote(JsonNode value) {
        String text = shorten(value.isValueNode() ? value.asText() : value.toString());
        return value.isTextual() && !text.matches("[-+.\\d].*") ? '"' + text + '"' : text;
    }

    private static String shorten(String text) {
        return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
    }
}
