package org.allanplanner.engine.format.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.text.CellKind;
import org.allanplanner.engine.format.internal.text.DecimalMarks;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.allanplanner.engine.format.internal.text.TextLine;
import org.allanplanner.engine.format.internal.text.TextLines;
import org.allanplanner.engine.format.internal.text.TextSample;
import org.allanplanner.engine.format.internal.text.TextSource;

/** Finds the table in a text: its separator, where its data begin, its header and its decimal mark. */
public final class TableFinder {
    /** More lines of numbers than this above the table are a table of their own, not a preamble. */
    private static final int LONGEST_NUMERIC_PREAMBLE = 12;

    private static final int ROWS_AHEAD = 3;

    private final TextSource source;
    private final Reading reading;
    private final TextSample sample;
    private final long givenHeader;
    private final char separator;

    private TableFinder(TextSource source, Reading reading, TextSample sample, long givenHeader) {
        this.source = source;
        this.reading = reading;
        this.sample = sample;
        this.givenHeader = givenHeader;
        this.separator = source.isSheet() ? '\t' : CellSeparators.choose(sample.rows(), givenHeader > 0, reading);
    }

    public static TextTableShape find(TextSource source, Reading reading) throws IOException {
        Double given = reading.number(ReadOption.HEADER_ROW);
        long headerLine = given == null ? -1 : given.longValue();
        return new TableFinder(source, reading, sample(source, reading, headerLine), headerLine).table();
    }

    /** The first lines, from a line number on. */
    public static TextSample sample(TextSource source, Reading reading, long firstLine) throws IOException {
        try (TextLines lines = source.lines(reading, reading.progress().part(0, 0))) {
            return TextSample.of(lines, firstLine);
        }
    }

    private TextTableShape table() throws IOException {
        List<LineCells> rows = sample.rows().stream()
                .filter(line -> line.number != givenHeader)
                .map(line -> new LineCells(separator, TableRows.mostCells(reading)).split(line))
                .filter(row -> row.filled() > 0)
                .toList();
        rows.forEach(row -> TableRows.checkWidth(row, reading));
        boolean named = !source.columnNames().isEmpty();
        TextSource ofOneType =
                named || givenHeader >= 0 ? null : RecordTypes.chosen(source, sample, rows, separator, reading);
        if (ofOneType != null) {
            return find(ofOneType, reading);
        }
        List<CellKind> kinds = kinds(givenHeader > 0 ? upToNextHeader(rows) : rows);
        int first = firstRow(rows, kinds);
        if (givenHeader < 0 && !named && NumericHeader.is(rows.subList(first, rows.size()))) {
            first++;
        }
        List<LineCells> below = upToNextHeader(rows.subList(first, rows.size()));
        List<LineCells> data = Stream.concat(
                        Stream.of(below.get(0)), below.stream().skip(1).filter(row -> isData(row, kinds)))
                .toList();
        long firstLine = data.get(0).lineNumber();
        List<TextLine> above =
                sample.lines().stream().filter(line -> line.number < firstLine).toList();
        TableHeader header = named
                ? new TableHeader(null, source.columnNames(), List.of(), TablePreamble.of(above))
                : new HeaderFinder(separator, data, reading).find(above, givenHeader);
        askIfTableAbove(rows.subList(0, first), header, firstLine);
        return new TextTableShape(source, separator, DecimalMarks.choose(data, separator, reading), header, data);
    }

    /** What each of the first columns holds, judged on the later rows, where a preamble has ended. */
    private List<CellKind> kinds(List<LineCells> rows) {
        List<LineCells> valued = rows.stream().filter(row -> !row.isWords()).toList();
        List<LineCells> later = valued.subList(valued.size() / 2, valued.size());
        int width = Math.min(LineCells.JUDGED_CELLS, TextTableShape.usualWidth(later, separator));
        List<CellKind> kinds = IntStream.range(0, width)
                .mapToObj(column -> CellKind.usual(later, column))
                .toList();
        if (!kinds.contains(CellKind.NUMBER)) {
            throw noNumbers(rows);
        }
        return kinds;
    }

