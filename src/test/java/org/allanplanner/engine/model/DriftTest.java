package org.allanplanner.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

class DriftTest {
    /** The table was computed independently, with 80 digits. */
    @ParameterizedTest
    @CsvFileSource(resources = "/reference/drift.csv", numLinesToSkip = 1)
    void matchesTheReferenceTable(double alpha, double x, double d, double expected) {
        Drift drift = Drift.of(alpha);
        Timeline pair = Timeline.empty().plus(-1, 0, x).plus(1, x + d, x);

        assertThat(drift.pair(x, d) / expected).isCloseTo(1, within(1e-10));
        assertThat(drift.variance(pair) / expected).isCloseTo(1, within(1e-9));
        assertThat(pair.radiometricVariance() * x).isCloseTo(1, within(1e-15));
    }

    /** The expected value is the double sum over |τ|^(α+1), written out where it does not cancel. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.7, 1.4, 2, 2.5})
    void unequalStretchesMatchTheClosedForm(double alpha) {
        double[][] stretches = {{-0.7, 0, 2}, {1, 2.5, 0.1}, {0.2, 9, 0.4}, {-0.5, 20, 3}};
        Timeline timeline = Timeline.empty();
        double sum = 0;
        for (double[] a : stretches) {
            timeline = timeline.plus(a[0], a[1], a[2]);
            for (double[] b : stretches) {
                double gap = a[1] - b[1];
                double g = power(gap + a[2], alpha)
                        + power(gap - b[2], alpha)
                        - power(gap, alpha)
                        - power(gap + a[2] - b[2], alpha);
                sum -= a[0] * b[0] * g / (4 * a[2] * b[2] * (Math.pow(2, alpha) - 2));
            }
        }
        assertThat(Drift.of(alpha).variance(timeline) / sum).isCloseTo(1, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.7, 1, 2, 2.5, 2.9})
    void repeatsMatchTheWholeSequenceWrittenOut(double alpha) {
        Drift drift = Drift.of(alpha);
        for (int repeats : new int[] {1, 2, 8, 9, 100}) {
            Timeline whole = Timeline.empty();
            for (int i = 0; i < repeats; i++) {
                whole = cycle(whole, 3.2 * i, 1.0 / repeats);
            }
            double perRepeat = drift.variancePerRepeat(cycle(Timeline.empty(), 0, 1), 3.2, repeats);
            assertThat(perRepeat / (repeats * drift.variance(whole))).isCloseTo(1, within(repeats <= 8 ? 1e-10 : 1e-4));
        }
    }

    @Test
    void aCycleCancelsTheSteadyTrendOfAlphaThree() {
        assertThat(Drift.of(3).variancePerRepeat(cycle(Timeline.empty(), 0, 1), 3.2, Double.POSITIVE_INFINITY))
                .isCloseTo(0, within(1e-10));
    }

    @Test
    void refusesWeightsThatDoNotSumToZero() {
        assertThatThrownBy(() -> Drift.of(2).variance(Timeline.empty().plus(1, 0, 1)))
                .hasMessageContaining("sum to 0");
    }

    private static Timeline cycle(Timeline before, double start, double weight) {
        return before.plus(-weight / 2, start, 0.3)
                .plus(weight, start + 1.3, 0.6)
                .plus(-weight / 2, start + 2.9, 0.3);
    }

    private static double power(double tau, double alpha) {
        return Math.pow(Math.abs(tau), alpha + 1);
    }

    /** A mean of length t has the variance 1/(2t) in these units, and independent means add with squared weights. */
    @Test
    void radiometricNoiseAddsWithSquaredWeights() {
        Timeline between = Timeline.empty().plus(-0.25, 0, 1).plus(1, 2, 4).plus(-0.75, 7, 2);

        assertThat(between.radiometricVariance()).isEqualTo(1.0 / 32 + 1.0 / 8 + 9.0 / 64);
    }
}
