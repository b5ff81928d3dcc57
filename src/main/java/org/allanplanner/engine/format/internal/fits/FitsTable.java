package org.allanplanner.engine.format.internal.fits;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.format.Preview.Role;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.FileUnit;
import org.allanplanner.engine.format.internal.FirstRows;
import org.allanplanner.engine.format.internal.Marks;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.StoredMatrix;
import org.allanplanner.engine.format.internal.array.ArrayChoice;
import org.allanplanner.engine.format.internal.array.ArrayMarks;
import org.allanplanner.engine.format.internal.array.ArrayMetadata;
import org.allanplanner.engine.format.internal.array.ArrayNames;
import org.allanplanner.engine.format.internal.array.ArrayPlane;
import org.allanplanner.engine.format.internal.array.NamedArray;
import org.allanplanner.engine.format.internal.array.RowSeries;
import org.allanplanner.engine.format.internal.array.SeriesChoice;
import org.allanplanner.engine.format.internal.array.SmallArrays;
import org.allanplanner.engine.format.internal.array.StateArray;
import org.allanplanner.engine.run.Block;

/** A binary table with one dump in each row: SDFITS, or any table with an array column or columns of power. */
final class FitsTable {
    private static final List<String> EXPOSURES =
            List.of("EXPOSURE", "EXPTIME", "INTEGRAT", "INTTIME", "INT_TIME", "OBSTIME");

    private final FitsHdu table;
    private final List<FitsColumn> columns;
    private final List<FitsHdu> units;
    private final Reading reading;

    /** @param units the primary unit, and the others that may describe this one */
    FitsTable(FitsHdu table, List<FitsHdu> units, Reading reading) {
        this.table = table;
        this.columns = FitsColumn.all(table);
        this.units = units;
        this.reading = reading;
    }

    static boolean singleDish(FitsHdu table) {
        return table.text("EXTNAME").toUpperCase(Locale.ROOT).matches("SINGLE ?DISH|SDFITS");
    }

    Recording read() {
        if (singleDish(table)) {
            reading.format("sdfits");
        }
        long rowCount = table.shape().get(0);
        reading.checkShape(rowCount, 1);
        show(IntStream.range(0, (int) Math.min(rowCount, FirstRows.MOST_ROWS)).toArray());
        List<FitsColumn> data =
                FitsDataColumns.of(table, columns, describing("POLARIZATION").size() > 1, reading);
        FitsColumn first = data.get(0);
        SeriesChoice series = new SeriesChoice(reading);
        RowSeries keys = new RowSeries(keys((int) rowCount), (int) rowCount, series, reading);
        int[] rows = keys.select();
        if (!series.settled() && !first.descriptor().isEmpty()) {
            // Arrays in the heap may have another length in each series.
            throw reading.unsettled();
        }
        show(Arrays.copyOf(rows, Math.min(rows.length, FirstRows.MOST_ROWS)));
        FitsRows chosen = new FitsRows(table, columns, rows, reading);
        List<DumpMatrix> parts =
                data.stream().map(column -> cells(column, chosen, series)).toList();
        Recording recording = new Recording(parts.size() == 1 ? parts.get(0) : new SideBySide(parts))
                .start(units.get(0).start());
        if (singleDish(table)) {
            recording.declaredPower();
        }
        reading.firstRows()
                .mark(Role.DATA, data.stream().mapToInt(columns::indexOf).toArray());
        double step = table.timeStep(reading);
        double[] stamps =
                new FitsTimes(columns, rows, reading).attach(recording.dumpTime(step), singleDish(table), step > 0);
        if (stamps != null) {
            keys.askIfInterleaved(stamps);
        }
        recording.exposure(exposure(chosen, rows));
        chosen.describeFrequencies(recording, first);
        spacingOfFrequencies(recording, rows[0]);
        StateArray.attach(
                recording,
                columns.stream().filter(FitsColumn::scalar).map(FitsColumn::key).toList(),
                rows,
                reading);
        reading.askIfScalesDiffer(data.stream().map(column -> ArrayNames.unit(chosen.unit(column), column.name())));
        return recording.unit(ArrayNames.unit(chosen.unit(first), first.name()).or(FileUnit.of(table.text("BUNIT"))));
    }

