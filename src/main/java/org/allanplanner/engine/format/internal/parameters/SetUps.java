package org.allanplanner.engine.format.internal.parameters;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.format.ParameterFiles;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.internal.request.PlanFieldIndex;

/** Gathers the set-ups of one parameter file as plan request documents, with every fault and guess. */
final class SetUps {
    private static final int MOST_SET_UPS = 10_000;
    private static final int MOST_PROBLEMS = 20;

    private final List<JsonNode> documents = new ArrayList<>();
    private final Set<Problem> problems = new LinkedHashSet<>();
    private final Set<Warning> warnings = new LinkedHashSet<>();
    private final Map<List<Object>, Optional<ParameterNames.Meaning>> meanings = new HashMap<>();
    private boolean list;

    /** Says that the file is a list, even if it has one item. */
    void markAsList() {
        list = true;
    }

    void warn(String code, String message) {
        if (warnings.size() < MOST_PROBLEMS) {
            warnings.add(new Warning(code, message));
        }
    }

    void refuse(String field, String message) {
        problems.add(new Problem(field, message));
        if (problems.size() >= MOST_PROBLEMS) {
            throw new InvalidInputException(List.copyOf(problems));
        }
    }

    void refuseUnknown(ParameterEntry entry) {
        String name =
                Stream.concat(entry.groups().stream(), Stream.of(entry.name())).collect(Collectors.joining("."));
        refuse(
                ReaderMessages.plain(name),
                ReaderMessages.plain(name) + (entry.line() > 0 ? " (line " + entry.line() + ")" : "")
                        + " is not a known field. Did you mean " + ParameterNames.suggest(entry.name()) + "?");
    }

    void addUnchanged(JsonNode document) {
        if (documents.size() == MOST_SET_UPS) {
            throw new LimitExceededException(
                    Problem.FILE, "The file has more set-ups than the limit of " + MOST_SET_UPS + ". Split it.");
        }
        documents.add(document);
    }

    /** Adds entries in sections that the file names freely: a set-up each if they repeat a name, or are listed, and else one in all. */
    void addSections(List<ParameterEntry> entries, boolean listed) {
        List<ParameterEntry> shared = new ArrayList<>();
        Map<String, List<ParameterEntry>> sections = new LinkedHashMap<>();
        for (ParameterEntry entry : entries) {
            String outer = entry.groups().isEmpty() ? "" : entry.groups().get(0);
            if (outer.isEmpty() || ParameterNames.group(outer) != null) {
                shared.add(entry);
            } else if (ParameterNames.nearGroup(outer) != null) {
                refuse(
                        outer,
                        ReaderMessages.plain(outer) + " is not a known group. Did you mean "
                                + ParameterNames.nearGroup(outer) + "?");
            } else if (outer.matches("(?i)defaults?|common")) {
                shared.add(entry.withoutOuterGroup());
            } else {
                sections.computeIfAbsent(outer, name -> new ArrayList<>()).add(entry.withoutOuterGroup());
            }
        }
        List<String> fields = sections.values().stream()
                .flatMap(section -> section.stream().map(this::fieldOf).distinct())
                .filter(field -> !field.equals(ParameterNames.NOTE))
                .toList();
        ParameterValues values = new ParameterValues(entries, false);
        if (!listed && Set.copyOf(fields).size() == fields.size()) {
            sections.values().forEach(shared::addAll);
            add(shared, values);
            return;
        }
        sections.forEach((name, own) -> {
            Set<String> given = own.stream().map(this::fieldOf).collect(Collectors.toSet());
            Stream<ParameterEntry> inherited = Stream.concat(
                    Stream.of(ParameterEntry.of("name", name, 0)),
                    shared.stream().filter(entry -> !fieldOf(entry).equals("name")));
            add(
                    Stream.concat(inherited.filter(entry -> !given.contains(fieldOf(entry))), own.stream())
                            .toList(),
                    values);
        });
    }

    void add(List<ParameterEntry> entries, ParameterValues values) {
        addUnchanged(document(entries, values, false));
    }

