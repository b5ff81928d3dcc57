package org.allanplanner.engine.format.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.allanplanner.engine.run.Block;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;

/** A file's dumps, laid on their time grid. */
final class GridRun implements Run {
    private final RunInfo info;
    private final DumpMatrix values;
    private final TimeGrid grid;
    private final IntToDoubleFunction hertz;
    private final Reading reading;

    /** @param hertz gives the frequency of a channel, or NaN */
    GridRun(RunInfo info, DumpMatrix values, TimeGrid grid, IntToDoubleFunction hertz, Reading reading) {
        this.hertz = hertz;
        this.info = info;
        this.values = values;
        this.grid = grid;
        this.reading = reading;
    }

    @Override
    public RunInfo info() {
        return info;
    }

    @Override
    public void read(Block block, double[] into) {
        Objects.checkFromIndexSize(block.firstSlot(), block.slots(), info.slots());
        Objects.checkFromIndexSize(block.firstChannel(), block.channels(), info.channels());
        Objects.checkFromIndexSize(0, block.size(), into.length);
        if (block.size() == 0) {
            return;
        }
        int end = block.firstSlot() + block.slots();
        int slot = block.firstSlot();
        for (int stretch = grid.stretchAt(slot); slot < end; stretch++) {
            int filledTo = Math.min(end, grid.firstSlot(stretch) + grid.length(stretch));
            if (slot < filledTo) {
                int dump = grid.firstDump(stretch) + slot - grid.firstSlot(stretch);
                Block dumps = new Block(dump, filledTo - slot, block.firstChannel(), block.channels());
                values.read(dumps, into, index(block, slot));
                slot = filledTo;
            }
            int pauseTo = Math.min(end, grid.firstSlot(stretch + 1));
            Arrays.fill(into, index(block, slot), index(block, pauseTo), Double.NaN);
            slot = pauseTo;
        }
    }

    @Override
    public OptionalDouble frequency(int channel) {
        return DoubleStream.of(hertz.applyAsDouble(channel))
                .filter(Double::isFinite)
                .findFirst();
    }

    @Override
    public void close() {
        reading.close();
    }

    private static int index(Block block, int slot) {
        return (slot - block.firstSlot()) * block.channels();
    }
}
