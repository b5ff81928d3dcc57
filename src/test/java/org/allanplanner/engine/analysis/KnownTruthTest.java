package org.allanplanner.engine.analysis;

import static org.allanplanner.engine.analysis.Grids.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.Stability.AllanTimeIs;
import org.allanplanner.engine.run.ArrayRun;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;
import org.allanplanner.engine.run.SwitchState;
import org.allanplanner.engine.simulation.Example;
import org.allanplanner.engine.simulation.SimulatedDrift;
import org.allanplanner.engine.simulation.Simulation;
import org.junit.jupiter.api.Test;

/** Simulated runs, against what was put into them. */
class KnownTruthTest {
    private static final double BANDWIDTH = 2.1e6;

    @Test
    void shallowGainDriftDoesNotPassForRadiometricNoise() {
        Analysis analysis = Analyser.analyse(
                Example.HIFI_LIKE.simulation().run(),
                AnalysisOptions.defaults()
                        .withSubbands(860, 2708)
                        .withPictures(false)
                        .withBinningStudy(false));
        assertThat(bandwidth(analysis.totalPower())).isCloseTo(BANDWIDTH, withinPercentage(2));
    }

    @Test
    void commonDriftShowsOnlyInTotalPowerAndEquation2IsCorrectedFor() {
        Analysis analysis = Analyser.analyse(Simulation.of(8192, 4, 0.5, BANDWIDTH)
                .withCommonDrift(SimulatedDrift.of(10, 2))
                .withBandpass()
                .withSeed(1)
                .run());
        assertThat(analysis.totalPower().stability().allanTime()).isCloseTo(10, withinPercentage(15));
        assertThat(analysis.spectroscopic().stability().allanTimeIs()).isEqualTo(AllanTimeIs.LOWER_LIMIT);
        assertThat(bandwidth(analysis.spectroscopic())).isCloseTo(BANDWIDTH, withinPercentage(3));
    }

    @Test
    void readOutDeadTimeIsTakenOut() {
        Analysis analysis = Analyser.analyse(Simulation.of(4096, 64, 1, BANDWIDTH)
                .withChannelDrift(SimulatedDrift.of(40, 2))
                .withReadoutDeadTime(0.5)
                .withSeed(2)
                .run());
        assertThat(bandwidth(analysis.totalPower())).isCloseTo(BANDWIDTH, withinPercentage(2));
        assertThat(analysis.totalPower().stability().allanTime()).isCloseTo(40, withinPercentage(5));
        JsonNode json = analysis.toJson();
        assertThat(numbers(json, "/total_power/spectrum/variance")[0]).isCloseTo(4 / BANDWIDTH, withinPercentage(2));
        assertThat(numbers(json, "/total_power/fit/corrected")[0]).isCloseTo(2 / BANDWIDTH, withinPercentage(3));
    }

    @Test
    void platformingShowsOnlyOverTheFullBand() {
        Run run = Simulation.of(4096, 96, 1, BANDWIDTH)
                .withSubbands(List.of(24, 48, 72))
                .withPlatforming(SimulatedDrift.of(20, 2))
                .withSeed(3)
                .run();
        Analysis analysis = Analyser.analyse(run, AnalysisOptions.defaults().withSubbands(24, 48, 72));
        assertThat(analysis.spectroscopic().stability().allanTimeIs()).isEqualTo(AllanTimeIs.LOWER_LIMIT);
        // The band's mean takes a quarter of each subband's drift with it.
        assertThat(analysis.fullBand().orElseThrow().stability().allanTime())
                .isCloseTo(20 / Math.sqrt(0.75), withinPercentage(10));
        assertThat(analysis.subbands()).extracting(Analysis.Subband::endChannel).containsExactly(24, 48, 72, 96);
        Analysis.Subband second = analysis.subbands().get(1);
        assertThat(second.firstChannel()).isEqualTo(24);
        assertThat(second.totalPower().stability().allanTime()).isCloseTo(20, withinPercentage(20));
        assertThat(bandwidth(second.spectroscopic().orElseThrow())).isCloseTo(BANDWIDTH, withinPercentage(2));
    }

