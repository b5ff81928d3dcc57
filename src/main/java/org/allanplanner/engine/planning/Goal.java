package org.allanplanner.engine.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.Fields;
import org.allanplanner.engine.model.internal.Bounded;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * What the observer has or wants, and the temperature scale. The rms is on T_A* unless a beam efficiency is given.
 *
 * @param scale the factor from T_A* to the scale of the rms: η_f/η_mb for T_mb
 */
record Goal(
        @Nullable Double systemTemperature,
        boolean mainBeam,
        double scale,
        @Nullable Double totalTime,
        @Nullable Double targetRms,
        double overhead) {
    /** Taken for the atmosphere and the surroundings when they are not given, in kelvin. */
    private static final double USUAL_TEMPERATURE = 275;

    static Goal read(Echo in, List<Warning> notes) {
        Double typed = in.number(RequestFields.SYSTEM_TEMPERATURE);
        Double forward = in.number(RequestFields.FORWARD_EFFICIENCY);
        Double beam = in.number(RequestFields.BEAM_EFFICIENCY);
        Echo weather = in.group("weather");
        Double temperature = weather == null ? typed : Double.valueOf(fromWeather(weather, forward, notes));
        Double totalTime = in.number(RequestFields.TOTAL_TIME);
        Double targetRms = in.number(RequestFields.TARGET_RMS);
        double overhead = in.number(RequestFields.OVERHEAD, 0);

        Fields fields = in.fields();
        in.atMostOne("system_temperature_k", "weather");
        in.atMostOne("total_time_s", "target_rms_k");
        if (fields.has("target_rms_k") && !fields.has("weather")) {
            fields.require("system_temperature_k", "A target rms needs it: give it like 150 K, or give the weather.");
        }
        if (totalTime != null && overhead >= totalTime) {
            fields.problem(
                    "overhead_s",
                    "overhead_s is " + Quantity.TIME.format(overhead) + ", but it must be less than total_time_s, "
                            + Quantity.TIME.format(totalTime) + ", which includes it. Ask for more time.");
        }
        double forwardEfficiency = Objects.requireNonNullElse(forward, 1.0);
        if (beam != null && beam > forwardEfficiency) {
            fields.refuse(
                    "beam_efficiency",
                    "it cannot exceed forward_efficiency, " + Quantity.NUMBER.format(forwardEfficiency)
                            + ". Check whether the two are swapped");
        }
        double scale = beam == null ? 1 : forwardEfficiency / beam;
        return new Goal(temperature, beam != null, scale, totalTime, targetRms, overhead);
    }

    /** Whether the answer has an rms, for which it needs the fluctuation bandwidth. */
    boolean hasRms() {
        return targetRms != null || (systemTemperature != null && totalTime != null);
    }

    /** The single-sideband system temperature on the T_A* scale, through a flat atmosphere. */
    private static double fromWeather(Echo weather, @Nullable Double forward, List<Warning> notes) {
        double receiver = weather.required(RequestFields.RECEIVER_TEMPERATURE, "Give the Y-factor value, like 60 K.");
        double opacity = weather.required(RequestFields.OPACITY, "Give the optical depth at the zenith, like 0.1.");
        double elevation = weather.required(RequestFields.ELEVATION, "Give the source's elevation, like 45 deg.");
        List<String> assumed = new ArrayList<>();
        double sidebands = assume(weather, RequestFields.SIDEBAND_RATIO, 0, assumed);
        double atmosphere = assume(weather, RequestFields.ATMOSPHERE_TEMPERATURE, USUAL_TEMPERATURE, assumed);
        double efficiency = Objects.requireNonNullElse(forward, 1.0);
        double ambient = efficiency < 1
                ? assume(weather, RequestFields.AMBIENT_TEMPERATURE, USUAL_TEMPERATURE, assumed)
                : weather.number(RequestFields.AMBIENT_TEMPERATURE, 0);
        if (forward == null) {
            assumed.add("forward_efficiency 1");
        }
        if (!assumed.isEmpty()) {
            String remedy = weather.fields().has("sideband_ratio")
                    ? "Give your own values if they differ."
                    : "For a double-sideband receiver give sideband_ratio 1, which doubles it.";
            notes.add(new Warning(
                    "weather_assumed", "The system temperature assumes " + String.join(", ", assumed) + ". " + remedy));
        }
        double depth = opacity / Math.sin(Math.toRadians(elevation));
        if (depth > RequestFields.OPACITY.most()) {
            weather.fields()
                    .refuse(
                            "zenith_opacity",
                            "at this elevation it gives an optical depth of " + Quantity.NUMBER.format(depth)
                                    + ", and past 20 no signal comes through. Give a higher elevation");
        }
        double sky = efficiency * atmosphere * -Math.expm1(-depth) + (1 - efficiency) * ambient;
        return (1 + sidebands) * Math.exp(depth) * (receiver + sky) / efficiency;
    }

    private static double assume(Echo weather, Bounded field, double usual, List<String> assumed) {
        if (!weather.fields().has(field.name())) {
            assumed.add(field.name() + " " + field.kind().format(usual));
        }
        return weather.number(field, usual);
    }
}
