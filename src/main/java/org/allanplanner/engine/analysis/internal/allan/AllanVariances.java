package org.allanplanner.engine.analysis.internal.allan;

import java.util.stream.IntStream;
import org.allanplanner.engine.analysis.internal.compute.NumberArrays;

/**
 * One Allan spectrum on the lags of a {@link AllanFilter}, with NaN at a lag that has no position.
 *
 * @param totals the sums over channels behind it
 * @param sharing the relative variance of the Eq. 9 series: 1 for one Gaussian channel, 1/N for N independent ones
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record AllanVariances(
        AllanFilter filter,
        ChannelAverages totals,
        double[] meanSquare,
        double[] variance,
        double[] error,
        double[] sharing) {
    /** The indices of the lags that were measured. */
    public IntStream measured() {
        return IntStream.range(0, meanSquare.length).filter(i -> Double.isFinite(meanSquare[i]));
    }

    public AllanVariances withVariance(double[] other) {
        return new AllanVariances(filter, totals, meanSquare, other, error, sharing);
    }

    /**
     * Takes out of a spectrum the extra white noise of filters that lack some dumps, in the manner of Eq. 16. The first
     * lag measures that noise.
     */
    public double[] asIfComplete(double[] values) {
        int first = measured().findFirst().orElse(0);
        double white = meanSquare[first] * filter.lags()[first] / totals.whiteNoise(first);
        return NumberArrays.of(values.length, i -> {
            double extra = white * (totals.whiteNoise(i) - 1) / filter.lags()[i];
            return Math.max(values[i] - extra, values[i] / totals.whiteNoise(i));
        });
    }
}
