package org.allanplanner.engine.format.internal.parameters;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.internal.ReaderMessages;

/** Reads a table that has a name and a value in each row. More columns hold units, notes or further set-ups. */
final class ParameterRows {
    private static final Pattern NOTES =
            Pattern.compile("(?i)notes?|comments?|remarks?|description|source|error|uncertainty");
    private static final Pattern NUMBER = Pattern.compile("[-+.\\d][.,\\de+]*\\s*\\p{L}*");

    private final int names;
    private final ParameterRow header;
    private final List<ParameterRow> body;

    /** The names stand in the given column, and the values after them, or else before them. */
    ParameterRows(List<ParameterRow> rows, int names) {
        boolean last = rows.stream().allMatch(row -> row.isEmptyFrom(names + 1));
        this.names = last ? 0 : names;
        List<ParameterRow> all = rows.stream()
                .filter(row -> !row.isComment())
                .map(row -> last ? row.reversed(names + 1) : row)
                .toList();
        int first = (int) all.stream().takeWhile(row -> !isParameter(row)).count();
        this.header = first == 0 ? ParameterRow.NONE : all.get(first - 1);
        this.body = all.stream()
                .skip(first)
                .filter(row -> !row.isEmptyFrom(this.names + 1))
                .toList();
    }

    List<List<ParameterEntry>> read() {
        int width = body.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        int units = IntStream.range(names + 1, width)
                .filter(this::holdsUnits)
                .findFirst()
                .orElse(width);
        int[] columns = IntStream.range(names + 1, width)
                .filter(column ->
                        column != units && !NOTES.matcher(header.cell(column)).matches())
                .filter(column -> body.stream().anyMatch(row -> ParameterValues.startsWithNumber(row.cell(column))))
                .toArray();
        boolean named = body.stream().anyMatch(row -> ParameterNames.means(row.cell(names), "name"));
        List<List<ParameterEntry>> each = new ArrayList<>();
        for (int column : columns) {
            if (column != columns[0] && header.cell(column).isEmpty() && !isFull(column)) {
                throw ReaderMessages.broken(
                        "Column " + (column + 1) + " has numbers in some rows only, and no heading. If"
                                + " they are decimals after a comma, write a point instead; if they are a set-up, give it a heading.");
            }
            List<ParameterEntry> entries = body.stream()
                    .map(row -> ParameterEntry.of(
                            ParameterRow.withUnit(row.cell(names), row.cell(units)), row.cell(column), row.line()))
                    .collect(Collectors.toCollection(ArrayList::new));
            if (columns.length > 1 && !named) {
                entries.add(ParameterEntry.of("name", header.cell(column), header.line()));
            }
            each.add(entries);
        }
        return each;
    }

    private boolean holdsUnits(int column) {
        return header.cell(column).matches("(?i)units?|einheit")
                || ParameterRow.areUnits(
                        body.stream().map(row -> row.cell(column)).toList());
    }

    private boolean isFull(int column) {
        return body.stream().noneMatch(row -> row.cell(column).isEmpty());
    }

    /** An unknown name beside a number counts too, so that a slip in the first row is not taken for a title. */
    private boolean isParameter(ParameterRow row) {
        String name = row.cell(names);
        String value = row.cell(names + 1);
        if (value.matches("(?i)|values?|wert|units?")) {
            return false;
        }
        return ParameterNames.isKnown(name)
                || (NUMBER.matcher(value).matches() && !name.matches("(?i)|parameters?|.*:"));
    }
}
