package org.allanplanner.engine.format.internal.table;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.UnnamedSeries;
import org.allanplanner.engine.format.internal.text.CellKind;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.jspecify.annotations.Nullable;

/** Keeps interleaved feeds, polarisations and calibration states apart, so that one of them is read. */
final class SeriesColumns {
    /** The value that takes every row, for a column that only looks like a key. */
    private static final String ANY = "*";

    private static final int MOST_VALUES = 256;
    private static final int MOST_IN_SAMPLE = 32;
    private static final int MOST_UNNAMED = 8;

    /** @param values those met so far; for a key without a choice, only in rows that the other keys allow */
    private record Key(
            TableColumn column, String name, @Nullable String wanted, Set<String> values) {}

    private final Reading reading;
    private final List<Key> keys = new ArrayList<>();
    private boolean mixed;

    /** @param taken the columns that serve as time, channel or switching state */
    SeriesColumns(TextTableShape table, Reading reading, RowTimes times, IntPredicate taken) {
        this.reading = reading;
        Map<Integer, Key> byColumn = new TreeMap<>();
        for (TableColumn column : table.columns) {
            if (!taken.test(column.index)
                    && !reading.hasSelected(column.name)
                    && (isKey(column, times) || partsLevels(column, table))
                    && !reading.options().columns().contains(column.name)) {
                byColumn.put(column.index, new Key(column, column.name, null, new LinkedHashSet<>()));
            }
        }
        reading.options().selection().forEach((name, value) -> {
            int index = table.find(name);
            if (reading.hasSelected(name) || (index < 0 && name.equals(UnnamedSeries.KEY))) {
                return;
            }
            if (index < 0) {
                throw new InvalidInputException(
                        ReadOption.SELECT.field(),
                        "The table has no column " + ReaderMessages.quote(name) + " to select by. Its columns are "
                                + ReaderMessages.list(table.names(column -> true)) + ".");
            }
            TableColumn column = table.column(index);
            String key = column.name.equalsIgnoreCase(name) ? column.name : name;
            byColumn.put(index, new Key(column, key, value, new LinkedHashSet<>()));
        });
        keys.addAll(byColumn.values());
    }

    boolean uses(int column) {
        return keys.stream().anyMatch(key -> key.column.index == column);
    }

    /** Whether a row is of the chosen series. Once several series have been met and none is chosen, no row is. */
    boolean accepts(LineCells row) {
        if (keys.isEmpty()) {
            return true;
        }
        boolean chosen = true;
        for (Key key : keys) {
            if (key.wanted != null) {
                chosen &= meet(key, row).equalsIgnoreCase(key.wanted) || key.wanted.equals(ANY);
            }
        }
        for (Key key : keys) {
            if (chosen && key.wanted == null && !row.isEmpty(key.column.index)) {
                meet(key, row);
                mixed |= key.values.size() > 1;
            }
        }
        return chosen && !mixed;
    }

    /** Notes the series after all rows have been seen, and asks if there are several. */
    void settle() {
        boolean open = false;
        for (Key key : keys) {
            List<String> values = new ArrayList<>(key.values);
            if (ANY.equals(key.wanted)) {
                values.add(ANY);
            }
            open |= !values.isEmpty() && reading.select(key.name, values) == null;
        }
        if (open) {
            throw reading.unsettled();
        }
    }

    private static String meet(Key key, LineCells row) {
        String value = row.text(key.column.index);
        int point = value.indexOf('.');
        if (point > 0
                && !value.equals(key.wanted)
                && value.substring(point + 1).chars().allMatch(digit -> digit == '0')) {
            value = value.substring(0, point);
        }
        if (key.values.size() < MOST_VALUES || value.equalsIgnoreCase(key.wanted)) {
            key.values.add(value);
        }
        return value;
    }

    private static boolean isKey(TableColumn column, RowTimes times) {
        boolean labels = column.kind == CellKind.TEXT || column.isWhole();
        if (!labels || column.distinct() > MOST_IN_SAMPLE) {
            return false;
        }
        if (column.holdsUnits()) {
            // A meter that changes its range must not pass for a jump in level.
            return true;
        }
        if (!column.isNumbered() && (column.label.isSeriesKey() || column.label.listsChannels())) {
            // "sig" or "beam" may also name a column of counts.
            return column.kind == CellKind.TEXT || column.distinct() <= 2 || column.level() < MOST_IN_SAMPLE;
        }
        boolean named = column.kind == CellKind.TEXT
                && column.label.namesSeries()
                && column.distinct() * 2 <= column.texts().size();
        return named || behavesAsKey(column, times);
    }

    /** A column of any name whose few values take turns, or are ON and OFF. */
    private static boolean behavesAsKey(TableColumn column, RowTimes times) {
        if (column.distinct() < 2
                || column.distinct() > MOST_UNNAMED
                || column.label.isData()
                || column.label.isChannel()) {
            return false;
        }
        if (column.kind == CellKind.TEXT
                && (StateColumn.areSwitchingWords(column)
                        || column.texts().stream()
                                .allMatch(text -> text.matches("(?i)hot|cold|warm|sky|amb|ambient|load")))) {
            return true;
        }
        return column.cycles()
                && (times.repeats() > 0.4 || (column.kind == CellKind.TEXT && !column.label.isHousekeeping()));
    }

    /** A leading column of any name whose few values alternate, each with rows of a clearly different kind. */
    private static boolean partsLevels(TableColumn column, TextTableShape table) {
        boolean labels = column.kind == CellKind.TEXT || column.isWhole();
        if (!labels
                || column.index > MOST_UNNAMED
                || column.index == table.width - 1
                || column.distinct() < 2
                || column.distinct() > MOST_UNNAMED
                || column.label.isData()
                || column.label.isChannel()
                || TableMarks.isFlag(column.name)
                || (1 - column.repeats()) * table.rows.size() < MOST_UNNAMED) {
            return false;
        }
        return table.columns.stream()
                .skip(column.index + 1L)
                .limit(MOST_UNNAMED)
                .filter(TableColumn::isNumeric)
                .filter(other -> other.distinct() > MOST_UNNAMED)
                .anyMatch(other -> {
                    List<DoubleSummaryStatistics> groups = table.rows.stream()
                            .collect(Collectors.groupingBy(
                                    row -> row.text(column.index),
                                    Collectors.summarizingDouble(row -> table.numbers.read(row, other.index))))
                            .values()
                            .stream()
                            .filter(group -> group.getCount() > 2)
                            .toList();
                    double spread = groups.stream()
                            .mapToDouble(group -> group.getMax() - group.getMin())
                            .max()
                            .orElse(0);
                    var levels = groups.stream()
                            .mapToDouble(DoubleSummaryStatistics::getAverage)
                            .summaryStatistics();
                    return levels.getMax() - levels.getMin() > Math.max(3 * spread, 0.1 * other.level());
                });
    }
}
