package org.allanplanner.engine.analysis.internal.normalisation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.allanplanner.engine.analysis.internal.options.IndexRange;
import org.allanplanner.engine.run.Block;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;
import org.allanplanner.engine.run.SwitchState;

/**
 * A switched run with one value for each cycle: half of source minus reference, relative to the mean level, or the
 * level of the reference alone. The exposure is that which puts the white noise at 2/(B·L) before Eq. 16. A value
 * needs three quarters of the dumps of each phase that it uses.
 */
final class CycleRun implements Run {
    private final TotalPowerRun prepared;
    private final SwitchCycles cycles;
    private final boolean difference;
    private final int sourceDumps;
    private final int referenceDumps;
    private final RunInfo info;

    private CycleRun(TotalPowerRun prepared, SwitchCycles cycles, boolean difference) {
        this.prepared = prepared;
        this.cycles = cycles;
        this.difference = difference;
        sourceDumps = cycles.usualDumps(SwitchState.SOURCE);
        referenceDumps = cycles.usualDumps(SwitchState.REFERENCE);
        RunInfo dumps = prepared.info();
        double exposure = Math.min(dumps.dumpTime(), Objects.requireNonNullElse(dumps.exposure(), dumps.dumpTime()));
        int count = cycles.cycles().size();
        info = new RunInfo(
                dumps.format(),
                count,
                count,
                dumps.channels(),
                cycles.stepSlots() * dumps.dumpTime(),
                exposure * (difference ? 4 / (1.0 / sourceDumps + 1.0 / referenceDumps) : referenceDumps),
                dumps.channelSpacing(),
                List.of(),
                List.of());
    }

    static Run difference(TotalPowerRun prepared, SwitchCycles cycles) {
        return new CycleRun(prepared, cycles, true);
    }

    static Run reference(TotalPowerRun prepared, SwitchCycles cycles) {
        return new CycleRun(prepared, cycles, false);
    }

    @Override
    public RunInfo info() {
        return info;
    }

    @Override
    public void read(Block block, double[] values) {
        int width = block.channels();
        Phase source = new Phase(width);
        Phase reference = new Phase(width);
        int rows = Math.max(1, Math.min((int) cycles.stepSlots() + 1, ChannelLevels.BLOCK_VALUES / width));
        double[] buffer = new double[rows * width];
        for (int index = 0; index < block.slots(); index++) {
            IndexRange cycle = cycles.cycles().get(block.firstSlot() + index);
            source.clear();
            reference.clear();
            for (int first = cycle.first(); first < cycle.end(); first += rows) {
                int count = Math.min(rows, cycle.end() - first);
                prepared.read(new Block(first, count, block.firstChannel(), width), buffer);
                for (int row = 0; row < count; row++) {
                    SwitchState state = cycles.states().apply(first + row);
                    if (state != SwitchState.NEITHER) {
                        (state == SwitchState.SOURCE ? source : reference).add(buffer, row * width);
                    }
                }
            }
            for (int column = 0; column < width; column++) {
                double level = reference.mean(column, referenceDumps);
                values[index * width + column] =
                        difference ? (source.mean(column, sourceDumps) - level) / 2 : 1 + level;
            }
        }
    }

    private static final class Phase {
        private final double[] sums;
        private final int[] counts;

        Phase(int width) {
            sums = new double[width];
            counts = new int[width];
        }

        void clear() {
            Arrays.fill(sums, 0);
            Arrays.fill(counts, 0);
        }

        void add(double[] values, int offset) {
            for (int column = 0; column < sums.length; column++) {
                if (!Double.isNaN(values[offset + column])) {
                    sums[column] += values[offset + column];
                    counts[column]++;
                }
            }
        }

        double mean(int column, int usualDumps) {
            return counts[column] >= usualDumps * 3 / 4 ? sums[column] / counts[column] : Double.NaN;
        }
    }
}
