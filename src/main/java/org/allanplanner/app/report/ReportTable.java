package org.allanplanner.app.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.units.Quantity;

/** A table for people, whose first column names each row. A row may have fewer cells than the header. */
public record ReportTable(List<String> header, List<List<String>> rows) {
    static final String UNKNOWN = "–";

    /** For a terminal: the first column to the left, and the others to the right. */
    String text() {
        List<List<String>> all = Stream.concat(Stream.of(header), rows.stream())
                .map(row -> row.stream().map(PlanWords::printable).toList())
                .toList();
        int[] widths = IntStream.range(0, header.size())
                .map(column -> all.stream()
                        .filter(row -> column < row.size())
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        List<String> lines = new ArrayList<>();
        for (List<String> row : all) {
            StringBuilder line = new StringBuilder(row.get(0))
                    .append(" ".repeat(widths[0] - row.get(0).length()));
            for (int column = 1; column < row.size(); column++) {
                line.append(" ".repeat(2 + widths[column] - row.get(column).length()))
                        .append(row.get(column));
            }
            lines.add(line.toString().stripTrailing());
        }
        return String.join("\n", lines);
    }

    static String cell(Quantity kind, OptionalDouble value) {
        return value.isPresent() ? kind.format(value.getAsDouble()) : UNKNOWN;
    }

    static String cell(Quantity kind, Optional<Interval> range) {
        return range.map(known -> kind.format(known.low()) + " to " + kind.format(known.high()))
                .orElse(UNKNOWN);
    }

    static String cell(String pattern, double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, pattern, value) : UNKNOWN;
    }
}
