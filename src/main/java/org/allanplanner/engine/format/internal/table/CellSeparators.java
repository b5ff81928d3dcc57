package org.allanplanner.engine.format.internal.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.text.CellKind;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.allanplanner.engine.format.internal.text.TextLine;

/** Finds what separates the cells of a table: the character that leaves the least that is neither number nor time. */
final class CellSeparators {
    /** In order of preference, since a comma or a space may also stand inside a number. */
    private static final List<Character> CANDIDATES = List.of(';', '\t', '|', ',', LineCells.WHITESPACE);

    private static final Map<String, Character> NAMES =
            Map.of("semicolon", ';', "tab", '\t', "comma", ',', "space", LineCells.WHITESPACE);
    private static final Predicate<String> ONE_NUMBER =
            Pattern.compile("\\s*[-+]?\\d+(,\\d+)?([eE][-+]?\\d+)?\\s*").asMatchPredicate();
    private static final Predicate<String> LABEL = Pattern.compile(
                    "(?=.*\\p{L}{2})(?!.*\\d\\s*[,;|\\t])(?!.*[,;|\\t]\\s*-?\\d).*|\\D*|\\w*")
            .asMatchPredicate();
    private static final int ROWS = 24;
    private static final int BYTES = 2000;

    private CellSeparators() {}

    /** The user's separator, or the one found. After a given header, only the rows right below it are judged. */
    static char choose(List<TextLine> rows, boolean belowHeader, Reading reading) {
        String given = reading.options().get(ReadOption.DELIMITER);
        char separator = given != null
                ? NAMES.getOrDefault(given, given.charAt(0))
                : find(belowHeader ? rows.subList(0, Math.min(rows.size(), ROWS)) : rows);
        if (given == null && separator == ',' && commasAreDecimal(rows, reading)) {
            separator = LineCells.WHITESPACE;
        }
        String name = String.valueOf(separator);
        for (var entry : NAMES.entrySet()) {
            name = entry.getValue() == separator ? entry.getKey() : name;
        }
        reading.guessed(ReadOption.DELIMITER, name, List.of(), "It parts the rows into numbers best.");
        return separator;
    }

    /** Whether rows such as 12,5 are one number each, rather than two. */
    private static boolean commasAreDecimal(List<TextLine> rows, Reading reading) {
        List<TextLine> body = body(rows);
        if (body.isEmpty() || !body.stream().allMatch(line -> line.length() < 60 && ONE_NUMBER.test(line.text()))) {
            return false;
        }
        String mark = reading.options().get(ReadOption.DECIMAL_MARK);
        if (mark != null) {
            return mark.equals("comma");
        }
        Optional<TextLine> header = rows.stream()
                .takeWhile(line -> line.length() >= 60 || !ONE_NUMBER.test(line.text()))
                .reduce((earlier, later) -> later);
        if (header.isPresent()) {
            return new LineCells(',', 3).split(header.get()).count() == 1;
        }
        List<LineCells> pairs =
                rows.stream().map(line -> new LineCells(',', 3).split(line)).toList();
        TableColumn first = new TableColumn(0, "", pairs, CellNumbers.POINT);
        if (first.isEven() && first.repeats() < 0.5) {
            return false;
        }
        if (body.stream().anyMatch(line -> line.text().matches(".*,(0\\d|\\d+[eE]).*"))) {
            return true;
        }
        throw reading.ask(
                ReadOption.DECIMAL_MARK,
                "Line " + body.get(0).number + " reads "
                        + ReaderMessages.quote(body.get(0).text())
                        + ", which is one number if the decimal mark is a comma, and two if it is a point.",
                List.of());
    }

    private static char find(List<TextLine> rows) {
        List<TextLine> body = body(rows);
        char best = LineCells.WHITESPACE;
        long least = Long.MAX_VALUE;
        for (char candidate : CANDIDATES) {
            long leftOver = leftOver(body, candidate);
            if (leftOver < least) {
                least = leftOver;
                best = candidate;
            }
        }
        return declared(rows).orElse(best);
    }

    /** Rows spread over the later part of the sample, where a preamble has ended. Rows without a digit are passed over. */
    private static List<TextLine> body(List<TextLine> rows) {
        List<TextLine> numeric = rows.stream().filter(TextLine::hasDigit).toList();
        List<TextLine> later = numeric.subList(numeric.size() / 2, numeric.size());
        int count = Math.min(ROWS, later.size());
        return IntStream.range(0, count)
                .mapToObj(row -> later.get(row * later.size() / count))
                .toList();
    }

    /** Excel's first line, sep=; */
    private static Optional<Character> declared(List<TextLine> rows) {
        String first = rows.isEmpty() || rows.get(0).length() > 8
                ? ""
                : rows.get(0).text().replace("\"", "");
        return first.length() == 5 && first.regionMatches(true, 0, "sep=", 0, 4) && first.charAt(4) < 0x7f
                ? Optional.of(first.charAt(4))
                : Optional.empty();
    }

    /** Counts the digits in cells that are not values. */
    private static long leftOver(List<TextLine> body, char separator) {
        LineCells cells = new LineCells(separator, BYTES);
        long leftOver = 0;
        int split = 0;
        for (TextLine whole : body) {
            TextLine line = whole.start(BYTES);
            cells.split(line);
            split += cells.count() > 1 ? 1 : 0;
            boolean cut = line.length() < whole.length() && cells.count() > 1;
            for (int cell = 0; cell < cells.count() - (cut ? 1 : 0); cell++) {
                leftOver += leftOver(cells, cell, separator);
            }
        }
        return separator == LineCells.WHITESPACE || 2 * split > body.size() ? leftOver : Long.MAX_VALUE;
    }

    private static int leftOver(LineCells cells, int cell, char separator) {
        CellKind kind = CellKind.of(cells, cell);
        String text = cells.text(cell);
        if (kind == CellKind.TEXT) {
            // A label or a note is harmless; a stretch of several numbers is not.
            boolean harmless = separator != LineCells.WHITESPACE && LABEL.test(text);
            return harmless ? 0 : (int) text.chars().filter(Character::isDigit).count() + 1;
        }
        // 100,500 200,500 is two numbers with decimal commas, rather than three with a space between thousands.
        return kind == CellKind.NUMBER && separator == ',' && text.indexOf(' ') >= 0 ? 1 : 0;
    }
}
