package org.allanplanner.app.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.allanplanner.engine.analysis.Analyser;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.campaign.ComparedRun;
import org.allanplanner.engine.campaign.Comparison;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.run.ArrayRun;
import org.allanplanner.engine.run.RunInfo;
import org.allanplanner.engine.simulation.SimulatedDrift;
import org.allanplanner.engine.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the plots of simulated runs are told to draw. */
class RunPlotsTest {
    private static final Simulation STEADY = Simulation.of(1024, 1, 1, 1e6);

    @Test
    void labelsMakeAnAxisOfNumbersOnlyIfEveryRunHasOne() {
        ComparedRun run = ComparedRun.of("run", Analyser.analyse(STEADY.run()));
        JsonNode numbered = allanTimes(run.withLabel("74 GHz"), run.withLabel("80 GHz"));
        JsonNode mixed = allanTimes(run.withLabel("74 GHz"), run.withLabel("repaired"));

        assertThat(numbered.at("/x/unit").asText()).isEqualTo("GHz");
        assertThat(numbered.at("/series/0/x")).map(JsonNode::asDouble).containsExactly(74.0, 80.0);
        assertThat(mixed.at("/x/unit").asText()).isEmpty();
        assertThat(mixed.at("/x/names")).map(JsonNode::asText).containsExactly("74 GHz", "repaired");
        assertThat(mixed.at("/series/0/pointing").asText()).as("a lower limit").isEqualTo("up");
    }

    @Test
    void aComparisonDrawsTheLagsThatWereLeftOutOfTheFit() {
        Analysis analysis =
                Analyser.analyse(STEADY.run(), AnalysisOptions.defaults().withFitLags(4, 1000));
        Comparison comparison = Comparison.of(List.of(ComparedRun.of("run", analysis)));

        assertThat(leftOut(ComparisonPlots.spectra(comparison, VarianceConvention.PAPER)))
                .containsExactly(1.0, 2.0, 3.0);
    }

    /** A bin of 64 channels averages a ripple of 70 away. */
    @Test
    void aBinThatWasLeftOutOfTheFitIsDrawnSo() {
        Analysis analysis = Analyser.analyse(Simulation.of(1024, 1024, 1, 1e6)
                .withStandingWave(SimulatedDrift.of(100, 2), 70)
                .run());
        var plots = new AnalysisPlots(analysis, Normalisation.SPECTROSCOPIC, VarianceConvention.PAPER);

        assertThat(leftOut(plots.binning().get(1))).contains(64.0).doesNotContain(1.0, 4.0);
    }

    @ParameterizedTest
    @CsvSource({"2000, 0.05", "2000, -0.05", "500, 0.05", "9000, -0.05"})
    void aSpikeIsMarkedAtItsTip(int dumps, double height) {
        Random random = new Random(1);
        double[] values = IntStream.range(0, dumps)
                .mapToDouble(dump -> 1 + 1e-3 * random.nextGaussian() + (dump == 350 ? height : 0))
                .toArray();
        Analysis analysis = Analyser.analyse(new ArrayRun(RunInfo.of("simulated", dumps, 1, 1), values));
        JsonNode level = Json.parse(SignalPlots.level(analysis.pictures().orElseThrow(), analysis.marks())
                .toJson());

        assertThat(level.path("series"))
                .filteredOn(series -> series.path("name").asText().equals("Spikes"))
                .singleElement()
                .satisfies(spikes -> assertThat(spikes.at("/y/0").asDouble()).isCloseTo(height, within(0.005)));
    }

    private static JsonNode allanTimes(ComparedRun... runs) {
        return Json.parse(ComparisonPlots.againstLabels(Comparison.of(List.of(runs)))
                .get(0)
                .toJson());
    }

    private static List<Double> leftOut(Plot plot) {
        return Json.parse(plot.toJson())
                .path("series")
                .valueStream()
                .filter(series -> series.path("hollow").asBoolean())
                .flatMap(series -> series.path("x").valueStream())
                .map(JsonNode::asDouble)
                .toList();
    }
}
