package org.allanplanner.app.web.plan;

import static org.allanplanner.app.web.plan.FieldTexts.VERSION;
import static org.allanplanner.app.web.plan.FieldTexts.override;
import static org.allanplanner.app.web.plan.FieldTexts.select;
import static org.allanplanner.app.web.plan.FieldTexts.within;
import static org.allanplanner.app.web.plan.LeftOvers.BANDWIDTH;
import static org.allanplanner.app.web.plan.LeftOvers.DEAD_TIME;
import static org.allanplanner.app.web.plan.LeftOvers.SPACING;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Instruments;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.internal.request.PlanField;
import org.allanplanner.engine.planning.internal.request.PlanFieldIndex;
import org.allanplanner.engine.planning.internal.request.RequestDocuments;

/**
 * What the form holds: texts by their path in the request, valid or not. Immutable.
 *
 * <p>Only what the user gave is kept and goes into the link. What the form shows also has the instrument's defaults.
 */
final class SetUp {
    static final String INSTRUMENT = "instrument";

    private static final String USE = "use";
    private static final String MODE = "mode";
    private static final String TEMPERATURE = "system_temperature_k";

    private final Instruments instruments;
    private final Map<String, String> given;
    private final Map<String, String> shown;
    private final Map<String, String> link = new LinkedHashMap<>();
    private final LeftOvers leftOvers;

    /** What was typed for another mode or for the weather, and returns with it. */
    private final Map<String, String> parked;

    private SetUp(Instruments instruments, Map<String, String> texts, Map<String, String> parked, LeftOvers left) {
        this.instruments = instruments;
        this.parked = parked;
        given = new LinkedHashMap<>(texts);
        given.values().removeIf(String::isBlank);
        given.computeIfPresent(LeftOvers.FIELD, (path, text) -> LeftOvers.isStatement(text) ? null : text);
        shown = FieldTexts.expanded(given, instruments);
        if (given.containsKey(INSTRUMENT)) {
            given.put(INSTRUMENT, text(INSTRUMENT));
        } else {
            given.clear();
            given.putAll(shown);
        }
        // A value can also be replaced under another name, as by an analysis with both kinds of stability.
        leftOvers = left.only(path -> given.containsKey(path)
                && (!left.isOfExample(path) || LeftOvers.isExampleValue(path, given.getOrDefault(path, ""))));
        given.keySet().stream()
                .filter(path -> given.containsKey(INSTRUMENT)
                        || !path.endsWith("_is")
                        || !text(path).equals("measured"))
                .sorted(Comparator.comparingInt(FormLayout::place).thenComparing(Comparator.naturalOrder()))
                .forEach(path -> link.put(path, FormTexts.compact(path, given.getOrDefault(path, ""))));
        leftOvers.statement().ifPresent(statement -> link.putIfAbsent(LeftOvers.FIELD, statement));
    }

    static SetUp of(Map<String, String> texts, Instruments instruments) {
        return new SetUp(instruments, texts, Map.of(), LeftOvers.in(texts));
    }

    /** The worked example. Its channel spacing comes only with a resolution. */
    static SetUp example(Instruments instruments) {
        Map<String, String> texts = select(LeftOvers.WORKED_EXAMPLE, path -> !path.equals(SPACING));
        return new SetUp(instruments, texts, Map.of(), LeftOvers.ofExample(texts));
    }

    /** Whether nothing of the worked example has been changed or confirmed. */
    boolean isExample() {
        return !given.isEmpty()
                && link.size() == LeftOvers.WORKED_EXAMPLE.size()
                && link.keySet().stream().allMatch(path -> path.equals(LeftOvers.FIELD) || leftOvers.isOfExample(path));
    }

    LeftOvers leftOvers() {
        return leftOvers;
    }

    /** The same, with the user's word that what was left over is right. */
    SetUp confirmed() {
        return new SetUp(instruments, given, parked, LeftOvers.NONE);
    }

    boolean hasStabilityOf(SetUp other) {
        return select(shown, SetUp::isStability).equals(select(other.shown, SetUp::isStability));
    }

    /** The text of an input, or an empty one. */
    String text(String path) {
        return shown.getOrDefault(field(path), "");
    }

    /** The field of the request that an input holds now. */
    String field(String path) {
        return FormTexts.fieldsOf(path).stream()
                .filter(shown::containsKey)
                .findFirst()
                .orElse(path);
    }

    /** Whether the user, rather than an instrument, gave this field or one of this group. */
    boolean gives(String path) {
        return given.keySet().stream().anyMatch(within(field(path)));
    }

    PlanRequest request() {
        Map<String, String> texts = new LinkedHashMap<>(given);
        if (!shown.containsKey(LeftOvers.FIELD)) {
            leftOvers.statement().ifPresent(statement -> texts.put(LeftOvers.FIELD, statement));
        }
        return PlanRequest.fromJson(Json.ofTexts(texts), instruments);
    }

