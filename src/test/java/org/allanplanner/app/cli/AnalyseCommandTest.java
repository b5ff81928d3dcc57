package org.allanplanner.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.allanplanner.app.report.AnalysisTables;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.simulation.SimulatedDrift;
import org.allanplanner.engine.simulation.Simulation;
import org.allanplanner.testing.Cli;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyseCommandTest {
    /** Written by the first release from a simulated run. It must open in every later one, so never write it anew. */
    private static final Path SAVED = Data.resource("saved/analysis-v1.json");

    @TempDir
    static Path folder;

    private static Path run;

    @BeforeAll
    static void simulate() {
        run = folder.resolve("run.csv");
        Simulation.of(1024, 16, 0.5, 2.1e6)
                .withCommonDrift(SimulatedDrift.of(10, 2))
                .withSeed(1)
                .write(run, Progress.NONE);
    }

    @Test
    void theVerdictComesFirstAndWarningsGoToStandardError() {
        Cli result = Cli.run("analyze", run);
        assertThat(result.status()).isZero();
        assertThat(result.out().replace('\n', ' '))
                .startsWith("run.csv (")
                .containsSubsequence(
                        "1024 dumps × 16 channels, one dump every 0.5 s",
                        "For spectral lines, the receiver is stable for at least",
                        "α = 2 is assumed",
                        "For continuum (total power), drift equals the radiometric noise after t_A′ = ",
                        "Allan variance",
                        "Binning");
        assertThat(result.out().lines()).allMatch(line -> line.length() <= 100);
        assertThat(result.err()).startsWith("Warning: Spectroscopic: ").doesNotContain("\r");
    }

    @Test
    void itsJsonIsWhatPlanTakes() {
        Cli analysis = Cli.run("analyse", run, "--json", "--measured-on", "sky");
        JsonNode plan = Cli.pipe(analysis.out(), "plan", "-", "--dead-time", "5s", "--use", "total-power", "--json")
                .json();
        assertThat(plan.at("/effective_stability/allan_time_s"))
                .isEqualTo(analysis.json().at("/total_power/stability/allan_time_s"));
    }

    @Test
    void aSavedAnalysisRecordsItsOriginAndOpensWithoutTheRun() throws IOException, NoSuchAlgorithmException {
        Path saved = folder.resolve("saved.json");
        Cli first = Cli.run(
                "analyse", run, "--mask", "3", "--mask", "5:7", "--subbands", "8", "--dump-time", "2s", "-o", saved);
        JsonNode json = Json.parse(Files.readString(saved));
        byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(run));
        assertThat(json.at("/file/sha256").asText()).isEqualTo(HexFormat.of().formatHex(digest));
        assertThat(json.at("/file/options/dump_time_s").asDouble()).isEqualTo(2);
        assertThat(json.path("options")).hasToString("{\"mask\":\"3,5:7\",\"subbands\":[8]}");

        assertThat(Cli.run("analyse", saved)).isEqualTo(first);
        assertThat(Cli.run("analyse", saved, "--json").json()).isEqualTo(json);
        Path wide =
                Files.writeString(folder.resolve("powershell.json"), Files.readString(saved), StandardCharsets.UTF_16);
        assertThat(Cli.run("analyse", wide)).isEqualTo(first);
        assertRefused(Cli.run("analyse", saved, "--bin", "2"), "saved analysis, so --bin cannot be changed");
    }

    @Test
    void thePartsOfARunGiveItsAnalysisAndEachOnesChecksum() throws IOException, NoSuchAlgorithmException {
        List<String> lines = Files.readAllLines(run);
        List<String> head = lines.subList(0, lines.size() - 1024);
        Path parts = Files.createDirectory(folder.resolve("parts"));
        Path first = Files.write(parts.resolve("b.csv"), lines.subList(0, head.size() + 400));
        Path second = Files.write(
                parts.resolve("a.csv"),
                Stream.concat(head.stream(), lines.stream().skip(head.size() + 400))
                        .toList());

        JsonNode listed = Cli.run("analyse", second, first, "--json").json();
        JsonNode inFolder = Cli.run("analyse", parts, "--json").json();
        JsonNode whole = Cli.run("analyse", run, "--json").json();
        assertThat(List.of(listed, inFolder))
                .allMatch(joined -> joined.at("/total_power/spectrum").equals(whole.at("/total_power/spectrum")));
        assertThat(listed.at("/file/sha256")).isEqualTo(inFolder.at("/file/sha256"));
        assertThat(inFolder.at("/file/name").asText()).isEqualTo("parts");
        String digest =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(first)));
        assertThat(listed.at("/file/parts"))
                .hasSize(2)
                .map(part -> part.path("name").asText() + part.path("sha256").asText())
                .contains("b.csv" + digest);
        assertRefused(Cli.run("analyse", first, SAVED), "give all to 'compare'");
    }

    @Test
    void theFirstFormatStillOpensWithAllItsTables() {
        assertThat(Cli.run("analyse", SAVED).out()).contains("Full band", "Spectroscopic 4:8");
        for (String table : AnalysisTables.names()) {
            List<String> lines = Cli.run("analyse", SAVED, "--csv", table, "--require", "1s:9s:1")
                    .out()
                    .lines()
                    .toList();
            assertThat(lines).as(table).hasSizeGreaterThan(1).allMatch(line -> commas(line) == commas(lines.get(0)));
        }
    }

    @Test
    void tablesHoldTheNumbersOfTheJson() {
        JsonNode part = Cli.run("analyse", SAVED, "--json").json().path("total_power");
        assertThat(Cli.run("analyse", SAVED, "--csv", "spectra").out())
                .startsWith("part,lag_s,variance,error,mean_square,radiometric,model,corrected,"
                        + "classical_variance,classical_deviation,variance_is\ntotal_power,"
                        + part.at("/spectrum/lag_s/0") + "," + part.at("/spectrum/variance/0") + ","
                        + part.at("/spectrum/error/0") + ",");
        assertThat(Cli.run("analyse", SAVED, "--csv", "stability").out())
                .contains("\ntotal_power," + part.at("/stability/allan_time_s") + ","
                        + part.at("/stability/intervals/allan_time_s/0") + ","
                        + part.at("/stability/intervals/allan_time_s/1") + ",measured," + part.at("/stability/alpha"));
    }

    @Test
    void aDamagedOrLaterAnalysisIsRefused() throws IOException {
        ObjectNode json = (ObjectNode) Json.parse(Files.readString(SAVED));
        assertRefused(open(json.deepCopy().put("format_version", 2)), "Use a later release");
        ObjectNode shortened = json.deepCopy();
        ((ArrayNode) shortened.at("/pictures/spectroscopic/waterfall/values/3")).remove(0);
        assertRefused(open(shortened), "pictures.spectroscopic.waterfall is missing or damaged");
        ((ArrayNode) json.at("/total_power/spectrum/error")).set(0, "=1+1");
        assertRefused(open(json), "total_power.spectrum.error is missing or damaged");
    }

    @Test
    void textInASavedAnalysisNeverReachesATableOrSteersTheTerminal() throws IOException {
        ObjectNode json = (ObjectNode) Json.parse(Files.readString(SAVED));
        ((ObjectNode) json.at("/binning/total_power/levels/0")).put("allan_time_is", "=cmd()");
        ((ObjectNode) json.path("file")).put("name", "a\u001b[2Jb");
        assertThat(open(json).out()).startsWith("a?[2Jb");
        assertThat(Cli.run("analyse", folder.resolve("changed.json"), "--csv", "binning")
                        .out())
                .contains("total_power,1,")
                .doesNotContain("=");
    }

    @Test
    void zeroLevelsComeFromAFile() throws IOException {
        Path levels = Files.writeString(
                folder.resolve("zero.txt"), "# dark counts\r\n" + "0.5\r\n".repeat(14) + "0.5; 0.5\r\n");
        assertThat(Cli.run("analyse", run, "--zero-level-file", levels, "--csv", "spectra")
                        .out())
                .isEqualTo(Cli.run("analyse", run, "--zero-level", "0.5", "--csv", "spectra")
                        .out())
                .isNotEqualTo(Cli.run("analyse", run, "--csv", "spectra").out());
    }

    @Test
    void faultsOfReadingAndOfAnalysingAreNamedTogether() {
        assertRefused(Cli.run("analyse", run, "--dump-time", "fast", "--bin", "0"), "--dump-time is", "bin is 0");
        assertRefused(Cli.run("analyse", folder.resolve("absent.csv")), "does not exist");
        assertRefused(Cli.run("analyse", run, "--csv", "plots"), "must be one of stability, spectra");
        assertRefused(Cli.run("analyse", run, "--no-pictures", "--csv", "channels"), "this analysis has only");
    }

    @Test
    void savingNeverOverwritesARun() throws IOException {
        long size = Files.size(run);
        assertRefused(Cli.run("analyse", run, "-o", run), "exists and is no saved analysis");
        assertThat(run).hasSize(size);
    }

    @Test
    void progressEstimatesTheTimeLeftAndIsWiped() {
        StringWriter screen = new StringWriter();
        AtomicLong clock = new AtomicLong();
        try (ProgressLine line = new ProgressLine(new PrintWriter(screen), "Analysing", true, clock::get)) {
            line.report(0.1);
            assertThat(screen.toString()).isEmpty();
            clock.set(2_000_000_000);
            line.report(0.25);
        }
        assertThat(screen.toString()).matches("\rAnalysing: 25 %, about 6 s left +\r\r +\r");
    }

    private static Cli open(JsonNode json) throws IOException {
        return Cli.run("analyse", Files.writeString(folder.resolve("changed.json"), Json.write(json)));
    }

    private static long commas(String line) {
        return line.chars().filter(letter -> letter == ',').count();
    }

    private static void assertRefused(Cli result, String... words) {
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(words);
        assertThat(result.out()).isEmpty();
    }
}
