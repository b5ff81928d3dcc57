package org.allanplanner.engine.format.internal.hdf5;

import io.jhdf.Superblock;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.jspecify.annotations.Nullable;

/** The implicit, fixed-array and extensible-array indexes of chunks (HDF5 File Format Specification 3.0, appendix C). */
final class Hdf5ChunkArrays implements Hdf5Index {
    private static final int IMPLICIT = 2;
    private static final int FIXED = 3;
    private static final int EXTENSIBLE = 4;
    private static final long UNDEFINED = -1;
    /** Each structure starts with a signature, a version and a byte that says whether chunks are filtered. */
    private static final int PREFIX = 6;

    private static final int CHECKSUM = 4;
    private static final int MASK = 4;

    private final MappedBytes file;
    private final long base;
    private final int addressBytes;
    private final int lengthBytes;
    private final int kind;
    private final long header;
    private final int chunkBytes;
    private final int[] chunk;
    /** How far the next chunk along each axis is in the array. */
    private final long[] weights;

    Hdf5ChunkArrays(Hdf5Dataset dataset, ChunkedDataLayoutMessageV4 layout, MappedBytes file, int chunkBytes) {
        Superblock superblock = dataset.object().storage().getSuperblock();
        this.file = file;
        this.base = superblock.getBaseAddressByte();
        this.addressBytes = superblock.getSizeOfOffsets();
        this.lengthBytes = superblock.getSizeOfLengths();
        this.kind = layout.getIndexingType();
        this.header = layout.getAddress();
        this.chunkBytes = chunkBytes;
        this.chunk = Hdf5Index.chunkShape(layout);
        this.weights = weights(dataset.largestShape(), chunk);
    }

    static boolean reads(ChunkedDataLayoutMessageV4 layout) {
        return layout.getIndexingType() >= IMPLICIT && layout.getIndexingType() <= EXTENSIBLE;
    }

    @Override
    public @Nullable Stored at(long[] corner) {
        long index = IntStream.range(0, chunk.length)
                .mapToLong(axis -> corner[axis] / chunk[axis] * weights[axis])
                .sum();
        if (header == UNDEFINED) {
            return null;
        }
        if (kind == IMPLICIT) {
            return new Stored(header + index * chunkBytes, chunkBytes, new BitSet());
        }
        int entryBytes = (int) number(body(header, kind == FIXED ? "FAHD" : "EAHD"), 1);
        long entry = kind == FIXED ? inFixedArray(index, entryBytes) : inExtensibleArray(index, entryBytes);
        long address = entry == UNDEFINED ? UNDEFINED : address(entry);
        if (address == UNDEFINED) {
            return null;
        }
        if (entryBytes == addressBytes) {
            return new Stored(address, chunkBytes, new BitSet());
        }
        long length = number(entry + addressBytes, entryBytes - addressBytes - MASK);
        return new Stored(
                address, Math.toIntExact(length), BitSet.valueOf(new long[] {number(entry + entryBytes - MASK, MASK)}));
    }

    /** Chunks are counted over the largest shape that the data set may take, with an unlimited axis as the slowest. */
    private static long[] weights(long[] largest, int[] chunk) {
        long[] weights = new long[chunk.length];
        long weight = 1;
        for (int axis = chunk.length - 1; axis >= 0; axis--) {
            if (largest[axis] > 0 && largest[axis] < Long.MAX_VALUE) {
                weights[axis] = weight;
                weight *= (largest[axis] - 1) / chunk[axis] + 1;
            }
        }
        long slowest = weight;
        return Arrays.stream(weights).map(each -> each == 0 ? slowest : each).toArray();
    }

