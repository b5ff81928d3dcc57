package org.allanplanner.engine.format.internal;

import org.allanplanner.engine.run.Block;

/** Dumps × channels as a file holds them, with no time grid. Several threads may read at once. */
public interface DumpMatrix {
    int dumps();

    int channels();

    /**
     * Reads a block whose slots are dumps. A value that is missing or infinite reads as NaN.
     *
     * @param values receives dump {@code d} and channel {@code c} of the block at {@code at + d * block.channels() + c}
     */
    void read(Block block, double[] values, int at);

    /** These dumps only, in this order. */
    default DumpMatrix pickDumps(int[] picked) {
        return new MatrixViews.PickedDumps(this, picked);
    }

    /** These channels only, in this order. */
    default DumpMatrix pickChannels(int[] picked) {
        return new MatrixViews.PickedChannels(this, picked);
    }
}
