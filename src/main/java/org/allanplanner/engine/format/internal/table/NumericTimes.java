package org.allanplanner.engine.format.internal.table;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Epochs;
import org.allanplanner.engine.format.internal.FileUnit;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.allanplanner.engine.format.internal.text.StampClock;

/** Settles the unit of a column of times that are plain numbers. */
final class NumericTimes {
    /** What stands in brackets after a time may name its clock, and not its unit. */
    private static final Pattern TIME_SCALE = Pattern.compile(
            "(?i)(utc?|ut1|tai|tt|gps|gmt|local|unix|posix|epoch|elapsed|rel|abs|pc|system|host|excel|labview)\\w*\\b.*");

    private NumericTimes() {}

    static RowTimes of(TableColumn column, TextTableShape table, Reading reading) {
        CellNumbers numbers = table.numbers;
        ToDoubleFunction<LineCells> number = row -> TableRows.number(numbers, row, column.index);
        if (!reading.options().has(ReadOption.TIME_UNIT) && isPacked(column)) {
            StampClock clock = new StampClock(reading);
            reading.found("Time format", "hhmmss, written as one number");
            return new RowTimes(
                    List.of(column), true, row -> clock.unwrap(unpack(number.applyAsDouble(row)), Epochs.DAY));
        }
        double seconds = unit(column, table.header.preamble().timeUnit(), reading);
        return Double.isNaN(seconds)
                ? new RowTimes(List.of(column), false, number)
                : new RowTimes(List.of(column), true, row -> number.applyAsDouble(row) * seconds);
    }

    /** The seconds in one unit of the column, or NaN if only the dump time can tell. Its own unit counts before one above the table. */
    static double unit(TableColumn column, FileUnit above, Reading reading) {
        String given = reading.options().get(ReadOption.TIME_UNIT);
        FileUnit named = (column.label.isTime()
                                || FileUnit.of(column.label.unit()).isTime()
                        ? column.label.measure()
                        : FileUnit.NONE)
                .or(above);
        if (given != null) {
            reading.stated(ReadOption.TIME_UNIT, given, List.of());
            return FileUnit.of(given).seconds();
        }
        if (named.isAbsent() || TIME_SCALE.matcher(named.text()).matches()) {
            return FileUnit.of(guess(column, reading)).seconds();
        }
        if (!named.isTime() && reading.options().has(ReadOption.DUMP_TIME)) {
            return Double.NaN;
        }
        double seconds = named.secondsOrAsk(column.name, ReadOption.TIME_UNIT, reading);
        String symbol = ReadOption.TIME_UNIT.choices().stream()
                .filter(unit -> FileUnit.of(unit).seconds() == seconds)
                .findFirst()
                .orElse(named.text());
        reading.stated(ReadOption.TIME_UNIT, symbol, List.of());
        return seconds;
    }

    /** Whether the values are as large as Unix time, JD or MJD. */
    static boolean isEpoch(TableColumn column) {
        return !unixUnit(column).isEmpty() || (isDayNumber(column) && Math.abs(column.step()) < 0.002);
    }

    /** Whether the values start many steps from zero, and are no date. */
    static boolean couldBeFrequencies(TableColumn column) {
        return !isEpoch(column) && !column.isCounter() && startsFarFromZero(column);
    }

    private static boolean startsFarFromZero(TableColumn column) {
        return column.values().map(Math::abs).min().orElse(0) > 100 * Math.abs(column.step());
    }

    /** Gives nothing where the dump time is to settle the matter. */
    private static String guess(TableColumn column, Reading reading) {
        double step = Math.abs(column.step());
        String unix = unixUnit(column);
        if (!unix.isEmpty()) {
            reading.guessed(ReadOption.TIME_UNIT, unix, List.of(), "The values are as large as Unix time.");
            return unix;
        }
        boolean round = step > 9e-5 && Math.abs(ReaderMessages.rounded(step, 1) / step - 1) < 1e-4;
        if (isDayNumber(column) && step < 0.002 && !round) {
            reading.guessed(
                    ReadOption.TIME_UNIT, "d", List.of(), "The values are those of JD, MJD or a spreadsheet date.");
            return "d";
        }
        if (reading.options().has(ReadOption.DUMP_TIME) || (column.isCounter() && !column.label.isTime())) {
            return "";
        }
        String values = "The values of " + ReaderMessages.plain(column.name) + " advance by "
                + ReaderMessages.number(ReaderMessages.rounded(step, 4)) + " and have no unit";
        if (isDoubtful(column, step)) {
            String layout = column.named
                    ? ""
                    : " If they are frequencies, set " + ReaderMessages.name(ReadOption.LAYOUT)
                            + " to columns instead.";
            throw reading.ask(ReadOption.TIME_UNIT, values + "." + layout, List.of());
        }
        reading.guessed(ReadOption.TIME_UNIT, "s", List.of(), values + ".");
        reading.warn(
                "time_unit_guessed",
                values + "; they are taken as seconds. If that is wrong, give "
                        + ReaderMessages.name(ReadOption.TIME_UNIT) + ".");
        return "s";
    }

    /** Whether the values could as well be days, hours, milliseconds, or no times at all. */
    private static boolean isDoubtful(TableColumn column, double step) {
        return (isDayNumber(column) && step < 0.05)
                || (step >= 100 && column.isWhole())
                || ((!column.label.isTime() || step < 0.005) && startsFarFromZero(column));
    }

    /** 1.42e9 in steps of 2000 is a frequency. */
    private static String unixUnit(TableColumn column) {
        FileUnit unit = Epochs.unixUnit(column.level());
        return column.label.isTime() || Math.abs(column.step()) * unit.seconds() < 100 ? unit.text() : "";
    }

    private static boolean isDayNumber(TableColumn column) {
        double level = column.level();
        return !column.isWhole() && ((level > 30_000 && level < 80_000) || (level > 2.43e6 && level < 2.48e6));
    }

    /** 235959 or 20240131235959: over several minutes, the last two digits never reach 60. */
    private static boolean isPacked(TableColumn column) {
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
