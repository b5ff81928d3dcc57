package org.allanplanner.engine.planning.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.allanplanner.engine.internal.Fields;
import org.allanplanner.engine.internal.Json;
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

    /** Ways to say the same thing: to give one withdraws the others. */
    private static final List<List<String>> RIVALS = List.of(
            List.of("total_time_s", "target_rms_k"),
            List.of("binning", "resolution_hz", "resolution_km_s"),
            List.of("system_temperature_k", "weather"),
            List.of("allan_time_s", "allan_minimum_time_s"));

    private RequestDocuments() {}

    /** The field that holds this kind of stability when a request has both. */
    public static String stabilityField(Use use) {
        return Fields.spelling(use) + "_stability";
    }

    /** A request, saved plan or saved analysis, with some fields of the request changed. Nothing is checked yet. */
    public static ObjectNode override(JsonNode document, JsonNode changes) {
        Use wanted = Fields.of(changes).choice(USE, Use.class);
        ObjectNode base = SavedDocuments.request(document, wanted);
        Use present = Fields.of(base).choice(USE, Use.class);
        if (changes.hasNonNull(INSTRUMENT) && !changes.get(INSTRUMENT).equals(base.get(INSTRUMENT))) {
            base.remove(List.of(VERSION, STABILITY, DIFFERENTIAL));
            Arrays.stream(Use.values()).forEach(use -> base.remove(stabilityField(use)));
        } else if (present != null && wanted == present.other() && base.has(STABILITY)) {
            select(base);
            base.set(stabilityField(present), base.remove(STABILITY));
        }
        merge(base, changes);
        return base;
    }

    /**
     * The plain fields of a request, saved plan or saved analysis: the instrument is pinned and its defaults are filled
     * in, and {@code stability} is the one that {@code use} names. The values are not checked yet.
     */
    public static ObjectNode expand(JsonNode document, Instruments instruments) {
        ObjectNode request = SavedDocuments.request(document, null);
        JsonNode reference = request.path(INSTRUMENT);
        if (reference.isValueNode() && !reference.isNull() && !isComplete(request)) {
            Mode mode = Objects.requireNonNullElse(Fields.of(request).choice("mode", Mode.class), Mode.POSITION_SWITCH);
            ObjectNode defaults =
                    instruments.defaults(reference.asText().strip(), mode).deepCopy();
            dropOtherModes(defaults, mode);
            request.remove(INSTRUMENT);
            merge(defaults, request);
            request = defaults;
        }
        select(request);
        return request;
    }

    /** A document as forms and links hold it, the inverse of {@link Json#ofTexts}. No digit is lost. */
    public static Map<String, String> texts(JsonNode document) {
        Map<String, String> texts = new LinkedHashMap<>();
        flatten("", document, texts);
        texts.remove(VERSION);
        return texts;
    }

    /** An exported request holds all that its instrument gave, so it opens where that catalogue is not at hand. */
    private static boolean isComplete(JsonNode request) {
        Use use = Fields.of(request).choice(USE, Use.class);
        return request.has(VERSION)
                && request.path(INSTRUMENT).asText().contains("@")
                && request.has("dead_time_s")
                && (hasAllanTime(request.path(STABILITY)) || (use != null && request.has(stabilityField(use))));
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
                    .ifPresent(use -> request.put(USE, Fields.spelling(use)));
        }
        Use use = Fields.of(request).choice(USE, Use.class);
        if (use != null && request.get(stabilityField(use)) instanceof ObjectNode chosen) {
            JsonNode own = request.get(STABILITY);
            request.remove(stabilityField(use));
            request.set(STABILITY, chosen);
            merge(request, Json.object().set(STABILITY, own));
        }
    }

    private static void merge(ObjectNode base, JsonNode changes) {
        for (List<String> rivals : RIVALS) {
            if (rivals.stream().anyMatch(changes::hasNonNull)) {
                rivals.stream().filter(name -> !changes.hasNonNull(name)).forEach(base::remove);
            }
        }
        forgetIfChanged(base, changes, "allan_time_s", Quantity.TIME, "allan_time_is");
        forgetIfChanged(base, changes, "alpha", Quantity.NUMBER, "alpha_is");
        forgetIfChanged(base, changes, "fluctuation_bandwidth_hz", Quantity.FREQUENCY, null);
        for (Map.Entry<String, JsonNode> change : changes.properties()) {
            if (change.getValue().isObject() && base.get(change.getKey()) instanceof ObjectNode group) {
                merge(group, change.getValue());
            } else if (!change.getValue().isNull()) {
                base.set(change.getKey(), change.getValue().deepCopy());
            }
        }
    }

    /** What an analysis knew about a value does not hold for another value typed in its place. */
    private static void forgetIfChanged(
            ObjectNode base, JsonNode changes, String name, Quantity kind, @Nullable String status) {
        boolean replaced = kind == Quantity.TIME && changes.hasNonNull("allan_minimum_time_s");
        boolean changed = changes.hasNonNull(name)
                && !Objects.equals(
                        Fields.of(base).quantity(name, kind), Fields.of(changes).quantity(name, kind));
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
            if (value.isObject()) {
                flatten(path + ".", value, texts);
            } else if (value.isArray()) {
                StringJoiner list = new StringJoiner(",");
                value.forEach(item -> list.add(text(item, Quantity.NUMBER)));
                texts.put(path, list.toString());
            } else if (!value.isNull()) {
                texts.put(path, text(value, kindOf(path)));
            }
        }
    }

    private static String text(JsonNode value, Quantity kind) {
        return value.isNumber() && Double.isFinite(value.doubleValue())
                ? kind.formatExactly(value.doubleValue())
                : value.asText();
    }

    /** The kind of quantity that a field holds, which the end of its name tells. */
    public static Quantity kindOf(String path) {
        if (path.endsWith("_km_s")) {
            return Quantity.VELOCITY;
        }
        return switch (path.substring(path.lastIndexOf('_') + 1)) {
            case "s" -> Quantity.TIME;
            case "hz" -> Quantity.FREQUENCY;
            case "k" -> Quantity.TEMPERATURE;
            case "deg" -> Quantity.ANGLE;
            default -> Quantity.NUMBER;
        };
    }
}
