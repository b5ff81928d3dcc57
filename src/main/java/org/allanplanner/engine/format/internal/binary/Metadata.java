package org.allanplanner.engine.format.internal.binary;

import java.util.List;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.internal.Recording;

/** Single numbers that describe a run in a file of named arrays: attributes, or arrays of one value. */
final class Metadata {
    private static final List<String> DUMP_TIMES = List.of("dump_time_s", "dump_time", "tsamp", "t_sample");
    private static final List<String> EXPOSURES = List.of("exposure_s", "exposure", "exptime", "integration_time");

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
            recording.channelSpacing(step * (Double.isNaN(hertz) && frequencies[0] > 5e6 ? 1 : hertz));
        }
    }

    void describe(Recording recording) {
        recording.dumpTime(first(DUMP_TIMES)).exposure(first(EXPOSURES));
        // foff is in MHz, as in SIGPROC, from which Breakthrough Listen's HDF5 files take their header.
        double stated = first(List.of("channel_spacing_hz"));
        recording.channelSpacing(Double.isNaN(stated) ? first(List.of("foff")) * 1e6 : stated);
    }

    boolean statesDumpTime() {
        return first(DUMP_TIMES) > 0;
    }

    private double first(List<String> names) {
        for (String name : names) {
            String text = data.attributes().getOrDefault(name, "");
            if (text.matches("[-+]?\\d+(\\.\\d*)?([eE][-+]?\\d+)?")) {
                return Double.parseDouble(text);
            }
            for (NamedArray array : arrays) {
                if (array.size() == 1 && array.shortName().equals(name)) {
                    long[] origin = new long[array.shape().size()];
                    double value = Vectors.read(array.planes().cut(NamedArray.NO_AXIS, NamedArray.NO_AXIS, origin))[0];
                    return array.unit().isEmpty() || name.equals("foff") || name.endsWith("_hz")
                            ? value
                            : value * Stamps.seconds(array.unit());
                }
            }
        }
        return Double.NaN;
    }
}
