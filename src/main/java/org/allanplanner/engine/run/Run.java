package org.allanplanner.engine.run;

import java.util.OptionalDouble;

/**
 * A stability run: linear power on an even grid of time slots × channels, read in blocks so that it may be larger than
 * memory. A slot without a dump (a blank dump, or part of a pause) and a missing value both read as NaN.
 */
public interface Run extends AutoCloseable {
    RunInfo info();

    /**
     * Reads a block. Several threads may call this at once.
     *
     * @param values receives slot {@code s} and channel {@code c} of the block at {@code s * block.channels() + c}
     */
    void read(Block block, double[] values);

    /** The frequency of a channel's centre in hertz, if the file gives it. */
    default OptionalDouble frequency(int channel) {
        return OptionalDouble.empty();
    }

    /** Frees the files that the run holds, and deletes any temporary one. */
    @Override
    default void close() {}
}
