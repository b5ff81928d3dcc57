package org.allanplanner.engine.format.internal.array;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.allanplanner.engine.format.internal.FileUnit;
import org.allanplanner.engine.format.internal.Reading;
import org.jspecify.annotations.Nullable;

/**
 * What a file says about the axes of an array. A stated number of channels counts most, then dimension scales and labels,
 * and last the lengths of the time stamps and the frequencies.
 */
final class ArrayAxes {
    private final NamedArray data;
    private final List<NamedArray> arrays;
    private final Reading reading;

    ArrayAxes(NamedArray data, List<NamedArray> arrays, Reading reading) {
        this.reading = reading;
        this.data = data;
        this.arrays = arrays;
    }

    /** Whether an array is the scale of its own axis, which netCDF calls a coordinate variable. */
    static boolean isScale(NamedArray array) {
        return array.ofAxis(NamedArray.AXIS_SCALES, 0).equals(array.name())
                && !array.name().isEmpty();
    }

    /** The other arrays that have one value for each step along an axis of the run. */
    Stream<NamedArray> vectors() {
        return arrays.stream()
                .filter(array -> !array.name().equals(data.name()) && array.axes().length == 1 && array.readable())
                .filter(array -> Arrays.stream(data.axes()).anyMatch(axis -> fits(array, array.axes()[0], axis)));
    }

    /** The vectors along one axis. */
    List<NamedArray> along(int axis) {
        return vectors()
                .filter(array -> axis != NamedArray.NO_AXIS && fits(array, array.axes()[0], axis))
                .toList();
    }

    /** Whether an axis of another array can be this axis of the run: it is as long, and not another dimension. */
    boolean fits(NamedArray other, int its, int axis) {
        String scale = other.ofAxis(NamedArray.AXIS_SCALES, its);
        String own = data.ofAxis(NamedArray.AXIS_SCALES, axis);
        return other.length(its) == data.length(axis)
                && (scale.isEmpty()
                        || scale.equals(own)
                        || onlyAxis(any ->
                                        data.ofAxis(NamedArray.AXIS_SCALES, any).equals(scale))
                                == NamedArray.NO_AXIS);
    }

    @Nullable
    NamedArray times() {
        List<NamedArray> named = nearestFirst(array ->
                array.holdsTimes() || (FileUnit.of(array.unit()).isTime() && isOwnScale(array) && !array.holdsText()));
        // The date may stand beside the time of day.
        return named.stream()
                .filter(array -> named.size() == 1 || advances(array))
                .findFirst()
                .orElse(named.isEmpty() ? null : named.get(0));
    }

    /** The single time beside a list of numbers, which is then the spectrum of one dump. */
    @Nullable
    NamedArray onlyStamp() {
        return arrays.stream()
                .filter(array -> data.axes().length == 1
                        && array.size() == 1
                        && array.readable()
                        && ArrayNames.time(array.shortName()))
                .findFirst()
                .orElse(null);
    }

    @Nullable
    NamedArray frequencies() {
        List<NamedArray> named = nearestFirst(array -> !array.holdsText()
                && !ArrayNames.marks(array.shortName())
                && (ArrayNames.frequency(array.shortName())
                        || (isOwnScale(array) && FileUnit.of(array.unit()).isFrequency())));
        // The numbers of the channels may stand beside their frequencies.
        return ArrayChoice.prefer(
                        named,
                        array -> !array.shortName().matches("chan(nel)?s?")
                                || !array.unit().isEmpty())
                .stream()
                .findFirst()
                .orElse(null);
    }

    /** The axes that the file marks as time and as channel, each {@link NamedArray#NO_AXIS} if none is. */
    ArrayPlane marked(@Nullable NamedArray times, @Nullable NamedArray frequencies, double statedChannels) {
        // Early Breakthrough Listen files label their axes in the wrong order.
        int last = data.shape().size() - 1;
        if (last == 2 && (double) data.length(last) == statedChannels && ArrayNames.time(label(last))) {
            return new ArrayPlane(0, last);
        }
        int timeAxis = onlyAxis(axis -> ArrayNames.time(label(axis)));
        int channelAxis = onlyAxis(axis -> ArrayNames.spectral(label(axis)));
        if (channelAxis == NamedArray.NO_AXIS && data.axes().length > 1) {
            channelAxis = onlyAxis(axis -> (double) data.length(axis) == statedChannels);
        }
        return new ArrayPlane(
                timeAxis == NamedArray.NO_AXIS ? axisOf(times) : timeAxis,
                channelAxis == NamedArray.NO_AXIS ? axisOf(frequencies) : channelAxis);
    }

    /** Whether an axis counts polarisations, feeds or the like, by its label or by a vector that fits it alone. */
    boolean countsSeries(int axis) {
        return ArrayNames.series(label(axis))
                || (data.length(axis) <= 4
                        && along(axis).stream()
                                .anyMatch(array -> array.shortName().matches("pols?|polari[sz]ations?|stokes")));
    }

    private String label(int axis) {
        String label = data.ofAxis(NamedArray.AXIS_LABELS, axis);
        String scale = data.ofAxis(NamedArray.AXIS_SCALES, axis);
        // NeXus names the axes in an attribute.
        String[] listed = data.attributes()
                .getOrDefault("axes", data.attributes().getOrDefault("axis", ""))
                .split("[,:]", -1);
        if (label.isBlank() && scale.isEmpty() && listed.length == data.shape().size() && listed.length > 1) {
            return listed[axis].strip();
        }
        return label.isBlank() ? scale.substring(scale.lastIndexOf('/') + 1) : label;
    }

    private int axisOf(@Nullable NamedArray vector) {
        return onlyAxis(axis -> vector != null && fits(vector, vector.axes()[0], axis));
    }

    private int onlyAxis(IntPredicate test) {
        int[] axes = Arrays.stream(data.axes()).filter(test).toArray();
        return axes.length == 1 ? axes[0] : NamedArray.NO_AXIS;
    }

    private boolean isOwnScale(NamedArray array) {
        return onlyAxis(axis -> data.ofAxis(NamedArray.AXIS_SCALES, axis).equals(array.name())) != NamedArray.NO_AXIS;
    }

    /** The vectors of a kind: the run's own scale first, and then by how near to it they lie in the file's tree. */
    private List<NamedArray> nearestFirst(Predicate<NamedArray> kind) {
        return vectors()
                .filter(kind)
                .sorted(Comparator.comparing((NamedArray array) -> !isOwnScale(array))
                        .thenComparingInt(array -> -sharedGroups(array.name(), data.name())))
                .toList();
    }

    /** Whether a vector takes more values than the dates of a run would. */
    private boolean advances(NamedArray vector) {
        reading.checkShape((long) vector.size(), 1);
        return Arrays.stream(vector.vector())
                        .filter(Double::isFinite)
                        .distinct()
                        .limit(3)
                        .count()
                > 2;
    }

    private static int sharedGroups(String path, String other) {
        int differ = Arrays.mismatch(path.toCharArray(), other.toCharArray());
        return path.lastIndexOf('/', differ < 0 ? path.length() : differ - 1);
    }
}
