package org.allanplanner.app.web.analyse.pictures;

import com.fasterxml.jackson.databind.JsonNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.Map;
import org.allanplanner.app.web.widgets.TextTable;
import org.allanplanner.engine.units.Quantity;

/** The fitted figures as a table. */
public final class Figures {
    private Figures() {}

    /** One row for each named part of an analysis, with the 68 % intervals under the values. */
    public static TextTable table(String name, Map<String, JsonNode> parts) {
        TextTable table = new TextTable(name, List.of("", "Allan time t_{A}′", "Drift index α", "Bandwidth B_{Fl}"));
        table.addClassName("figures");
        parts.forEach((label, part) -> {
            JsonNode stability = part.path("stability");
            table.row(
                    label,
                    allanTime(stability),
                    stability.path("alpha_is").asText().equals("assumed")
                            ? cell(
                                    Quantity.NUMBER.format(
                                            stability.path("alpha").asDouble()),
                                    "assumed")
                            : measured(stability, "alpha", Quantity.NUMBER),
                    measured(stability, "fluctuation_bandwidth_hz", Quantity.FREQUENCY));
        });
        return table;
    }

    static String relation(JsonNode stability) {
        return switch (stability.path("allan_time_is").asText()) {
            case "lower_limit" -> "≥";
            case "upper_limit" -> "≤";
            default -> "=";
        };
    }

    private static Component allanTime(JsonNode stability) {
        String relation = relation(stability);
        if (relation.equals("=")) {
            return measured(stability, "allan_time_s", Quantity.TIME);
        }
        return cell(
                relation + " "
                        + Quantity.TIME.format(stability.path("allan_time_s").asDouble()),
                stability.path("allan_time_is").asText().replace('_', ' '));
    }

    private static Component measured(JsonNode stability, String field, Quantity kind) {
        if (!stability.hasNonNull(field)) {
            return cell("–", "not measurable");
        }
        JsonNode interval = stability.path("intervals").path(field);
        String low = kind.format(interval.path(0).asDouble());
        String high = kind.format(interval.path(1).asDouble());
        String unit = high.substring(high.contains(" ") ? high.indexOf(' ') : high.length());
        String range = (low.endsWith(unit) ? low.substring(0, low.length() - unit.length()) : low) + "–" + high;
        return cell(
                kind.format(stability.path(field).asDouble()), interval.size() == 2 && !low.equals(high) ? range : "");
    }

    private static Component cell(String value, String note) {
        Div small = new Div(note);
        small.addClassName("figure-note");
        return new Div(new Span(value), small);
    }
}
