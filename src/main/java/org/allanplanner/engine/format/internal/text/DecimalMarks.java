package org.allanplanner.engine.format.internal.text;

import java.util.BitSet;
import java.util.List;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.jspecify.annotations.Nullable;

/** Works out whether a table's numbers have a decimal point or a decimal comma. */
public final class DecimalMarks {
    private boolean point;
    private boolean comma;
    private @Nullable LineCells doubtfulRow;
    private int doubtfulColumn;
    private final BitSet groupedByPoint = new BitSet();
    private final BitSet groupedByComma = new BitSet();
    private final BitSet unmarked = new BitSet();

    private DecimalMarks() {}

    public static CellNumbers choose(List<LineCells> rows, char separator, Reading reading) {
        String given = reading.options().get(ReadOption.DECIMAL_MARK);
        if (given != null) {
            reading.stated(ReadOption.DECIMAL_MARK, given, List.of());
            return given.equals("comma") ? CellNumbers.COMMA : CellNumbers.POINT;
        }
        DecimalMarks marks = new DecimalMarks();
        for (LineCells row : rows) {
            for (int column = 0; column < Math.min(row.count(), LineCells.JUDGED_CELLS); column++) {
                marks.weigh(row, column);
            }
        }
        return marks.verdict(separator, reading);
    }

    /** The question to ask of a cell that is a number only under another decimal mark, or under both. */
    public static RuntimeException ask(LineCells row, int column, Reading reading) {
        return reading.ask(
                ReadOption.DECIMAL_MARK,
                "Line " + row.lineNumber() + " has " + ReaderMessages.quote(row.text(column))
                        + ", and the other numbers do not settle whether its mark parts decimals or thousands.",
                List.of());
    }

    private void weigh(LineCells row, int column) {
        if (!hasMark(row, column)) {
            unmarked.set(column, unmarked.get(column) || !row.isEmpty(column));
            return;
        }
        boolean withPoint = Double.isFinite(CellNumbers.POINT.read(row, column));
        // Once points are certain, a number that reads with one says nothing new, and most tables are of this kind.
        boolean withComma = !(point && withPoint) && Double.isFinite(CellNumbers.COMMA.read(row, column));
        if (withPoint && withComma) {
            (row.text(column).contains(",") ? groupedByComma : groupedByPoint).set(column);
            doubtfulRow = row;
            doubtfulColumn = column;
        } else {
            point |= withPoint;
            comma |= withComma;
        }
    }

    private static boolean hasMark(LineCells row, int column) {
        for (int at = row.from(column); at < row.to(column); at++) {
            if (row.bytes()[at] == '.' || row.bytes()[at] == ',') {
                return true;
            }
        }
        return false;
    }

    private CellNumbers verdict(char separator, Reading reading) {
        if (point != comma) {
            reading.stated(ReadOption.DECIMAL_MARK, point ? "point" : "comma", List.of());
            return point ? CellNumbers.POINT : CellNumbers.COMMA;
        }
        if (point || doubtfulRow == null) {
            return CellNumbers.EITHER;
        }
        // All that is left looks like 1.234 or 1,234. Beside a plain 987 in one column, that may well be thousands.
        boolean commas = !groupedByComma.isEmpty();
        boolean doubtful = commas
                ? separator != ';' || groupedByComma.intersects(unmarked) || !groupedByPoint.isEmpty()
                : separator == ';' && groupedByPoint.intersects(unmarked);
        if (doubtful) {
            throw ask(doubtfulRow, doubtfulColumn, reading);
        }
        reading.guessed(
                ReadOption.DECIMAL_MARK,
                commas ? "comma" : "point",
                List.of(),
                "The mark in " + doubtfulRow.text(doubtfulColumn) + " is taken to part decimals, not thousands.");
        return commas ? CellNumbers.COMMA : CellNumbers.POINT;
    }
}
