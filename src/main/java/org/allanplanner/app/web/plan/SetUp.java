package org.allanplanner.app.web.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.allanplanner.app.catalogue.storage.UnavailableException;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Instruments;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.internal.RequestDocuments;

/**
 * What the form holds: texts by their path in the request, valid or not. Immutable.
 *
 * <p>Only what the user gave is kept and goes into the link. What the form shows also has the instrument's defaults.
 */
final class SetUp {
    static final String INSTRUMENT = "instrument";

    private static final String USE = "use";
    private static final String MODE = "mode";
    private static final String SPACING = "stability.channel_spacing_hz";
    private static final String BANDWIDTH = "stability.fluctuation_bandwidth_hz";
    private static final String VERSION = "format_version";
    private static final Map<String, String> EXAMPLE = Map.of(
            "stability.allan_time_s",
            "100 s",
            "stability.alpha",
            "2.5",
            BANDWIDTH,
            "2.1 MHz",
            "dead_time_s",
            "10 s",
            "system_temperature_k",
            "150 K",
            "total_time_s",
            "1 h");
    private static final String EXAMPLE_SPACING = "573 kHz";

    private final Instruments instruments;
    private final Map<String, String> given;
    private final Map<String, String> shown;

    /** What was typed for another mode or for the weather, and returns with it. */
    private final Map<String, String> parked;

    private SetUp(Instruments instruments, Map<String, String> texts, Map<String, String> parked) {
        this.instruments = instruments;
        this.parked = parked;
        given = new LinkedHashMap<>(texts);
        given.values().removeIf(String::isBlank);
        shown = expanded(given, instruments);
        if (given.containsKey(INSTRUMENT)) {
            given.put(INSTRUMENT, text(INSTRUMENT));
        } else {
            given.clear();
            given.putAll(shown);
        }
    }

    static SetUp of(Map<String, String> texts, Instruments instruments) {
        return new SetUp(instruments, texts, Map.of());
    }

    /** The worked example: typical of the HIFI spectrometer in the paper, with an assumed dead time. */
    static SetUp example(Instruments instruments) {
        return of(EXAMPLE, instruments);
    }

    boolean isExample() {
        return link().equals(example(instruments).link());
    }

    /** The text of an input, or an empty one. */
    String text(String path) {
        return shown.getOrDefault(field(path), "");
    }

    /** The field of the request that an input holds now. */
    String field(String path) {
        return path.equals(Values.RESOLUTION)
                ? Values.RESOLUTIONS.stream()
                        .filter(shown::containsKey)
                        .findFirst()
                        .orElse(path)
                : path;
    }

    /** Whether the user, rather than an instrument, gave this field or one of this group. */
    boolean gives(String path) {
        return given.keySet().stream().anyMatch(within(field(path)));
    }

    PlanRequest request() {
        return PlanRequest.fromJson(Json.ofTexts(given), instruments);
    }

    /** The texts for a link, in the order of the form. */
    Map<String, String> link() {
        Map<String, String> texts = new LinkedHashMap<>();
        given.keySet().stream()
                .filter(path -> gives(INSTRUMENT)
                        || !path.endsWith("_is")
                        || !text(path).equals("measured"))
                .sorted(Comparator.<String>comparingInt(path -> path.equals(INSTRUMENT)
                                ? -1
                                : Inputs.holding(path).map(Inputs.ALL::indexOf).orElse(Integer.MAX_VALUE))
                        .thenComparing(Comparator.naturalOrder()))
                .forEach(path -> texts.put(path, Values.compact(path, given.getOrDefault(path, ""))));
        return texts;
    }

    /** The link of this plan alone, which needs no stability for the other kind of work. */
    Map<String, String> shortLink() {
        return select(link(), path -> gives(INSTRUMENT) || !path.matches("(total_power|spectroscopic)_stability\\..*"));
    }

    /** The set-up after an edit. A value withdraws its rivals, as a target rms does the total time. */
    SetUp with(String path, String text) {
        if (path.equals(Values.RESOLUTION)) {
            return withResolution(text);
        }
        if (text.isBlank()) {
            return path.equals(BANDWIDTH) && hasExampleSpacing()
                    ? without(SPACING).without(path)
                    : without(path);
        }
        Map<String, String> base = new LinkedHashMap<>(given);
        if (shown.containsKey(USE) && (path.equals(USE) || path.contains("_stability."))) {
            base.put(USE, text(USE));
        }
        Map<String, String> changes = new LinkedHashMap<>();
        Map<String, String> nowParked = new LinkedHashMap<>(parked);
        if (path.startsWith("weather.") && !gives("weather")) {
            changes.putAll(select(parked, within("weather")));
        } else if (path.equals("system_temperature_k")) {
            nowParked.putAll(select(given, within("weather")));
        }
        if (path.equals(BANDWIDTH) && hasExampleSpacing()) {
            base.remove(SPACING); // It came with the example's bandwidth, and would make another one bin wrongly.
        }
        changes.put(path, text);
        SetUp next = new SetUp(instruments, override(base, changes), nowParked);
        return path.equals(MODE) ? next.parkOtherModes(this) : next;
    }

    /** Leaves out a field, or a group of fields. */
    SetUp without(String path) {
        return new SetUp(instruments, select(given, within(path).negate()), parked);
    }

    /** The same observation with a profile's receiver; or, for an empty reference, the same values with no profile. */
    SetUp withInstrument(String reference) {
        if (reference.isEmpty()) {
            return of(select(shown, path -> !path.equals(INSTRUMENT)), instruments);
        }
        Map<String, String> texts = select(given, path -> !isStability(path) && !isHardware(path));
        texts.put(INSTRUMENT, reference);
        SetUp next = of(texts, instruments);
        if (next.text("dead_time_s").isEmpty()) {
            next = next.with("dead_time_s", text("dead_time_s"));
        }
        return next.profile().text("system_temperature_k").isEmpty() ? next : next.without("system_temperature_k");
    }