    private long inFixedArray(long index, int entryBytes) {
        long pageEntries = 1L << number(header + PREFIX + 1, 1);
        long entries = number(header + PREFIX + 2, lengthBytes);
        long block = address(header + PREFIX + 2 + lengthBytes);
        if (block == UNDEFINED || index >= entries) {
            return UNDEFINED;
        }
        long start = body(block, "FADB") + addressBytes;
        if (entries <= pageEntries) {
            return start + index * entryBytes;
        }
        long bitmapBytes = ((entries - 1) / pageEntries + 8) / 8;
        return bit(start, index / pageEntries)
                ? inPages(start + bitmapBytes, index, pageEntries, entryBytes)
                : UNDEFINED;
    }

    /** After a few entries in the index block, each level of data blocks holds twice as many as the one before. */
    private long inExtensibleArray(long index, int entryBytes) {
        int offsetBytes = (int) (number(header + PREFIX + 1, 1) + 7) / 8;
        long directEntries = number(header + PREFIX + 2, 1);
        long leastEntries = number(header + PREFIX + 3, 1);
        long leastBlocks = number(header + PREFIX + 4, 1);
        long pageEntries = 1L << number(header + PREFIX + 5, 1);
        long indexBlock = address(header + PREFIX + 6 + 6L * lengthBytes);
        if (indexBlock == UNDEFINED || index >= number(header + PREFIX + 6 + 4L * lengthBytes, lengthBytes)) {
            return UNDEFINED;
        }
        long direct = body(indexBlock, "EAIB") + addressBytes;
        if (index < directEntries) {
            return direct + index * entryBytes;
        }
        int level = log2((index - directEntries) / leastEntries + 1);
        long inLevel = index - directEntries - ((1L << level) - 1) * leastEntries;
        long blockEntries = leastEntries << ((level + 1) / 2);
        long pages = blockEntries > pageEntries ? blockEntries / pageEntries : 0;
        long pointers = direct + directEntries * entryBytes;
        int directLevels = 2 * log2(leastBlocks);
        if (level < directLevels) {
            pointers += addressBytes
                    * IntStream.range(0, level)
                            .mapToLong(lower -> 1L << (lower / 2))
                            .sum();
        } else {
            long secondary = address(pointers + addressBytes * (2 * (leastBlocks - 1) + level - directLevels));
            long bitmap = secondary == UNDEFINED ? UNDEFINED : body(secondary, "EASB") + addressBytes + offsetBytes;
            if (bitmap == UNDEFINED || (pages > 0 && !bit(bitmap, inLevel / pageEntries))) {
                return UNDEFINED;
            }
            pointers = bitmap + (((pages + 7) / 8) << (level / 2));
        }
        long block = address(pointers + inLevel / blockEntries * addressBytes);
        if (block == UNDEFINED) {
            return UNDEFINED;
        }
        long start = body(block, "EADB") + addressBytes + offsetBytes;
        long inBlock = inLevel % blockEntries;
        return pages > 0 ? inPages(start, inBlock, pageEntries, entryBytes) : start + inBlock * entryBytes;
    }

    /** A checksum ends the block's own part, and each page after it. */
    private static long inPages(long start, long index, long pageEntries, int entryBytes) {
        return start + CHECKSUM * (1 + index / pageEntries) + index * entryBytes;
    }

    /** Where a structure goes on after its prefix. */
    private long body(long structure, String signature) {
        if (!Arrays.equals(bytes(structure, signature.length()), signature.getBytes(StandardCharsets.US_ASCII))) {
            throw Hdf5Reader.damaged("the index of chunks lacks its signature " + signature);
        }
        return structure + PREFIX;
    }

    private boolean bit(long bitmap, long index) {
        return (number(bitmap + index / 8, 1) & (0x80 >> (index % 8))) != 0;
    }

    private long address(long at) {
        long address = number(at, addressBytes);
        return address == -1L >>> (Long.SIZE - Byte.SIZE * addressBytes) ? UNDEFINED : address;
    }

    private long number(long at, int length) {
        return ByteBuffer.wrap(Arrays.copyOf(bytes(at, length), Long.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getLong();
    }

    private byte[] bytes(long at, int length) {
        return file.get(base + at, length, "the index of chunks");
    }

    private static int log2(long value) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(value);
    }
}
