package org.allanplanner.engine.simulation;

import java.util.random.RandomGenerator;
import org.allanplanner.engine.model.Drift;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Draws the dump means of a power-law drift exactly, by circulant embedding.
 *
 * <p>The drift is not stationary, but the steps between its dump means are. Their covariance is laid out around a
 * circle, whose Fourier modes are then independent. The running sum of the steps has a mean square Z of L^(α−1) at
 * every lag L, in dumps, which white noise filtered with f^(−α/2) does not.
 */
final class DriftSampler {
    /** From here on the fourth difference of G would cancel, and its series is good to about 1e-9. */
    private static final int SERIES_FROM = 32;

    private final int dumps;
    private final int circle;
    private final DoubleFFT_1D fft;
    private final double[] modeRms;

    /** The duty is the part of each dump time during which the receiver integrates. */
    DriftSampler(int dumps, double alpha, double duty) {
        this.dumps = dumps;
        circle = circle(dumps);
        fft = new DoubleFFT_1D(circle);
        int half = circle / 2;
        double[] row = new double[circle];
        for (int k = 0; k <= half; k++) {
            row[k] = stepCovariance(k, alpha, duty);
            row[(circle - k) % circle] = row[k];
        }
        fft.realForward(row);
        modeRms = new double[half + 1];
        for (int k = 0; k <= half; k++) {
            // No eigenvalue is negative for 0 < α ≤ 3, except by rounding.
            double eigenvalue = Math.max(0, k == half ? row[1] : row[2 * k]);
            modeRms[k] = Math.sqrt(eigenvalue * circle / (k == 0 || k == half ? 1 : 2));
        }
    }

    /** The length of the embedding: the first power of two that holds the steps twice. */
    static int circle(int dumps) {
        return Integer.highestOneBit(dumps - 1) * 4;
    }

    /** One series of the given amplitude A (Eq. 14), with its mean removed so that the run's level stays as set. */
    double[] draw(RandomGenerator random, double amplitude) {
        int half = circle / 2;
        double[] steps = new double[circle];
        for (int i = 0; i < circle; i++) {
            steps[i] = modeRms[i == 1 ? half : i / 2] * random.nextGaussian();
        }
        fft.realInverse(steps, true);
        double scale = Math.sqrt(amplitude);
        double[] series = new double[dumps];
        double sum = 0;
        for (int t = 1; t < dumps; t++) {
            series[t] = series[t - 1] + scale * steps[t];
            sum += series[t];
        }
        for (int t = 0; t < dumps; t++) {
            series[t] -= sum / dumps;
        }
        return series;
    }

    /** The covariance of two steps k dumps apart, for A = 1. At full duty it is ¼ of the fourth difference of G. */
    static double stepCovariance(int k, double alpha, double duty) {
        if (k < SERIES_FROM) {
            Drift drift = Drift.of(alpha);
            return (windowed(drift, k + 1, duty) - 2 * windowed(drift, k, duty) + windowed(drift, k - 1, duty)) / 4;
        }
        double e2 = duty * duty;
        double k2 = (double) k * k;
        double sixth = (alpha - 3) * (alpha - 4) / k2;
        double eighth = sixth * (alpha - 5) * (alpha - 6) / k2;
        double norm = alpha == 1 ? 1 / Math.log(4) : (alpha - 1) / (2 * Math.expm1((alpha - 1) * Math.log(2)));
        double fourth = norm * (alpha + 1) * alpha * (alpha - 2) * Math.pow(k, alpha - 3);
        return fourth * (1 + sixth * (1 + e2) / 12 + eighth * ((1 + e2 * e2) / 360 + e2 / 144)) / 4;
    }

    /** The second difference of G over the exposure, which is all that a mean over it keeps of G. */
    private static double windowed(Drift drift, int k, double duty) {
        return (drift.kernel(k + duty) - 2 * drift.kernel(k) + drift.kernel(k - duty)) / (duty * duty);
    }
}
