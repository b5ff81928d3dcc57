package org.allanplanner.engine.format.internal.binary;

import io.jhdf.ObjectHeader;
import io.jhdf.filter.FilterManager;
import io.jhdf.filter.FilterPipeline;
import io.jhdf.object.message.FilterPipelineMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.zip.InflaterInputStream;

/**
 * Undoes the filters of a data set's chunks. jHDF's own pipeline is not used as a whole, because it ignores the mask of
 * filters that a chunk skipped (LZF skips what it cannot shrink), inflates without a bound and checks no checksum.
 */
final class Hdf5Filters {
    private static final int DEFLATE = 1;
    private static final int FLETCHER = 3;
    private static final int CHECKSUM_BYTES = 4;
    private static final int FLETCHER_MODULUS = 65_535;

    private record Step(int id, FilterPipeline filter) {}

    private final List<Step> steps;

    Hdf5Filters(ObjectHeader dataset) {
        steps = dataset.getMessagesOfType(FilterPipelineMessage.class).stream()
                .flatMap(message -> message.getFilters().stream())
                .map(info -> new Step(info.getId(), FilterManager.getPipeline(List.of(info))))
                .toList();
    }

    boolean none() {
        return steps.isEmpty();
    }

    byte[] unpack(byte[] packed, BitSet skipped, int length) {
        byte[] bytes = packed;
        for (int i = steps.size() - 1; i >= 0; i--) {
            if (!skipped.get(i)) {
                bytes = switch (steps.get(i).id()) {
                    case DEFLATE -> inflate(bytes, length + CHECKSUM_BYTES);
                    case FLETCHER -> verified(bytes);
                    default -> steps.get(i).filter().decode(bytes);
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
