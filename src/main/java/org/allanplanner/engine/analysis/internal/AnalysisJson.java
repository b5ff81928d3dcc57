package org.allanplanner.engine.analysis.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.allanplanner.engine.Remedy;
import org.allanplanner.engine.analysis.internal.fitting.PartValues.SpectrumValues;
import org.allanplanner.engine.analysis.internal.options.AnalysisField;
import org.allanplanner.engine.analysis.internal.options.CheckedOptions;
import org.allanplanner.engine.analysis.internal.requirement.RequirementCheck;
import org.allanplanner.engine.diagnosis.internal.Diagnosis;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.internal.RecordTrees;
import org.allanplanner.engine.internal.RecordTrees.Codec;
import org.allanplanner.engine.model.Stability;

/**
 * Writes the document of an analysis, and reads it. Fields that a later release adds are ignored; the format version
 * rises only when the meaning of a field changes.
 */
public final class AnalysisJson {
    static final int FORMAT_VERSION = 1;

    private static final RecordTrees TREES =
            new RecordTrees(new Codec<>(Stability.class, Stability::toJson, Stability::fromJson));

    /** The first release saved a remedy only in the words of its warning: "leave them out (mask 3,10:20)". */
    private static final Pattern WORDED_REMEDY =
            Pattern.compile("\\b(mask|dump_range|fit_lags) (\\d+(?::\\d+)?(?:, ?\\d+(?::\\d+)?){0,100})");

    private AnalysisJson() {}

    public static ObjectNode write(AnalysisValues values) {
        ObjectNode document =
                Json.object().put("format_version", FORMAT_VERSION).put("kind", "analysis");
        return withClassicalVariance(document.setAll(TREES.write(values)));
    }

    /** A copy without the pictures, and with the classical variance that the first release did not write. */
    public static ObjectNode brief(ObjectNode document) {
        ObjectNode brief = Json.object().setAll(document);
        brief.remove("pictures");
        return withClassicalVariance(brief.deepCopy());
    }

    /** A copy that is held against the requirement among the given options, in place of its own. */
    public static ObjectNode judged(ObjectNode document, AnalysisValues values, CheckedOptions options) {
        List<String> judging = Stream.of(AnalysisField.values())
                .filter(AnalysisField::judges)
                .map(AnalysisField::path)
                .toList();
        ObjectNode copy = document.deepCopy();
        copy.withObjectProperty("options")
                .remove(judging)
                .setAll(options.toJson().retain(judging));
        copy.remove("requirement");
        RequirementCheck.of(
                        options,
                        values.totalPower(),
                        values.spectroscopic(),
                        values.run().stepS())
                .ifPresent(requirement -> copy.set("requirement", TREES.write(requirement)));
        return copy;
    }

    /** These two follow from the mean square, so they are written for other programs and never read. */
    private static ObjectNode withClassicalVariance(ObjectNode document) {
        for (JsonNode found : document.findValues("spectrum")) {
            if (found instanceof ObjectNode spectrum && spectrum.has("mean_square")) {
                double[] variance = SpectrumValues.classical(
                        TREES.read(SpectrumValues.class, spectrum).meanSquare());
                spectrum.set("classical_variance", Json.array(variance));
                spectrum.set(
                        "classical_deviation",
                        Json.array(Arrays.stream(variance).map(Math::sqrt).toArray()));
            }
        }
        return document;
    }

    /** Refuses a document that is no analysis, or is damaged. */
    public static AnalysisValues read(JsonNode document) {
        SavedAnalysis.check(document);
        return TREES.read(AnalysisValues.class, document);
    }

    /** The remedy of a warning that was read from a document. */
    public static Optional<Remedy> remedy(Diagnosis warning) {
        Matcher words = WORDED_REMEDY.matcher(warning.message());
        return warning.remedy().isPresent() || !words.find()
                ? warning.remedy()
                : Optional.of(new Remedy(words.group(1), words.group(2).replace(" ", "")));
    }
}
