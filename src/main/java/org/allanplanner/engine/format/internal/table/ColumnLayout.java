package org.allanplanner.engine.format.internal.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.Preview;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.FileUnit;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.Spool;
import org.allanplanner.engine.format.internal.text.CellKind;
import org.allanplanner.engine.format.internal.text.CellNumbers;
import org.allanplanner.engine.format.internal.text.DateStamp;
import org.allanplanner.engine.format.internal.text.StampClock;

/** Reads a table that has a column for each dump and a row for each channel. The header may hold the times. */
final class ColumnLayout {
    private static final int FEWEST_DUMPS = 4;
    private static final Pattern TIME = Pattern.compile(
            "(?i)(?:(?:t|time|dump|scan|spectrum|spec|sweep)[ _=]*)?([-+.\\d][-+.,\\de]*)[ _]*[\\[(]?(\\p{L}*)[\\])]?");

    private final TextTableShape table;
    private final Reading reading;
    private int channels;

    ColumnLayout(TextTableShape table, Reading reading) {
        this.table = table;
        this.reading = reading;
    }

    /** Whether the header holds times, or the first column lists channels. */
    static boolean fits(TextTableShape table) {
        if (table.width <= FEWEST_DUMPS) {
            return false;
        }
        TableColumn first = table.columns.get(0);
        boolean listed = first.repeats() == 0 && first.distinct() == table.rows.size();
        boolean channels = first.kind == CellKind.TEXT
                ? first.label.isTime()
                        || first.label.listsChannels()
                        || ColumnLabel.of(first.texts().get(0)).isChannel()
                : first.label.listsChannels() && first.isOrdered();
        return (listed && channels)
                || (isDump(table.header.name(table.width - 1)) && isDump(table.header.name(table.width - 2)));
    }

    Recording read() throws IOException {
        Optional<TableColumn> axis =
                table.first(column -> column.index < 2 && column.label.isFrequency() && column.isNumeric());
        SeriesColumns series = new SeriesColumns(
                table,
                reading,
                RowTimes.NONE,
                column -> column > 2 || !table.column(column).label.isSeriesKey());
        int[] columns = dumpColumns(series);
        Spool spool = reading.spool();
        TableMarks marks = new TableMarks(table, reading, new int[0], column -> true);
        double[] values = new double[columns.length];
        TableRows rows = TableRows.walk(table, reading, reading.progress(), row -> {
            if (series.accepts(row)) {
                TableRows.numbers(table.numbers, row, columns, values);
                reading.checkShape(values.length, ++channels);
                marks.meet(values);
                spool.add(values, 0, values.length);
            }
        });
        series.settle();
        rows.warn();
        Recording recording =
                table.describe(new Recording(marks.blanked(spool.columns(columns.length, channels))), reading);
        DataColumns.noteUnit(table, columns, recording, reading);
        axis.ifPresent(column -> column.describeChannels(recording, reading));
        return stamp(recording, columns);
    }

    private static boolean isDump(String name) {
        DateStamp stamp = new DateStamp();
        Matcher time = TIME.matcher(name);
        return (stamp.add(name) && stamp.isWhole() && stamp.clockParts > 0)
                || (time.matches()
                        && (time.start(1) > 0
                                ? !name.startsWith("T")
                                : FileUnit.of(time.group(2)).isTime()));
    }

    /** All columns after those that name the channel. */
    private int[] dumpColumns(SeriesColumns series) {
        if (!reading.options().columns().isEmpty()) {
            return new DataColumns(table, reading, column -> true).choose();
        }
        int first = (int) table.columns.stream()
                .takeWhile(column -> column.kind == CellKind.TEXT
                        || column.label.listsChannels()
                        || series.uses(column.index)
                        || (column.index == 0 && !isDump(column.name) && (column.isEven() || column.label.isTime())))
                .count();
        if (first == table.width) {
            throw reading.ask(ReadOption.LAYOUT, "No column of the table could be a dump.", List.of());
        }
        reading.guessed(
                ReadOption.COLUMN,
                "column " + (first + 1) + "..column " + table.width,
                List.of(),
                "Each of these is a dump.");
        int[] dumps = IntStream.range(first, table.width).toArray();
        reading.firstRows().mark(Preview.Role.DATA, dumps);
        return dumps;
    }

    private Recording stamp(Recording recording, int[] columns) {
        String first = table.header.name(columns[0]);
        boolean refused = "none".equalsIgnoreCase(reading.options().get(ReadOption.TIME_COLUMN));
        if (refused) {
            reading.stated(ReadOption.TIME_COLUMN, "none", List.of());
            return recording;
        }
        DateStamp stamp = new DateStamp();
        if (stamp.add(first) && stamp.isWhole()) {
            StampClock clock = new StampClock(reading);
            return recording.stamps(Arrays.stream(columns)
                    .mapToDouble(column -> {
                        stamp.clear();
                        boolean whole = stamp.add(table.header.name(column)) && stamp.isWhole();
                        return whole ? clock.seconds(stamp, table.header.lineNumber()) : Double.NaN;
                    })
                    .toArray());
        }
        Matcher time = TIME.matcher(first);
        return time.matches() ? stampNumbers(recording, columns, time.group(2)) : recording;
    }

    /** The numbers in the header are judged as a column of times would be, with the corner cell as its name. */
    private Recording stampNumbers(Recording recording, int[] columns, String unit) {
        double[] numbers = Arrays.stream(columns)
                .mapToObj(column -> TIME.matcher(table.header.name(column)))
                .mapToDouble(time -> time.matches() ? CellNumbers.POINT.read(time.group(1)) : Double.NaN)
                .map(number -> Double.isFinite(number) ? number : Double.NaN)
                .toArray();
        String corner = columns[0] > 0 ? table.header.name(0) : "";
        String name = FileUnit.of(unit).isTime()
                ? "time [" + unit + "]"
                : ColumnLabel.of(corner).isTime() ? corner : "the header";
        TableColumn times = TableColumn.of(name, Arrays.copyOf(numbers, Math.min(numbers.length, 1000)));
        if (!times.isOrdered()) {
            return recording;
        }
        double seconds = NumericTimes.unit(times, table.header.preamble().timeUnit(), reading);
        return Double.isNaN(seconds)
                ? recording.stampsWithoutUnit(numbers)
                : recording.stamps(
                        Arrays.stream(numbers).map(number -> number * seconds).toArray());
    }
}
