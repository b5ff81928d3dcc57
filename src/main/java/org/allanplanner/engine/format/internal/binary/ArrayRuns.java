package org.allanplanner.engine.format.internal.binary;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Matrix;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.jspecify.annotations.Nullable;

/** Makes a recording of a file of named arrays: one holds the run, and others may give its times and frequencies. */
final class ArrayRuns {
    private static final String NONE = "none";
    private static final String FIRST_CHANNEL = "1";

    private final List<NamedArray> arrays;
    private final NamedArray data;
    private final Reading reading;

    private ArrayRuns(List<NamedArray> arrays, NamedArray data, Reading reading) {
        this.arrays = arrays;
        this.data = data;
        this.reading = reading;
    }

    static Recording read(List<NamedArray> arrays, Reading reading) {
        return read(ArrayChoice.of(arrays, ReadOption.DATASET, reading), arrays, axis -> "AXIS" + axis, reading);
    }

    /** @param keys the name by which the user selects a series on each further axis */
    static Recording read(NamedArray data, List<NamedArray> arrays, IntFunction<String> keys, Reading reading) {
        return new ArrayRuns(arrays, data, reading).recording(keys);
    }

    private Recording recording(IntFunction<String> keys) {
        reading.found("Array", data.describeShape());
        NamedArray times = times();
        NamedArray frequencies = companion(array -> Names.frequency(array.shortName()));
        Plane plane = Plane.of(data, marked(times, frequencies), reading);
        Series series = new Series(reading);
        Matrix values = plane.cut(data, keys, series, reading);
        series.finish();
        Metadata metadata = new Metadata(data, arrays);
        Recording recording =
                times == null && !metadata.statesDumpTime() ? withoutTimes(values) : new Recording(values);
        metadata.describe(recording);
        if (times != null && times.size() == values.dumps()) {
            Stamps.Label label = new Stamps.Label(times.shortName(), times.unit());
            Stamps.attach(recording, times.vector(), label, metadata.statesDumpTime(), reading);
        } else if (times != null) {
            throw reading.ask(
                    ReadOption.TIME_COLUMN,
                    Messages.quote(times.name()) + " has " + (long) times.size()
                            + " stamps, but in this layout there are " + values.dumps() + " dumps.",
                    timeChoices());
        }
        if (frequencies != null && frequencies.size() == values.channels()) {
            double hertz = Names.hertz(frequencies.unit() + " " + frequencies.shortName());
            Metadata.spacing(recording, frequencies.vector(), hertz);
        }
        States.attach(
                recording,
                vectors().filter(array -> array.size() == values.dumps()).toList(),
                reading);
        return Names.withUnit(recording, data.unit(), data.shortName());
    }

    private Plane marked(@Nullable NamedArray times, @Nullable NamedArray frequencies) {
        List<String> labels = List.of(
                data.attributes().getOrDefault(NamedArray.AXIS_LABELS, "").split(",", -1));
        int timeAxis = onlyAxis(axis -> axis < labels.size() && Names.time(labels.get(axis)));
        int channelAxis = onlyAxis(axis -> axis < labels.size() && Names.frequency(labels.get(axis)));
        return new Plane(
                timeAxis == NamedArray.NO_AXIS ? axisOf(times) : timeAxis,
                channelAxis == NamedArray.NO_AXIS ? axisOf(frequencies) : channelAxis);
    }

    private int axisOf(@Nullable NamedArray vector) {
        return onlyAxis(axis -> vector != null && (double) data.length(axis) == vector.size());
    }

    private int onlyAxis(Predicate<Integer> test) {
        int[] axes = Arrays.stream(data.axes()).filter(test::test).toArray();
        return axes.length == 1 ? axes[0] : NamedArray.NO_AXIS;
    }

    private @Nullable NamedArray times() {
        String typed = reading.options().get(ReadOption.TIME_COLUMN);
        if (typed != null && (NONE.equalsIgnoreCase(typed) || FIRST_CHANNEL.equals(typed))) {
            reading.stated(ReadOption.TIME_COLUMN, typed, timeChoices());
            return null;
        }
        List<NamedArray> called =
                typed == null ? List.of() : ArrayChoice.called(typed, vectors().toList());
        if (typed != null && called.size() != 1) {
            throw reading.ask(
                    ReadOption.TIME_COLUMN,
                    "time_column is " + Messages.quote(typed)
                            + ", but no one array of that name has a value for each dump.",
                    timeChoices());
        }
        NamedArray times = typed == null ? companion(array -> Names.time(array.shortName())) : called.get(0);
        if (times != null) {
            reading.guessed(ReadOption.TIME_COLUMN, times.name(), timeChoices(), "Its name and its length fit.");
        }
        return times;
    }

    /** A table that was saved as one array often has the time in its first column, which must not pass as a channel. */
    private Recording withoutTimes(Matrix values) {
        String typed = reading.options().get(ReadOption.TIME_COLUMN);
        boolean given = FIRST_CHANNEL.equals(typed);
        if (values.channels() < 2
                || !(given || (typed == null && countsEvenly(values, 0) && !countsEvenly(values, 1)))) {
            return new Recording(values);
        }
        reading.guessed(
                ReadOption.TIME_COLUMN,
                FIRST_CHANNEL,
                List.of(FIRST_CHANNEL, NONE),
                "The first value of each dump rises evenly.");
        if (!given) {
            reading.warn(
                    "time_column_guessed",
                    "The first value of each dump rises evenly, so it is taken as time and not as a channel. If it is"
                            + " a channel, set " + Messages.name(ReadOption.TIME_COLUMN) + " to none.");
        }
        Recording recording = new Recording(
                values.pickChannels(IntStream.range(1, values.channels()).toArray()));
        Stamps.attach(recording, Vectors.read(values), new Stamps.Label("column 1", ""), false, reading);
        return recording;
    }

    private static boolean countsEvenly(Matrix values, int channel) {
        double[] head = Vectors.head(values, channel, 256);
        double[] steps = IntStream.range(1, head.length)
                .mapToDouble(i -> head[i] - head[i - 1])
                .sorted()
                .toArray();
        return steps.length >= 7 && steps[0] > 0 && steps[steps.length * 3 / 4] < 1.5 * steps[steps.length / 4];
    }

    /** The fitting vector with such a name that lies nearest to the run in the file's tree. */
    private @Nullable NamedArray companion(Predicate<NamedArray> named) {
        return vectors()
                .filter(named)
                .min(Comparator.comparingInt(array -> -sharedGroups(array.name(), data.name())))
                .orElse(null);
    }

    private static int sharedGroups(String path, String other) {
        int differ = Arrays.mismatch(path.toCharArray(), other.toCharArray());
        return path.lastIndexOf('/', differ < 0 ? path.length() : differ - 1);
    }

    /** The other arrays that have one value for each step along an axis of the run. */
    private Stream<NamedArray> vectors() {
        return arrays.stream()
                .filter(array -> !array.name().equals(data.name()) && array.axes().length == 1)
                .filter(array -> data.shape().contains((long) array.size()));
    }

    private List<String> timeChoices() {
        return Stream.concat(vectors().map(NamedArray::name), Stream.of(NONE)).toList();
    }
}
