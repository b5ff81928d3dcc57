package org.allanplanner.engine.format.internal.hdf5;

import io.jhdf.object.message.DataLayoutMessage;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Spool;
import org.allanplanner.engine.format.internal.array.NamedArray;
import org.allanplanner.engine.format.internal.array.RecordField;
import org.allanplanner.engine.format.internal.array.TiledMatrix;
import org.jspecify.annotations.Nullable;

/** The planes of a chunked data set. Chunks without filters are read in place; the others are unpacked one by one. */
final class Hdf5Chunks implements NamedArray.Planes {
    private static final int LARGEST_CHUNK = 1 << 30;
    private static final int MOST_TILES = 1 << 23;

    private final Hdf5Dataset dataset;
    private final DataLayoutMessage layout;
    private final RecordField field;
    private final MappedBytes file;
    private final Reading reading;

    Hdf5Chunks(Hdf5Dataset dataset, DataLayoutMessage layout, RecordField field, MappedBytes file, Reading reading) {
        this.dataset = dataset;
        this.layout = layout;
        this.field = field;
        this.file = file;
        this.reading = reading;
    }

    @Override
    public DumpMatrix cut(int timeAxis, int channelAxis, long[] index) {
        List<Long> items = NamedArray.shapeOf(Hdf5Index.chunkShape(layout));
        List<Long> whole = field.shapeIn(dataset.shape());
        List<Long> chunk = field.shapeIn(items);
        int itemBytes = dataset.type().size;
        double chunkBytes = NamedArray.product(items) * itemBytes;
        if (chunk.size() != whole.size()
                || chunk.stream().anyMatch(length -> length < 1)
                || chunkBytes > LARGEST_CHUNK) {
            throw Hdf5Reader.damaged("the chunks have the shape " + items + ", which is empty or above 1 GiB");
        }
        long[] strides = field.stridesIn(items, itemBytes, false);
        TiledMatrix.Side dumps = side(timeAxis, whole, chunk, strides);
        TiledMatrix.Side channels = side(channelAxis, whole, chunk, strides);
        double tiles = (double) dumps.tiles() * channels.tiles();
        reading.checkUnpacked((long) (tiles * chunkBytes));
        if (tiles > MOST_TILES) {
            throw ReaderMessages.broken(
                    "The data set has more than " + MOST_TILES + " chunks. Give it larger ones with h5repack.");
        }
        Hdf5Index written = Hdf5Index.of(dataset, layout, file, (int) chunkBytes);
        IntFunction<Hdf5Index.@Nullable Stored> chunks = tile -> {
            long[] corner = new long[items.size()];
            for (int axis = 0; axis < corner.length; axis++) {
                long step = axis == timeAxis
                        ? tile % dumps.tiles()
                        : axis == channelAxis ? tile / dumps.tiles() : index[axis] / chunk.get(axis);
                corner[axis] = step * chunk.get(axis);
            }
            return written.at(corner);
        };
        long within = IntStream.range(0, index.length)
                .mapToLong(axis -> index[axis] % chunk.get(axis) * strides[axis])
                .sum();
        long[] starts = new long[(int) tiles];
        MappedBytes bytes = place(chunks, new Hdf5Filters(dataset), (int) chunkBytes, starts);
        return new TiledMatrix(field.at(bytes, within), dumps, channels, starts);
    }

    /** Notes where each chunk's plain bytes start, and gives the file in which they do. */
    private MappedBytes place(
            IntFunction<Hdf5Index.@Nullable Stored> chunks, Hdf5Filters filters, int chunkBytes, long[] starts) {
        Spool spool = filters.none() ? null : reading.spool();
        long base = dataset.object().storage().getSuperblock().getBaseAddressByte();
        Progress progress = reading.step();
        long placed = 0;
        for (int i = 0; i < starts.length; i++) {
            Hdf5Index.Stored chunk = chunks.apply(i);
            progress.report(i / (double) starts.length);
            if (chunk == null) {
                starts[i] = TiledMatrix.MISSING;
            } else if (spool == null) {
                starts[i] = base + chunk.address();
                file.require(starts[i], chunkBytes, "a chunk");
                placed++;
            } else {
                starts[i] = placed++ * chunkBytes;
                byte[] packed = file.get(base + chunk.address(), chunk.length(), "a chunk");
                spool.add(filters.unpack(packed, chunk.skipped(), chunkBytes));
            }
        }
        if (placed < 0.01 * starts.length && !dataset.holdsMarks()) {
            throw ReaderMessages.broken("The data set claims " + starts.length + " chunks, but only " + placed
                    + " were written. Check that the recording was finished, or cut the data set to what it holds.");
        }
        return spool == null ? file : spool.bytes();
    }

    private static TiledMatrix.Side side(int axis, List<Long> whole, List<Long> chunk, long[] strides) {
        return axis == NamedArray.NO_AXIS
                ? new TiledMatrix.Side(1, 1, 0)
                : new TiledMatrix.Side(
                        Math.toIntExact(whole.get(axis)), Math.toIntExact(chunk.get(axis)), strides[axis]);
    }
}
