package org.allanplanner.engine.analysis.internal.allan;

import org.allanplanner.engine.analysis.internal.normalisation.DumpCoverage;

/**
 * The loops for what a {@link PlainLoop} leaves: one channel through one chunk of filter positions. Each adds to the
 * channel's {@link FilterMoments}, and adds z² to {@code power}, position by position, for Eq. 9.
 */
final class FilterKernel {
    private FilterKernel() {}

    /** One channel that has every dump of the timeline, with weights for blank dumps and positions left out. */
    static void weighted(ChannelGroup group, int lane, FilterChunk chunk, FilterMoments out, int channel) {
        FilterWindows at = chunk.windows;
        double[] sums = group.sums[lane];
        double[] mean = chunk.mean;
        double[] power = chunk.power;
        int reach = at.lag;
        double sum = 0;
        double zz = 0;
        double zm = 0;
        for (int j = 0, k = at.from; j < at.count; j++, k++) {
            double middle = sums[k + reach];
            double z = ScalarLoop.times(
                    sums[k + 2 * reach] - middle, at.laterWeight[j], (sums[k] - middle) * at.earlierWeight[j]);
            double square = z * z;
            sum += z;
            zz += square;
            zm += z * mean[j];
            power[j] += square;
        }
        out.add(channel, sum, zz, zm);
    }

    /** The bin of a lane and the next, with the same weights. A value that either lacks counts as the subband's mean. */
    static void weightedPair(ChannelGroup group, int lane, FilterChunk chunk, FilterMoments out, int channel) {
        FilterWindows at = chunk.windows;
        double[] a = group.sums[lane];
        double[] b = group.sums[lane + 1];
        int reach = at.lag;
        double sum = 0;
        double zz = 0;
        double zm = 0;
        for (int j = 0, k = at.from; j < at.count; j++, k++) {
            double middle = a[k + reach] + b[k + reach];
            double z = (a[k + 2 * reach] + b[k + 2 * reach] - middle) * at.laterWeight[j]
                    + (a[k] + b[k] - middle) * at.earlierWeight[j];
            sum += z;
            zz += z * z;
            zm += z * chunk.mean[j];
        }
        out.addPair(channel, sum, zz, zm);
    }

    /** Any channel, such as one that lacks single values and so has weights and positions of its own. */
    static void general(
            ChannelGroup group, int lane, DumpCoverage timeline, FilterChunk chunk, FilterMoments out, int channel) {
        FilterWindows at = chunk.windows;
        int lag = at.lag;
        group.series(lane).halves(at);
        for (int j = 0; j < at.count; j++) {
            int middle = at.from + j + lag;
            int before = timeline.dumps(middle - lag, middle) - group.holes(lane, middle - lag, middle);
            int after = timeline.dumps(middle, middle + lag) - group.holes(lane, middle, middle + lag);
            if (at.earlierWeight[j] == 0 || !FilterWindows.enough(before, lag) || !FilterWindows.enough(after, lag)) {
                chunk.absent[j]++;
                continue;
            }
            double earlierWeight = (double) lag / before;
            double laterWeight = (double) lag / after;
            double z = at.later[j] * laterWeight - at.earlier[j] * earlierWeight;
            double m = chunk.mean[j];
            out.positions[channel]++;
            out.weights[channel] += earlierWeight + laterWeight;
            out.z[channel] += z;
            out.zz[channel] += z * z;
            out.zm[channel] += z * m;
            out.m[channel] += m;
            out.mm[channel] += m * m;
            chunk.power[j] += z * z;
        }
    }
}
