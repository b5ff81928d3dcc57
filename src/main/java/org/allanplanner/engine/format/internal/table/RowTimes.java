package org.allanplanner.engine.format.internal.table;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.text.LineCells;

/**
 * How to tell the time of a row.
 *
 * @param columns the columns that hold it, the one that changes fastest last; none if the table has no time
 * @param inSeconds false for a counter or an unknown unit, which still show order and pauses
 * @param reader gives NaN for a row without a time, and throws {@link TableRows.BadCell} for a faulty one
 */
record RowTimes(List<TableColumn> columns, boolean inSeconds, ToDoubleFunction<LineCells> reader) {
    static final RowTimes NONE = new RowTimes(List.of(), false, row -> Double.NaN);

    boolean exist() {
        return !columns.isEmpty();
    }

    double of(LineCells row) {
        return reader.applyAsDouble(row);
    }

    boolean uses(int column) {
        return columns.stream().anyMatch(used -> used.index == column);
    }

    /** The share of the sample's rows that have the time of the row before. */
    double repeats() {
        return columns.stream().mapToDouble(TableColumn::repeats).min().orElse(0);
    }

    Recording stamp(Recording recording, double[] stamps) {
        if (!exist()) {
            return recording;
        }
        return inSeconds ? recording.stamps(stamps) : recording.stampsWithoutUnit(stamps);
    }
}
