package org.allanplanner.engine.format.internal.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.array.NamedArray;
import org.allanplanner.engine.format.internal.array.Packing;
import org.allanplanner.engine.format.internal.array.RecordField;
import org.allanplanner.engine.format.internal.array.StridedPlanes;
import org.allanplanner.engine.format.internal.array.TextArray;
import org.allanplanner.engine.format.internal.array.TextField;
import org.jspecify.annotations.Nullable;

/** The header of one array in NumPy's format, versions 1.0 to 3.0 ({@code numpy.lib.format}). */
final class NpyHeader {
    static final String SIGNATURE = "\u0093NUMPY";

    private static final int LONGEST = 1 << 20;
    private static final int MOST_AXES = 64;
    private static final double NOT_A_TIME = -0x1p63;
    private static final String PICKLED = "holds pickled Python objects, which are never loaded because they can run"
            + " code. Save plain numbers: numpy.save(name, numpy.asarray(values, dtype=float)).";
    private static final Pattern TYPE = Pattern.compile("([<>|=]?)([a-zA-Z?])(\\d{0,9})(?:\\[(\\w+)])?");

    private final int length;
    private final boolean fortranOrder;
    private final List<Long> shape;
    private final List<RecordField> fields = new ArrayList<>();
    private final List<TextField> texts = new ArrayList<>();
    private long itemBytes;
    private boolean pickled;

    private NpyHeader(int length, Map<?, ?> entries) {
        this.length = length;
        if (!(entries.get("fortran_order") instanceof Boolean fortran)) {
            throw broken("it has no fortran_order");
        }
        fortranOrder = fortran;
        shape = shape(entries.get("shape"));
        addFields("", entries.get("descr"), List.of());
    }

    static NpyHeader read(InputStream in) throws IOException {
        byte[] start = bytes(in, 8);
        int version = start[6];
        if (!new String(start, StandardCharsets.ISO_8859_1).startsWith(SIGNATURE) || version < 1 || version > 3) {
            throw broken("it does not start like versions 1 to 3 of the format");
        }
        int sizeBytes = version == 1 ? 2 : 4;
        int size = ByteBuffer.wrap(Arrays.copyOf(bytes(in, sizeBytes), 4))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        if (size < 0 || size > LONGEST) {
            throw broken("it claims to be " + Integer.toUnsignedString(size) + " bytes long");
        }
        String text = new String(bytes(in, size), version == 3 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1);
        if (!(PythonLiteral.parse(text) instanceof Map<?, ?> entries)) {
            throw broken("it is not a dictionary");
        }
        return new NpyHeader(8 + sizeBytes + size, entries);
    }

    static InvalidInputException pickleRefusal() {
        return ReaderMessages.broken("The array " + PICKLED);
    }

    boolean pickled() {
        return pickled;
    }

    /** The length of the header and the values together. */
    double totalBytes() {
        return length + NamedArray.product(shape) * (double) itemBytes;
    }

    /** The array, or each field of an array of records. */
    List<NamedArray> arrays(String name, Supplier<MappedBytes> bytes, Reading reading) {
        if (pickled) {
            return List.of(NamedArray.unreadable(name, List.of(), PICKLED));
        }
        Supplier<MappedBytes> checked = () -> {
            MappedBytes held = bytes.get();
            held.require(0, totalBytes(), "an array of shape " + shape);
            return held;
        };
        List<NamedArray> arrays = new ArrayList<>();
        for (RecordField field : fields) {
            List<Long> whole = field.shapeIn(shape);
            long[] strides = field.stridesIn(shape, itemBytes, fortranOrder);
            arrays.add(new NamedArray(
                    RecordField.join(name, field.name()),
                    whole,
                    Map.of("units", field.unit()),
                    field.unit().isEmpty() ? Packing.NONE : Packing.of(1, 0, NOT_A_TIME),
                    new StridedPlanes(() -> field.at(checked.get(), length), whole, strides)));
        }
        for (TextField field : shape.size() == 1 ? texts : List.<TextField>of()) {
            arrays.add(TextArray.of(
                    RecordField.join(name, field.name()),
                    shape.get(0),
                    () -> field.in(checked.get(), length, itemBytes),
                    reading));
        }
        return arrays;
    }

    private void addFields(String name, @Nullable Object description, List<Long> inner) {
        if (description instanceof String code) {
            addField(name, code, inner);
        } else if (description instanceof List<?> members && inner.isEmpty()) {
            for (Object member : members) {
                if (!(member instanceof List<?> parts) || parts.size() < 2) {
                    throw broken("a field of its records has no name or no type");
                }
                Object label =
                        parts.get(0) instanceof List<?> titled && titled.size() == 2 ? titled.get(1) : parts.get(0);
                addFields(
                        RecordField.join(name, label.toString()),
                        parts.get(1),
                        parts.size() > 2 ? shape(parts.get(2)) : List.of());
            }
        } else {
            throw broken("its descr is not a type, or has arrays of records within records");
        }
    }

    private void addField(String name, String code, List<Long> inner) {
        Matcher match = TYPE.matcher(code);
        if (!match.matches()) {
            throw broken("its type " + ReaderMessages.quote(code) + " is unknown");
        }
        char kind = match.group(2).charAt(0);
        long size = match.group(3).isEmpty() ? 0 : Long.parseLong(match.group(3)) * (kind == 'U' ? 4 : 1);
        pickled |= kind == 'O';
        NumberType type = NumberType.of(storedKind(kind), size);
        if (type != null) {
            ByteOrder order = match.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            String unit = match.group(4) == null ? "" : match.group(4).replaceFirst("^m$", "min");
            fields.add(new RecordField(name, itemBytes, type, order, inner, unit));
        }
        if ((kind == 'U' || kind == 'S') && inner.isEmpty()) {
            texts.add(new TextField(name, itemBytes, size));
        }
        double bytes = NamedArray.product(inner) * (double) size;
        if (!(bytes + (double) itemBytes < 1e15)) {
            throw broken("its records claim to be larger than any file");
        }
        itemBytes += (long) bytes;
    }

    /** Dates and durations are stored as integers, and booleans as bytes. */
    private static char storedKind(char kind) {
        return switch (kind) {
            case 'M', 'm' -> 'i';
            case 'b' -> 'u';
            default -> kind;
        };
    }

    private static List<Long> shape(@Nullable Object value) {
        if (!(value instanceof List<?> lengths)
                || lengths.size() > MOST_AXES
                || !lengths.stream().allMatch(Long.class::isInstance)) {
            throw broken("its shape is not a list of lengths");
        }
        return lengths.stream().map(Long.class::cast).toList();
    }

    private static byte[] bytes(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw ReaderMessages.cutShort("the .npy header", count, bytes.length);
        }
        return bytes;
    }

    private static InvalidInputException broken(String reason) {
        return ReaderMessages.broken(
                "The .npy header is broken: " + reason + ". Save the array again with numpy.save.");
    }
}
