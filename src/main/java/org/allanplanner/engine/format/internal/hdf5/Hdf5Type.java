package org.allanplanner.engine.format.internal.hdf5;

import io.jhdf.exceptions.HdfException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.format.internal.array.NamedArray;
import org.allanplanner.engine.format.internal.array.RecordField;
import org.allanplanner.engine.format.internal.array.TextField;
import org.jspecify.annotations.Nullable;

/**
 * A datatype of any version (HDF5 File Format Specification 3.0, section IV.A.2.d), as the numbers and texts in one item.
 * jHDF 0.13 refuses the versions that HDF5 writes for newer files.
 */
final class Hdf5Type {
    private static final int DEEPEST = 16;

    /** The bits of the exponent in IEEE 754 and in x86's extended numbers, by their bytes. */
    private static final Map<Integer, Integer> EXPONENT_BITS = Map.of(2, 5, 4, 8, 8, 11, 16, 15);

    final int size;
    final List<RecordField> numbers = new ArrayList<>();

    /** A text of variable length has the length 0. */
    final List<TextField> texts = new ArrayList<>();

    /** The members that hold numbers in a way that is not read, such as lists of differing length. */
    final List<String> unread = new ArrayList<>();

    private final int version;
    private final int bits;

    /** Reads a datatype message, and leaves the buffer after it. */
    Hdf5Type(ByteBuffer message) {
        this(message, 0);
    }

    private Hdf5Type(ByteBuffer in, int depth) {
        int head = in.getInt();
        version = head >> 4 & 0xf;
        bits = head >>> Byte.SIZE;
        size = in.getInt();
        if (size < 1 || depth > DEEPEST) {
            throw new HdfException("a datatype is empty or nested too deeply");
        }
        switch (head & 0xf) {
            case 0, 4 -> integer(in, (head & 0xf) == 0);
            case 1 -> floating(in);
            case 2 -> in.getShort();
            case 3 -> texts.add(new TextField("", 0, size));
            case 5 -> Hdf5Object.take(in, bits & 0xff);
            case 6 -> compound(in, depth);
            case 7 -> {}
            case 8 -> enumeration(in, new Hdf5Type(in, depth + 1));
            case 9 -> variable(new Hdf5Type(in, depth + 1));
            case 10 -> array(in, depth);
            case 11 -> complex(new Hdf5Type(in, depth + 1).numbers);
            default -> throw new HdfException("the datatype class " + (head & 0xf) + " is unknown");
        }
    }

    /** A name that ends in a zero byte and is padded to a multiple of some bytes. */
    static String name(ByteBuffer in, int multiple) {
        int length = 0;
        while (in.get(in.position() + length) != 0) {
            length++;
        }
        ByteBuffer padded = Hdf5Object.take(in, (length / multiple + 1) * multiple);
        return StandardCharsets.UTF_8.decode(padded.limit(length)).toString();
    }

    private void integer(ByteBuffer in, boolean maySign) {
        boolean signed = maySign && (bits & 8) != 0;
        int offset = in.getChar();
        int precision = in.getChar();
        // Fewer bits than the size do no harm if the rest are zero, which those of a negative number would be too.
        boolean plain = offset == 0 && (precision == Byte.SIZE * size || (!signed && (bits & 4) == 0));
        number(plain ? NumberType.of(signed ? 'i' : 'u', size) : null);
    }

    private void floating(ByteBuffer in) {
        ByteBuffer layout = Hdf5Object.take(in, 12);
        boolean standard = EXPONENT_BITS.getOrDefault(size, 0) == layout.get(5)
                && layout.get(7) == (size == 16 ? 64 : Byte.SIZE * size - 1 - layout.get(5))
                && (bits & 0x40) == 0;
        number(standard ? NumberType.of('f', size) : null);
    }

    private void number(@Nullable NumberType type) {
        if (type == null) {
            unread.add("");
        } else {
            numbers.add(new RecordField(
                    "", 0, type, (bits & 1) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN, List.of(), ""));
        }
    }

    private void compound(ByteBuffer in, int depth) {
        for (int member = bits & 0xffff; member > 0; member--) {
            String name = name(in, version < 3 ? 8 : 1);
            long offset = Hdf5Object.unsigned(in, version < 3 ? 4 : (39 - Integer.numberOfLeadingZeros(size)) / 8);
            List<Long> shape = List.of();
            if (version == 1) {
                ByteBuffer axes = Hdf5Object.take(in, 28);
                shape = lengths(axes.position(12), axes.get(0));
            }
            include(name, offset, shape, new Hdf5Type(in, depth + 1));
        }
        // h5py and MATLAB store a complex number as a record of two.
        if (numbers.stream()
                        .map(RecordField::name)
                        .collect(Collectors.joining(" "))
                        .matches("r i|re im|real imag")
                && numbers.stream()
                        .allMatch(part ->
                                part.type().floating() && 2 * part.type().bytes() == size)) {
            complex(List.copyOf(numbers));
        }
    }

    private void complex(List<RecordField> parts) {
        NumberType type = parts.isEmpty() ? null : NumberType.of('c', size);
        numbers.clear();
        if (type == null) {
            unread.add("");
        } else {
            numbers.add(new RecordField("", 0, type, parts.get(0).order(), List.of(), ""));
        }
    }

    private void enumeration(ByteBuffer in, Hdf5Type base) {
        for (int member = bits & 0xffff; member > 0; member--) {
            name(in, version < 3 ? 8 : 1);
        }
        Hdf5Object.take(in, (bits & 0xffff) * base.size);
        include("", 0, List.of(), base);
    }

    private void variable(Hdf5Type base) {
        if ((bits & 0xf) == 1) {
            texts.add(new TextField("", 0, 0));
        } else if (!base.numbers.isEmpty()) {
            unread.add("");
        }
    }

    private void array(ByteBuffer in, int depth) {
        int rank = in.get() & 0xff;
        Hdf5Object.take(in, version < 3 ? 3 : 0);
        List<Long> shape = lengths(in, rank);
        Hdf5Object.take(in, version < 3 ? rank * Integer.BYTES : 0);
        include("", 0, shape, new Hdf5Type(in, depth + 1));
    }

    private static List<Long> lengths(ByteBuffer in, int rank) {
        return IntStream.range(0, rank)
                .mapToObj(axis -> Hdf5Object.unsigned(in, Integer.BYTES))
                .toList();
    }

    /** Takes in a member, or an array of such. */
    private void include(String name, long offset, List<Long> shape, Hdf5Type member) {
        double count = NamedArray.product(shape);
        if (count == 0 || (double) offset + count * member.size > size) {
            throw new HdfException("a member lies outside its datatype");
        }
        for (RecordField field : member.numbers) {
            String path = RecordField.join(name, field.name());
            if (shape.isEmpty()
                    || NamedArray.product(field.shape()) * field.type().bytes() == member.size) {
                numbers.add(new RecordField(
                        path, offset + field.offset(), field.type(), field.order(), field.shapeIn(shape), ""));
            } else {
                unread.add(path);
            }
        }
        if (shape.isEmpty()) {
            member.texts.forEach(text -> texts.add(
                    new TextField(RecordField.join(name, text.name()), offset + text.offset(), text.length())));
        }
        member.unread.forEach(inner -> unread.add(RecordField.join(name, inner)));
    }
}
