package org.allanplanner.engine.format.internal.table;

import java.io.IOException;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.Spool;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.internal.Words;

/** Reads a table that has a row for each dump. */
final class RowLayout {
    private static final int MOST_TOTALS = 3;

    private final TextTableShape table;
    private final Reading reading;
    private final RowTimes times;
    private final StateColumn states;
    private final SeriesColumns series;
    private final DoubleStream.Builder stamps = DoubleStream.builder();

    private int dumps;
    private int unstamped;

    RowLayout(TextTableShape table, Reading reading, RowTimes times) {
        this.table = table;
        this.reading = reading;
        this.times = times;
        this.states = new StateColumn(table, reading);
        this.series = new SeriesColumns(table, reading, times, column -> times.uses(column) || states.uses(column));
    }

    Recording read() throws IOException {
        BitSet taken = table.marked(column -> times.uses(column) || states.uses(column) || series.uses(column));
        int[] columns = new DataColumns(table, reading, taken::get).choose();
        TableMarks marks = new TableMarks(table, reading, columns, taken::get);
        Spool spool = reading.spool();
        double[] values = new double[columns.length];
        TableRows rows = TableRows.walk(table, reading, reading.progress(), row -> {
            if (series.accepts(row)) {
                double time = times.of(row);
                TableRows.numbers(table.numbers, row, columns, values);
                reading.checkShape(++dumps, values.length);
                marks.add(row, values);
                spool.add(values, 0, values.length);
                states.add(row);
                if (times.exist()) {
                    stamps.add(time);
                    unstamped = Double.isNaN(time) ? unstamped + 1 : 0;
                }
            }
        });
        series.settle();
        rows.warn();
        dropTotals();
        Recording recording = table.describe(new Recording(marks.blanked(spool.rows(dumps, columns.length))), reading);
        DataColumns.noteUnit(table, columns, recording, reading);
        noteSpacing(columns, recording);
        states.describe(recording, dumps);
        return times.stamp(recording, stamps.build().limit(dumps).toArray());
    }

    /** A spreadsheet's sums or means stand in last rows that have no time. */
    private void dropTotals() {
        if (unstamped > 0 && unstamped <= MOST_TOTALS && unstamped < dumps) {
            dumps -= unstamped;
            reading.warn(
                    "footer_skipped",
                    "The table ends in " + Words.count(unstamped, "row") + " without a time, left out as totals."
                            + " Give them times if they are dumps.");
        }
    }

    /** Columns that are named by their frequency, with its unit, give the channel spacing. */
    private void noteSpacing(int[] columns, Recording recording) {
        String first = table.header.name(columns[0]);
        String last = table.header.name(columns[columns.length - 1]);
        Double hertz = ColumnLabel.of(first).hertz();
        if (hertz != null && columns.length > 1) {
            recording
                    .channelSpacing((numberIn(last) - numberIn(first)) * hertz / (columns.length - 1))
                    .firstFrequency(numberIn(first) * hertz);
        }
    }

    private static double numberIn(String name) {
        return CellNumbers.POINT.read(name.replaceAll("^\\D+|\\D+$", ""));
    }
}
