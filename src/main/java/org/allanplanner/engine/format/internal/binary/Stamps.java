package org.allanplanner.engine.format.internal.binary;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.jspecify.annotations.Nullable;

/** Numeric time stamps, whose unit comes from the user, a label or their size, and is otherwise asked for. */
final class Stamps {
    private static final Map<String, Double> SECONDS =
            Map.of("ns", 1e-9, "us", 1e-6, "ms", 1e-3, "s", 1.0, "min", 60.0, "h", 3600.0, "d", 86_400.0);

    private Stamps() {}

    /**
     * Gives the stamps to a recording.
     *
     * @param stepKnown whether the file states the dump time elsewhere, so that an unknown unit needs no question
     */
    static void attach(Recording recording, double[] stamps, Label label, boolean stepKnown, Reading reading) {
        String unit = reading.options().get(ReadOption.TIME_UNIT);
        unit = unit == null ? unitIn(label.unit()) : unit;
        unit = unit == null ? unitIn(label.name()) : unit;
        if (unit != null) {
            reading.stated(ReadOption.TIME_UNIT, unit, List.of());
        } else {
            unit = unitOfEpoch(stamps);
            if (unit != null) {
                String kind = unit.equals("d") ? "Julian dates" : "Unix time";
                reading.guessed(ReadOption.TIME_UNIT, unit, List.of(), "The stamps have the size of " + kind + ".");
            }
        }
        if (unit != null) {
            double factor = Objects.requireNonNull(SECONDS.get(unit));
            Arrays.setAll(stamps, i -> stamps[i] * factor);
            recording.stamps(stamps);
        } else if (stepKnown || reading.options().has(ReadOption.DUMP_TIME)) {
            recording.stampsWithoutUnit(stamps);
        } else {
            double step = (stamps[stamps.length - 1] - stamps[0]) / (stamps.length - 1);
            String by = Double.isFinite(step)
                    ? ", which advance by " + Messages.number(Messages.rounded(step, 4)) + ","
                    : "";
            reading.ask(
                    ReadOption.TIME_UNIT,
                    "The time stamps in " + Messages.quote(label.name()) + by + " have no unit, and no "
                            + Messages.name(ReadOption.DUMP_TIME) + " is given.",
                    List.of());
            recording.stamps(stamps);
        }
    }

    /** The name and the unit that a file gives its stamps; the unit may be empty. */
    record Label(String name, String unit) {}

    /** The seconds in the unit that a text names, or NaN. */
    static double seconds(String text) {
        String unit = unitIn(text);
        return unit == null ? Double.NaN : Objects.requireNonNull(SECONDS.get(unit));
    }

    private static @Nullable String unitIn(String text) {
        for (String word : Names.words(text)) {
            String unit = switch (word) {
                case "ns", "nanosecond", "nanoseconds" -> "ns";
                case "us", "µs", "usec", "microsecond", "microseconds" -> "us";
                case "ms", "msec", "millisecond", "milliseconds" -> "ms";
                case "s", "sec", "secs", "second", "seconds" -> "s";
                case "min", "minute", "minutes" -> "min";
                case "h", "hr", "hour", "hours" -> "h";
                case "d", "day", "days", "jd", "jds", "mjd", "mjds", "julian" -> "d";
                default -> null;
            };
            if (unit != null) {
                return unit;
            }
        }
        return null;
    }

    /** Dates from 1995 to 2050 have sizes that elapsed times hardly have. An MJD's could be a time of day. */
    private static @Nullable String unitOfEpoch(double[] stamps) {
        var range = Arrays.stream(stamps).filter(Double::isFinite).summaryStatistics();
        if (range.getCount() > 0 && range.getMin() > 2_449_700 && range.getMax() < 2_469_800) {
            return range.getMax() - range.getMin() < 0.1 * (double) range.getCount() ? "d" : null;
        }
        for (String unit : List.of("s", "ms", "us", "ns")) {
            double factor = Objects.requireNonNull(SECONDS.get(unit));
            if (range.getCount() > 0 && range.getMin() * factor > 7.9e8 && range.getMax() * factor < 2.5e9) {
                return unit;
            }
        }
        return null;
    }
}
