package org.allanplanner.engine.format.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.internal.text.CellKind;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.format.internal.text.LineCells;

/** Tells a header of channel numbers, frequencies or times from a first row of data. */
final class NumericHeader {
    private static final int SURELY_AN_AXIS = 8;

    private NumericHeader() {}

    /** Whether the first row runs one way like an axis, and is far from the values below it. */
    static boolean is(List<LineCells> rows) {
        if (rows.size() < 3) {
            return false;
        }
        LineCells first = rows.get(0);
        List<LineCells> rest = rows.subList(1, Math.min(rows.size(), 40));
        int width = Math.min(first.filled(), LineCells.JUDGED_CELLS);
        boolean corner = CellKind.of(first, 0) != CellKind.NUMBER;
        if (CellKind.of(first, 0) == CellKind.TEXT
                && ColumnLabel.of(first.text(0)).isTime()) {
            return !first.text(0).equals(rest.get(0).text(0));
        }
        double[] values = IntStream.range(corner ? 1 : 0, width)
                .mapToDouble(column -> CellNumbers.anyhow(first, column))
                .toArray();
        long apart = IntStream.range(0, width)
                .filter(column -> standsApart(first, rest, column))
                .count();
        // The corner above a column of times is often filled with 0 or NaN.
        return CellKind.of(first, 0) != CellKind.STAMP
                && apart > 0
                && 2 * apart >= values.length
                && (isAxis(values, corner)
                        || (values.length > 4 && isAxis(Arrays.copyOfRange(values, 1, values.length), false)));
    }

    private static boolean isAxis(double[] values, boolean corner) {
        if (IntStream.range(0, values.length).allMatch(at -> values[at] == at)) {
            return true;
        }
        double[] steps = IntStream.range(1, values.length)
                .mapToDouble(at -> values[at] - values[at - 1])
                .toArray();
        boolean oneWay = steps.length > 0 && Arrays.stream(steps).allMatch(step -> step * steps[0] > 0);
        boolean even = steps.length > 1 && Arrays.stream(steps).allMatch(step -> Math.abs(step / steps[0] - 1) < 0.02);
        return oneWay && (even || corner || values.length >= SURELY_AN_AXIS);
    }

    private static boolean standsApart(LineCells first, List<LineCells> rest, int column) {
        double value = CellNumbers.anyhow(first, column);
        var below = rest.stream()
                .mapToDouble(row -> CellNumbers.anyhow(row, column))
                .filter(Double::isFinite)
                .summaryStatistics();
        double margin = Math.max(below.getMax() - below.getMin(), 0.05 * Math.abs(below.getAverage()));
        return Double.isFinite(value) && (value < below.getMin() - margin || value > below.getMax() + margin);
    }
}
