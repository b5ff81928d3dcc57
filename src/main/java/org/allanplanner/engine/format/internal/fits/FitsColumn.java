package org.allanplanner.engine.format.internal.fits;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.StoredMatrix;
import org.allanplanner.engine.format.internal.StoredMatrix.Axis;
import org.allanplanner.engine.format.internal.StoredMatrix.Numbers;
import org.allanplanner.engine.format.internal.array.NamedArray;
import org.allanplanner.engine.format.internal.array.PackedBits;
import org.allanplanner.engine.format.internal.array.Packing;
import org.allanplanner.engine.format.internal.array.RecordField;
import org.allanplanner.engine.format.internal.array.RowSeries;
import org.allanplanner.engine.format.internal.array.SmallArrays;
import org.allanplanner.engine.format.internal.array.StridedPlanes;
import org.jspecify.annotations.Nullable;

/**
 * One column of a binary table (FITS Standard 4.0, section 7.3).
 *
 * @param number counted from 1, as in the keywords
 * @param offset where the column starts in a row
 * @param code the letter of its type in TFORM
 * @param descriptor P or Q if the rows only point to arrays in the heap, otherwise empty
 */
record FitsColumn(FitsHdu table, int number, long offset, long repeat, char code, String descriptor) {
    /** Whatever follows the type is ignored, such as the display format in e-CALLISTO's {@code 3600D8.3}. */
    private static final Pattern FORM = Pattern.compile("(\\d{0,12})([PQ]?)([LXBIJKAEDCM]).*");

    private static final int MOST_COLUMNS = 999;
    private static final int LONGEST_TEXT = 256;

    static List<FitsColumn> all(FitsHdu table) {
        if (table.shape().size() != 2 || table.type() != NumberType.UINT8) {
            throw table.broken("a binary table must have NAXIS = 2 and BITPIX = 8");
        }
        List<FitsColumn> columns = new ArrayList<>();
        long offset = 0;
        long count = table.count("TFIELDS", MOST_COLUMNS);
        for (int number = 1; number <= count; number++) {
            String form = table.text("TFORM" + number);
            Matcher match = FORM.matcher(form.toUpperCase(Locale.ROOT));
            if (!match.matches()) {
                throw table.broken(
                        "TFORM" + number + " is " + ReaderMessages.quote(form) + ", which is no column type");
            }
            long repeat = match.group(1).isEmpty() ? 1 : Long.parseLong(match.group(1));
            FitsColumn column =
                    new FitsColumn(table, number, offset, repeat, match.group(3).charAt(0), match.group(2));
            columns.add(column);
            offset += column.width();
        }
        if (offset != table.shape().get(1)) {
            throw table.broken("its columns take " + offset + " bytes, but NAXIS1 is "
                    + table.shape().get(1));
        }
        return columns.stream().filter(column -> column.repeat > 0).toList();
    }

