package org.allanplanner.engine.analysis.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.allanplanner.engine.analysis.internal.Spectra.Tile;

/**
 * The spectra of the run at several binnings, from the same tiles. Running sums are linear, so each binning is made
 * from the one before it, and together they cost a third of the unbinned convolution. A bin takes neighbouring usable
 * channels of one subband.
 */
final class BinnedSpectra implements Spectra.Observer {
    /** Each binning holds whole time series in memory, so a longer run gets none. */
    static final int LONGEST_RUN = 1 << 19;

    private static final int WIDE_BAND = 64;

    private final Signal signal;
    private final Filter filter;
    private final Workers workers;
    private final List<Level> levels = new ArrayList<>();

    BinnedSpectra(Signal signal, Filter filter, Workers workers) {
        this.signal = signal;
        this.filter = filter;
        this.workers = workers;
        int channels = signal.columns().usable() / signal.columns().bands().size();
        int factor = channels >= WIDE_BAND ? 4 : 2;
        int widest = signal.timeline().slots() > LONGEST_RUN ? 0 : Math.min(256, channels / factor);
        IntStream.iterate(factor, bin -> bin <= widest, bin -> bin * factor)
                .forEach(bin -> levels.add(new Level(bin, factor)));
    }

    List<Level> levels() {
        return levels;
    }

    @Override
    public double extraWork() {
        return levels.stream().mapToDouble(level -> 1.0 / level.bin).sum();
    }

    @Override
    public void observe(Tile tile) {
        int[] band = signal.columns().bands().get(tile.band()).usable();
        boolean last = tile.columns()[tile.columns().length - 1] == band[band.length - 1];

        List<List<Group>> ready = new ArrayList<>();
        List<Group> finer = tile.groups();
        for (Level level : levels) {
            finer = level.take(finer, last);
            ready.add(finer);
        }
        List<Group> together = ready.stream().flatMap(List::stream).toList();
        if (together.isEmpty()) {
            return;
        }
        Moments[] moments = tile.convolution().applyWithoutErrors(together);
        int first = 0;
        for (int index = 0; index < levels.size(); index++) {
            levels.get(index).add(moments, first, ready.get(index));
            first += ready.get(index).size() * Group.LANES;
        }
    }

    /** One binning. */
    final class Level {
        final int bin;
        final Totals totalPower = new Totals(filter, false);
        final Totals spectroscopic = new Totals(filter, true);

        private final int factor;
        private final List<Group> groups = new ArrayList<>();
        /** The finer channels in the group that is not full yet. */
        private int held;

        /** The groups before that one, which are free again. */
        private int handedOut;

        Level(int bin, int factor) {
            this.bin = bin;
            this.factor = factor;
        }

        /** Adds finer channels, and hands out the groups that are full; at the end of a subband, all whole bins. */
        private List<Group> take(List<Group> finer, boolean last) {
            Collections.rotate(groups, -handedOut);
            int perGroup = factor * Group.LANES;
            int first = held;
            held += finer.stream().mapToInt(group -> group.used).sum();
            int touched = (held + perGroup - 1) / perGroup;
            while (groups.size() < touched) {
                groups.add(new Group(signal.timeline().slots()));
            }
            workers.run(touched, () -> index -> {
                int end = Math.min(held, (index + 1) * perGroup);
                for (int i = Math.max(first, index * perGroup); i + factor <= end; i += factor) {
                    Group from = finer.get((i - first) / Group.LANES);
                    average(from.sums, (i - first) % Group.LANES, groups.get(index).sums, i / factor % Group.LANES);
                }
                groups.get(index).used = Math.min(Group.LANES, held / factor - index * Group.LANES);
            });
            int bins = held / factor;
            handedOut = last ? touched : held / perGroup;
            held = last ? 0 : held - handedOut * perGroup;
            return groups.subList(0, last ? (bins + Group.LANES - 1) / Group.LANES : handedOut);
        }

        /** Averages neighbouring lanes into one. They lie in one group, since only a subband's last is not full. */
        private void average(double[] from, int firstLane, double[] into, int intoLane) {
            double weight = 1.0 / factor;
            for (int at = 0; at < from.length; at += Group.LANES) {
                double sum = from[at + firstLane] + from[at + firstLane + 1];
                into[at + intoLane] = weight * (factor == 2 ? sum : sum + from[at + 2] + from[at + 3]);
            }
        }

        private void add(Moments[] moments, int first, List<Group> filtered) {
            int bins = filtered.stream().mapToInt(group -> group.used).sum();
            for (int channel = first; channel < first + bins; channel++) {
                totalPower.add(moments, channel, 0);
                spectroscopic.add(moments, channel, 0);
            }
        }
    }
}
