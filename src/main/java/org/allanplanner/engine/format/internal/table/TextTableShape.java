package org.allanplanner.engine.format.internal.table;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.text.CellKind;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.allanplanner.engine.format.internal.text.TextSource;

/** A table whose shape has been worked out from its first lines. */
final class TextTableShape {
    /** Times, keys and housekeeping stand at the edges of a table, so only this many columns there are examined. */
    private static final int EDGE = 48;

    private static final int MOST_CHOICES = 256;

    final TextSource source;
    final char separator;
    final CellNumbers numbers;
    final TableHeader header;
    final long firstLine;
    final int width;

    /** The first rows of data. */
    final List<LineCells> rows;

    /** All columns, or of a wide table the first and the last ones. */
    final List<TableColumn> columns;

    TextTableShape(TextSource source, char separator, CellNumbers numbers, TableHeader header, List<LineCells> rows) {
        this.source = source;
        this.separator = separator;
        this.numbers = numbers;
        this.header = header;
        this.rows = rows;
        this.firstLine = rows.get(0).lineNumber();
        this.width = Math.max(header.width(), usualWidth(rows, separator));
        this.columns = IntStream.range(0, width)
                .filter(index -> index < EDGE || index >= width - EDGE)
                .mapToObj(this::column)
                .toList();
    }

    /** The cells in a row, without the empty ones that a separator at the end of each line leaves. */
    static int usualWidth(List<LineCells> rows, char separator) {
        int usual = (int) TableColumn.typical(rows.stream().mapToDouble(LineCells::count));
        int filled = rows.stream().mapToInt(LineCells::filled).max().orElse(0);
        return separator == LineCells.WHITESPACE ? usual : Math.min(usual, filled);
    }

    TableColumn column(int index) {
        return new TableColumn(index, header.name(index), rows, numbers);
    }

    Optional<TableColumn> first(Predicate<TableColumn> test) {
        return columns.stream().filter(test).findFirst();
    }

    /** The columns that pass a test. */
    BitSet marked(IntPredicate test) {
        BitSet marked = new BitSet();
        IntStream.range(0, width).filter(test).forEach(marked::set);
        return marked;
    }

    /** Adds what the preamble and a column of exposures say. */
    Recording describe(Recording recording, Reading reading) {
        header.preamble().describe(recording, reading);
        first(column -> column.label.isExposure() && column.isNumeric() && !column.isEven())
                .ifPresent(column -> recording.exposure(column.level()
                        * column.label.measure().secondsOrAsk(column.name, ReadOption.EXPOSURE, reading)));
        return recording;
    }

    String name(int index) {
        String name = header.name(index);
        return name.isEmpty() ? "column " + (index + 1) : name;
    }

    /** The names to offer for an option. */
    List<String> names(Predicate<TableColumn> test) {
        return columns.stream().filter(test).map(column -> column.name).toList();
    }

    /** The names of all columns that may hold numbers; none if they are too many to choose from. */
    List<String> numericNames() {
        return width > MOST_CHOICES
                ? List.of()
                : IntStream.range(0, width)
                        .filter(index -> CellKind.usual(rows, index) == CellKind.NUMBER || header.has(index))
                        .filter(index -> first(column ->
                                        column.index == index && !column.isNumeric() && column.kind != CellKind.MISSING)
                                .isEmpty())
                        .mapToObj(this::name)
                        .toList();
    }

    /** The column with a name (in any letter case, with or without its unit) or a number from 1, or else -1. */
    int find(String typed) {
        List<Predicate<String>> tests = List.of(
                typed::equals,
                typed::equalsIgnoreCase,
                name -> name.regionMatches(true, 0, typed, 0, typed.length())
                        && name.substring(typed.length()).matches("\\s*[\\[(/].*"));
        for (Predicate<String> test : tests) {
            for (int index = 0; index < width; index++) {
                if (test.test(name(index))) {
                    return index;
                }
            }
        }
        String digits = typed.replaceFirst("(?i)^column\\s*", "");
        int number = digits.matches("\\d{1,9}") ? Integer.parseInt(digits) : 0;
        return number <= width ? number - 1 : -1;
    }

    /** The column that an option names. A name that is not there becomes a question. */
    TableColumn find(String typed, ReadOption option, Reading reading) {
        int index = find(typed);
        if (index < 0) {
            throw reading.ask(
                    option,
                    "The table has no column " + ReaderMessages.quote(typed) + ".",
                    option == ReadOption.COLUMN ? numericNames() : names(column -> true));
        }
        return column(index);
    }
}
