package org.allanplanner.engine.format.internal.array;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Epochs;
import org.allanplanner.engine.format.internal.FileUnit;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.internal.Medians;
import org.jspecify.annotations.Nullable;

/** Single numbers that describe a run in a file of named arrays: attributes, or arrays of one value. */
public final class ArrayMetadata {
    public static final String DUMP_TIME = "dump_time_s";
    public static final String CHANNEL_SPACING = "channel_spacing_hz";

    /** The channel spacing in MHz, as in SIGPROC, from which Breakthrough Listen's HDF5 files take their header. */
    private static final String FOFF = "foff";

    /** The MJD of the first dump, the MHz of the first channel and the number of channels, from the same header. */
    public static final String START = "tstart";

    public static final String FIRST_FREQUENCY = "fch1";
    private static final String CHANNELS = "nchans";

    private static final List<String> DUMP_TIMES = List.of(DUMP_TIME, "dump_time", "tsamp", "t_sample");
    private static final List<String> EXPOSURES =
            List.of("exposure_s", "exposure", "exptime", "integration_time", "int_time", "inttime", "t_int");

    /** When the first dump was taken, as a date, a Unix time, a JD or an MJD. */
    private static final List<String> STARTS =
            List.of(START, "start_time", "timestamp", "time", "date-obs", "date_obs", "mjd");

    /** All names that are understood. One that ends in _unit or _units gives the unit of an attribute or an array. */
    public static final Pattern NAMES = Pattern.compile(
            Stream.of(DUMP_TIMES, EXPOSURES, STARTS, List.of(CHANNEL_SPACING, FOFF, FIRST_FREQUENCY, CHANNELS))
                    .flatMap(List::stream)
                    .collect(Collectors.joining("|", "", "|.+_units?")));

    private static final Pattern NUMBER =
            Pattern.compile("\\s*([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*([^\\d\\s,.][^,]*)?");

    private final NamedArray data;
    private final List<NamedArray> arrays;
    private final Reading reading;

    ArrayMetadata(NamedArray data, List<NamedArray> arrays, Reading reading) {
        this.data = data;
        this.arrays = arrays;
        this.reading = reading;
    }

    /**
     * Takes the channel spacing from the frequencies of the channels, if they are evenly spaced.
     *
     * @param name the name of their array or column; without a unit there, only radio frequencies in Hz are unmistakable
     */
    public static void spacing(
            Recording recording, double[] frequencies, String name, String written, Reading reading) {
        FileUnit unit = FileUnit.of(written).or(FileUnit.inName(name));
        // Channel numbers and velocities are no frequencies, so their units are no cause for a question.
        boolean meant = name.matches("(?is).*freq.*|f|nu") && !unit.isAbsent();
        double hertz = meant ? unit.hertzOrAsk(name, reading) : unit.hertz();
        double[] steps = IntStream.range(1, frequencies.length)
                .mapToDouble(i -> Math.abs(frequencies[i] - frequencies[i - 1]))
                .sorted()
                .toArray();
        if (steps.length > 0 && steps[steps.length * 9 / 10] < 1.25 * steps[steps.length / 10]) {
            double step = IntStream.rangeClosed(steps.length / 10, steps.length * 9 / 10)
                    .mapToDouble(i -> steps[i])
                    .average()
                    .orElseThrow();
            if (!Double.isNaN(hertz) || (unit.isAbsent() && frequencies[0] > 5e6)) {
                double factor = Double.isNaN(hertz) ? 1 : hertz;
                double span = frequencies[steps.length] - frequencies[0];
                recording.channelSpacing(Math.copySign(step, span) * factor);
                if (Math.abs(Math.abs(span) - step * steps.length) < step) {
                    recording.firstFrequency(frequencies[0] * factor);
                }
            }
        }
    }

    /** The number that an attribute holds, if it holds one. */
    public static double number(@Nullable String text, double absent) {
        double[] numbers = numbers(text);
        return numbers.length == 1 ? numbers[0] : absent;
    }