    private void show(int[] rows) {
        reading.firstRows()
                .show(
                        columns.size(),
                        rows.length,
                        at -> columns.get(at).name(),
                        (row, at) -> columns.get(at).shown(rows[row]));
    }

    /** The columns that may part series. The position on an axis does so only if that is the Stokes axis. */
    private List<RowSeries.Key> keys(int rowCount) {
        FitsRows any = new FitsRows(table, columns, new int[] {rowCount - 1}, reading);
        return columns.stream()
                .filter(FitsColumn::scalar)
                .filter(column -> {
                    String name = column.name().toUpperCase(Locale.ROOT);
                    String type = name.matches("CRVAL\\d") ? any.text(name.replace("CRVAL", "CTYPE")) : "STOKES";
                    return type.equalsIgnoreCase("STOKES")
                            || name.equals("CRVAL1")
                            || (type.isEmpty() && name.equals("CRVAL4"))
                            || reading.options().selection().containsKey(name);
                })
                .map(FitsColumn::key)
                .toList();
    }

    private DumpMatrix cells(FitsColumn column, FitsRows rows, SeriesChoice series) {
        NamedArray array = shaped(column, rows, series);
        int rank = array.shape().size();
        boolean oneOfEach = rank == 3 && array.length(2) == 1 && (double) array.length(1) == stated(rows, "NPOL");
        List<Integer> axes = IntStream.range(oneOfEach ? 2 : 1, rank).boxed().toList();
        axes = ArrayChoice.prefer(
                axes, axis -> array.length(axis) > 1 && ArrayNames.spectral(rows.axisType(column, rank - axis)));
        int channelAxis = axes.stream()
                .filter(axis -> !ArrayNames.series(rows.axisType(column, rank - axis)))
                .reduce((a, b) -> array.length(a) > array.length(b) ? a : b)
                .orElse(NamedArray.NO_AXIS);
        if (channelAxis != NamedArray.NO_AXIS
                && array.length(channelAxis) > 1
                && rows.axisType(column, rank - channelAxis).equals("TIME")) {
            throw ReaderMessages.broken(
                    "Each cell of " + ReaderMessages.quote(column.name())
                            + " runs over time, so a row holds several dumps, which is not read. Save the run with one dump in each row, or as an image.");
        }
        ArrayPlane plane = new ArrayPlane(0, channelAxis);
        long[] index = plane.index(array, axis -> "AXIS" + (rank - axis), series, reading);
        series.finish();
        Stream<NamedArray> inRows = columns.stream()
                .filter(other ->
                        other.code() != 'A' && ArrayMarks.names(other.name(), column.name()) && Marks.heeded(reading))
                .map(other -> rows.array(other, array.shape().subList(1, rank)));
        List<NamedArray> marks = Stream.concat(inRows, FitsImages.marks(table, column.name(), units, reading))
                .toList();
        return new ArrayMarks(array, plane, index, reading).values(marks, UnaryOperator.identity());
    }

    /** A cell without a shape of its own holds several spectra if the file states fewer channels, or polarisations. */
    private NamedArray shaped(FitsColumn column, FitsRows rows, SeriesChoice series) {
        NamedArray array = rows.array(column, List.of());
        List<String> bins = describing("BINS");
        double channels =
                bins.size() == 1 ? ArrayMetadata.number(bins.get(0), 0) : stated(rows, "NCHAN", "NCHANS", "NCHANNEL");
        if ("*".equals(reading.options().selection().get("AXIS2"))
                && array.shape().size() == 2) {
            series.choose("AXIS2", List.of("*"));
            return array;
        }
        if (channels == 0 && array.shape().size() == 2 && holdsAllPolarisations(column)) {
            channels = (double) array.length(1) / Math.max(1, stated(rows, "NPOL"));
        }
        boolean several = array.shape().size() == 2
                && channels >= 1
                && channels == Math.rint(channels)
                && array.length(1) % (long) channels == 0
                && (double) array.length(1) > channels;
        return several ? rows.inSpectra(column, (long) channels) : array;
    }

