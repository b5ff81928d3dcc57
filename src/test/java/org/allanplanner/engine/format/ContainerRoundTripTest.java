package org.allanplanner.engine.format;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import nom.tam.fits.Fits;
import nom.tam.fits.ImageHDU;
import nom.tam.image.compression.hdu.CompressedImageHDU;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.run.Run;

/** Random runs in MAT-files, classic netCDF and compressed tiles read back exactly; with their end cut off, never. */
class ContainerRoundTripTest {
    private static final String STEP = "dump_time_s=1; time_column=none; layout=rows; dataset=";
    private static final Map<String, Integer> MATLAB_TYPES =
            Map.of("i1", 1, "u1", 2, "i2", 3, "u2", 4, "i4", 5, "u4", 6, "f4", 7, "f8", 9, "i8", 12, "u8", 13);
    private static final List<String> NETCDF_TYPES =
            List.of("i1", "", "i2", "i4", "f4", "f8", "u1", "u2", "u4", "i8", "u8");

    /** A run of random shape, with values over the whole range of a type. */
    private record Sample(int dumps, int channels, String type, double[] values) {
        static Sample of(String type, Random random) {
            int dumps = 4 + random.nextInt(200);
            int channels = 2 + random.nextInt(40);
            return new Sample(dumps, channels, type, TestFiles.values(type, dumps * channels, random));
        }
    }

    @Property(seed = "1", tries = 60)
    void matlab(@ForAll long seed, @ForAll boolean big, @ForAll boolean compressed, @ForAll boolean nested)
            throws IOException {
        Random random = new Random(seed);
        ByteOrder order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        Sample run = Sample.of(MATLAB_TYPES.keySet().stream().sorted().toList().get(random.nextInt(10)), random);
        String name = "p".repeat(1 + random.nextInt(9));
        byte[] numbers = element(
                MATLAB_TYPES.get(run.type),
                TestFiles.encode(TestFiles.transposed(run.values, run.channels), run.type, order),
                order);
        byte[] variable = matrix(6, run.dumps, run.channels, nested ? "" : name, numbers, order);
        if (nested) {
            byte[] fields = join(
                    element(5, ints(order, 16), order), element(1, Arrays.copyOf(ascii(name), 16), order), variable);
            variable = matrix(2, 1, 1, "s", fields, order);
        }
        byte[] other = matrix(6, 1, 1, "gain", element(2, new byte[] {3}, order), order);
        byte[] file = join(
                ascii("%-124s".formatted("MATLAB 5.0 MAT-file") + (big ? "\1\0MI" : "\0\1IM")),
                random.nextBoolean() ? deflated(other, order) : other,
                compressed ? deflated(variable, order) : variable);
        check(file, STEP + (nested ? "s/" : "") + name, run, random);
    }

    @Property(seed = "2", tries = 60)
    void netcdf(@ForAll long seed, @ForAll boolean inRecords, @ForAll boolean alone) throws IOException {
        Random random = new Random(seed);
        int version = new int[] {1, 2, 5}[random.nextInt(3)];
        int code = 1 + random.nextInt(version == 5 ? 11 : 6);
        code = code == 2 ? 1 : code;
        Sample run = Sample.of(NETCDF_TYPES.get(code - 1), random);
        byte[] values = TestFiles.encode(run.values, run.type, ByteOrder.BIG_ENDIAN);
        int rowBytes = values.length / run.dumps;
        boolean interleaved = inRecords && !alone;
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        for (int dump = 0; dump < run.dumps; dump++) {
            byte[] row = Arrays.copyOfRange(values, dump * rowBytes, (dump + 1) * rowBytes);
            data.writeBytes(interleaved ? join(new byte[4], padded(row, 4)) : row);
        }
        IntFunction<byte[]> count =
                value -> version == 5 ? ints(ByteOrder.BIG_ENDIAN, 0, value) : ints(ByteOrder.BIG_ENDIAN, value);
        IntFunction<byte[]> offset =
                value -> version > 1 ? ints(ByteOrder.BIG_ENDIAN, 0, value) : ints(ByteOrder.BIG_ENDIAN, value);
        IntFunction<byte[]> tag = value -> ints(ByteOrder.BIG_ENDIAN, value);
        Function<String, byte[]> name = text -> join(count.apply(text.length()), padded(ascii(text), 4));
        byte[] noAttributes = join(tag.apply(0), count.apply(0));
        byte[] counter = join(
                name.apply("n"),
                count.apply(1),
                count.apply(0),
                noAttributes,
                tag.apply(3),
                count.apply(4),
                offset.apply(512));
        byte[] header = join(
                ascii("CDF" + (char) version),
                count.apply(inRecords ? run.dumps : 0),
                tag.apply(10),
                count.apply(2),
                name.apply("a"),
                count.apply(inRecords ? 0 : run.dumps),
                name.apply("b"),
                count.apply(run.channels),
                noAttributes,
                tag.apply(11),
                count.apply(interleaved ? 2 : 1),
                interleaved ? counter : new byte[0],
                name.apply("power"),
                count.apply(2),
                count.apply(0),
                count.apply(1),
                noAttributes,
                tag.apply(code),
                count.apply(0),
                offset.apply(interleaved ? 516 : 512));
        check(join(Arrays.copyOf(header, 512), data.toByteArray()), "marked=keep; " + STEP + "power", run, random);
    }

