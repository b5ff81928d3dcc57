package org.allanplanner.engine.format.internal.hdf5;

import java.nio.ByteBuffer;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4SafeDecompressor;

/**
 * Undoes the bitshuffle filter (Masui et al. 2015). Within each block, it stores the lowest bits of all items, then the
 * next bits, and so on. The last block is shorter, a multiple of 8 items; the items after it are stored as they are.
 */
final class Bitshuffle {
    private static final int WITH_LZ4 = 2;
    private static final int USUAL_BLOCK_BYTES = 8192;
    private static final int LEAST_USUAL_ITEMS = 128;
    private static final LZ4SafeDecompressor LZ4 = LZ4Factory.safeInstance().safeDecompressor();

    private Bitshuffle() {}

    /** @param settings the version in two parts, the bytes of an item, the items of a block, and the compression */
    static boolean reads(int[] settings) {
        return settings.length < 5 || settings[4] == 0 || settings[4] == WITH_LZ4;
    }

    static byte[] undo(byte[] packed, int[] settings, int most) {
        int size = settings[2];
        boolean compressed = settings.length > 4 && settings[4] == WITH_LZ4;
        ByteBuffer in = ByteBuffer.wrap(packed);
        long length = compressed ? in.getLong() : packed.length;
        int stated = compressed ? in.getInt() / size : settings.length > 3 ? settings[3] : 0;
        int block = stated == 0 ? Math.max(LEAST_USUAL_ITEMS, USUAL_BLOCK_BYTES / size / 8 * 8) : stated;
        if (length > most || size < 1 || block < 8 || block % 8 != 0) {
            throw Hdf5Reader.damaged("a bitshuffled chunk has a wrong length");
        }
        byte[] bytes = new byte[(int) length];
        int shuffled = bytes.length / size / 8 * 8;
        byte[] bits = new byte[Math.min(block, shuffled) * size];
        int done = 0;
        while (done < shuffled) {
            int items = Math.min(block, shuffled - done);
            if (compressed) {
                int taken = in.getInt();
                if (LZ4.decompress(packed, in.position(), taken, bits, 0, items * size) != items * size) {
                    throw Hdf5Reader.damaged("a bitshuffled block has a wrong length");
                }
                in.position(in.position() + taken);
            } else {
                in.get(bits, 0, items * size);
            }
            transpose(bits, items, size, bytes, done * size);
            done += items;
        }
        in.get(bytes, done * size, bytes.length - done * size);
        return bytes;
    }

    /** Turns 8 × 8 bits at a time, by swapping ever larger squares across the diagonal. */
    private static void transpose(byte[] bits, int items, int size, byte[] into, int at) {
        int rowBytes = items / 8;
        for (int place = 0; place < size; place++) {
            for (int group = 0; group < rowBytes; group++) {
                long square = 0;
                for (int bit = 0; bit < 8; bit++) {
                    square |= (bits[(8 * place + bit) * rowBytes + group] & 0xffL) << (8 * bit);
                }
                square = swap(swap(swap(square, 7, 0x00AA00AA00AA00AAL), 14, 0x0000CCCC0000CCCCL), 28, 0xF0F0F0F0L);
                for (int item = 0; item < 8; item++) {
                    into[at + (8 * group + item) * size + place] = (byte) (square >>> (8 * item));
                }
            }
        }
    }

    private static long swap(long bits, int distance, long lower) {
        long differing = (bits ^ (bits >>> distance)) & lower;
        return bits ^ differing ^ (differing << distance);
    }
}
