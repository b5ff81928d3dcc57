package org.allanplanner.engine.planning.internal.request;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.InputType.Shape;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.internal.CurveFields;
import org.allanplanner.engine.planning.Instruments;
import org.allanplanner.engine.planning.Mode;
import org.allanplanner.engine.planning.Use;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** Combines the sources of a plan request: saved files, an instrument's defaults, and what the user changed. */
public final class RequestDocuments {
    /** The version of parameter files, saved plans and curves that this release writes. */
    public static final int FORMAT_VERSION = 1;

    private static final String STABILITY = "stability";
    private static final String DIFFERENTIAL = "differential_stability";
    private static final String INSTRUMENT = "instrument";
    private static final String VERSION = "format_version";
    private static final String USE = "use";
    private static final String WEATHER = "weather";

    private static final List<PlanField> STRUCTURES = PlanFieldIndex.ALL.stream()
            .filter(field -> field.type().shape() == Shape.STRUCTURE)
            .toList();

    private RequestDocuments() {}

    /** The field that holds this kind of stability when a request has both. */
    public static String stabilityField(Use use) {
        return DocumentReader.spelling(use) + "_stability";
    }

    /** A request, saved plan or saved analysis, with some fields of the request changed. Nothing is checked yet. */
    public static ObjectNode override(JsonNode document, JsonNode changes) {
        Use wanted = DocumentReader.of(changes).choice(USE, Use.class);
        ObjectNode base = SavedDocuments.request(document, wanted);
        Use present = DocumentReader.of(base).choice(USE, Use.class);
        if (changes.hasNonNull(INSTRUMENT) && !changes.get(INSTRUMENT).equals(base.get(INSTRUMENT))) {
            if (base.hasNonNull(INSTRUMENT)) {
                dropReceiver(base);
            }
            base.remove(List.of(VERSION, STABILITY, DIFFERENTIAL));
            Arrays.stream(Use.values()).forEach(use -> base.remove(stabilityField(use)));
        } else if (present != null && wanted == present.other() && base.has(STABILITY)) {
            select(base);
            base.set(stabilityField(present), base.remove(STABILITY));
        }
        merge("", base, changes);
        return withStructures(base);
    }

    /**
     * The plain fields of a request, saved plan or saved analysis: the instrument is pinned and its defaults are filled
     * in, and {@code stability} is the one that {@code use} names. The values are not checked yet.
     */
    public static ObjectNode expand(JsonNode document, Instruments instruments) {
        ObjectNode request = SavedDocuments.request(document, null);
        JsonNode reference = request.path(INSTRUMENT);
        if (reference.isValueNode() && !reference.isNull() && !isComplete(request)) {
            Mode mode = Objects.requireNonNullElse(
                    DocumentReader.of(request).choice("mode", Mode.class), Mode.POSITION_SWITCH);
            ObjectNode defaults =
                    instruments.defaults(reference.asText().strip(), mode).deepCopy();
            dropOtherModes(defaults, mode);
            if (!SourceReader.givesTemperature(request.get(WEATHER)) && !needsWeather(request, defaults)) {
                keepOnlySource(defaults, request.path(WEATHER).hasNonNull(PlanFields.DECLINATION.name()));
            }
            request.remove(INSTRUMENT);
            merge("", defaults, request);
            request = defaults;
        }
        select(request);
        return withStructures(request);
    }

    /** A document as forms and links hold it, the inverse of {@link Json#ofTexts}. No digit is lost. */
    public static Map<String, String> texts(JsonNode document) {
        Map<String, String> texts = new LinkedHashMap<>();
        flatten("", document, texts);
        texts.remove(VERSION);
        return texts;
    }

    /**
     * Whether a document is a parameter file, a plan or curves that this program wrote, and so is a whole request. Any
     * other file names only some fields, which {@link #override} lays over a request.
     */
    public static boolean isExport(JsonNode document) {
        JsonNode request = document.has("inputs") ? document.path("inputs") : document;
        return request.has(VERSION) && request.has("dead_time_s") && hasAllanTime(request.path(STABILITY));
    }

