package org.allanplanner.engine.format.internal.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.text.CellKind;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.allanplanner.engine.format.internal.text.RewrittenText;
import org.allanplanner.engine.format.internal.text.TextSample;
import org.allanplanner.engine.format.internal.text.TextSource;
import org.jspecify.annotations.Nullable;

/**
 * Keeps apart the types of record that take turns in one file, such as spectra and the weather. They are told by a
 * leading column whose few values each go with rows of their own length, or else by that length alone.
 */
final class RecordTypes {
    /** What selects a type if no header names its column. */
    static final String KEY = "TYPE";

    /** In the place of a column: the type of a row is its number of cells. */
    private static final int BY_LENGTH = -1;

    private static final int LEADING_COLUMNS = 4;
    private static final int MOST_TYPES = 16;
    private static final int FEWEST_TURNS = 3;

    private final int column;
    private final Map<String, List<LineCells>> types;

    private RecordTypes(int column, List<LineCells> rows) {
        this.column = column;
        this.types = rows.stream()
                .filter(row -> length(row) > column + 1)
                .collect(Collectors.groupingBy(this::typeOf, LinkedHashMap::new, Collectors.toList()));
        types.values().removeIf(ofType -> ofType.size() < 2);
    }

    /** The text with only the rows of the chosen type, or null if all rows are of one. */
    static @Nullable TextSource chosen(
            TextSource text, TextSample sample, List<LineCells> rows, char separator, Reading reading) {
        if (rows.stream()
                        .skip(rows.size() / 8)
                        .mapToInt(RecordTypes::length)
                        .filter(length -> length > 0)
                        .distinct()
                        .count()
                < 2) {
            return null;
        }
        return IntStream.concat(IntStream.range(0, LEADING_COLUMNS), IntStream.of(BY_LENGTH))
                .mapToObj(column -> new RecordTypes(column, rows))
                .filter(found -> found.explain(rows) && (found.column != BY_LENGTH || found.differInLevel()))
                .findFirst()
                .map(found -> found.select(text, sample, separator, reading))
                .orElse(null);
    }

    /** The cells up to the last number or time. */
    private static int length(LineCells row) {
        int length = row.filled();
        while (length > 0
                && !CellKind.of(row, length - 1).isValue()
                && row.filled() - length < LineCells.JUDGED_CELLS) {
            length--;
        }
        return length;
    }

    private static int usualLength(List<LineCells> rows) {
        return (int) TableColumn.typical(rows.stream().mapToDouble(RecordTypes::length));
    }

    private String typeOf(LineCells row) {
        return column == BY_LENGTH ? row.filled() + "_cells" : row.text(column);
    }

    /** A row that only lacks its last values has the same level in the others as a whole one. */
    private boolean differInLevel() {
        int last =
                types.values().stream().mapToInt(RecordTypes::usualLength).min().orElse(0) - 1;
        var levels = types.values().stream()
                .map(rows -> new TableColumn(last, "", rows, CellNumbers.EITHER))
                .filter(TableColumn::isNumeric)
                .mapToDouble(TableColumn::level)
                .summaryStatistics();
        return last > 0 && levels.getMax() > 1.5 * levels.getMin();
    }

    private boolean explain(List<LineCells> rows) {
        if (types.size() > MOST_TYPES
                || types.values().stream()
                                .map(RecordTypes::usualLength)
                                .distinct()
                                .count()
                        < 2) {
            return false;
        }
        Map<String, Integer> lengths = new HashMap<>();
        types.forEach((type, ofType) -> lengths.put(type, usualLength(ofType)));
        int[] explained = rows.stream()
                .filter(row -> length(row) == lengths.getOrDefault(typeOf(row), -1))
                .mapToInt(RecordTypes::length)
                .toArray();
        long turns = IntStream.range(1, explained.length)
                .filter(at -> explained[at] != explained[at - 1])
                .count();
        return turns >= FEWEST_TURNS && explained.length > 0.7 * rows.size();
    }

    /** The name that all headers give to the column of types, if they agree on one. */
    private String key(List<LineCells> headers) {
        Set<String> keys = headers.stream().map(this::typeOf).collect(Collectors.toSet());
        return keys.size() == 1
                        && keys.iterator().next().matches("\\p{L}[\\w ]*")
                        && !types.keySet().containsAll(keys)
                ? keys.iterator().next()
                : KEY;
    }

    private TextSource select(TextSource text, TextSample sample, char separator, Reading reading) {
        long firstLine = types.values().iterator().next().get(0).lineNumber();
        List<LineCells> headers = sample.lines().stream()
                .filter(line -> line.number < firstLine)
                .map(line -> new LineCells(separator, TableRows.mostCells(reading)).split(line.uncommented()))
                .filter(header -> header.filled() > column + 1 && length(header) <= column + 1)
                .toList();
        String key = key(headers);
        String type = reading.select(key, List.copyOf(types.keySet()));
        List<LineCells> rows = type == null ? null : types.get(type);
        if (type == null || rows == null) {
            LineCells[] first =
                    types.values().stream().map(ofType -> ofType.get(0)).toArray(LineCells[]::new);
            reading.firstRows()
                    .show(
                            Arrays.stream(first)
                                    .mapToInt(LineCells::filled)
                                    .max()
                                    .orElse(0),
                            first.length,
                            at -> at == column ? key : "column " + (at + 1),
                            (row, at) -> first[row].text(at));
            throw reading.unsettled();
        }
        int width = TextTableShape.usualWidth(rows, separator);
        Optional<LineCells> header = headers.stream()
                .filter(line -> line.filled() == width)
                .min(Comparator.comparingDouble(line -> distance(typeOf(line), type)));
        List<String> names = IntStream.range(0, width)
                .mapToObj(at ->
                        at == column ? key : header.map(line -> line.text(at)).orElse(""))
                .toList();
        LineCells cells = new LineCells(separator, column == BY_LENGTH ? TableRows.mostCells(reading) : column + 2);
        return new RewrittenText(
                text,
                reading,
                () -> line -> {
                    if (line.isComment() || line.number < firstLine) {
                        return line.isComment() ? line.text() : "# " + line.text();
                    }
                    return typeOf(cells.split(line)).equals(type) ? line.text() : "";
                },
                names);
    }

    /** A header may carry the type of its records, or a number close to it. */
    private static double distance(String ofHeader, String type) {
        double apart = Math.abs(CellNumbers.POINT.read(ofHeader) - CellNumbers.POINT.read(type));
        return ofHeader.equalsIgnoreCase(type) ? 0 : Double.isFinite(apart) ? apart : Double.MAX_VALUE;
    }
}
