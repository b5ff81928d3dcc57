package org.allanplanner.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DriftSamplerTest {
    /**
     * A draw is linear in its normal deviates, so feeding it each unit vector in turn gives its exact variance, with no
     * sampling error. The expected value is the drift term of Eq. 14. The lags reach into the series for far steps.
     */
    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.7, 1, 1.000001, 1.3, 1.7, 2, 2.6, 2.95, 3})
    void obeysEquation14ExactlyAtEveryLag(double alpha) {
        for (int lag : new int[] {1, 2, 7, 50, 100}) {
            assertThat(exactMeanSquare(200, alpha, 1, lag))
                    .as("lag %d", lag)
                    .isCloseTo(3 * Math.pow(lag, alpha - 1), withinPercentage(1e-4));
        }
    }

    /** Closed form for a random walk: two means of length e, one dump apart, differ by A·(3 − e)/2. */
    @Test
    void averagesTheDriftOverTheExposureOnly() {
        assertThat(exactMeanSquare(50, 2, 0.4, 1)).isCloseTo(3 * (3 - 0.4) / 2, within(1e-9));
    }

    /** Far out the covariance is ¼ G⁗ = (α+1)α(α−1)(α−2) k^(α−3) / (4 (2^α − 2)), where differences give only noise. */
    @Test
    void farCovariancesDoNotCancel() {
        double expected = 3.5 * 2.5 * 1.5 * 0.5 * Math.pow(1e7, -0.5) / (4 * (Math.pow(2, 2.5) - 2));
        assertThat(DriftSampler.stepCovariance(10_000_000, 2.5, 1)).isCloseTo(expected, withinPercentage(1e-8));
    }

    private static double exactMeanSquare(int dumps, double alpha, double duty, int lag) {
        DriftSampler sampler = new DriftSampler(dumps, alpha, duty);
        double sum = 0;
        for (int mode = 0; mode < DriftSampler.circle(dumps); mode++) {
            double[] series = sampler.draw(unitVector(mode), 3);
            double z = 0;
            for (int t = 0; t < lag; t++) {
                z += (series[t] - series[t + lag]) / lag;
            }
            sum += z * z;
        }
        return sum;
    }

    private static RandomGenerator unitVector(int index) {
        return new RandomGenerator() {
            private int next;

            @Override
            public double nextGaussian() {
                return next++ == index ? 1 : 0;
            }

            @Override
            public long nextLong() {
                throw new UnsupportedOperationException();
            }
        };
    }
}