    /** The texts for a link, in the order of the form. */
    Map<String, String> link() {
        return new LinkedHashMap<>(link);
    }

    /** The link of this plan alone, which needs no stability for the other kind of work. */
    Map<String, String> shortLink() {
        return select(link, path -> gives(INSTRUMENT) || !path.matches("(total_power|spectroscopic)_stability\\..*"));
    }

    /** The set-up after an edit. A value withdraws its rivals, as a target rms does the total time. */
    SetUp with(String input, String typed) {
        Map.Entry<String, String> edit = FormTexts.typed(input, typed);
        String path = edit.getKey();
        Map<String, String> base = select(given, other -> other.equals(path) || !isOutdated(other, input, typed));
        LeftOvers left = leftOvers.only(other -> !other.equals(path));
        if (typed.isBlank()) {
            return new SetUp(instruments, select(base, within(path).negate()), parked, left);
        }
        if (input.equals(FormTexts.RESOLUTION) && lacksExampleSpacing()) {
            base.putAll(select(LeftOvers.WORKED_EXAMPLE, SPACING::equals));
            left = left.withExample(SPACING);
        }
        if (shown.containsKey(USE) && (path.equals(USE) || path.contains("_stability."))) {
            base.put(USE, text(USE));
        }
        Map<String, String> changes = new LinkedHashMap<>();
        Map<String, String> nowParked = new LinkedHashMap<>(parked);
        if (isOfSky(path) && given.keySet().stream().noneMatch(SetUp::isOfSky)) {
            changes.putAll(override(select(parked, SetUp::isOfSky), Map.of(path, edit.getValue())));
        } else if (path.equals(TEMPERATURE)) {
            nowParked.putAll(select(given, SetUp::isOfSky));
        }
        changes.put(path, edit.getValue());
        SetUp next = new SetUp(instruments, override(base, changes), nowParked, left);
        return path.equals(MODE) ? next.afterMode(this) : next;
    }

    /** Leaves out a field, or a group of fields. */
    SetUp without(String path) {
        return holding(select(given, within(path).negate()));
    }

    /** The same observation with a profile's receiver; or, for an empty reference, the same values with no profile. */
    SetUp withInstrument(String reference) {
        if (reference.isEmpty()) {
            return holding(select(shown, path -> !path.equals(INSTRUMENT)));
        }
        Map<String, String> texts = select(given, path -> !isStability(path) && !isHardware(path));
        texts.put(INSTRUMENT, reference);
        SetUp profile = of(texts, instruments).profile();
        if (profile.text(DEAD_TIME).isEmpty()) {
            texts.put(DEAD_TIME, text(DEAD_TIME));
        }
        if (!profile.text(TEMPERATURE).isEmpty() || (leftOvers.isOfExample(TEMPERATURE) && profile.needsWeather())) {
            texts.remove(TEMPERATURE);
        }
        // The profile knows its own telescope and losses; what it does not know stays as it was typed.
        texts.keySet()
                .removeIf(path -> isInProfiles(path) && !profile.text(path).isEmpty());
        if (!profile.text("telescope.altitude_m").isEmpty()) {
            texts.keySet().removeIf(within("telescope"));
        }
        return holding(texts);
    }

    /** Whether its profile knows the receiver, so that the weather would give the system temperature that it lacks. */
    boolean needsWeather() {
        return gives(INSTRUMENT)
                && text(TEMPERATURE).isEmpty()
                && shown.keySet().stream().noneMatch(SetUp::isOfSky)
                && FieldTexts.expanded(override(given, Map.of("weather.pwv_mm", "1")), instruments).keySet().stream()
                        .anyMatch(path -> path.startsWith("weather.receiver_temperature"));
    }

    /** The profile's own values for this mode and use. Without a profile it is empty. */
    SetUp profile() {
        boolean named = given.containsKey(INSTRUMENT);
        return of(select(given, path -> named && List.of(INSTRUMENT, USE, MODE).contains(path)), instruments);
    }

    /**
     * The set-up after a file is read. One that this program exported replaces it. Any other changes only the fields that
     * it names, where an analysis names the whole of each stability.
     */
    SetUp load(JsonNode document) {
        return load(document, document.has("run") && document.has("total_power"));
    }

    SetUp load(JsonNode document, boolean ofAnalysis) {
        ObjectNode request = RequestDocuments.override(document, Json.object());
        Map<String, String> texts = RequestDocuments.texts(request);
        if (!ofAnalysis && RequestDocuments.isExport(document)) {
            if (request.hasNonNull(INSTRUMENT)) {
                texts.put(VERSION, request.path(VERSION).asText()); // It then opens where its catalogue is not at hand.
            }
            return of(texts, instruments);
        }
        SetUp base = texts.containsKey(INSTRUMENT) ? withInstrument(texts.remove(INSTRUMENT)) : this;
        base = texts.containsKey(MODE) ? base.with(MODE, texts.get(MODE)) : base;
        Map<String, String> kept = ofAnalysis
                ? select(base.shown, path -> !isStability(path) && !path.equals(USE))
                : select(
                        base.given,
                        path -> !(path.equals(SPACING) && leftOvers.isOfExample(path) && texts.containsKey(BANDWIDTH)));
        return new SetUp(
                instruments, override(kept, texts), parked, base.leftOvers.only(path -> !texts.containsKey(path)));
    }

