package org.allanplanner.app.catalogue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Carries what an analysis measured into a profile. */
public final class Tuning {
    public static final String NOTHING_MEASURED = "This run gave no stability. Record a longer one, and analyse that.";
    private static final String SPACING = "channel_spacing_hz";

    private final JsonNode analysis;
    private final String runName;

    public Tuning(JsonNode analysis, String runName) {
        this.analysis = analysis;
        this.runName = StringUtils.abbreviate(Texts.printable(runName), 200);
    }

    /** The stabilities that the analysis gives. */
    public List<StabilityKind> kinds() {
        return Arrays.stream(StabilityKind.values())
                .filter(kind -> stability(kind).isObject())
                .toList();
    }

    /** Whether the analysis was told that its run looked at a load, or at the sky. */
    public boolean knowsWhatItLookedAt() {
        return kinds().stream().allMatch(kind -> stability(kind).has("measured_on"));
    }

    public JsonNode analysis() {
        return analysis;
    }

    /** The source of each value that is taken. The checksum tells the run from others of the same name. */
    private String sourceText() {
        String checksum = analysis.at("/file/sha256").asText();
        return ValueSource.OF_ANALYSIS
                + runName
                + (checksum.isEmpty() ? "" : " (SHA-256 " + StringUtils.left(checksum, 12) + ")");
    }

    /**
     * The document of a profile with some stabilities replaced, each as a whole. All else keeps its value and source.
     *
     * @param base null for a new profile
     */
    public ObjectNode applyTo(@Nullable Profile base, Collection<StabilityKind> taken) {
        ObjectNode profile = base == null ? Json.object() : base.toJson();
        List<StabilityKind> kinds = kinds().stream().filter(taken::contains).toList();
        for (StabilityKind kind : kinds) {
            ObjectNode stability = stability(kind).deepCopy();
            int bin = analysis.at("/options/bin").asInt(1);
            if (bin > 1 && !stability.has(SPACING) && profile.has(SPACING)) {
                stability.put(SPACING, bin * profile.path(SPACING).asDouble());
            }
            profile.set(kind.field(), stability);
            ProfileValue.ALL.stream()
                    .filter(value -> value.group().equals(kind.field()))
                    .forEach(value -> credit(profile, value.path(), basis(stability, value)));
        }
        if (base == null && !kinds.isEmpty() && stability(kinds.get(0)).has(SPACING)) {
            profile.set(SPACING, stability(kinds.get(0)).get(SPACING));
            credit(profile, SPACING, ValueSource.Basis.MEASURED);
        }
        // A stability keeps a spacing of its own only where its run had another than the profile states.
        kinds.stream()
                .map(kind -> profile.withObjectProperty(kind.field()))
                .filter(stability -> stability.path(SPACING).asDouble()
                        == profile.path(SPACING).asDouble())
                .forEach(stability -> stability.remove(SPACING));
        return profile;
    }

    private JsonNode stability(StabilityKind kind) {
        return analysis.path(kind.field()).path("stability");
    }

    private static ValueSource.Basis basis(JsonNode stability, ProfileValue value) {
        return value.name().equals("alpha")
                        && stability.path("alpha_is").asText().equals("assumed")
                ? ValueSource.Basis.ASSUMED
                : ValueSource.Basis.MEASURED;
    }

    private void credit(ObjectNode profile, String path, ValueSource.Basis basis) {
        profile.withObjectProperty("sources")
                .putObject(path)
                .put("text", sourceText())
                .put("basis", DocumentReader.spelling(basis));
    }
}
