package org.allanplanner.engine.format.internal.hdf5;

import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.CompactDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.FillValueMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.NumberType;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Spool;
import org.allanplanner.engine.format.internal.StoredMatrix.Numbers;
import org.allanplanner.engine.format.internal.array.ArrayNames;
import org.allanplanner.engine.format.internal.array.NamedArray;
import org.allanplanner.engine.format.internal.array.RecordField;
import org.allanplanner.engine.format.internal.array.StridedPlanes;
import org.allanplanner.engine.format.internal.array.TextField;
import org.allanplanner.engine.run.Block;

/** The shape, the type and the storage of one data set. */
final class Hdf5Dataset {
    private static final int VIRTUAL = 3;
    private static final int LONGEST_TEXT = 1000;

    private final Hdf5Object object;
    private final String path;
    private final MappedBytes file;
    private final Reading reading;
    private final DataSpace space;
    private final Hdf5Type type;

    Hdf5Dataset(Hdf5Object object, String path, MappedBytes file, Reading reading) {
        this.object = object;
        this.path = path;
        this.file = file;
        this.reading = reading;
        this.space = DataSpace.readDataSpace(
                object.bodies(Hdf5Object.DATASPACE).get(0), object.storage().getSuperblock());
        this.type = new Hdf5Type(object.bodies(Hdf5Object.DATATYPE).get(0));
    }

    Hdf5Object object() {
        return object;
    }

    String path() {
        return path;
    }

    List<Long> shape() {
        return NamedArray.shapeOf(space.getDimensionsAsLong());
    }

    /** The lengths to which the axes may grow. */
    long[] largestShape() {
        return space.getMaxSizes();
    }

    Hdf5Type type() {
        return type;
    }

    /** Whether the data space is null or has an axis without items. */
    boolean empty() {
        return space.getType() == 2 || shape().stream().anyMatch(length -> length < 1);
    }

    boolean holdsMarks() {
        return ArrayNames.marks(path.substring(
                Math.max(path.lastIndexOf('/'), Math.max(path.lastIndexOf('.'), path.lastIndexOf('_'))) + 1));
    }

    boolean unwritten() {
        return !elsewhere()
                && layout() instanceof ContiguousDataLayoutMessage contiguous
                && contiguous.getAddress() == -1;
    }

    /** The fill value that the writer chose, or NaN. The library's own is zero, which marks nothing. */
    double fillValue(RecordField field) {
        if (!holdsMarks()
                && object.has(Hdf5Object.FILL_VALUE)
                && object.message(Hdf5Object.FILL_VALUE) instanceof FillValueMessage fill
                && fill.isFillValueDefined()
                && fill.getFillValue().remaining() == type.size) {
            double value = Hdf5Attributes.number(field, fill.getFillValue());
            return value == 0 ? Double.NaN : value;
        }
        return Double.NaN;
    }

    NamedArray.Planes planes(RecordField field) {
        return (time, channel, index) -> {
            DataLayoutMessage layout = layout();
            NamedArray.Planes planes =
                    layout instanceof ContiguousDataLayoutMessage || layout instanceof CompactDataLayoutMessage
                            ? new StridedPlanes(
                                    () -> inOnePiece(layout, field),
                                    field.shapeIn(shape()),
                                    field.stridesIn(shape(), type.size, false))
                            : new Hdf5Chunks(this, layout, field, file, reading);
            return planes.cut(time, channel, index);
        };
    }

    /** The texts of a data set with one axis. */
    IntFunction<String> texts(TextField field, Hdf5Heaps heaps) {
        reading.checkShape(shape().get(0), 1);
        long length =
                field.length() == 0 ? 2L * Integer.BYTES + object.storage().getSizeOfOffsets() : field.length();
        if (field.offset() + length > type.size) {
            throw new HdfException("a text lies outside its datatype");
        }
        DumpMatrix bytes = planes(new RecordField(
                        "", field.offset(), NumberType.UINT8, ByteOrder.LITTLE_ENDIAN, List.of(length), ""))
                .cut(0, 1, new long[2]);
        double[] row = new double[(int) Math.min(length, LONGEST_TEXT)];
        return i -> {
            bytes.read(new Block(i, 1, 0, row.length), row, 0);
            ByteBuffer item = ByteBuffer.allocate(row.length);
            Arrays.stream(row).forEach(value -> item.put((byte) value));
            return Hdf5Heaps.text(field.length() == 0 ? heaps.item(item.flip()) : item.flip());
        };
    }

    InvalidInputException notRead(String reason) {
        return ReaderMessages.broken(ReaderMessages.quote(path) + " " + Hdf5Reader.notRead(reason));
    }

    private boolean elsewhere() {
        ByteBuffer layout = object.bodies(Hdf5Object.LAYOUT).get(0);
        return object.has(Hdf5Object.EXTERNAL_FILES) || (layout.get(0) >= 4 && layout.get(1) == VIRTUAL);
    }

    private DataLayoutMessage layout() {
        if (elsewhere()) {
            throw notRead("its values lie in other data sets or files");
        }
        return (DataLayoutMessage) object.message(Hdf5Object.LAYOUT);
    }

    private Numbers inOnePiece(DataLayoutMessage layout, RecordField field) {
        double length = NamedArray.product(shape()) * type.size;
        String what = "the data set " + ReaderMessages.quote(path);
        if (unwritten()) {
            throw ReaderMessages.broken("The HDF5 file declares " + what
                    + ", but its values were never written. Check that the recording was finished.");
        }
        if (layout instanceof ContiguousDataLayoutMessage contiguous) {
            long start =
                    contiguous.getAddress() + object.storage().getSuperblock().getBaseAddressByte();
            file.require(start, length, what);
            return field.at(file, start);
        }
        ByteBuffer compact = ((CompactDataLayoutMessage) layout).getDataBuffer().duplicate();
        byte[] bytes = new byte[compact.remaining()];
        compact.get(bytes);
        Spool spool = reading.spool();
        spool.add(bytes);
        spool.bytes().require(0, length, what);
        return field.at(spool.bytes(), 0);
    }
}
