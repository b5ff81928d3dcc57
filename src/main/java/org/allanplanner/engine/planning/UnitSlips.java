package org.allanplanner.engine.planning;

import java.util.ArrayList;
import java.util.List;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.planning.internal.request.CheckedRequest;
import org.allanplanner.engine.planning.internal.request.MapGrid;
import org.allanplanner.engine.planning.internal.request.SpectralResolution;
import org.allanplanner.engine.units.Quantity;

/** Finds values that are allowed, but far likelier to be a slip: a bare number is read in seconds, hertz or kelvin. */
final class UnitSlips {
    /** A window function widens a channel, and a lossy backend narrows it, but seldom by more than this factor. */
    private static final double FAR_FROM_SPACING = 10;
    /** In hertz: a typed width below this was probably meant in kHz or MHz. */
    private static final double NARROW = 1e3;
    /** The same, where the channel spacing agrees with it. */
    private static final double VERY_NARROW = 100;

    private static final double LOWEST_FREQUENCY = 1e6;
    /** In seconds: the longest move of a telescope, and of a chopper or a synthesiser. */
    private static final double LONGEST_MOVE = 300;

    private static final double LONGEST_CHOP = 40;
    /** A total time up to this many seconds, in which no cycle fits, was probably meant in hours. */
    private static final double FEW_HOURS = 12;
    /** No dish stands higher than this many kilometres. */
    private static final double HIGHEST_IN_KM = 6;

    private final CheckedRequest inputs;
    private final List<Warning> warnings = new ArrayList<>();

    private UnitSlips(CheckedRequest inputs) {
        this.inputs = inputs;
    }

    static List<Warning> of(Solution solution) {
        UnitSlips found = new UnitSlips(solution.inputs());
        found.checkBandwidth();
        found.checkFrequencies();
        found.checkTimes();
        found.checkTarget(solution.radiometer());
        found.checkMap();
        found.checkAltitude();
        return found.warnings;
    }

    private void checkBandwidth() {
        Stability stability = inputs.stability();
        double bandwidth = stability.fluctuationBandwidth().orElse(Double.NaN);
        double spacing = stability.channelSpacing().orElse(Double.NaN);
        boolean measured = stability.terms().isPresent()
                || stability.fluctuationBandwidthInterval().isPresent();
        double least = spacing * stability.binningEfficiency().orElse(1) / FAR_FROM_SPACING;
        if (bandwidth > spacing * FAR_FROM_SPACING || bandwidth < least) {
            add("`stability.fluctuation_bandwidth_hz` is " + Quantity.FREQUENCY.format(bandwidth)
                    + ", but the channels are "
                    + Quantity.FREQUENCY.format(spacing)
                    + " apart. The two are usually within a factor of 4, and the time"
                    + " goes inversely with the bandwidth. "
                    + (measured
                            ? "Check the exposure and the zero level of the analysis."
                            : "Check both values and their units."));
        } else if (!measured && bandwidth < (Double.isNaN(spacing) ? NARROW : VERY_NARROW)) {
            lostUnit(
                    "stability.fluctuation_bandwidth_hz",
                    bandwidth,
                    "Hz",
                    "very narrow for a channel",
                    bandwidth < 30 ? "MHz" : "kHz");
        }
    }

    private void checkFrequencies() {
        SpectralResolution resolution = inputs.resolution();
        Double frequency = resolution.frequency();
        if (frequency != null && frequency < LOWEST_FREQUENCY) {
            lostUnit(
                    "frequency_hz",
                    frequency,
                    "Hz",
                    "below any radio telescope's band",
                    frequency < 1e3 ? "GHz" : "MHz");
        }
        double width = inputs.resolved().path("resolution_hz").asDouble(Double.NaN);
        if (width < Math.min(NARROW, inputs.stability().channelSpacing().orElse(0) / FAR_FROM_SPACING)) {
            lostUnit("resolution_hz", width, "Hz", "far narrower than a channel", "MHz");
        }
    }

    private void checkTimes() {
        double deadTime = inputs.switching().deadTime();
        Mode mode = inputs.switching().mode();
        boolean moves = mode == Mode.POSITION_SWITCH || mode.isMap();
        if (deadTime > (moves ? LONGEST_MOVE : LONGEST_CHOP)) {
            lostUnit("dead_time_s", deadTime, "s", "very long for one " + (moves ? "move" : "switch"), "ms");
        }
        Double total = inputs.goal().totalTime();
        if (total != null && total <= FEW_HOURS && total <= 2 * deadTime) {
            lostUnit("total_time_s", total, "s", "too short for one cycle", "h");
        }
    }

    private void checkTarget(Radiometer radiometer) {
        for (String unit : List.of("K", "Jy")) {
            String path = unit.equals("K") ? "target_rms_k" : "target_rms_jy";
            double target = inputs.resolved().path(path).asDouble(0);
            Double time = target >= 1 ? radiometer.observingTime(1) : null;
            if (time != null && time < 1) {
                lostUnit(path, target, unit, "reached in less than a second", "m" + unit);
            }
        }
    }

    private void checkMap() {
        MapGrid grid = inputs.switching().grid();
        if (grid != null && grid.spacing() != null) {
            double width = inputs.resolved().path("map").path("width_arcsec").asDouble(0);
            if (width > 0 && width < grid.spacing()) {
                lostUnit("map.width_arcsec", width, "arcsec", "less than the step between points", "arcmin");
            }
        }
    }

    private void checkAltitude() {
        Double altitude = inputs.telescope().altitude();
        if (altitude != null && altitude > 0 && altitude <= HIGHEST_IN_KM) {
            lostUnit("telescope.altitude_m", altitude, "m", "at sea level", "km");
        }
    }

    private void lostUnit(String path, double value, String unit, String why, String likelyUnit) {
        String number = Quantity.NUMBER.formatExactly(value);
        add("`" + path + "` is " + number + " " + unit + ", which is " + why + ". If its unit was lost, write it like "
                + number + " " + likelyUnit + ".");
    }

    private void add(String message) {
        warnings.add(new Warning("bandwidth_implausible", message));
    }
}
