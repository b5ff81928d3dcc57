package org.allanplanner.engine.format.internal.array;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;

/** The two axes of an array that are time and channel. Every further axis counts separate series. */
public record ArrayPlane(int timeAxis, int channelAxis) {

    private static final int FEWEST_DUMPS = 4;

    /**
     * Settles the axes, from the user's layout or from what the file says.
     *
     * @param marked the axes that the file marks as time and as channel, each {@link NamedArray#NO_AXIS} if none is
     * @param series tells the axes that the file marks as neither
     */
    static ArrayPlane of(NamedArray array, ArrayPlane marked, IntPredicate series, Reading reading) {
        int[] axes = ArrayChoice.prefer(
                        Arrays.stream(array.axes()).boxed().toList(),
                        axis -> axis == marked.timeAxis() || !series.test(axis))
                .stream()
                .mapToInt(Integer::intValue)
                .toArray();
        if (axes.length == 1) {
            return ofList(axes[0], marked, reading);
        }
        int[] pair = Arrays.stream(axes)
                .boxed()
                .sorted(Comparator.comparing(
                                (Integer axis) -> axis != marked.timeAxis() && axis != marked.channelAxis())
                        .thenComparing(axis -> -array.length(axis)))
                .limit(2)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        boolean unmarked =
                Arrays.stream(pair).noneMatch(axis -> axis == marked.timeAxis() || axis == marked.channelAxis());
        if (unmarked && !reading.options().has(ReadOption.LAYOUT)) {
            doubtShape(array.length(pair[0]), array.length(pair[1]), reading);
        }
        boolean found =
                marked.timeAxis() == pair[1] || (marked.timeAxis() != pair[0] && marked.channelAxis() == pair[0]);
        String reason = unmarked ? "Nothing says which axis is time, so each row is taken as one dump." : "";
        return TimeAxis.dumpsInColumns(reading, found, reason)
                ? new ArrayPlane(pair[1], pair[0])
                : new ArrayPlane(pair[0], pair[1]);
    }

    /** The position of the series that the user chooses on the further axes, which go by these keys. */
    public long[] index(NamedArray array, IntFunction<String> keys, SeriesChoice series, Reading reading) {
        reading.checkShape(array.length(timeAxis), array.length(channelAxis));
        long[] index = new long[array.shape().size()];
        for (int axis : array.axes()) {
            if (axis != timeAxis && axis != channelAxis) {
                index[axis] = series.index(keys.apply(axis), array.length(axis));
            }
        }
        return index;
    }

    /** A list of numbers is the dumps of one channel, or in a part of a run it may be the spectrum of one dump. */
    private static ArrayPlane ofList(int axis, ArrayPlane marked, Reading reading) {
        boolean spectrum = axis == marked.channelAxis() && axis != marked.timeAxis();
        if (spectrum && reading.isPart()) {
            return new ArrayPlane(NamedArray.NO_AXIS, axis);
        }
        if (spectrum && !reading.options().has(ReadOption.LAYOUT)) {
            throw reading.ask(
                    ReadOption.LAYOUT,
                    "The array is one spectrum, but a run needs many dumps. It can be read only if its values are"
                            + " really the dumps of one channel.",
                    List.of("rows"));
        }
        reading.named(ReadOption.LAYOUT, List.of("rows", "columns"));
        return new ArrayPlane(axis, NamedArray.NO_AXIS);
    }

    private static void doubtShape(long rows, long columns, Reading reading) {
        String shape =
                "The array has " + rows + " rows of " + columns + " values, and nothing says which axis is time.";
        if (rows < FEWEST_DUMPS && columns >= FEWEST_DUMPS) {
            throw reading.ask(
                    ReadOption.LAYOUT, shape + " Is each dump a row or a column?", List.of("columns", "rows"));
        }
        if ((rows <= 16 && columns >= 16 * rows) || (rows == columns && rows > 16)) {
            reading.warn(
                    "layout_guessed",
                    shape + " Each row is taken as a dump; if each is a channel, set "
                            + ReaderMessages.name(ReadOption.LAYOUT) + " to columns.");
        }
    }
}