    @Test
    void differentialStabilityFromStatesOrFromAPattern() {
        Run run = Simulation.of(16384, 32, 0.25, BANDWIDTH)
                .withCommonDrift(SimulatedDrift.of(10, 2.5))
                .withSwitching("RSSR", 2)
                .withReadoutDeadTime(0.05)
                .withDifferentialDrift(SimulatedDrift.of(100, 2))
                .withSeed(6)
                .run();
        Analysis fromStates = Analyser.analyse(run);
        Analysis.Part differential = fromStates.differential().orElseThrow();
        assertThat(differential.spectrum().lags()[0]).isEqualTo(2);
        assertThat(differential.stability().allanTime()).isCloseTo(100, withinPercentage(10));
        assertThat(bandwidth(differential)).isCloseTo(BANDWIDTH, withinPercentage(2));
        assertThat(fromStates.differentialTotalPower().orElseThrow().stability().allanTime())
                .isCloseTo(100, withinPercentage(10));
        assertThat(fromStates.totalPower().stability().allanTime()).isCloseTo(10, withinPercentage(20));

        Analysis fromPattern = Analyser.analyse(run, AnalysisOptions.defaults().withSwitchPattern("r-s-s-r", 2));
        assertThat(fromPattern.toJson().path("differential"))
                .isEqualTo(fromStates.toJson().path("differential"));
    }

    @Test
    void aPatternCountsFromTheStartOfTheRunWhateverTheRange() {
        double[][] grid = Grids.drifting(403, 1, 7);
        double[][] signal = PlainAllan.totalPower(Arrays.copyOfRange(grid, 3, 403));
        double[][] halfDifference = new double[80][1];
        for (int cycle = 0; cycle < 79; cycle++) {
            int first = 2 + 5 * cycle;
            halfDifference[cycle][0] = ((signal[first + 2][0] + signal[first + 3][0]) / 2 - signal[first][0]) / 2;
        }
        AnalysisOptions options =
                AnalysisOptions.defaults().withSwitchPattern("RXSSX", 1).withDumpRange(3, 403);
        assertThat(Analyser.analyse(Grids.run(grid), options)
                        .differential()
                        .orElseThrow()
                        .spectrum()
                        .variance()[0])
                .isCloseTo(
                        PlainAllan.grand(PlainAllan.filtered(Arrays.copyOf(halfDifference, 79), 1)),
                        withinPercentage(1e-7));
    }

    @Test
    void phasesOfUnevenLengthAndAStrongSource() {
        Random random = new Random(8);
        List<SwitchState> states = unevenPhases(4000, random);
        double[] data = states.stream()
                .mapToDouble(state -> (state == SwitchState.SOURCE ? 1.2 : 1) * (1 + random.nextGaussian() / 1e3))
                .toArray();
        RunInfo info = new RunInfo("test", data.length, data.length, 1, 1, null, null, states, List.of());
        Analysis analysis = Analyser.analyse(new ArrayRun(info, data));
        assertThat(analysis.toJson().at("/run/cycle_time_s").asDouble()).isCloseTo(20, withinPercentage(1));
        assertThat(bandwidth(analysis.differential().orElseThrow())).isCloseTo(1e6, withinPercentage(8));
        assertThat(bandwidth(analysis.totalPower())).isCloseTo(1e6, withinPercentage(8));
    }

    @Test
    void whatTheUserKnowsReachesTheStability() {
        AnalysisOptions options = AnalysisOptions.defaults()
                .withAssumedAlpha(0.7)
                .withMeasuredOn(Stability.MeasuredOn.SKY)
                .withFitLags(2, 100)
                .withLags(1, 2, 4, 8, 16, 32, 64, 100, 200);
        Stability white = Analyser.analyse(
                        Simulation.of(1024, 1, 0.1, BANDWIDTH).withSeed(9).run(), options)
                .totalPower()
                .stability();
        assertThat(white.alpha()).isEqualTo(0.7);
        assertThat(white.measuredOn()).hasValue(Stability.MeasuredOn.SKY);
        assertThat(white.lagRange().orElseThrow().low()).isEqualTo(0.2);
        assertThat(white.lagRange().orElseThrow().high()).isEqualTo(10);
    }

