package org.allanplanner.engine.format.internal;

import org.allanplanner.engine.run.Block;

/** Dumps × channels as a file holds them, with no time grid. Several threads may read at once. */
public interface Matrix {
    int dumps();

    int channels();

    /**
     * Reads a block whose slots are dumps. A value that is missing or infinite reads as NaN.
     *
     * @param values receives dump {@code d} and channel {@code c} of the block at {@code at + d * block.channels() + c}
     */
    void read(Block block, double[] values, int at);

    /** These dumps only, in this order. */
    default Matrix pickDumps(int[] picked) {
        return new Views.PickedDumps(this, picked);
    }

    /** These channels only, in this order. */
    default Matrix pickChannels(int[] picked) {
        return new Views.PickedChannels(this, picked);
    }

    /** The values times a scale plus a zero, and NaN where the stored value is the blank one (which may be NaN). */
    default Matrix scaled(double scale, double zero, double blank) {
        return scale == 1 && zero == 0 && Double.isNaN(blank) ? this : new Views.Scaled(this, scale, zero, blank);
    }
}
