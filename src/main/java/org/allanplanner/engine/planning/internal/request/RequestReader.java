package org.allanplanner.engine.planning.internal.request;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.internal.StabilityFields;
import org.allanplanner.engine.planning.Mode;
import org.jspecify.annotations.Nullable;

/** Reads a group of a request, and writes each value that it accepts to the resolved request, in its base unit. */
record RequestReader(DocumentReader fields, ObjectNode resolved) {
    @Nullable
    Double number(PlanField field) {
        Double value = field.range().read(fields);
        if (value != null) {
            resolved.put(field.name(), value);
        }
        return value;
    }

    double number(PlanField field, double fallback) {
        return Objects.requireNonNullElse(number(field), fallback);
    }

    /** The value of a field that must be there. After a fault it is NaN, and the request is refused. */
    double required(PlanField field, String remedy) {
        fields.require(field.name(), remedy);
        return number(field, Double.NaN);
    }

    @Nullable
    Integer count(PlanField field) {
        return count(field, (int) field.type().most());
    }

    /** A whole number that another input limits further. */
    @Nullable
    Integer count(PlanField field, int most) {
        String name = field.name();
        Integer value = fields.integer(name, 1, most);
        if (value != null) {
            resolved.put(name, value);
        }
        return value;
    }

    @Nullable
    String text(PlanField field) {
        String name = field.name();
        int longest = (int) field.type().most();
        String value = fields.text(name);
        if (value != null && value.length() > longest) {
            fields.refuse(name, "it may have at most " + longest + " characters. Shorten it");
        } else if (value != null) {
            resolved.put(name, value);
        }
        return value;
    }

    <E extends Enum<E>> @Nullable E choice(PlanField field, Class<E> type) {
        String name = field.name();
        E value = fields.choice(name, type);
        if (value != null) {
            resolved.put(name, DocumentReader.spelling(value));
        }
        return value;
    }

    @Nullable
    Stability stability(String name) {
        DocumentReader group = fields.group(name);
        Stability stability = group == null ? null : StabilityFields.read(group);
        if (group == null || stability == null) {
            return null;
        }
        ObjectNode written = resolved.putObject(name);
        Double minimumTime =
                group.has(StabilityFields.ALLAN_TIME.name()) ? null : StabilityFields.MINIMUM_TIME.read(group);
        if (minimumTime != null) {
            written.put(StabilityFields.MINIMUM_TIME.name(), minimumTime);
        }
        written.setAll(stability.toJson());
        if (minimumTime != null) {
            written.remove(StabilityFields.ALLAN_TIME.name());
        }
        return stability;
    }

    @Nullable
    RequestReader group(String name) {
        DocumentReader group = fields.group(name);
        return group == null ? null : new RequestReader(group, resolved.putObject(name));
    }

    /** Records a fault if a field of this group, or of one of its groups, is absent. */
    void needs(PlanField field, String remedy) {
        JsonNode group = field.group().isEmpty() ? null : fields.raw(field.group());
        boolean given =
                group == null ? field.group().isEmpty() && fields.has(field.name()) : group.hasNonNull(field.name());
        if (!given) {
            fields.problem(field.path(), "`" + field.path() + "` is missing. " + remedy);
        }
    }

    /** Takes a field that has no part in this mode out of the request, with a note. */
    void leaveOut(String name, Mode mode, List<Warning> notes) {
        if (resolved.remove(name) != null) {
            notes.add(new Warning(
                    "unused_input",
                    fields.label(name) + " has no part in this " + DocumentReader.spelling(mode)
                            + " plan, and was left out. Check the mode."));
        }
    }

    /** Refuses all but the first of several fields that say the same thing. */
    void atMostOne(String... names) {
        List<String> given = Arrays.stream(names).filter(fields::has).toList();
        given.stream()
                .skip(1)
                .forEach(name -> fields.problem(
                        name,
                        fields.label(name) + " and " + fields.label(given.get(0)) + " are both given. Keep one."));
    }
}
