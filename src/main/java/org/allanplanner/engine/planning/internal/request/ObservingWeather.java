package org.allanplanner.engine.planning.internal.request;

import org.allanplanner.engine.sky.internal.Atmosphere;
import org.allanplanner.engine.sky.internal.SkyColumn;
import org.allanplanner.engine.sky.internal.SourceTrack;
import org.jspecify.annotations.Nullable;

/**
 * What a system temperature is worked out from. Temperatures are in kelvin.
 *
 * @param ambient the temperature that the spillover sees
 * @param elevation in degrees; the highest, if the source has a track
 * @param model the atmosphere behind the sky, unless the opacity was given
 */
public record ObservingWeather(
        double receiverTemperature,
        double sidebandRatio,
        double forwardEfficiency,
        double ambient,
        double elevation,
        @Nullable SourceTrack track,
        SkyColumn sky,
        @Nullable Model model) {
    /** Past this optical depth no signal comes through. */
    public static final double DEEPEST = 20;

    /**
     * An atmosphere above an altitude in metres, seen at a frequency in hertz.
     *
     * @param airTemperature a mean temperature that takes the place of the layers' own
     */
    public record Model(
            double altitude,
            double frequency,
            Atmosphere atmosphere,
            @Nullable Double airTemperature) {
        SkyColumn sky() {
            SkyColumn layers = atmosphere.at(frequency);
            return airTemperature == null ? layers : SkyColumn.uniform(layers.zenithOpacity(), airTemperature);
        }

        /** The same site with this water vapour in millimetres. */
        public Model withWater(double water) {
            return new Model(altitude, frequency, Atmosphere.of(altitude, water), airTemperature);
        }
    }

    /** The optical depth towards the source, where it stands highest. */
    public double depth() {
        return sky.depth(elevation);
    }

    /**
     * The single-sideband system temperature on the T_A* scale. Weight adds up as 1/T_sys², so along a track it is the
     * one whose inverse square is the mean.
     */
    public double systemTemperature() {
        return track == null ? at(elevation) : 1 / Math.sqrt(track.mean(angle -> Math.pow(at(angle), -2)));
    }

    /** The same receiver and source under another atmosphere. */
    public ObservingWeather under(Model other) {
        return new ObservingWeather(
                receiverTemperature, sidebandRatio, forwardEfficiency, ambient, elevation, track, other.sky(), other);
    }

    /** T_sys = (1 + g) · e^τ · (T_rx + η_f·T_sky + (1 − η_f)·T_amb) / η_f, with τ along the line of sight. */
    private double at(double angle) {
        double seen = forwardEfficiency * sky.brightness(angle) + (1 - forwardEfficiency) * ambient;
        return (1 + sidebandRatio) * Math.exp(sky.depth(angle)) * (receiverTemperature + seen) / forwardEfficiency;
    }
}
