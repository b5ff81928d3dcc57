package org.allanplanner.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.allanplanner.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each run is analysed with the command that {@code simulate} prints. The expected values are those put in. */
class SimulateCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"run.csv", "run.npy", "my run.DAT"})
    void analyseFindsWhatWasPutIn(String name) {
        JsonNode analysis = roundTrip(
                name, "--allan-time 5s --alpha 2.3 --bandwidth 2.1MHz --dumps 2000 --channels 24 --dump-time 250ms");

        assertThat(analysis.at("/run/dumps").asInt()).isEqualTo(2000);
        assertThat(analysis.at("/run/channels").asInt()).isEqualTo(24);
        assertThat(analysis.at("/run/dump_time_s").asDouble()).isCloseTo(0.25, within(1e-12));
        assertStability(analysis.at("/total_power/stability"), 5, 2.3, 2.1e6);
        assertStability(analysis.at("/spectroscopic/stability"), 5, 2.3, 2.1e6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"quiet.csv", "quiet.npy"})
    void noiseTooFineForFloat32SurvivesTheFile(String name) {
        JsonNode analysis =
                roundTrip(name, "--allan-time 2e3 --bandwidth 100THz --dump-time 100 --channels 16 --dumps 2000");
        assertStability(analysis.at("/total_power/stability"), 2e3, 2, 1e14);
    }

    @Test
    void aCoolerAndAFilterAreFoundAgain() {
        JsonNode cooler = roundTrip(
                "run.npy",
                "--floor-allan-time 20s --thermal-allan-time 50s --thermal-time 200s --period 7.3s --periodic-amplitude 0.1%");
        JsonNode term = cooler.at("/total_power/stability/terms/levels/0/periodic/0");
        assertThat(term.get(0).asDouble()).isCloseTo(7.3, withinPercentage(0.1));
        assertThat(term.get(1).asDouble()).isCloseTo(1e-6 / 2, withinPercentage(20));

        JsonNode filtered = roundTrip("run.npy", "--filter-time 2s --allan-time 200s --dumps 16384")
                .at("/total_power/stability/terms");
        assertThat(filtered.get("filter_time_s").asDouble()).isCloseTo(2, withinPercentage(15));
        assertThat(filtered.at("/levels/0/white_s").asDouble()).isCloseTo(1e-6, withinPercentage(15));
    }

    @Test
    void deadTimeIsCorrectedFor() {
        JsonNode analysis = roundTrip("run.npy", "--allan-time 30 --channels 32 --readout-dead-time 0.6s");
        assertStability(analysis.at("/total_power/stability"), 30, 2, 1e6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"switched.csv", "switched.npy"})
    void theSwitchedExampleGivesItsDifferentialStability(String name) {
        assertStability(roundTrip(name, "--example switched").at("/differential/stability"), 200, 2, 2e6);
    }

    @Test
    void aSwitchedTableThatIsGivenWithoutItsStatesNamesTheOption() {
        Path file = folder.resolve("states.csv");
        Cli.run("simulate", "--dumps", "64", "--switch-pattern", "RSSR", "-o", file);
        assertThat(Cli.run("analyse", file).err()).contains("--state-column", "--select");
    }

    @Test
    void saysThatTheRunIsSimulatedAndHowToAnalyseIt() {
        Path file = folder.resolve("a b.raw");
        assertThat(Cli.run("simulate", "--dumps", "100", "--channels", "3", "--dump-time", "50ms", "-o", file)
                        .out())
                .contains("simulated run of 100 dumps × 3 channels")
                .contains("analyse '" + file + "' --raw-channels 3 --dump-time 50ms");
        assertThat(file).hasSize(1200);
    }

    @Test
    void namesEveryFaultAndWritesNothing() {
        Cli result = Cli.run(
                "simulate",
                "--allan-time",
                "-5",
                "--alpha",
                "3.4",
                "--dumps",
                "many",
                "--wave-alpha",
                "2",
                "-o",
                folder.resolve("run.csv"));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err())
                .contains(
                        "--allan-time is -5 s",
                        "alpha is 3.4",
                        "dumps is \"many\"",
                        "standing_wave.period_channels is missing");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void refusesFilesThatItCannotWrite() {
        assertThat(Cli.run("simulate", "-o", folder.resolve("run.fits")).err()).contains(".csv, .npy");
        assertThat(Cli.run("simulate", "-o", folder.resolve("none/run.csv")).err())
                .contains("folder does not exist");
        assertThat(Cli.run("simulate", "--bandwidth", "100THz", "-o", folder.resolve("run.raw"))
                        .err())
                .contains("float32 cannot hold");
    }

    private JsonNode roundTrip(String name, String flags) {
        List<Object> simulate = new ArrayList<>(List.of("simulate", "--json", "-o", folder.resolve(name)));
        simulate.addAll(List.of(flags.split(" ")));
        List<Object> analyse = new ArrayList<>(List.of("analyse", "--json", "--no-pictures"));
        Cli.run(simulate.toArray()).json().get("analyse_arguments").forEach(word -> analyse.add(word.asText()));
        return Cli.run(analyse.toArray()).json();
    }

    private static void assertStability(JsonNode stability, double allanTime, double alpha, double bandwidth) {
        assertThat(stability.get("allan_time_s").asDouble()).isCloseTo(allanTime, withinPercentage(10));
        assertThat(stability.get("alpha").asDouble()).isCloseTo(alpha, within(0.2));
        assertThat(stability.get("fluctuation_bandwidth_hz").asDouble()).isCloseTo(bandwidth, withinPercentage(2));
    }
}
