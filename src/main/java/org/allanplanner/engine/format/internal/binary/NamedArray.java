package org.allanplanner.engine.format.internal.binary;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.internal.Matrix;

/**
 * A numeric array of any rank in a file. Nothing of it is unpacked until a plane is asked for.
 *
 * @param shape the length of each axis, the slowest first as in NumPy
 * @param attributes what the file says about the array, by lower-case name; {@code units} is its unit
 */
record NamedArray(String name, List<Long> shape, Map<String, String> attributes, Planes planes) {
    /** Stands for the channel axis of an array that has none. */
    static final int NO_AXIS = -1;

    /** The attribute that names the axes, with commas between them; h5py writes it for dimension labels. */
    static final String AXIS_LABELS = "dimension_labels";

    /** Cuts planes from an array. */
    interface Planes {
        /**
         * The plane that two axes span. The caller has checked their lengths against the limits.
         *
         * @param index the position on each other axis, and 0 on these two
         */
        Matrix cut(int timeAxis, int channelAxis, long[] index);
    }

    static List<Long> shapeOf(long... lengths) {
        return Arrays.stream(lengths).boxed().toList();
    }

    static List<Long> shapeOf(int... lengths) {
        return Arrays.stream(lengths).asLongStream().boxed().toList();
    }

    /** The number of values in a shape, as a double, since a header's claims can overflow. */
    static double product(List<Long> shape) {
        return shape.contains(0L)
                ? 0
                : shape.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
    }

    /** The axes that are longer than 1. */
    int[] axes() {
        return IntStream.range(0, shape.size())
                .filter(axis -> shape.get(axis) > 1)
                .toArray();
    }

    long length(int axis) {
        return axis == NO_AXIS ? 1 : shape.get(axis);
    }

    double size() {
        return product(shape);
    }

    /** The name without its groups, in lower case. */
    String shortName() {
        return name.substring(name.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
    }

    String unit() {
        return attributes
                .getOrDefault("units", attributes.getOrDefault("unit", ""))
                .strip();
    }

    /** All values of an array that has one long axis, whose length the caller has checked. */
    double[] vector() {
        return Vectors.read(planes.cut(axes()[0], NO_AXIS, new long[shape.size()]));
    }

    /** The same array with its last axis first. */
    NamedArray reversed() {
        int last = shape.size() - 1;
        IntUnaryOperator mirror = axis -> axis == NO_AXIS ? NO_AXIS : last - axis;
        return new NamedArray(
                name,
                IntStream.rangeClosed(0, last).map(mirror).mapToObj(shape::get).toList(),
                attributes,
                (time, channel, index) -> planes.cut(
                        mirror.applyAsInt(time),
                        mirror.applyAsInt(channel),
                        IntStream.rangeClosed(0, last)
                                .mapToLong(axis -> index[last - axis])
                                .toArray()));
    }

    String describeShape() {
        return shape.stream().map(String::valueOf).collect(Collectors.joining(" × "));
    }
}
