package org.allanplanner.engine.planning.internal.request;

import java.util.List;
import java.util.Objects;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.sky.internal.SourceTrack;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * What the observer has or wants, through which sky, and with what losses.
 *
 * @param weather what the system temperature was worked out from, unless it was given
 * @param track the source's daily path, if it has a declination
 * @param targetRms in kelvin on the scale of the rms, even if it was given as a flux density
 * @param janskyPerKelvin on the scale of the rms, if the dish is known
 */
public record ObservingGoal(
        @Nullable Double systemTemperature,
        @Nullable ObservingWeather weather,
        @Nullable SourceTrack track,
        @Nullable Double totalTime,
        @Nullable Double targetRms,
        @Nullable Double janskyPerKelvin,
        ObservingLosses losses) {

    static ObservingGoal read(
            RequestReader in, TelescopeSetUp telescope, @Nullable Stability stability, List<Warning> notes) {
        DocumentReader fields = in.fields();
        Double typed = in.number(PlanFields.SYSTEM_TEMPERATURE);
        Double forward = in.number(PlanFields.FORWARD_EFFICIENCY);
        RequestReader group = in.group("weather");
        SourceTrack track = group == null ? null : SourceReader.read(group, telescope, in);
        boolean fromWeather = group != null && SourceReader.givesTemperature(fields.raw("weather"));
        ObservingWeather weather = null;
        if (group != null && fromWeather) {
            weather = new WeatherReader(in, group, telescope, notes).read(track, forward);
            in.atMostOne("system_temperature_k", "weather");
        }
        Double totalTime = in.number(PlanFields.TOTAL_TIME);
        Double targetRms = in.number(PlanFields.TARGET_RMS);
        Double targetFlux = in.number(PlanFields.TARGET_FLUX);
        in.atMostOne("total_time_s", "target_rms_k", "target_rms_jy");
        if ((fields.has("target_rms_k") || fields.has("target_rms_jy")) && !fromWeather) {
            fields.require(
                    "system_temperature_k",
                    "A target rms needs it: give it like 150 K, or give the weather, such as `weather.pwv_mm`.");
        }
        ObservingLosses losses = ObservingLosses.read(in, Objects.requireNonNullElse(forward, 1.0), stability, notes);
        if (totalTime != null && losses.overhead() >= totalTime) {
            fields.problem(
                    "overhead_s",
                    "`overhead_s` is " + Quantity.TIME.format(losses.overhead())
                            + ", but it must be less than `total_time_s`, " + Quantity.TIME.format(totalTime)
                            + ", which includes it. Ask for more time.");
        }

        Double perKelvin = telescope.janskyPerKelvin(losses.forwardEfficiency());
        if (perKelvin != null) {
            perKelvin /= losses.temperatureScale();
            targetRms = targetFlux == null ? targetRms : Double.valueOf(targetFlux / perKelvin);
        } else if (targetFlux != null) {
            needsDish(in, telescope);
        }
        Double temperature = weather == null ? typed : Double.valueOf(weather.systemTemperature());
        return new ObservingGoal(temperature, weather, track, totalTime, targetRms, perKelvin, losses);
    }

    private static void needsDish(RequestReader in, TelescopeSetUp telescope) {
        if (telescope.diameter() == null) {
            TelescopeSetUp.needsSite(in, PlanFields.DIAMETER, "An rms in Jy needs it, like 12 m.");
        }
        in.needs(PlanFields.APERTURE_EFFICIENCY, "An rms in Jy needs it, like 0.6.");
    }

    /** Whether the answer has an rms, for which it needs the fluctuation bandwidth. */
    public boolean hasRms() {
        return targetRms != null || (systemTemperature != null && totalTime != null);
    }

    /** Whether the rms is on the T_mb scale, rather than on T_A*. */
    public boolean mainBeam() {
        return losses.beamEfficiency() != null;
    }

    /** The factor from the radiometer equation's rms to that of the answer: the temperature scale, over η_s. */
    public double scale() {
        return losses.temperatureScale() / losses.spectrometerEfficiency();
    }

    /** The total time for a time t spent switching: overhead + (1 + f)·t. */
    public double withOverheads(double switchedTime) {
        return losses.overhead() + (1 + losses.overheadFraction()) * switchedTime;
    }

    /** The time that a total time leaves for switching. */
    public double switchedTime(double total) {
        return (total - losses.overhead()) / (1 + losses.overheadFraction());
    }
}
