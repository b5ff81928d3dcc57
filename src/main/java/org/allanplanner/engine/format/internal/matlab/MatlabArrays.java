package org.allanplanner.engine.format.internal.matlab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.StoredMatrix.Numbers;
import org.allanplanner.engine.format.internal.array.NamedArray;
import org.allanplanner.engine.format.internal.array.RecordField;
import org.allanplanner.engine.format.internal.array.StridedPlanes;
import org.allanplanner.engine.format.internal.array.TextArray;
import org.allanplanner.engine.run.Block;

/** Lists the variables of a MAT-file as named arrays. A field of a structure goes by {@code structure/field}. */
final class MatlabArrays {
    private static final int CELL = 1;
    private static final int STRUCTURE = 2;
    private static final int CHARACTERS = 4;
    private static final int FIRST_NUMERIC = 6;
    private static final int LAST_NUMERIC = 15;
    private static final int FUNCTION = 16;
    private static final int OPAQUE = 17;
    private static final int COMPLEX = 0x800;
    private static final int DEEPEST = 32;
    private static final int LONGEST_TEXT = 256;
    private static final Map<Integer, String> NOT_READ =
            Map.of(CELL, "a cell array", STRUCTURE, "an array of structures");
    private static final String ADVICE =
            ", which is not read. In MATLAB, make one matrix of the run (with vertcat, cell2mat,"
                    + " table2array or full) and one vector of its times in seconds, and save those.";

    private final Reading reading;
    private final List<NamedArray> arrays = new ArrayList<>();
    private int visited;

    MatlabArrays(Reading reading) {
        this.reading = reading;
    }

    List<NamedArray> all() {
        return arrays;
    }

    void addVariable(MatlabElement element) {
        add(element, "", 0);
    }

    /** A matrix holds its class, its shape and its name, and then what its class calls for. */
    private void add(MatlabElement matrix, String field, int depth) {
        reading.progress().report(0);
        if (++visited > MatlabElement.MOST_PARTS || depth > DEEPEST) {
            throw MatlabElement.broken(
                    "it has more than " + MatlabElement.MOST_PARTS + " arrays, or nests them deeper than " + DEEPEST);
        }
        List<MatlabElement> parts = matrix.type() == MatlabElement.MATRIX ? matrix.parts() : List.of();
        if (parts.size() < 4) {
            return;
        }
        int flags = parts.get(0).first();
        int kind = flags & 0xff;
        String name = depth == 0 ? parts.get(kind == OPAQUE ? 1 : 2).text() : field;
        // The variable without a name holds the inner parts of objects.
        if (name.isEmpty() || kind == FUNCTION) {
            return;
        }
        if (kind == OPAQUE) {
            if (parts.get(3).text().matches("(time)?table|timeseries")) {
                arrays.add(NamedArray.unreadable(
                        name, List.of(), "is a " + parts.get(3).text() + ADVICE));
            }
            return;
        }
        List<Long> shape = Arrays.stream(parts.get(1).values())
                .mapToObj(length -> Math.max(0, (long) length))
                .limit(DEEPEST)
                .toList();
        if (NamedArray.product(shape) > 0 && shape.size() > 1) {
            addContent(name, flags, shape, parts.subList(3, parts.size()), depth);
        }
    }

    private void addContent(String name, int flags, List<Long> shape, List<MatlabElement> content, int depth) {
        int kind = flags & 0xff;
        double size = NamedArray.product(shape);
        if (kind >= FIRST_NUMERIC && kind <= LAST_NUMERIC) {
            NamedArray.Planes real = planes(content.get(0), shape);
            NamedArray.Planes other = planes(content.get(content.size() - 1), shape);
            arrays.add(new NamedArray(
                    name,
                    shape,
                    Map.of(),
                    (flags & COMPLEX) == 0
                            ? real
                            : (time, channel, index) ->
                                    new Power(real.cut(time, channel, index), other.cut(time, channel, index))));
        } else if (kind == CHARACTERS) {
            if (shape.size() == 2 && shape.get(0) > 1 && size <= Integer.MAX_VALUE) {
                DumpMatrix rows = planes(content.get(0), shape).cut(0, 1, new long[2]);
                arrays.add(TextArray.of(name, rows.dumps(), () -> row -> text(rows, row), reading));
            }
        } else if (kind == STRUCTURE && size == 1 && content.size() > 1) {
            addFields(name, content, depth);
        } else if (kind != CELL || !holdsText(content.get(0))) {
            String what = "is " + NOT_READ.getOrDefault(kind, "a sparse matrix or an object");
            long bytes = content.stream().mapToLong(MatlabElement::length).sum();
            arrays.add(NamedArray.unreadable(name, List.of(bytes / Double.BYTES), what + ADVICE));
        }
    }

    /** The names of the fields all have one length, and are padded with zeros. */
    private void addFields(String structure, List<MatlabElement> content, int depth) {
        int length = content.get(0).first();
        String names = content.get(1).text();
        for (int i = 0; length > 0 && i < Math.min(names.length() / length, content.size() - 2); i++) {
            String field = names.substring(i * length, (i + 1) * length).replaceFirst("(?s)\0.*", "");
            add(content.get(2 + i), RecordField.join(structure, field), depth + 1);
        }
    }

    private static boolean holdsText(MatlabElement cell) {
        List<MatlabElement> parts = cell.parts();
        return !parts.isEmpty() && (parts.get(0).first() & 0xff) == CHARACTERS;
    }

    private static NamedArray.Planes planes(MatlabElement values, List<Long> shape) {
        Numbers numbers = values.numbers(NamedArray.product(shape));
        return new StridedPlanes(
                () -> numbers,
                shape,
                StridedPlanes.strides(shape, numbers.type().bytes(), true));
    }

    private static String text(DumpMatrix characters, int row) {
        double[] codes = new double[Math.min(characters.channels(), LONGEST_TEXT)];
        characters.read(new Block(row, 1, 0, codes.length), codes, 0);
        return Arrays.stream(codes)
                .mapToObj(code -> String.valueOf((char) code))
                .collect(Collectors.joining())
                .strip();
    }

    /** |z|² of complex numbers whose parts are stored apart. */
    private record Power(DumpMatrix real, DumpMatrix imaginary) implements DumpMatrix {
        @Override
        public int dumps() {
            return real.dumps();
        }

        @Override
        public int channels() {
            return real.channels();
        }

        @Override
        public void read(Block block, double[] values, int at) {
            double[] other = new double[block.size()];
            real.read(block, values, at);
            imaginary.read(block, other, 0);
            for (int i = 0; i < other.length; i++) {
                values[at + i] = NumberType.finite(values[at + i] * values[at + i] + other[i] * other[i]);
            }
        }
    }
}
