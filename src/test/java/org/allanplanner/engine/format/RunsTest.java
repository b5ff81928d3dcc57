package org.allanplanner.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.internal.ReadOptionsJson;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.run.Block;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for files of every format: limits, temporary files, cancelling, and checks of the values. */
class RunsTest {
    private static final ReadOptions STEP = ReadOptions.defaults().withDumpTime(1);
    private static final double[] NOISE = TestFiles.values("f4", 200_000, new Random(1));

    @TempDir
    Path folder;

    @TempDir
    Path temp;

    private final AtomicLong metered = new AtomicLong();

    @Test
    void closingFreesTheTemporaryDisk() throws IOException {
        byte[] npz = TestFiles.npz(Map.of("run", TestFiles.npy(NOISE, 100)));
        Run run = Runs.open(write(TestFiles.gzip(npz)), STEP, limits(), Progress.NONE);
        assertThat(metered.get()).isEqualTo(npz.length + TestFiles.npy(NOISE, 100).length);
        run.close();
        run.close();
        assertNothingLeft();
        assertThatThrownBy(() -> TestFiles.all(run)).isInstanceOf(IllegalStateException.class);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 0.8, 1})
    void cancellingFreesTheTemporaryDisk(double when) throws IOException {
        Path file = write(TestFiles.gzip(TestFiles.npz(Map.of("run", TestFiles.npy(NOISE, 100)))));
        List<Double> heard = new ArrayList<>();
        Progress progress = fraction -> {
            heard.add(fraction);
            if (fraction >= when) {
                throw new CancellationException();
            }
        };
        assertThatThrownBy(() -> Runs.open(file, STEP, limits(), progress)).isInstanceOf(CancellationException.class);
        assertThat(heard).isSorted();
        assertNothingLeft();
    }

    @Test
    void aQuestionOrAnInspectionLeavesNothing() throws IOException {
        Path file = write(TestFiles.gzip(TestFiles.npy(NOISE, 100)));
        Inspection open = Runs.inspect(file, ReadOptions.defaults(), limits(), Progress.NONE);
        assertThat(List.of(open.ready(), open.dumps(), open.channels())).containsExactly(false, 2000, 100);
        assertThat(Runs.inspect(file, STEP, limits(), Progress.NONE).ready()).isTrue();
        assertNothingLeft();
    }

    @Test
    void theMetersRefusalIsPassedOn() throws IOException {
        Path file = write(TestFiles.gzip(TestFiles.npy(NOISE, 100)));
        var refusal = new LimitExceededException(Problem.FILE, "No room.");
        ReadLimits limits = limits().withDiskMeter(bytes -> {
            if (metered.get() + bytes > 600_000) {
                throw refusal;
            }
            metered.addAndGet(bytes);
        });
        assertThatThrownBy(() -> Runs.open(file, STEP, limits, Progress.NONE)).isSameAs(refusal);
        assertNothingLeft();
    }

    @Test
    void anUnusableTemporaryFolderIsNamed() throws IOException {
        Path file = write(TestFiles.gzip(TestFiles.npy(NOISE, 100)));
        assertThatThrownBy(() -> Runs.open(file, STEP, limits().withTempFolder(temp.resolve("absent")), Progress.NONE))
                .isInstanceOf(LimitExceededException.class)
                .hasMessageContainingAll("temporary disk", "--temp-dir");
    }

    @Test
    void eachLimitIsNamedAndCanBeMetExactly() throws IOException {
        byte[] npy = TestFiles.npy(NOISE, 100);
        Path file = write(TestFiles.gzip(npy));
        ReadLimits exact = limits().withDumps(2000)
                .withChannels(100)
                .withFileBytes(Files.size(file))
                .withUnpackedBytes(npy.length);
        assertThat(Runs.inspect(file, STEP, exact, Progress.NONE).ready()).isTrue();
        Map.of(
                        "--max-dumps", exact.withDumps(1999),
                        "--max-channels", exact.withChannels(99),
                        "--max-file-size", exact.withFileBytes(Files.size(file) - 1),
                        "--max-unpacked-size", exact.withUnpackedBytes(npy.length - 1))
                .forEach((flag, limits) -> assertThatThrownBy(() -> Runs.open(file, STEP, limits, Progress.NONE))
                        .isInstanceOf(LimitExceededException.class)
                        .hasMessageContaining(flag));
        assertNothingLeft();
    }

    @Test
    void aHeaderThatClaimsMoreThanTheFileHoldsIsRefused() throws IOException {
        byte[] data = new byte[4000];
        byte[] npy = TestFiles.npy("<f8", false, "(10000000, 1000000)", data);
        for (byte[] file : List.of(
                npy,
                TestFiles.npy("<f8", false, "(4294967296, 4294967296)", data),
                TestFiles.npz(Map.of("run", npy)),
                TestFiles.fits(data, "BITPIX=-64", "NAXIS=2", "NAXIS1=4294967296", "NAXIS2=4294967296"),
                TestFiles.sigproc(ByteOrder.LITTLE_ENDIAN, data, "nchans", Integer.MAX_VALUE, "nbits", 32),
                TestFiles.sigproc(ByteOrder.LITTLE_ENDIAN, data, "nchans", 4, "nbits", 8, "nsamples", 1001))) {
            assertRefused(file, "", "cut short");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"records.npy", "iso.npz", "latest.h5", "records.h5", "heap.fits", "time-first.fits"})
    void aFileThatIsCutAnywhereIsRefusedOrLosesOnlyPadding(String name) throws IOException {
        byte[] whole = Files.readAllBytes(Data.resource("formats/" + name));
        double[] expected;
        try (Run run = Runs.open(write(whole))) {
            expected = TestFiles.all(run);
        }
        for (int length = 0; length < whole.length; length += 1 + whole.length / 97) {
            try (Run run = Runs.open(write(Arrays.copyOf(whole, length)))) {
                assertThat(TestFiles.all(run)).containsExactly(expected);
                assertThat(Arrays.copyOfRange(whole, length, whole.length)).containsOnly(0);
            } catch (InvalidInputException refusal) {
                assertThat(refusal.getMessage()).doesNotContain("Exception", "null");
            }
        }
        assertRefused(Arrays.copyOf(TestFiles.gzip(whole), 100), "", "cut short");
    }

    @Test
    void rawNumbersAreNotMisreadSilently() throws IOException {
        String options = "raw_channels=100; dump_time_s=1";
        assertRefused(TestFiles.encode(NOISE, "f4", ByteOrder.BIG_ENDIAN), options, "--byte-order");
        assertRefused(
                TestFiles.encode(new Random(1).doubles(4000, 1, 2).toArray(), "f8", ByteOrder.LITTLE_ENDIAN),
                options,
                "--raw-type");
        assertRefused(TestFiles.encode(NOISE, "f8", ByteOrder.LITTLE_ENDIAN), options, "--raw-type");
        assertRefused(TestFiles.encode(NOISE, "i2", ByteOrder.LITTLE_ENDIAN), options, "--raw-type");
        assertRefused(TestFiles.encode(NOISE, "f4", ByteOrder.LITTLE_ENDIAN), "raw_channels=99", "cut short");
        assertRefused("BZh91AY&SY\0\1\2\3".getBytes(StandardCharsets.ISO_8859_1), options, "bzip2");
    }

    @Test
    void virgosHeaderIsFoundBesideTheRunOrGiven() throws IOException {
        Path file = Files.write(folder.resolve("sky.dat"), TestFiles.encode(NOISE, "f4", ByteOrder.LITTLE_ENDIAN));
        String header = "dev_args=rtl,bias=1\r\nbandwidth=2400000.0\r\nchannels=100\r\nt_sample=0.5\r\nloc=";
        RunInfo given = Runs.inspect(file, ReadOptions.defaults().with(ReadOption.SIDECAR, header))
                .info();
        Files.writeString(folder.resolve("sky.header"), header, StandardCharsets.UTF_16);
        assertThat(Runs.inspect(file, ReadOptions.defaults()).info())
                .isEqualTo(given)
                .isEqualTo(new RunInfo("raw", 2000, 2000, 100, 0.5, null, 24_000.0, List.of(), List.of()));
    }

    @ParameterizedTest
    @CsvSource({"-1, 0", "1, 0", "1, 128", "0, 128"})
    void sigprocBytesAreSignedAsTheirWriterMeant(byte flag, int level) throws IOException {
        double[] values =
                new Random(1).ints(400, level - 20, level + 20).asDoubleStream().toArray();
        byte[] data = TestFiles.encode(values, "i1", ByteOrder.LITTLE_ENDIAN);
        try (Run run = Runs.open(
                write(TestFiles.sigproc(ByteOrder.LITTLE_ENDIAN, data, "nchans", 4, "nbits", 8, "signed", flag)),
                STEP)) {
            assertThat(TestFiles.all(run)).containsExactly(values);
        }
    }

    @Test
    void warnsOfValuesThatAreNotLinearPower() throws IOException {
        double[] power = new double[NOISE.length];
        Arrays.setAll(power, i -> NOISE[i] * (0.3 + i % 100 / 50.0));
        assertThat(warnings(power, STEP)).isEmpty();
        double[] decibels =
                Arrays.stream(power).map(value -> 10 * Math.log10(value) - 90).toArray();
        assertThat(warnings(decibels, STEP)).containsExactly("looks_logarithmic");
        assertThat(warnings(decibels, STEP.withDbPerCount(1))).isEmpty();
        assertThat(warnings(decibels, STEP.withDbPerCount(0))).isEmpty();
        assertThat(warnings(
                        Arrays.stream(decibels).map(value -> 2.5 * value + 320).toArray(), STEP))
                .containsExactly("looks_logarithmic");
        assertThat(warnings(Arrays.stream(NOISE).map(value -> value - 100).toArray(), STEP))
                .containsExactly("mean_near_zero");
        assertThat(warnings(Arrays.stream(power).map(value -> -1e-5 * value).toArray(), STEP))
                .containsExactly("negative_level");
        assertThat(warnings(
                        Arrays.stream(NOISE).map(value -> Math.rint(value + 40)).toArray(), STEP))
                .containsExactly("looks_logarithmic");
        assertThat(warnings(
                        Arrays.stream(NOISE)
                                .map(value -> Math.rint(8 * value - 672))
                                .toArray(),
                        STEP))
                .isEmpty();
        assertThat(warnings(power, STEP.with(ReadOption.SHEET, "2"))).containsExactly("option_unused");
    }

    @Test
    void infinitiesAreMissingValues() throws IOException {
        double[] values = {20, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1e6, 10};
        try (Run run = Runs.open(write(TestFiles.npy(values, 1)), STEP.withDbPerCount(1))) {
            assertThat(Arrays.stream(TestFiles.all(run)).map(Math::rint).toArray())
                    .containsExactly(100, Double.NaN, Double.NaN, Double.NaN, 10);
        }
    }

    @Test
    void aRunLargerThanOneMappingIsReadAcrossTheSeam() throws IOException {
        Path file = folder.resolve("sparse.dat");
        int dump = (int) ((2L << 30) / 4000);
        try (FileChannel out = FileChannel.open(
                file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE, StandardOpenOption.SPARSE)) {
            out.write(
                    ByteBuffer.wrap(TestFiles.encode(Arrays.copyOf(NOISE, 2000), "f4", ByteOrder.LITTLE_ENDIAN)),
                    4000L * dump + 1);
        }
        try (Run run = Runs.open(file, STEP.withRawChannels(1000).with(ReadOption.RAW_OFFSET, "1"))) {
            double[] values = new double[2000];
            run.read(new Block(dump, 2, 0, 1000), values);
            assertThat(values).containsExactly(Arrays.copyOf(NOISE, 2000));
        }
    }

    @Test
    void optionsReportAllFaultsAndSurviveTheirDocument() {
        assertThatThrownBy(() -> TestFiles.options("dump_time_s=-1; raw_type=int7; select=CAL; colum=x"))
                .isInstanceOfSatisfying(
                        InvalidInputException.class,
                        e -> assertThat(e.problems())
                                .extracting(Problem::field)
                                .containsExactlyInAnyOrder("dump_time_s", "raw_type", "select", "colum"));
        ReadOptions options = TestFiles.options("dump_time_s=50 ms; select=a=1,B=x; raw_channels=2e3; delimiter=|")
                .withColumns(List.of("P, left", "P2"));
        assertThat(ReadOptionsJson.read(Json.parse(Json.write(ReadOptionsJson.write(options)))))
                .isEqualTo(options);
        assertThat(options.get(ReadOption.DUMP_TIME)).isEqualTo("0.05");
    }

    private List<String> warnings(double[] values, ReadOptions options) throws IOException {
        try (Run run = Runs.open(write(TestFiles.npy(values, 100)), options)) {
            return TestFiles.warnings(run);
        }
    }

    private void assertRefused(byte[] content, String options, String reason) throws IOException {
        Path file = write(content);
        assertThatThrownBy(() -> Runs.open(file, TestFiles.options(options)).close())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    private void assertNothingLeft() {
        assertThat(temp).isEmptyDirectory();
        assertThat(metered).hasValue(0);
    }

    private ReadLimits limits() {
        return ReadLimits.defaults().withTempFolder(temp).withDiskMeter(metered::addAndGet);
    }

    private Path write(byte[] content) throws IOException {
        return Files.write(Files.createTempFile(folder, "run", ""), content);
    }
}
