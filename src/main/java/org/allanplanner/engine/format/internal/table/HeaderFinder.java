package org.allanplanner.engine.format.internal.table;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.text.CellKind;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.format.internal.text.CellUnit;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.allanplanner.engine.format.internal.text.TextLine;

/** Picks the column names, and any row of units, from the lines above a table's data. */
final class HeaderFinder {
    private static final int MOST_LINES = 5;
    private static final int FEWEST_UNNAMED_CHANNELS = 4;
    private static final Pattern UNIT = Pattern.compile(
            "(?i)[\\[(].*[\\])]|[munµkg]?(s|w|v|k|a|hz|m|g)|db\\w{0,2}|sec|min|h|d|%|°\\w?|deg\\w?|counts?|adu|a\\.?u\\.?|-|1");

    private final char separator;
    private final List<LineCells> data;
    private final Reading reading;
    private final int width;

    HeaderFinder(char separator, List<LineCells> data, Reading reading) {
        this.separator = separator;
        this.data = data;
        this.reading = reading;
        this.width = TextTableShape.usualWidth(data, separator);
    }

    /** @param given the header's line number, 0 for none, or -1 to look for it */
    TableHeader find(List<TextLine> above, long given) {
        List<TextLine> lines = above.stream().filter(line -> !isRuler(line)).toList();
        int at = given < 0
                ? likeliest(lines)
                : IntStream.range(0, lines.size())
                        .filter(index -> lines.get(index).number == given)
                        .findFirst()
                        .orElse(-1);
        TablePreamble preamble = TablePreamble.of(above);
        if (at < 0) {
            reading.guessed(
                    ReadOption.HEADER_ROW, "0", List.of(), "No line above the data has a name for each column.");
            return new TableHeader(null, width == 2 ? preamble.axisNames() : namesInRows(), List.of(), preamble);
        }
        TextLine line = lines.get(at);
        reading.guessed(
                ReadOption.HEADER_ROW,
                Long.toString(line.number),
                List.of(),
                "The data begin at line " + data.get(0).lineNumber() + ".");
        List<String> units = at + 1 < lines.size() ? split(lines.get(at + 1)) : List.of();
        boolean aligned = separator != LineCells.WHITESPACE || units.size() == width;
        return new TableHeader(line, padded(names(line)), aligned && isUnits(units) ? units : List.of(), preamble);
    }

    /** Of the last lines that have a name for each column, the one whose names say most; otherwise -1. */
    private int likeliest(List<TextLine> lines) {
        int best = -1;
        int most = 0;
        boolean found = false;
        for (int at = lines.size() - 1; at >= Math.max(0, lines.size() - MOST_LINES); at--) {
            TextLine line = lines.get(at);
            List<String> names = names(line);
            boolean fits = fits(line, names);
            if (fits ? isSetting(line, names, at) : found) {
                break;
            }
            long below = at + 1 < lines.size()
                    ? lines.get(at + 1).number
                    : data.get(0).lineNumber();
            int score = fits && !isTitle(line, names, below - line.number > 1) ? score(names, line.isComment()) : 0;
            if (score > most) {
                most = score;
                best = at;
            }
            // A title or a comment above a header that says enough is not a better one.
            found |= score > 0 && !isUnits(names);
            if (found && (width == 1 || !lines.get(Math.max(0, at - 1)).isComment() == line.isComment())) {
                break;
            }
        }
        return best < 0 && !lines.isEmpty() ? shortHeader(lines) : best;
    }

    /** Without a header, each row may name its values in the cells before them: "time 12.5 az 180 data 991 986". */
    private List<String> namesInRows() {
        LineCells first = data.get(0);
        int[] labels = IntStream.range(0, Math.min(width - 1, LineCells.JUDGED_CELLS))
                .filter(column -> CellKind.of(first, column) == CellKind.TEXT
                        && CellKind.of(first, column + 1).isValue())
                .filter(column -> CellUnit.of("1" + first.text(column)) == null
                        && data.stream().allMatch(row -> row.text(column).equals(first.text(column))))
                .toArray();
        if (labels.length < 2
                || Arrays.stream(labels)
                        .mapToObj(column -> ColumnLabel.of(first.text(column)))
                        .noneMatch(label -> label.isTime() || label.isData())) {
            return List.of();
        }
        return view(width, column -> {
            int next = -Arrays.binarySearch(labels, column) - 1;
            if (next <= 0) {
                return "";
            }
            int label = labels[next - 1];
            boolean several = CellKind.of(first, label + 2) == CellKind.NUMBER;
            return first.text(label) + (several ? " " + (column - label - 1) : "");
        });
    }

