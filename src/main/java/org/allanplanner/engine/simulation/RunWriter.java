package org.allanplanner.engine.simulation;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.simulation.internal.FileKind;

/** Writes a simulated run with one row per dump. A drift is drawn whole, so the rows are filled in tiles of channels. */
final class RunWriter {
    private static final long LARGEST_TILE_BYTES = 64 << 20;
    private static final int BUFFER_BYTES = 1 << 16;

    /** Below this relative noise, rounding to float32 would add more than about 1e-5 to the variance. */
    private static final double FLOAT_NOISE = 1e-5;

    /** Below this it would add more than about 0.1 %. */
    private static final double LEAST_FLOAT_NOISE = 1e-6;

    private final SimulationSettings settings;
    private final int width;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);

    private RunWriter(SimulationSettings settings, FileKind kind) {
        this.settings = settings;
        width = kind == FileKind.RAW || settings.noise() >= FLOAT_NOISE ? Float.BYTES : Double.BYTES;
    }

    static void write(SimulationSettings settings, Path file, Progress progress) {
        FileKind kind = FileKind.of(file);
        if (kind == FileKind.RAW && settings.noise() < LEAST_FLOAT_NOISE) {
            throw refuse(file, "raw float32 cannot hold noise below 1e-6 of the level. Write .npy or .csv");
        }
        SimulatedReceiver.requireHeap(settings, settings.dumps);
        RunWriter writer = new RunWriter(settings, kind);
        Path part = file.resolveSibling("simulated-" + UUID.randomUUID() + ".part");
        try {
            writer.requireRoom(file, kind);
            try {
                writer.writeAs(kind, part, progress);
                Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(part);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(file + ": " + e.getMessage(), e);
        }
    }

    private void requireRoom(Path file, FileKind kind) throws IOException {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw refuse(file, "its folder does not exist or cannot be written to. Choose another");
        }
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw refuse(file, "that exists and is no ordinary file. Choose another name");
        }
        long bytes = (long) settings.dumps * settings.channels * (kind == FileKind.CSV ? 4 * width : width);
        long free = Files.getFileStore(folder).getUsableSpace();
        if (bytes > free) {
            throw refuse(
                    file,
                    "the run needs about " + (bytes >> 20) + " MiB and that disk has " + (free >> 20)
                            + " MiB free. Simulate fewer dumps or channels");
        }
    }

    private static InvalidInputException refuse(Path file, String reason) {
        return new InvalidInputException("output", "output is \"" + file + "\", but " + reason + ".");
    }

    private void writeAs(FileKind kind, Path part, Progress progress) throws IOException {
        if (kind == FileKind.CSV) {
            Path spool = part.resolveSibling(part.getFileName() + ".values");
            try (FileChannel values = FileChannel.open(spool, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
                    Writer text = Files.newBufferedWriter(part, CREATE_NEW)) {
                writeValues(values, 0, progress.part(0, 0.3));
                writeCsv(values, text, progress.part(0.3, 1));
            }
            return;
        }
        try (FileChannel out = FileChannel.open(part, CREATE_NEW, WRITE)) {
            if (kind == FileKind.NPY) {
                putNpyHeader();
            }
            writeValues(out, flush(out, 0), progress);
        }
    }

    /** Version 1.0 of NumPy's format: the magic, the header's length, and a header that pads the whole to 128 bytes. */
    private void putNpyHeader() {
        String fields = "{'descr': '<f" + width + "', 'fortran_order': False, 'shape': (" + settings.dumps + ", "
                + settings.channels + "), }";
        String header = fields + " ".repeat(117 - fields.length()) + "\n";
        buffer.put((byte) 0x93).put("NUMPY".getBytes(US_ASCII)).put((byte) 1).put((byte) 0);
        buffer.putShort((short) header.length()).put(header.getBytes(US_ASCII));
    }

    private void writeValues(FileChannel out, long start, Progress progress) throws IOException {
        long tileBytes = Math.min(LARGEST_TILE_BYTES, Runtime.getRuntime().maxMemory() / 4);
        int tile = (int) Math.max(1, Math.min(settings.channels, tileBytes / Double.BYTES / settings.dumps));
        double[] values = new double[settings.dumps * tile];
        SimulatedReceiver receiver = new SimulatedReceiver(settings);
        for (int first = 0; first < settings.channels; first += tile) {
            int channels = Math.min(tile, settings.channels - first);
            double all = settings.channels;
            receiver.record(first, channels, values, progress.part(first / all, (first + channels) / all));
            int stretch = channels == settings.channels ? settings.dumps * channels : channels;
            for (int from = 0; from < settings.dumps * channels; from += stretch) {
                long position = start + ((long) (from / channels) * settings.channels + first) * width;
                writeStretch(out, position, values, from, from + stretch);
            }
        }
    }

    private void writeStretch(FileChannel out, long position, double[] values, int from, int to) throws IOException {
        long at = position;
        for (int i = from; i < to; i++) {
            if (width == Float.BYTES) {
                buffer.putFloat((float) values[i]);
            } else {
                buffer.putDouble(values[i]);
            }
            if (!buffer.hasRemaining()) {
                at = flush(out, at);
            }
        }
        flush(out, at);
    }

    /** Empties the buffer into the file, and gives the position after it. */
    private long flush(FileChannel out, long position) throws IOException {
        long at = position;
        buffer.flip();
        while (buffer.hasRemaining()) {
            at += out.write(buffer, at);
        }
        buffer.clear();
        return at;
    }

    private void writeCsv(FileChannel values, Writer text, Progress progress) throws IOException {
        boolean switched = !settings.switchPattern.isEmpty();
        text.write("# Simulated by Allan Planner with seed " + settings.seed + "; not a measurement.\n");
        text.write(switched ? "time_s,state" : "time_s");
        for (int c = 0; c < settings.channels; c++) {
            text.write(",ch" + c);
        }
        BigDecimal step = BigDecimal.valueOf(settings.dumpTimeS);
        buffer.limit(0);
        for (int t = 0; t < settings.dumps; t++) {
            text.write("\n" + step.multiply(BigDecimal.valueOf(t)).toPlainString());
            if (switched) {
                text.write(settings.side(t) > 0 ? ",S" : ",R");
            }
            for (int c = 0; c < settings.channels; c++) {
                text.write(',');
                text.write(nextValue(values));
            }
            progress.report((t + 1.0) / settings.dumps);
        }
        text.write('\n');
    }

    private String nextValue(FileChannel values) throws IOException {
        while (buffer.remaining() < width) {
            if (values.read(buffer.compact()) < 0) {
                throw new EOFException("the temporary file was cut short");
            }
            buffer.flip();
        }
        return width == Float.BYTES ? Float.toString(buffer.getFloat()) : Double.toString(buffer.getDouble());
    }
}
