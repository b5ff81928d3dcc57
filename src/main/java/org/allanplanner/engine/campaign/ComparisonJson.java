package org.allanplanner.engine.campaign;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Version;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.analysis.Requirement.Compliance;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Use;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** Writes the document of a comparison, and reads it. */
final class ComparisonJson {
    private static final int MOST_RUNS = 1000;
    /** What a comparison adds to the fields of an analysis. */
    private static final List<String> OF_RUN = List.of("name", "file_name", "label", "number", "cost");
    /** These follow from the runs, so reading passes over them. */
    private static final List<String> DERIVED =
            List.of("format_version", "kind", "version", "number_unit", "median", "worst", "requirement", "warnings");

    private ComparisonJson() {}

    static ObjectNode write(Comparison comparison) {
        ObjectNode document = Json.object()
                .put("format_version", 1)
                .put("kind", "comparison")
                .put("version", Version.current())
                .put("use", DocumentReader.spelling(comparison.use()))
                .put("dead_time_s", comparison.deadTime());
        if (!comparison.labelName().isEmpty()) {
            document.put("label_name", comparison.labelName());
        }
        comparison.numberUnit().ifPresent(unit -> document.put("number_unit", unit));
        comparison.median().ifPresent(run -> document.put("median", run.name()));
        comparison.worst().ifPresent(run -> document.put("worst", run.name()));
        comparison
                .verdict()
                .ifPresent(verdict -> document.putObject("requirement")
                        .put(
                                "met",
                                verdict == Compliance.NOT_MEASURABLE ? null : (Boolean) (verdict == Compliance.MET)));
        ArrayNode runs = document.putArray("runs");
        comparison.runs().forEach(run -> write(comparison, run, runs.addObject()));
        ArrayNode warnings = document.putArray("warnings");
        comparison
                .warnings()
                .forEach(warning ->
                        warnings.addObject().put("code", warning.code()).put("message", warning.message()));
        return document;
    }

    static Comparison read(JsonNode document) {
        DocumentReader fields =
                DocumentReader.of(document.isArray() ? Json.object().set("runs", document) : document);
        DERIVED.forEach(fields::raw);
        JsonNode entries = fields.raw("runs");
        if (entries == null || !entries.isArray() || entries.isEmpty()) {
            fields.problem("runs", "runs must be an array of one or more saved analyses: […].");
        }
        Use use = fields.choice("use", Use.class);
        Double deadTime = fields.quantity("dead_time_s", Quantity.TIME);
        String labelName = fields.text("label_name");
        AnalysisOptions requirement = fields.has("require")
                ? fields.attempt(() -> AnalysisOptions.fromJson(Json.object().set("require", fields.raw("require")))
                        .withSpectroscopicLimits(use == Use.SPECTROSCOPIC))
                : null;
        fields.finish();
        Comparison comparison = Comparison.of(runs(entries == null ? Json.array() : entries, requirement));
        comparison = use == null ? comparison : comparison.withUse(use);
        comparison = deadTime == null ? comparison : comparison.withDeadTime(deadTime);
        return labelName == null ? comparison : comparison.withLabelName(labelName);
    }

    private static void write(Comparison comparison, ComparedRun run, ObjectNode entry) {
        entry.put("name", run.name()).put("file_name", run.fileName());
        run.label().ifPresent(label -> entry.put("label", label));
        run.number().ifPresent(number -> entry.put("number", number));
        run.failure().ifPresent(reason -> entry.put("error", reason));
        comparison
                .cost(run)
                .ifPresent(cost -> entry.putObject("cost")
                        .put("phase_length_s", cost.phaseLength())
                        .put("time_vs_ideal", cost.timeVsIdeal())
                        .put("time_vs_best", cost.timeVsBest()));
        run.analysis().ifPresent(analysis -> entry.setAll(analysis.toJson().remove(OF_RUN)));
    }

    private static List<ComparedRun> runs(JsonNode entries, @Nullable AnalysisOptions requirement) {
        if (entries.size() > MOST_RUNS) {
            throw new LimitExceededException(
                    "runs",
                    "runs has " + entries.size() + " analyses, but the limit is " + MOST_RUNS + ". Compare fewer.");
        }
        List<ComparedRun> runs = new ArrayList<>();
        for (JsonNode entry : entries) {
            String stated = entry.path("name").asText(entry.at("/file/name").asText("Run " + (runs.size() + 1)));
            String fileName = entry.path("file_name").asText(stated);
            runs.add(run(entry, fileName, requirement)
                    .withLabel(entry.path("label").asText(stated.equals(fileName) ? "" : stated)));
        }
        return runs;
    }

    private static ComparedRun run(JsonNode entry, String fileName, @Nullable AnalysisOptions requirement) {
        if (entry.path("error").isTextual()) {
            return ComparedRun.failed(fileName, entry.path("error").asText());
        }
        try {
            Analysis analysis = Analysis.fromJson(entry);
            return ComparedRun.of(fileName, requirement == null ? analysis : analysis.heldAgainst(requirement));
        } catch (InvalidInputException e) {
            return ComparedRun.failed(fileName, String.valueOf(e.getMessage()));
        }
    }
}
