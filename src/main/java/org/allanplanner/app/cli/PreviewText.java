package org.allanplanner.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.Preview;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.internal.Words;

/** A preview for the terminal: the first rows under what their columns are taken for, and the level as a line of bars. */
final class PreviewText {
    private static final String BARS = "▁▂▃▄▅▆▇█";
    private static final int MOST_BARS = 60;
    private static final int LINE_WIDTH = 118;
    private static final int WIDEST_CELL = 26;

    private PreviewText() {}

    static List<String> lines(Preview preview) {
        List<String> lines = new ArrayList<>(table(preview));
        var range = preview.level().stream()
                .mapToDouble(point -> point)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (range.getCount() > 1) {
            lines.add("");
            lines.add("Level  " + bars(preview.level()) + "  " + figure(range.getMin()) + " to "
                    + figure(range.getMax()));
        }
        return lines;
    }

    private static List<String> table(Preview preview) {
        if (preview.rows().isEmpty()) {
            return List.of();
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(preview.columns().stream()
                .map(column -> column.role() == Preview.Role.OTHER
                        ? ""
                        : "[" + column.role().name().toLowerCase(Locale.ROOT) + "]")
                .toList());
        rows.add(preview.columns().stream().map(Preview.Column::name).toList());
        rows.addAll(preview.rows());
        int[] widths = IntStream.range(0, preview.columns().size())
                .map(column -> Math.min(
                        WIDEST_CELL,
                        rows.stream()
                                .mapToInt(row -> row.get(column).length())
                                .max()
                                .orElse(0)))
                .toArray();
        List<Integer> shown = fitting(preview.columns(), widths);
        List<String> lines = new ArrayList<>(List.of(""));
        rows.forEach(row -> lines.add(shown.stream()
                .map(column -> cell(row.get(column), widths[column]))
                .collect(Collectors.joining("  "))
                .stripTrailing()));
        int hidden = preview.hiddenColumns() + widths.length - shown.size();
        if (hidden > 0) {
            lines.add("and " + Words.count(hidden, "more column"));
        }
        return lines;
    }

    /** Drops columns from the right until the line fits, but never the first of the time or of the data. */
    private static List<Integer> fitting(List<Preview.Column> columns, int[] widths) {
        List<Preview.Role> roles = columns.stream().map(Preview.Column::role).toList();
        List<Integer> shown =
                new ArrayList<>(IntStream.range(0, widths.length).boxed().toList());
        for (int column = widths.length - 1; column > 0; column--) {
            if (shown.stream().mapToInt(kept -> widths[kept] + 2).sum() > LINE_WIDTH
                    && roles.indexOf(roles.get(column)) < column) {
                shown.remove(Integer.valueOf(column));
            }
        }
        return shown;
    }

    private static String cell(String text, int width) {
        return text.length() > width ? text.substring(0, width - 1) + "…" : " ".repeat(width - text.length()) + text;
    }

    private static String bars(List<Double> level) {
        int count = Math.min(MOST_BARS, level.size());
        double[] means = IntStream.range(0, count)
                .mapToDouble(bar -> level.subList(bar * level.size() / count, (bar + 1) * level.size() / count).stream()
                        .mapToDouble(point -> point)
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN))
                .toArray();
        var range = level.stream()
                .mapToDouble(point -> point)
                .filter(Double::isFinite)
                .summaryStatistics();
        StringBuilder line = new StringBuilder();
        for (double mean : means) {
            int height = (int) (BARS.length() * (mean - range.getMin()) / (range.getMax() - range.getMin()));
            line.append(Double.isNaN(mean) ? ' ' : BARS.charAt(Math.max(0, Math.min(BARS.length() - 1, height))));
        }
        return line.toString();
    }

    private static String figure(double value) {
        return ReaderMessages.number(ReaderMessages.rounded(value, 6));
    }
}
