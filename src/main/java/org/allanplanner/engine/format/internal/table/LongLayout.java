package org.allanplanner.engine.format.internal.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.Spool;
import org.allanplanner.engine.format.internal.text.CellKind;
import org.allanplanner.engine.format.internal.text.LineCells;

/**
 * Reads a table that has a row for each value: time, channel, value. The rows come dump by dump or channel by channel. A
 * first pass lists the channels and the times, and a second puts the values in their places.
 */
final class LongLayout {
    private static final int MOST_NAMED_CHANNELS = 100_000;

    private final TextTableShape table;
    private final Reading reading;
    private final RowTimes times;
    private final TableColumn channel;
    private final StateColumn states;
    private final SeriesColumns series;
    private final boolean byChannel;
    private final Map<String, Double> namedChannels = new HashMap<>();
    private final DistinctNumbers channels = new DistinctNumbers();
    private final DistinctNumbers instants = new DistinctNumbers();
    private final DoubleStream.Builder stamps = DoubleStream.builder();

    private long values;

    LongLayout(TextTableShape table, Reading reading, RowTimes times, TableColumn channel) {
        this.table = table;
        this.reading = reading;
        this.times = times;
        this.channel = channel;
        this.states = new StateColumn(table, reading);
        this.series = new SeriesColumns(table, reading, times, this::isAxis);
        this.byChannel = channel.repeats() > 0.5
                && times.repeats() < 0.9
                && (channel.repeats() > 0.9
                        || times.repeats() < 0.4
                        || channel.distinct() * 2 > table.rows.size() * (1 - channel.repeats()));
    }

    /** The column that lists the channel of each row, if the table is in long form. */
    static Optional<TableColumn> channelColumn(TextTableShape table, List<TableColumn> time) {
        boolean oneTime = time.stream().allMatch(column -> column.repeats() > 0.9);
        return table.first(column -> {
            if (time.contains(column) || column.isNumbered()) {
                return false;
            }
            if (column.label.listsChannels() || holdsChannelNames(column)) {
                return column.cycles()
                        || (oneTime && column.isEven() && table.width <= 4)
                        || (column.repeats() > 0.4
                                && !time.isEmpty()
                                && restartsWith(column, time.get(time.size() - 1), table));
            }
            return !column.named && table.width == 3 && column.index == 1 && isUnnamedChannel(column, table);
        });
    }

    private static boolean holdsChannelNames(TableColumn column) {
        return column.kind == CellKind.TEXT
                && column.label.namesSeries()
                && column.texts().stream().allMatch(text -> text.matches("(?i)(ch|chan|channel|bin)[ _]?\\d+"));
    }

    private static boolean isUnnamedChannel(TableColumn column, TextTableShape table) {
        TableColumn first = table.columns.get(0);
        return (first.repeats() > 0.4 && (column.cycles() || (first.distinct() == 1 && column.isEven())))
                || (column.distinct() > 1 && column.repeats() > 0.7 && restartsWith(column, first, table));
    }

    /** Whether a column changes only to values that it has not had, and a time that it has had comes with each. */
    private static boolean restartsWith(TableColumn column, TableColumn time, TextTableShape table) {
        List<String> keys = column.texts();
        List<String> stamps = time.texts();
        Set<String> seen = new HashSet<>();
        for (int row = 0; row < table.rows.size(); row++) {
            boolean known = !seen.add(stamps.get(row));
            if (row > 0 && !keys.get(row).equals(keys.get(row - 1)) && !known && time.repeats() < 0.4) {
                return false;
            }
        }
        return true;
    }

    Recording read() throws IOException {
        BitSet taken = table.marked(column -> isAxis(column) || series.uses(column));
        int[] columns = new DataColumns(table, reading, taken::get).choose();
        if (columns.length > 1) {
            throw reading.ask(
                    ReadOption.COLUMN,
                    "In long form one column holds the values, but " + columns.length + " are chosen.",
                    table.numericNames());
        }
        TableMarks marks = new TableMarks(table, reading, columns, taken::get);
        TableRows rows =
                TableRows.walk(table, reading, reading.progress().part(0, 0.45), row -> survey(row, columns[0], marks));
        series.settle();
        rows.warn();
        Spool spool = reading.spool();
        Recording recording = byChannel && channels.size() > 1
                ? channelByChannel(spool, columns[0], marks)
                : dumpByDump(spool, columns[0], marks);
        table.describe(recording, reading);
        DataColumns.noteUnit(table, columns, recording, reading);
        if (channel.isNumeric()) {
            channel.with(channels.toArray()).describeChannels(recording, reading);
        }
        return recording;
    }

    private boolean isAxis(int column) {
        return times.uses(column) || states.uses(column) || column == channel.index;
    }

