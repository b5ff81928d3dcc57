package org.allanplanner.app.catalogue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.allanplanner.engine.internal.Fields;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.internal.Bounded;
import org.allanplanner.engine.model.internal.StabilityFields;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** Checks a profile's document, and writes it again in one form: in base units, with a source for each value. */
final class ProfileReader {
    /** The key in {@code sources} for the values that have no entry of their own, and none for their group. */
    private static final String DEFAULT_SOURCE = "default";

    private static final Bounded SHORTEST = Bounded.zeroOrMore("min_phase_s", Quantity.TIME, "Give it like 0.5 s.");
    private static final Bounded LONGEST = Bounded.positive("max_phase_s", Quantity.TIME, "Give it like 2 min.");
    private static final List<Bounded> SET_UP = List.of(
            Bounded.zeroOrMore("slew_time_s", Quantity.TIME, "Give it like 20 s."),
            StabilityFields.SPACING,
            SHORTEST,
            LONGEST,
            Bounded.positive("system_temperature_k", Quantity.TEMPERATURE, "Give it like 150 K."));

    private enum Site {
        GROUND,
        SPACE
    }

    private final Fields fields;
    private final ObjectNode json = Json.object();

    private ProfileReader(Fields fields) {
        this.fields = fields;
    }

    /** Faults are recorded in the fields; if there is any, the profile must not be used. */
    static Profile read(Fields fields) {
        ProfileReader reader = new ProfileReader(fields);
        reader.readHeading();
        reader.readStabilities();
        reader.readDeadTimes();
        reader.readSetUp();
        reader.readSources();
        return Profile.stored(reader.json);
    }

    private void readHeading() {
        json.put("name", Texts.required(fields, "name", Texts.SHORT, "Give the name that astronomers know it by."));
        json.put("description", Texts.optional(fields, "description", Texts.LONG));
        json.put("example", Boolean.TRUE.equals(fields.flag("example")));
        json.put("retired", Boolean.TRUE.equals(fields.flag("retired")));
        json.put("site", Fields.spelling(Objects.requireNonNullElse(fields.choice("site", Site.class), Site.GROUND)));
    }

    private void readStabilities() {
        for (StabilityKind kind : StabilityKind.values()) {
            Fields group = fields.group(kind.field());
            Stability stability = group == null ? null : StabilityFields.read(group);
            if (stability != null) {
                json.set(kind.field(), stability.toJson());
            }
        }
        if (!fields.has(StabilityKind.TOTAL_POWER.field())) {
            fields.require(StabilityKind.SPECTROSCOPIC.field(), "A profile needs that stability, total_power or both.");
        }
    }

    private void readDeadTimes() {
        Fields times = fields.group("dead_times_s");
        for (ProfileValue value : ProfileValue.ALL) {
            if (times != null && value.group().equals("dead_times_s")) {
                Double time = Bounded.zeroOrMore(value.name(), Quantity.TIME, "Give the time of one switch, like 5 s.")
                        .read(times);
                if (time != null) {
                    json.withObjectProperty(value.group()).put(value.name(), time);
                }
            }
        }
    }

    private void readSetUp() {
        for (Bounded field : SET_UP) {
            Double value = field.read(fields);
            if (value != null) {
                json.put(field.name(), value);
            }
        }
        if (json.path(SHORTEST.name()).asDouble(0) > json.path(LONGEST.name()).asDouble(Double.MAX_VALUE)) {
            fields.refuse(SHORTEST.name(), "it must not be above " + LONGEST.name() + ". Check the two limits");
        }
    }

    private void readSources() {
        Map<String, Source> given = givenSources();
        Profile values = Profile.stored(json);
        ObjectNode sources = json.putObject("sources");
        for (ProfileValue value : ProfileValue.ALL) {
            if (values.value(value).isEmpty()) {
                continue;
            }
            Source source =
                    given.getOrDefault(value.path(), given.getOrDefault(value.group(), given.get(DEFAULT_SOURCE)));
            if (source == null) {
                fields.problem(
                        "sources." + value.path(),
                        value.path() + " has no source. Add one to sources, for it or as \"" + DEFAULT_SOURCE
                                + "\", like {\"text\": \"Commissioning report\", \"basis\": \"measured\"}.");
                continue;
            }
            // An alpha that the analysis had to assume cannot become measured through its source.
            boolean assumed = value.name().equals("alpha")
                    && values.at(value.group() + ".alpha_is").asText().equals("assumed");
            sources.putObject(value.path())
                    .put("text", source.text())
                    .put("basis", Fields.spelling(assumed ? Source.Basis.ASSUMED : source.basis()));
        }
    }

    private Map<String, Source> givenSources() {
        Map<String, Source> given = new HashMap<>();
        Fields sources = fields.group("sources");
        if (sources != null) {
            Stream.concat(
                            ProfileValue.ALL.stream().flatMap(value -> Stream.of(value.path(), value.group())),
                            Stream.of(DEFAULT_SOURCE))
                    .filter(key -> !key.isEmpty())
                    .distinct()
                    .forEach(key -> {
                        Source source = source(sources.group(key));
                        if (source != null) {
                            given.put(key, source);
                        }
                    });
        }
        return given;
    }

    private static @Nullable Source source(@Nullable Fields entry) {
        if (entry == null) {
            return null;
        }
        String text = Texts.required(entry, "text", Texts.LONG, "Say where the value comes from.");
        entry.require("basis", "Say whether the value is measured or assumed.");
        Source.Basis basis = entry.choice("basis", Source.Basis.class);
        return new Source(text, basis == null ? Source.Basis.ASSUMED : basis);
    }
}
