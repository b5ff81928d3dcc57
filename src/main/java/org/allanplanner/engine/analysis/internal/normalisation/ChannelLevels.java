package org.allanplanner.engine.analysis.internal.normalisation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.internal.compute.ProgressMeter;
import org.allanplanner.engine.analysis.internal.compute.Workers;
import org.allanplanner.engine.run.Block;
import org.allanplanner.engine.run.Run;

/**
 * The first pass over a run: each channel's mean level for Eq. 1, and the dead channels and dumps. Channels and slots
 * are counted from the start of the selection.
 *
 * @param flagged channels that never change, that lack more than half of the dumps, or whose level is the zero level
 * @param dead dumps that hold nothing but zeros, in a run where zero is no plausible reading
 * @param dumps how many hold data
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ChannelLevels(double[] mean, BitSet flagged, boolean[] dead, int dumps) {
    /** How many values are read at once: 128 KiB, to stay near the processor. */
    static final int BLOCK_VALUES = 1 << 14;

    private static final int CHANNELS_NEVER_ALL_ZERO = 8;

    static ChannelLevels of(Run run, RunSelection selection, Workers workers, Progress progress) {
        int slots = selection.slots().size();
        int channels = selection.channels().size();
        int parts = Math.max(2, Math.min(16, (1 << 18) / channels));
        boolean[] zeros = new boolean[slots];
        Tally[] tallies = new Tally[parts];
        ProgressMeter meter = new ProgressMeter(progress, slots);
        int rows = Math.max(1, Math.min(slots, BLOCK_VALUES / channels));
        workers.run(parts, () -> {
            double[] values = new double[rows * channels];
            return part -> {
                Tally tally = new Tally(channels);
                int end = (int) ((part + 1L) * slots / parts);
                for (int first = (int) ((long) part * slots / parts); first < end; first += rows) {
                    int count = Math.min(rows, end - first);
                    run.read(
                            new Block(
                                    selection.slots().first() + first,
                                    count,
                                    selection.channels().first(),
                                    channels),
                            values);
                    for (int row = 0; row < count; row++) {
                        zeros[first + row] = tally.addUnlessZeros(values, row * channels);
                    }
                    meter.add(count);
                }
                tallies[part] = tally;
            };
        });
        Arrays.stream(tallies).skip(1).forEach(tallies[0]::merge);
        return conclude(tallies[0], zeros, selection);
    }

    private static ChannelLevels conclude(Tally tally, boolean[] zeros, RunSelection selection) {
        int channels = tally.sum.length;
        if (channels < CHANNELS_NEVER_ALL_ZERO && !tally.staysClearOfZero()) {
            for (int slot = 0; slot < zeros.length; slot++) {
                if (zeros[slot]) {
                    tally.add(new double[channels], 0);
                    zeros[slot] = false;
                }
            }
        }
        double[] mean = new double[channels];
        BitSet flagged = new BitSet();
        for (int channel = 0; channel < channels; channel++) {
            int count = tally.dumps - tally.missing[channel];
            mean[channel] = tally.sum[channel] / count;
            boolean usable = 2L * count >= tally.dumps
                    && tally.least[channel] < tally.most[channel]
                    && Double.isFinite(mean[channel])
                    && Double.isFinite(1 / (mean[channel] - selection.zero(channel)));
            flagged.set(channel, !usable);
        }
        return new ChannelLevels(mean, flagged, zeros, tally.dumps);
    }

    private static final class Tally {
        final double[] sum;
        final double[] least;
        final double[] most;
        final int[] missing;
        final int[] watched;
        int watching;
        int dumps;

        Tally(int channels) {
            sum = new double[channels];
            least = new double[channels];
            most = new double[channels];
            missing = new int[channels];
            watched = IntStream.range(0, channels).toArray();
            watching = channels;
            Arrays.fill(least, Double.POSITIVE_INFINITY);
            Arrays.fill(most, Double.NEGATIVE_INFINITY);
        }

        /** Adds a dump that holds a reading other than zero; otherwise tells whether it holds a zero. */
        boolean addUnlessZeros(double[] values, int offset) {
            boolean zero = false;
            for (int channel = 0; channel < sum.length; channel++) {
                double value = values[offset + channel];
                if (value == 0) {
                    zero = true;
                } else if (Double.isFinite(value)) {
                    add(values, offset);
                    return false;
                }
            }
            return zero;
        }

        void add(double[] values, int offset) {
            dumps++;
            for (int channel = 0; channel < sum.length; channel++) {
                double value = values[offset + channel];
                if (Double.isFinite(value)) {
                    sum[channel] += value;
                } else {
                    missing[channel]++;
                }
            }
            widenExtremes(values, offset);
        }

        /** Among many channels the extremes only have to tell which change, so those that did are dropped. */
        private void widenExtremes(double[] values, int offset) {
            int kept = 0;
            for (int i = 0; i < watching; i++) {
                int channel = watched[i];
                double value = values[offset + channel];
                if (Double.isFinite(value)) {
                    least[channel] = Math.min(least[channel], value);
                    most[channel] = Math.max(most[channel], value);
                }
                if (sum.length < CHANNELS_NEVER_ALL_ZERO || least[channel] >= most[channel]) {
                    watched[kept++] = channel;
                }
            }
            watching = kept;
        }

        void merge(Tally other) {
            dumps += other.dumps;
            for (int channel = 0; channel < sum.length; channel++) {
                sum[channel] += other.sum[channel];
                missing[channel] += other.missing[channel];
                least[channel] = Math.min(least[channel], other.least[channel]);
                most[channel] = Math.max(most[channel], other.most[channel]);
            }
        }

        /** Whether some channel keeps further from zero than half of its whole spread. */
        boolean staysClearOfZero() {
            for (int channel = 0; channel < sum.length; channel++) {
                double spread = most[channel] - least[channel];
                if (spread > 0 && Math.max(least[channel], -most[channel]) > spread / 2) {
                    return true;
                }
            }
            return false;
        }
    }
}
