package org.allanplanner.engine.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import nom.tam.fits.BinaryTableHDU;
import nom.tam.fits.Fits;
import nom.tam.util.FitsOutputStream;
import org.allanplanner.engine.format.TestFiles.Temp;
import org.allanplanner.engine.run.Run;

/** Random runs of every type, order and shape read back exactly as they were written, in any block. */
class BinaryRoundTripTest {
    private static final List<String> TYPES = List.of("f4", "f8", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8");
    private static final String STEP = "dump_time_s=1; time_column=none; ";

    /** Some shapes are longer or wider than the batches in which values are decoded. */
    private record Shape(int dumps, int channels) {
        static Shape of(Random random) {
            return switch (random.nextInt(6)) {
                case 0 -> new Shape(4 + random.nextInt(5), 9000 + random.nextInt(100));
                case 1 -> new Shape(9000 + random.nextInt(100), 2 + random.nextInt(3));
                default -> new Shape(4 + random.nextInt(300), 2 + random.nextInt(40));
            };
        }

        int size() {
            return dumps * channels;
        }
    }

    @Property(seed = "1", tries = 60)
    void npyAndNpz(@ForAll long seed, @ForAll boolean big, @ForAll boolean fortran, @ForAll boolean columns)
            throws IOException {
        Random random = new Random(seed);
        Shape shape = Shape.of(random);
        String type = TYPES.get(random.nextInt(TYPES.size()));
        double[] run = TestFiles.values(type, shape.size(), random);
        byte[] data = TestFiles.encode(
                fortran == columns ? run : TestFiles.transposed(run, shape.channels), type, order(big));
        String axes = columns ? shape.channels + ", " + shape.dumps : shape.dumps + ", " + shape.channels;
        byte[] npy = TestFiles.npy((big ? ">" : "<") + type, fortran, "(" + axes + ")", data);
        byte[] file = random.nextBoolean() ? npy : TestFiles.npz(Map.of("arr_0", npy));
        check(file, STEP + "layout=" + (columns ? "columns" : "rows"), run, shape, random);
    }

    @Property(seed = "2", tries = 40)
    void raw(@ForAll long seed, @ForAll boolean big, @ForAll boolean columns) throws IOException {
        Random random = new Random(seed);
        Shape shape = Shape.of(random);
        String type = TYPES.get(random.nextInt(TYPES.size()));
        double[] run = TestFiles.values(type, shape.size(), random);
        byte[] data = TestFiles.encode(columns ? TestFiles.transposed(run, shape.channels) : run, type, order(big));
        int offset = random.nextInt(20);
        byte[] file = ByteBuffer.allocate(offset + data.length)
                .position(offset)
                .put(data)
                .array();
        String name = Map.of('f', "float", 'i', "int", 'u', "uint").get(type.charAt(0)) + 8 * (type.charAt(1) - '0');
        String options = "raw_channels=%d; raw_type=%s; raw_offset=%d; byte_order=%s; layout=%s"
                .formatted(shape.channels, name, offset, big ? "big" : "little", columns ? "columns" : "rows");
        check(file, STEP + options, run, shape, random);
    }

    @Property(seed = "3", tries = 60)
    void sigproc(@ForAll long seed, @ForAll boolean big) throws IOException {
        Random random = new Random(seed);
        Shape shape = new Shape(8 * (1 + random.nextInt(20)), 1 + random.nextInt(70));
        int bits = 1 << random.nextInt(6);
        int ifs = 1 + random.nextInt(3);
        int chosen = random.nextInt(ifs);
        double[] all = random.ints((long) shape.size() * ifs, 0, 1 << Math.min(bits, 16))
                .asDoubleStream()
                .toArray();
        byte[] data = new byte[all.length * bits / 8];
        for (int i = 0; bits < 8 && i < all.length; i++) {
            data[i * bits / 8] |= (byte) ((int) all[i] << (i * bits % 8));
        }
        data = bits < 8 ? data : TestFiles.encode(all, bits == 32 ? "f4" : "u" + bits / 8, order(big));
        byte[] file = TestFiles.sigproc(
                order(big),
                data,
                "source_name",
                "x",
                "nchans",
                shape.channels,
                "own_double",
                2.5,
                "nbits",
                bits,
                "own_text",
                "hello there",
                "nifs",
                ifs,
                "own_integer",
                3,
                "tsamp",
                1.0);
        double[] run = new double[shape.size()];
        Arrays.setAll(run, i -> all[(i / shape.channels * ifs + chosen) * shape.channels + i % shape.channels]);
        check(file, "select=IF=" + chosen, run, shape, random);
    }

    @Property(seed = "4", tries = 40)
    void fitsImage(@ForAll long seed, @ForAll boolean timeFirst) throws IOException {
        Random random = new Random(seed);
        Shape shape = Shape.of(random);
        String type = List.of("u1", "i2", "i4", "i8", "f4", "f8").get(random.nextInt(6));
        boolean whole = type.charAt(0) != 'f';
        double[] stored = TestFiles.values(type, shape.size(), random);
        double blank = stored[random.nextInt(stored.length)];
        int time = timeFirst ? 1 : 2;
        byte[] file = TestFiles.fits(
                TestFiles.encode(
                        timeFirst ? TestFiles.transposed(stored, shape.channels) : stored, type, ByteOrder.BIG_ENDIAN),
                "BITPIX=" + (whole ? 8 : -8) * (type.charAt(1) - '0'),
                "NAXIS=2",
                "NAXIS" + time + "=" + shape.dumps,
                "NAXIS" + (3 - time) + "=" + shape.channels,
                "CTYPE" + time + "='TIME'",
                "CDELT" + time + "=1.0",
                "BSCALE=2.5D-1",
                "BZERO=1000 / a comment",
                "BLANK=" + (long) blank);
        double[] run = Arrays.stream(stored)
                .map(value -> whole && value == blank ? Double.NaN : value / 4 + 1000)
                .toArray();
        check(file, "", run, shape, random);
    }

    @Property(seed = "5", tries = 20)
    void fitsTableWithShuffledSeries(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Shape shape = new Shape(4 + random.nextInt(60), 2 + random.nextInt(40));
        double[] run = TestFiles.values("f8", shape.size(), random);
        double[] times = new double[2 * shape.dumps];
        short[] beams = new short[times.length];
        double[][] rows = new double[times.length][shape.channels];
        for (int dump = 0; dump < shape.dumps; dump++) {
            int row = 2 * dump + random.nextInt(2);
            times[row] = dump;
            times[row ^ 1] = dump;
            beams[row] = 7;
            System.arraycopy(run, dump * shape.channels, rows[row], 0, shape.channels);
        }
        var bytes = new ByteArrayOutputStream();
        try (Fits fits = new Fits();
                var out = new FitsOutputStream(bytes)) {
            BinaryTableHDU table = (BinaryTableHDU) Fits.makeHDU(new Object[] {times, beams, rows});
            table.setColumnName(0, "ELAPSED_S", null);
            table.setColumnName(1, "BEAM", null);
            table.setColumnName(2, "COUNTS", null);
            fits.addHDU(table);
            fits.write(out);
        }
        check(bytes.toByteArray(), "select=BEAM=7", run, shape, random);
    }

    @Property(seed = "6", tries = 15)
    void hdf5(@ForAll long seed, @ForAll boolean columns) throws IOException {
        Random random = new Random(seed);
        Shape shape = new Shape(50 + random.nextInt(300), 2 + random.nextInt(40));
        double[] run = TestFiles.values("f8", shape.size(), random);
        double[] stored = columns ? TestFiles.transposed(run, shape.channels) : run;
        int width = columns ? shape.dumps : shape.channels;
        double[][] rows = new double[stored.length / width][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(stored, row * width, (row + 1) * width));
        try (Temp temp = Temp.of(new byte[0])) {
            try (WritableHdfFile file = HdfFile.write(temp.path())) {
                file.putDataset("spectra", rows);
                file.putDataset("time_s", IntStream.range(0, shape.dumps).toArray());
            }
            check(Files.readAllBytes(temp.path()), "", run, shape, random);
        }
    }

    private static void check(byte[] file, String options, double[] expected, Shape shape, Random random)
            throws IOException {
        try (Temp temp = Temp.of(random.nextInt(4) == 0 ? TestFiles.gzip(file) : file);
                Run run = temp.open(options)) {
            assertThat(run.info().dumps()).isEqualTo(shape.dumps);
            assertThat(run.info().dumpTime()).isEqualTo(1);
            TestFiles.assertHolds(run, expected, shape.channels, random);
        }
    }

    private static ByteOrder order(boolean big) {
        return big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }
}
