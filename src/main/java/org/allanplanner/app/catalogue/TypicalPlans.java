package org.allanplanner.app.catalogue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.allanplanner.app.catalogue.ProfileText.Change;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.planning.Mode;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.Planner;
import org.allanplanner.engine.planning.Use;
import org.allanplanner.engine.planning.internal.request.PlanFields;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** What a revision does to observers: the phase length, and the time to reach the rms that took an hour before. */
public final class TypicalPlans {
    private static final double HOUR = 3600;
    private static final double FALLBACK_DEAD_TIME = 10;
    private static final int MAP_POINTS = 100;
    private static final double OPACITY = 0.1;
    private static final double ELEVATION = 45;

    /** One plan, and its figures with the old profile and the new. */
    public record Effect(String plan, List<Change> figures) {}

    private TypicalPlans() {}

    /** For line and for continuum work: the first mode that has a dead time, and each other that fares differently. */
    public static List<Effect> effects(@Nullable Profile before, Profile after) {
        List<Mode> modes = Stream.of(Mode.values())
                .filter(mode -> after.deadTime(mode).isPresent())
                .toList();
        List<Effect> effects = new ArrayList<>();
        for (Use use : Use.values()) {
            boolean first = true;
            for (Mode mode : modes.isEmpty() ? List.of(Mode.POSITION_SWITCH) : modes) {
                if (first || (before != null && differsInThisMode(before, after, mode))) {
                    Optional<Effect> effect = effect(before, after, use, mode);
                    effect.ifPresent(effects::add);
                    first &= effect.isEmpty();
                }
            }
        }
        return effects;
    }

    private static boolean differsInThisMode(Profile before, Profile after, Mode mode) {
        return !before.deadTime(mode).equals(after.deadTime(mode))
                || (mode == Mode.DUAL_BEAM_SWITCH
                        && Stream.of("differential", "slew_time_s")
                                .anyMatch(field -> !before.at(field).equals(after.at(field))));
    }

    private static Optional<Effect> effect(@Nullable Profile before, Profile after, Use use, Mode mode) {
        ObjectNode request = Json.object()
                .put("instrument", "draft")
                .put("use", DocumentReader.spelling(use))
                .put("mode", DocumentReader.spelling(mode));
        String title = (use == Use.SPECTROSCOPIC ? "Line work, " : "Continuum, ")
                + DocumentReader.spelling(mode).replace('_', ' ');
        if (mode.isMap()) {
            request.putObject("map").put("points", MAP_POINTS);
            title += " of " + MAP_POINTS + " points";
        }
        if (after.deadTime(mode).isEmpty()) {
            title += ", assuming a dead time of " + Quantity.TIME.format(FALLBACK_DEAD_TIME);
        }
        OptionalDouble oldWidth = before == null ? OptionalDouble.empty() : spacing(before, use);
        OptionalDouble newWidth = spacing(after, use);
        if (oldWidth.isPresent() && newWidth.isPresent() && !oldWidth.equals(newWidth)) {
            double resolution = Math.max(oldWidth.getAsDouble(), newWidth.getAsDouble());
            request.put("resolution_hz", resolution);
            title += ", at " + Quantity.FREQUENCY.format(resolution);
        }
        if (before != null && hasReceiver(before) && hasReceiver(after)) {
            title += addWeather(request, after);
        }
        Plan next = plan(request, after, after, mode);
        Plan old = before == null ? null : plan(request, before, after, mode);
        return next == null ? Optional.empty() : Optional.of(new Effect(title, figures(old, next)));
    }

    private static boolean hasReceiver(Profile profile) {
        return profile.at(PlanFields.RECEIVER_TEMPERATURE.path()).isNumber()
                || profile.at(PlanFields.RECEIVER_TEMPERATURES.path()).isArray();
    }

    /** Puts the plan under a clear sky, in the middle of the receiver's table, and says so. */
    private static String addWeather(ObjectNode request, Profile profile) {
        request.putObject("weather").put("zenith_opacity", OPACITY).put("elevation_deg", ELEVATION);
        String words = ", with a zenith opacity of " + OPACITY;
        JsonNode table = profile.at(PlanFields.RECEIVER_TEMPERATURES.path());
        if (!table.isArray()) {
            return words;
        }
        double frequency = table.path(table.size() / 2).path(0).asDouble();
        request.put("frequency_hz", frequency);
        return words + " at " + Quantity.FREQUENCY.format(frequency);
    }

    /** The factor on the time of the spectrometer's loss and of the overhead in per cent. */
    private static double losses(Plan plan) {
        JsonNode request = plan.request().toJson();
        return (1 + request.path(PlanFields.OVERHEAD_FRACTION.path()).asDouble(0))
                / Math.pow(
                        request.path(PlanFields.SPECTROMETER_EFFICIENCY.path()).asDouble(1), 2);
    }

    private static List<Change> figures(@Nullable Plan old, Plan next) {
        Change phase = new Change("Phase length", old == null ? ProfileText.NONE : phase(old), phase(next));
        if (old == null) {
            String penalty = Quantity.NUMBER.format(next.noiseVsIdeal());
            return List.of(phase, new Change("Noise vs ideal", ProfileText.NONE, penalty));
        }
        // By Eq. 26 the time for an rms goes as (T_sys · noise vs ideal)² / B. What only one side knows is left out.
        double ratio = Math.pow(next.noiseVsIdeal() / old.noiseVsIdeal(), 2)
                * (losses(next) / losses(old))
                * Math.pow(ratio(next.systemTemperature(), old.systemTemperature()), 2)
                * ratio(
                        old.effectiveStability().fluctuationBandwidth(),
                        next.effectiveStability().fluctuationBandwidth());
        String time = Quantity.TIME.format(ratio * HOUR) + " (" + relative(ratio) + ")";
        return List.of(phase, new Change("Time for the same rms", Quantity.TIME.format(HOUR), time));
    }

    private static String relative(double ratio) {
        if (ratio > 10 || ratio < 0.1) {
            return "× " + Quantity.NUMBER.format(ratio);
        }
        return Math.abs(ratio - 1) < 5e-4
                ? "no change"
                : String.format(Locale.ROOT, Math.abs(ratio - 1) < 0.1 ? "%+.1f %%" : "%+.0f %%", 100 * (ratio - 1))
                        .replace('-', '−');
    }

    private static double ratio(OptionalDouble above, OptionalDouble below) {
        return above.isPresent() && below.isPresent() ? above.getAsDouble() / below.getAsDouble() : 1;
    }

    private static String phase(Plan plan) {
        return plan.phaseLength() == 0 ? "as short as possible" : Quantity.TIME.format(plan.phaseLength());
    }

    private static OptionalDouble spacing(Profile profile, Use use) {
        return profile.stability(use == Use.SPECTROSCOPIC ? StabilityKind.SPECTROSCOPIC : StabilityKind.TOTAL_POWER)
                .map(Stability::channelSpacing)
                .orElse(OptionalDouble.empty());
    }

    /** Null if the profile cannot plan this, as when it lacks that stability. */
    private static @Nullable Plan plan(ObjectNode request, Profile profile, Profile after, Mode mode) {
        double deadTime = profile.deadTime(mode).or(() -> after.deadTime(mode)).orElse(FALLBACK_DEAD_TIME);
        try {
            return Planner.plan(PlanRequest.fromJson(
                    request.deepCopy().put("dead_time_s", deadTime),
                    (reference, wanted) -> profile.requestFields(wanted)));
        } catch (InvalidInputException e) {
            return null;
        }
    }
}
