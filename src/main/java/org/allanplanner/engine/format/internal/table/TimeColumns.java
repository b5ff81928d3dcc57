package org.allanplanner.engine.format.internal.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.engine.format.Preview;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.OptionTexts;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.text.CellKind;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.format.internal.text.DateStamp;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.allanplanner.engine.format.internal.text.StampClock;

/** Chooses the columns that tell the time, by their names and by what they hold. */
public final class TimeColumns {
    private static final int LEADING_COLUMNS = 3;
    private static final List<Set<String>> CLOCK_PARTS = List.of(
            Set.of("hour", "hours", "hh", "hr", "h"),
            Set.of("minute", "minutes", "min", "mm", "mn", "m"),
            Set.of("second", "seconds", "sec", "ss", "s"));
    private static final List<Set<String>> DATE_PARTS =
            List.of(Set.of("year", "yyyy", "yr"), Set.of("month", "mon", "mo"), Set.of("day", "dd", "dy"));

    private final TextTableShape table;
    private final Reading reading;

    private TimeColumns(TextTableShape table, Reading reading) {
        this.table = table;
        this.reading = reading;
    }

    /** The columns of the time, without asking anything yet. */
    static List<TableColumn> find(TextTableShape table, Reading reading) {
        TimeColumns finder = new TimeColumns(table, reading);
        String given = reading.options().get(ReadOption.TIME_COLUMN);
        if (given == null) {
            return finder.withFraction(finder.likeliest());
        }
        return given.equalsIgnoreCase("none")
                ? List.of()
                : OptionTexts.list(given).stream()
                        .map(name -> table.find(name, ReadOption.TIME_COLUMN, reading))
                        .toList();
    }

    /** Notes the choice, settles the unit and gives the reader of these columns. */
    static RowTimes read(List<TableColumn> columns, TextTableShape table, Reading reading) {
        String names = columns.stream().map(column -> column.name).collect(Collectors.joining(","));
        reading.firstRows()
                .mark(
                        Preview.Role.TIME,
                        columns.stream().mapToInt(column -> column.index).toArray());
        List<String> choices = new ArrayList<>(columns.size() > 1 ? List.of(names) : List.of());
        choices.addAll(table.names(column -> column.kind == CellKind.STAMP
                || column.isOrdered()
                || (columns.size() == 1 && columns.get(0).index == column.index)));
        choices.add("none");
        reading.guessed(
                ReadOption.TIME_COLUMN,
                columns.isEmpty() ? "none" : names,
                choices,
                columns.isEmpty()
                        ? "No column looks like a time."
                        : "It is the likeliest time by its name and values.");
        return columns.isEmpty() ? RowTimes.NONE : reader(columns, table, reading);
    }

    private static RowTimes reader(List<TableColumn> columns, TextTableShape table, Reading reading) {
        TableColumn last = columns.get(columns.size() - 1);
        Double unit = last.label.seconds();
        if (columns.size() > 1 && unit != null && unit < 1) {
            RowTimes whole = reader(columns.subList(0, columns.size() - 1), table, reading);
            return new RowTimes(
                    columns,
                    whole.inSeconds(),
                    row -> whole.of(row) + unit * TableRows.number(table.numbers, row, last.index));
        }
        if (columns.stream().allMatch(TableColumn::isNumeric)) {
            return columns.size() == 1
                    ? NumericTimes.of(columns.get(0), table, reading)
                    : inParts(columns, table.numbers, reading);
        }
        StampClock clock = new StampClock(reading);
        DateStamp stamp = new DateStamp();
        int[] cells = columns.stream().mapToInt(column -> column.index).toArray();
        return new RowTimes(columns, true, row -> seconds(row, cells, stamp, clock));
    }

