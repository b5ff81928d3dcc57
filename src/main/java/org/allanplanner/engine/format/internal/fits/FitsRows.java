package org.allanplanner.engine.format.internal.fits;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.FileUnit;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.array.NamedArray;
import org.allanplanner.engine.format.internal.array.StridedPlanes;
import org.allanplanner.engine.internal.Medians;

/**
 * The rows of one series in a table. What describes them may be a column or a keyword of the same name, as the Green Bank
 * convention and SDFITS allow.
 */
final class FitsRows {
    private static final int MOST_CELL_AXES = 9;

    private final FitsHdu table;
    private final List<FitsColumn> columns;
    private final int[] rows;
    private final Reading reading;

    FitsRows(FitsHdu table, List<FitsColumn> columns, int[] rows, Reading reading) {
        this.table = table;
        this.columns = columns;
        this.rows = rows.clone();
        this.reading = reading;
    }

    /** The text in the first row, or in the header; empty if there is none. */
    String text(String name) {
        FitsColumn column = FitsColumn.find(columns, name);
        return column == null || !column.scalar()
                ? table.text(name)
                : column.texts(new int[] {rows[0]}).apply(0);
    }

    /** The median of a column without its zeros, or else the keyword's value, or NaN. */
    double typical(String name) {
        FitsColumn column = FitsColumn.find(columns, name);
        return column == null || !column.scalar() || !column.numeric()
                ? table.real(name, Double.NaN)
                : Medians.median(Arrays.stream(column.values(rows))
                        .filter(value -> Math.abs(value) > 0)
                        .toArray());
    }

    String unit(FitsColumn column) {
        return Stream.of(
                        column.unit(),
                        text("TUNIT" + column.number()),
                        table.astropyHeader().unit(column.name()))
                .filter(unit -> !unit.isEmpty())
                .findFirst()
                .orElse("");
    }

    /**
     * A column with these rows as its first axis, and the axes of a cell after it.
     *
     * @param usualCell the shape of a cell that has as many numbers and no TDIM
     */
    NamedArray array(FitsColumn column, List<Long> usualCell) {
        DumpMatrix cells = column.cells(rows, reading);
        String dimensions = text("TDIM" + column.number());
        List<Long> cell = dimensions.isEmpty() && NamedArray.product(usualCell) == cells.channels()
                ? usualCell
                : FitsColumn.cellShape(dimensions.isEmpty() ? maxes() : dimensions, cells.channels());
        return array(column, cells, cell);
    }

    /** The same with a cell that holds several spectra of so many channels, one after the other. */
    NamedArray inSpectra(FitsColumn column, long channels) {
        DumpMatrix cells = column.cells(rows, reading);
        return array(column, cells, List.of(cells.channels() / channels, channels));
    }

    /** The type of an axis of a column's cells, counted from 1. */
    String axisType(FitsColumn column, int axis) {
        String own = table.text(axis + "CTYP" + column.number());
        return (own.isEmpty() ? text("CTYPE" + axis) : own).toUpperCase(Locale.ROOT);
    }

    /** Gives the recording the channel spacing and the first frequency, if an axis of the cells is one of frequency. */
    void describeFrequencies(Recording recording, FitsColumn data) {
        int axis = IntStream.rangeClosed(1, MOST_CELL_AXES)
                .filter(each -> axisType(data, each).startsWith("FREQ"))
                .findFirst()
                .orElse(axisType(data, 1).isEmpty() && FitsTable.singleDish(table) ? 1 : 0);
        boolean own = !table.text(axis + "CTYP" + data.number()).isEmpty();
        String name = own ? axis + "CDLT" + data.number() : "CDELT" + axis;
        double step = typical(name);
        if (axis > 0 && !Double.isNaN(step) && !axisType(data, axis).endsWith("-TAB")) {
            FitsColumn column = FitsColumn.find(columns, name);
            FileUnit unit = FileUnit.of(column == null ? "" : column.unit())
                    .or(FileUnit.of(text(own ? axis + "CUNI" + data.number() : "CUNIT" + axis)));
            double hertz = unit.hertzOrAsk(name, reading);
            recording.channelSpacing(step * hertz);
            double reference = typical(own ? axis + "CRVL" + data.number() : "CRVAL" + axis);
            double pixel = typical(own ? axis + "CRPX" + data.number() : "CRPIX" + axis);
            recording.firstFrequency((reference + step * (1 - pixel)) * hertz);
        }
    }

    /** SDFITS may give the shape of a cell as MAXIS1, MAXIS2 and so on. */
    private String maxes() {
        return IntStream.rangeClosed(1, MOST_CELL_AXES)
                .mapToObj(axis -> text("MAXIS" + axis))
                .takeWhile(length -> !length.isEmpty())
                .collect(Collectors.joining(","));
    }

    private NamedArray array(FitsColumn column, DumpMatrix cells, List<Long> cell) {
        long[] strides = StridedPlanes.strides(cell, 1, false);
        List<Long> shape =
                Stream.concat(Stream.of((long) rows.length), cell.stream()).toList();
        return new NamedArray(column.name(), shape, Map.of(), column.packing(), (time, channel, index) -> {
            long first = IntStream.range(0, strides.length)
                    .mapToLong(axis -> index[axis + 1] * strides[axis])
                    .sum();
            int length = channel == NamedArray.NO_AXIS ? 1 : shape.get(channel).intValue();
            long stride = channel == NamedArray.NO_AXIS ? 0 : strides[channel - 1];
            return length == cells.channels()
                    ? cells
                    : cells.pickChannels(IntStream.range(0, length)
                            .map(c -> (int) (first + c * stride))
                            .toArray());
        });
    }
}
