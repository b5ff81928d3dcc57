package org.allanplanner.engine.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.allanplanner.engine.analysis.AnalysisOptions.Scheme;
import org.jspecify.annotations.Nullable;

/**
 * Filters the tiles of one subband (Eqs. 3–6). Threads take different lags of one tile, so no sum is ever shared. Each
 * takes several lags at once, so that a stretch of a group is fetched from memory once for all of them.
 */
final class Convolution {
    private static final int LAGS_AT_ONCE = 8;

    private final Filter filter;
    private final Series bandMean;
    private final Power @Nullable [] power;
    private final Workers workers;
    private final Meter meter;
    private final Queue<Chunk> spareChunks = new ConcurrentLinkedQueue<>();

    /** One lag's way through one tile. */
    private record Pass(int lag, Chunk chunk, @Nullable Power power, Moments out) {}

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
        return apply(tile, power);
    }

    /** The same for channels that are not to enter the series for Eq. 9, such as bins of those that did. */
    Moments[] applyWithoutErrors(List<Group> tile) {
        return apply(tile, null);
    }

    private Moments[] apply(List<Group> tile, Power @Nullable [] series) {
        int channels = tile.isEmpty() ? 1 : tile.size() * tile.get(0).lanes;
        int lags = filter.lags().length;
        Moments[] moments = new Moments[lags];
        Arrays.setAll(moments, index -> new Moments(channels));
        int atOnce = filter.scheme() == Scheme.FFT ? 1 : LAGS_AT_ONCE;
        int tasks = Math.min(lags, Math.max(workers.threads(), (lags + atOnce - 1) / atOnce));
        workers.run(tasks, () -> task -> {
            List<Pass> passes = IntStream.iterate(task, index -> index < lags, index -> index + tasks)
                    .mapToObj(index -> new Pass(
                            filter.lags()[index], chunk(), series == null ? null : series[index], moments[index]))
                    .toList();
            walk(tile, passes);
            passes.forEach(pass -> spareChunks.add(pass.chunk()));
        });
        return moments;
    }

    private Chunk chunk() {
        Chunk spare = spareChunks.poll();
        return spare == null ? new Chunk(filter) : spare;
    }

    private void walk(List<Group> tile, List<Pass> passes) {
        boolean ragged = tile.stream().anyMatch(Group::general);
        List<Pass> running = new ArrayList<>(passes);
        for (int from = 0; from < filter.places(passes.get(0).lag()); from += filter.chunk()) {
            while (from >= filter.places(running.get(running.size() - 1).lag())) {
                running.remove(running.size() - 1);
            }
            for (Pass pass : running) {
                start(pass, from, tile);
            }
            for (int index = 0; index < tile.size(); index++) {
                for (Pass pass : running) {
                    applyGroup(tile.get(index), pass.chunk(), pass.out(), index * tile.get(index).lanes);
                }
            }
            for (Pass pass : running) {
                if (pass.power() != null) {
                    pass.power().store(pass.chunk(), ragged);
                }
                meter.add((double) pass.chunk().windows().count * pass.out().z.length);
            }
        }
    }

    /** Filters the subband mean for a chunk, and adds what is the same in every channel that lacks no value. */
    private void start(Pass pass, int from, List<Group> tile) {
        Windows at = pass.chunk().windows();
        double[] mean = pass.chunk().mean();
        at.moveTo(pass.lag(), from);
        bandMean.filter(at, mean);
        if (pass.power() != null) {
            pass.power().load(pass.chunk());
        }
        double sum = 0;
        double squares = 0;
        for (int j = 0; j < at.count; j++) {
            sum += mean[j];
            squares += mean[j] * mean[j];
        }
        Moments out = pass.out();
        for (int channel = 0; channel < out.z.length; channel++) {
            if (tile.isEmpty() || !tile.get(channel / tile.get(0).lanes).general()) {
                out.positions[channel] += at.positions;
                out.weights[channel] += at.weights;
                out.m[channel] += sum;
                out.mm[channel] += squares;
            }
        }
    }

    private void applyGroup(Group group, Chunk chunk, Moments out, int channel) {
        Windows at = chunk.windows();
        if (filter.plain() && group.lanes == Group.LANES && !group.general()) {
            Kernel.plain(group.sums, at, chunk.mean(), chunk.power(), out, channel);
            if (at.from == 0) {
                Kernel.sumOfZ(group.sums, at.lag, filter.places(at.lag), out, channel);
            }
            return;
        }
        for (int lane = 0; lane < group.used; lane++) {
            if (group.general()) {
                Kernel.general(group, lane, filter.timeline(), chunk, out, channel + lane);
            } else {
                Kernel.weighted(group, lane, chunk, out, channel + lane);
            }
        }
    }
}