    /**
     * A setting, such as "Values;300" or "Detector;RMS", may have as many cells as a narrow table.
     *
     * @param linesAbove how many lines stand above this one
     */
    private boolean isSetting(TextLine line, List<String> cells, int linesAbove) {
        if (line.isComment() || cells.size() < 2 || width > 3) {
            return false;
        }
        ColumnLabel first = ColumnLabel.of(cells.get(0));
        boolean axis = first.isTime() || first.listsChannels() || cells.get(0).length() <= 2;
        if (axis
                || cells.stream()
                        .skip(1)
                        .anyMatch(cell -> ColumnLabel.of(cell).isKnown()
                                && !UNIT.matcher(cell).matches())) {
            return false;
        }
        // What heads a column of even steps is no name of the data, nor just the last of several such lines.
        return new TableColumn(0, "", data, CellNumbers.EITHER).isEven()
                && (Double.isFinite(CellNumbers.EITHER.read(cells.get(1)))
                        || first.isData()
                        || (linesAbove >= 2 && !first.isKnown()));
    }

    /** A title may happen to have a word for each column. It stands apart, or has a number among its words. */
    private boolean isTitle(TextLine line, List<String> words, boolean apart) {
        if ((separator != LineCells.WHITESPACE && split(line).size() > 1)
                || width == 1
                || width > LineCells.JUDGED_CELLS
                || ColumnLabel.of(words.get(0)).isTime()) {
            return false;
        }
        long numbers = words.stream()
                .filter(word -> Double.isFinite(CellNumbers.POINT.read(word)))
                .count();
        long known =
                words.stream().filter(word -> ColumnLabel.of(word).isKnown()).count();
        return 2 * known <= width && 2 * numbers < width && (apart || numbers > 0);
    }

    private boolean fits(TextLine line, List<String> names) {
        if (line.isComment() || separator == LineCells.WHITESPACE) {
            return names.size() == width;
        }
        return names.size() >= width
                || (names.size() > 1 && cells(line, separator).count() >= width);
    }

    /** "time, spectrum" may head a wide table; any other header with too few names shows that the rows are misread. */
    private int shortHeader(List<TextLine> lines) {
        TextLine line = lines.get(lines.size() - 1);
        List<String> names = names(line);
        if (line.isComment()
                || names.size() < 2
                || names.size() >= width
                || line.text().matches("(?s).*[=:].*")) {
            return -1;
        }
        if (!ColumnLabel.of(names.get(0)).isTime()
                && (separator == LineCells.WHITESPACE || !cells(line, separator).isWords())) {
            return -1;
        }
        boolean decimals = IntStream.range(0, Math.min(width, LineCells.JUDGED_CELLS))
                .anyMatch(column -> data.get(data.size() - 1).text(column).contains("."));
        if (width - names.size() >= FEWEST_UNNAMED_CHANNELS
                && (separator != ',' || decimals || width > 2 * names.size())) {
            return lines.size() - 1;
        }
        String hint = separator == ',' ? " If commas are also decimal marks, save the file with semicolons." : "";
        throw reading.ask(
                ReadOption.HEADER_ROW,
                "Line " + line.number + " has " + names.size() + " names, but the rows below it have " + width
                        + " cells." + hint + " Is it the header?",
                List.of(Long.toString(line.number), "0"));
    }

