package org.allanplanner.engine.format.internal.hdf5;

import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkOffset;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.storage.HdfBackingStorage;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.jspecify.annotations.Nullable;

/**
 * Finds the chunks of a data set. B-trees are left to jHDF. The arrays of newer files are read by {@link Hdf5ChunkArrays},
 * because jHDF 0.13 misplaces their chunks when a data set can still grow, grows along a later axis, or has holes.
 */
interface Hdf5Index {
    /** Where a chunk is stored, and a bit for each filter that it skipped. */
    record Stored(long address, int length, BitSet skipped) {}

    /** The chunk that starts at this position in the data set, or null if it was never written. */
    @Nullable
    Stored at(long[] corner);

    static int[] chunkShape(DataLayoutMessage layout) {
        if (layout instanceof ChunkedDataLayoutMessageV4 newer) {
            // The last length is that of an item.
            return Arrays.copyOf(newer.getChunkDimensions(), newer.getChunkDimensions().length - 1);
        }
        return ((ChunkedDataLayoutMessage) layout).getChunkDimensions();
    }

    static Hdf5Index of(Hdf5Dataset dataset, DataLayoutMessage layout, MappedBytes file, int chunkBytes) {
        HdfBackingStorage storage = dataset.object().storage();
        long[] shape = dataset.shape().stream().mapToLong(Long::longValue).toArray();
        if (!(layout instanceof ChunkedDataLayoutMessageV4 newer)) {
            long tree = ((ChunkedDataLayoutMessage) layout).getBTreeAddress();
            return lookingUp(
                    tree == -1
                            ? List.of()
                            : BTreeV1.createDataBTree(storage, tree, shape.length)
                                    .getChunks());
        }
        if (Hdf5ChunkArrays.reads(newer)) {
            return new Hdf5ChunkArrays(dataset, newer, file, chunkBytes);
        }
        if (newer.getAddress() == -1) {
            return corner -> null;
        }
        DatasetInfo info = new DatasetInfo(chunkBytes, shape, chunkShape(layout));
        if (newer.getIndexingType() == ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX) {
            return corner -> newer.isFilteredSingleChunk()
                    ? new Stored(
                            newer.getAddress(),
                            newer.getSizeOfFilteredSingleChunk(),
                            newer.getFilterMaskFilteredSingleChunk())
                    : new Stored(newer.getAddress(), chunkBytes, new BitSet());
        }
        return lookingUp(new BTreeIndex(storage, newer.getAddress(), info).getAllChunks());
    }

    private static Hdf5Index lookingUp(Collection<Chunk> all) {
        Map<ChunkOffset, Chunk> chunks = new HashMap<>();
        all.forEach(chunk -> chunks.put(new ChunkOffset(chunk.getChunkOffset()), chunk));
        return corner -> {
            Chunk chunk = chunks.get(new ChunkOffset(corner));
            return chunk == null
                    ? null
                    : new Stored(
                            chunk.getAddress(),
                            chunk.getSize(),
                            Objects.requireNonNullElseGet(chunk.getFilterMask(), BitSet::new));
        };
    }
}
