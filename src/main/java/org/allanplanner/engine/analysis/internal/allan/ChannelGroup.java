package org.allanplanner.engine.analysis.internal.allan;

import java.util.Arrays;
import org.allanplanner.engine.analysis.internal.normalisation.DumpCoverage;
import org.jspecify.annotations.Nullable;

/**
 * The running sums of up to four channels in the spectroscopic normalisation, which are filtered together. Slot {@code
 * s} of a lane is added at {@code sums[lane][s + 1]}.
 */
public final class ChannelGroup {
    public static final int LANES = 4;

    /** Past this length a group holds one channel, to spare memory. */
    private static final int LONGEST_TOGETHER = 1 << 22;

    public final int lanes;
    public final double[][] sums;
    /** How many lanes hold a channel. In a tile the others hold zeros, which add nothing to Eq. 9. */
    public int used;
    /** Like the sums, the count of values that are missing from dumps that are not blank; null if none is. */
    private int @Nullable [][] holes;
    /** Each used lane's transform, in the FFT scheme. */
    private SummableSeries @Nullable [] transforms;

    public ChannelGroup(int slots) {
        lanes = lanes(slots);
        sums = new double[lanes][slots + 1];
    }

    static int lanes(int slots) {
        return slots > LONGEST_TOGETHER ? 1 : LANES;
    }

    SummableSeries series(int lane) {
        return transforms != null ? transforms[lane] : new RunningSums(sums[lane]);
    }

    /** Whether its channels must be filtered one position at a time, each with weights of its own. */
    boolean general() {
        return holes != null || transforms != null;
    }

    /** The sum of a lane from one slot up to another. */
    public double sum(int lane, int from, int to) {
        return sums[lane][to] - sums[lane][from];
    }

    /** The mean of a lane's values from one slot up to another; not finite if it has none there. */
    public double mean(int lane, int from, int to, DumpCoverage timeline) {
        return sum(lane, from, to) / (timeline.dumps(from, to) - holes(lane, from, to));
    }

    public int holes(int lane, int from, int to) {
        return holes == null ? 0 : holes[lane][to] - holes[lane][from];
    }

    /** Turns the values that were stored in {@link #sums}, with NaN for missing ones, into running sums. */
    void accumulate(DumpCoverage timeline, FourierSeries.@Nullable Transform fourier) {
        if (fourier != null) {
            SummableSeries[] transformed = new SummableSeries[used];
            Arrays.setAll(transformed, lane -> fourier.of(slot -> sums[lane][slot + 1]));
            transforms = transformed;
        }
        holes = null;
        int first = lanes == LANES ? accumulateWhole() : 1;
        for (int lane = 0; lane < lanes; lane++) {
            double[] series = sums[lane];
            for (int at = first; at < series.length; at++) {
                double value = series[at];
                if (Double.isNaN(value)) {
                    value = 0;
                    noteMissing(lane, at, timeline);
                }
                series[at] = series[at - 1] + value;
            }
        }
        for (int[] counts : holes == null ? new int[0][] : holes) {
            for (int at = 1; at < counts.length; at++) {
                counts[at] += counts[at - 1];
            }
        }
    }

    /** Sums all lanes at once, in registers, up to the first missing value; gives the place where that stopped. */
    private int accumulateWhole() {
        double[] a = sums[0];
        double[] b = sums[1];
        double[] c = sums[2];
        double[] d = sums[3];
        double sumA = 0;
        double sumB = 0;
        double sumC = 0;
        double sumD = 0;
        int at = 1;
        for (; at < a.length; at++) {
            sumA += a[at];
            sumB += b[at];
            sumC += c[at];
            sumD += d[at];
            if (Double.isNaN((sumA + sumB) + (sumC + sumD))) {
                break;
            }
            a[at] = sumA;
            b[at] = sumB;
            c[at] = sumC;
            d[at] = sumD;
        }
        return at;
    }

    private void noteMissing(int lane, int at, DumpCoverage timeline) {
        if (timeline.dumps(at - 1, at) > 0) {
            if (holes == null) {
                holes = new int[lanes][sums[lane].length];
            }
            holes[lane][at] = 1;
        }
    }
}
