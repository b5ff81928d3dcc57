package org.allanplanner.engine.format.internal.hdf5;

import io.jhdf.GlobalHeap;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** Finds items of variable length, which lie in global heaps. */
final class Hdf5Heaps {
    private final HdfBackingStorage storage;
    private final Map<Long, GlobalHeap> heaps = new HashMap<>();

    Hdf5Heaps(HdfBackingStorage storage) {
        this.storage = storage;
    }

    /** The bytes that a length, the address of a heap and an index point to. */
    ByteBuffer item(ByteBuffer pointer) {
        int length = pointer.order(ByteOrder.LITTLE_ENDIAN).getInt();
        long address = Hdf5Object.unsigned(pointer, storage.getSizeOfOffsets());
        return length == 0
                ? ByteBuffer.allocate(0)
                : heaps.computeIfAbsent(address, at -> new GlobalHeap(storage, at))
                        .getObjectData(pointer.getInt());
    }

    static String text(ByteBuffer bytes) {
        return StandardCharsets.UTF_8
                .decode(bytes)
                .toString()
                .replaceFirst("(?s)\0.*", "")
                .stripTrailing();
    }
}
