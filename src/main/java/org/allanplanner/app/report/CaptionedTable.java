package org.allanplanner.app.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A table of plain text. Cells may hold a user's text, and a row may end early.
 *
 * @param totalled whether the last row sums up the others
 */
public record CaptionedTable(String caption, List<String> headings, List<List<String>> rows, boolean totalled) {
    /** Longer cells do not widen their column in plain text. */
    private static final int WIDEST = 60;

    /** The length of the longest cell of a column. */
    int width(int column) {
        return lines().filter(row -> column < row.size())
                .mapToInt(row -> row.get(column).length())
                .max()
                .orElse(0);
    }

    /** The rows under their headings, in aligned columns, without the caption. */
    public String text() {
        int[] widths = new int[headings.size()];
        Arrays.setAll(widths, column -> Math.min(WIDEST, width(column)));
        StringBuilder text = new StringBuilder();
        lines().forEach(row -> {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                String cell = row.get(column);
                line.append(cell).append(" ".repeat(Math.max(0, widths[column] - cell.length()) + 2));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        });
        return text.toString();
    }

    private Stream<List<String>> lines() {
        return Stream.concat(Stream.of(headings), rows.stream());
    }
}
