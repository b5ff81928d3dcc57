package org.allanplanner.engine.planning.internal.request;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.planning.internal.request.ObservingWeather.Model;
import org.allanplanner.engine.sky.internal.Atmosphere;
import org.allanplanner.engine.sky.internal.SkyColumn;
import org.allanplanner.engine.sky.internal.SourceTrack;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** Reads the receiver temperature and the sky from {@code weather}, and notes what had to be assumed. */
final class WeatherReader {
    /** Taken for the air and the surroundings beside a given opacity, in kelvin. */
    private static final double USUAL_TEMPERATURE = 275;

    /** Beyond this optical depth less than 5 % of the signal is left. */
    private static final double NEARLY_OPAQUE = 3;

    /** Ozone's lines start to matter above this frequency. */
    private static final double OZONE_FROM = 100e9;

    /** Above this frequency the model's system temperature is up to 36 % above that of am and ATM. */
    private static final double UNCERTAIN_FROM = 600e9;

    private final RequestReader request;
    private final RequestReader weather;
    private final DocumentReader fields;
    private final TelescopeSetUp telescope;
    private final List<Warning> notes;
    private final List<String> assumed = new ArrayList<>();

    WeatherReader(RequestReader request, RequestReader weather, TelescopeSetUp telescope, List<Warning> notes) {
        this.request = request;
        this.weather = weather;
        this.telescope = telescope;
        this.notes = notes;
        fields = weather.fields();
    }

    /** The weather, or null after a fault. */
    @Nullable
    ObservingWeather read(@Nullable SourceTrack track, @Nullable Double forward) {
        double receiver = receiverTemperature();
        Double opacity = weather.number(PlanFields.OPACITY);
        Model model = model();
        double elevation = elevation(track);
        double sidebands = assume(PlanFields.SIDEBAND_RATIO, 0);
        SkyColumn sky = model == null
                ? SkyColumn.uniform(
                        Objects.requireNonNullElse(opacity, Double.NaN),
                        assume(PlanFields.ATMOSPHERE_TEMPERATURE, USUAL_TEMPERATURE))
                : model.sky();
        double efficiency = Objects.requireNonNullElse(forward, 1.0);
        double ambient = ambient(model, efficiency);
        if (forward == null) {
            assumed.add("`forward_efficiency` 1");
        }
        noteAssumed();
        var read = new ObservingWeather(receiver, sidebands, efficiency, ambient, elevation, track, sky, model);
        checkDepth(read);
        return Double.isNaN(receiver + read.depth()) ? null : read;
    }

    private double receiverTemperature() {
        ReceiverTemperatures table = ReceiverTemperatures.read(fields);
        String tableName = PlanFields.RECEIVER_TEMPERATURES.name();
        weather.atMostOne(PlanFields.RECEIVER_TEMPERATURE.name(), tableName);
        if (!fields.has(tableName)) {
            return weather.required(PlanFields.RECEIVER_TEMPERATURE, "Give the Y-factor value, like 60 K.");
        }
        request.needs(PlanFields.FREQUENCY, "The receiver temperature depends on it. Give it like 345.8 GHz.");
        if (table == null || telescope.frequency() == null) {
            return Double.NaN;
        }
        weather.resolved().set(tableName, table.toJson());
        double temperature = table.at(telescope.frequency());
        if (Double.isNaN(temperature)) {
            refuseFrequency(
                    telescope.frequency(),
                    "the receiver temperature is known",
                    table.lowestFrequency(),
                    table.highestFrequency(),
                    PlanFields.RECEIVER_TEMPERATURE);
        }
        return temperature;
    }

    private double elevation(@Nullable SourceTrack track) {
        weather.atMostOne(PlanFields.ELEVATION.name(), PlanFields.DECLINATION.name());
        if (fields.has(PlanFields.DECLINATION.name())) {
            return track == null ? Double.NaN : track.highestElevation();
        }
        if (telescope.latitude() != null && !fields.has(PlanFields.ELEVATION.name())) {
            return weather.required(PlanFields.DECLINATION, "Give it like -5.4, or give `weather.elevation_deg`.");
        }
        return weather.required(
                PlanFields.ELEVATION, "Give the source's elevation, like 45 deg, or `weather.declination_deg`.");
    }

    /** The modelled atmosphere, or null if an opacity is given or there is a fault. */
    private @Nullable Model model() {
        Double water = weather.number(PlanFields.WATER_VAPOUR);
        Double opacity225 = weather.number(PlanFields.OPACITY_225);
        PlanField given = waterField();
        if (!fields.has(given.name())) {
            askForSky();
            return null;
        }
        if (fields.has(PlanFields.OPACITY.name())) {
            weather.resolved().remove(List.of(PlanFields.WATER_VAPOUR.name(), PlanFields.OPACITY_225.name()));
            notes.add(new Warning(
                    "unused_input",
                    "`" + given.path() + "` was left out, because a measured `weather.zenith_opacity` comes first."));
            return null;
        }
        weather.atMostOne(PlanFields.WATER_VAPOUR.name(), PlanFields.OPACITY_225.name());
        if (!fields.has(PlanFields.RECEIVER_TEMPERATURES.name())) {
            request.needs(PlanFields.FREQUENCY, "The opacity depends on it. Give it like 345.8 GHz.");
        }
        Double altitude = telescope.altitude();
        Double frequency = telescope.frequency();
        if (altitude == null) {
            TelescopeSetUp.needsSite(request, PlanFields.ALTITUDE, "The opacity needs it, like 5100 m.");
        }
        if (frequency == null || !isModelled(frequency) || altitude == null) {
            return null;
        }
        Atmosphere atmosphere = water == null ? withOpacity225(altitude, opacity225) : Atmosphere.of(altitude, water);
        if (atmosphere == null) {
            return null;
        }
        noteLimits(frequency);
        return new Model(altitude, frequency, atmosphere, weather.number(PlanFields.ATMOSPHERE_TEMPERATURE));
    }

