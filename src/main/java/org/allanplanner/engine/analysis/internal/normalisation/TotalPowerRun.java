package org.allanplanner.engine.analysis.internal.normalisation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Problem;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.internal.compute.NumberArrays;
import org.allanplanner.engine.analysis.internal.compute.Workers;
import org.allanplanner.engine.analysis.internal.options.IndexRange;
import org.allanplanner.engine.run.Block;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;

/**
 * The chosen part of a run in the total-power normalisation (Eq. 1), less 1 so that small changes keep their digits,
 * and then binned. Whatever is flagged, masked or missing reads as NaN.
 */
public final class TotalPowerRun implements Run {
    private final Run run;
    private final RunSelection selection;
    private final ChannelLevels levels;
    private final double[] gain;
    private final BinnedChannels columns;
    private final RunInfo info;

    private TotalPowerRun(Run run, RunSelection selection, ChannelLevels levels, BitSet leftOut) {
        this.run = run;
        this.selection = selection;
        this.levels = levels;
        gain = NumberArrays.of(
                levels.mean().length, i -> leftOut.get(i) ? Double.NaN : 1 / (levels.mean()[i] - selection.zero(i)));
        columns = BinnedChannels.of(selection, leftOut);
        RunInfo whole = run.info();
        int slots = selection.slots().size();
        Double spacing = whole.channelSpacing();
        info = new RunInfo(
                whole.format(),
                slots,
                slots,
                columns.size(),
                whole.dumpTime(),
                whole.exposure(),
                spacing == null ? null : Math.abs(spacing) * selection.bin(),
                List.of(),
                List.of());
    }

    /** Reads the run once, for its levels. */
    static TotalPowerRun of(Run run, RunSelection selection, Workers workers, Progress progress) {
        ChannelLevels levels = ChannelLevels.of(run, selection, workers, progress);
        if (levels.dumps() < RunSelection.FEWEST_DUMPS
                && selection.slots().size() < run.info().slots()) {
            throw new InvalidInputException(
                    "dump_range",
                    "dump_range is " + selection.slots().text() + ", but only " + levels.dumps()
                            + " of those dumps hold data and a spectrum needs " + RunSelection.FEWEST_DUMPS
                            + ". The range also counts the dumps that a pause left out, so the whole run is 0:"
                            + run.info().slots() + ".");
        }
        BitSet leftOut = (BitSet) levels.flagged().clone();
        leftOut.or(selection.masked());
        TotalPowerRun prepared = new TotalPowerRun(run, selection, levels, leftOut);
        if (prepared.columns.usable() > 0) {
            return prepared;
        }
        if (levels.flagged().cardinality() < selection.channels().size()
                && !selection.masked().isEmpty()) {
            throw new InvalidInputException("mask", "mask leaves no channel with data. Mask fewer channels.");
        }
        throw new InvalidInputException(
                Problem.FILE,
                "No channel can be analysed: each is blank, never changes, or has a mean equal to the zero level, so"
                        + " that there is no signal to divide by. Check that the right data were chosen, and zero_level.");
    }

    public RunSelection selection() {
        return selection;
    }

    public ChannelLevels levels() {
        return levels;
    }

    BinnedChannels columns() {
        return columns;
    }

    /** Whether the run's own time stamps leave slots without a dump. */
    boolean hasGaps() {
        return run.info().slots() > run.info().dumps();
    }

    @Override
    public RunInfo info() {
        return info;
    }

    @Override
    public void read(Block block, double[] values) {
        int first = columns.firstChannel(block.firstChannel());
        int bin = columns.bin();
        if (bin == 1) {
            readChannels(block.firstSlot(), block.slots(), new IndexRange(first, first + block.channels()), values);
            return;
        }
        IndexRange span =
                new IndexRange(first, columns.firstChannel(block.firstChannel() + block.channels() - 1) + bin);
        int rows = Math.max(1, Math.min(block.slots(), ChannelLevels.BLOCK_VALUES / span.size()));
        double[] channels = new double[rows * span.size()];
        for (int done = 0; done < block.slots(); done += rows) {
            int count = Math.min(rows, block.slots() - done);
            readChannels(block.firstSlot() + done, count, span, channels);
            for (int row = 0; row < count; row++) {
                for (int column = 0; column < block.channels(); column++) {
                    int from = row * span.size() + columns.firstChannel(block.firstChannel() + column) - first;
                    values[(done + row) * block.channels() + column] = meanOfPresent(channels, from, from + bin);
                }
            }
        }
    }

    /** The mean of the values that are not NaN; NaN if there is none. */
    public static double meanOfPresent(double[] values, int from, int to) {
        double sum = 0;
        int count = 0;
        for (int i = from; i < to; i++) {
            if (!Double.isNaN(values[i])) {
                sum += values[i];
                count++;
            }
        }
        return sum / count;
    }

    private void readChannels(int firstSlot, int slots, IndexRange span, double[] values) {
        int width = span.size();
        run.read(new Block(selection.slots().first() + firstSlot, slots, span.first(), width), values);
        int offset = span.first() - selection.channels().first();
        for (int row = 0; row < slots; row++) {
            if (levels.dead()[firstSlot + row]) {
                Arrays.fill(values, row * width, (row + 1) * width, Double.NaN);
            } else {
                normalise(values, row * width, offset, width);
            }
        }
    }

    private void normalise(double[] values, int start, int offset, int width) {
        double[] mean = levels.mean();
        for (int i = 0; i < width; i++) {
            double deviation = (values[start + i] - mean[offset + i]) * gain[offset + i];
            values[start + i] = deviation + 0 * deviation; // Turns an infinity into NaN, without a branch.
        }
    }
}
