package org.allanplanner.engine.format.internal.array;

import org.allanplanner.engine.format.internal.DumpMatrix;
import org.allanplanner.engine.format.internal.MappedBytes;
import org.allanplanner.engine.run.Block;

/**
 * Samples of 1, 2 or 4 bits, packed into bytes.
 *
 * @param firstBit where the first sample lies, in bits from the start of the file
 * @param dumpBits the bits from one dump to the next
 * @param highFirst whether the earlier sample takes the higher bits of a byte (PSRFITS) or the lower (SIGPROC)
 */
public record PackedBits(
        MappedBytes bytes,
        long firstBit,
        int bits,
        boolean signed,
        boolean highFirst,
        long dumpBits,
        int dumps,
        int channels)
        implements DumpMatrix {

    @Override
    public void read(Block block, double[] values, int at) {
        int mask = (1 << bits) - 1;
        int sign = signed ? 1 << (bits - 1) : 0;
        int flip = highFirst ? 8 - bits : 0;
        byte[] raw = new byte[block.channels() / (8 / bits) + 2];
        for (int dump = 0; dump < block.slots(); dump++) {
            long start = firstBit + (block.firstSlot() + dump) * dumpBits + (long) block.firstChannel() * bits;
            long lead = start & 7;
            bytes.gather(start >> 3, 0, 1, (int) ((lead + (long) block.channels() * bits + 7) >> 3), raw);
            int to = at + dump * block.channels();
            for (int c = 0; c < block.channels(); c++) {
                long bit = lead + (long) c * bits;
                values[to + c] = (((raw[(int) (bit >> 3)] >> (((int) bit & 7) ^ flip)) & mask) ^ sign) - sign;
            }
        }
    }
}
