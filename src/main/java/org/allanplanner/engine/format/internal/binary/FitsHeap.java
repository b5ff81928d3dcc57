package org.allanplanner.engine.format.internal.binary;

import java.nio.ByteOrder;
import java.util.Arrays;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Matrix;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.StoredMatrix;
import org.allanplanner.engine.format.internal.StoredMatrix.Axis;
import org.allanplanner.engine.format.internal.StoredMatrix.Numbers;
import org.allanplanner.engine.run.Block;

/** A column of variable-length arrays (FITS Standard 4.0, section 7.3.5), whose chosen rows all have one length. */
final class FitsHeap implements Matrix {
    private final Numbers heap;
    private final double[] offsets;
    private final int channels;

    private FitsHeap(Numbers heap, double[] offsets, int channels) {
        this.heap = heap;
        this.offsets = offsets;
        this.channels = channels;
    }

    static Matrix of(FitsColumn column, int[] rows, Reading reading) {
        Hdu table = column.table();
        NumberType half = column.descriptor().equals("P") ? NumberType.UINT32 : NumberType.UINT64;
        Numbers descriptors = new Numbers(table.bytes(), column.numbers().offset(), half, ByteOrder.BIG_ENDIAN);
        Matrix pairs = new StoredMatrix(
                        descriptors, new Axis((int) column.rows(), column.rowBytes()), new Axis(2, half.bytes()))
                .pickDumps(rows);
        var lengths = Arrays.stream(Vectors.read(pairs)).summaryStatistics();
        if (lengths.getMin() != lengths.getMax()) {
            throw Messages.broken(
                    "The rows of " + Messages.quote(column.name()) + " have from " + (long) lengths.getMin()
                            + " to " + (long) lengths.getMax()
                            + " values, but all dumps of a run have the same channels. Choose one series with "
                            + Messages.name(ReadOption.SELECT) + ".");
        }
        reading.checkShape(rows.length, (long) lengths.getMax());
        double[] offsets = Vectors.head(pairs, 1, rows.length);
        long start = table.text("THEAP").isEmpty()
                ? column.rows() * column.rowBytes()
                : table.count("THEAP", table.dataBytes());
        double arrayBytes = lengths.getMax() * column.type().bytes();
        double end = Arrays.stream(offsets).max().orElse(0) + arrayBytes;
        if (end > (double) (table.dataBytes() - start)) {
            throw Messages.cutShort("the heap of HDU " + table.number(), end, table.dataBytes() - start);
        }
        // Rows may share an array, so that a small file can stand for a huge run.
        reading.checkUnpacked((long) (arrayBytes * rows.length));
        Numbers heap = new Numbers(table.bytes(), table.dataStart() + start, column.type(), ByteOrder.BIG_ENDIAN);
        return column.scaled(new FitsHeap(heap, offsets, (int) lengths.getMax()));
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
