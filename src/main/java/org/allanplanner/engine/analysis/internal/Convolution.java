package org.allanplanner.engine.analysis.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Filters the tiles of one subband (Eqs. 3–6). Threads take different lags of one tile, so no sum is ever shared. */
final class Convolution {
    private final Filter filter;
    private final Series bandMean;
    private final Power @Nullable [] power;
    private final Workers workers;
    private final Meter meter;

    /** A convolution that also fills the series for Eq. 9, if they are given. */
    Convolution(Filter filter, Series bandMean, Power @Nullable [] power, Workers workers, Meter meter) {
        this.filter = filter;
        this.bandMean = bandMean;
        this.power = power;
        this.workers = workers;
        this.meter = meter;
    }

    /** The moments of each lag. With no group they are those of the subband mean, as a channel of its own. */
    Moments[] apply(List<Group> tile) {
        int channels = tile.isEmpty() ? 1 : tile.size() * tile.get(0).lanes;
        Moments[] moments = new Moments[filter.lags().length];
        workers.run(moments.length, () -> {
            Chunk chunk = new Chunk(filter);
            return index -> {
                moments[index] = new Moments(channels);
                applyLag(tile, filter.lags()[index], chunk, power == null ? null : power[index], moments[index]);
            };
        });
        return moments;
    }

    private void applyLag(List<Group> tile, int lag, Chunk chunk, @Nullable Power series, Moments out) {
        Windows at = chunk.windows();
        int places = filter.places(lag);
        boolean ragged = tile.stream().anyMatch(group -> group.holes != null);
        for (int from = 0; from < places; from += filter.chunk()) {
            at.moveTo(lag, from);
            at.apply(bandMean, chunk.mean());
            addShared(tile, chunk, out);
            if (series != null) {
                series.load(chunk);
            }
            for (int index = 0; index < tile.size(); index++) {
                applyGroup(tile.get(index), chunk, out, index * tile.get(index).lanes);
            }
            if (series != null) {
                series.store(chunk);
                if (ragged) {
                    series.takeAbsent(chunk);
                }
            }
            meter.add((double) at.count * out.z.length);
        }
        for (int index = 0; index < tile.size(); index++) {
            if (isPlain(tile.get(index))) {
                Kernel.sumOfZ(tile.get(index).sums, lag, places, out, index * Group.LANES);
            }
        }
    }

    /** Adds what is the same in every channel that lacks no value. */
    private static void addShared(List<Group> tile, Chunk chunk, Moments out) {
        Windows at = chunk.windows();
        double[] mean = chunk.mean();
        double sum = 0;
        double squares = 0;
        for (int j = 0; j < at.count; j++) {
            sum += mean[j];
            squares += mean[j] * mean[j];
        }
        for (int channel = 0; channel < out.z.length; channel++) {
            if (tile.isEmpty() || tile.get(channel / tile.get(0).lanes).holes == null) {
                out.positions[channel] += at.positions;
                out.weights[channel] += at.weights;
                out.m[channel] += sum;
                out.mm[channel] += squares;
            }
        }
    }

    private void applyGroup(Group group, Chunk chunk, Moments out, int channel) {
        if (isPlain(group)) {
            Kernel.plain(group.sums, chunk.windows(), chunk.mean(), chunk.power(), out, channel);
            return;
        }
        for (int lane = 0; lane < group.used; lane++) {
            if (group.holes == null) {
                Kernel.weighted(group.series(lane), chunk.windows(), chunk.mean(), chunk.power(), out, channel + lane);
            } else {
                Kernel.ragged(group, lane, filter.timeline(), chunk, out, channel + lane);
            }
        }
    }

    private boolean isPlain(Group group) {
        return filter.plain() && group.lanes == Group.LANES && group.holes == null && group.transforms == null;
    }
}
