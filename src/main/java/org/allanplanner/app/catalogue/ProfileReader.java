package org.allanplanner.app.catalogue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.InputType;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.internal.NumberField;
import org.allanplanner.engine.model.internal.StabilityFields;
import org.allanplanner.engine.planning.internal.request.CheckedRequest.Site;
import org.allanplanner.engine.planning.internal.request.PlanField;
import org.allanplanner.engine.planning.internal.request.PlanFields;
import org.allanplanner.engine.planning.internal.request.ReceiverTemperatures;
import org.jspecify.annotations.Nullable;

/** Checks a profile's document, and writes it again in one form: in base units, with a source for each value. */
final class ProfileReader {
    /** The key in {@code sources} for the values that have no entry of their own, and none for their group. */
    private static final String DEFAULT_SOURCE = "default";

    private final DocumentReader fields;
    private final ObjectNode json = Json.object();

    private ProfileReader(DocumentReader fields) {
        this.fields = fields;
    }

    /** Faults are recorded in the fields; if there is any, the profile must not be used. */
    static Profile read(DocumentReader fields) {
        ProfileReader reader = new ProfileReader(fields);
        reader.readHeading();
        reader.readStabilities();

        reader.readSetUp();
        reader.readSources();
        return Profile.stored(reader.json);
    }

    private void readHeading() {
        json.put("name", Texts.required(fields, "name", Texts.SHORT, "Give the name that astronomers know it by."));
        json.put("description", Texts.optional(fields, "description", Texts.LONG));
        json.put("example", Boolean.TRUE.equals(fields.flag("example")));
        json.put("retired", Boolean.TRUE.equals(fields.flag("retired")));
        json.put(
                "site",
                DocumentReader.spelling(Objects.requireNonNullElse(fields.choice("site", Site.class), Site.GROUND)));
    }

    private void readStabilities() {
        for (StabilityKind kind : StabilityKind.values()) {
            DocumentReader group = fields.group(kind.field());
            Stability stability = group == null ? null : StabilityFields.read(group);
            if (stability != null) {
                json.set(kind.field(), stability.toJson());
            }
        }
        if (!fields.has(StabilityKind.TOTAL_POWER.field())) {
            fields.require(StabilityKind.SPECTROSCOPIC.field(), "A profile needs that stability, total_power or both.");
        }
    }

    private void readSetUp() {
        Map<String, Optional<DocumentReader>> groups = new HashMap<>(Map.of("", Optional.of(fields)));
        for (ProfileValue value : ProfileValue.ALL) {
            if (value.field().isOfStability() && !value.group().isEmpty()) {
                continue;
            }
            groups.computeIfAbsent(value.group(), group -> Optional.ofNullable(fields.group(group)))
                    .map(group -> read(group, value))
                    .ifPresent(read -> (value.group().isEmpty() ? json : json.withObjectProperty(value.group()))
                            .set(value.name(), read));
        }
        checkOrder(PlanFields.MIN_PHASE, PlanFields.MAX_PHASE);
        checkOrder(PlanFields.MIN_FREQUENCY, PlanFields.MAX_FREQUENCY);
    }

    private static @Nullable JsonNode read(DocumentReader group, ProfileValue value) {
        if (value.isTable()) {
            ReceiverTemperatures table = ReceiverTemperatures.read(group);
            if (table != null && group.has(PlanFields.RECEIVER_TEMPERATURE.name())) {
                group.problem(
                        value.name(),
                        "`" + value.path() + "` and `weather.receiver_temperature_k` are both given. Keep one.");
            }
            return table == null ? null : table.toJson();
        }
        InputType type = value.field().type();
        if (type.shape() == InputType.Shape.INTEGER) {
            Integer count = group.integer(value.name(), (int) type.least(), (int) type.most());
            return count == null ? null : IntNode.valueOf(count);
        }
        NumberField range = value.field().range();
        Double number =
                new NumberField(value.name(), range.kind(), range.least(), range.most(), range.rule()).read(group);
        return number == null ? null : DoubleNode.valueOf(number);
    }

    private void checkOrder(PlanField lower, PlanField upper) {
        if (json.path(lower.name()).asDouble(0) > json.path(upper.name()).asDouble(Double.MAX_VALUE)) {
            fields.refuse(lower.name(), "it must not be above `" + upper.name() + "`. Check the two limits");
        }
    }

    private void readSources() {
        Map<String, ValueSource> given = givenSources();
        Profile values = Profile.stored(json);
        ObjectNode sources = json.putObject("sources");
        for (ProfileValue value : ProfileValue.ALL) {
            if (!values.holds(value)) {
                continue;
            }
            ValueSource source =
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
                    .put("basis", DocumentReader.spelling(assumed ? ValueSource.Basis.ASSUMED : source.basis()));
        }
    }

    private Map<String, ValueSource> givenSources() {
        Map<String, ValueSource> given = new HashMap<>();
        DocumentReader sources = fields.group("sources");
        if (sources != null) {
            Stream.concat(
                            ProfileValue.ALL.stream().flatMap(value -> Stream.of(value.path(), value.group())),
                            Stream.of(DEFAULT_SOURCE))
                    .filter(key -> !key.isEmpty())
                    .distinct()
                    .forEach(key -> {
                        ValueSource source = source(sources.group(key));
                        if (source != null) {
                            given.put(key, source);
                        }
                    });
        }
        return given;
    }

    private static @Nullable ValueSource source(@Nullable DocumentReader entry) {
        if (entry == null) {
            return null;
        }
        String text = Texts.required(entry, "text", Texts.LONG, "Say where the value comes from.");
        entry.require("basis", "Say whether the value is measured or assumed.");
        ValueSource.Basis basis = entry.choice("basis", ValueSource.Basis.class);
        return new ValueSource(text, basis == null ? ValueSource.Basis.ASSUMED : basis);
    }
}
