package org.allanplanner.app.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.allanplanner.engine.internal.InputType.Shape;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.internal.request.PlanField;
import org.allanplanner.engine.planning.internal.request.PlanFieldIndex;
import org.allanplanner.engine.planning.internal.request.PlanFields;
import org.allanplanner.engine.planning.internal.request.ReceiverTemperatures;
import org.allanplanner.engine.planning.internal.request.RequestDocuments;
import org.allanplanner.engine.sky.internal.Observatory;

/** Every input of a plan in words. It walks the request's own document, so that none can be left out. */
final class PlanInputs {
    /** One input. The value may hold a user's text. */
    record Input(PlanField field, String value) {}

    private static final MathContext FOUR_DIGITS = new MathContext(4);

    /** Said beside the values that they describe. */
    private static final Set<String> QUALIFIERS = Set.of("format_version", "intervals", "allan_time_is", "alpha_is");

    private PlanInputs() {}

    /** The inputs, without the stability of the other use, which has no part in the plan's own figures. */
    static List<Input> of(Plan plan) {
        ObjectNode request = plan.request().toJson();
        plan.request().use().ifPresent(use -> request.remove(RequestDocuments.stabilityField(use.other())));
        if (plan.outerLoop().isEmpty()) {
            request.remove("differential_stability");
        }
        request.put("mode", PlanWords.mode(plan));
        request.remove(
                List.of(PlanFields.EXAMPLE.path(), PlanFields.MIN_FREQUENCY.path(), PlanFields.MAX_FREQUENCY.path()));
        List<Input> inputs = new ArrayList<>();
        add("", request, inputs);
        return inputs;
    }

    private static void add(String prefix, JsonNode group, List<Input> inputs) {
        for (Map.Entry<String, JsonNode> field : group.properties()) {
            String name = field.getKey();
            if (QUALIFIERS.contains(name)) {
                continue;
            }
            PlanField row = PlanFieldIndex.at(prefix + name).orElse(null);
            if (row == null) {
                add(prefix + name + ".", field.getValue(), inputs);
            } else if (row.equals(PlanFields.RECEIVER_TEMPERATURES)) {
                inputs.add(new Input(
                        row, ReceiverTemperatures.fromJson(field.getValue()).toString()));
            } else if (row.type().shape() != Shape.STRUCTURE) {
                inputs.add(new Input(row, value(row, field.getValue()) + qualifier(row, group)));
            }
        }
    }

    private static String qualifier(PlanField row, JsonNode group) {
        String name = row.name();
        String status = group.path(name.startsWith("allan_") ? "allan_time_is" : name + "_is")
                .asText("measured");
        JsonNode interval = group.path("intervals").path(name);
        if (!status.equals("measured")) {
            return " (" + status.replace('_', ' ') + (interval.isArray() ? "; allowed: " + value(row, interval) : "")
                    + ")";
        }
        return interval.isArray() ? " (68 %: " + value(row, interval) + ")" : "";
    }

    private static String value(PlanField row, JsonNode value) {
        if (value.isArray()) {
            return value(row, value.path(0)) + " to " + value(row, value.path(1));
        }
        if (row.equals(PlanFields.OVERHEAD_FRACTION)) {
            return PlanWords.number(100 * value.doubleValue()) + " %";
        }
        if (row.equals(PlanFields.OBSERVATORY)) {
            return Observatory.valueOf(value.asText().toUpperCase(Locale.ROOT)).label();
        }
        if (value.isDouble()) {
            // What was typed stands in full; what was fitted is cut short, and the link has all of its digits.
            BigDecimal exact = BigDecimal.valueOf(value.doubleValue()).stripTrailingZeros();
            BigDecimal shown =
                    exact.precision() <= 9 && !row.name().equals("lag_range_s") ? exact : exact.round(FOUR_DIGITS);
            return row.type()
                    .quantity()
                    .formatExactly(shown.doubleValue())
                    .replaceFirst("^-", "−")
                    .replace(" deg", "°");
        }
        boolean usersText = row.type().shape() == Shape.TEXT;
        return usersText ? PlanWords.printable(value.asText()) : value.asText().replace('_', ' ');
    }
}