    /** An exported request holds all that its instrument gave, so it opens where that catalogue is not at hand. */
    private static boolean isComplete(JsonNode request) {
        Use use = DocumentReader.of(request).choice(USE, Use.class);
        return request.has(VERSION)
                && request.path(INSTRUMENT).asText().contains("@")
                && request.has("dead_time_s")
                && (hasAllanTime(request.path(STABILITY)) || (use != null && request.has(stabilityField(use))));
    }

    /** A target rms needs a system temperature. With none at hand, the user is asked for what the profile's weather lacks. */
    private static boolean needsWeather(JsonNode request, JsonNode defaults) {
        return (request.hasNonNull(PlanFields.TARGET_RMS.name()) || request.hasNonNull(PlanFields.TARGET_FLUX.name()))
                && !request.hasNonNull(PlanFields.SYSTEM_TEMPERATURE.name())
                && Stream.of(PlanFields.RECEIVER_TEMPERATURE, PlanFields.RECEIVER_TEMPERATURES)
                        .anyMatch(field -> defaults.path(WEATHER).hasNonNull(field.name()));
    }

    private static boolean hasAllanTime(JsonNode stability) {
        return stability.has("allan_time_s") || stability.has("allan_minimum_time_s");
    }

    /** A second loop around a frequency switch is the observer's choice, never a default. */
    private static void dropOtherModes(ObjectNode defaults, Mode mode) {
        if (mode != Mode.DUAL_BEAM_SWITCH) {
            defaults.remove("slew_time_s");
        }
        if (!mode.isMap()) {
            defaults.remove("map");
        }
    }

    private static void select(ObjectNode request) {
        if (!request.hasNonNull(USE)) {
            Arrays.stream(Use.values())
                    .filter(use -> request.hasNonNull(stabilityField(use)))
                    .findFirst()
                    .ifPresent(use -> request.put(USE, DocumentReader.spelling(use)));
        }
        Use use = DocumentReader.of(request).choice(USE, Use.class);
        if (use != null && request.get(stabilityField(use)) instanceof ObjectNode chosen) {
            JsonNode own = request.get(STABILITY);
            request.remove(stabilityField(use));
            request.set(STABILITY, chosen);
            merge("", request, Json.object().set(STABILITY, own));
        }
    }

    private static void merge(String prefix, ObjectNode base, JsonNode changes) {
        for (Map.Entry<String, JsonNode> change : changes.properties()) {
            if (!change.getValue().isNull()) {
                PlanFieldIndex.rivalsOf(prefix + change.getKey()).stream()
                        .filter(name -> !changes.hasNonNull(name) || name.equals(WEATHER))
                        .forEach(name -> withdraw(base, name, change));
            }
        }
        String observatory = PlanFields.OBSERVATORY.name();
        if (changes.hasNonNull(observatory) && !changes.get(observatory).equals(base.get(observatory))) {
            Stream.of(PlanFields.ALTITUDE, PlanFields.LATITUDE, PlanFields.DIAMETER, PlanFields.BEAM)
                    .forEach(field -> base.remove(field.name()));
        }
        if (MapReader.isSize(changes.path(PlanFields.MAP_WIDTH.name()).textValue())) {
            base.remove(PlanFields.MAP_HEIGHT.name());
        }
        forgetIfChanged(base, changes, "allan_time_s", Quantity.TIME, "allan_time_is");
        forgetIfChanged(base, changes, "alpha", Quantity.NUMBER, "alpha_is");
        forgetIfChanged(base, changes, "fluctuation_bandwidth_hz", Quantity.FREQUENCY, null);
        for (Map.Entry<String, JsonNode> change : changes.properties()) {
            String path = prefix + change.getKey();
            if (change.getValue().isObject()
                    && !PlanFieldIndex.hasShape(path, Shape.STRUCTURE)
                    && base.get(change.getKey()) instanceof ObjectNode group) {
                merge(path + ".", group, change.getValue());
            } else if (!change.getValue().isNull()) {
                base.set(change.getKey(), change.getValue().deepCopy());
            }
        }
    }

