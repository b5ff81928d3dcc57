package org.allanplanner.engine.analysis.internal.allan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.allanplanner.engine.analysis.AnalysisOptions.Scheme;
import org.allanplanner.engine.analysis.internal.compute.ProgressMeter;
import org.allanplanner.engine.analysis.internal.compute.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Filters the tiles of one subband (Eqs. 3–6). Threads take different lags of one tile, so no sum is ever shared. Each
 * takes several lags at once, so that a stretch of a group is fetched from memory once for all of them.
 */
public final class TileConvolution {
    private static final int LAGS_AT_ONCE = 8;

    private final AllanFilter filter;
    private final PlainLoop loop;
    private final SummableSeries bandMean;
    private final SquareSeries @Nullable [] power;
    private final boolean withPairs;
    private final Workers workers;
    private final ProgressMeter meter;
    private final Queue<FilterChunk> spareChunks = new ConcurrentLinkedQueue<>();

    /** One lag's way through one tile. */
    private record Pass(
            int lag, FilterChunk chunk, @Nullable SquareSeries power, FilterMoments out) {}

    /** A convolution that also fills the series for Eq. 9, if they are given, and may give the moments of pairs. */
    TileConvolution(
            AllanFilter filter,
            PlainLoop loop,
            SummableSeries bandMean,
            SquareSeries @Nullable [] power,
            boolean withPairs,
            Workers workers,
            ProgressMeter meter) {
        this.filter = filter;
        this.loop = loop;
        this.bandMean = bandMean;
        this.power = power;
        this.withPairs = withPairs;
        this.workers = workers;
        this.meter = meter;
    }

    /** The moments of each lag. With no group they are those of the subband mean, as a channel of its own. */
    FilterMoments[] apply(List<ChannelGroup> tile) {
        return apply(tile, power);
    }

    /** The same for channels that are not to enter the series for Eq. 9, such as bins of those that did. */
    public FilterMoments[] applyWithoutErrors(List<ChannelGroup> tile) {
        return apply(tile, null);
    }

    private FilterMoments[] apply(List<ChannelGroup> tile, SquareSeries @Nullable [] series) {
        int channels = tile.isEmpty() ? 1 : tile.size() * tile.get(0).lanes;
        int lags = filter.lags().length;
        FilterMoments[] moments = new FilterMoments[lags];
        Arrays.setAll(moments, index -> new FilterMoments(channels, withPairs));
        int atOnce = filter.scheme() == Scheme.FFT ? 1 : LAGS_AT_ONCE;
        int tasks = Math.min(lags, Math.max(workers.threads(), (lags + atOnce - 1) / atOnce));
        workers.run(tasks, () -> task -> {
            List<Pass> passes = IntStream.range(task * lags / tasks, (task + 1) * lags / tasks)
                    .mapToObj(index -> new Pass(
                            filter.lags()[index], chunk(), series == null ? null : series[index], moments[index]))
                    .toList();
            walk(tile, passes);
            passes.forEach(pass -> spareChunks.add(pass.chunk()));
        });
        return moments;
    }

    private FilterChunk chunk() {
        FilterChunk spare = spareChunks.poll();
        return spare == null ? new FilterChunk(filter) : spare;
    }

    private void walk(List<ChannelGroup> tile, List<Pass> passes) {
        boolean ragged = tile.stream().anyMatch(ChannelGroup::general);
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
                meter.add((double) pass.chunk().windows.count * pass.out().z.length);
            }
        }
    }

    /** Filters the subband mean for a chunk, and adds what is the same in every channel that lacks no value. */
    private void start(Pass pass, int from, List<ChannelGroup> tile) {
        FilterChunk chunk = pass.chunk();
        chunk.moveTo(pass.lag(), from);
        if (filter.plain() && bandMean instanceof RunningSums running) {
            loop.filterMean(running.sums(), chunk);
        } else {
            bandMean.filter(chunk.windows, chunk.mean);
            chunk.sumMeanFrom(0);
        }
        if (pass.power() != null) {
            pass.power().load(chunk);
        }
        FilterMoments out = pass.out();
        if (tile.isEmpty()) {
            out.addCommon(0, chunk);
        }
        for (int index = 0, channel = 0; index < tile.size(); index++) {
            ChannelGroup group = tile.get(index);
            for (int lane = 0; lane < group.lanes; lane++, channel++) {
                if (!group.general()) {
                    out.addCommon(channel, chunk);
                }
                if (withPairs && lane % 2 == 1) {
                    out.pairs().addCommon(channel / 2, chunk);
                }
            }
        }
    }

    private void applyGroup(ChannelGroup group, FilterChunk chunk, FilterMoments out, int channel) {
        if (filter.plain() && group.lanes == ChannelGroup.LANES && !group.general()) {
            for (int lane = 0; lane < group.used; lane += 2) {
                loop.addPair(group.sums[lane], group.sums[lane + 1], chunk, out, channel + lane);
            }
            return;
        }
        for (int lane = 0; lane < group.used; lane++) {
            if (group.general()) {
                FilterKernel.general(group, lane, filter.timeline(), chunk, out, channel + lane);
            } else {
                FilterKernel.weighted(group, lane, chunk, out, channel + lane);
            }
            if (withPairs && lane % 2 == 1) {
                FilterKernel.weightedPair(group, lane - 1, chunk, out, channel + lane - 1);
            }
        }
    }
}
