package org.allanplanner.engine.planning;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.internal.request.PlanLink;

/** Requests for tests, written as {@code field=value} words on top of the worked example. */
public final class Requests {
    private static final String EXAMPLE = "allan_time_s=100 alpha=2.5 fluctuation_bandwidth_hz=2.1MHz dead_time_s=10"
            + " system_temperature_k=150 total_time_s=3600 ";

    /** One request for each mode, and for each kind of frequency switch. */
    public static final List<String> MODES = List.of(
            "mode=position_switch",
            "mode=beam_switch dead_time_s=0.1",
            "mode=frequency_switch dead_time_s=0.1",
            "mode=frequency_switch dead_time_s=0.1 slew_time_s=20 differential_stability.allan_time_s=300"
                    + " differential_stability.alpha=2",
            "mode=dual_beam_switch dead_time_s=0.1 slew_time_s=20 differential_stability.allan_time_s=300"
                    + " differential_stability.alpha=2",
            "mode=on_the_fly map.points=400",
            "mode=raster map.points=25 map.move_time_s=2");

    private Requests() {}

    /** A later word overrides an earlier one, and an empty value withdraws the field. */
    public static ObjectNode document(String changes) {
        return Json.ofTexts(
                PlanLink.parse((EXAMPLE + changes).replace(' ', '&')).current());
    }

    public static Plan plan(String changes) {
        return Planner.plan(PlanRequest.fromJson(document(changes)));
    }

    /** Eq. 26 for α = 2, where D = x + 3d/2. */
    static double noiseAtAlphaTwo(double x, double d) {
        return Math.sqrt((1 + d / (2 * x)) * (1 + x * (x + 1.5 * d)));
    }

    static List<String> codes(Plan plan) {
        return plan.warnings().stream().map(Warning::code).toList();
    }

    /** JSON with single quotes for double ones. */
    public static JsonNode json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }
}
