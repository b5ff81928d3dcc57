package org.allanplanner.app.catalogue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.jspecify.annotations.Nullable;

/** A checked profile that is ready to publish, with the reason for it and the analysis behind it, if any. */
public final class Draft {
    /** What the catalogue itself sets. They are passed over, so that a revision can be fetched, changed and sent back. */
    private static final List<String> SET_BY_CATALOGUE = List.of("revision", "author", "date", "has_analysis");

    private final String id;
    private final Profile profile;
    private final String reason;
    private final @Nullable String analysis;

    private Draft(String id, Profile profile, String reason, @Nullable String analysis) {
        this.id = id;
        this.profile = profile;
        this.reason = reason;
        this.analysis = analysis;
    }

    /** Reads a profile's document that also has a {@code reason} and may have an {@code analysis}. */
    public static Draft fromJson(String id, JsonNode document) {
        DocumentReader fields = DocumentReader.of(document);
        Draft draft = read(id, fields);
        fields.finish();
        return draft;
    }

    /** The draft that retires a profile or brings it back, and changes nothing else. */
    public static Draft ofRetiring(Revision current, boolean retired, String reason) {
        return fromJson(
                current.id(), current.profile().withRetired(retired).toJson().put("reason", reason));
    }

    /** The document for {@link #fromJson} from a file that holds either a profile, or an analysis to tune one with. */
    public static ObjectNode documentOf(JsonNode file, @Nullable Revision base, String fileName) {
        if (!(file instanceof ObjectNode document)) {
            throw new InvalidInputException(Problem.FILE, fileName + " holds neither a profile nor a saved analysis.");
        }
        if (!file.path("total_power").has("spectrum")) {
            return document.deepCopy();
        }
        Tuning tuning = new Tuning(file, file.at("/file/name").asText(fileName));
        if (tuning.kinds().isEmpty()) {
            throw new InvalidInputException(Problem.FILE, Tuning.NOTHING_MEASURED);
        }
        return tuning.applyTo(base == null ? null : base.profile(), tuning.kinds())
                .set("analysis", file);
    }

    static Draft read(String id, DocumentReader fields) {
        fields.attempt(() -> Texts.id(id));
        String named = fields.text("id");
        if (named != null && !named.equals(id)) {
            fields.refuse("id", "it is being published as " + id + ". Make the two agree, or leave the field out");
        }
        SET_BY_CATALOGUE.forEach(fields::raw);
        Profile profile = ProfileReader.read(fields);
        String reason = Texts.required(fields, "reason", Texts.LONG, "Say in a sentence why this revision is made.");
        JsonNode analysis = fields.raw("analysis");
        if (analysis != null && !analysis.path("total_power").isObject()) {
            fields.refuse("analysis", "it must be a saved analysis, which is a JSON object");
        }
        return new Draft(id, profile, reason, analysis == null ? null : Json.write(analysis));
    }

    public String id() {
        return id;
    }

    public Profile profile() {
        return profile;
    }

    /** The profile as it is stored after another: a number that was edited in a copy must not pass for a fitted one. */
    Profile profileAfter(Profile before) {
        ObjectNode document = profile.toJson();
        for (ProfileValue value : ProfileValue.ALL) {
            if (analysis != null
                    || profile.value(value).isEmpty()
                    || profile.value(value).equals(before.value(value))) {
                continue;
            }
            String interval = value.group() + ".intervals." + value.name();
            if (profile.at(interval).equals(before.at(interval))
                    && document.path(value.group()).path("intervals") instanceof ObjectNode intervals) {
                intervals.remove(value.name());
            }
            if (profile.source(value).equals(before.source(value))
                    && profile.source(value)
                            .filter(source -> source.text().startsWith(ValueSource.OF_ANALYSIS))
                            .isPresent()) {
                document.withObjectProperty("sources")
                        .putObject(value.path())
                        .put("text", ValueSource.BY_HAND)
                        .put("basis", "assumed");
            }
        }
        return Profile.fromJson(document);
    }

    String reason() {
        return reason;
    }

    @Nullable
    String analysis() {
        return analysis;
    }
}
