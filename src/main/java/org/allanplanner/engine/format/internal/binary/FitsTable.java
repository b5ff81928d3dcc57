package org.allanplanner.engine.format.internal.binary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Matrix;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.StoredMatrix;
import org.allanplanner.engine.run.Block;

/** A binary table with one dump in each row: SDFITS, or any table with an array column or columns of power. */
final class FitsTable {
    private final Hdu table;
    private final List<FitsColumn> columns;
    private final Reading reading;

    FitsTable(Hdu table, Reading reading) {
        this.table = table;
        this.columns = FitsColumn.all(table);
        this.reading = reading;
    }

    static boolean singleDish(Hdu table) {
        return table.text("EXTNAME").toUpperCase(Locale.ROOT).matches("SINGLE ?DISH|SDFITS");
    }

    Recording read() {
        if (singleDish(table)) {
            reading.format("sdfits");
        }
        long rowCount = table.shape().get(0);
        reading.checkShape(rowCount, 1);
        List<FitsColumn> data = dataColumns();
        FitsColumn first = data.get(0);
        Series series = new Series(reading);
        // The axes within a cell are asked for together with the keys of the rows.
        Matrix cells = first.descriptor().isEmpty() ? cells(data, series) : null;
        FitsSeries keys = new FitsSeries(columns, (int) rowCount, series, reading);
        int[] rows = keys.select();
        Recording recording = new Recording(
                cells == null
                        ? FitsHeap.of(first, rows, reading)
                        : rows.length == rowCount ? cells : cells.pickDumps(rows));
        double step = table.real("TIMEDEL", Double.NaN) * FitsImages.timeUnit(table, "");
        double[] stamps =
                new FitsTimes(columns, rows, reading).attach(recording.dumpTime(step), singleDish(table), step > 0);
        if (stamps != null) {
            keys.askIfInterleaved(stamps);
        }
        recording.exposure(exposure(rows));
        spacing(recording, first, rows);
        states(recording, rows);
        return Names.withUnit(recording, first.unit(), first.name());
    }

    private List<FitsColumn> dataColumns() {
        List<FitsColumn> numeric = columns.stream().filter(FitsColumn::numeric).toList();
        List<String> given = reading.options().columns();
        List<FitsColumn> chosen = given.isEmpty()
                ? likely(numeric)
                : given.stream()
                        .flatMap(name -> Stream.ofNullable(FitsColumn.find(numeric, name)))
                        .distinct()
                        .toList();
        List<String> names = Stream.concat(likely(numeric).stream(), numeric.stream())
                .map(FitsColumn::name)
                .distinct()
                .toList();
        if (chosen.size() < given.size()) {
            throw reading.ask(
                    ReadOption.COLUMN,
                    "column is " + Messages.quote(String.join(",", given))
                            + ", but the table has no such numeric column, or it is named twice.",
                    names);
        }
        boolean scalars = chosen.stream().allMatch(FitsColumn::scalar);
        if (chosen.isEmpty() || (chosen.size() > 1 && !scalars)) {
            throw reading.ask(
                    ReadOption.COLUMN,
                    "The run is either one column of arrays, or columns of single numbers; arrays are never mixed.",
                    names);
        }
        if (given.isEmpty() && chosen.size() > 1 && !numbered(chosen)) {
            throw reading.ask(
                    ReadOption.COLUMN, "The table has " + chosen.size() + " columns that could hold power.", names);
        }
        String value = chosen.stream().map(FitsColumn::name).collect(Collectors.joining(","));
        if (singleDish(table)) {
            reading.stated(ReadOption.COLUMN, value, names);
        } else {
            reading.guessed(ReadOption.COLUMN, value, names, "The other columns look like times or housekeeping.");
        }
        return chosen;
    }

    /** Whether the columns are named like CH1, CH2 and so on. */
    private static boolean numbered(List<FitsColumn> chosen) {
        return chosen.stream().allMatch(column -> column.name().matches("(?i)(ch|chan|channel|bin)[ _]?\\d+"));
    }

    private static List<FitsColumn> likely(List<FitsColumn> numeric) {
        List<FitsColumn> likely =
                ArrayChoice.prefer(numeric, column -> column.name().equalsIgnoreCase("DATA"));
        likely = ArrayChoice.prefer(likely, column -> !FitsTimes.likely(column) && !Names.housekeeping(column.name()));
        likely = ArrayChoice.prefer(likely, column -> !column.scalar() && !Names.frequency(column.name()));
        likely = ArrayChoice.prefer(likely, column -> Names.power(column.name()));
        return ArrayChoice.prefer(likely, column -> numbered(List.of(column)));
    }