    /** The profile's own values for this mode and use. Without a profile it is empty. */
    SetUp profile() {
        boolean named = given.containsKey(INSTRUMENT);
        return of(select(given, path -> named && List.of(INSTRUMENT, USE, MODE).contains(path)), instruments);
    }

    /**
     * The set-up of a parameter file or an analysis. One that names no dead time and no instrument is only a part, and
     * the rest of the observation stays as it is here.
     */
    SetUp load(JsonNode document) {
        ObjectNode request = RequestDocuments.override(document, Json.object());
        Map<String, String> texts = RequestDocuments.texts(request);
        if (request.hasNonNull(INSTRUMENT) && request.has(VERSION)) {
            texts.put(VERSION, request.path(VERSION).asText()); // It then opens where its catalogue is not at hand.
        }
        if (isWhole(document)) {
            return of(texts, instruments);
        }
        boolean hasStability = texts.keySet().stream().anyMatch(SetUp::isStability);
        Map<String, String> kept =
                hasStability ? select(shown, path -> !isStability(path) && !path.equals(USE)) : given;
        return of(override(kept, texts), instruments);
    }

    /** Whether a document replaces the whole form. */
    static boolean isWhole(JsonNode document) {
        return document.has("dead_time_s") || document.has(INSTRUMENT) || document.has("inputs");
    }

    /** Cuts fitted values to the digits that the form shows, far finer than their errors, to keep the link short. */
    SetUp withFitsRounded() {
        Map<String, String> texts = new LinkedHashMap<>(given);
        texts.replaceAll((path, text) -> isStability(path) && !path.matches(".*(lag_range_s|channel_spacing_hz)")
                ? Values.rounded(path, text)
                : text);
        return new SetUp(instruments, texts, parked);
    }

    /** Takes one group of fields from another set-up. */
    SetUp withGroupOf(SetUp other, String group) {
        Map<String, String> texts = select(given, within(group).negate());
        texts.putAll(select(other.given, within(group)));
        return new SetUp(instruments, texts, parked);
    }

    /** The inputs whose values are not those of another set-up. */
    List<Input> differencesFrom(SetUp other) {
        return Inputs.ALL.stream()
                .filter(input -> !comparable(input.path()).equals(other.comparable(input.path())))
                .toList();
    }

    /** The value of an input as people read it, or an empty text. */
    String show(Input input) {
        String field = field(input.path());
        return field.equals(input.path()) ? input.show(text(field)) : Values.tidy(field, text(field));
    }

    private String comparable(String path) {
        return Values.compact(field(path), text(path));
    }

    private boolean hasExampleChannels() {
        return !gives(INSTRUMENT)
                && comparable(BANDWIDTH).equals(example(instruments).comparable(BANDWIDTH));
    }

    private boolean hasExampleSpacing() {
        return hasExampleChannels() && comparable(SPACING).equals(Values.compact(SPACING, EXAMPLE_SPACING));
    }

    private SetUp withResolution(String typed) {
        Map<String, String> texts = select(given, path -> !Values.RESOLUTIONS.contains(path));
        Map.Entry<String, String> resolution = Values.resolution(typed);
        texts.put(resolution.getKey(), resolution.getValue());
        if (hasExampleChannels() && text(Values.RESOLUTION).isEmpty()) {
            texts.putIfAbsent(SPACING, EXAMPLE_SPACING);
        }
        return new SetUp(instruments, texts, parked);
    }

    /** Sets aside the inputs that the new mode does not use, and brings back those that it does. */
    private SetUp parkOtherModes(SetUp before) {
        Map<String, String> texts = new LinkedHashMap<>(given);
        Map<String, String> nowParked = new LinkedHashMap<>(parked);
        for (Input input : Inputs.ALL) {
            boolean applies = input.applies().test(this);
            if (applies != input.applies().test(before) && !isStability(input.path())) {
                String text = (applies ? nowParked : texts).remove(input.path());
                if (text != null) {
                    (applies ? texts : nowParked).put(input.path(), text);
                }
            }
        }
        return new SetUp(instruments, texts, nowParked);
    }

    private static Map<String, String> override(Map<String, String> base, Map<String, String> changes) {
        Map<String, String> texts = new LinkedHashMap<>(base);
        try {
            texts = RequestDocuments.texts(RequestDocuments.override(Json.ofTexts(base), Json.ofTexts(changes)));
            texts.putAll(select(base, VERSION::equals));
        } catch (InvalidInputException reportedByRequest) {
            texts.putAll(changes);
        }
        return texts;
    }

    private static Map<String, String> expanded(Map<String, String> texts, Instruments instruments) {
        try {
            return RequestDocuments.texts(RequestDocuments.expand(Json.ofTexts(texts), instruments));
        } catch (InvalidInputException | UnavailableException reportedByRequest) {
            return new LinkedHashMap<>(texts);
        }
    }

    private static boolean isStability(String path) {
        return path.contains("stability.") || path.equals(INSTRUMENT) || path.equals(VERSION);
    }

    private static boolean isHardware(String path) {
        return List.of("dead_time_s", "slew_time_s", "min_phase_s", "max_phase_s", "site")
                .contains(path);
    }

    private static Predicate<String> within(String group) {
        return path -> path.equals(group) || path.startsWith(group + ".");
    }

    private static Map<String, String> select(Map<String, String> texts, Predicate<String> paths) {
        Map<String, String> selected = new LinkedHashMap<>(texts);
        selected.keySet().removeIf(paths.negate());
        return selected;
    }
}
