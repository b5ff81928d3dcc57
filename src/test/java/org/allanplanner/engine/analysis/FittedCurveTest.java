package org.allanplanner.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.MeasuredCurve;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.internal.MeasuredTerms;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.Planner;
import org.allanplanner.engine.planning.internal.request.PlanLink;
import org.allanplanner.engine.planning.internal.request.RequestDocuments;
import org.allanplanner.engine.run.ArrayRun;
import org.allanplanner.engine.run.Run;
import org.allanplanner.engine.run.RunInfo;
import org.allanplanner.engine.simulation.SimulatedDrift;
import org.allanplanner.engine.simulation.Simulation;
import org.junit.jupiter.api.Test;

/** The terms of simulated runs, against the closed forms of what was put in. */
class FittedCurveTest {
    private static final double B = 1e6;

    @Test
    void aCleanRunKeepsItsSingleLaw() {
        Analysis.Part part = analyse(Simulation.of(4096, 1, 1, B)
                        .withChannelDrift(SimulatedDrift.of(30, 2))
                        .run())
                .totalPower();
        Stability stability = part.stability();

        assertThat(part.fit().orElseThrow().mixture()).isEmpty();
        assertThat(stability.caveats()).isEmpty();
        assertThat(stability.dutyCycle()).isEmpty();
        double radiometric = 2 / (stability.fluctuationBandwidth().orElseThrow() * stability.allanTime());
        assertThat(stability.terms().orElseThrow().meanSquare(stability.allanTime(), 1))
                .isCloseTo(2 * radiometric, withinPercentage(0.1));
    }

    @Test
    void aMixtureFollowsAFloorUnderSteepDrift() {
        Analysis.Part part = analyse(Simulation.of(8192, 8, 1, B)
                        .withFloor(SimulatedDrift.of(5, 1))
                        .withChannelDrift(SimulatedDrift.of(60, 2.6))
                        .run())
                .totalPower();

        assertThat(part.fit().orElseThrow().mixture()).isPresent();
        assertFollows(part, 1, lag -> 2 / (B * lag) * (1 + lag / 5 + Math.pow(lag / 60, 2.6)), 8);
    }

    @Test
    void sharedDriftSurvivesBinningInTotalPowerAndLeavesTheLines() {
        Analysis analysis = analyse(Simulation.of(4096, 32, 1, B)
                .withChannelDrift(SimulatedDrift.of(20, 2))
                .withCommonDrift(SimulatedDrift.of(60, 1))
                .run());

        for (int bin : new int[] {1, 3, 11, 16}) {
            DoubleUnaryOperator own = lag -> 2 / (B * lag * bin) * (1 + lag * lag / 400);
            assertFollows(analysis.spectroscopic(), bin, own, 15);
            assertFollows(analysis.totalPower(), bin, lag -> own.applyAsDouble(lag) + 2 / (B * 60), 20);
        }
    }

    /** A sinusoid of variance v and period P gives the mean square 4v·sin⁴x/x², with x = πL/P. */
    @Test
    void aFastSwingIsFittedBesideAStrongerSlowOne() {
        Random random = new Random(3);
        double[] counts = new double[8192];
        for (int t = 0; t < counts.length; t++) {
            counts[t] = 1000
                    + random.nextGaussian()
                    + 0.8 * Math.sin(2 * Math.PI * t / 23.7)
                    + Math.sin(2 * Math.PI * t / 310);
        }
        Analysis analysis = analyse(run(counts, 1));
        DoubleUnaryOperator gain = x -> 4 * Math.pow(Math.sin(x), 4) / (x * x);
        MeasuredCurve curve = analysis.totalPower().stability().terms().orElseThrow();

        for (double lag : new double[] {1, 9, 24, 35, 115}) {
            double truth = 2 / lag
                    + 0.32 * gain.applyAsDouble(Math.PI * lag / 23.7)
                    + 0.5 * gain.applyAsDouble(Math.PI * lag / 310);
            assertThat(curve.meanSquare(lag, 1)).as("%s s", lag).isCloseTo(1e-6 * truth, withinPercentage(10));
        }
        assertThat(analysis.warnings()).anyMatch(warning -> warning.message().contains("more weakly every 23.7 s"));
        assertThat(Planner.plan(PlanRequest.of(analysis.totalPower().stability(), 2))
                        .warnings())
                .anyMatch(warning -> warning.message().contains("periods of 23.7 s and "));
    }