    private Matrix cells(List<FitsColumn> data, Series series) {
        List<Matrix> parts = new ArrayList<>();
        for (FitsColumn column : data) {
            // SDFITS may keep TDIM in a column of its own.
            FitsColumn dimensions = FitsColumn.find(columns, "TDIM" + column.number());
            NamedArray array = dimensions == null || !dimensions.scalar()
                    ? column.array(column.name())
                    : column.array(
                            column.name(), dimensions.texts(new int[] {0}).apply(0));
            int rank = array.shape().size();
            int channelAxis = IntStream.range(1, rank)
                    .reduce((a, b) -> array.length(a) > array.length(b) ? a : b)
                    .orElseThrow();
            parts.add(new Plane(0, channelAxis).cut(array, axis -> "AXIS" + (rank - axis), series, reading));
        }
        return parts.size() == 1 ? parts.get(0) : new SideBySide(parts);
    }

    private double exposure(int[] rows) {
        for (String name : List.of("EXPOSURE", "EXPTIME", "INTEGRAT", "INTTIME")) {
            FitsColumn column = FitsColumn.find(columns, name);
            if (column != null && column.numeric() && column.scalar()) {
                return median(column.values(rows)) * FitsImages.timeUnit(table, column.unit());
            }
        }
        // As a keyword, EXPOSURE belongs to each row only in SDFITS; elsewhere it is the total.
        return singleDish(table) ? table.real("EXPOSURE", Double.NaN) : Double.NaN;
    }

    private void spacing(Recording recording, FitsColumn data, int[] rows) {
        FitsColumn step = FitsColumn.find(columns, "CDELT1");
        FitsColumn kind = FitsColumn.find(columns, "CTYPE1");
        String axis = kind == null || !kind.scalar()
                ? table.text("CTYPE1")
                : kind.texts(new int[] {rows[0]}).apply(0);
        if (axis.isEmpty() ? singleDish(table) : axis.toUpperCase(Locale.ROOT).startsWith("FREQ")) {
            boolean inColumn = step != null && step.numeric() && step.scalar();
            double value = step != null && inColumn ? median(step.values(rows)) : table.real("CDELT1", Double.NaN);
            recording.channelSpacing(value * Names.hertz((step == null ? table.text("CUNIT1") : step.unit()) + " Hz"));
        } else if (table.text("1CTYP" + data.number()).startsWith("FREQ")) {
            recording.channelSpacing(table.real("1CDLT" + data.number(), Double.NaN)
                    * Names.hertz(table.text("1CUNI" + data.number()) + " Hz"));
        }
        columns.stream()
                .filter(column -> Names.frequency(column.name())
                        && column.numeric()
                        && column.descriptor().isEmpty())
                .filter(column -> column.repeat() > 1
                        && column.repeat() == recording.values().channels())
                .findFirst()
                .ifPresent(column -> {
                    Matrix row = StoredMatrix.ofRows(
                            column.numbers().skip(rows[0] * column.rowBytes()), (int) column.repeat(), 1);
                    Metadata.spacing(
                            recording,
                            Vectors.read(column.scaled(row)),
                            Names.hertz(column.unit() + " " + column.name()));
                });
    }

    private void states(Recording recording, int[] rows) {
        List<String> names = columns.stream()
                .filter(FitsColumn::scalar)
                .map(FitsColumn::name)
                .toList();
        String name = reading.named(ReadOption.STATE_COLUMN, names);
        for (FitsColumn column : columns) {
            if (column.scalar() && column.name().equals(name)) {
                States.attach(recording, column.texts(rows), names, reading);
                return;
            }
        }
    }

    private static double median(double[] values) {
        double[] known = Arrays.stream(values)
                .filter(value -> Math.abs(value) > 0)
                .sorted()
                .toArray();
        return known.length == 0 ? Double.NaN : known[known.length / 2];
    }

    /** Columns of single numbers as the channels of one run. */
    private record SideBySide(List<Matrix> parts) implements Matrix {
        @Override
        public int dumps() {
            return parts.get(0).dumps();
        }

        @Override
        public int channels() {
            return parts.size();
        }

        @Override
        public void read(Block block, double[] values, int at) {
            double[] column = new double[block.slots()];
            for (int c = 0; c < block.channels(); c++) {
                parts.get(block.firstChannel() + c).read(new Block(block.firstSlot(), block.slots(), 0, 1), column, 0);
                for (int d = 0; d < column.length; d++) {
                    values[at + d * block.channels() + c] = column[d];
                }
            }
        }
    }
}
