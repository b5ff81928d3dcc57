package org.allanplanner.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.Runs;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time to open a CSV run of 2²² values and a column of times, from the file to a finished time grid. The peer is
 * {@code numpy.loadtxt(file, delimiter=",", skiprows=1)}; {@link #main} writes the same file for it.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class TextBenchmark {
    private static final int VALUES = 1 << 22;

    @Param({"1", "1024"})
    public int channels;

    /** Single precision is about 8 digits, and double about 17. */
    @Param({"single", "double"})
    public String precision;

    private Path file;

    /** Takes the file, the channels and the precision. */
    public static void main(String[] arguments) throws IOException {
        write(Path.of(arguments[0]), Integer.parseInt(arguments[1]), arguments[2]);
    }

    @Setup
    public void write() throws IOException {
        file = Files.createTempFile("allan-benchmark-", ".csv");
        write(file, channels, precision);
    }

    @TearDown
    public void delete() throws IOException {
        Files.delete(file);
    }

    @Benchmark
    public RunInfo open() {
        try (Run run = Runs.open(file)) {
            return run.info();
        }
    }

    private static void write(Path file, int channels, String precision) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(IntStream.range(0, channels)
                    .mapToObj(channel -> ",ch" + channel)
                    .collect(Collectors.joining("", "time_s", "\n")));
            for (int dump = 0; dump < VALUES / channels; dump++) {
                out.write(Double.toString(dump * 0.25));
                for (int channel = 0; channel < channels; channel++) {
                    double value = 1000 + random.nextGaussian();
                    out.write(","
                            + (precision.equals("single") ? Float.toString((float) value) : Double.toString(value)));
                }
                out.write('\n');
            }
        }
    }
}