    @Test
    void hiddenRadiometricNoiseComesFromTheSpectroscopicCurveOrFromTheUser() {
        Simulation unstable = Simulation.of(4096, 16, 1, BANDWIDTH)
                .withCommonDrift(SimulatedDrift.of(0.1, 2))
                .withSeed(10);
        assertThat(Analyser.analyse(unstable.run()).totalPower().stability().allanTime())
                .isCloseTo(0.1, withinPercentage(20));

        AnalysisOptions one = AnalysisOptions.defaults().withChannelRange(0, 1);
        assertThat(Analyser.analyse(unstable.run(), one)
                        .totalPower()
                        .stability()
                        .allanTimeIs())
                .isEqualTo(AllanTimeIs.UPPER_LIMIT);
        assertThat(Analyser.analyse(unstable.run(), one.withFluctuationBandwidth(BANDWIDTH))
                        .totalPower()
                        .stability()
                        .allanTime())
                .isCloseTo(0.1, withinPercentage(20));
    }

    @Test
    void aBinnedRunHasTheSpacingOfItsBins() {
        Run run = Simulation.of(256, 12, 1, BANDWIDTH)
                .withChannelSpacing(BANDWIDTH)
                .run();

        assertThat(Analyser.analyse(run, AnalysisOptions.defaults().withBin(3))
                        .totalPower()
                        .stability()
                        .channelSpacing())
                .hasValue(3 * BANDWIDTH);
    }

    @Test
    void aDiagnosisCountsDumpsFromTheStartOfTheRunWhateverTheRange() {
        double[] data = new Random(11).doubles(2000, 1, 1.01).toArray();
        data[1500] = 2;
        Run run = new ArrayRun(RunInfo.of("test", data.length, 1, 0.5), data);

        assertThat(Analyser.analyse(run, AnalysisOptions.defaults().withDumpRange(1000, 2000))
                        .warnings())
                .anyMatch(warning -> warning.message().contains("dump 1500 ")
                        && !warning.message().contains("reference"));
    }

    @Test
    void eachWarningSaysWhichResultItIsAbout() {
        Run run = Simulation.of(2048, 8, 1, BANDWIDTH)
                .withCommonDrift(SimulatedDrift.of(20, 2))
                .run();
        Analysis baseline =
                Analyser.analyse(run, AnalysisOptions.defaults().withAverage(AnalysisOptions.Average.BASELINE));

        assertThat(Analyser.analyse(run).warnings())
                .singleElement()
                .matches(warning -> warning.message().startsWith("Spectroscopic: The Allan time is a lower limit"));
        assertThat(baseline.warnings()).anyMatch(warning -> warning.message().startsWith("Total power"));
        assertThat(Grids.codes(baseline)).contains("baseline_average").doesNotContain("binning_not_measured");
    }

    /** A pause holds no cycle, so that those around it stay as far apart as they were. */
    @Test
    void aPauseAmongUnevenPhasesKeepsTheCycleTime() {
        Random random = new Random(12);
        List<SwitchState> states = unevenPhases(202, random);
        states.addAll(Collections.nCopies(1000, SwitchState.NEITHER));
        states.addAll(unevenPhases(198, random));
        double[] data = states.stream()
                .mapToDouble(state -> state == SwitchState.NEITHER ? Double.NaN : 1 + random.nextGaussian() / 1e3)
                .toArray();
        RunInfo info = new RunInfo("test", data.length - 1000, data.length, 1, 1, null, null, states, List.of());

        assertThat(Analyser.analyse(new ArrayRun(info, data))
                        .toJson()
                        .at("/run/cycle_time_s")
                        .asDouble())
                .isCloseTo(20, withinPercentage(2));
    }

    /** Source and reference in turn, for 9 to 11 dumps each. */
    private static List<SwitchState> unevenPhases(int phases, Random random) {
        List<SwitchState> states = new ArrayList<>();
        for (int phase = 0; phase < phases; phase++) {
            states.addAll(Collections.nCopies(
                    9 + random.nextInt(3), phase % 2 == 0 ? SwitchState.SOURCE : SwitchState.REFERENCE));
        }
        return states;
    }

    private static double bandwidth(Analysis.Part part) {
        return part.stability().fluctuationBandwidth().orElseThrow();
    }
}
