package org.allanplanner.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.simulation.SimulatedDrift;
import org.allanplanner.engine.simulation.Simulation;
import org.allanplanner.testing.Cli;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayCommandTest {
    @TempDir
    static Path folder;

    private static Path run;

    @BeforeAll
    static void simulate() {
        run = folder.resolve("simulated.csv");
        Simulation.of(4096, 8, 1, 1e6)
                .withChannelDrift(SimulatedDrift.of(30, 2))
                .write(run, Progress.NONE);
    }

    /** Its channels share noise, so Eq. 20 alone predicts an rms that is a third too low. */
    @Test
    void aBinnedPlanHoldsOnTheVirgoRun() {
        Path virgo = Data.realRun("virgo-rtlsdr/20240329202507.dat");
        assertHolds(Cli.run("replay", virgo, "--dead-time", 2, "--binning", 4, "--json"));
    }

    @Test
    void theMeasuredBinningLeavesNoBetterPhaseOnTheVirgoRun() {
        Path virgo = Data.realRun("virgo-rtlsdr/20240329202507.dat");
        Cli replay = Cli.run("replay", virgo, "--dead-time", 5, "--binning", 64, "--json");
        assertHolds(replay);
        assertThat(replay.json().at("/plan/effective_stability/allan_time_s").asDouble())
                .isBetween(60.0, 72.0);
    }

    @Test
    void checksTheModelThatThePlanUsed() {
        Path thermal = folder.resolve("thermal.csv");
        Simulation.of(16_384, 1, 1, 1e6)
                .withThermalDrift(3, 6)
                .withChannelDrift(SimulatedDrift.of(100, 2.3))
                .withReadoutDeadTime(0.3)
                .write(thermal, Progress.NONE);
        String[] models = {"whole_cycles", "paper"};
        double[] errors = new double[models.length];
        for (int i = 0; i < models.length; i++) {
            JsonNode replay = Cli.run(
                            "replay",
                            thermal,
                            "--exposure=0.7",
                            "--dead-time=4",
                            "--phase=8",
                            "--noise-model",
                            models[i],
                            "--json")
                    .json();
            assertThat(replay.get("judged_in").asText()).isEqualTo(i == 0 ? "cycle" : "pair");
            errors[i] = Math.abs(replay.at("/planned/cycle/predicted").asDouble()
                            / replay.at("/planned/cycle/measured").asDouble()
                    - 1);
        }
        assertThat(errors[0]).isLessThan(0.04);
        assertThat(errors[1]).isGreaterThan(0.08);
    }

    @Test
    void printsTheVerdictAndMarksThePlannedPhase() {
        Cli replay = Cli.run("replay", run, "--dead-time", "5s", "--phase", "12");
        assertThat(replay.out()).startsWith("The run agrees with the plan.").containsPattern("12 s .*← planned");
    }

    @Test
    void fitsOnePartAndReplaysAnother() {
        JsonNode replay = Cli.run(
                        "replay", run, "--dead-time=5", "--dump-range=0:3000", "--replay-range=3000:3300", "--json")
                .json();
        assertThat(replay.at("/plan/inputs/stability/lag_range_s/1").asDouble()).isGreaterThan(900);
        assertThat(replay.get("points"))
                .allMatch(point -> point.get("phase_length_s").asDouble() < 100);
    }

    @Test
    void checksASavedPlanOnTheRun() throws IOException {
        Path plan = Files.writeString(folder.resolve("hopeful.json"), """
                {"stability": {"allan_time_s": 300, "alpha": 2, "fluctuation_bandwidth_hz": 1e6}, "dead_time_s": 5}""");
        assertThat(Cli.run("replay", run, "--plan", plan, "--json")
                        .json()
                        .get("agreement")
                        .asText())
                .isEqualTo("noisier");
    }

    @Test
    void namesTheFaultyOption() {
        assertThat(Cli.run("replay", "absent.csv").err()).startsWith("--dead-time is missing");
        for (String range : new String[] {"soon", "5000:6000"}) {
            Cli replay = Cli.run("replay", run, "--dead-time=5", "--replay-range", range);
            assertThat(replay.status()).isEqualTo(2);
            assertThat(replay.err()).startsWith("--replay-range");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 10, 20, 50, 100})
    void thePlanHoldsOnTheAlmaRun(int deadDumps) {
        Path alma = Data.realRun("alma-fetms/B2Ae0LO74pol0LSB_20180410-084659__.txt");
        assertHolds(Cli.run("replay", alma, "--dead-time", 0.05 * deadDumps, "--json"));
    }

    /** The run has 240 dumps, which leaves no room for cycles with longer dead times. */
    @ParameterizedTest
    @ValueSource(ints = {2, 5, 10, 20})
    void thePlanHoldsOnTheVirgoRun(int deadDumps) {
        Path virgo = Data.realRun("virgo-rtlsdr/20240329202507.dat");
        for (String use : new String[] {"total-power", "spectroscopic"}) {
            assertHolds(Cli.run("replay", virgo, "--dead-time", deadDumps, "--use", use, "--json"));
        }
    }

    private static void assertHolds(Cli command) {
        JsonNode replay = command.json();
        JsonNode planned = replay.get("planned");
        double best = replay.get("points")
                .valueStream()
                .mapToDouble(point -> point.at("/cycle/measured").asDouble(Double.POSITIVE_INFINITY))
                .min()
                .orElseThrow();
        for (String pattern : new String[] {"/pair", "/cycle"}) {
            assertThat(planned.at(pattern + "/predicted").asDouble()
                            / planned.at(pattern + "/measured").asDouble())
                    .isBetween(0.85, 1.15);
        }
        assertThat(planned.at("/cycle/measured").asDouble() / best).isBetween(1.0, 1.1);
    }
}