    /** At a known site the water vapour is the easier to give. */
    private void askForSky() {
        if (telescope.altitude() != null && !fields.has(PlanFields.OPACITY.name())) {
            fields.require(PlanFields.WATER_VAPOUR.name(), "Give it like 1 mm, or give `weather.zenith_opacity`.");
        } else {
            fields.require(
                    PlanFields.OPACITY.name(), "Give the optical depth at the zenith, like 0.1, or `weather.pwv_mm`.");
        }
    }

    private PlanField waterField() {
        return fields.has(PlanFields.WATER_VAPOUR.name()) ? PlanFields.WATER_VAPOUR : PlanFields.OPACITY_225;
    }

    private boolean isModelled(double frequency) {
        if (frequency < Atmosphere.LOWEST_FREQUENCY || frequency > Atmosphere.HIGHEST_FREQUENCY) {
            refuseFrequency(
                    frequency,
                    "the atmosphere is modelled",
                    Atmosphere.LOWEST_FREQUENCY,
                    Atmosphere.HIGHEST_FREQUENCY,
                    PlanFields.OPACITY);
            return false;
        }
        return true;
    }

    private void refuseFrequency(double frequency, String what, double lowest, double highest, PlanField instead) {
        Quantity hertz = Quantity.FREQUENCY;
        request.fields()
                .problem(
                        "frequency_hz",
                        "`frequency_hz` is " + hertz.formatExactly(frequency) + ", but " + what + " only from "
                                + hertz.formatExactly(lowest) + " to " + hertz.formatExactly(highest)
                                + ". Check the frequency and its unit, or give `" + instead.path() + "`.");
    }

    private @Nullable Atmosphere withOpacity225(double altitude, @Nullable Double opacity) {
        if (opacity == null) {
            return null;
        }
        double dry = Atmosphere.of(altitude, 0).opacity225();
        double wet = Atmosphere.of(altitude, Atmosphere.MOST_WATER).opacity225();
        if (dry <= opacity && opacity <= wet) {
            return Atmosphere.withOpacity225(altitude, opacity);
        }
        fields.problem(
                PlanFields.OPACITY_225.name(),
                "`weather.opacity_225` is " + number(opacity) + ", but at " + Quantity.LENGTH.format(altitude)
                        + " it must be between " + number(dry) + ", for dry air, and " + number(wet)
                        + ". Check it and `telescope.altitude_m`.");
        return null;
    }

    private double ambient(@Nullable Model model, double efficiency) {
        if (model != null) {
            return weather.number(
                    PlanFields.AMBIENT_TEMPERATURE,
                    SkyColumn.rayleighJeans(model.atmosphere().groundTemperature(), model.frequency()));
        }
        return efficiency < 1
                ? assume(PlanFields.AMBIENT_TEMPERATURE, USUAL_TEMPERATURE)
                : weather.number(PlanFields.AMBIENT_TEMPERATURE, 0);
    }

    private void checkDepth(ObservingWeather read) {
        PlanField cause = read.model() == null ? PlanFields.OPACITY : waterField();
        String remedy = read.model() == null
                ? "Check it, or give a higher elevation."
                : "Choose a frequency further from the air's own lines, drier weather or a higher source.";
        String depth = "the optical depth at an elevation of " + Quantity.ANGLE.format(read.elevation()) + " is "
                + number(read.depth());
        if (read.depth() > ObservingWeather.DEEPEST) {
            String where = read.model() == null
                    ? ""
                    : " at `frequency_hz` "
                            + Quantity.FREQUENCY.formatExactly(read.model().frequency());
            fields.problem(
                    cause.name(),
                    "With this `" + cause.path() + "` the sky is too opaque" + where + ": " + depth + ", and past "
                            + number(ObservingWeather.DEEPEST) + " no signal comes through. " + remedy);
        } else if (read.depth() > NEARLY_OPAQUE) {
            notes.add(new Warning(
                    "sky_nearly_opaque",
                    "The sky is nearly opaque: " + depth + ", so a small change of weather changes the time several"
                            + " times over. " + remedy));
        }
    }

    private void noteLimits(double frequency) {
        if (frequency > UNCERTAIN_FROM) {
            notes.add(new Warning(
                    "opacity_uncertain",
                    "Above 600 GHz the modelled system temperature is up to 36 % above that of other models. Give a"
                            + " measured `weather.zenith_opacity` if you have one."));
        }
        if (frequency > OZONE_FROM) {
            notes.add(new Warning(
                    "ozone_left_out",
                    "The modelled sky has no cloud and no ozone, whose narrow lines can double the system"
                            + " temperature. If your line lies on one, give `weather.zenith_opacity`."));
        }
    }

    private void noteAssumed() {
        if (!assumed.isEmpty()) {
            String remedy = fields.has("sideband_ratio")
                    ? "Give your own values if they differ."
                    : "For a double-sideband receiver give `weather.sideband_ratio` 1, which doubles it.";
            notes.add(new Warning(
                    "weather_assumed", "The system temperature assumes " + String.join(", ", assumed) + ". " + remedy));
        }
    }

    private double assume(PlanField field, double usual) {
        if (!fields.has(field.name())) {
            assumed.add("`" + field.path() + "` " + field.range().kind().format(usual));
        }
        return weather.number(field, usual);
    }

    private static String number(double value) {
        return Quantity.NUMBER.format(value);
    }
}