    static @Nullable FitsColumn find(List<FitsColumn> columns, String name) {
        return columns.stream()
                .filter(column -> column.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    String name() {
        String name = keyword("TTYPE");
        return name.isEmpty() ? Integer.toString(number) : name;
    }

    String unit() {
        return keyword("TUNIT").isEmpty() ? keyword("TCUNI") : keyword("TUNIT");
    }

    boolean numeric() {
        return "LXA".indexOf(code) < 0;
    }

    /** Whether each row has one number, flag or text. */
    boolean scalar() {
        return descriptor.isEmpty() && code != 'X' && (repeat == 1 || code == 'A');
    }

    long rows() {
        return (long) table.real("NAXIS2", 0);
    }

    long rowBytes() {
        return (long) table.real("NAXIS1", 0);
    }

    Numbers numbers() {
        return new Numbers(table.bytes(), table.dataStart() + offset, type(), ByteOrder.BIG_ENDIAN);
    }

    Packing packing() {
        return table.packing(type(), "TSCAL" + number, "TZERO" + number, "TNULL" + number)
                .within(
                        table.real("TLMIN" + number, Double.NEGATIVE_INFINITY),
                        table.real("TLMAX" + number, Double.POSITIVE_INFINITY));
    }

    /** The numbers of all rows, with the rows as first axis and TDIM's axes after it. */
    NamedArray array(String name) {
        List<Long> cell = cellShape(keyword("TDIM"), repeat);
        RecordField field = new RecordField("", offset, type(), ByteOrder.BIG_ENDIAN, cell, unit());
        List<Long> shape = field.shapeIn(List.of(rows()));
        var planes = new StridedPlanes(this::numbers, shape, field.stridesIn(List.of(rows()), rowBytes(), false));
        return new NamedArray(name, shape, Map.of("units", unit()), packing(), planes);
    }

    /** The stored numbers of these rows, with each cell as one list. A logical cell reads as 1 or 0. */
    DumpMatrix cells(int[] rows, Reading reading) {
        DumpMatrix cells;
        if (descriptor.isEmpty()) {
            int length = (int) Math.min(repeat, Integer.MAX_VALUE);
            DumpMatrix all = code == 'X'
                    ? new PackedBits(
                            table.bytes(), 8 * numbers().offset(), 1, false, true, 8 * rowBytes(), (int) rows(), length)
                    : new StoredMatrix(numbers(), new Axis((int) rows(), rowBytes()), new Axis(length, type().bytes()));
            cells = rows.length == rows() ? all : all.pickDumps(rows);
        } else {
            cells = FitsHeap.of(this, rows, reading);
        }
        // Scaled so that F is 0 and T is 1. A zero byte stands for neither.
        return code == 'L'
                ? Packing.of(1.0 / ('T' - 'F'), -'F' * (1.0 / ('T' - 'F')), 0).apply(cells)
                : cells;
    }

    /** A cell for the preview; of an array, only its first number. */
    String shown(int row) {
        if (!descriptor.isEmpty() || code == 'X') {
            return "[…]";
        }
        int[] one = {row};
        double value = numeric() ? values(one)[0] : Double.NaN;
        String text = Double.isFinite(value)
                ? ReaderMessages.number(ReaderMessages.rounded(value, code == 'E' ? 7 : 13))
                : texts(one).apply(0);
        return scalar() ? text : "[" + text + ", …]";
    }

    RowSeries.Key key() {
        return new RowSeries.Key(name(), code == 'A', this::texts);
    }

    /** The first number of each of these rows. */
    double[] values(int[] rows) {
        return SmallArrays.read(firstNumbers().pickDumps(rows));
    }

    DumpMatrix firstNumbers() {
        return packing().apply(new StoredMatrix(numbers(), new Axis((int) rows(), rowBytes()), Axis.SINGLE));
    }

    /** The cell of each of these rows as text, by its index among them. */
    IntFunction<String> texts(int[] rows) {
        if (numeric()) {
            return SmallArrays.texts(values(rows));
        }
        long first = table.dataStart() + offset;
        long stride = rowBytes();
        int length = (int) Math.min(repeat, LONGEST_TEXT);
        return i -> {
            String text = new String(
                    table.bytes().get(first + rows[i] * stride, length, "a row"), StandardCharsets.ISO_8859_1);
            return (text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0))).strip();
        };
    }

    /** The length of each axis of a cell, the slowest first. A TDIM that does not fit the cell is ignored. */
    static List<Long> cellShape(String dimensions, long repeat) {
        List<Long> shape = new ArrayList<>();
        Matcher match = Pattern.compile("\\d{1,12}").matcher(dimensions);
        while (match.find()) {
            shape.add(0, Long.parseLong(match.group()));
        }
        double size = NamedArray.product(shape);
        return shape.isEmpty() || size > (double) repeat || size == 0 ? List.of(repeat) : shape;
    }

    NumberType type() {
        return switch (code) {
            case 'I' -> NumberType.INT16;
            case 'J' -> NumberType.INT32;
            case 'K' -> table.type64("TZERO" + number, "TSCAL" + number);
            case 'E' -> NumberType.FLOAT32;
            case 'D' -> NumberType.FLOAT64;
            case 'C' -> NumberType.COMPLEX64;
            case 'M' -> NumberType.COMPLEX128;
            default -> NumberType.UINT8;
        };
    }

    long width() {
        if (!descriptor.isEmpty()) {
            return repeat * (descriptor.equals("P") ? 8 : 16);
        }
        return code == 'X' ? (repeat + 7) / 8 : repeat * type().bytes();
    }

    String keyword(String stem) {
        return table.text(stem + number);
    }
}