    /** The time of a stamp that is written in one or more cells. */
    public static double seconds(LineCells row, int[] cells, DateStamp stamp, StampClock clock) {
        stamp.clear();
        for (int cell : cells) {
            if (row.isEmpty(cell) || !stamp.add(row, cell)) {
                if (CellKind.of(row, cell) == CellKind.MISSING) {
                    return Double.NaN;
                }
                throw new TableRows.BadCell(cell, "a date or a time");
            }
        }
        double seconds = stamp.isWhole() ? clock.seconds(stamp, row.lineNumber()) : Double.NaN;
        if (Double.isNaN(seconds)) {
            throw new TableRows.BadCell(cells[0], "a date or a time that fits the rows before it");
        }
        return seconds;
    }

    private List<TableColumn> likeliest() {
        List<TableColumn> stamps = stamps();
        Optional<TableColumn> numeric = table.columns.stream()
                .filter(column -> column.label.isTime() && column.isOrdered() && !isChosenAsData(column))
                .filter(column -> !couldBeTemperature(column) && !isFraction(column))
                .max(Comparator.comparingInt(TableColumn::distinct)
                        .thenComparing(column -> column.label.seconds() != null));
        // A clock shows pauses that a count of elapsed time may not, so it is preferred unless it is coarser.
        boolean coarse = stamps.stream()
                .allMatch(column -> column.repeats()
                        > 0.1 + numeric.map(TableColumn::repeats).orElse(1.0));
        if (!stamps.isEmpty() && !coarse) {
            return stamps;
        }
        List<TableColumn> parts = parts(CLOCK_PARTS);
        if (!parts.isEmpty()) {
            return Stream.concat(parts(DATE_PARTS).stream(), parts.stream()).toList();
        }
        return numeric.or(this::unnamed)
                .or(() -> table.first(column -> column.isCounter() && isLeadingOrIndex(column)))
                .or(() -> table.first(column -> column.kind == CellKind.STAMP))
                .map(List::of)
                .orElse(List.of());
    }

    private List<TableColumn> withFraction(List<TableColumn> whole) {
        Optional<TableColumn> fraction = table.first(column ->
                !whole.isEmpty() && column.index == whole.get(whole.size() - 1).index + 1 && isFraction(column));
        return Stream.concat(whole.stream(), fraction.stream()).toList();
    }

    /** The milliseconds or microseconds of a time whose whole seconds stand in the column before. */
    private boolean isFraction(TableColumn column) {
        Double unit = column.label.seconds();
        if (unit == null
                || unit >= 1
                || column.index == 0
                || !column.isWhole()
                || !(column.label.isTime() || column.label.has(Set.of("tv")))) {
            return false;
        }
        TableColumn before = table.column(column.index - 1);
        boolean seconds = before.stamp().clockParts == 3
                ? !before.stamp().fraction
                : before.isWhole() && NumericTimes.isEpoch(before);
        return seconds && before.distinct() > 2 && column.values().allMatch(value -> value >= 0 && value * unit < 1);
    }

    /** T, T1 and Temps name a time only if they advance like one, or stand first in a table in long form. */
    private boolean couldBeTemperature(TableColumn column) {
        boolean doubtful = (column.label.is("t") || column.label.is("temps")) && column.label.seconds() == null;
        boolean advances = column.repeats() < 0.9 && (column.isEven() || NumericTimes.isEpoch(column));
        return doubtful && !advances && (column.index > 0 || column.name.equals("T"));
    }

