package org.allanplanner.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.internal.request.RequestDocuments;
import org.allanplanner.testing.Cli;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanCommandTest {
    private static final String EXAMPLE =
            "plan --allan-time 100s --alpha 2.5 --bandwidth 2.1MHz --dead-time 10s --tsys 150K --total-time 1h";

    private static Cli run(String line) {
        return Cli.run((Object[]) line.split(" ", -1));
    }

    @Test
    void plansFromFlags() {
        JsonNode plan = run(EXAMPLE + " --json").json();

        assertThat(plan.get("phase_length_s").asDouble()).isCloseTo(29.1578001483, within(1e-8));
        assertThat(plan.get("rms_k").asDouble()).isCloseTo(0.0038737, within(1e-7));
        assertThat(plan.at("/schedule/cycles").asInt()).isEqualTo(26);
        assertThat(run(EXAMPLE).out())
                .startsWith("Integrate 29 s per phase")
                .contains("  Noise vs ideal           1.123\n");
    }

    @Test
    void everyFlagReachesItsField() {
        JsonNode inputs = run("plan --allan-minimum-time 80 --alpha 2 --bandwidth 2MHz --channel-spacing 1MHz"
                        + " --binning-exponent 0.5 --measured-on sky --dead-time 1 --mode dual-beam-switch --phase 4"
                        + " --min-phase 2 --max-phase 8 --dump-time 2 --overhead 60 --resolution 2km/s --frequency 1THz"
                        + " --polarisations 2 --beam-efficiency 0.6 --forward-efficiency 0.9 --trx 50 --opacity 0.1"
                        + " --elevation 45 --sideband-ratio 1 --atmosphere-temperature 250 --ambient-temperature 260"
                        + " --site space --differential-allan-time 300 --differential-alpha 1.5 --slew-time 9"
                        + " --outer-phase 36 --rms 5mK --name x --set differential_stability.binning_exponent=0 --export parameters")
                .json();

        assertThat(RequestDocuments.texts(inputs))
                .hasSize(36)
                .containsAllEntriesOf(Map.of(
                        "resolution_km_s", "2 km/s",
                        "weather.atmosphere_temperature_k", "250 K",
                        "differential_stability.binning_exponent", "0",
                        "outer_phase_length_s", "36 s",
                        "stability.allan_minimum_time_s", "80 s"));
        assertThat(run(EXAMPLE + " --mode raster --points 8 --points-per-reference 4 --reference-time 30 --move-time 2"
                                + " --export link")
                        .out())
                .contains("map.points=8&map.points_per_reference=4&map.reference_time_s=30s&map.move_time_s=2s");
    }

    @Test
    void whatIsExportedImportsUnchanged() throws IOException {
        Path parameters = Data.resource("saved/parameters-1.json");
        JsonNode saved = Json.parse(Files.readString(parameters));
        String plan = Cli.run("plan", parameters, "--json").out();
        String link = run(EXAMPLE + " --export link").out().strip();

        assertThat(Cli.run("plan", parameters, "--export", "parameters").json()).isEqualTo(saved);
        assertThat(Cli.pipe(plan, "plan", "-", "--json").out()).isEqualTo(plan);
        assertThat(Cli.run("plan", link, "--json").json())
                .isEqualTo(run(EXAMPLE + " --json").json());
    }

    @Test
    void aFlagWithdrawsItsRivalInTheFile() {
        JsonNode plan = Cli.run("plan", Data.resource("saved/plan-1.json"), "--rms", "1.936824mK", "--json")
                .json();

        assertThat(plan.get("total_time_s").asDouble()).isCloseTo(4 * 3600, within(0.01));
    }

    @Test
    void plansFromAPipedAnalysis(@TempDir Path folder) {
        Path file = folder.resolve("run.npy");
        Cli.run(
                "simulate",
                "--allan-time",
                "30",
                "--alpha",
                "2",
                "--bandwidth",
                "1MHz",
                "--dumps",
                "2048",
                "--channels",
                "8",
                "-o",
                file);
        Cli analysis = Cli.run("analyse", file, "--dump-time", "1", "--json");
        JsonNode plan = Cli.pipe(analysis.out(), "plan", "-", "--dead-time", "3s", "--json")
                .json();

        assertThat(plan.at("/inputs/stability")).isEqualTo(analysis.json().at("/spectroscopic/stability"));
        assertThat(plan.at("/other_use/use").asText()).isEqualTo("total_power");
        // For α = 2 and d = 0.1 the best phase is 0.263 Allan times.
        assertThat(plan.get("phase_length_s").asDouble()).isCloseTo(7.9, withinPercentage(15));
    }

    @Test
    void plansFromAProfileAndPinsIt(@TempDir Path folder) {
        JsonNode plan = Cli.run("plan", "--instrument", "hifi-band-3a", "--data-dir", folder, "--json")
                .json();

        assertThat(plan.get("instrument").asText()).isEqualTo("hifi-band-3a@1");
        assertThat(plan.at("/inputs/stability/allan_time_s").asDouble()).isEqualTo(220);
    }

    @Test
    void aListGivesAListInWhichOnlyTheFaultyElementFails() {
        String list =
                "[{\"stability\":{\"allan_time_s\":100,\"alpha\":2.5}},{\"stability\":{\"allan_time_s\":100,\"alpha\":4}}]";
        Cli json = Cli.pipe(list, "plan", "-", "--dead-time", "10", "--json");
        Cli table = Cli.pipe(list, "plan", "-", "--dead-time", "10");

        assertThat(json.status()).isEqualTo(2);
        assertThat(Json.parse(json.out()).at("/0/noise_vs_ideal").asDouble()).isCloseTo(1.1227, within(1e-4));
        assertThat(Json.parse(json.out()).at("/1/errors/0/field").asText()).isEqualTo("stability.alpha");
        assertThat(table.out().lines())
                .hasSize(3)
                .anyMatch(line -> line.contains("29.2 s"))
                .anyMatch(line -> line.endsWith("refused"));
        assertThat(table.err()).contains("2: --alpha is 4");
    }

    @Test
    void aListOfSourcesGivesOneTotalAndAFaultyOneGivesNone() {
        Object[] command = (EXAMPLE + " --observatory apex --sources - --export proposal").split(" ", -1);
        String list = "source,ra,dec\nOrion KL,05:35:14,-05:22:30\nSgr B2,17:47:20,-28.4\n";
        Cli proposal = Cli.pipe(list, command);
        Cli faulty = Cli.pipe(list + "Polaris,02:31:49,89.3\n", command);

        assertThat(proposal.json().path("total_time_s").asDouble()).isCloseTo(7200, withinPercentage(2));
        assertThat(proposal.json().path("paragraph").asText()).contains("2 sources: Orion KL", "−5.38°");
        assertThat(Cli.pipe(proposal.out(), "plan", "-").out()).contains("Hours a day", "Sgr B2", "Total");
        assertThat(faulty.status()).isEqualTo(2);
        assertThat(faulty.out()).isEmpty();
        assertThat(faulty.err()).contains("Polaris: --declination is 89.3 deg");
    }

    @Test
    void badInputNamesEveryFieldAndWarningsGoToStandardError() {
        Cli bad = run("plan --allan-time 1K --alpha 3.4 --dead-time -1");
        Cli warned = run(EXAMPLE + " --measured-on load --json");

        assertThat(bad.status()).isEqualTo(2);
        assertThat(bad.out()).isEmpty();
        assertThat(bad.err().lines()).hasSize(3);
        assertThat(bad.err()).contains("--allan-time is \"1K\"", "alpha is 3.4", "--dead-time is -1 s");
        assertThat(warned.json().at("/warnings/0/code").asText()).isEqualTo("measured_on_load");
        assertThat(warned.err()).startsWith("Warning: ");
        assertThat(run(EXAMPLE + " --export pdf").err()).contains("paragraph, latex, html");
        assertThat(run("plan no-such-file.json").status()).isEqualTo(2);
    }
}