    /** The finite numbers in an attribute, which has commas between its items. */
    public static double[] numbers(@Nullable String text) {
        return Arrays.stream(Objects.requireNonNullElse(text, "").split(",", -1))
                .map(NUMBER::matcher)
                .filter(Matcher::matches)
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .toArray();
    }

    /** Numbers as an attribute has them: integers without a point, and floats with one. */
    public static String text(double[] numbers, NumberType type) {
        return Arrays.stream(numbers)
                .mapToObj(number -> type.floating() ? Double.toString(number) : new BigDecimal(number).toPlainString())
                .collect(Collectors.joining(","));
    }

    void describe(Recording recording) {
        double step = seconds(DUMP_TIMES, ReadOption.DUMP_TIME);
        recording.dumpTime(Math.abs(step)).exposure(seconds(EXPOSURES, ReadOption.EXPOSURE));
        if (step < 0) {
            recording.stamps(IntStream.range(0, recording.values().dumps())
                    .mapToDouble(dump -> dump * step)
                    .toArray());
        }
        double stated = hertz(CHANNEL_SPACING, "Hz");
        recording.channelSpacing(Double.isNaN(stated) ? hertz(FOFF, "MHz") : stated);
        Stated first = stated(FIRST_FREQUENCY);
        recording.firstFrequency(
                first.value() * first.unit().or(FileUnit.of("MHz")).hertz());
        STARTS.stream()
                .mapToDouble(this::moment)
                .filter(Double::isFinite)
                .findFirst()
                .ifPresent(recording::start);
    }

    /** In seconds since 1970, or NaN. */
    private double moment(String name) {
        String text = data.attributes().getOrDefault(name, "");
        if (text.contains(":")) {
            return text.contains("-") ? TextArray.seconds(text) : Double.NaN;
        }
        double number = stated(name).value();
        FileUnit unix = Epochs.unixUnit(number);
        return unix.isAbsent() ? Epochs.ofJulian(number) : number * unix.seconds();
    }

    boolean statesDumpTime() {
        return Math.abs(seconds(DUMP_TIMES, ReadOption.DUMP_TIME)) > 0;
    }

    /** The number of channels that the header states, or NaN. */
    double channels() {
        return stated(CHANNELS).value();
    }

    private double seconds(List<String> names, ReadOption remedy) {
        for (String name : names) {
            Stated stated = stated(name);
            if (!Double.isNaN(stated.value())) {
                return stated.value() * stated.unit().secondsOrAsk(name, remedy, reading);
            }
        }
        return Double.NaN;
    }

    private double hertz(String name, String usualUnit) {
        Stated stated = stated(name);
        return stated.value() * stated.unit().or(FileUnit.of(usualUnit)).hertzOrAsk(name, reading);
    }

    private boolean ofEachDump(NamedArray array) {
        return array.axes().length == 1
                && array.group().equals(data.group())
                && data.shape().contains((long) array.size())
                && !array.name().equals(data.name());
    }

    private record Stated(double value, FileUnit unit) {}

    private Stated stated(String name) {
        Map<String, String> attributes = data.attributes();
        Matcher match = NUMBER.matcher(attributes.getOrDefault(name, ""));
        if (match.matches()) {
            String beside = attributes.getOrDefault(name + "_units", attributes.getOrDefault(name + "_unit", ""));
            return new Stated(
                    Double.parseDouble(match.group(1)),
                    FileUnit.of(Objects.requireNonNullElse(match.group(2), beside)));
        }
        return arrays.stream()
                .filter(array -> (array.size() == 1 || (EXPOSURES.contains(name) && ofEachDump(array)))
                        && array.shortName().equals(name)
                        && array.readable()
                        && !array.holdsText())
                .findFirst()
                .map(array -> new Stated(
                        Medians.median(Arrays.stream(array.vector())
                                .filter(Double::isFinite)
                                .toArray()),
                        FileUnit.of(array.unit())))
                .orElse(new Stated(Double.NaN, FileUnit.NONE));
    }
}