    /** A time of day, with the date, the AM or PM and the zone that stand in other columns. */
    private List<TableColumn> stamps() {
        Optional<TableColumn> clock = table.columns.stream()
                .filter(column -> column.stamp().clockParts > 0)
                .filter(column -> column.label.isTime() || !column.label.isHousekeeping())
                .max(Comparator.<TableColumn, Boolean>comparing(column -> column.repeats() < 0.9)
                        .thenComparing(column -> column.stamp().hasDate()));
        if (clock.isEmpty()) {
            return List.of();
        }
        int at = table.columns.indexOf(clock.get());
        List<TableColumn> parts = new ArrayList<>();
        if (!clock.get().stamp().hasDate()) {
            parts.addAll(table.first(column -> column.stamp().hasDate() && column.stamp().clockParts == 0)
                    .or(() -> table.first(TimeColumns::isCompactDate))
                    .map(List::of)
                    .orElseGet(() -> spreadDate(at)));
        }
        parts.add(clock.get());
        table.columns.stream()
                .skip(at + 1L)
                .takeWhile(column ->
                        column.texts().get(0).matches("(?i)[ap]m|utc|gmt|[ecmp][sd]t|ces?t|[+-]\\d\\d:?[03]0"))
                .filter(column -> table.separator == LineCells.WHITESPACE || !column.isNumeric())
                .forEach(parts::add);
        return parts;
    }

    /** 31 Jan 2024 or 2024 01 31 fills three columns of a table that spaces part. */
    private List<TableColumn> spreadDate(int clockAt) {
        if (clockAt < 3) {
            return List.of();
        }
        List<TableColumn> three = table.columns.subList(clockAt - 3, clockAt);
        DateStamp stamp = new DateStamp();
        boolean date = three.stream()
                .allMatch(column ->
                        column.repeats() > 0.9 && stamp.add(column.texts().get(0)));
        return date && stamp.isWhole() ? three : List.of();
    }

    private static boolean isCompactDate(TableColumn column) {
        return column.repeats() > 0.9 && column.texts().get(0).matches("(19|20)\\d\\d[01]\\d[0-3]\\d");
    }

    private List<TableColumn> parts(List<Set<String>> names) {
        List<TableColumn> parts = names.stream()
                .flatMap(some ->
                        table
                                .first(column ->
                                        column.isNumeric() && some.stream().anyMatch(column.label::is))
                                .stream())
                .toList();
        return parts.size() == names.size() ? parts : List.of();
    }

    /** A leading column whose name says nothing, but whose values advance as no measurement does. */
    private Optional<TableColumn> unnamed() {
        return table.first(column -> column.index < LEADING_COLUMNS
                && table.width > 1
                && !column.label.isKnown()
                && !column.isCounter()
                && !isChosenAsData(column)
                && (column.isEven() || (column.isOrdered() && column.distinct() > 3 && NumericTimes.isEpoch(column))));
    }

    private boolean isLeadingOrIndex(TableColumn column) {
        return table.width > 1
                && !isChosenAsData(column)
                && (column.label.isKnown()
                        ? column.label.has(Set.of("index", "dump", "sample", "frame", "record", "row", "counter"))
                                && !column.label.isChannel()
                                && column.repeats() == 0
                        : column.index == 0);
    }

    private boolean isChosenAsData(TableColumn column) {
        return reading.options().columns().stream().anyMatch(column.name::equalsIgnoreCase);
    }

    /** Hour, minute and second as numbers, after year, month and day if those are there. */
    private static RowTimes inParts(List<TableColumn> columns, CellNumbers numbers, Reading reading) {
        if (columns.size() != 3 && columns.size() != 6) {
            throw reading.ask(
                    ReadOption.TIME_COLUMN,
                    "A time is one column of numbers, or hour, minute and second, with or without year, month and day"
                            + " before them.",
                    List.of());
        }
        StampClock clock = new StampClock(reading);
        DateStamp stamp = new DateStamp();
        return new RowTimes(columns, true, row -> {
            stamp.clear();
            stamp.clockParts = 3;
            for (int part = 0; part < columns.size(); part++) {
                double value = TableRows.number(numbers, row, columns.get(part).index);
                if (part < columns.size() - 3) {
                    stamp.date[stamp.dateParts++] = (int) Math.min(Math.abs(value), 9999);
                } else {
                    stamp.seconds = stamp.seconds * 60 + value;
                }
            }
            return clock.seconds(stamp, row.lineNumber());
        });
    }
}
