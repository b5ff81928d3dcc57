package org.allanplanner.engine.format.internal.binary;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.format.internal.Matrix;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.format.internal.StoredMatrix;
import org.allanplanner.engine.format.internal.StoredMatrix.Axis;
import org.allanplanner.engine.format.internal.StoredMatrix.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * One column of a binary table (FITS Standard 4.0, section 7.3).
 *
 * @param number counted from 1, as in the keywords
 * @param offset where the column starts in a row
 * @param code the letter of its type in TFORM
 * @param descriptor P or Q if the rows only point to arrays in the heap, otherwise empty
 */
record FitsColumn(Hdu table, int number, long offset, long repeat, char code, String descriptor) {
    /** Whatever follows the type is ignored, such as the display format in e-CALLISTO's {@code 3600D8.3}. */
    private static final Pattern FORM = Pattern.compile("(\\d{0,12})([PQ]?)([LXBIJKAEDCM]).*");

    private static final int MOST_COLUMNS = 999;
    private static final int LONGEST_TEXT = 256;

    static List<FitsColumn> all(Hdu table) {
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
                throw table.broken("TFORM" + number + " is " + Messages.quote(form) + ", which is no column type");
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
        return keyword("TUNIT");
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

    /** The numbers of all rows, with the rows as first axis and TDIM's axes after it. */
    NamedArray array(String name) {
        return array(name, keyword("TDIM"));
    }

    NamedArray array(String name, String dimensions) {
        Field field = new Field("", offset, type(), ByteOrder.BIG_ENDIAN, cellShape(dimensions), unit());
        List<Long> shape = field.shapeIn(List.of(rows()));
        var planes = new StridedPlanes(this::numbers, shape, field.stridesIn(List.of(rows()), rowBytes(), false));
        return new NamedArray(
                name,
                shape,
                Map.of("units", unit()),
                (time, channel, index) -> scaled(planes.cut(time, channel, index)));
    }

    Matrix scaled(Matrix stored) {
        double blank = "BIJK".indexOf(code) < 0 ? Double.NaN : table.real("TNULL" + number, Double.NaN);
        return stored.scaled(table.scaling("TSCAL" + number, 1), table.scaling("TZERO" + number, 0), blank);
    }

    /** The first number of each of these rows. */
    double[] values(int[] rows) {
        Matrix all = new StoredMatrix(numbers(), new Axis((int) rows(), rowBytes()), Axis.SINGLE);
        return Vectors.read(scaled(all).pickDumps(rows));
    }

    /** The cell of each of these rows as text, by its index among them. */
    IntFunction<String> texts(int[] rows) {
        if (numeric()) {
            double[] values = values(rows);
            return i -> values[i] == (int) values[i] ? Integer.toString((int) values[i]) : Messages.number(values[i]);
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
    private List<Long> cellShape(String dimensions) {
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
            case 'K' -> NumberType.INT64;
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

    private String keyword(String stem) {
        return table.text(stem + number);
    }
}
