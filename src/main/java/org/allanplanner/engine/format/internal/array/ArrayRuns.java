package org.allanplanner.engine.format.internal.array;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.run.Block;
import org.jspecify.annotations.Nullable;

/** Makes a recording of a file of named arrays: one holds the run, and others may give its times and frequencies. */
public final class ArrayRuns {
    private static final String NONE = "none";
    private static final String FIRST_CHANNEL = "1";
    private static final int MOST_SIDE_BY_SIDE = 4;
    private static final int FEWEST_CHANNELS = 4;

    private final List<NamedArray> arrays;
    private final NamedArray data;
    private final ArrayAxes axes;
    private final Reading reading;

    private ArrayRuns(List<NamedArray> arrays, NamedArray data, Reading reading) {
        this.arrays = arrays;
        this.data = data;
        this.axes = new ArrayAxes(data, arrays, reading);
        this.reading = reading;
    }

    public static Recording read(List<NamedArray> stored, Reading reading) throws IOException {
        List<NamedArray> arrays = ArrayMarks.ungrouped(stored);
        Recording joined = ArrayParts.joined(arrays, reading);
        return joined == null
                ? read(ArrayChoice.of(arrays, ReadOption.DATASET, reading), arrays, axis -> "AXIS" + axis, reading)
                : joined;
    }

    /** Reads a chosen array. The keys are the names by which the user selects a series on each further axis. */
    public static Recording read(NamedArray data, List<NamedArray> arrays, IntFunction<String> keys, Reading reading) {
        return new ArrayRuns(arrays, data, reading).recording(keys);
    }

    private Recording recording(IntFunction<String> keys) {
        reading.found(reading.isPart() ? "Array of a part" : "Array", data.describeShape());
        NamedArray times = times();
        NamedArray frequencies = axes.frequencies();
        ArrayMetadata metadata = new ArrayMetadata(data, arrays, reading);
        NamedArray onlyStamp =
                times == null && reading.isPart() && !metadata.statesDumpTime() ? axes.onlyStamp() : null;
        times = onlyStamp == null ? times : onlyStamp;
        ArrayPlane marked = onlyStamp == null
                ? axes.marked(times, frequencies, metadata.channels())
                : new ArrayPlane(NamedArray.NO_AXIS, data.axes()[0]);
        ArrayPlane plane = ArrayPlane.of(data, marked, axes::countsSeries, reading);
        SeriesChoice series = new SeriesChoice(reading);
        long[] index = plane.index(data, keys, series, reading);
        int dumps = (int) data.length(plane.timeAxis());
        List<NamedArray> ofDumps = axes.along(plane.timeAxis());
        RowSeries records = new RowSeries(keys(ofDumps), dumps, series, reading);
        int[] rows = records.select();
        series.finish();

        DumpMatrix values = new ArrayMarks(data, plane, index, reading)
                .values(arrays, all -> rows.length == dumps ? all : all.pickDumps(rows));
        Recording recording = times == null
                ? bare(ofDumps.isEmpty() && frequencies == null ? withoutFrequencies(values) : values, metadata)
                : new Recording(values);
        metadata.describe(recording);
        if (times != null && times.size() == dumps) {
            double[] stamps = SmallArrays.pick(times.vector(), rows);
            records.askIfInterleaved(stamps);
            NumericStamps.Label label = new NumericStamps.Label(times.ownName(), times.unitOfTime());
            NumericStamps.attach(recording, stamps, label, metadata.statesDumpTime(), reading);
        } else if (times != null) {
            throw reading.ask(
                    ReadOption.TIME_COLUMN,
                    ReaderMessages.quote(times.name()) + " has " + (long) times.size()
                            + " stamps, but in this layout there are " + dumps + " dumps.",
                    timeChoices());
        }
        noteSpacing(recording, frequencies);
        StateArray.attach(
                recording,
                ofDumps.stream().map(array -> key(array.name(), array)).toList(),
                rows,
                reading);
        askIfSideBySide(recording.values().channels(), frequencies);
        return recording
                .quantity(data.attributes().getOrDefault("standard_name", ""))
                .unit(ArrayNames.unit(data.unit(), data.ownName()));
    }

    /** A dump holds several spectra, such as those of two polarisations, if its frequencies fit into it several times. */
    private void askIfSideBySide(int channels, @Nullable NamedArray frequencies) {
        if (reading.options().has(ReadOption.COLUMN)) {
            return;
        }
        double[] hertz = frequencies != null && frequencies.size() == channels ? frequencies.vector() : new double[0];
        for (int count = 2; count <= MOST_SIDE_BY_SIDE && channels / count >= FEWEST_CHANNELS; count++) {
            int width = channels / count;
            boolean fits = frequencies == null
                    ? arrays.stream()
                            .anyMatch(array -> array.size() == width
                                    && array.group().equals(data.group())
                                    && array.shortName().matches("freq(s|uency|uencies)?"))
                    : hertz.length > 0
                            && hertz[0] != hertz[1]
                            && Arrays.equals(hertz, 0, channels - width, hertz, width, channels);
            if (fits && channels % count == 0) {
                throw reading.ask(
                        ReadOption.COLUMN,
                        "Each dump has " + channels + " values, but the file has " + width
                                + " frequencies. If those are several spectra side by side, choose one; or 1.."
                                + channels
                                + " for all.",
                        IntStream.range(0, count)
                                .mapToObj(turn -> (turn * width + 1) + ".." + (turn + 1) * width)
                                .toList());
            }
        }
    }

