package org.allanplanner.engine.analysis.internal.binning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.allanplanner.engine.analysis.internal.allan.AllanFilter;
import org.allanplanner.engine.analysis.internal.allan.AllanSpectra;
import org.allanplanner.engine.analysis.internal.allan.AllanSpectra.Tile;
import org.allanplanner.engine.analysis.internal.allan.ChannelAverages;
import org.allanplanner.engine.analysis.internal.allan.ChannelGroup;
import org.allanplanner.engine.analysis.internal.allan.FilterMoments;
import org.allanplanner.engine.analysis.internal.compute.Workers;
import org.allanplanner.engine.analysis.internal.normalisation.NormalisedSignal;

/**
 * The spectra of the run at binnings an octave apart, from the same tiles. Running sums are linear, so the bins of 4, 16,
 * 64 and 256 channels are each made from the one before, and cost a third of the unbinned convolution. The filter gives
 * the octaves between them as its pairs. A bin takes neighbouring usable channels of one subband.
 */
public final class BinnedSpectra implements AllanSpectra.Observer {
    /** Each binning holds whole time series in memory, so a longer run gets none. */
    public static final int LONGEST_RUN = 1 << 19;

    private static final int WIDE_BAND = 64;

    private final NormalisedSignal signal;
    private final AllanFilter filter;
    private final Workers workers;
    private final int studyFactor;
    private final List<Level> levels = new ArrayList<>();

    public BinnedSpectra(NormalisedSignal signal, AllanFilter filter, Workers workers) {
        this.signal = signal;
        this.filter = filter;
        this.workers = workers;
        int channels = signal.columns().usable() / signal.columns().bands().size();
        studyFactor = channels >= WIDE_BAND ? 4 : 2;
        int widest = signal.timeline().slots() > LONGEST_RUN ? 0 : Math.min(256, channels / 2);
        IntStream.iterate(2, bin -> bin <= widest, bin -> bin * 2).forEach(bin -> levels.add(new Level(bin)));
    }

    /** Every binning: 2, 4, 8 and so on. */
    List<Level> octaves() {
        return levels;
    }

    /** The binnings that are shown, and that give the exponent: in a wide band, every other one of at least four bins. */
    List<Level> levels() {
        int channels = signal.columns().usable() / signal.columns().bands().size();
        return levels.stream()
                .filter(level -> studyFactor == 2
                        || (Integer.numberOfTrailingZeros(level.bin) % 2 == 0 && level.bin <= channels / studyFactor))
                .toList();
    }

    @Override
    public double extraWork() {
        return filtered().stream().mapToDouble(level -> 1.0 / level.bin).sum();
    }

    @Override
    public boolean wantsPairs() {
        return !levels.isEmpty();
    }

    @Override
    public void observe(Tile tile) {
        int[] band = signal.columns().bands().get(tile.band()).usable();
        boolean last = tile.columns()[tile.columns().length - 1] == band[band.length - 1];
        addPairs(0, tile.moments(), 0, tile.columns().length);

        List<List<ChannelGroup>> ready = new ArrayList<>();
        List<ChannelGroup> finer = tile.groups();
        for (Level level : filtered()) {
            finer = level.take(finer, last);
            ready.add(finer);
        }
        List<ChannelGroup> together = ready.stream().flatMap(List::stream).toList();
        if (together.isEmpty()) {
            return;
        }
        FilterMoments[] moments = tile.convolution().applyWithoutErrors(together);
        int first = 0;
        for (int index = 0; index < ready.size(); index++) {
            int bins = ready.get(index).stream().mapToInt(group -> group.used).sum();
            levels.get(2 * index + 1).add(moments, first, bins);
            addPairs(2 * index + 2, moments, first, bins);
            first += ready.get(index).size() * ChannelGroup.LANES;
        }
    }

    /** The binnings that have running sums of their own. */
    private List<Level> filtered() {
        return levels.stream()
                .filter(level -> Integer.numberOfTrailingZeros(level.bin) % 2 == 0)
                .toList();
    }

    private void addPairs(int level, FilterMoments[] finer, int first, int count) {
        if (level < levels.size()) {
            FilterMoments[] pairs =
                    Arrays.stream(finer).map(FilterMoments::pairs).toArray(FilterMoments[]::new);
            levels.get(level).add(pairs, first / 2, count / 2);
        }
    }

    /** One binning. */
    final class Level {
        final int bin;
        final ChannelAverages totalPower = new ChannelAverages(filter, false);
        final ChannelAverages spectroscopic = new ChannelAverages(filter, true);

        private final List<ChannelGroup> groups = new ArrayList<>();
        /** The bins in the group that is not full yet. */
        private int held;

        /** The groups before that one, which are free again. */
        private int handedOut;

        Level(int bin) {
            this.bin = bin;
        }

        /** Makes a bin of each full finer group, and hands out the groups that are full; at a subband's end, all. */
        private List<ChannelGroup> take(List<ChannelGroup> finer, boolean last) {
            Collections.rotate(groups, -handedOut);
            int lanes = ChannelGroup.LANES;
            int first = held;
            int added =
                    (int) finer.stream().filter(group -> group.used == lanes).count();
            held += added;
            int touched = (held + lanes - 1) / lanes;
            while (groups.size() < touched) {
                groups.add(new ChannelGroup(signal.timeline().slots()));
            }
            workers.run(
                    added,
                    () -> i -> average(finer.get(i).sums, groups.get((first + i) / lanes).sums[(first + i) % lanes]));
            for (int index = 0; index < touched; index++) {
                groups.get(index).used = Math.min(lanes, held - index * lanes);
            }
            handedOut = last ? touched : held / lanes;
            held = last ? 0 : held - handedOut * lanes;
            return groups.subList(0, handedOut);
        }

        private static void average(double[][] lanes, double[] into) {
            double[] a = lanes[0];
            double[] b = lanes[1];
            double[] c = lanes[2];
            double[] d = lanes[3];
            for (int at = 0; at < into.length; at++) {
                into[at] = 0.25 * ((a[at] + b[at]) + (c[at] + d[at]));
            }
        }

        private void add(FilterMoments[] moments, int first, int bins) {
            for (int channel = first; channel < first + bins; channel++) {
                totalPower.addUnranked(moments, channel);
                spectroscopic.addUnranked(moments, channel);
            }
        }
    }
}
