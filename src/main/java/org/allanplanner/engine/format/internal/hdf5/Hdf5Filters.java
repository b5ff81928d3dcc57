package org.allanplanner.engine.format.internal.hdf5;

import io.jhdf.filter.FilterManager;
import io.jhdf.object.message.FilterPipelineMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.InflaterInputStream;
import org.allanplanner.engine.format.internal.array.ByteShuffle;

/**
 * Undoes the filters of a data set's chunks. jHDF's own pipeline is not used as a whole, because it ignores the mask of
 * filters that a chunk skipped (LZF skips what it cannot shrink), inflates without a bound, checks no checksum, and leaves
 * the last block of a bitshuffled chunk as it is.
 */
final class Hdf5Filters {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER = 3;
    private static final int LZF = 32_000;
    private static final int LZ4 = 32_004;
    private static final int BITSHUFFLE = 32_008;
    private static final Map<Integer, String> NOT_READ = Map.of(
            4,
            "szip",
            5,
            "n-bit",
            6,
            "scale-offset",
            307,
            "bzip2",
            32_001,
            "Blosc",
            32_013,
            "ZFP",
            32_015,
            "Zstandard",
            32_026,
            "Blosc2");
    private static final int CHECKSUM_BYTES = 4;
    private static final int FLETCHER_MODULUS = 65_535;

    private final List<FilterPipelineMessage.FilterInfo> steps;

    Hdf5Filters(Hdf5Dataset dataset) {
        Hdf5Object object = dataset.object();
        steps = object.has(Hdf5Object.FILTERS)
                ? ((FilterPipelineMessage) object.message(Hdf5Object.FILTERS)).getFilters()
                : List.of();
        for (var step : steps) {
            if (step.getId() == BITSHUFFLE && !Bitshuffle.reads(step.getData())) {
                throw dataset.notRead("it is packed with bitshuffle and Zstandard");
            }
            if (!Set.of(DEFLATE, SHUFFLE, FLETCHER, LZF, LZ4, BITSHUFFLE).contains(step.getId())) {
                throw dataset.notRead("it is packed with the filter "
                        + NOT_READ.getOrDefault(step.getId(), "number " + step.getId()));
            }
        }
    }

    boolean none() {
        return steps.isEmpty();
    }

    byte[] unpack(byte[] packed, BitSet skipped, int length) {
        byte[] bytes = packed;
        for (int i = steps.size() - 1; i >= 0; i--) {
            if (!skipped.get(i)) {
                bytes = switch (steps.get(i).getId()) {
                    case DEFLATE -> inflate(bytes, length + CHECKSUM_BYTES);
                    case FLETCHER -> verified(bytes);
                    case SHUFFLE -> ByteShuffle.undo(bytes, steps.get(i).getData()[0]);
                    case BITSHUFFLE -> Bitshuffle.undo(bytes, steps.get(i).getData(), length + CHECKSUM_BYTES);
                    default -> FilterManager.getPipeline(List.of(steps.get(i))).decode(bytes);
                };
            }
        }
        if (bytes.length != length) {
            throw Hdf5Reader.damaged("a chunk unpacks to " + bytes.length + " bytes instead of " + length);
        }
        return bytes;
    }

    private static byte[] inflate(byte[] packed, int most) {
        try (var in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            return in.readNBytes(most + 1);
        } catch (IOException e) {
            throw Hdf5Reader.damaged("a chunk cannot be unpacked: " + e.getMessage());
        }
    }

    /** Fletcher's two sums over big-endian 16-bit words follow the chunk, each little-endian. */
    private static byte[] verified(byte[] checked) {
        byte[] bytes = Arrays.copyOf(checked, checked.length - CHECKSUM_BYTES);
        long low = 0;
        long high = 0;
        for (int i = 0; i < bytes.length; i += 2) {
            low = (low + ((bytes[i] & 0xff) << 8 | (i + 1 < bytes.length ? bytes[i + 1] & 0xff : 0)))
                    % FLETCHER_MODULUS;
            high = (high + low) % FLETCHER_MODULUS;
        }
        ByteBuffer stored =
                ByteBuffer.wrap(checked, bytes.length, CHECKSUM_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        if (stored.getChar() % FLETCHER_MODULUS != low || stored.getChar() % FLETCHER_MODULUS != high) {
            throw Hdf5Reader.damaged("the checksum of a chunk is wrong");
        }
        return bytes;
    }
}
