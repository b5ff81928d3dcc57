package org.allanplanner.engine.analysis.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The running sums of up to four channels in the spectroscopic normalisation, interleaved so that the kernel reads
 * three streams of memory rather than twelve. Slot {@code s} of a lane is added at {@code (s + 1) * lanes + lane}.
 */
final class Group {
    static final int LANES = 4;

    /** Past this length a group holds one channel, to spare memory. */
    private static final int LONGEST_INTERLEAVED = 1 << 22;

    final int lanes;
    final double[] sums;
    /** How many lanes hold a channel. In a tile the others hold zeros, which add nothing to Eq. 9. */
    int used;
    /** Like the sums, the count of values that are missing from dumps that are not blank; null if none is. */
    int @Nullable [] holes;
    /** Each used lane's transform, in the FFT scheme. */
    Series @Nullable [] transforms;

    Group(int slots) {
        lanes = lanes(slots);
        sums = new double[(slots + 1) * lanes];
    }

    static int lanes(int slots) {
        return slots > LONGEST_INTERLEAVED ? 1 : LANES;
    }

    Series series(int lane) {
        return transforms != null ? transforms[lane] : new RunningSums(sums, lanes, lane);
    }

    /** Whether its channels must be filtered one position at a time, each with weights of its own. */
    boolean general() {
        return holes != null || transforms != null;
    }

    /** The sum of a lane from one slot up to another. */
    double sum(int lane, int from, int to) {
        return sums[to * lanes + lane] - sums[from * lanes + lane];
    }

    int holes(int lane, int from, int to) {
        return holes == null ? 0 : holes[to * lanes + lane] - holes[from * lanes + lane];
    }

    /** Turns the values that were stored in {@link #sums}, with NaN for missing ones, into running sums. */
    void accumulate(Timeline timeline, FourierSeries.@Nullable Transform fourier) {
        if (fourier != null) {
            Series[] transformed = new Series[used];
            Arrays.setAll(transformed, lane -> fourier.of(slot -> sums[(slot + 1) * lanes + lane]));
            transforms = transformed;
        }
        holes = null;
        for (int at = lanes == LANES ? accumulateWhole() : lanes; at < sums.length; at++) {
            double value = sums[at];
            if (Double.isNaN(value)) {
                value = 0;
                noteMissing(at, timeline);
            }
            sums[at] = sums[at - lanes] + value;
        }
        int[] counts = holes;
        for (int at = lanes; counts != null && at < counts.length; at++) {
            counts[at] += counts[at - lanes];
        }
    }

    /** Sums all lanes at once, in registers, up to the first missing value; gives the place where that stopped. */
    private int accumulateWhole() {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        int at = LANES;
        for (; at < sums.length; at += LANES) {
            sum0 += sums[at];
            sum1 += sums[at + 1];
            sum2 += sums[at + 2];
            sum3 += sums[at + 3];
            if (Double.isNaN((sum0 + sum1) + (sum2 + sum3))) {
                break;
            }
            sums[at] = sum0;
            sums[at + 1] = sum1;
            sums[at + 2] = sum2;
            sums[at + 3] = sum3;
        }
        return at;
    }

    private void noteMissing(int at, Timeline timeline) {
        int slot = at / lanes - 1;
        if (timeline.dumps(slot, slot + 1) > 0) {
            if (holes == null) {
                holes = new int[sums.length];
            }
            holes[at] = 1;
        }
    }
}
