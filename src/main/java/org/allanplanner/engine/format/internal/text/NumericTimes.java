package org.allanplanner.engine.format.internal.text;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.Reading;

/** Settles the unit of a column of times that are plain numbers. */
final class NumericTimes {
    private static final Map<String, Double> UNITS =
            Map.of("ns", 1e-9, "us", 1e-6, "ms", 1e-3, "s", 1.0, "min", 60.0, "h", 3600.0, "d", 86_400.0);

    private NumericTimes() {}

    static Times of(Column column, Numbers numbers, Reading reading) {
        ToDoubleFunction<Cells> number = row -> TableRows.number(numbers, row, column.index);
        if (!reading.options().has(ReadOption.TIME_UNIT) && isPacked(column)) {
            Clock clock = new Clock(reading);
            reading.found("Time format", "hhmmss, written as one number");
            return new Times(List.of(column), true, row -> clock.unwrap(unpack(number.applyAsDouble(row)), 86_400));
        }
        double seconds = unit(column, reading);
        return Double.isNaN(seconds)
                ? new Times(List.of(column), false, number)
                : new Times(List.of(column), true, row -> number.applyAsDouble(row) * seconds);
    }

    /** The seconds in one unit of the column, or NaN if only the dump time can tell. */
    static double unit(Column column, Reading reading) {
        String given = reading.options().get(ReadOption.TIME_UNIT);
        Double named = column.label.isTime() ? column.label.seconds() : null;
        String unit = given;
        if (given == null && named != null) {
            unit = UNITS.keySet().stream()
                    .filter(symbol -> named.equals(UNITS.get(symbol)))
                    .findFirst()
                    .orElseThrow();
        }
        if (unit != null) {
            reading.stated(ReadOption.TIME_UNIT, unit, List.of());
        } else {
            unit = guess(column, reading);
        }
        return UNITS.getOrDefault(unit, Double.NaN);
    }

    /** Whether the values are as large as Unix time, JD or MJD. */
    static boolean isEpoch(Column column) {
        return !unixUnit(column).isEmpty() || (isDayNumber(column) && Math.abs(column.step()) < 0.002);
    }

    /** Whether the values start many steps from zero, and are no date. */
    static boolean couldBeFrequencies(Column column) {
        return !isEpoch(column) && !column.isCounter() && startsFarFromZero(column);
    }

    private static boolean startsFarFromZero(Column column) {
        return column.values().map(Math::abs).min().orElse(0) > 100 * Math.abs(column.step());
    }

    /** Gives nothing where the dump time is to settle the matter. */
    private static String guess(Column column, Reading reading) {
        double step = Math.abs(column.step());
        String unix = unixUnit(column);
        if (!unix.isEmpty()) {
            reading.guessed(ReadOption.TIME_UNIT, unix, List.of(), "The values are as large as Unix time.");
            return unix;
        }
        boolean round = step > 9e-5 && Math.abs(Messages.rounded(step, 1) / step - 1) < 1e-4;
        if (isDayNumber(column) && step < 0.002 && !round) {
            reading.guessed(
                    ReadOption.TIME_UNIT, "d", List.of(), "The values are those of JD, MJD or a spreadsheet date.");
            return "d";
        }
        if (reading.options().has(ReadOption.DUMP_TIME) || (column.isCounter() && !column.label.isTime())) {
            return "";
        }
        String values = "The values of " + Messages.plain(column.name) + " advance by "
                + Messages.number(Messages.rounded(step, 4)) + " and have no unit";
        if (isDoubtful(column, step)) {
            String layout = column.named
                    ? ""
                    : " If they are frequencies, set " + Messages.name(ReadOption.LAYOUT) + " to columns instead.";
            throw reading.ask(ReadOption.TIME_UNIT, values + "." + layout, List.of());
        }
        reading.guessed(ReadOption.TIME_UNIT, "s", List.of(), values + ".");
        reading.warn(
                "time_unit_guessed",
                values + "; they are taken as seconds. If that is wrong, give " + Messages.name(ReadOption.TIME_UNIT)
                        + ".");
        return "s";
    }

    /** Whether the values could as well be days, hours, milliseconds, or no times at all. */
    private static boolean isDoubtful(Column column, double step) {
        return (isDayNumber(column) && step < 0.05)
                || (step >= 100 && column.isWhole())
                || ((!column.label.isTime() || step < 0.005) && startsFarFromZero(column));
    }

    /** From 1979 to 2128, which also covers LabVIEW's count from 1904. 1.42e9 in steps of 2000 is a frequency. */
    private static String unixUnit(Column column) {
        for (String unit : List.of("s", "ms", "us", "ns")) {
            double seconds = UNITS.getOrDefault(unit, 0.0);
            double level = column.level() * seconds;
            if (level > 3e8 && level < 5e9 && (column.label.isTime() || Math.abs(column.step()) * seconds < 100)) {
                return unit;
            }
        }
        return "";
    }

    private static boolean isDayNumber(Column column) {
        double level = column.level();
        return !column.isWhole() && ((level > 30_000 && level < 80_000) || (level > 2.43e6 && level < 2.48e6));
    }

    /** 235959 or 20240131235959: over several minutes, the last two digits never reach 60. */
    private static boolean isPacked(Column column) {
        boolean dated = column.level() > 1.97e13 && column.level() < 2.1e13;
        boolean named = column.name.toLowerCase(Locale.ROOT).contains("hhmmss");
        var range = column.values().summaryStatistics();
        boolean evident = range.getMax() - range.getMin() > 100
                && Math.abs(column.step()) <= 20
                && range.getMax() < 240_000
                && column.label.seconds() == null
                && column.distinct() > 20;
        return (dated || named || evident)
                && column.values().allMatch(value -> value >= 0 && value % 100 < 60 && value % 10_000 < 6000);
    }

    private static double unpack(double value) {
        return Math.floor(value % 1e6 / 1e4) * 3600 + Math.floor(value % 1e4 / 100) * 60 + value % 100;
    }
}