    /** Cuts fitted values to the digits that the form shows, far finer than their errors, to keep the link short. */
    SetUp withFitsRounded() {
        Map<String, String> texts = new LinkedHashMap<>(given);
        texts.replaceAll((path, text) -> isStability(path) && !path.matches(".*(lag_range_s|channel_spacing_hz)")
                ? FormTexts.rounded(path, text)
                : text);
        return holding(texts);
    }

    /** Takes some fields from another set-up, and leaves out those of them that it does not give. */
    SetUp withFieldsOf(SetUp other, Predicate<String> paths) {
        Map<String, String> taken = select(other.given, paths);
        Map<String, String> texts = select(given, paths.negate());
        // Another profile or kind of work is no change here: the fields that go with it are taken as they are.
        texts.putAll(select(taken, path -> isStability(path) || path.equals(USE)));
        Map<String, String> origins = select(leftOvers.origins(), paths.negate());
        origins.putAll(select(other.leftOvers.origins(), paths));
        return new SetUp(instruments, override(texts, taken), parked, new LeftOvers(origins));
    }

    /** The inputs whose values are not those of another set-up. */
    List<Input> differencesFrom(SetUp other) {
        return FormLayout.ALL.stream()
                .filter(input -> !text(input.path()).equals(other.text(input.path())))
                .filter(input -> !comparable(input.path()).equals(other.comparable(input.path())))
                .toList();
    }

    /** The value of an input as people read it, or an empty text. */
    String show(Input input) {
        String field = field(input.path());
        return field.equals(input.path()) ? input.show(text(field)) : FormTexts.tidy(field, text(field));
    }

    private SetUp holding(Map<String, String> texts) {
        return new SetUp(instruments, texts, parked, leftOvers);
    }

    private String comparable(String path) {
        return FormTexts.compact(field(path), text(path));
    }

    /** Whether a field goes when this is typed into an input, though it is no rival that the engine knows. */
    private boolean isOutdated(String field, String input, String typed) {
        return switch (input) {
            // The example's spacing came with its bandwidth, and would make another one bin wrongly.
            case BANDWIDTH ->
                field.equals(SPACING) && leftOvers.isOfExample(SPACING) && !LeftOvers.isExampleValue(input, typed);
            case "map.width_arcsec" -> field.equals("map.height_arcsec") && typed.matches("(?i).*[x×].*");
            default -> FormTexts.fieldsOf(input).contains(field);
        };
    }

    private boolean lacksExampleSpacing() {
        return !gives(INSTRUMENT)
                && text(SPACING).isEmpty()
                && text(FormTexts.RESOLUTION).isEmpty()
                && LeftOvers.isExampleValue(BANDWIDTH, text(BANDWIDTH));
    }

    /** Sets aside the inputs that the new mode does not use, and brings back those that it does. */
    private SetUp afterMode(SetUp before) {
        Map<String, String> texts = new LinkedHashMap<>(given);
        Map<String, String> nowParked = new LinkedHashMap<>(parked);
        for (Input input : FormLayout.ALL) {
            boolean applies = FormLayout.isOfMode(input, this);
            if (applies != FormLayout.isOfMode(input, before) && !isStability(input.path())) {
                String text = (applies ? nowParked : texts).remove(input.path());
                if (text != null) {
                    (applies ? texts : nowParked).put(input.path(), text);
                }
            }
        }
        LeftOvers left = leftOvers.afterChangeOfMode(FormLayout.modeOf(before), FormLayout.modeOf(this));
        return new SetUp(instruments, texts, nowParked, left);
    }

    private static boolean isStability(String path) {
        return path.contains("stability.")
                || List.of(INSTRUMENT, VERSION, LeftOvers.FIELD).contains(path);
    }

    /** Whether a system temperature is worked out from it. */
    private static boolean isOfSky(String path) {
        return path.startsWith("weather.") && !path.matches("weather\\.(declination|min_elevation)_deg");
    }

    /** Whether it belongs to one receiver, and so cannot hold for another. */
    private static boolean isHardware(String path) {
        return path.matches(
                "dead_time_s|site|slew_time_s|(min|max)_(phase_s|frequency_hz)|weather\\.(receiver|sideband)_.*");
    }

    private static boolean isInProfiles(String path) {
        return PlanFieldIndex.at(path).filter(PlanField::isInProfiles).isPresent();
    }
}
