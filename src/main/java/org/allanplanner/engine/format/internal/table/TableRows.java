package org.allanplanner.engine.format.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.text.CellKind;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.format.internal.text.DecimalMarks;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.allanplanner.engine.format.internal.text.LineCount;
import org.allanplanner.engine.format.internal.text.TextLine;
import org.allanplanner.engine.format.internal.text.TextLines;
import org.allanplanner.engine.internal.Words;
import org.jspecify.annotations.Nullable;

/**
 * Walks a table's rows of data. It passes over comments, empty rows and repeated headers, leaves out a footer or a last
 * line that is cut short, and refuses a faulty row within the data.
 */
public final class TableRows {
    private static final int LONGEST_FOOTER = 30;
    private static final int SPARE_CELLS = 1024;
    private static final int MOST_TABLES = 100;
    private static final Pattern SUMMARY = Pattern.compile(
            "(?i)(grand )?(totals?|sum|summe|gesamt|mean|average|avg|mittelwert|median|std|stdev)\\b.*");

    /** Takes the rows of data. */
    interface Visitor {
        /** Takes a row whole, or throws {@link BadCell} and keeps nothing of it. */
        void row(LineCells row);
    }

    /** A cell that does not hold what its column should. */
    public static final class BadCell extends RuntimeException {
        public final int column;

        BadCell(int column, String expected) {
            super(expected, null, false, false);
            this.column = column;
        }
    }

    private final TextTableShape table;
    private final Reading reading;
    private final LineCells cells;
    private final List<String> headerLines = new ArrayList<>();
    private final LineCount skipped = new LineCount();
    private final LineCount footer = new LineCount();
    private final LineCount incomplete = new LineCount();
    private @Nullable String fault;
    private @Nullable TextLine words;
    private boolean cutShort;
    private int lastCellLength;

    private TableRows(TextTableShape table, Reading reading) {
        this.table = table;
        this.reading = reading;
        this.cells = new LineCells(table.separator, mostCells(reading));
    }

    /** Visits every row. Call {@link #warn} on the result of one pass. */
    static TableRows walk(TextTableShape table, Reading reading, Progress progress, Visitor visitor)
            throws IOException {
        TableRows rows = new TableRows(table, reading);
        try (TextLines lines = table.source.lines(reading, progress)) {
            TextLine line = lines.line();
            boolean more = true;
            while (more && lines.next()) {
                more = line.number < table.firstLine || line.isComment() || rows.take(line, visitor);
            }
        }
        if (!rows.headerLines.isEmpty()) {
            rows.headerLines.add(0, Long.toString(table.header.lineNumber()));
            throw reading.ask(
                    ReadOption.HEADER_ROW,
                    "The file holds " + rows.headerLines.size() + " tables with different headers, and tables are never"
                            + " mixed. Choose one by the line of its header.",
                    rows.headerLines);
        }
        return rows;
    }

    /** The number in a cell, or NaN if it is missing. */
    public static double number(CellNumbers numbers, LineCells row, int column) {
        double value = numbers.read(row, column);
        if (value == CellNumbers.UNREADABLE) {
            throw new BadCell(column, "a number");
        }
        return value;
    }

    static void numbers(CellNumbers numbers, LineCells row, int[] columns, double[] values) {
        for (int at = 0; at < columns.length; at++) {
            values[at] = number(numbers, row, columns[at]);
        }
    }

    public static int mostCells(Reading reading) {
        return (int) Math.min(1 << 28, (long) reading.limits().channels() + SPARE_CELLS);
    }

    public static void checkWidth(LineCells row, Reading reading) {
        if (row.count() >= mostCells(reading)) {
            reading.checkShape(0, row.count());
        }
    }

    /** Whether a line of so many words could be the header of a row. */
    static boolean couldHead(int words, LineCells row) {
        return words > 1 && words == row.filled() && !row.isWords();
    }

    void warn() {
        skipped.warn(reading, "lines_skipped", "of text within the data, left out");
        footer.warn(reading, "footer_skipped", "below the data, left out");
        incomplete.warn(reading, "incomplete_rows", "with too few cells, taken as missing values");
        if (cutShort) {
            reading.warn("cut_short", "The last line is cut short, and is left out. Check that the file is complete.");
        }
    }

    /** Gives false at the end of the table. */
    private boolean take(TextLine line, Visitor visitor) {
        cells.split(line);
        // pandas writes "" for a missing value in a table of one column.
        if (cells.filled() == 0 && (table.width > 1 || !line.text().equals("\"\""))) {
            return true;
        }
        if (words != null && startsTable(words)) {
            return !reading.options().has(ReadOption.HEADER_ROW) && headerLines.size() < MOST_TABLES;
        }
        if (startsWithLetter() && isText(line)) {
            return true;
        }
        if (headerLines.isEmpty()) {
            visit(line, visitor);
        }
        return true;
    }

