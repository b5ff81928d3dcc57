package org.allanplanner.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.simulation.SimulatedDrift;
import org.allanplanner.engine.simulation.Simulation;
import org.allanplanner.testing.Cli;
import org.allanplanner.testing.Data;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
    private static final String MARKUP = "<script>alert(1)</script><img src=x> _{a} \"&amp;";

    @TempDir
    static Path folder;

    private static Path good;
    private static Path fair;
    private static Path poor;

    @BeforeAll
    static void simulate() throws IOException {
        Files.createDirectory(folder.resolve("runs"));
        good = simulate("good.csv", 40);
        fair = simulate("fair.csv", 10);
        poor = simulate("poor.csv", 2);
    }

    @Test
    void eachRunHasItsNameAndTheFieldsOfItsAnalysis() {
        Path saved = folder.resolve("fair.json");
        ObjectNode alone =
                (ObjectNode) Cli.run("analyse", fair, "--json", "-o", saved).json();
        JsonNode runs = Cli.run("compare", poor, fair, saved, "--json").json().path("runs");
        assertThat(runs).map(run -> run.path("name").asText()).containsExactly("poor.csv", "fair.csv", "fair.json");
        assertThat(runs).noneMatch(run -> run.has("pictures"));
        alone.remove(List.of("pictures", "options")).forEachEntry((name, value) -> {
            assertThat(runs.path(1).path(name)).as(name).isEqualTo(value);
            assertThat(runs.path(2).path(name)).as(name).isEqualTo(value);
        });
    }

    @Test
    void theExitStatusTellsOfTheRequirementAfterTheFullOutput() throws IOException {
        assertThat(Cli.run("compare", good, poor, "--require", "1s:20s:1").status())
                .isZero();
        Cli missed = Cli.run("compare", good, poor, "--require", "1s:20s:1", "--require", "20s:3e-7");
        assertThat(missed.status()).isEqualTo(3);
        assertThat(missed.out()).contains("missed in 1 run and met in 1 run", "the worst is “poor.csv”");
        Cli tooShort = Cli.run("analyse", good, "--require", "1s:1h:1", "--json");
        assertThat(tooShort.status()).isEqualTo(3);
        assertThat(Json.parse(tooShort.out()).requiredAt("/requirement/met").isNull())
                .isTrue();

        Path empty = Files.createFile(folder.resolve("empty.csv"));
        Cli failing = Cli.run("compare", good, empty, poor, "--require", "20s:3e-7", "--json");
        assertThat(failing.status()).isEqualTo(2);
        assertThat(failing.err()).contains("empty.csv failed: ");
        assertThat(Json.parse(failing.out()).path("runs"))
                .map(run -> run.has("error") + " " + run.at("/requirement/met"))
                .containsExactly("false true", "true ", "false false");
    }

    @Test
    void markupInALabelStaysText() {
        Document page = Jsoup.parse(Cli.run(
                        "compare",
                        good,
                        poor,
                        "--label",
                        MARKUP,
                        "--label",
                        "b",
                        "--label-name",
                        MARKUP,
                        "--export",
                        "html")
                .out());
        assertThat(page.select("script, img, link, [src]")).isEmpty();
        assertThat(page.select("th").eachText()).contains(MARKUP);
        assertThat(page.text())
                .contains(Cli.run("analyse", poor, "--json")
                        .json()
                        .at("/file/sha256")
                        .asText());
        for (String table : List.of("stability", "spectra")) {
            assertThat(Cli.run("compare", good, poor, "--label", "=cmd(\"a\",1)", "--label", "-5", "--csv", table)
                            .out())
                    .contains("\n\"'=cmd(\"\"a\"\",1)\",", "\n-5,");
        }
    }

    @Test
    void publishesTheMedianOrTheWorstRunWithItsPictures() {
        Path data = folder.resolve("data");
        for (String pick : List.of("median", "worst")) {
            Cli result = Cli.run(
                    "compare",
                    folder.resolve("runs"),
                    "--use",
                    "total-power",
                    "--publish",
                    "band-2",
                    "--pick",
                    pick,
                    "--name",
                    "Band 2",
                    "--reason",
                    "Acceptance",
                    "--data-dir",
                    data,
                    "--json");
            JsonNode chosen = result.json().path("runs").path(pick.equals("median") ? 0 : 2);
            assertThat(result.json().path(pick)).isEqualTo(chosen.path("name"));
            assertThat(Cli.run("catalogue", "show", "band-2", "--json", "--data-dir", data)
                            .json()
                            .at("/total_power/allan_time_s"))
                    .isEqualTo(chosen.at("/total_power/stability/allan_time_s"));
        }
        assertThat(Cli.run("catalogue", "export", "--data-dir", data).out()).contains("waterfall");
        Cli partial = Cli.run(
                "compare",
                good,
                folder.resolve("absent"),
                "--publish",
                "band-2",
                "--reason",
                "Again",
                "--data-dir",
                data);
        assertThat(partial.status()).isEqualTo(2);
        assertThat(partial.err()).contains("Nothing was published");
    }

    @Test
    void faultyFlagsAreRefusedBeforeAnyRunIsRead() throws IOException {
        Path analysis = Files.copy(Data.resource("saved/analysis-v1.json"), folder.resolve("kept.json"));
        for (List<String> flags : List.of(
                List.of("--label", "one", "--label"),
                List.of("--bin", "0", "--bin is 0"),
                List.of("--dead-time", "-1s", "--dead-time is"),
                List.of("--export", "pdf", "must be html"),
                List.of("--publish", "band-2", "--reason is missing"),
                List.of("-o", analysis.toString(), "no saved comparison"))) {
            Cli refused = Cli.run("compare", good, poor, flags.get(0), flags.get(1));
            assertThat(refused.status()).isEqualTo(2);
            assertThat(refused.err()).contains(flags.get(2));
            assertThat(refused.out()).isEmpty();
        }
    }

    private static Path simulate(String name, double allanTime) {
        Path run = folder.resolve("runs").resolve(name);
        Simulation.of(512, 2, 0.5, 2.1e6)
                .withCommonDrift(SimulatedDrift.of(allanTime, 2))
                .withSeed(1)
                .write(run, Progress.NONE);
        return run;
    }
}
