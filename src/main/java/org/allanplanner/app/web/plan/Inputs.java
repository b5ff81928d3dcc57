package org.allanplanner.app.web.plan;

import static org.allanplanner.app.web.plan.Input.picked;
import static org.allanplanner.app.web.plan.Input.typed;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.allanplanner.app.web.plan.Input.Choice;

/** What the form asks for, in its order and with its wording. Ranges and errors are the engine's. */
final class Inputs {
    /** A group of inputs. A folded one opens on demand. */
    record Section(String title, boolean folded, List<Input> inputs) {}

    private static final Predicate<SetUp> MAP = mode("on_the_fly", "raster");
    private static final Predicate<SetUp> TWO_LOOPS = mode("dual_beam_switch", "frequency_switch");

    static final List<Section> SECTIONS = List.of(
            new Section(
                    "Receiver",
                    false,
                    List.of(
                            typed(
                                    "stability.allan_time_s",
                                    "Allan time",
                                    "t_{A}′",
                                    "When drift has grown to the radiometric noise."),
                            typed("stability.alpha", "Drift index", "α", "How steeply drift grows: above 0, up to 3."),
                            typed(
                                    "stability.fluctuation_bandwidth_hz",
                                    "Bandwidth",
                                    "B_{Fl}",
                                    "The noise bandwidth of one channel."),
                            typed("dead_time_s", "Dead time", "t_{d}", "Lost in one move from source to reference."))),
            new Section(
                    "Observation",
                    false,
                    List.of(
                            typed("total_time_s", "Total time", "", "Give the time you have, to get the rms."),
                            typed("target_rms_k", "Target rms", "", "Or give the rms, like 5 mK, to get the time."),
                            typed(
                                    "system_temperature_k",
                                    "System temperature",
                                    "",
                                    "Single sideband, on the T_{A}* scale."),
                            typed(Values.RESOLUTION, "Resolution", "", "Like 1 km/s, 5 MHz or 11 channels."),
                            typed(
                                            "stability.channel_spacing_hz",
                                            "Channel spacing",
                                            "Δν",
                                            "The step from one channel to the next.")
                                    .when(setUp ->
                                            !setUp.text(Values.RESOLUTION).isEmpty()),
                            typed("frequency_hz", "Line frequency", "ν", "Turns km/s into hertz, like 230.5 GHz.")
                                    .when(setUp ->
                                            !setUp.text("resolution_km_s").isEmpty()))),
            new Section("Observing mode", true, modeInputs()),
            new Section("Line or continuum", true, useInputs()),
            new Section(
                    "Polarisations, efficiency, overhead",
                    true,
                    List.of(
                            picked(
                                    "polarisations",
                                    "Polarisations",
                                    "Two halve the radiometric variance, not the drift.",
                                    new Choice("1", "One"),
                                    new Choice("2", "Two")),
                            typed("overhead_s", "Overhead", "", "Tuning and pointing; part of the total time."),
                            typed("beam_efficiency", "Beam efficiency", "η_{mb}", "Puts the rms on the T_{mb} scale."),
                            typed(
                                    "forward_efficiency",
                                    "Forward efficiency",
                                    "η_{f}",
                                    "For T_{mb} and the weather; 1 if left empty."))),
            new Section(
                    "System temperature from the weather",
                    true,
                    List.of(
                            typed(
                                    "weather.receiver_temperature_k",
                                    "Receiver noise",
                                    "T_{rx}",
                                    "The temperature from a Y-factor measurement."),
                            typed("weather.zenith_opacity", "Zenith opacity", "τ", "At the observing frequency."),
                            typed("weather.elevation_deg", "Elevation", "", "Of the source, in degrees."),
                            typed(
                                    "weather.sideband_ratio",
                                    "Sideband ratio",
                                    "g",
                                    "0 for single sideband, 1 for double."),
                            typed(
                                    "weather.atmosphere_temperature_k",
                                    "Atmosphere",
                                    "T_{atm}",
                                    "The mean temperature of the absorbing air."),
                            typed(
                                    "weather.ambient_temperature_k",
                                    "Surroundings",
                                    "T_{amb}",
                                    "The temperature that the spillover sees."))),
            new Section(
                    "Phase length and hardware limits",
                    true,
                    List.of(
                            typed("phase_length_s", "Phase length", "t_{s}", "Judge this one rather than the best."),
                            typed("dump_time_s", "Dump time", "", "The schedule is rounded to whole dumps."),
                            typed("min_phase_s", "Shortest phase", "", "The fastest that the hardware can switch."),
                            typed("max_phase_s", "Longest phase", "", "The slowest that the hardware allows."))),
            new Section("More about the stability", true, stabilityInputs()),
            new Section(
                    "Name",
                    true,
                    List.of(typed("name", "Name of this set-up", "", "Shown in comparisons and reports."))));

    static final List<Input> ALL =
            SECTIONS.stream().flatMap(section -> section.inputs().stream()).toList();

    private Inputs() {}

    /** The input that holds a field of the request, or else the first input of that group of fields. */
    static Optional<Input> holding(String field) {
        String path = Values.RESOLUTIONS.contains(field) ? Values.RESOLUTION : field;
        return ALL.stream()
                .filter(input -> input.path().equals(path) || input.path().startsWith(path + "."))
                .findFirst();
    }

    /** The name of a set-up's mode, which is the first one unless another is given. */
    static String modeOf(SetUp setUp) {
        Input mode = holding("mode").orElseThrow();
        return setUp.text("mode").isEmpty() ? mode.choices().get(0).label() : setUp.show(mode);
    }

