package org.allanplanner.engine.planning;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.allanplanner.engine.internal.Fields;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.internal.Bounded;
import org.allanplanner.engine.model.internal.StabilityFields;
import org.jspecify.annotations.Nullable;

/** Reads a group of a request, and writes each value that it accepts to the resolved request, in its base unit. */
record Echo(Fields fields, ObjectNode resolved) {
    @Nullable
    Double number(Bounded field) {
        Double value = field.read(fields);
        if (value != null) {
            resolved.put(field.name(), value);
        }
        return value;
    }

    double number(Bounded field, double fallback) {
        return Objects.requireNonNullElse(number(field), fallback);
    }

    /** The value of a field that must be there. After a fault it is NaN, and the request is refused. */
    double required(Bounded field, String remedy) {
        fields.require(field.name(), remedy);
        return number(field, Double.NaN);
    }

    @Nullable
    Integer count(String name, int most) {
        Integer value = fields.integer(name, 1, most);
        if (value != null) {
            resolved.put(name, value);
        }
        return value;
    }

    @Nullable
    String text(String name) {
        String value = fields.text(name);
        if (value != null && value.length() > RequestFields.LONGEST_NAME) {
            fields.refuse(name, "it may have at most " + RequestFields.LONGEST_NAME + " characters. Shorten it");
        } else if (value != null) {
            resolved.put(name, value);
        }
        return value;
    }

    <E extends Enum<E>> @Nullable E choice(String name, Class<E> type) {
        E value = fields.choice(name, type);
        if (value != null) {
            resolved.put(name, Fields.spelling(value));
        }
        return value;
    }

    @Nullable
    Stability stability(String name) {
        Fields group = fields.group(name);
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
    Echo group(String name) {
        Fields group = fields.group(name);
        return group == null ? null : new Echo(group, resolved.putObject(name));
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
