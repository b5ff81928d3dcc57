package org.allanplanner.engine.diagnosis.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The centre and width of many values, unmoved by the outliers that are being looked for.
 *
 * @param sigma the standard deviation that Gaussian values of this width have
 * @param count how many values were looked at
 */
record RobustScatter(double median, double sigma, int count) {
    private static final int MOST_SAMPLES = 8191;

    /** The width is read at this quantile of the distances, which stays above zero for coarsely rounded values. */
    private static final double QUANTILE = 0.7;

    private static final double NORMAL_AT_QUANTILE = 1.0364;

    /** The scatter of the finite values, or of an even sample of them. Without any, it is NaN. */
    static RobustScatter of(int length, IntToDoubleFunction value) {
        int samples = Math.max(0, Math.min(length, MOST_SAMPLES));
        double[] sorted = IntStream.range(0, samples)
                .mapToDouble(i -> value.applyAsDouble((int) ((long) i * length / samples)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (sorted.length == 0) {
            return new RobustScatter(Double.NaN, Double.NaN, 0);
        }
        double median = sorted[sorted.length / 2];
        double[] distances =
                Arrays.stream(sorted).map(x -> Math.abs(x - median)).sorted().toArray();
        double sigma = distances[(int) (QUANTILE * distances.length)] / NORMAL_AT_QUANTILE;
        if (sigma == 0) {
            sigma = Math.sqrt(Arrays.stream(distances).map(x -> x * x).average().orElseThrow());
        }
        return new RobustScatter(median, sigma, sorted.length);
    }

    /**
     * How many sigmas from the median the furthest of so many Gaussian values lies, but for the given chance. It allows
     * for the error of sigma itself, which is worth about a third as many degrees of freedom as there were values.
     */
    double reach(int tests, double chance) {
        if (count < 12) {
            return Double.POSITIVE_INFINITY;
        }
        return -new TDistribution(null, count / 3.0, 1e-3).inverseCumulativeProbability(chance / (2.0 * tests));
    }
}
