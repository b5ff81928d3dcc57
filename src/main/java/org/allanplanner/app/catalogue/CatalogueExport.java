package org.allanplanner.app.catalogue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.jspecify.annotations.Nullable;

/** The whole catalogue as one JSON document: every revision with its analysis, and nothing about editors. */
final class CatalogueExport {
    private static final int FORMAT_VERSION = 1;
    private static final String KIND = "catalogue";

    private record Entry(Revision revision, @Nullable String analysis) {
        /** Other JSON tools write 1.0 as 1, so numbers are compared by value. */
        boolean sameAs(Revision other, @Nullable String otherAnalysis) {
            if (analysis == null || otherAnalysis == null) {
                return revision.equals(other);
            }
            Comparator<JsonNode> byValue = (one, two) -> {
                if (one.isNumber() && two.isNumber()) {
                    return Double.compare(one.doubleValue(), two.doubleValue());
                }
                return one.equals(two) ? 0 : 1;
            };
            return revision.equals(other) && Json.parse(analysis).equals(byValue, Json.parse(otherAnalysis));
        }
    }

    private final List<Entry> entries;

    private CatalogueExport(List<Entry> entries) {
        this.entries = entries;
    }

    static CatalogueExport of(RevisionTable table) {
        return new CatalogueExport(table.all().stream()
                .map(revision -> new Entry(revision, table.analysis(revision).orElse(null)))
                .toList());
    }

    static CatalogueExport fromJson(String text) {
        JsonNode document = Json.parse(text);
        if (!document.path("kind").asText().equals(KIND)
                || !document.path("revisions").isArray()) {
            throw new InvalidInputException(
                    Problem.FILE, "This is no export of a catalogue. Give a file that 'catalogue export' wrote.");
        }
        if (document.path("format_version").asInt() != FORMAT_VERSION) {
            throw new InvalidInputException(
                    "format_version",
                    "format_version is " + document.path("format_version") + ", but this release reads only "
                            + FORMAT_VERSION + ". Import it with the release that wrote it, or a later one.");
        }
        List<Entry> entries = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        JsonNode revisions = document.path("revisions");
        for (int index = 0; index < revisions.size() && problems.size() < 50; index++) {
            try {
                entries.add(entry(revisions.get(index)));
            } catch (InvalidInputException e) {
                String place = "revisions[" + index + "]";
                e.problems()
                        .forEach(problem -> problems.add(
                                new Problem(place + "." + problem.field(), "In " + place + ": " + problem.message())));
            }
        }
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
        entries.sort(Comparator.comparingInt(entry -> entry.revision().number()));
        return new CatalogueExport(entries);
    }

    /** One revision to a line: an analysis would take thousands if indented, and two exports compare well this way. */
    String toJson() {
        List<String> lines = new ArrayList<>();
        for (Entry entry : entries) {
            ObjectNode json = entry.revision().toJson();
            if (entry.analysis() != null) {
                json.set("analysis", Json.parse(entry.analysis()));
            }
            lines.add(Json.write(json));
        }
        return "{\"format_version\":" + FORMAT_VERSION + ",\"kind\":\"" + KIND + "\",\"revisions\":[\n"
                + String.join(",\n", lines) + "\n]}\n";
    }

    /** Adds the revisions that the table lacks. It refuses to give any {@code id@revision} a second meaning. */
    Catalogue.Imported addTo(RevisionTable table) {
        int added = 0;
        for (Entry entry : entries) {
            Revision revision = entry.revision();
            Optional<Revision> held = table.find(revision.id(), revision.number());
            if (held.isEmpty()) {
                if (revision.number() > 1
                        && table.find(revision.id(), revision.number() - 1).isEmpty()) {
                    throw refuse(revision, "the revision before it is missing. Export the whole catalogue again");
                }
                table.insert(revision, entry.analysis());
                added++;
            } else if (!entry.sameAs(held.get(), table.analysis(held.get()).orElse(null))) {
                throw refuse(
                        revision,
                        "this catalogue holds a different " + revision.reference() + ", and a revision never changes."
                                + " Give that profile another id in the file");
            }
        }
        return new Catalogue.Imported(added, entries.size() - added);
    }

    private static InvalidInputException refuse(Revision revision, String reason) {
        return new InvalidInputException(
                Problem.FILE, "The file holds " + revision.reference() + ", but " + reason + ". Nothing was imported.");
    }

    private static Entry entry(JsonNode json) {
        DocumentReader fields = DocumentReader.of(json);
        Draft draft = Draft.read(json.path("id").asText(), fields);
        fields.require("revision", "Each revision has a number, counted from 1.");
        Integer number = fields.integer("revision", 1, Integer.MAX_VALUE);
        String author = Texts.required(fields, "author", Texts.SHORT, "Name who published it.");
        Instant date = Instant.EPOCH;
        try {
            date = Instant.parse(json.path("date").asText()).truncatedTo(ChronoUnit.MICROS);
        } catch (DateTimeParseException e) {
            fields.refuse("date", "it must be a time like 2026-03-01T12:00:00Z");
        }
        boolean analysed = draft.analysis() != null;
        if (json.path("has_analysis").asBoolean() && !analysed) {
            fields.problem("analysis", "analysis is missing, but has_analysis is true. Export the catalogue again.");
        }
        fields.finish();
        return new Entry(
                new Revision(
                        draft.id(),
                        Objects.requireNonNull(number),
                        author,
                        date,
                        draft.reason(),
                        analysed,
                        draft.profile()),
                draft.analysis());
    }
}