    private void survey(LineCells row, int column, TableMarks marks) {
        if (series.accepts(row)) {
            double time = times.of(row);
            marks.meet(TableRows.number(table.numbers, row, column));
            channels.add(channelOf(row));
            if (byChannel) {
                instants.add(time);
            }
            reading.checkShape(instants.atLeast(), channels.atLeast());
            values++;
        }
    }

    private double channelOf(LineCells row) {
        if (channel.isNumeric()) {
            double number = TableRows.number(table.numbers, row, channel.index);
            if (Double.isNaN(number)) {
                throw new TableRows.BadCell(channel.index, "a channel");
            }
            return number;
        }
        if (namedChannels.size() > MOST_NAMED_CHANNELS) {
            throw unsorted();
        }
        return namedChannels.computeIfAbsent(row.text(channel.index), name -> (double) namedChannels.size());
    }

    /** A dump ends when a channel comes again, or when the time moves on if the rows of a dump share theirs. */
    private Recording dumpByDump(Spool spool, int column, TableMarks marks) throws IOException {
        boolean shared = times.repeats() > 0.4;
        Slice dump = new Slice(spool, marks, channels.size());
        double[] current = {Double.NaN};
        secondPass(row -> {
            double time = times.of(row);
            double value = TableRows.number(table.numbers, row, column);
            int place = channels.indexOf(channelOf(row));
            if (dump.count == 0 || dump.has(place) || (shared && time != current[0] && !Double.isNaN(time))) {
                dump.begin();
                reading.checkShape(dump.count, channels.size());
                stamps.add(time);
                states.add(row);
                current[0] = time;
            }
            dump.put(place, value, row);
        });
        dump.flush();
        Function<Spool, DumpMatrix> arranged = kept -> kept.rows(dump.count, channels.size());
        Recording recording = new Recording(marks.blanked(arranged.apply(spool), arranged));
        states.describe(recording, dump.count);
        return times.stamp(recording, stamps.build().toArray());
    }

    private Recording channelByChannel(Spool spool, int column, TableMarks marks) throws IOException {
        int dumps = instants.size();
        if (!times.exist() || reading.options().has(ReadOption.STATE_COLUMN)) {
            throw unsorted();
        }
        Slice ofChannel = new Slice(spool, marks, dumps);
        int[] order = new int[channels.size()];
        Arrays.fill(order, -1);
        secondPass(row -> {
            int place = instants.indexOf(times.of(row));
            double value = TableRows.number(table.numbers, row, column);
            int number = channels.indexOf(channelOf(row));
            if (order[number] < 0) {
                order[number] = ofChannel.count;
                ofChannel.begin();
            }
            if (place < 0 || order[number] != ofChannel.count - 1 || ofChannel.has(place)) {
                throw unsorted();
            }
            ofChannel.put(place, value, row);
        });
        ofChannel.flush();
        Function<Spool, DumpMatrix> arranged =
                kept -> kept.columns(dumps, order.length).pickChannels(order);
        return times.stamp(new Recording(marks.blanked(arranged.apply(spool), arranged)), instants.toArray());
    }

    private void secondPass(TableRows.Visitor visitor) throws IOException {
        TableRows.walk(table, reading, reading.progress().part(0.45, 1), row -> {
            if (series.accepts(row)) {
                visitor.row(row);
            }
        });
    }

    private RuntimeException unsorted() {
        return reading.ask(
                ReadOption.LAYOUT,
                "The table is taken to have one value a row, with its channel in " + ReaderMessages.plain(channel.name)
                        + ", but the rows do not fill a grid of times and channels. Sort them by time and then by"
                        + " channel, or say that the layout is another.",
                List.of());
    }

    /** One dump or one channel while it is being filled. */
    private final class Slice {
        private final Spool spool;
        private final TableMarks marks;
        private final double[] slice;
        private final double[] bad;
        private final BitSet filled = new BitSet();
        private int count;

        Slice(Spool spool, TableMarks marks, int length) {
            this.marks = marks;
            this.bad = new double[marks.hasFlags() ? length : 0];
            this.spool = spool;
            this.slice = new double[length];
        }

        void begin() {
            flush();
            if ((long) count++ * slice.length > 2 * values) {
                throw unsorted();
            }
            Arrays.fill(slice, Double.NaN);
            filled.clear();
        }

        boolean has(int place) {
            return filled.get(place);
        }

        void put(int place, double value, LineCells row) {
            if (marks.hasFlags()) {
                bad[place] = marks.of(row)[0];
            }
            slice[place] = value;
            filled.set(place);
        }

        void flush() {
            spool.add(slice, 0, count == 0 ? 0 : slice.length);
            if (marks.hasFlags() && count > 0) {
                marks.spool().add(bad, 0, bad.length);
            }
        }
    }
}
