package org.allanplanner.engine.analysis;

import static org.allanplanner.engine.analysis.Grids.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.simulation.SimulatedDrift;
import org.allanplanner.engine.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an analysis reports beside its spectra, against the run that went in and the equations. */
class AnalysisDocumentTest {
    @Test
    void theFitIsEquation14WithItsMinimumAndEquation18() {
        Analysis analysis = Analyser.analyse(Simulation.of(4096, 1, 0.5, 1e6)
                .withCommonDrift(SimulatedDrift.of(10, 2.2))
                .run());
        Stability fit = analysis.totalPower().stability();
        JsonNode part = analysis.toJson().get("total_power");
        double[] lags = numbers(part, "/spectrum/lag_s");

        for (int i = 0; i < lags.length; i++) {
            double radiometric = 2 / (fit.fluctuationBandwidth().orElseThrow() * lags[i]);
            assertThat(numbers(part, "/fit/model")[i])
                    .isCloseTo(
                            radiometric * (1 + Math.pow(lags[i] / fit.allanTime(), fit.alpha())),
                            withinPercentage(1e-7));
        }
        assertThat(part.at("/fit/allan_minimum_time_s").asDouble())
                .isCloseTo(fit.allanTime() * Math.pow(fit.alpha() - 1, -1 / fit.alpha()), withinPercentage(1e-7));
        assertThat(part.at("/fit/allan_time_error_s").asDouble())
                .isCloseTo(
                        fit.allanTime() * 2 / fit.alpha() * Math.sqrt(2 * fit.allanTime() / 2048),
                        withinPercentage(1e-7));
        assertThat(part.get("fit").has("advice")).isFalse();
        assertThat(analysis.hasSpectroscopic()).isFalse();
        assertThat(numbers(analysis.toJson(), "/pictures/sampling/lag_s")).startsWith(0.5, 1);
    }

    @Test
    void theRunIsDescribedAsItWasAnalysed() {
        Run run = Simulation.of(400, 4, 0.5, 1e6)
                .withChannelSpacing(1e6)
                .withReadoutDeadTime(0.1)
                .run();
        JsonNode json = Analyser.analyse(run, AnalysisOptions.defaults().withDumpRange(100, 400))
                .toJson();

        assertThat(json.at("/run/duration_s").asDouble()).isEqualTo(150);
        assertThat(json.at("/run/exposure_s").asDouble()).isEqualTo(0.4);
        assertThat(json.at("/run/channel_spacing_hz").asDouble()).isEqualTo(1e6);
        assertThat(json.at("/total_power/fit/advice").asText()).contains("lower limit");
    }

    @Test
    void channelsKeepTheirNumbersWithinARange() {
        double[][] counts = Grids.drifting(200, 12, 1);
        for (double[] dump : counts) {
            dump[5] = 0;
            dump[8] = 0;
        }
        Analysis analysis = Analyser.analyse(
                Grids.run(counts),
                AnalysisOptions.defaults().withChannelRange(3, 12).withMask(8));

        assertThat(analysis.toJson().at("/run/flagged_channel_ranges").asText()).isEqualTo("5");
        assertThat(analysis.warnings()).anyMatch(warning -> warning.message().startsWith("1 channel is left out"));
        assertThat(numbers(analysis.toJson(), "/pictures/bandpass")[1])
                .isCloseTo(
                        Arrays.stream(counts)
                                .mapToDouble(dump -> dump[4])
                                .average()
                                .orElseThrow(),
                        withinPercentage(0.06));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6, 10})
    void theWorstChannelIsFoundInAnySubband(int bad) {
        double[][] counts = Grids.drifting(300, 12, 2);
        for (int dump = 0; dump < counts.length; dump++) {
            counts[dump][bad] *= 1 + 0.05 * Math.sin(dump / 4.0);
        }
        JsonNode averages = Analyser.analyse(
                        Grids.run(counts), AnalysisOptions.defaults().withSubbands(4, 8))
                .toJson()
                .at("/total_power/averages");

        assertThat(averages.get("worst_channel_number").asInt()).isEqualTo(bad);
        assertThat(numbers(averages, "/worst_channel")[0])
                .isCloseTo(
                        PlainAllan.ofChannel(PlainAllan.filtered(PlainAllan.totalPower(counts), 1), bad),
                        withinPercentage(1e-7));
    }

    @Test
    void defaultLagsRiseEvenlyInTheLogarithmToAThirdOfTheRun() {
        Run run = Grids.run(Grids.drifting(3000, 1, 3));
        double[] lags = Analyser.analyse(run).totalPower().spectrum().lags();
        AnalysisOptions sampled = AnalysisOptions.defaults().withScheme(AnalysisOptions.Scheme.SAMPLED);

        assertThat(lags).startsWith(1, 2).endsWith(1000).hasSizeBetween(20, 32);
        for (int i = 10; i < lags.length; i++) {
            assertThat(lags[i] / lags[i - 1]).isBetween(1.1, 1.4);
        }
        assertThat(Analyser.analyse(run, sampled.withStartFrame(1500))
                        .totalPower()
                        .spectrum()
                        .lags())
                .endsWith(500);
        assertThatThrownBy(() -> Analyser.analyse(run, sampled.withStartFrame(2997)))
                .hasMessageContaining("at most 2996");
        assertThatThrownBy(
                        () -> Analyser.analyse(run, sampled.withStartFrame(1500).withLags(751)))
                .hasMessageContaining("1500 dumps allow at most 750");
    }

    @Test
    void analysesOfTheSameRunAreEqual() {
        Run run = Grids.run(Grids.drifting(100, 2, 4));

        assertThat(Analyser.analyse(run))
                .isEqualTo(Analyser.analyse(run))
                .hasSameHashCodeAs(Analyser.analyse(run))
                .isNotEqualTo(Analyser.analyse(run, AnalysisOptions.defaults().withDumpRange(0, 90)));
    }
}
