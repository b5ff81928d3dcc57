package org.allanplanner.engine.analysis.internal.allan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.allanplanner.engine.analysis.internal.compute.ProgressMeter;
import org.allanplanner.engine.analysis.internal.compute.Workers;
import org.allanplanner.engine.analysis.internal.normalisation.NormalisedSignal;
import org.allanplanner.engine.run.Block;
import org.jspecify.annotations.Nullable;

/** Loads the channels of a signal a tile at a time: as many whole time series as suit the cache and the heap. */
final class ChannelTiles {
    private static final long CACHE_BYTES = 8 << 20;
    /** Fewer groups than this would read less than two cache lines of each dump. */
    private static final int NARROWEST_STRIP = 8;

    private static final int FEWEST_GROUPS = 2 * NARROWEST_STRIP;
    private static final int MOST_GROUPS = 256;
    private static final int READ_VALUES = 1 << 14;

    private final NormalisedSignal signal;
    private final FourierSeries.@Nullable Transform fourier;
    private final Workers workers;
    private final int slots;
    private final int lanes;
    private final int capacity;
    private final List<ChannelGroup> groups = new ArrayList<>();

    ChannelTiles(NormalisedSignal signal, FourierSeries.@Nullable Transform fourier, Workers workers) {
        this.signal = signal;
        this.fourier = fourier;
        this.workers = workers;
        slots = signal.timeline().slots();
        lanes = ChannelGroup.lanes(slots);
        long bytesPerValue = Double.BYTES * (fourier == null ? 1L : 3L) + (signal.missingValues() > 0 ? 4 : 0);
        long groupBytes = (slots + 1L) * lanes * bytesPerValue;
        long wanted = Math.min(MOST_GROUPS, Math.max(FEWEST_GROUPS, CACHE_BYTES / groupBytes));
        capacity = (int) Math.max(1, Math.min(wanted, workers.tileBytes() / groupBytes));
    }

    /** The most channels in a tile. */
    int width() {
        return capacity * lanes;
    }

    /** Loads some columns of one subband, less its mean (Eq. 2). The groups are good until the next call. */
    List<ChannelGroup> load(int band, int[] columns, ProgressMeter meter) {
        int count = (columns.length + lanes - 1) / lanes;
        while (groups.size() < count) {
            groups.add(new ChannelGroup(slots));
        }
        List<ChannelGroup> tile = groups.subList(0, count);
        int threads = workers.threads();
        if (count < threads * NARROWEST_STRIP) {
            load(signal.bandMeans()[band], columns, tile, workers, meter);
            return tile;
        }
        // A thread that both stores and sums a strip finds it in its own cache.
        Workers alone = new Workers(1, workers.tileBytes());
        workers.run(threads, () -> strip -> {
            int from = strip * count / threads;
            int to = (strip + 1) * count / threads;
            int[] own = Arrays.copyOfRange(columns, from * lanes, Math.min(columns.length, to * lanes));
            load(signal.bandMeans()[band], own, tile.subList(from, to), alone, meter);
        });
        return tile;
    }

    private void load(double[] mean, int[] columns, List<ChannelGroup> strip, Workers loaders, ProgressMeter meter) {
        int count = strip.size();
        int[][] offsets = new int[count][];
        for (int index = 0; index < count; index++) {
            offsets[index] = Arrays.stream(columns, index * lanes, Math.min(columns.length, (index + 1) * lanes))
                    .map(column -> column - columns[0])
                    .toArray();
            strip.get(index).used = offsets[index].length;
        }
        int span = columns[columns.length - 1] - columns[0] + 1;
        int rows = Math.max(1, Math.min(slots, READ_VALUES / span));
        loaders.run((slots + rows - 1) / rows, () -> {
            double[] buffer = new double[rows * span];
            return task -> {
                Block block = new Block(task * rows, Math.min(rows, slots - task * rows), columns[0], span);
                signal.values().read(block, buffer);
                for (int index = 0; index < count; index++) {
                    store(buffer, block, offsets[index], mean, strip.get(index).sums);
                }
                meter.add((double) AllanSpectra.LOADING_COST * block.slots() * columns.length);
            };
        });
        loaders.run(count, () -> index -> strip.get(index).accumulate(signal.timeline(), fourier));
    }

    /** Copies some columns of a block into the lanes of a group, and zeros into its other lanes. */
    private static void store(double[] buffer, Block block, int[] columns, double[] mean, double[][] sums) {
        int first = block.firstSlot();
        int span = block.channels();
        int rows = block.slots();
        for (int lane = 0; lane < columns.length; lane++) {
            double[] series = sums[lane];
            for (int row = 0, at = columns[lane]; row < rows; row++, at += span) {
                series[first + row + 1] = buffer[at] - mean[first + row];
            }
        }
        for (int lane = columns.length; lane < sums.length; lane++) {
            Arrays.fill(sums[lane], first + 1, first + rows + 1, 0);
        }
    }
}
