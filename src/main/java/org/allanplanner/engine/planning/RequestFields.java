package org.allanplanner.engine.planning;

import org.allanplanner.engine.model.internal.Bounded;
import org.allanplanner.engine.units.Quantity;

/** The numeric fields of a plan request, with their ranges. */
final class RequestFields {
    static final Bounded DEAD_TIME = Bounded.zeroOrMore(
            "dead_time_s", Quantity.TIME, "Give the time lost in one move between source and reference, like 5 s.");
    static final Bounded SLEW_TIME =
            Bounded.zeroOrMore("slew_time_s", Quantity.TIME, "Give the time of one move of the telescope, like 20 s.");
    static final Bounded OVERHEAD =
            Bounded.zeroOrMore("overhead_s", Quantity.TIME, "Give the time for tuning and pointing, like 10 min.");
    static final Bounded TOTAL_TIME =
            Bounded.positive("total_time_s", Quantity.TIME, "Give the length of the whole observation, like 1 h.");
    static final Bounded TARGET_RMS =
            Bounded.positive("target_rms_k", Quantity.TEMPERATURE, "Give the noise to reach, like 5 mK.");
    static final Bounded SYSTEM_TEMPERATURE = Bounded.positive(
            "system_temperature_k", Quantity.TEMPERATURE, "Give the single-sideband value, like 150 K.");

    static final Bounded PHASE =
            Bounded.positive("phase_length_s", Quantity.TIME, "Leave it out to get the best phase length.");
    static final Bounded OUTER_PHASE =
            Bounded.positive("outer_phase_length_s", Quantity.TIME, "Leave it out to get the best one.");
    static final Bounded MIN_PHASE =
            Bounded.zeroOrMore("min_phase_s", Quantity.TIME, "Give the shortest phase that the hardware allows.");
    static final Bounded MAX_PHASE =
            Bounded.positive("max_phase_s", Quantity.TIME, "Give the longest phase that the hardware allows.");
    static final Bounded DUMP_TIME =
            Bounded.positive("dump_time_s", Quantity.TIME, "Give the time of one read-out, like 0.5 s.");

    static final Bounded RESOLUTION =
            Bounded.positive("resolution_hz", Quantity.FREQUENCY, "Give the width of a binned channel, like 5 MHz.");
    static final Bounded VELOCITY_RESOLUTION =
            Bounded.positive("resolution_km_s", Quantity.VELOCITY, "Give the width of a binned channel, like 1 km/s.");
    static final Bounded FREQUENCY =
            Bounded.positive("frequency_hz", Quantity.FREQUENCY, "Give the frequency of the line, like 1.9 THz.");

    static final Bounded FORWARD_EFFICIENCY = efficiency("forward_efficiency");
    static final Bounded BEAM_EFFICIENCY = efficiency("beam_efficiency");

    static final Bounded RECEIVER_TEMPERATURE = Bounded.positive(
            "receiver_temperature_k", Quantity.TEMPERATURE, "Give the value from a Y-factor measurement, like 60 K.");
    static final Bounded OPACITY =
            Bounded.of("zenith_opacity", Quantity.NUMBER, 0, 20, "Give the optical depth at the zenith, like 0.1.");
    static final Bounded ELEVATION =
            Bounded.of("elevation_deg", Quantity.ANGLE, 1, 90, "Give the source's height above the horizon.");
    static final Bounded SIDEBAND_RATIO = Bounded.of(
            "sideband_ratio", Quantity.NUMBER, 0, 100, "It is 0 for a single-sideband receiver and 1 for a double.");
    static final Bounded ATMOSPHERE_TEMPERATURE =
            Bounded.of("atmosphere_temperature_k", Quantity.TEMPERATURE, 0, 400, "Give it in kelvin, like 260 K.");
    static final Bounded AMBIENT_TEMPERATURE =
            Bounded.of("ambient_temperature_k", Quantity.TEMPERATURE, 0, 400, "Give it in kelvin, like 280 K.");

    static final Bounded REFERENCE_TIME =
            Bounded.positive("reference_time_s", Quantity.TIME, "Leave it out to get the best one.");
    static final Bounded MOVE_TIME =
            Bounded.zeroOrMore("move_time_s", Quantity.TIME, "Give the time from one point to the next, like 2 s.");

    static final int MOST_POINTS = 100_000_000;
    static final int MOST_CHANNELS = 1_000_000_000;
    static final int LONGEST_NAME = 200;

    private RequestFields() {}

    private static Bounded efficiency(String name) {
        return Bounded.of(name, Quantity.NUMBER, 0.001, 1, "Give it as a fraction, like 0.75 for 75 %.");
    }
}
