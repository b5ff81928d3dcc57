package org.allanplanner.engine.analysis.internal;

import java.util.stream.IntStream;

/**
 * One Allan spectrum on the lags of a {@link Filter}, with NaN at a lag that has no position.
 *
 * @param totals the sums over channels behind it
 * @param sharing the relative variance of the Eq. 9 series: 1 for one Gaussian channel, 1/N for N independent ones
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Curve(Filter filter, Totals totals, double[] meanSquare, double[] variance, double[] error, double[] sharing) {
    /** The indices of the lags that were measured. */
    IntStream measured() {
        return IntStream.range(0, meanSquare.length).filter(i -> Double.isFinite(meanSquare[i]));
    }

    Curve withVariance(double[] other) {
        return new Curve(filter, totals, meanSquare, other, error, sharing);
    }

    /**
     * Takes out of a spectrum the extra white noise of filters that lack some dumps, in the manner of Eq. 16. The first
     * lag measures that noise.
     */
    double[] asIfComplete(double[] values) {
        int first = measured().findFirst().orElse(0);
        double white = meanSquare[first] * filter.lags()[first] / totals.whiteNoise(first);
        return Numbers.of(values.length, i -> {
            double extra = white * (totals.whiteNoise(i) - 1) / filter.lags()[i];
            return Math.max(values[i] - extra, values[i] / totals.whiteNoise(i));
        });
    }
}
