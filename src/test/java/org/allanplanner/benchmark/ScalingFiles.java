package org.allanplanner.benchmark;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import nom.tam.fits.BinaryTableHDU;
import nom.tam.fits.Fits;
import org.allanplanner.engine.format.ReadOptions;
import org.allanplanner.engine.format.TestFiles;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Simulated white noise, one dump a second, as a file of each format. */
final class ScalingFiles {
    static final List<String> FORMATS =
            List.of("raw", "npy", "npz", "gzip", "fits", "sdfits", "hdf5", "sigproc", "csv", "rtl_power", "xlsx");

    private final int dumps;
    private final int channels;
    private final double[] values;

    ScalingFiles(int dumps, int channels) {
        this.dumps = dumps;
        this.channels = channels;
        Random random = new Random(1);
        values = new double[dumps * channels];
        Arrays.setAll(values, i -> Math.rint(1e6 + 1e4 * random.nextGaussian()) / 1000);
    }

    /** Writes the file, and gives the options that it needs. */
    ReadOptions write(String format, Path file) throws IOException {
        switch (format) {
            case "sdfits" -> sdfits(file);
            case "hdf5" -> {
                try (WritableHdfFile hdf = HdfFile.write(file)) {
                    hdf.putDataset("spectra", rows());
                }
            }
            case "csv" ->
                lines(
                        file,
                        "time_s"
                                + IntStream.range(0, channels)
                                        .mapToObj(c -> ",ch" + c)
                                        .collect(Collectors.joining()) + "\n",
                        this::csvLine);
            case "rtl_power" -> lines(file, "", this::sweep);
            case "xlsx" -> workbook(file);
            default -> Files.write(file, binary(format));
        }
        ReadOptions options = ReadOptions.defaults().withDumpTime(1);
        return format.equals("raw") ? options.withRawChannels(channels) : options;
    }

    private byte[] binary(String format) throws IOException {
        byte[] floats =
                TestFiles.encode(values, "f4", format.equals("fits") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        return switch (format) {
            case "raw" -> floats;
            case "npy" -> TestFiles.npy("<f4", false, "(" + dumps + ", " + channels + ")", floats);
            case "npz" -> TestFiles.npz(Map.of("spectra", binary("npy")));
            case "gzip" -> TestFiles.gzip(binary("npy"));
            case "fits" -> TestFiles.fits(floats, "BITPIX=-32", "NAXIS=2", "NAXIS1=" + channels, "NAXIS2=" + dumps);
            case "sigproc" -> TestFiles.sigproc(ByteOrder.LITTLE_ENDIAN, floats, "nchans", channels, "nbits", 32);
            default -> throw new IllegalArgumentException(format + " is not one of " + FORMATS);
        };
    }

    private void sdfits(Path file) throws IOException {
        try (Fits fits = new Fits()) {
            BinaryTableHDU table = (BinaryTableHDU) Fits.makeHDU(
                    new Object[] {IntStream.range(0, dumps).asDoubleStream().toArray(), rows()});
            table.setColumnName(0, "TIME", null);
            table.setColumnName(1, "DATA", null);
            table.addValue("EXTNAME", "SINGLE DISH", null);
            fits.addHDU(table);
            fits.write(file.toFile());
        }
    }

    private void workbook(Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "benchmark", "1.0")) {
            Worksheet sheet = book.newWorksheet("run");
            for (int c = 0; c < channels; c++) {
                sheet.value(0, c, "ch" + c);
            }
            for (int i = 0; i < values.length; i++) {
                sheet.value(1 + i / channels, i % channels, values[i]);
            }
        }
    }

    private void lines(Path file, String header, IntFunction<String> line) throws IOException {
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write(header);
            for (int dump = 0; dump < dumps; dump++) {
                out.write(line.apply(dump));
            }
        }
    }

    private String csvLine(int dump) {
        return row(dump).mapToObj(Double::toString).collect(Collectors.joining(",", dump + ",", "\n"));
    }

    /** One hop, whose last bin is printed twice. */
    private String sweep(int dump) {
        String stamp = LocalDateTime.of(2024, 1, 1, 0, 0)
                .plusSeconds(dump)
                .format(DateTimeFormatter.ofPattern("yyyy-MM-dd, HH:mm:ss", Locale.ROOT));
        List<String> bins = row(dump)
                .mapToObj(value -> Double.toString(Math.rint(1000 * Math.log10(value) - 6000) / 100))
                .toList();
        return stamp + ", 100000000, " + (100_000_000 + 1000 * channels) + ", 1000.00, 1024, " + String.join(", ", bins)
                + ", " + bins.get(channels - 1) + "\n";
    }

    private DoubleStream row(int dump) {
        return Arrays.stream(values, dump * channels, (dump + 1) * channels);
    }

    private double[][] rows() {
        return IntStream.range(0, dumps).mapToObj(dump -> row(dump).toArray()).toArray(double[][]::new);
    }
}
