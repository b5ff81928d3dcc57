package org.allanplanner.app.catalogue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.Optional;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.planning.Mode;
import org.allanplanner.engine.planning.internal.request.PlanFields;
import org.jspecify.annotations.Nullable;

/**
 * One receiver set-up: its stabilities, dead times, limits, telescope and losses, and the source of each value. It is kept as the document
 * that was checked when it was published, so a later release serves an old revision unchanged.
 */
public final class Profile {
    private final ObjectNode document;

    private Profile(ObjectNode document) {
        this.document = document;
    }

    /** Reads and checks a profile's document. Quantities may be numbers, or texts with units. */
    public static Profile fromJson(JsonNode document) {
        DocumentReader fields = DocumentReader.of(document);
        Profile profile = ProfileReader.read(fields);
        fields.finish();
        return profile;
    }

    /** A document that has been through {@link ProfileReader}. */
    static Profile stored(JsonNode document) {
        return new Profile((ObjectNode) document);
    }

    public String name() {
        return document.path("name").asText();
    }

    /** It may be empty. */
    public String description() {
        return document.path("description").asText();
    }

    /** Whether it only illustrates the app, and must not be used for a proposal. */
    public boolean example() {
        return document.path("example").asBoolean();
    }

    public boolean retired() {
        return document.path("retired").asBoolean();
    }

    public Profile withRetired(boolean retired) {
        return new Profile(toJson().put("retired", retired));
    }

    /** With the profile's channel spacing, unless it was measured at one of its own. */
    public Optional<Stability> stability(StabilityKind kind) {
        JsonNode spacing = document.path("channel_spacing_hz");
        return Optional.ofNullable(document.get(kind.field()))
                .map(Stability::fromJson)
                .map(stability ->
                        spacing.isNumber() && stability.channelSpacing().isEmpty()
                                ? stability.withChannelSpacing(spacing.doubleValue())
                                : stability);
    }

    /** In seconds. */
    Optional<Double> deadTime(Mode mode) {
        return number("dead_times_s." + DocumentReader.spelling(mode));
    }

    /** Its values as fields of a plan request in this mode. */
    ObjectNode requestFields(Mode mode) {
        ObjectNode fields = Json.object();
        for (StabilityKind kind : StabilityKind.values()) {
            stability(kind).ifPresent(stability -> fields.set(kind.field() + "_stability", stability.toJson()));
        }
        deadTime(mode).ifPresent(time -> fields.put("dead_time_s", time));
        for (ProfileValue value : ProfileValue.plain()) {
            boolean unused = mode == Mode.RASTER && value.path().equals(PlanFields.TOP_SPEED.path());
            if (holds(value) && !unused) {
                (value.group().isEmpty() ? fields : fields.withObjectProperty(value.group()))
                        .set(value.name(), at(value.path()));
            }
        }
        if (example()) {
            fields.put("example", "profile");
        }
        if (document.has("site")) {
            fields.set("site", document.get("site"));
        }
        return fields;
    }

    public boolean holds(ProfileValue value) {
        return !at(value.path()).isMissingNode();
    }

    /** A number, in the base unit of its quantity. */
    public Optional<Double> value(ProfileValue value) {
        return number(value.path());
    }

    /** There is one for each value that the profile holds. */
    public Optional<ValueSource> source(ProfileValue value) {
        return Optional.ofNullable(document.path("sources").get(value.path()))
                .map(source -> new ValueSource(
                        source.path("text").asText(),
                        ValueSource.Basis.valueOf(source.path("basis").asText().toUpperCase(Locale.ROOT))));
    }

    /** A copy of what stands at a dotted path, which may be a missing node. */
    public JsonNode at(String path) {
        return document.at("/" + path.replace('.', '/')).deepCopy();
    }

    public ObjectNode toJson() {
        return document.deepCopy();
    }

    private Optional<Double> number(String path) {
        return Optional.of(at(path)).filter(JsonNode::isNumber).map(JsonNode::doubleValue);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Profile profile && document.equals(profile.document);
    }

    @Override
    public int hashCode() {
        return document.hashCode();
    }

    @Override
    public String toString() {
        return document.toString();
    }
}