    /** A declination is no rival of a system temperature, though it stands in the weather. */
    private static void withdraw(ObjectNode base, String name, Map.Entry<String, JsonNode> change) {
        if (name.equals(WEATHER)) {
            keepOnlySource(base, base.path(WEATHER).hasNonNull(PlanFields.DECLINATION.name()));
        } else if (!change.getKey().equals(WEATHER) || SourceReader.givesTemperature(change.getValue())) {
            base.remove(name);
        }
    }

    private static void keepOnlySource(ObjectNode request, boolean hasSource) {
        if (hasSource && request.get(WEATHER) instanceof ObjectNode weather) {
            weather.retain(SourceReader.FIELDS);
        } else {
            request.remove(WEATHER);
        }
    }

    /** Removes what only a profile gives, and so cannot hold for another one. */
    private static void dropReceiver(ObjectNode request) {
        Stream.of(PlanFields.EXAMPLE, PlanFields.MIN_FREQUENCY, PlanFields.MAX_FREQUENCY)
                .forEach(field -> request.remove(field.name()));
        if (request.get(WEATHER) instanceof ObjectNode weather) {
            weather.remove(PlanFields.RECEIVER_TEMPERATURES.name());
        }
    }

    /** Turns each structure that came as JSON text back into a tree. Any other text is left to the field's reader. */
    private static ObjectNode withStructures(ObjectNode request) {
        for (PlanField field : STRUCTURES) {
            JsonNode group = field.group().isEmpty() ? request : request.path(field.group());
            String text = group.path(field.name()).textValue();
            if (text != null && (text.startsWith("{") || text.startsWith("["))) {
                try {
                    ((ObjectNode) group).set(field.name(), Json.parse(text));
                } catch (InvalidInputException broken) {
                    throw new InvalidInputException(
                            field.path(),
                            "`" + field.path()
                                    + "` is cut short or damaged. Copy the whole link again, or open the file that it came from.");
                }
            }
        }
        return request;
    }

    /** What an analysis knew about a value does not hold for another value typed in its place. */
    private static void forgetIfChanged(
            ObjectNode base, JsonNode changes, String name, Quantity kind, @Nullable String status) {
        boolean replaced = kind == Quantity.TIME && changes.hasNonNull("allan_minimum_time_s");
        boolean changed = changes.hasNonNull(name)
                && !Objects.equals(
                        DocumentReader.of(base).quantity(name, kind),
                        DocumentReader.of(changes).quantity(name, kind));
        if (replaced || changed) {
            if (status != null) {
                base.remove(status);
            }
            if (base.get("intervals") instanceof ObjectNode intervals) {
                intervals.remove(name);
            }
        }
    }

    private static void flatten(String prefix, JsonNode group, Map<String, String> texts) {
        for (Map.Entry<String, JsonNode> field : group.properties()) {
            String path = prefix + field.getKey();
            JsonNode value = field.getValue();
            if (value.isContainerNode() && PlanFieldIndex.hasShape(path, Shape.STRUCTURE)) {
                texts.put(path, CurveFields.holds(field.getKey()) ? CurveFields.text(value) : Json.write(value));
            } else if (value.isObject()) {
                flatten(path + ".", value, texts);
            } else if (value.isArray()) {
                StringJoiner list = new StringJoiner(",");
                value.forEach(item -> list.add(text(item, Quantity.NUMBER)));
                texts.put(path, list.toString());
            } else if (!value.isNull()) {
                texts.put(path, text(value, PlanFieldIndex.kindOf(path)));
            }
        }
    }

    private static String text(JsonNode value, Quantity kind) {
        return value.isNumber() && Double.isFinite(value.doubleValue())
                ? kind.formatExactly(value.doubleValue())
                : value.asText();
    }
}
