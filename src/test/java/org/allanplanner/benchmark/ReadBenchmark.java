package org.allanplanner.benchmark;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.ReadOptions;
import org.allanplanner.engine.format.Runs;
import org.allanplanner.engine.run.Block;
import org.allanplanner.engine.run.Run;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The time for each value of reading a 64 MiB float32 run, in the two shapes of block that the analysis uses. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(ReadBenchmark.SIDE * ReadBenchmark.SIDE)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class ReadBenchmark {
    static final int SIDE = 4096;

    @Param({"rows", "columns"})
    public String layout;

    @Param({"little", "big"})
    public String byteOrder;

    private final double[] values = new double[32 * SIDE];
    private Path file;
    private Run run;

    @Setup
    public void open() throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(4 * SIDE * SIDE)
                .order(byteOrder.equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        new Random(1).doubles(SIDE * SIDE, 1, 2).forEach(value -> bytes.putFloat((float) value));
        file = Files.write(Files.createTempFile("allan-benchmark-", ""), bytes.array());
        run = Runs.open(
                file,
                ReadOptions.defaults()
                        .withRawChannels(SIDE)
                        .withDumpTime(1)
                        .with(ReadOption.LAYOUT, layout)
                        .with(ReadOption.BYTE_ORDER, byteOrder));
    }

    @TearDown
    public void close() throws IOException {
        run.close();
        Files.delete(file);
    }

    @Benchmark
    public double[] wholeDumps() {
        return read(32, SIDE);
    }

    @Benchmark
    public double[] tilesOfChannels() {
        return read(512, 64);
    }

    private double[] read(int slots, int channels) {
        for (int channel = 0; channel < SIDE; channel += channels) {
            for (int slot = 0; slot < SIDE; slot += slots) {
                run.read(new Block(slot, slots, channel, channels), values);
            }
        }
        return values;
    }
}
