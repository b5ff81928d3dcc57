package org.allanplanner.engine.format.internal.fits;

import java.nio.ByteOrder;
import java.util.Arrays;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.StoredMatrix;
import org.allanplanner.engine.format.internal.StoredMatrix.Axis;
import org.allanplanner.engine.format.internal.StoredMatrix.Numbers;
import org.allanplanner.engine.format.internal.array.SmallArrays;
import org.allanplanner.engine.run.Block;

/** A column of variable-length arrays (FITS Standard 4.0, section 7.3.5), whose chosen rows all have one length. */
final class FitsHeap implements DumpMatrix {
    private final Numbers heap;
    private final double[] offsets;
    private final int channels;

    private FitsHeap(Numbers heap, double[] offsets, int channels) {
        this.heap = heap;
        this.offsets = offsets;
        this.channels = channels;
    }

    static DumpMatrix of(FitsColumn column, int[] rows, Reading reading) {
        FitsHdu table = column.table();
        DumpMatrix pairs = descriptors(column).pickDumps(rows);
        var lengths = Arrays.stream(SmallArrays.read(pairs)).summaryStatistics();
        if (lengths.getMin() != lengths.getMax()) {
            throw ReaderMessages.broken(
                    "The rows of " + ReaderMessages.quote(column.name()) + " have from " + (long) lengths.getMin()
                            + " to " + (long) lengths.getMax()
                            + " values, but all dumps of a run have the same channels. Choose one series with "
                            + ReaderMessages.name(ReadOption.SELECT) + ".");
        }
        reading.checkShape(rows.length, (long) lengths.getMax());
        double[] offsets = SmallArrays.head(pairs, 1, rows.length);
        long start = start(column);
        double arrayBytes = lengths.getMax() * column.type().bytes();
        double end = Arrays.stream(offsets).max().orElse(0) + arrayBytes;
        if (end > (double) (table.dataBytes() - start)) {
            throw ReaderMessages.cutShort("the heap of HDU " + table.number(), end, table.dataBytes() - start);
        }
        // Rows may share an array, so that a small file can stand for a huge run.
        reading.checkUnpacked((long) (arrayBytes * rows.length));
        Numbers heap = new Numbers(table.bytes(), table.dataStart() + start, column.type(), ByteOrder.BIG_ENDIAN);
        return new FitsHeap(heap, offsets, (int) lengths.getMax());
    }

    /** The array of one row as it is stored. */
    static byte[] bytes(FitsColumn column, int row) {
        double[] pair = new double[2];
        descriptors(column).read(new Block(row, 1, 0, 2), pair, 0);
        int length = (int) (pair[0] * column.type().bytes());
        return column.table()
                .bytes()
                .get(column.table().dataStart() + start(column) + (long) pair[1], length, "a tile");
    }

    /** The length and the offset of the array in each row. */
    private static DumpMatrix descriptors(FitsColumn column) {
        NumberType half = column.descriptor().equals("P") ? NumberType.UINT32 : NumberType.UINT64;
        Numbers first = new Numbers(column.table().bytes(), column.numbers().offset(), half, ByteOrder.BIG_ENDIAN);
        return new StoredMatrix(first, new Axis((int) column.rows(), column.rowBytes()), new Axis(2, half.bytes()));
    }

    private static long start(FitsColumn column) {
        FitsHdu table = column.table();
        return table.text("THEAP").isEmpty()
                ? column.rows() * column.rowBytes()
                : table.count("THEAP", table.dataBytes());
    }

    @Override
    public int dumps() {
        return offsets.length;
    }

    @Override
    public int channels() {
        return channels;
    }

    @Override
    public void read(Block block, double[] values, int at) {
        Block row = new Block(0, 1, block.firstChannel(), block.channels());
        for (int dump = 0; dump < block.slots(); dump++) {
            StoredMatrix.ofRows(heap.skip((long) offsets[block.firstSlot() + dump]), 1, channels)
                    .read(row, values, at + dump * block.channels());
        }
    }
}