    @Test
    void hanningSmoothedChannelsFollowEq19() {
        Random random = new Random(1);
        int channels = 128;
        double[] counts = new double[1000 * channels];
        double[] raw = random.doubles(counts.length + 2).toArray();
        for (int i = 0; i < counts.length; i++) {
            counts[i] = 100 + raw[i] + 2 * raw[i + 1] + raw[i + 2];
        }
        Stability lines = analyse(run(counts, channels)).spectroscopic().stability();
        MeasuredTerms terms = MeasuredTerms.of(lines).orElseThrow();

        // The mean of n channels has the weights 1, 3, 4, …, 4, 3, 1 over n, and one channel has 1, 2, 1.
        for (int bin : new int[] {2, 3, 4, 11, 100}) {
            assertThat(terms.at(bin, Double.NaN).bandwidth()
                            / terms.at(1, Double.NaN).bandwidth())
                    .isCloseTo(6.0 * bin * bin / (16 * bin - 12), withinPercentage(bin < 10 ? 2 : 8));
        }
    }

    @Test
    void theDutyCycleLeavesOutTheOtherPhaseOfASwitchedRun() {
        Analysis analysis = analyse(Simulation.of(8192, 1, 1, B)
                .withReadoutDeadTime(0.2)
                .withSwitching("RSSR", 1)
                .run());

        for (Analysis.Part part :
                List.of(analysis.totalPower(), analysis.differential().orElseThrow())) {
            assertThat(part.stability().dutyCycle()).hasValue(0.8);
            assertThat(MeasuredTerms.of(part.stability())
                            .orElseThrow()
                            .at(1, Double.NaN)
                            .bandwidth())
                    .isCloseTo(B, withinPercentage(8));
        }
    }

    @Test
    void aRunThatGrowsNoisierIsNotSteadyAndItsStabilitySaysSo() {
        Random random = new Random(2);
        double[] counts = new double[4096];
        for (int t = 0; t < counts.length; t++) {
            counts[t] = 1000 + random.nextGaussian() * (t < 2048 ? 1 : 1.5);
        }
        Analysis analysis = analyse(run(counts, 1));
        Stability stability = analysis.totalPower().stability();

        assertThat(analysis.warnings())
                .anyMatch(warning ->
                        warning.code().equals("not_steady") && warning.message().contains("second half"));
        assertThat(stability.caveats()).extracting(Warning::code).contains("not_steady");
        var halves = MeasuredTerms.of(stability).orElseThrow().halves().at(1);
        assertThat(halves.second() / halves.first()).isCloseTo(1.5, withinPercentage(8));
    }

    @Test
    void aLinkCarriesThreeRichCurvesWholeInUnder4000Characters() {
        Analysis analysis = analyse(Simulation.of(4096, 512, 0.25, B)
                .withChannelSpacing(2e5)
                .withFloor(SimulatedDrift.of(10, 1))
                .withCommonDrift(SimulatedDrift.of(100, 2.5))
                .withThermalDrift(20, 30)
                .withPeriodicDisturbance(1e-3, 17.3)
                .withStandingWave(SimulatedDrift.of(40, 1.5), 37)
                .withSwitching("RSSR", 1)
                .run());
        PlanRequest request = PlanRequest.fromJson(RequestDocuments.override(
                analysis.toJson(),
                Json.ofTexts(Map.of("mode", "dual_beam_switch", "dead_time_s", "2", "slew_time_s", "20"))));
        String query = PlanLink.of(request).query();

        assertThat(query.split("terms=", -1)).hasSize(4);
        assertThat(query.length()).isLessThan(3500);
        assertThat(PlanRequest.fromJson(Json.ofTexts(PlanLink.parse(query).current())))
                .isEqualTo(request);

        // Each letter of this name takes nine characters in a link.
        for (int letters : new int[] {(3900 - query.length()) / 9, 200}) {
            PlanRequest named = request.with("name", "星".repeat(letters)).withTotalTime(100, 3600);
            PlanLink link = PlanLink.of(named);
            assertThat(link.query().length()).isLessThan(3900);
            assertThat(link.current().containsKey("total_power_stability.terms"))
                    .isEqualTo(letters < 200);
            assertThat(Planner.plan(PlanRequest.fromJson(Json.ofTexts(link.current())))
                            .rms()
                            .orElseThrow())
                    .isCloseTo(Planner.plan(named).rms().orElseThrow(), withinPercentage(0.1));
        }
    }

    private static void assertFollows(Analysis.Part part, int bin, DoubleUnaryOperator truth, double percent) {
        MeasuredCurve curve = part.stability().terms().orElseThrow();
        for (double lag : new double[] {1, 4, 15, 50}) {
            assertThat(curve.meanSquare(lag, bin))
                    .as("%s s at a bin of %d", lag, bin)
                    .isCloseTo(truth.applyAsDouble(lag), withinPercentage(percent));
        }
    }

    private static Run run(double[] counts, int channels) {
        int dumps = counts.length / channels;
        return new ArrayRun(
                new RunInfo("simulated", dumps, dumps, channels, 1, null, null, List.of(), List.of()), counts);
    }

    private static Analysis analyse(Run run) {
        return Analyser.analyse(run, AnalysisOptions.defaults().withPictures(false));
    }
}
