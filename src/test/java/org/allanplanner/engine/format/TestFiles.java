package org.allanplanner.engine.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.format.internal.ReadOptionsJson;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.run.Block;
import org.allanplanner.engine.run.Run;

/** Writes small binary runs after their formats' specifications, and reads runs back whole. */
public final class TestFiles {
    private TestFiles() {}

    /** Options from texts like {@code layout=rows; select=CAL=F}. */
    public static ReadOptions options(String texts) {
        Map<String, String> fields = new LinkedHashMap<>();
        for (String text : texts == null ? new String[0] : texts.split(";\\s*")) {
            if (!text.isBlank()) {
                fields.put(text.split("=", 2)[0], text.split("=", 2)[1]);
            }
        }
        return ReadOptionsJson.read(Json.ofTexts(fields));
    }

    static double[] all(Run run) {
        Block whole = new Block(0, run.info().slots(), 0, run.info().channels());
        double[] values = new double[whole.size()];
        run.read(whole, values);
        return values;
    }

    static List<String> warnings(Run run) {
        return run.info().warnings().stream().map(Warning::code).toList();
    }

    /** Checks the whole run, and blocks of random shapes, against values in the order of slots. */
    static void assertHolds(Run run, double[] expected, int channels, Random random) {
        assertThat(run.info().channels()).isEqualTo(channels);
        assertThat(Arrays.mismatch(all(run), expected)).as("first wrong value").isEqualTo(-1);
        int slots = expected.length / channels;
        for (int i = 0; i < 8; i++) {
            int slot = random.nextInt(slots);
            int channel = random.nextInt(channels);
            Block block =
                    new Block(slot, 1 + random.nextInt(slots - slot), channel, 1 + random.nextInt(channels - channel));
            double[] values = new double[block.size()];
            run.read(block, values);
            double[] wanted = new double[block.size()];
            Arrays.setAll(
                    wanted, k -> expected[(slot + k / block.channels()) * channels + channel + k % block.channels()]);
            assertThat(Arrays.mismatch(values, wanted))
                    .as("first wrong value of %s", block)
                    .isEqualTo(-1);
        }
    }

    static double[] transposed(double[] values, int columns) {
        int rows = values.length / columns;
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i % rows * columns + i / rows])
                .toArray();
    }

    /** Random values that a NumPy type such as {@code u2} holds exactly, over its whole range. */
    static double[] values(String type, int count, Random random) {
        int bits = 8 * (type.charAt(1) - '0');
        return IntStream.range(0, count)
                .mapToDouble(i -> switch (type.charAt(0)) {
                    case 'f' -> (float) (100 + random.nextGaussian());
                    case 'i' ->
                        Math.scalb((double) (random.nextLong() >> (64 - Math.min(bits, 48))), Math.max(0, bits - 48));
                    default ->
                        Math.scalb((double) (random.nextLong() >>> (64 - Math.min(bits, 48))), Math.max(0, bits - 48));
                })
                .toArray();
    }

    public static byte[] encode(double[] values, String type, ByteOrder order) {
        ByteBuffer bytes =
                ByteBuffer.allocate(values.length * (type.charAt(1) - '0')).order(order);
        for (double value : values) {
            switch (type) {
                case "f4" -> bytes.putFloat((float) value);
                case "f8" -> bytes.putDouble(value);
                case "i1", "u1" -> bytes.put((byte) (long) value);
                case "i2", "u2" -> bytes.putShort((short) (long) value);
                case "i4", "u4" -> bytes.putInt((int) (long) value);
                default -> bytes.putLong(new BigDecimal(value).toBigInteger().longValue());
            }
        }
        return bytes.array();
    }

    public static byte[] npy(String descr, boolean fortran, String shape, byte[] data) {
        String header = "{'descr': '%s', 'fortran_order': %s, 'shape': %s, }\n"
                .formatted(descr, fortran ? "True" : "False", shape);
        return ByteBuffer.allocate(10 + header.length() + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length())
                .put(header.getBytes(StandardCharsets.ISO_8859_1))
                .put(data)
                .array();
    }

    /** Doubles with so many channels. */
    public static byte[] npy(double[] values, int channels) {
        return npy(
                "<f8",
                false,
                "(" + values.length / channels + ", " + channels + ")",
                encode(values, "f8", ByteOrder.LITTLE_ENDIAN));
    }

    public static byte[] npz(Map<String, byte[]> arrays) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            for (var array : new TreeMap<>(arrays).entrySet()) {
                zip.putNextEntry(new ZipEntry(array.getKey() + ".npy"));
                zip.write(array.getValue());
            }
        }
        return bytes.toByteArray();
    }

    public static byte[] gzip(byte[] content) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    /** @param header keywords, each followed by its Integer, Double, Byte or String */
    public static byte[] sigproc(ByteOrder order, byte[] data, Object... header) {
        ByteBuffer bytes = ByteBuffer.allocate(1000 + data.length).order(order);
        for (Object item : Stream.of(new Object[] {"HEADER_START"}, header, new Object[] {"HEADER_END"})
                .flatMap(Arrays::stream)
                .toList()) {
            if (item instanceof String text) {
                bytes.putInt(text.length()).put(text.getBytes(StandardCharsets.ISO_8859_1));
            } else if (item instanceof Integer whole) {
                bytes.putInt(whole);
            } else if (item instanceof Byte flag) {
                bytes.put(flag);
            } else {
                bytes.putDouble((Double) item);
            }
        }
        return Arrays.copyOf(bytes.put(data).array(), bytes.position());
    }

    /** A primary header of cards like {@code BITPIX=16}, and its data. */
    public static byte[] fits(byte[] data, String... cards) {
        StringBuilder header = new StringBuilder("%-80s".formatted("SIMPLE  =                    T"));
        for (String card : cards) {
            header.append("%-8s= %-70s".formatted((Object[]) card.split("=", 2)));
        }
        header.append("END");
        return ByteBuffer.allocate(2880 + data.length)
                .put("%-2880s".formatted(header).getBytes(StandardCharsets.ISO_8859_1))
                .put(data)
                .array();
    }

    /** A temporary file that is deleted on closing; property tests have no {@code @TempDir}. */
    record Temp(Path path) implements AutoCloseable {
        static Temp of(byte[] content) throws IOException {
            return new Temp(Files.write(Files.createTempFile("allan-test-", ""), content));
        }

        Run open(String options) {
            return Runs.open(path, options(options));
        }

        @Override
        public void close() throws IOException {
            Files.delete(path);
        }
    }
}
