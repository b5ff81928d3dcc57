package org.allanplanner.engine.analysis.internal;

import java.util.ArrayList;
import java.util.List;
import org.allanplanner.engine.run.Block;
import org.jspecify.annotations.Nullable;

/** Loads the channels of a signal a tile at a time: as many whole time series as suit the cache and the heap. */
final class Tiles {
    private static final long CACHE_BYTES = 8 << 20;
    /** Fewer groups than this would read less than two cache lines of each dump. */
    private static final int FEWEST_GROUPS = 8;

    private static final int MOST_GROUPS = 256;
    private static final int READ_VALUES = 1 << 15;

    private final Signal signal;
    private final FourierSeries.@Nullable Transform fourier;
    private final Workers workers;
    private final int slots;
    private final int lanes;
    private final int capacity;
    private final List<Group> groups = new ArrayList<>();

    Tiles(Signal signal, FourierSeries.@Nullable Transform fourier, Workers workers) {
        this.signal = signal;
        this.fourier = fourier;
        this.workers = workers;
        slots = signal.timeline().slots();
        lanes = Group.lanes(slots);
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
    List<Group> load(int band, int[] columns, Meter meter) {
        int count = (columns.length + lanes - 1) / lanes;
        while (groups.size() < count) {
            groups.add(new Group(slots));
        }
        List<Group> tile = groups.subList(0, count);
        for (int index = 0; index < count; index++) {
            tile.get(index).used = Math.min(lanes, columns.length - index * lanes);
        }
        int span = columns[columns.length - 1] - columns[0] + 1;
        int rows = Math.max(1, Math.min(slots, READ_VALUES / span));
        workers.run((slots + rows - 1) / rows, () -> {
            double[] buffer = new double[rows * span];
            return task -> {
                Block block = new Block(task * rows, Math.min(rows, slots - task * rows), columns[0], span);
                signal.values().read(block, buffer);
                for (int index = 0; index < count * lanes; index++) {
                    int column = index < columns.length ? columns[index] - columns[0] : -1;
                    store(buffer, block, column, signal.bandMeans()[band], tile.get(index / lanes).sums, index % lanes);
                }
                meter.add((double) Spectra.LOADING_COST * block.slots() * columns.length);
            };
        });
        workers.run(count, () -> index -> tile.get(index).accumulate(signal.timeline(), fourier));
        return tile;
    }

    /** Copies one column of a block into a lane, or zeros if the column is -1. */
    private void store(double[] buffer, Block block, int column, double[] mean, double[] sums, int lane) {
        int first = block.firstSlot();
        int span = block.channels();
        int stride = lanes;
        for (int row = 0, at = (first + 1) * stride + lane; row < block.slots(); row++, at += stride) {
            sums[at] = column < 0 ? 0 : buffer[row * span + column] - mean[first + row];
        }
    }
}