    private void visit(TextLine line, Visitor visitor) {
        if (!line.ended && isCut()) {
            cutShort = true;
        } else if (hasWidth(line)) {
            try {
                visitor.row(cells);
                accept();
            } catch (BadCell e) {
                refuse(line, e);
            }
        }
    }

    private void accept() {
        if (fault != null) {
            throw ReaderMessages.broken(fault);
        }
        skipped.takeOver(footer);
        lastCellLength = cells.to(table.width - 1) - cells.from(table.width - 1);
    }

    private boolean startsTable(TextLine candidate) {
        words = null;
        if (!couldHead(
                new LineCells(table.separator, mostCells(reading))
                        .split(candidate)
                        .filled(),
                cells)) {
            return false;
        }
        footer.count--;
        if (!reading.options().has(ReadOption.HEADER_ROW)) {
            headerLines.add(Long.toString(candidate.number));
        }
        return true;
    }

    private boolean startsWithLetter() {
        int first = cells.isEmpty(0) ? 1 : 0;
        byte initial = cells.isEmpty(first) ? 0 : cells.bytes()[cells.from(first)];
        return initial >= 'A' || initial < 0 || initial == '*' || initial == '=';
    }

    /** Deals with a line that is a header, a message or a total. */
    private boolean isText(TextLine line) {
        TextLine header = table.header.line();
        if (header != null && line.sameAs(header)) {
            return true;
        }
        if (SUMMARY.matcher(cells.text(0)).matches()) {
            footer.add(line);
            return true;
        }
        if (table.width == 1 || !cells.isWords()) {
            return false;
        }
        footer.add(line);
        words = line.copy();
        return true;
    }

    /** A last line without a line end is cut if it lacks cells, or if its last number lacks its digits or exponent. */
    private boolean isCut() {
        int last = table.width - 1;
        if (cells.count() <= last) {
            return !table.source.isSheet();
        }
        double value = Math.abs(table.numbers.read(cells, last));
        TableColumn column = table.columns.get(table.columns.size() - 1);
        var usual = column.values()
                .map(Math::abs)
                .limit(Math.max(1, table.rows.size() - 1))
                .summaryStatistics();
        return cells.to(last) - cells.from(last) < lastCellLength
                && column.isNumeric()
                && !column.isOrdered()
                && (value < usual.getMin() / 3 || value > usual.getMax() * 3);
    }

    private boolean hasWidth(TextLine line) {
        if (cells.count() > table.width && cells.filled() > table.width && !hasNoteBeside()) {
            checkWidth(cells, reading);
            defer(line, wrongWidth(line, cells.filled()));
            return false;
        }
        if (cells.count() >= table.width || table.source.isSheet() || lacksOnlyNotes()) {
            return true;
        }
        if (table.separator == LineCells.WHITESPACE || !CellKind.of(cells, 0).isValue()) {
            defer(line, wrongWidth(line, cells.count()));
            return false;
        }
        // The line broke off, perhaps within its last number.
        incomplete.add(line);
        cells.dropLast();
        return true;
    }

    /** A comment after the last cell, or whatever a sheet holds beyond an empty column. */
    private boolean hasNoteBeside() {
        return cells.text(table.width).startsWith("#") || (table.source.isSheet() && cells.isEmpty(table.width));
    }

    private boolean lacksOnlyNotes() {
        return table.width - cells.count() < table.columns.size() / 2 + 1
                && table.columns.stream().allMatch(column -> column.index < cells.count() || !column.kind.isValue());
    }

    private String wrongWidth(TextLine line, int count) {
        return "Line " + line.number + " has " + Words.count(count, "cell") + ", but the table has "
                + Words.count(table.width, "column") + ": "
                + ReaderMessages.quote(line.start(200).text())
                + ". Correct or delete that line; write NaN for a missing value.";
    }

    private void refuse(TextLine line, BadCell bad) {
        if ("a number".equals(bad.getMessage()) && CellKind.of(cells, bad.column) == CellKind.NUMBER) {
            throw DecimalMarks.ask(cells, bad.column, reading);
        }
        defer(
                line,
                "Line " + line.number + " has " + ReaderMessages.quote(cells.text(bad.column)) + " in "
                        + ReaderMessages.plain(table.name(bad.column)) + ", which is not " + bad.getMessage()
                        + ". Correct it, or leave the cell empty if the value is missing.");
    }

    /** A faulty line is part of a footer if no data follow it. */
    private void defer(TextLine line, String message) {
        fault = fault == null ? message : fault;
        footer.add(line);
        if (footer.count > LONGEST_FOOTER) {
            throw ReaderMessages.broken(fault);
        }
    }
}
