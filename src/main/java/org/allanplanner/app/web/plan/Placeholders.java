package org.allanplanner.app.web.plan;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.allanplanner.app.report.PlanSentence;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.TelescopeTime;
import org.allanplanner.engine.sky.internal.Observatory;
import org.allanplanner.engine.units.Quantity;

/** What an empty input shows: the value that the plan found for it, or took in its place. */
final class Placeholders {
    private static final Map<String, String> USUAL = Map.of("use", "Not stated", FormTexts.RESOLUTION, "1 channel");

    private final SetUp setUp;
    private final Map<String, String> texts = new HashMap<>(USUAL);

    Placeholders(Answer answer) {
        setUp = answer.setUp();
        Stream.of(Observatory.values())
                .filter(site ->
                        DocumentReader.spelling(site).equals(FormTexts.spelling(setUp.text("telescope.observatory"))))
                .forEach(site -> {
                    texts.put("telescope.altitude_m", Quantity.LENGTH.formatExactly(site.altitude()));
                    texts.put("telescope.latitude_deg", Quantity.ANGLE.formatExactly(site.latitude()));
                    texts.put("telescope.diameter_m", Quantity.LENGTH.formatExactly(site.diameter()));
                });
        Plan plan = answer.plan();
        if (plan == null) {
            return;
        }
        put("total_time_s", Quantity.TIME, plan.telescope().time());
        put("target_rms_k", Quantity.TEMPERATURE, PlanSentence.rms(plan));
        put("system_temperature_k", Quantity.TEMPERATURE, plan.systemTemperature());
        put(
                "stability.allan_minimum_time_s",
                Quantity.TIME,
                plan.request().stability().allanMinimumTime());
        putTime("stability.allan_time_s", plan.request().stability().allanTime());
        putTime("phase_length_s", PlanSentence.phase(plan));
        TelescopeTime telescope = plan.telescope();
        put("weather.zenith_opacity", Quantity.NUMBER, telescope.zenithOpacity());
        put("weather.pwv_mm", Quantity.WATER_COLUMN, telescope.waterVapour());
        put("weather.receiver_temperature_k", Quantity.TEMPERATURE, telescope.receiverTemperature());
        put("telescope.beam_arcsec", Quantity.SKY_ANGLE, telescope.beam());
        plan.schedule().ifPresent(schedule -> {
            put("outer_phase_length_s", Quantity.TIME, schedule.outerPhaseLength());
            put("map.reference_time_s", Quantity.TIME, schedule.referenceTime());
        });
        plan.map().ifPresent(map -> {
            put("map.spacing_arcsec", Quantity.SKY_ANGLE, map.spacing());
            texts.put("map.points", "→ " + map.points());
            texts.put("map.points_per_reference", "→ " + map.pointsPerReference());
        });
    }

    String of(Input input) {
        String fromProfile = setUp.show(input);
        return fromProfile.isEmpty() ? texts.getOrDefault(input.path(), input.show(input.usual())) : fromProfile;
    }

    private void putTime(String path, double seconds) {
        put(path, Quantity.TIME, OptionalDouble.of(seconds));
    }

    private void put(String path, Quantity kind, OptionalDouble value) {
        value.ifPresent(found -> texts.put(path, "→ " + kind.format(found)));
    }
}
