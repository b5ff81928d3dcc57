package org.allanplanner.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.analysis.Requirement.Compliance;
import org.allanplanner.engine.format.ReadOptions;
import org.allanplanner.engine.run.Run;
import org.allanplanner.testing.Data;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequirementTest {
    private static final AnalysisOptions PLAIN = AnalysisOptions.defaults().withPictures(false);

    /** The variances at 0.05, 1, 10, 100 and 300 s are those of allantools' oadev, to four digits. */
    @ParameterizedTest
    @CsvSource({
        "alma-fetms/B2Ae0LO74pol0LSB_20180410-084659__.txt, 5.146e-8 1.347e-8 1.968e-8 1.558e-7 5.638e-7, MET",
        "alma-power-meter/LO74_IF0.txt, 3.921e-6 1.880e-6 1.253e-6 1.090e-6 1.472e-6, MISSED",
        "alma-power-meter/LO80_IF0.txt, 4.680e-6 2.335e-6 1.378e-6 2.086e-6 2.874e-7, MISSED"
    })
    void almaRunsHaveTheClassicalVariancesOfAllantools(String file, String variances, Compliance verdict) {
        AnalysisOptions lags = PLAIN.withLags(1, 20, 200, 2000, 6000);
        Analysis analysis = Analyser.analyse(Data.realRun(file), ReadOptions.defaults(), lags);
        double[] written = Grids.numbers(analysis.toJson(), "/total_power/spectrum/classical_variance");
        double[] expected = Arrays.stream(variances.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(written)
                .hasSameSizeAs(expected)
                .isEqualTo(analysis.totalPower().spectrum().classicalVariance());
        IntStream.range(0, 5).forEach(i -> assertThat(written[i]).isCloseTo(expected[i], withinPercentage(0.05)));

        AnalysisOptions alma = PLAIN.withLimit(0.05, 100, 5e-7).withLimit(300, 300, 4e-6);
        Requirement found = Analyser.analyse(Data.realRun(file), ReadOptions.defaults(), alma)
                .requirement()
                .orElseThrow();
        assertThat(found.verdict()).isEqualTo(verdict);
        assertThat(found.margin().orElseThrow())
                .isCloseTo(5e-7 / Math.max(expected[0], expected[3]), withinPercentage(0.05));
        assertThat(found.limits().get(1).margin().orElseThrow()).isCloseTo(4e-6 / expected[4], withinPercentage(0.05));
    }

    /** A ramp of slope b has the classical variance ½(bL)², which is 2.45e-5 at 700 s. */
    @ParameterizedTest
    @CsvSource({
        "1:700:2.5e-5, MET",
        "1:700:2.4e-5, MISSED",
        "700s:2.4e-5, MISSED",
        ":699.6s:2.5e-5, MET",
        "1:1000:1, MET",
        "1:1001:1, NOT_MEASURABLE",
        "1:1001:1e-6, MISSED",
        "0.4:10:1, NOT_MEASURABLE",
        "0.6:10:1, MET",
        "'1:10:1,1h:1', NOT_MEASURABLE",
        "'1:10:1e-12,1h:1', MISSED"
    })
    void bothEndsAreMeasuredWhateverTheOtherLags(String limits, Compliance verdict) {
        Run ramp = series(2000, dump -> 1 + 1e-5 * (dump - 999.5));
        Analysis analysis =
                Analyser.analyse(ramp, AnalysisOptions.of(Map.of("require", limits, "lags", "1,2,3,4,5,6,7,8")));
        assertThat(analysis.requirement().orElseThrow().verdict()).isEqualTo(verdict);
        assertThat(analysis.toJson().requiredAt("/requirement/met").toString())
                .isEqualTo(Map.of(Compliance.MET, "true", Compliance.MISSED, "false")
                        .getOrDefault(verdict, "null"));
    }

    /** A sine of period 100 s leaves nothing at lags of 100 s and 1000 s, but much between them. */
    @Test
    void aBumpBetweenTheEndsIsFound() {
        Run swinging = series(4000, dump -> 1 + 0.01 * Math.sin(2 * Math.PI * dump / 100));
        Requirement.Limit limit = Analyser.analyse(
                        swinging, PLAIN.withLags(1, 2, 3, 4, 5, 6, 7, 8).withLimit(100, 1000, 1e-8))
                .requirement()
                .orElseThrow()
                .limits()
                .get(0);
        assertThat(limit.verdict()).isEqualTo(Compliance.MISSED);
        assertThat(limit.worstLag().orElseThrow()).isBetween(110.0, 190.0);
    }

    @Test
    void aPauseMakesLongLagsNotMeasurable() {
        double[][] grid = Grids.drifting(1000, 1, 1);
        Grids.blank(grid, 490, 510);
        Requirement found = Analyser.analyse(Grids.run(grid, 980), PLAIN.withLimit(1, 400, 1))
                .requirement()
                .orElseThrow();
        assertThat(found.verdict()).isEqualTo(Compliance.NOT_MEASURABLE);
        assertThat(found.limits().get(0).note().orElseThrow()).contains("without a pause");
    }

    @Test
    void aRequirementChangesNoStability() {
        Run run = Grids.run(Grids.drifting(900, 16, 2));
        Analysis plain = Analyser.analyse(run, PLAIN);
        Analysis held = Analyser.analyse(run, PLAIN.withLimit(17, 251, 1));
        assertThat(plain.totalPower().spectrum().lags()).doesNotContain(251);
        assertThat(held.totalPower().spectrum().lags()).contains(17, 251);
        assertThat(held.totalPower().stability()).isEqualTo(plain.totalPower().stability());
        assertThat(held.spectroscopic().stability())
                .isEqualTo(plain.spectroscopic().stability());
    }

    @Test
    void itHoldsForTotalPowerUnlessToldOtherwise() {
        double[][] grid = new double[600][];
        Random random = new Random(3);
        Arrays.setAll(
                grid,
                dump -> random.doubles(4)
                        .map(noise -> 1 + 1e-4 * dump + 1e-4 * noise)
                        .toArray());
        AnalysisOptions limited = PLAIN.withLimit(1, 100, 1e-6);
        assertThat(verdict(Analyser.analyse(Grids.run(grid), limited))).isEqualTo(Compliance.MISSED);
        assertThat(verdict(Analyser.analyse(Grids.run(grid), limited.withSpectroscopicLimits(true))))
                .isEqualTo(Compliance.MET);
        assertThatThrownBy(() ->
                        Analyser.analyse(series(99, dump -> 9 + dump % 3), limited.withSpectroscopicLimits(true)))
                .hasMessageContaining("two or more channels");
    }

    /** White noise of 1 % has the classical variance 1e-4 / L. */
    @Test
    void theErrorOfTheMarginIsItsScatterOverRuns() {
        DescriptiveStatistics margins = new DescriptiveStatistics();
        DescriptiveStatistics errors = new DescriptiveStatistics();
        Random random = new Random(4);
        for (int run = 0; run < 60; run++) {
            Run white = series(1000, dump -> 1 + 0.01 * random.nextGaussian());
            Requirement found = Analyser.analyse(
                            white, PLAIN.withLimit(10, 10, 2e-5).withFitLags(1, 1))
                    .requirement()
                    .orElseThrow();
            margins.addValue(found.margin().orElseThrow());
            errors.addValue(found.marginError().orElseThrow());
        }
        assertThat(margins.getMean()).isCloseTo(2, withinPercentage(6));
        assertThat(errors.getMean() / margins.getStandardDeviation()).isBetween(0.75, 1.5);
    }

    /** A random walk on a slope that makes up nine tenths of the mean square. Eq. 9 alone gives a fifth of the scatter. */
    @Test
    void theErrorOfTheMarginCountsATrend() {
        DescriptiveStatistics margins = new DescriptiveStatistics();
        DescriptiveStatistics errors = new DescriptiveStatistics();
        Random random = new Random(4);
        for (int run = 0; run < 60; run++) {
            double[] level = {1};
            Run walk = series(1000, dump -> level[0] += 8e-6 + 1e-5 * random.nextGaussian());
            Requirement found = Analyser.analyse(
                            walk, PLAIN.withLimit(10, 10, 1e-8).withFitLags(1, 1))
                    .requirement()
                    .orElseThrow();
            margins.addValue(found.margin().orElseThrow());
            errors.addValue(found.marginError().orElseThrow());
        }
        assertThat(errors.getMean() / margins.getStandardDeviation()).isBetween(0.6, 1.5);
    }

    @Test
    void aSavedAnalysisIsJudgedWhereItsLagsAreClose() {
        Run ramp = series(2000, dump -> 1 + 1e-5 * (dump - 999.5));
        Analysis saved = Analyser.analyse(ramp, PLAIN);
        Requirement.Limit limit = saved.heldAgainst(PLAIN.withLimit(1, 500, 2.5e-5))
                .requirement()
                .orElseThrow()
                .limits()
                .get(0);
        assertThat(limit.margin().orElseThrow()).isCloseTo(2, withinPercentage(0.01));
        assertThat(limit.note().orElseThrow()).contains("interpolated");
        Analysis sparse = Analyser.analyse(ramp, PLAIN.withLags(1, 500));
        assertThat(verdict(sparse.heldAgainst(PLAIN.withLimit(1, 500, 1)))).isEqualTo(Compliance.NOT_MEASURABLE);
        assertThat(saved.heldAgainst(PLAIN.withLimit(1, 5, 1)).heldAgainst(PLAIN))
                .isEqualTo(saved);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"5e-7", "100s:1s:5e-7", "1s:2s:0", "1s:2s:-1", "1s::1", "1s:2s", "1Hz:2Hz:1", "1:2:3:4", "a:b:c"
            })
    void aFaultyLimitIsRefused(String text) {
        assertThatThrownBy(() -> AnalysisOptions.of(Map.of("require", text)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("require", "0.05s:100s:5e-7");
    }

    private static Compliance verdict(Analysis analysis) {
        return analysis.requirement().orElseThrow().verdict();
    }

    private static Run series(int dumps, IntToDoubleFunction level) {
        return Grids.run(IntStream.range(0, dumps)
                .mapToObj(dump -> new double[] {level.applyAsDouble(dump)})
                .toArray(double[][]::new));
    }
}
