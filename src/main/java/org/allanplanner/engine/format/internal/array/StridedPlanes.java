package org.allanplanner.engine.format.internal.array;

import java.util.List;
import java.util.function.Supplier;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.StoredMatrix;
import org.allanplanner.engine.format.internal.StoredMatrix.Axis;
import org.allanplanner.engine.format.internal.StoredMatrix.Numbers;

/** The planes of an array that is stored in one piece. */
public final class StridedPlanes implements NamedArray.Planes {
    private final Supplier<Numbers> numbers;
    private final List<Long> shape;
    private final long[] strides;

    /** @param numbers gives the first number, once it has checked that all are there */
    public StridedPlanes(Supplier<Numbers> numbers, List<Long> shape, long[] strides) {
        this.numbers = numbers;
        this.shape = shape;
        this.strides = strides;
    }

    /** The bytes from one item to the next along each axis. */
    public static long[] strides(List<Long> shape, long itemBytes, boolean firstAxisFastest) {
        long[] strides = new long[shape.size()];
        long stride = itemBytes;
        for (int i = 0; i < strides.length; i++) {
            int axis = firstAxisFastest ? i : strides.length - 1 - i;
            strides[axis] = stride;
            stride *= shape.get(axis);
        }
        return strides;
    }

    @Override
    public DumpMatrix cut(int timeAxis, int channelAxis, long[] index) {
        long offset = 0;
        for (int axis = 0; axis < index.length; axis++) {
            offset += index[axis] * strides[axis];
        }
        return new StoredMatrix(numbers.get().skip(offset), axis(timeAxis), axis(channelAxis));
    }

    private Axis axis(int axis) {
        return axis == NamedArray.NO_AXIS ? Axis.SINGLE : new Axis(Math.toIntExact(shape.get(axis)), strides[axis]);
    }
}
