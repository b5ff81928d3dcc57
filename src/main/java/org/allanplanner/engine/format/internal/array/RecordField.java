package org.allanplanner.engine.format.internal.array;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.format.internal.StoredMatrix.Numbers;

/**
 * A number, or a small array of them, at one place in every item of an array. An array of records has a field for each
 * member, and any other array has one without a name.
 */
public record RecordField(String name, long offset, NumberType type, ByteOrder order, List<Long> shape, String unit) {
    public static String join(String group, String name) {
        return group.isEmpty() || name.isEmpty() ? group + name : group + "/" + name;
    }

    /** The shape of this field over all items. */
    public List<Long> shapeIn(List<Long> items) {
        return Stream.concat(items.stream(), shape.stream()).toList();
    }

    /** The bytes from one number to the next along each axis of {@link #shapeIn}. */
    public long[] stridesIn(List<Long> items, long itemBytes, boolean firstAxisFastest) {
        return LongStream.concat(
                        Arrays.stream(StridedPlanes.strides(items, itemBytes, firstAxisFastest)),
                        Arrays.stream(StridedPlanes.strides(shape, type.bytes(), false)))
                .toArray();
    }

    /** This field of the item that starts at a position. */
    public Numbers at(MappedBytes bytes, long item) {
        return new Numbers(bytes, item + offset, type, order);
    }
}
