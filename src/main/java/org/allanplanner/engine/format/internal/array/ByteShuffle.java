package org.allanplanner.engine.format.internal.array;

/** Undoes the shuffle of HDF5 and FITS, which stores the first bytes of all numbers, then the second bytes, and so on. */
public final class ByteShuffle {
    private ByteShuffle() {}

    /** For numbers of so many bytes. Bytes beyond the last whole number stay where they are. */
    public static byte[] undo(byte[] shuffled, int size) {
        byte[] bytes = shuffled.clone();
        int count = shuffled.length / size;
        for (int place = 0; place < size && count > 0; place++) {
            for (int i = 0; i < count; i++) {
                bytes[i * size + place] = shuffled[place * count + i];
            }
        }
        return bytes;
    }
}
