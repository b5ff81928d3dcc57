package org.allanplanner.engine.planning.internal.request;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Set;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.sky.internal.SourceTrack;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** Reads where a source stands in the course of a day. */
final class SourceReader {
    /** The fields of {@code weather} that only place the source. They may stand beside a typed system temperature. */
    static final Set<String> FIELDS = Set.of(PlanFields.DECLINATION.name(), PlanFields.MIN_ELEVATION.name());

    private static final double USUAL_LOWEST = 30;

    private SourceReader() {}

    /** Whether a {@code weather} group says anything that a system temperature is worked out from. */
    static boolean givesTemperature(@Nullable JsonNode weather) {
        return weather != null
                && weather.properties().stream()
                        .anyMatch(field -> !field.getValue().isNull() && !FIELDS.contains(field.getKey()));
    }

    /** The track of a source with a declination, or null if there is none or it cannot be observed. */
    static @Nullable SourceTrack read(RequestReader weather, TelescopeSetUp telescope, RequestReader request) {
        Double declination = weather.number(PlanFields.DECLINATION);
        double lowest = weather.number(PlanFields.MIN_ELEVATION, USUAL_LOWEST);
        if (declination == null) {
            weather.resolved().remove(PlanFields.MIN_ELEVATION.name());
            return null;
        }
        if (telescope.latitude() == null) {
            TelescopeSetUp.needsSite(request, PlanFields.LATITUDE, "A declination needs it, like -23 deg.");
            return null;
        }
        SourceTrack track = new SourceTrack(telescope.latitude(), declination, lowest);
        if (track.hoursPerDay() > 0) {
            return track;
        }
        refuse(weather.fields(), track);
        return null;
    }

    private static void refuse(DocumentReader weather, SourceTrack track) {
        double reach = 90 - track.lowestElevation();
        double highest = track.highestElevation();
        weather.problem(
                PlanFields.DECLINATION.name(),
                "`weather.declination_deg` is " + degrees(track.declination()) + ", but from latitude "
                        + degrees(track.latitude()) + " that source never rises above "
                        + (highest > 0 ? degrees(track.lowestElevation()) : "the horizon")
                        + ": its highest elevation is " + degrees(highest) + ". Give a declination between "
                        + degrees(Math.max(-90, track.latitude() - reach)) + " and "
                        + degrees(Math.min(90, track.latitude() + reach))
                        + (highest > 1 ? ", lower `weather.min_elevation_deg`," : "")
                        + " or choose another telescope.");
    }

    private static String degrees(double angle) {
        return Quantity.ANGLE.format(angle);
    }
}
