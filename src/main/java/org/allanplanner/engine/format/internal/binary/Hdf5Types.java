package org.allanplanner.engine.format.internal.binary;

import io.jhdf.object.datatype.ArrayDataType;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.allanplanner.engine.format.internal.NumberType;
import org.jspecify.annotations.Nullable;

/** The numeric fields of an HDF5 data type. */
final class Hdf5Types {
    /** The bits of the exponent in IEEE 754 and in x86's extended numbers, by their bytes. */
    private static final Map<Integer, Integer> EXPONENT_BITS = Map.of(2, 5, 4, 8, 8, 11, 16, 15);

    private Hdf5Types() {}

    static List<Field> fields(DataType type) {
        List<Field> fields = new ArrayList<>();
        add(fields, "", 0, type, List.of());
        fields.removeIf(field -> field.offset() < 0
                || field.shape().stream().anyMatch(length -> length < 1)
                || (double) field.offset()
                                + NamedArray.product(field.shape())
                                        * field.type().bytes()
                        > type.getSize());
        return fields;
    }

    private static void add(List<Field> fields, String name, long offset, DataType type, List<Long> shape) {
        Field field = number(name, offset, type, shape);
        if (field != null) {
            fields.add(field);
        } else if (type instanceof EnumDataType choice) {
            add(fields, name, offset, choice.getBaseType(), shape);
        } else if (type instanceof ArrayDataType array && shape.isEmpty()) {
            add(fields, name, offset, array.getBaseType(), NamedArray.shapeOf(array.getArrayTypeDimensions()));
        } else if (type instanceof CompoundDataType compound && shape.isEmpty()) {
            for (CompoundDataMember member : compound.getMembers()) {
                add(
                        fields,
                        Field.join(name, member.getName()),
                        offset + member.getOffset(),
                        member.getDataType(),
                        shape);
            }
        }
    }

    private static @Nullable Field number(String name, long offset, DataType type, List<Long> shape) {
        NumberType number = null;
        ByteOrder order = ByteOrder.LITTLE_ENDIAN;
        if (type instanceof FixedPoint whole && whole.getBitOffset() == 0) {
            number = NumberType.of(whole.isSigned() ? 'i' : 'u', type.getSize());
            order = whole.getByteOrder();
        } else if (type instanceof FloatingPoint real && standard(real)) {
            number = NumberType.of('f', type.getSize());
            order = real.getByteOrder();
        } else if (type instanceof CompoundDataType pair && complex(pair)) {
            number = NumberType.of('c', type.getSize());
            order = ((FloatingPoint) pair.getMembers().get(0).getDataType()).getByteOrder();
        }
        return number == null ? null : new Field(name, offset, number, order, shape, "");
    }

    private static boolean standard(FloatingPoint real) {
        return EXPONENT_BITS.getOrDefault(real.getSize(), 0) == real.getExponentSize() && real.getMantissaSize() <= 64;
    }

    /** h5py and MATLAB store a complex number as a record of two. */
    private static boolean complex(CompoundDataType pair) {
        String names =
                pair.getMembers().stream().map(CompoundDataMember::getName).collect(Collectors.joining(" "));
        return names.matches("r i|re im|real imag")
                && pair.getMembers().stream()
                        .allMatch(part -> part.getDataType() instanceof FloatingPoint
                                && 2 * part.getDataType().getSize() == pair.getSize());
    }
}
