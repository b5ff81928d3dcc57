package org.allanplanner.engine.format.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.format.internal.AstropyHeader;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.text.LineCells;
import org.allanplanner.engine.format.internal.text.RewrittenText;
import org.allanplanner.engine.format.internal.text.TextLine;
import org.allanplanner.engine.format.internal.text.TextLines;
import org.allanplanner.engine.format.internal.text.TextSample;
import org.allanplanner.engine.format.internal.text.TextSource;
import org.allanplanner.engine.internal.Words;

/**
 * Astropy's ECSV as a plain table. Each column gets the unit that the header gives it. An array in a cell, such as {@code
 * [1.5,2.5]}, is spread over cells of its own; its longest axis holds the channels, and each other one counts series.
 */
final class EcsvText {
    private static final Pattern BETWEEN_VALUES = Pattern.compile("[\\[\\],\\s]+");
    private static final int MOST_SERIES = 256;

    private final char delimiter;
    private final int columns;
    private final Map<Integer, Cut> cuts = new HashMap<>();

    /** Which of the {@code size} values of an array are kept. */
    private record Cut(long first, long stride, int count, long size) {}

    private EcsvText(char delimiter, int columns) {
        this.delimiter = delimiter;
        this.columns = columns;
    }

    static boolean starts(TextSample sample) {
        return !sample.lines().isEmpty()
                && sample.lines().get(0).start(20).text().startsWith("# %ECSV");
    }

    static TextSource plain(TextSource text, TextSample sample, Reading reading) throws IOException {
        AstropyHeader header = AstropyHeader.parse(yaml(text, reading));
        List<TextLine> rows = sample.rows();
        TextLine nameLine = rows.isEmpty() ? TextLine.of("") : rows.get(0);
        // A spreadsheet that saves the file again changes the delimiter, but not what the header says of it.
        char delimiter = Stream.of(' ', ',', ';', '\t')
                .max(Comparator.comparingLong(candidate -> described(nameLine, candidate, header, reading)))
                .orElseThrow();
        LineCells written = new LineCells(delimiter, TableRows.mostCells(reading)).split(nameLine);
        EcsvText ecsv = new EcsvText(delimiter, written.filled());
        LineCells first = ecsv.split(rows.size() < 2 ? TextLine.of("") : rows.get(1));
        List<String> names = new ArrayList<>();
        for (int index = 0; index < written.filled(); index++) {
            String name = written.text(index);
            String unit = header.unit(name).isEmpty() ? "" : " [" + header.unit(name) + "]";
            if (header.shape(name).isEmpty()) {
                names.add(name + unit);
                continue;
            }
            Cut cut = cut(name, header.shape(name), values(first, index).length, reading);
            ecsv.cuts.put(index, cut);
            IntStream.range(0, cut.count).forEach(at -> names.add(name + " " + at + unit));
            reading.checkShape(0, names.size() / 2);
        }
        if (reading.isUnsettled()) {
            throw reading.unsettled();
        }

        return ecsv.cuts.isEmpty()
                ? text.named(names)
                : new RewrittenText(
                        text, reading, () -> line -> line.number == nameLine.number ? "" : ecsv.spread(line), names);
    }

    /** How many of the names in a line the header knows, if this parts them. */
    private static long described(TextLine names, char delimiter, AstropyHeader header, Reading reading) {
        LineCells cells = new LineCells(delimiter, TableRows.mostCells(reading)).split(names);
        return IntStream.range(0, cells.count())
                .mapToObj(cells::text)
                .filter(header::describes)
                .count();
    }

    private static String yaml(TextSource text, Reading reading) throws IOException {
        StringBuilder yaml = new StringBuilder();
        try (TextLines lines = text.lines(reading, reading.progress().part(0, 0))) {
            while (lines.next()
                    && (lines.line().isComment() || lines.line().length() == 0)
                    && yaml.length() <= AstropyHeader.LONGEST) {
                String line = lines.line().text();
                yaml.append(line.startsWith("# ") && !line.startsWith("# %") ? line.substring(2) : "")
                        .append('\n');
            }
        }
        return yaml.toString();
    }

    /** @param size how many values the first row holds, which settles an axis whose length varies */
    private static Cut cut(String name, List<Integer> declared, int size, Reading reading) {
        double fixed = declared.stream()
                .filter(length -> length > 0)
                .mapToDouble(length -> length)
                .reduce(1, (a, b) -> a * b);
        if (fixed > size) {
            throw ReaderMessages.broken("The header gives " + ReaderMessages.quote(name)
                    + " more values in each cell than its first row has. Write the table again with Astropy.");
        }
        int[] shape = declared.stream()
                .mapToInt(length -> length > 0 ? length : (int) (size / fixed))
                .toArray();
        int channelAxis = IntStream.range(0, shape.length)
                .reduce((best, axis) -> shape[axis] >= shape[best] ? axis : best)
                .orElseThrow();
        long first = 0;
        long stride = 1;
        long channelStride = 1;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            if (axis == channelAxis) {
                channelStride = stride;
            } else if (shape[axis] > 1) {
                String chosen = reading.select(
                        "AXIS" + (axis + 1),
                        IntStream.range(0, Math.min(MOST_SERIES, shape[axis]))
                                .mapToObj(Integer::toString)
                                .toList());
                first += chosen == null ? 0 : Integer.parseInt(chosen) * stride;
            }
            stride *= shape[axis];
        }
        return new Cut(first, channelStride, shape[channelAxis], stride);
    }

    private String spread(TextLine line) {
        if (line.isComment()) {
            return line.text();
        }
        LineCells cells = split(line);
        StringJoiner row = new StringJoiner("\t");
        for (int column = 0; column < cells.count(); column++) {
            Cut cut = cuts.get(column);
            String[] values = cut == null ? new String[] {cells.text(column)} : values(cells, column);
            boolean fits = cut != null && values.length == cut.size;
            if (cut != null && !fits && line.ended) {
                throw ReaderMessages.broken(
                        "Line " + line.number + " has an array of " + Words.count(values.length, "value")
                                + ", but the first row has " + cut.size + ". Every dump must have the same channels.");
            }
            for (int at = 0; at < (cut == null ? 1 : fits ? cut.count : 0); at++) {
                String value = values[cut == null ? 0 : (int) (cut.first + at * cut.stride)];
                row.add(value.equals("null") ? "NaN" : value);
            }
        }
        return row.toString();
    }

    private LineCells split(TextLine line) {
        return new LineCells(delimiter, columns + 1).split(line);
    }

    private static String[] values(LineCells cells, int column) {
        return BETWEEN_VALUES
                .splitAsStream(cells.wholeText(column))
                .filter(value -> !value.isEmpty())
                .toArray(String[]::new);
    }
}
