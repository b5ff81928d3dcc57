package org.allanplanner.engine.replay;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.run.Block;
import org.allanplanner.engine.run.Run;

/** One pass over a normalised run, a few channels at a time, that adds each channel to the tallies. */
final class PhaseSweep {
    private static final int TILE_VALUES = 1 << 22;
    private static final int BLOCK_VALUES = 1 << 16;
    private static final int WIDEST_TILE = 256;

    private final Run run;
    private final int slots;
    private final double[] bandSums;
    private final int[] bandCounts;

    private PhaseSweep(Run run) {
        this.run = run;
        slots = run.info().slots();
        int bandSlots = run.info().channels() > 1 ? slots : 0;
        bandSums = new double[bandSlots];
        bandCounts = new int[bandSlots];
    }

    /** Adds every channel to the tallies, and gives the series of the mean over channels. */
    static CountedSums over(Run run, List<PatternSquares> tallies, Progress progress) {
        return new PhaseSweep(run).add(tallies, progress);
    }

    private CountedSums add(List<PatternSquares> tallies, Progress progress) {
        int channels = run.info().channels();
        int width = Math.min(channels, Math.max(1, Math.min(WIDEST_TILE, TILE_VALUES / slots)));
        CountedSums[] tile =
                Stream.generate(() -> new CountedSums(slots)).limit(width).toArray(CountedSums[]::new);
        for (int first = 0; first < channels; first += width) {
            CountedSums[] used = Arrays.copyOf(tile, Math.min(width, channels - first));
            read(first, used);
            for (int channel = 0; channel < used.length; channel++) {
                for (int index = 0; index < tallies.size(); index++) {
                    tallies.get(index).add(used[channel]);
                    progress.report((first + channel + (index + 1.0) / tallies.size()) / channels);
                }
            }
        }
        // A single channel is its own mean, and is in place already.
        for (int slot = 0; slot < bandSums.length; slot++) {
            tile[0].set(slot, bandSums[slot] / bandCounts[slot]);
        }
        return tile[0];
    }

    private void read(int firstChannel, CountedSums[] tile) {
        int rows = Math.min(slots, BLOCK_VALUES / tile.length);
        double[] values = new double[rows * tile.length];
        for (int first = 0; first < slots; first += rows) {
            Block block = new Block(first, Math.min(rows, slots - first), firstChannel, tile.length);
            run.read(block, values);
            for (int index = 0; index < block.size(); index++) {
                int slot = first + index / tile.length;
                tile[index % tile.length].set(slot, values[index]);
                if (bandSums.length > 0 && !Double.isNaN(values[index])) {
                    bandSums[slot] += values[index];
                    bandCounts[slot]++;
                }
            }
        }
    }
}
