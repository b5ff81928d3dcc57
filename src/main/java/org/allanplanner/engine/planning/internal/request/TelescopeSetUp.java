package org.allanplanner.engine.planning.internal.request;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Objects;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.sky.internal.Dish;
import org.allanplanner.engine.sky.internal.Observatory;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * The site, the dish and the tuning, as far as they are known. Lengths are in metres, and the frequency is in hertz.
 *
 * @param beam the full width at half power in arcseconds, as given or from the dish
 */
public record TelescopeSetUp(
        @Nullable Double frequency,
        @Nullable Double altitude,
        @Nullable Double latitude,
        @Nullable Double diameter,
        @Nullable Double apertureEfficiency,
        @Nullable Double beam) {

    static TelescopeSetUp read(RequestReader in) {
        Double frequency = readFrequency(in);
        RequestReader telescope = in.group("telescope");
        if (telescope == null) {
            return new TelescopeSetUp(frequency, null, null, null, null, null);
        }
        Observatory named = readObservatory(telescope);
        Double altitude = telescope.number(PlanFields.ALTITUDE);
        Double latitude = telescope.number(PlanFields.LATITUDE);
        Double diameter = telescope.number(PlanFields.DIAMETER);
        if (named != null) {
            altitude = Objects.requireNonNullElse(altitude, named.altitude());
            latitude = Objects.requireNonNullElse(latitude, named.latitude());
            diameter = Objects.requireNonNullElse(diameter, named.diameter());
        }
        Double efficiency = telescope.number(PlanFields.APERTURE_EFFICIENCY);
        Double beam = telescope.number(PlanFields.BEAM);
        if (beam == null && diameter != null && frequency != null) {
            beam = Dish.beam(frequency, diameter);
        }
        return new TelescopeSetUp(frequency, altitude, latitude, diameter, efficiency, beam);
    }

    /** Records that the request lacks one of the values that an observatory gives, unless it names a faulty one. */
    static void needsSite(RequestReader request, PlanField field, String remedy) {
        JsonNode telescope = request.fields().raw("telescope");
        if (telescope == null || !telescope.hasNonNull(PlanFields.OBSERVATORY.name())) {
            request.needs(field, remedy + " Or choose `telescope.observatory`.");
        }
    }

    /** The flux density of a point source for each kelvin of T_A*, if the dish is known. */
    @Nullable
    Double janskyPerKelvin(double forwardEfficiency) {
        return diameter == null || apertureEfficiency == null
                ? null
                : Dish.janskyPerKelvin(diameter, apertureEfficiency, forwardEfficiency);
    }

    private static @Nullable Observatory readObservatory(RequestReader telescope) {
        String name = PlanFields.OBSERVATORY.name();
        JsonNode typed = telescope.fields().raw(name);
        Observatory site = typed == null ? null : Observatory.called(typed.asText());
        if (site == null) {
            return telescope.choice(PlanFields.OBSERVATORY, Observatory.class);
        }
        telescope.resolved().put(name, DocumentReader.spelling(site));
        return site;
    }

    /** The frequency, or null if it is absent or the receiver cannot be tuned to it. */
    private static @Nullable Double readFrequency(RequestReader in) {
        Double frequency = in.number(PlanFields.FREQUENCY);
        double lowest = in.number(PlanFields.MIN_FREQUENCY, 0);
        double highest = in.number(PlanFields.MAX_FREQUENCY, Double.POSITIVE_INFINITY);
        if (frequency == null || (lowest <= frequency && frequency <= highest)) {
            return frequency;
        }
        DocumentReader fields = in.fields();
        fields.problem(
                "frequency_hz",
                "`frequency_hz` is " + hertz(frequency) + ", but this receiver tunes"
                        + (lowest > 0 ? " from " + hertz(lowest) : "")
                        + (Double.isFinite(highest) ? " up to " + hertz(highest) : "")
                        + ". Check the frequency and its unit, or choose another `instrument`.");
        return null;
    }

    private static String hertz(double frequency) {
        return Quantity.FREQUENCY.formatExactly(frequency);
    }
}
