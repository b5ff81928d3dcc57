package org.allanplanner.engine.format.internal.binary;

import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetV3;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.storage.HdfBackingStorage;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.format.internal.Matrix;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Spool;
import org.jspecify.annotations.Nullable;

/** The planes of a chunked data set. Chunks without filters are read in place; the others are unpacked one by one. */
final class Hdf5Chunks implements NamedArray.Planes {
    private static final int LARGEST_CHUNK = 1 << 30;
    private static final int MOST_TILES = 1 << 23;

    private final ChunkedDataset dataset;
    private final Field field;
    private final MappedBytes file;
    private final Reading reading;

    Hdf5Chunks(ChunkedDataset dataset, Field field, MappedBytes file, Reading reading) {
        this.dataset = dataset;
        this.field = field;
        this.file = file;
        this.reading = reading;
    }

    @Override
    public Matrix cut(int timeAxis, int channelAxis, long[] index) {
        List<Long> items = NamedArray.shapeOf(dataset.getChunkDimensions());
        List<Long> whole = field.shapeIn(NamedArray.shapeOf(dataset.getDimensionsAsLong()));
        List<Long> chunk = field.shapeIn(items);
        int itemBytes = dataset.getDataType().getSize();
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
            throw Messages.broken(
                    "The data set has more than " + MOST_TILES + " chunks. Give it larger ones with h5repack.");
        }
        @Nullable Chunk[] chunks = new Chunk[(int) tiles];
        for (Chunk each : written()) {
            long[] corner = Arrays.copyOf(each.getChunkOffset(), whole.size());
            if (IntStream.range(0, corner.length)
                    .allMatch(axis -> (axis == timeAxis || axis == channelAxis)
                            ? corner[axis] >= 0 && corner[axis] < whole.get(axis)
                            : corner[axis] == index[axis] - index[axis] % chunk.get(axis))) {
                chunks[tile(corner, channelAxis, channels) * dumps.tiles() + tile(corner, timeAxis, dumps)] = each;
            }
        }
        long within = IntStream.range(0, index.length)
                .mapToLong(axis -> index[axis] % chunk.get(axis) * strides[axis])
                .sum();
        long[] starts = new long[chunks.length];
        MappedBytes bytes = place(chunks, (int) chunkBytes, starts);
        return new TiledMatrix(field.at(bytes, within), dumps, channels, starts);
    }

    /** Notes where each chunk's plain bytes start, and gives the file in which they do. */
    private MappedBytes place(@Nullable Chunk[] chunks, int chunkBytes, long[] starts) {
        Hdf5Filters filters = new Hdf5Filters(header());
        Spool spool = filters.none() ? null : reading.spool();
        long base = dataset.getHdfFile().getHdfBackingStorage().getSuperblock().getBaseAddressByte();
        Progress progress = reading.step();
        long placed = 0;
        for (int i = 0; i < chunks.length; i++) {
            Chunk chunk = chunks[i];
            progress.report(i / (double) chunks.length);
            if (chunk == null) {
                starts[i] = TiledMatrix.MISSING;
            } else if (spool == null) {
                starts[i] = base + chunk.getAddress();
                file.require(starts[i], chunkBytes, "a chunk");
                placed++;
            } else {
                starts[i] = placed++ * chunkBytes;
                byte[] packed = file.get(base + chunk.getAddress(), chunk.getSize(), "a chunk");
                spool.add(filters.unpack(packed, chunk.getFilterMask(), chunkBytes));
            }
        }
        if (placed < 0.01 * chunks.length) {
            throw Messages.broken("The data set claims " + chunks.length + " chunks, but only " + placed
                    + " were written. Check that the recording was finished, or cut the data set to what it holds.");
        }
        return spool == null ? file : spool.bytes();
    }

    private ObjectHeader header() {
        return ObjectHeader.readObjectHeader(dataset.getHdfFile().getHdfBackingStorage(), dataset.getAddress());
    }

    private static TiledMatrix.Side side(int axis, List<Long> whole, List<Long> chunk, long[] strides) {
        return axis == NamedArray.NO_AXIS
                ? new TiledMatrix.Side(1, 1, 0)
                : new TiledMatrix.Side(
                        Math.toIntExact(whole.get(axis)), Math.toIntExact(chunk.get(axis)), strides[axis]);
    }

    private static int tile(long[] corner, int axis, TiledMatrix.Side side) {
        return axis == NamedArray.NO_AXIS ? 0 : (int) (corner[axis] / side.tileLength());
    }

    /** jHDF shows its index of chunks only to subclasses. */
    private Collection<Chunk> written() {
        HdfFile root = dataset.getHdfFile();
        HdfBackingStorage storage = root.getHdfBackingStorage();
        ObjectHeader header = header();
        if (dataset instanceof ChunkedDatasetV3) {
            return new ChunkedDatasetV3(storage, dataset.getAddress(), dataset.getName(), root, header) {
                private Collection<Chunk> chunks() {
                    return getChunkLookup().values();
                }
            }.chunks();
        }
        return new ChunkedDatasetV4(storage, dataset.getAddress(), dataset.getName(), root, header) {
            private Collection<Chunk> chunks() {
                return getChunkLookup().values();
            }
        }.chunks();
    }
}
