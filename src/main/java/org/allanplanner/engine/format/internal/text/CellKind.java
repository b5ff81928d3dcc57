package org.allanplanner.engine.format.internal.text;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** What a cell holds, as far as can be told without its column. */
public enum CellKind {
    MISSING,
    NUMBER,
    /** A date, a time of day, or both. */
    STAMP,
    TEXT;

    private static final int JUDGED_ROWS = 47;

    public static CellKind of(LineCells cells, int cell) {
        double number = CellNumbers.anyhow(cells, cell);
        if (number != CellNumbers.UNREADABLE) {
            return Double.isNaN(number) ? MISSING : NUMBER;
        }
        return new DateStamp().read(cells, cell) ? STAMP : TEXT;
    }

    /** The commonest kind in a column, apart from missing values, judged on rows spread over all that are given. */
    public static CellKind usual(List<LineCells> rows, int column) {
        int judged = Math.min(rows.size(), JUDGED_ROWS);
        List<CellKind> kinds = IntStream.range(0, judged)
                .mapToObj(row -> of(rows.get(row * rows.size() / judged), column))
                .filter(kind -> kind != MISSING)
                .toList();
        return kinds.stream()
                .distinct()
                .sorted()
                .max(Comparator.comparingInt(kind -> Collections.frequency(kinds, kind)))
                .orElse(MISSING);
    }

    public boolean isValue() {
        return this == NUMBER || this == STAMP;
    }
}