    private RuntimeException noNumbers(List<LineCells> rows) {
        if (givenHeader > 0) {
            return reading.ask(ReadOption.HEADER_ROW, "No rows of numbers follow line " + givenHeader + ".", List.of());
        }
        String seen = sample.rows().stream()
                .skip(rows.size() / 2)
                .findFirst()
                .map(line -> ": line " + line.number + " reads "
                        + ReaderMessages.quote(line.start(200).text()))
                .orElse("");
        return ReaderMessages.broken("The file holds no rows of numbers" + seen
                + ". Check that it is the run, and complete."
                + " If its cells are parted in an unusual way, give " + ReaderMessages.name(ReadOption.DELIMITER)
                + "; if it is raw binary, set " + ReaderMessages.name(ReadOption.FORMAT) + " to raw.");
    }

    private int firstRow(List<LineCells> rows, List<CellKind> kinds) {
        for (int row = 0; row < rows.size(); row++) {
            List<LineCells> ahead = rows.subList(row + 1, Math.min(rows.size(), row + 1 + ROWS_AHEAD));
            boolean headerFollows = kinds.size() > 1
                    && rows.size() > row + 1 + ROWS_AHEAD
                    && ahead.stream().anyMatch(next -> next.filled() >= kinds.size() && next.isWords());
            if (isData(rows.get(row), kinds) && !headerFollows) {
                return withFaultyRows(rows, row, kinds);
            }
        }
        throw noNumbers(rows);
    }

    /** Rows between a header and the first good row are data with a fault, which must be reported, not skipped. */
    private static int withFaultyRows(List<LineCells> rows, int firstGood, List<CellKind> kinds) {
        int first = firstGood;
        while (first > 0 && startsAlike(rows.get(first - 1), kinds)) {
            first--;
        }
        boolean underHeader = first > 0 && rows.get(first - 1).filled() >= kinds.size();
        boolean fullWidth = rows.get(first).count() == rows.get(firstGood).count();
        return underHeader || (first == 0 && fullWidth) ? first : firstGood;
    }

    private static boolean startsAlike(LineCells row, List<CellKind> kinds) {
        long alike = IntStream.range(0, kinds.size())
                .filter(column -> kinds.get(column).isValue() && CellKind.of(row, column) == kinds.get(column))
                .count();
        boolean labelled = CellKind.of(row, 0) != kinds.get(0)
                && !ColumnLabel.of(row.text(0)).isKnown()
                && row.text(0).chars().anyMatch(Character::isDigit);
        return kinds.size() > 1
                && alike > 0
                && (CellKind.of(row, 0) == kinds.get(0) || labelled)
                && 2 * alike >= kinds.stream().filter(CellKind::isValue).count();
    }

    private boolean isData(LineCells row, List<CellKind> kinds) {
        if (!source.isSheet() && row.count() < kinds.size()) {
            return false;
        }
        boolean valued = false;
        boolean spelt = true;
        for (int column = 0; column < kinds.size(); column++) {
            if (kinds.get(column).isValue()) {
                CellKind kind = CellKind.of(row, column);
                if (kind != kinds.get(column) && kind != CellKind.MISSING) {
                    return false;
                }
                valued |= kind.isValue();
                spelt &= row.text(column).equalsIgnoreCase("nan");
            }
        }
        return valued || spelt;
    }

    /** The rows before the header of another table. */
    private static List<LineCells> upToNextHeader(List<LineCells> rows) {
        boolean begun = false;
        for (int row = 0; row + 1 < rows.size(); row++) {
            boolean words = rows.get(row).isWords();
            if (begun && words && TableRows.couldHead(rows.get(row).filled(), rows.get(row + 1))) {
                return rows.subList(0, row);
            }
            begun |= !words;
        }
        return rows;
    }

    private void askIfTableAbove(List<LineCells> above, TableHeader header, long firstLine) {
        int length = 0;
        for (int row = 0; row < above.size() && givenHeader < 0; row++) {
            LineCells cells = above.get(row);
            length = CellKind.of(cells, 0).isValue()
                            && CellKind.of(cells, cells.filled() - 1).isValue()
                    ? length + 1
                    : 0;
            if (length > LONGEST_NUMERIC_PREAMBLE) {
                long earlier = row < length ? 0 : above.get(row - length).lineNumber();
                throw reading.ask(
                        ReadOption.HEADER_ROW,
                        "The rows from line " + above.get(row - length + 1).lineNumber()
                                + " differ from those from line " + firstLine
                                + ", so the file holds more than one table, and tables are never mixed.",
                        LongStream.of(earlier, header.lineNumber() > 0 ? header.lineNumber() : firstLine - 1)
                                .filter(line -> line > 0)
                                .mapToObj(Long::toString)
                                .toList());
            }
        }
    }
}
