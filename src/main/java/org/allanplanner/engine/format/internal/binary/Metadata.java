package org.allanplanner.engine.format.internal.binary;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.allanplanner.engine.format.internal.Recording;
import org.jspecify.annotations.Nullable;

/** Single numbers that describe a run in a file of named arrays: attributes, or arrays of one value. */
final class Metadata {
    static final String DUMP_TIME = "dump_time_s";
    static final String CHANNEL_SPACING = "channel_spacing_hz";

    /** The channel spacing in MHz, as in SIGPROC, from which Breakthrough Listen's HDF5 files take their header. */
    private static final String FOFF = "foff";

    private static final List<String> DUMP_TIMES = List.of(DUMP_TIME, "dump_time", "tsamp", "t_sample");
    private static final List<String> EXPOSURES = List.of("exposure_s", "exposure", "exptime", "integration_time");

    /** All names that are understood. */
    static final List<String> NAMES = Stream.of(DUMP_TIMES, EXPOSURES, List.of(CHANNEL_SPACING, FOFF))
            .flatMap(List::stream)
            .toList();

    private final NamedArray data;
    private final List<NamedArray> arrays;

    Metadata(NamedArray data, List<NamedArray> arrays) {
        this.data = data;
        this.arrays = arrays;
    }

    /**
     * Takes the channel spacing from the frequencies of the channels, if they are evenly spaced.
     *
     * @param hertz the hertz in their unit, or NaN; without a unit only radio frequencies in Hz are unmistakable
     */
    static void spacing(Recording recording, double[] frequencies, double hertz) {
        double[] steps = IntStream.range(1, frequencies.length)
                .mapToDouble(i -> Math.abs(frequencies[i] - frequencies[i - 1]))
                .sorted()
                .toArray();
        if (steps.length > 0 && steps[steps.length * 9 / 10] < 1.25 * steps[steps.length / 10]) {
            double step = IntStream.rangeClosed(steps.length / 10, steps.length * 9 / 10)
                    .mapToDouble(i -> steps[i])
                    .average()
                    .orElseThrow();
            if (!Double.isNaN(hertz) || frequencies[0] > 5e6) {
                recording.channelSpacing(Double.isNaN(hertz) ? step : step * hertz);
            }
        }
    }

    /** The number that an attribute holds, if it holds one. */
    static double number(@Nullable String text, double absent) {
        return text != null && text.matches("[-+]?\\d+(\\.\\d*)?([eE][-+]?\\d+)?") ? Double.parseDouble(text) : absent;
    }

    void describe(Recording recording) {
        double step = first(DUMP_TIMES);
        recording.dumpTime(Math.abs(step)).exposure(first(EXPOSURES));
        if (step < 0) {
            recording.stamps(IntStream.range(0, recording.values().dumps())
                    .mapToDouble(dump -> dump * step)
                    .toArray());
        }
        double stated = first(List.of(CHANNEL_SPACING));
        recording.channelSpacing(Double.isNaN(stated) ? first(List.of(FOFF)) * 1e6 : stated);
    }

    boolean statesDumpTime() {
        return Math.abs(first(DUMP_TIMES)) > 0;
    }

    private double first(List<String> names) {
        for (String name : names) {
            double stated = number(data.attributes().get(name), Double.NaN);
            if (!Double.isNaN(stated)) {
                return stated;
            }
            for (NamedArray array : arrays) {
                if (array.size() == 1 && array.shortName().equals(name)) {
                    long[] origin = new long[array.shape().size()];
                    double value = Vectors.read(array.planes().cut(NamedArray.NO_AXIS, NamedArray.NO_AXIS, origin))[0];
                    double seconds = Stamps.seconds(array.unit());
                    return Double.isNaN(seconds) ? value : value * seconds;
                }
            }
        }
        return Double.NaN;
    }
}
