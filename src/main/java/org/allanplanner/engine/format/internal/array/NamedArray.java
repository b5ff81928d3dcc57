package org.allanplanner.engine.format.internal.array;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.FileUnit;
import org.allanplanner.engine.format.internal.ReaderMessages;

/**
 * An array of any rank in a file. Nothing of it is unpacked until a plane is asked for.
 *
 * @param shape the length of each axis, the slowest first as in NumPy
 * @param attributes what the file says about the array, by lower-case name; {@code units} is its unit
 */
public record NamedArray(
        String name, List<Long> shape, Map<String, String> attributes, Packing packing, Planes planes) {
    /** Stands for the channel axis of an array that has none. */
    public static final int NO_AXIS = -1;

    /** The attribute that names the axes, with commas between them; h5py writes it for dimension labels. */
    public static final String AXIS_LABELS = "dimension_labels";

    /** The attribute that has a line for each axis, with the path of its dimension scale or netCDF dimension. */
    public static final String AXIS_SCALES = "dimension_scales";

    /** Cuts planes of stored numbers from an array. */
    public interface Planes {
        /**
         * The plane that two axes span. The caller has checked their lengths against the limits.
         *
         * @param index the position on each other axis, and 0 on these two
         */
        DumpMatrix cut(int timeAxis, int channelAxis, long[] index);
    }

    private record Unreadable(String message) implements Planes {
        @Override
        public DumpMatrix cut(int timeAxis, int channelAxis, long[] index) {
            throw ReaderMessages.broken(message);
        }
    }

    public NamedArray(String name, List<Long> shape, Map<String, String> attributes, Planes planes) {
        this(name, shape, attributes, Packing.NONE, planes);
    }

    /**
     * Something that may hold numbers but is not read. It is listed, so that nothing else passes for the run in its place.
     *
     * @param shape empty if it is not known
     * @param reason ends a sentence that begins with the name, and says in another what to do
     */
    public static NamedArray unreadable(String name, List<Long> shape, String reason) {
        return new NamedArray(name, shape, Map.of(), new Unreadable(ReaderMessages.quote(name) + " " + reason));
    }

    public static List<Long> shapeOf(long... lengths) {
        return Arrays.stream(lengths).boxed().toList();
    }

    public static List<Long> shapeOf(int... lengths) {
        return Arrays.stream(lengths).asLongStream().boxed().toList();
    }

    /** The number of values in a shape, as a double, since a header's claims can overflow. */
    public static double product(List<Long> shape) {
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

    public long length(int axis) {
        return axis == NO_AXIS ? 1 : shape.get(axis);
    }

    public double size() {
        return product(shape);
    }

    /** The name without its groups, in lower case. */
    public String shortName() {
        return ownName().toLowerCase(Locale.ROOT);
    }

    /** The name without its groups, as it is written. */
    String ownName() {
        return name.substring(name.lastIndexOf('/') + 1);
    }

    /** The groups that hold the array, each followed by a slash. */
    String group() {
        return name.substring(0, name.lastIndexOf('/') + 1);
    }

    /** Its own unit, or else one that its group or file states under its name. */
    public String unit() {
        return Stream.of("units", "unit", "bunit", shortName() + "_units", shortName() + "_unit")
                .map(attribute -> attributes.getOrDefault(attribute, "").strip())
                .filter(unit -> !unit.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** The same, or else a unit of time at the end of its description, as in "time in ms". */
    String unitOfTime() {
        return unit().isEmpty()
                ? Stream.of("long_name", "description")
                        .map(attribute -> FileUnit.inRemark(attributes.getOrDefault(attribute, "")))
                        .filter(FileUnit::isTime)
                        .map(FileUnit::text)
                        .findFirst()
                        .orElse("")
                : unit();
    }

    /** Whether an attribute that lists arrays, as those of the CF conventions do, names this other one. */
    boolean lists(String attribute, NamedArray other) {
        return attributes.containsKey(attribute)
                && List.of(attributes.get(attribute).split("\\s+")).contains(other.ownName());
    }

    /** Whether its name, its standard name or its unit says that it holds time stamps. */
    boolean holdsTimes() {
        return ArrayNames.time(shortName())
                || "time".equals(attributes.get("standard_name"))
                || (unit().contains(" since ") && FileUnit.of(unit()).isTime());
    }

    boolean readable() {
        return !(planes instanceof Unreadable);
    }

    boolean holdsText() {
        return planes instanceof TextArray;
    }

    /** Refuses the file, with the reason, if this array is not read. */
    void requireReadable() {
        if (planes instanceof Unreadable unreadable) {
            throw ReaderMessages.broken(unreadable.message());
        }
    }

    /** What an attribute with an item for each axis says of one, or nothing. */
    String ofAxis(String attribute, int axis) {
        String[] items = attributes.getOrDefault(attribute, "").split(attribute.equals(AXIS_LABELS) ? "," : "\n", -1);
        return axis < items.length ? items[axis] : "";
    }

    /** The values in a plane, with NaN for those that the packing marks. */
    public DumpMatrix cut(int timeAxis, int channelAxis, long[] index) {
        return packing.apply(planes.cut(timeAxis, channelAxis, index));
    }

    /** All values of an array that has at most one long axis, whose length the caller has checked. */
    public double[] vector() {
        return SmallArrays.read(cut(axes().length == 0 ? NO_AXIS : axes()[0], NO_AXIS, new long[shape.size()]));
    }

    /** The items of such an array as text. */
    IntFunction<String> texts() {
        return planes instanceof TextArray text ? text.texts().get() : SmallArrays.texts(vector());
    }

    /** The same array with one attribute more. */
    public NamedArray with(String attribute, String value) {
        Map<String, String> changed = new HashMap<>(attributes);
        changed.put(attribute, value);
        return new NamedArray(name, shape, changed, packing, planes);
    }

    /** The same array with its last axis first. */
    public NamedArray reversed() {
        int last = shape.size() - 1;
        IntUnaryOperator mirror = axis -> axis == NO_AXIS ? NO_AXIS : last - axis;
        return new NamedArray(
                name,
                IntStream.rangeClosed(0, last).map(mirror).mapToObj(shape::get).toList(),
                attributes,
                packing,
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
