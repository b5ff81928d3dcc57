package org.allanplanner.validation;

import static org.assertj.core.api.Assertions.assertThat;

import org.allanplanner.validation.Trials.Case;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A small part of {@link Calibration}, with the same seeds and goals. The expected values are the simulated truth. */
class CalibrationTest {
    @ParameterizedTest
    @CsvSource({"1, false, 2, 30, 400", "32, true, 1.3, 10, 200"})
    void fitsAreUnbiasedAndIntervalsHoldTheTruth(int channels, boolean shared, double alpha, int allanTime, int runs) {
        Trials trials = Trials.of(new Case(channels, shared, alpha, allanTime), runs);

        assertThat(trials.allanTimeBias()).isBetween(-0.05, 0.05);
        assertThat(trials.alphaBias()).isBetween(-0.1, 0.1);
        assertThat(trials.bandwidthBias()).isBetween(-0.02, 0.02);
        assertThat(trials.allanTimeCoverage()).isBetween(0.60, 0.76);
        assertThat(trials.alphaCoverage()).isBetween(0.60, 0.76);
        assertThat(trials.bandwidthCoverage()).isBetween(0.60, 0.76);
        assertThat(trials.falseAlarms()).isLessThanOrEqualTo(0.05);
    }

    @Test
    void whiteNoiseIsCalledALimit() {
        Trials trials = Trials.of(new Case(1, false, 0, 0), 200);

        assertThat(trials.lowerLimits()).isGreaterThanOrEqualTo(0.95);
        assertThat(trials.bandwidthCoverage()).isBetween(0.60, 0.76);
        assertThat(trials.falseAlarms()).isLessThanOrEqualTo(0.05);
    }
}