    private void noteSpacing(Recording recording, @Nullable NamedArray frequencies) {
        if (frequencies != null && frequencies.size() == recording.values().channels()) {
            ArrayMetadata.spacing(
                    recording, frequencies.vector(), frequencies.shortName(), frequencies.unit(), reading);
        }
    }

    /** The vectors beside the run that may part its dumps into series. The state column keeps them together. */
    private List<RowSeries.Key> keys(List<NamedArray> ofDumps) {
        return ofDumps.stream()
                .filter(array ->
                        array.group().equals(data.group()) && !ArrayMarks.names(array.shortName(), data.shortName()))
                .filter(array ->
                        !array.name().equalsIgnoreCase(reading.options().get(ReadOption.STATE_COLUMN)))
                .map(array -> key(array.name().substring(array.group().length()), array))
                .toList();
    }

    private static RowSeries.Key key(String name, NamedArray vector) {
        return new RowSeries.Key(name, vector.holdsText(), rows -> {
            try {
                IntFunction<String> texts = vector.texts();
                return i -> texts.apply(rows[i]);
            } catch (InvalidInputException neverWrittenOrNotRead) {
                return i -> "";
            }
        });
    }

    private @Nullable NamedArray times() {
        String typed = reading.options().get(ReadOption.TIME_COLUMN);
        if (typed != null && (NONE.equalsIgnoreCase(typed) || FIRST_CHANNEL.equals(typed))) {
            reading.stated(ReadOption.TIME_COLUMN, typed, timeChoices());
            return null;
        }
        List<NamedArray> called = typed == null
                ? List.of()
                : ArrayChoice.called(typed, axes.vectors().toList());
        if (typed != null && called.size() != 1) {
            throw reading.ask(
                    ReadOption.TIME_COLUMN,
                    "time_column is " + ReaderMessages.quote(typed)
                            + ", but no one array of that name has a value for each dump.",
                    timeChoices());
        }
        NamedArray times = typed == null ? axes.times() : called.get(0);
        if (times != null) {
            reading.guessed(ReadOption.TIME_COLUMN, times.name(), timeChoices(), "Its name and its length fit.");
        }
        return times;
    }

    /** A table that was saved as one array often has the time in its first column, which must not pass as a channel. */
    private Recording bare(DumpMatrix values, ArrayMetadata metadata) {
        String typed = reading.options().get(ReadOption.TIME_COLUMN);
        boolean given = FIRST_CHANNEL.equals(typed);
        if (values.channels() < 2
                || metadata.statesDumpTime()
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
                            + " a channel, set " + ReaderMessages.name(ReadOption.TIME_COLUMN) + " to none.");
        }
        Recording recording = new Recording(
                values.pickChannels(IntStream.range(1, values.channels()).toArray()));
        NumericStamps.attach(
                recording, SmallArrays.read(values), new NumericStamps.Label("column 1", ""), false, reading);
        return recording;
    }

    /** Such a table may also have the frequencies in its first row, which must not pass as a dump. */
    private DumpMatrix withoutFrequencies(DumpMatrix values) {
        if (values.dumps() < 3
                || values.channels() < 8
                || !isRuler(values, 0)
                || isRuler(values, 1)
                || reading.options().has(ReadOption.LAYOUT)) {
            return values;
        }
        reading.warn(
                "lines_skipped",
                "The first row changes by exactly the same step from each channel to the next, so it is taken as their frequencies and not as a dump. If it is one, set "
                        + ReaderMessages.name(ReadOption.LAYOUT) + " to rows.");
        return values.pickDumps(IntStream.range(1, values.dumps()).toArray());
    }

    /** The first value is passed over, since it may be the corner above a column of times. */
    private static boolean isRuler(DumpMatrix values, int dump) {
        double[] row = new double[Math.min(values.channels() - 1, 256)];
        values.read(new Block(dump, 1, 1, row.length), row, 0);
        double step = (row[row.length - 1] - row[0]) / (row.length - 1);
        return IntStream.range(1, row.length).allMatch(i -> Math.abs((row[i] - row[i - 1]) / step - 1) < 1e-6);
    }

    private static boolean countsEvenly(DumpMatrix values, int channel) {
        double[] head = SmallArrays.head(values, channel, 256);
        double[] steps = IntStream.range(1, head.length)
                .mapToDouble(i -> head[i] - head[i - 1])
                .sorted()
                .toArray();
        return steps.length >= 7 && steps[0] > 0 && steps[steps.length * 3 / 4] < 1.5 * steps[steps.length / 4];
    }

    private List<String> timeChoices() {
        return Stream.concat(axes.vectors().map(NamedArray::name), Stream.of(NONE))
                .toList();
    }
}