    /** NPOL may also count rows or columns, and a like column may list the frequencies of the whole cell. */
    private boolean holdsAllPolarisations(FitsColumn data) {
        return !singleDish(table)
                && columns.stream()
                        .filter(other ->
                                other.number() != data.number() && !ArrayMarks.names(other.name(), data.name()))
                        .filter(other -> !other.name().equalsIgnoreCase("NPOL"))
                        .noneMatch(other -> ArrayNames.series(other.name())
                                || (other.numeric() && other.repeat() == data.repeat()));
    }

    /** The first of these numbers that the table or the primary header has, or 0. */
    private double stated(FitsRows rows, String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of(rows.text(name), units.get(0).text(name)))
                .mapToDouble(text -> ArrayMetadata.number(text, 0))
                .filter(number -> number > 0)
                .findFirst()
                .orElse(0);
    }

    /** The distinct values of a column in the small tables beside this one, where DISCOS describes its inputs. */
    private List<String> describing(String name) {
        return units.stream()
                .filter(unit -> unit.table()
                        && unit.number() != table.number()
                        && unit.text("EXTNAME").matches("SECTION TABLE|RF INPUTS"))
                .flatMap(unit -> Stream.ofNullable(FitsColumn.find(FitsColumn.all(unit), name)))
                .filter(column -> column.scalar() && column.rows() < 1000)
                .flatMap(column -> {
                    int[] rows = IntStream.range(0, (int) column.rows()).toArray();
                    return Arrays.stream(rows).mapToObj(column.texts(rows));
                })
                .distinct()
                .toList();
    }

    private double exposure(FitsRows chosen, int[] rows) {
        for (String name : EXPOSURES) {
            FitsColumn column = FitsColumn.find(columns, name);
            if (column != null && column.numeric() && column.scalar() && !advances(column.values(rows))) {
                return chosen.typical(name)
                        * table.seconds(FileUnit.of(column.unit()), name, ReadOption.EXPOSURE, reading);
            }
        }
        // As a keyword, EXPOSURE belongs to each row only in SDFITS; elsewhere it is the total.
        return singleDish(table) ? table.exposure("EXPOSURE") : Double.NaN;
    }

    /** OBSTIME is the exposure in the files of CLASS, but the time stamp in others. */
    private static boolean advances(double[] values) {
        return IntStream.range(1, values.length)
                        .filter(i -> values[i] > values[i - 1])
                        .count()
                > 0.75 * values.length;
    }

    private void spacingOfFrequencies(Recording recording, int row) {
        columns.stream()
                .filter(column -> ArrayNames.frequency(column.name())
                        && column.numeric()
                        && column.descriptor().isEmpty())
                .filter(column -> !ArrayNames.housekeeping(column.name())
                        && !column.name().matches("(?i)ch(an|annel)?[ _]?\\d+"))
                .filter(column -> column.repeat() > 1
                        && column.repeat() == recording.values().channels())
                .findFirst()
                .ifPresent(column -> {
                    DumpMatrix cell = StoredMatrix.ofRows(
                            column.numbers().skip(row * column.rowBytes()), (int) column.repeat(), 1);
                    ArrayMetadata.spacing(
                            recording,
                            SmallArrays.read(column.packing().apply(cell)),
                            column.name(),
                            column.unit(),
                            reading);
                });
    }

    /** Columns of single numbers as the channels of one run. */
    private record SideBySide(List<DumpMatrix> parts) implements DumpMatrix {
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
