package org.allanplanner.app.catalogue;

import java.util.ArrayList;
import java.util.List;
import org.allanplanner.engine.internal.Fields;
import org.allanplanner.engine.planning.Mode;
import org.allanplanner.engine.units.Quantity;

/**
 * One of the numbers that a profile may hold, each of which has a source. Forms, tables and the reader all follow this
 * one list.
 *
 * @param path its JSON path
 * @param section the heading that it stands under
 */
public record ProfileValue(String path, String section, String label, String symbol, Quantity quantity) {
    public static final String DEAD_TIMES = "Dead times";
    public static final String SET_UP = "Set-up";
    public static final List<ProfileValue> ALL = all();

    /** The JSON object that holds it, or nothing if it stands at the top of the profile. */
    public String group() {
        return path.substring(0, Math.max(0, path.indexOf('.')));
    }

    /** Its name within that object. */
    public String name() {
        return path.substring(path.indexOf('.') + 1);
    }

    /** A label that is clear without the section's heading. */
    public String fullLabel() {
        return section.equals(SET_UP) ? label : section + ": " + label;
    }

    /** The headings, in order. */
    public static List<String> sections() {
        return ALL.stream().map(ProfileValue::section).distinct().toList();
    }

    public static List<ProfileValue> in(String section) {
        return ALL.stream().filter(value -> value.section().equals(section)).toList();
    }

    private static List<ProfileValue> all() {
        List<ProfileValue> all = new ArrayList<>();
        for (StabilityKind kind : StabilityKind.values()) {
            String in = kind.field() + ".";
            String section = kind.label();
            all.add(new ProfileValue(in + "allan_time_s", section, "Allan time", "t_{A}′", Quantity.TIME));
            all.add(new ProfileValue(in + "alpha", section, "Drift index", "α", Quantity.NUMBER));
            all.add(new ProfileValue(
                    in + "fluctuation_bandwidth_hz", section, "Fluctuation bandwidth", "B_{Fl}", Quantity.FREQUENCY));
            all.add(new ProfileValue(in + "binning_exponent", section, "Binning exponent", "p", Quantity.NUMBER));
            all.add(new ProfileValue(in + "binning_efficiency", section, "Binning efficiency", "η", Quantity.NUMBER));
            all.add(new ProfileValue(
                    in + "channel_spacing_hz", section, "Own channel spacing", "Δν", Quantity.FREQUENCY));
        }
        for (Mode mode : Mode.values()) {
            String words = Fields.spelling(mode).replace('_', ' ');
            String label = Character.toUpperCase(words.charAt(0)) + words.substring(1);
            all.add(new ProfileValue("dead_times_s." + Fields.spelling(mode), DEAD_TIMES, label, "", Quantity.TIME));
        }
        all.add(new ProfileValue("slew_time_s", DEAD_TIMES, "Slew of the outer loop", "", Quantity.TIME));
        all.add(new ProfileValue("channel_spacing_hz", SET_UP, "Channel spacing", "Δν", Quantity.FREQUENCY));
        all.add(new ProfileValue("min_phase_s", SET_UP, "Shortest phase", "", Quantity.TIME));
        all.add(new ProfileValue("max_phase_s", SET_UP, "Longest phase", "", Quantity.TIME));
        all.add(new ProfileValue(
                "system_temperature_k", SET_UP, "System temperature", "T_{sys}", Quantity.TEMPERATURE));
        return List.copyOf(all);
    }
}