    private static int score(List<String> names, boolean comment) {
        List<String> telling = names.stream()
                .limit(LineCells.JUDGED_CELLS)
                .filter(name -> !name.isEmpty() && !UNIT.matcher(name).matches())
                .distinct()
                .toList();
        int known = (int)
                telling.stream().filter(name -> ColumnLabel.of(name).isKnown()).count();
        boolean timed = !names.isEmpty() && ColumnLabel.of(names.get(0)).isTime();
        boolean setting = names.stream().limit(2).anyMatch(name -> name.endsWith(":") || name.endsWith("="));
        return setting || (comment && known == 0 && !timed) ? 0 : 1 + telling.size() + 2 * known;
    }

    private static boolean isUnits(List<String> cells) {
        List<String> filled = cells.stream()
                .limit(LineCells.JUDGED_CELLS)
                .filter(cell -> !cell.isEmpty())
                .toList();
        long units = filled.stream().filter(UNIT.asMatchPredicate()).count();
        return units > 0 && 2 * units >= filled.size();
    }

    private static boolean isRuler(TextLine line) {
        return line.start(200).text().matches("[-=_+*|#:,;\"`\\s]*|```.*|(?i)\"?sep=.\"?") && line.length() < 1 << 16;
    }

    /** The names in a line, by the first way of splitting it that gives one for each column. */
    private List<String> names(TextLine line) {
        List<String> names = split(line);
        if (width == 1 && !line.isComment() && separator == LineCells.WHITESPACE) {
            return List.of(
                    names.size() == 1 ? names.get(0) : line.start(200).text().strip());
        }
        if (names.size() == width || line.length() > 1 << 16) {
            return names;
        }
        List<List<String>> ways = new ArrayList<>(List.of(names));
        if (separator == LineCells.WHITESPACE || line.isComment() || names.size() == 1) {
            String text = line.uncommented().text().strip().replaceFirst("(?i)^(columns|fields)\\s*[:=]\\s*", "");
            for (String gap : List.of("\\s*[,;|]\\s*", "\\s{2,}|\\t", "\\s+(?![\\s\\[(/])(?<!/ )")) {
                ways.add(List.of(text.split(gap, -1)));
            }
        }
        return Stream.concat(ways.stream(), ways.stream().map(this::completed))
                .filter(way -> way.size() == width)
                .findFirst()
                .orElse(names);
    }

    /** One name may head both a date and its time of day, and R writes none above its row numbers. */
    private List<String> completed(List<String> names) {
        if (names.size() != width - 1 || names.isEmpty()) {
            return names;
        }
        List<String> completed = new ArrayList<>(names);
        for (int column = 0; column < Math.min(names.size(), LineCells.JUDGED_CELLS); column++) {
            if (CellKind.usual(data, column) == CellKind.STAMP && CellKind.usual(data, column + 1) == CellKind.STAMP) {
                completed.add(column, "date");
                return completed;
            }
        }
        if (data.get(0).text(0).equals("1")
                && new TableColumn(0, "", data, CellNumbers.POINT).isCounter()
                && (!ColumnLabel.of(names.get(0)).isHousekeeping()
                        || new TableColumn(1, "", data, CellNumbers.POINT).isEven())) {
            completed.add(0, "row");
        }
        return completed;
    }

    /** The last name of "time, spectrum" goes for all the columns that follow. */
    private List<String> padded(List<String> names) {
        int last = names.size() - 1;
        if (last < 0 || width - names.size() < FEWEST_UNNAMED_CHANNELS) {
            return names;
        }
        boolean timeOnly = ColumnLabel.of(names.get(last)).isHousekeeping();
        int first = timeOnly ? last + 1 : last;
        String stem = timeOnly ? "channel" : names.get(last).replaceAll("[\\d.…]+$", "");
        return view(width, column -> column < first ? names.get(column) : stem + " " + (column - first));
    }

    private List<String> split(TextLine line) {
        LineCells cells = cells(line, separator);
        return view(cells.filled(), cells::text);
    }

    private LineCells cells(TextLine line, char between) {
        return new LineCells(between, TableRows.mostCells(reading)).split(line.isComment() ? line.uncommented() : line);
    }

    private static List<String> view(int size, IntFunction<String> item) {
        return new AbstractList<>() {
            @Override
            public String get(int index) {
                return item.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }
}
