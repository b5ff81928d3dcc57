package org.allanplanner.engine.format.internal.binary;

import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkOffset;
import io.jhdf.dataset.chunked.ChunkedDatasetV3;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.storage.HdfBackingStorage;
import java.util.BitSet;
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

    static Hdf5Index of(ChunkedDataset dataset, ObjectHeader header, MappedBytes file, int chunkBytes) {
        HdfFile root = dataset.getHdfFile();
        HdfBackingStorage storage = root.getHdfBackingStorage();
        // jHDF shows its own index only to subclasses.
        if (dataset instanceof ChunkedDatasetV3) {
            return new ChunkedDatasetV3(storage, dataset.getAddress(), dataset.getName(), root, header) {
                private Hdf5Index index() {
                    return lookingUp(getChunkLookup());
                }
            }.index();
        }
        ChunkedDataLayoutMessageV4 layout = header.getMessageOfType(ChunkedDataLayoutMessageV4.class);
        if (Hdf5ChunkArrays.reads(layout)) {
            return new Hdf5ChunkArrays(dataset, layout, file, chunkBytes);
        }
        return new ChunkedDatasetV4(storage, dataset.getAddress(), dataset.getName(), root, header) {
            private Hdf5Index index() {
                return lookingUp(getChunkLookup());
            }
        }.index();
    }

    private static Hdf5Index lookingUp(Map<ChunkOffset, Chunk> chunks) {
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
