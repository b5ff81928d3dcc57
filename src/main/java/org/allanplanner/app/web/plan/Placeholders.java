package org.allanplanner.app.web.plan;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.units.Quantity;

/** What an empty input shows: the value that the plan found for it, or took in its place. */
final class Placeholders {
    private static final Map<String, String> USUAL = Map.of(
            "mode",
            "Position switch",
            "use",
            "Not stated",
            "polarisations",
            "One",
            "site",
            "On the ground",
            "stability.measured_on",
            "Not stated",
            "stability.allan_time_is",
            "Measured",
            "stability.alpha_is",
            "Measured",
            Values.RESOLUTION,
            "1 channel");

    private final SetUp setUp;
    private final Map<String, String> texts = new HashMap<>(USUAL);

    Placeholders(Answer answer) {
        setUp = answer.setUp();
        Plan plan = answer.plan();
        if (plan == null) {
            return;
        }
        put("total_time_s", Quantity.TIME, plan.totalTime());
        put("target_rms_k", Quantity.TEMPERATURE, plan.rms());
        put("system_temperature_k", Quantity.TEMPERATURE, plan.systemTemperature());
        put(
                "stability.allan_minimum_time_s",
                Quantity.TIME,
                plan.request().stability().allanMinimumTime());
        putTime("stability.allan_time_s", plan.request().stability().allanTime());
        putTime("phase_length_s", plan.phaseLength());
        plan.outerLoop().ifPresent(loop -> putTime("outer_phase_length_s", loop.phaseLength()));
        plan.map().ifPresent(map -> {
            putTime("map.reference_time_s", map.referenceTime());
            texts.put("map.points_per_reference", "→ " + map.pointsPerReference());
        });
    }

    String of(Input input) {
        String fromProfile = setUp.show(input);
        return fromProfile.isEmpty() ? texts.getOrDefault(input.path(), "") : fromProfile;
    }

    private void putTime(String path, double seconds) {
        put(path, Quantity.TIME, OptionalDouble.of(seconds));
    }

    private void put(String path, Quantity kind, OptionalDouble value) {
        value.ifPresent(found -> texts.put(path, "→ " + kind.format(found)));
    }
}
