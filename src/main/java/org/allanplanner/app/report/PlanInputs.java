package org.allanplanner.app.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.internal.RequestDocuments;

/** Every input of a plan in words. It walks the request's own document, so that none can be left out. */
final class PlanInputs {
    /** One input. The value may hold a user's text. */
    record Input(String label, String value) {}

    private static final MathContext FOUR_DIGITS = new MathContext(4);

    /** The labels that a field's name does not give by itself. */
    private static final Map<String, String> LABELS = Map.ofEntries(
            Map.entry("name", "set-up"),
            Map.entry("instrument", "instrument profile"),
            Map.entry("use", "stability used"),
            Map.entry("allan_time_s", "Allan time t_A′"),
            Map.entry("allan_minimum_time_s", "Allan minimum time"),
            Map.entry("alpha", "drift index α"),
            Map.entry("lag_range_s", "measured lags"),
            Map.entry("min_phase_s", "shortest phase"),
            Map.entry("max_phase_s", "longest phase"),
            Map.entry("binning", "channels averaged"),
            Map.entry("resolution_km_s", "resolution"),
            Map.entry("system_temperature_k", "system temperature (single sideband, T_A*)"),
            Map.entry("beam_efficiency", "main-beam efficiency"),
            Map.entry("sideband_ratio", "image-to-signal gain"),
            Map.entry("zenith_opacity", "zenith opacity"));

    private static final Map<String, String> PREFIXES = Map.of(
            "differential_stability", "differential ",
            "total_power_stability", "total-power ",
            "spectroscopic_stability", "spectroscopic ",
            "map", "map ");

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
            if (field.getValue().isObject()) {
                add(PREFIXES.getOrDefault(name, ""), field.getValue(), inputs);
            } else {
                String label = LABELS.getOrDefault(
                        name, name.replaceFirst("_(s|hz|k|deg)$", "").replace('_', ' '));
                inputs.add(new Input(prefix + label, value(name, field.getValue()) + qualifier(name, group)));
            }
        }
    }

    private static String qualifier(String name, JsonNode group) {
        String status = group.path(name.startsWith("allan_") ? "allan_time_is" : name + "_is")
                .asText("measured");
        JsonNode interval = group.path("intervals").path(name);
        if (!status.equals("measured")) {
            return " (" + status.replace('_', ' ') + (interval.isArray() ? "; allowed: " + value(name, interval) : "")
                    + ")";
        }
        return interval.isArray() ? " (68 %: " + value(name, interval) + ")" : "";
    }

    private static String value(String name, JsonNode value) {
        if (value.isArray()) {
            return value(name, value.path(0)) + " to " + value(name, value.path(1));
        }
        if (value.isDouble()) {
            // What was typed stands in full; what was fitted is cut short, and the link has all of its digits.
            BigDecimal exact = BigDecimal.valueOf(value.doubleValue()).stripTrailingZeros();
            BigDecimal shown = exact.precision() <= 9 && !name.equals("lag_range_s") ? exact : exact.round(FOUR_DIGITS);
            return RequestDocuments.kindOf(name).formatExactly(shown.doubleValue());
        }
        boolean usersText = name.equals("name") || name.equals("instrument");
        return usersText ? PlanWords.printable(value.asText()) : value.asText().replace('_', ' ');
    }
}