    private static List<Input> modeInputs() {
        return List.of(
                picked(
                        "mode",
                        "Mode",
                        "How the source is compared with a reference. Check the dead time after a change.",
                        new Choice("position_switch", "Position switch"),
                        new Choice("beam_switch", "Beam switch"),
                        new Choice("dual_beam_switch", "Dual beam switch"),
                        new Choice("frequency_switch", "Frequency switch"),
                        new Choice("on_the_fly", "On-the-fly map"),
                        new Choice("raster", "Raster map")),
                typed("map.points", "Points in the map", "", "Independent positions, like 400.")
                        .when(MAP),
                typed("map.points_per_reference", "Points per reference", "", "Leave empty for the best.")
                        .when(MAP),
                typed("map.reference_time_s", "Time on reference", "", "Leave empty for the best.")
                        .when(MAP),
                typed("map.move_time_s", "Move between points", "", "The time from one point to the next.")
                        .when(mode("raster")),
                typed("slew_time_s", "Slew time", "", "One move of the telescope in the outer loop.")
                        .when(TWO_LOOPS),
                typed("outer_phase_length_s", "Outer phase length", "", "Leave empty for the best.")
                        .when(TWO_LOOPS),
                typed(
                                "differential_stability.allan_time_s",
                                "Differential time",
                                "t_{A}′",
                                "The Allan time of source minus reference.")
                        .when(TWO_LOOPS),
                typed("differential_stability.alpha", "Differential index", "α", "The drift index of that difference.")
                        .when(TWO_LOOPS),
                typed(
                                "differential_stability.binning_exponent",
                                "Differential exponent",
                                "p",
                                "Its binning exponent; 1/α if left empty.")
                        .when(TWO_LOOPS));
    }

    private static List<Input> useInputs() {
        Input use = picked(
                "use",
                "Kind of work",
                "Lines need the spectroscopic stability, continuum the total-power one. Give both to see them side by side.",
                new Choice("spectroscopic", "Lines (spectroscopic)"),
                new Choice("total_power", "Continuum (total power)"));
        return Stream.of(
                        List.of(use),
                        otherStability("total_power_stability.", "Continuum", "spectroscopic"),
                        otherStability("spectroscopic_stability.", "Line", "total_power"))
                .flatMap(List::stream)
                .toList();
    }

    private static List<Input> otherStability(String group, String kind, String presentUse) {
        return Stream.of(
                        typed(
                                group + "allan_time_s",
                                kind + " time",
                                "t_{A}′",
                                "The Allan time for the other kind of work."),
                        typed(group + "alpha", kind + " index", "α", "Its drift index."),
                        typed(
                                group + "fluctuation_bandwidth_hz",
                                kind + " bandwidth",
                                "",
                                "Its noise bandwidth of one channel."),
                        typed(
                                group + "channel_spacing_hz",
                                kind + " spacing",
                                "Δν",
                                "Its channel spacing, for a resolution."),
                        typed(
                                group + "binning_exponent",
                                kind + " exponent",
                                "p",
                                "Its binning exponent; 1/α if left empty."),
                        typed(
                                group + "binning_efficiency",
                                kind + " efficiency",
                                "η",
                                "Its binning efficiency; 1 if left empty."))
                .map(input ->
                        input.when(setUp -> Values.spelling(setUp.text("use")).equals(presentUse)))
                .toList();
    }

    private static List<Input> stabilityInputs() {
        return List.of(
                typed(
                        "stability.allan_minimum_time_s",
                        "Allan minimum",
                        "t_{A}",
                        "The time of least variance, in place of t_{A}′."),
                typed(
                        "stability.binning_exponent",
                        "Binning exponent",
                        "p",
                        "t_{A}′ falls as bandwidth to this power; else 1/α."),
                typed(
                        "stability.binning_efficiency",
                        "Binning efficiency",
                        "η",
                        "The share of Δν that a binned channel adds; else 1."),
                picked(
                        "stability.measured_on",
                        "Measured on",
                        "A load leaves out the atmosphere's drift.",
                        new Choice("load", "A load"),
                        new Choice("sky", "The sky")),
                picked(
                        "site",
                        "Telescope is",
                        "In space no atmosphere adds drift.",
                        new Choice("ground", "On the ground"),
                        new Choice("space", "In space")),
                picked(
                        "stability.allan_time_is",
                        "The Allan time is",
                        "A limit also gets a worst case.",
                        new Choice("measured", "Measured"),
                        new Choice("lower_limit", "A lower limit"),
                        new Choice("upper_limit", "An upper limit")),
                picked(
                        "stability.alpha_is",
                        "The drift index is",
                        "An assumed one also gets a worst case.",
                        new Choice("measured", "Measured"),
                        new Choice("assumed", "Assumed")),
                typed(
                        "stability.intervals.allan_time_s",
                        "Interval of Allan time",
                        "",
                        "At 68 %, like 80 s, 130 s. It draws a band."),
                typed("stability.intervals.alpha", "Interval of drift index", "", "At 68 %, like 2.2, 2.7."),
                typed(
                        "stability.intervals.fluctuation_bandwidth_hz",
                        "Interval of bandwidth",
                        "",
                        "At 68 %, like 2 MHz, 2.2 MHz."),
                typed("stability.lag_range_s", "Lags measured", "", "The shortest and longest, like 1 s, 600 s."));
    }

    private static Predicate<SetUp> mode(String... modes) {
        return setUp -> Arrays.asList(modes).contains(Values.spelling(setUp.text("mode")));
    }
}
