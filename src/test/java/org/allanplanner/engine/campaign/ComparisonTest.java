package org.allanplanner.engine.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.analysis.Analyser;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.analysis.Requirement.Compliance;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Use;
import org.allanplanner.engine.run.ArrayRun;
import org.allanplanner.engine.run.RunInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The runs are simulated: white noise and a random walk, of one seed so that only their sizes differ. */
class ComparisonTest {
    private static final ComparedRun GOOD = run("good", 1e-3, 1e-4);
    private static final ComparedRun FAIR = run("fair", 1e-3, 3e-4);
    private static final ComparedRun POOR = run("poor", 1e-3, 9e-4);
    private static final ComparedRun BROKEN = ComparedRun.failed("broken", "It is empty.");

    @Test
    void ranksTheRunsByObservingTimeAndPassesOverOneThatFailed() {
        Comparison comparison = Comparison.of(List.of(POOR, BROKEN, GOOD, FAIR));
        assertThat(comparison.use()).isEqualTo(Use.TOTAL_POWER);
        assertThat(comparison.ranked()).containsExactly(GOOD, FAIR, POOR);
        assertThat(comparison.median()).contains(FAIR);
        assertThat(comparison.worst()).contains(POOR);
        assertThat(comparison.cost(GOOD).orElseThrow().timeVsBest()).isEqualTo(1);
        assertThat(comparison.cost(BROKEN)).isEmpty();
        assertThat(Comparison.of(List.of(GOOD, FAIR)).median()).contains(FAIR);
        assertThat(comparison.withUse(Use.SPECTROSCOPIC).worst()).isEmpty();
        assertThat(comparison.withDeadTime(1).cost(FAIR).orElseThrow().timeVsIdeal())
                .isGreaterThan(1)
                .isLessThan(comparison.cost(FAIR).orElseThrow().timeVsIdeal());
    }

    /** Both pairs have one Allan time and one drift index. In the second, drift hides the radiometric noise. */
    @ParameterizedTest
    @CsvSource({"1e-3, true", "0, false"})
    void threeTimesTheFluctuationsCostNineTimesTheTime(double white, boolean bandwidthKnown) {
        ComparedRun noisy = run("noisy", 3 * white, 3e-4);
        Comparison comparison = Comparison.of(List.of(run("quiet", white, 1e-4), noisy));
        assertThat(comparison
                        .part(noisy)
                        .orElseThrow()
                        .stability()
                        .fluctuationBandwidth()
                        .isPresent())
                .isEqualTo(bandwidthKnown);
        assertThat(comparison.cost(noisy).orElseThrow().timeVsBest()).isCloseTo(9, withinPercentage(6));
    }

    /** With 100 s of dead time, the walk of ten times the size decides: whether white noise shows hardly matters. */
    @Test
    void aRunWithoutABandwidthIsRankedByTheSizeOfItsDrift() {
        ComparedRun hidden = run("hidden", 0, 9e-3);
        Comparison comparison = Comparison.of(List.of(POOR, hidden)).withDeadTime(100);
        assertThat(comparison.cost(hidden).orElseThrow().timeVsBest()).isBetween(70.0, 130.0);
    }

    @Test
    void aLabelThatIsANumberGivesAnAxis() {
        List<ComparedRun> tuned = List.of(GOOD.withLabel("74 GHz"), FAIR.withLabel("80500MHz"), POOR.withLabel("LO 2"));
        assertThat(tuned).map(run -> run.number().orElse(0)).containsExactly(74.0, 80.5, 0.0);
        assertThat(Comparison.of(tuned).numberUnit()).contains("GHz");
        assertThat(GOOD.withLabel("-2,5 mV").number()).hasValue(-2.5);
        assertThat(Comparison.of(List.of(GOOD.withLabel("4 K"), FAIR.withLabel("3")))
                        .numberUnit())
                .isEmpty();
        assertThat(GOOD.withLabel(" ").name()).isEqualTo("good");
    }

    @Test
    void itsDocumentOpensAgainAndTakesANewRequirement() {
        ObjectNode document = Comparison.of(List.of(GOOD.withLabel("74 GHz"), BROKEN, POOR))
                .withDeadTime(2)
                .withLabelName("LO")
                .toJson();
        assertThat(document.findValues("pictures")).isEmpty();
        assertThat(Json.write(
                        Comparison.fromJson(Json.parse(Json.write(document))).toJson()))
                .isEqualTo(Json.write(document));

        assertThat(Comparison.fromJson(document.put("require", "1s:100s:1e-7")).verdict())
                .contains(Compliance.MISSED);
        assertThat(Comparison.fromJson(document.put("require", "1s:100s:1")).verdict())
                .contains(Compliance.NOT_MEASURABLE);
        document.withArray("runs").remove(1);
        assertThat(Comparison.fromJson(document).verdict()).contains(Compliance.MET);
        assertThatThrownBy(() -> Comparison.fromJson(document.put("dead_time", 3)))
                .hasMessageContaining("dead_time_s");
        assertThat(Comparison.fromJson(Json.parse("[{}]"))
                        .runs()
                        .get(0)
                        .failure()
                        .orElseThrow())
                .contains("not a saved analysis");
    }

    @Test
    void warnsOfWhatMakesRunsHardToCompare() {
        assertThat(Comparison.of(List.of(GOOD, run("steady", 1e-3, 0))).warnings())
                .map(Warning::code)
                .containsExactly("ranked_by_a_limit");
        assertThat(Comparison.of(List.of(GOOD)).withUse(Use.SPECTROSCOPIC).warnings())
                .map(Warning::code)
                .containsExactly("runs_not_ranked");
        List<ComparedRun> runs = Stream.of(1e-5, 1e-4)
                .map(limit -> GOOD.analysis()
                        .orElseThrow()
                        .heldAgainst(AnalysisOptions.defaults().withLimit(1, 9, limit)))
                .map(analysis -> ComparedRun.of("run", analysis))
                .toList();
        assertThat(Comparison.of(runs).warnings()).map(Warning::code).containsExactly("requirements_differ");
        assertThat(Comparison.of(List.of(GOOD, POOR)).warnings()).isEmpty();
    }

    private static ComparedRun run(String name, double white, double step) {
        Random random = new Random(1);
        double[] values = new double[4000];
        double walk = 0;
        for (int dump = 0; dump < values.length; dump++) {
            // A dump is the mean over its time, as in a receiver.
            for (int part = 0; part < 16; part++) {
                walk += step / 4 * random.nextGaussian();
                values[dump] += walk / 16;
            }
            values[dump] = 100 * Math.exp(values[dump] / 10 + white / 10 * random.nextGaussian());
        }
        Analysis analysis = Analyser.analyse(new ArrayRun(RunInfo.of("test", values.length, 1, 1), values));
        return ComparedRun.of(name, analysis);
    }
}