    /** Adds a JSON object. Its unknown names stay, for the planner to refuse as it does in any other request. */
    void addJson(JsonNode object, List<ParameterEntry> entries) {
        boolean standard = entries.stream()
                .allMatch(entry -> meaning(entry).isEmpty()
                        || fieldOf(entry).equals(path(entry))
                        || fieldOf(entry).equals(ParameterNames.NOTE));
        addUnchanged(standard ? object : document(entries, new ParameterValues(entries, false), true));
    }

    ParameterFiles.Content content() {
        if (!problems.isEmpty()) {
            throw new InvalidInputException(List.copyOf(problems));
        }
        if (documents.isEmpty() && !list) {
            throw ReaderMessages.broken("The file names parameters, but gives no values. Add a row for each set-up.");
        }
        List<String> labels = IntStream.range(0, documents.size())
                .mapToObj(at -> documents.get(at).path("name").asText().isBlank()
                                || documents.get(at).path("name").isNull()
                        ? "set-up " + (at + 1)
                        : documents.get(at).path("name").asText())
                .toList();
        return new ParameterFiles.Content(
                List.copyOf(documents), list || documents.size() > 1, labels, List.copyOf(warnings));
    }

    private ObjectNode document(List<ParameterEntry> entries, ParameterValues values, boolean keepUnknown) {
        ObjectNode document = Json.object();
        for (ParameterEntry entry : entries) {
            ParameterNames.Meaning meaning = meaning(entry).orElse(null);
            if (meaning == null && keepUnknown) {
                put(document, path(entry), entry.value(), entry);
            } else if (meaning == null) {
                refuseUnknown(entry);
            } else if (!meaning.field().equals(ParameterNames.NOTE) && !ParameterValues.isAbsent(entry.value())) {
                take(document, entry, meaning, values);
            }
        }
        return document;
    }

    private void take(
            ObjectNode document, ParameterEntry entry, ParameterNames.Meaning meaning, ParameterValues values) {
        JsonNode value;
        try {
            value = values.read(entry, meaning);
        } catch (InvalidInputException e) {
            e.problems().forEach(problem -> refuse(problem.field(), problem.message()));
            return;
        }
        String field = PlanFieldIndex.at(meaning.field())
                .map(named -> PlanFieldIndex.meant(named, value.asText()).path())
                .orElse(meaning.field());
        put(document, field, value, entry);
        if (meaning.bareAllanTime()) {
            warn(
                    "allan_time_assumed",
                    ReaderMessages.quote(entry.name())
                            + " is taken as t_A′, the lag at which drift equals the radiometric"
                            + " noise. If it is the classical Allan minimum time, name it allan_minimum_time_s.");
        }
    }

    private void put(ObjectNode document, String field, JsonNode value, ParameterEntry entry) {
        String[] path = field.split("\\.", -1);
        JsonNode group = document;
        for (int depth = 0; depth < path.length - 1 && group instanceof ObjectNode parent; depth++) {
            group = parent.hasNonNull(path[depth]) ? parent.path(path[depth]) : parent.putObject(path[depth]);
        }
        String name = path[path.length - 1];
        if (group instanceof ObjectNode parent && (!parent.has(name) || value.equals(parent.get(name)))) {
            parent.set(name, value);
        } else {
            String hint =
                    field.equals(ParameterNames.ALLAN_TIME) ? ", or name the classical one allan_minimum_time_s" : "";
            refuse(
                    ReaderMessages.plain(field),
                    entry.place() + " gives " + ReaderMessages.plain(field) + " a second value. Keep one" + hint + ".");
        }
    }

    private Optional<ParameterNames.Meaning> meaning(ParameterEntry entry) {
        return meanings.computeIfAbsent(
                List.of(entry.groups(), entry.name()),
                key -> Optional.ofNullable(ParameterNames.of(entry.groups(), entry.name())));
    }

    private String fieldOf(ParameterEntry entry) {
        return meaning(entry).map(ParameterNames.Meaning::field).orElse(entry.name());
    }

    private static String path(ParameterEntry entry) {
        return Stream.concat(entry.groups().stream(), Stream.of(entry.name())).collect(Collectors.joining("."));
    }
}
