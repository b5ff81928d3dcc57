package org.allanplanner.engine.format.internal.binary;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.jspecify.annotations.Nullable;

/** Numeric time stamps, whose unit comes from the user, a label or their size, and is otherwise guessed aloud or asked for. */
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
        // A data set that was made longer than the run ends in stamps of zero.
        if (stamps.length > 2 && stamps[stamps.length - 2] == 0) {
            for (int last = stamps.length - 1; last > 0 && stamps[last] == 0; last--) {
                stamps[last] = Double.NaN;
            }
        }
        String unit = reading.options().get(ReadOption.TIME_UNIT);
        unit = unit == null ? unitIn(label.unit()) : unit;
        unit = unit == null ? unitIn(label.name()) : unit;
        if (unit != null) {
            reading.stated(ReadOption.TIME_UNIT, unit, List.of());
        } else {
            unit = guess(stamps, label, stepKnown || reading.options().has(ReadOption.DUMP_TIME), reading);
        }
        if (unit == null) {
            recording.stampsWithoutUnit(stamps);
        } else {
            double factor = Objects.requireNonNull(SECONDS.get(unit));
            Arrays.setAll(stamps, i -> stamps[i] * factor);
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

    /** Null if the stamps are to show only the order and the pauses. */
    private static @Nullable String guess(double[] stamps, Label label, boolean stepKnown, Reading reading) {
        var range = Arrays.stream(stamps).filter(Double::isFinite).summaryStatistics();
        double step = (range.getMax() - range.getMin()) / (stamps.length - 1);
        if (!(step > 0 && Double.isFinite(step))) {
            return null;
        }
        String epoch = unitOfEpoch(range.getMin(), step);
        if (epoch != null) {
            String kind = epoch.equals("d") ? "JD or MJD" : "Unix time";
            reading.guessed(ReadOption.TIME_UNIT, epoch, List.of(), "The stamps have the size of " + kind + ".");
            return epoch;
        }
        if (stepKnown) {
            return null;
        }
        String cause = "The time stamps in " + Messages.quote(label.name()) + " advance by "
                + Messages.number(Messages.rounded(step, 4)) + " and have no unit.";
        // Smaller steps are as likely hours or days, and larger ones milliseconds.
        if (Names.time(label.name()) && step >= 0.005 && step < 100) {
            reading.guessed(ReadOption.TIME_UNIT, "s", List.of(), cause);
            reading.warn(
                    "time_unit_guessed",
                    cause + " They are taken as seconds; if that is wrong, give " + Messages.name(ReadOption.TIME_UNIT)
                            + ".");
        } else {
            reading.ask(ReadOption.TIME_UNIT, cause, List.of());
        }
        return "s";
    }

    /** Dates from 1995 to 2050. Seconds of the day can be as large as an MJD, but advance in larger or round steps. */
    private static @Nullable String unitOfEpoch(double first, double step) {
        boolean dayNumber = (first > 2_449_700 && first < 2_469_800) || (first > 49_700 && first < 69_800);
        boolean round = step > 9e-5 && Math.abs(Messages.rounded(step, 1) / step - 1) < 1e-3;
        if (dayNumber && step < 0.002 && !round) {
            return "d";
        }
        return Stream.of("s", "ms", "us", "ns")
                .filter(unit -> first * seconds(unit) > 7.9e8 && first * seconds(unit) < 2.5e9)
                .findFirst()
                .orElse(null);
    }
}
