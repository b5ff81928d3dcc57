package org.allanplanner.engine.format.internal.fits;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.Epochs;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.Marks;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.StoredMatrix;
import org.allanplanner.engine.format.internal.StoredMatrix.Axis;
import org.allanplanner.engine.format.internal.StoredMatrix.Numbers;
import org.allanplanner.engine.format.internal.array.PackedBits;
import org.allanplanner.engine.format.internal.array.SeriesChoice;
import org.allanplanner.engine.run.Block;
import org.jspecify.annotations.Nullable;

/**
 * Search-mode PSRFITS, where each row of the SUBINT table holds NSBLK dumps of NPOL polarisations, and its own scales:
 * {@code value = (DATA - ZERO_OFF) * DAT_SCL + DAT_OFFS}.
 */
final class Psrfits implements DumpMatrix {
    private final FitsColumn data;
    private final int rows;
    private final int dumpsInRow;
    private final int dumps;
    private final int channels;
    private final int polarisations;
    private final int polarisation;
    private final int bits;
    private final NumberType type;
    private final double zero;
    private final long rowBytes;
    private final @Nullable DumpMatrix scales;
    private final @Nullable DumpMatrix offsets;

    private Psrfits(FitsHdu table, List<FitsColumn> columns, FitsColumn data, Reading reading) {
        this.data = data;
        rowBytes = data.rowBytes();
        dumpsInRow = (int) table.count("NSBLK", Integer.MAX_VALUE);
        channels = (int) table.count("NCHAN", Integer.MAX_VALUE);
        polarisations = (int) table.count("NPOL", 4);
        bits = (int) table.count("NBITS", 32);
        double needed = (double) dumpsInRow * channels * polarisations * bits / 8;
        if (Integer.bitCount(bits) != 1
                || needed == 0
                || needed > (double) data.width()
                || !data.descriptor().isEmpty()) {
            throw table.broken("NSBLK, NCHAN, NPOL and NBITS do not fit the " + data.width() + " bytes of DATA");
        }
        reading.checkShape(data.rows(), channels);
        reading.checkShape(data.rows() * dumpsInRow, channels);
        rows = (int) data.rows();
        // The last row may be padded; NSTOT counts the real dumps.
        double real = table.real("NSTOT", 0);
        dumps = real > (rows - 1.0) * dumpsInRow ? (int) Math.min(real, rows * dumpsInRow) : rows * dumpsInRow;
        type = bits == 32
                ? NumberType.FLOAT32
                : bits == 16 ? NumberType.INT16 : table.real("SIGNINT", 0) == 1 ? NumberType.INT8 : NumberType.UINT8;
        zero = table.real("ZERO_OFF", 0);
        SeriesChoice series = new SeriesChoice(reading);
        polarisation = series.index("POL", polarisations);
        series.finish();
        scales = perChannel(FitsColumn.find(columns, "DAT_SCL"));
        offsets = perChannel(FitsColumn.find(columns, "DAT_OFFS"));
    }

    static boolean holds(FitsHdu unit) {
        return unit.table()
                && unit.text("EXTNAME").equals("SUBINT")
                && !unit.text("NSBLK").isEmpty();
    }

