package org.allanplanner.engine.run;

import org.allanplanner.engine.InvalidInputException;

/** A run held in memory, for programs that already have the numbers. */
public final class ArrayRun implements Run {
    private final RunInfo info;
    private final double[] data;

    /**
     * Wraps the data without copying them.
     *
     * @param data slot {@code s} and channel {@code c} at {@code s * info.channels() + c}
     */
    public ArrayRun(RunInfo info, double[] data) {
        if (data.length != (long) info.slots() * info.channels()) {
            throw new InvalidInputException(
                    "data",
                    "data has " + data.length + " values, but " + info.slots() + " slots × " + info.channels()
                            + " channels were declared. Make them agree.");
        }
        this.info = info;
        this.data = data;
    }

    @Override
    public RunInfo info() {
        return info;
    }

    @Override
    public void read(Block block, double[] values) {
        for (int slot = 0; slot < block.slots(); slot++) {
            int from = (block.firstSlot() + slot) * info.channels() + block.firstChannel();
            System.arraycopy(data, from, values, slot * block.channels(), block.channels());
        }
    }
}