    @Property(seed = "3", tries = 20)
    void compressedTiles(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        // The writer fails on tiles that do not shrink, so these are large enough and hold noise about a level.
        int channels = 32 + random.nextInt(40);
        int dumps = 32 + random.nextInt(100);
        Sample run = new Sample(
                dumps,
                channels,
                "i2",
                random.ints((long) dumps * channels, -9, 9).asDoubleStream().toArray());
        short[][] pixels = new short[run.dumps][run.channels];
        IntStream.range(0, run.values.length)
                .forEach(i -> pixels[i / run.channels][i % run.channels] = (short) run.values[i]);
        CompressedImageHDU image = CompressedImageHDU.fromImageHDU(
                (ImageHDU) Fits.makeHDU(pixels),
                channels / 2 + 1 + random.nextInt(5),
                dumps / 2 + 1 + random.nextInt(5));
        image.setCompressAlgorithm(List.of("RICE_1", "GZIP_1", "GZIP_2").get(random.nextInt(3)))
                .compress();
        try (Fits fits = new Fits();
                TestFiles.Temp file = TestFiles.Temp.of(new byte[0])) {
            fits.addHDU(image);
            fits.write(file.path().toFile());
            try (Run read = file.open(STEP + "1")) {
                TestFiles.assertHolds(read, run.values, run.channels, random);
            }
        }
    }

    private static void check(byte[] content, String options, Sample run, Random random) throws IOException {
        try (TestFiles.Temp file = TestFiles.Temp.of(content);
                Run read = file.open(options)) {
            TestFiles.assertHolds(read, run.values, run.channels, random);
        }
        // The last bytes may be padding.
        try (TestFiles.Temp file = TestFiles.Temp.of(Arrays.copyOf(content, random.nextInt(content.length - 8)))) {
            assertThatThrownBy(() -> file.open(options).close()).isInstanceOf(InvalidInputException.class);
        }
    }

    private static byte[] matrix(int kind, int rows, int columns, String name, byte[] content, ByteOrder order) {
        return element(
                14,
                join(
                        element(6, ints(order, kind, 0), order),
                        element(5, ints(order, rows, columns), order),
                        element(1, ascii(name), order),
                        content),
                order);
    }

    private static byte[] element(int type, byte[] content, ByteOrder order) {
        boolean small = content.length > 0 && content.length <= 4;
        return padded(
                join(small ? ints(order, content.length << 16 | type) : ints(order, type, content.length), content), 8);
    }

    private static byte[] deflated(byte[] element, ByteOrder order) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
            out.write(element);
        }
        return join(ints(order, 15, packed.size()), packed.toByteArray());
    }

    private static byte[] ints(ByteOrder order, int... values) {
        return TestFiles.encode(Arrays.stream(values).asDoubleStream().toArray(), "i4", order);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    private static byte[] padded(byte[] bytes, int multiple) {
        return Arrays.copyOf(bytes, (bytes.length + multiple - 1) / multiple * multiple);
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(whole::writeBytes);
        return whole.toByteArray();
    }
}