    static Recording read(FitsHdu table, FitsHdu primary, Reading reading) {
        reading.format("psrfits");
        List<FitsColumn> columns = FitsColumn.all(table);
        FitsColumn data = FitsColumn.find(columns, "DATA");
        if (data == null || table.real("NBIN", 1) > 1) {
            throw ReaderMessages.broken(
                    "The PSRFITS file holds folded pulse profiles, not dumps. Give a file in search mode.");
        }
        Psrfits values = new Psrfits(table, columns, data, reading);
        double step = table.real("TBIN", Double.NaN);
        Marks marks = new Marks(values, UnaryOperator.identity(), reading);
        FitsColumn weights = FitsColumn.find(columns, "DAT_WTS");
        DumpMatrix ofChannels =
                weights == null || weights.repeat() < values.channels ? null : values.perChannel(weights);
        if (ofChannels != null) {
            marks.add(new Marks.Flags("DAT_WTS", ofChannels, values.dumpsInRow, weight -> weight == 0, false));
        }
        Recording recording =
                new Recording(marks.values()).dumpTime(step).channelSpacing(table.real("CHAN_BW", Double.NaN) * 1e6);
        double begun = Epochs.ofJulian(primary.real("STT_IMJD", Double.NaN))
                + primary.real("STT_SMJD", 0)
                + primary.real("STT_OFFS", 0);
        // NSUBOFFS counts the rows in the earlier files of an observation.
        recording.declaredPower().start(begun + table.real("NSUBOFFS", 0) * values.dumpsInRow * step);
        FitsColumn frequencies = FitsColumn.find(columns, "DAT_FREQ");
        if (frequencies != null
                && frequencies.numeric()
                && frequencies.descriptor().isEmpty()) {
            recording.firstFrequency(frequencies.values(new int[] {0})[0] * 1e6);
        }
        FitsColumn centres = FitsColumn.find(columns, "OFFS_SUB");
        if (centres != null && centres.numeric() && centres.scalar() && step > 0) {
            double[] ofRows = centres.values(IntStream.range(0, values.rows).toArray());
            int length = values.dumpsInRow;
            // Only dropped rows make stamps worth their memory.
            if (IntStream.range(1, ofRows.length)
                    .anyMatch(row -> ofRows[row] - ofRows[row - 1] > 1.5 * length * step)) {
                recording.stamps(IntStream.range(0, values.dumps())
                        .mapToDouble(d -> ofRows[d / length] + d % length * step)
                        .toArray());
            }
        }
        return recording;
    }

    @Override
    public int dumps() {
        return dumps;
    }

    @Override
    public int channels() {
        return channels;
    }

    @Override
    public void read(Block block, double[] values, int at) {
        int width = block.channels();
        int done = 0;
        while (done < block.slots()) {
            int row = (block.firstSlot() + done) / dumpsInRow;
            int first = (block.firstSlot() + done) % dumpsInRow;
            int count = Math.min(block.slots() - done, dumpsInRow - first);
            stored(row).read(new Block(first, count, block.firstChannel(), width), values, at + done * width);
            double[] scale = ofRow(scales, row, block, 1);
            double[] offset = ofRow(offsets, row, block, 0);
            for (int to = at + done * width, end = to + count * width; to < end; to += width) {
                for (int c = 0; c < width; c++) {
                    values[to + c] = (values[to + c] - zero) * scale[c] + offset[c];
                }
            }
            done += count;
        }
    }

    private DumpMatrix stored(int row) {
        MappedBytes bytes = data.table().bytes();
        long firstBit =
                8 * (data.table().dataStart() + data.offset() + row * rowBytes) + (long) polarisation * channels * bits;
        long dumpBits = (long) polarisations * channels * bits;
        return bits < 8
                ? new PackedBits(
                        bytes,
                        firstBit,
                        bits,
                        bits > 1 && type == NumberType.INT8,
                        true,
                        dumpBits,
                        dumpsInRow,
                        channels)
                : new StoredMatrix(
                        new Numbers(bytes, firstBit / 8, type, ByteOrder.BIG_ENDIAN),
                        new Axis(dumpsInRow, dumpBits / 8),
                        new Axis(channels, bits / 8));
    }

    /** Some writers give one set of scales for all polarisations. */
    private @Nullable DumpMatrix perChannel(@Nullable FitsColumn column) {
        if (column == null) {
            return null;
        }
        if (!column.numeric() || !column.descriptor().isEmpty() || column.repeat() < channels) {
            throw column.table().broken(column.name() + " does not have a number for each channel");
        }
        long size = column.type().bytes();
        long skipped = column.repeat() >= (long) polarisations * channels ? (long) polarisation * channels : 0;
        return new StoredMatrix(
                column.numbers().skip(skipped * size), new Axis(rows, rowBytes), new Axis(channels, size));
    }

    private static double[] ofRow(@Nullable DumpMatrix perChannel, int row, Block block, double absent) {
        double[] values = new double[block.channels()];
        if (perChannel == null) {
            Arrays.fill(values, absent);
        } else {
            perChannel.read(new Block(row, 1, block.firstChannel(), block.channels()), values, 0);
        }
        return values;
    }
}
