package org.allanplanner.app.web.analyse;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.simulation.SimulatedDrift;
import org.allanplanner.engine.simulation.Simulation;
import org.allanplanner.testing.Cli;
import org.allanplanner.testing.Data;
import org.allanplanner.testing.TestServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A test campaign in a browser, on a server with a heap of 512 MB. */
class CompareIT extends AnalyseScreen {
    private static final String PASSWORD = "a password for the test";
    private static final String MARKUP = "=<img src=x onerror=window.injected=1>t_{A}**b**";
    private static final String FETMS = "B2Ae0LO74pol0LSB_20180410-084659__.txt";
    private static final double[] LAGS = {0.05, 1, 10, 100, 300};

    /** The classical variances at those lags, from the overlapping Allan deviation of allantools. */
    private static final Map<String, double[]> ALLANTOOLS = Map.of(
            FETMS,
            new double[] {5.146e-8, 1.347e-8, 1.968e-8, 1.558e-7, 5.638e-7},
            "LO74_IF0.txt",
            new double[] {3.921e-6, 1.880e-6, 1.253e-6, 1.090e-6, 1.472e-6},
            "LO80_IF0.txt",
            new double[] {4.680e-6, 2.335e-6, 1.378e-6, 2.086e-6, 2.874e-7});

    private static TestServer server;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        server = TestServer.start(TestServer.newDataDir());
        assertThat(Cli.pipe(PASSWORD, "editor", "add", "optics", "--data-dir=" + server.dataDir())
                        .status())
                .isZero();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void theAlmaRunsAreHeldAgainstTheirRequirementAndTheWorstIsPublished() throws IOException {
        compare(
                Data.realRun("alma-fetms/" + FETMS),
                Data.realRun("alma-power-meter/LO74_IF0.txt"),
                Data.realRun("alma-power-meter/LO80_IF0.txt"));
        String limits = "0.05s:1s:5e-7, 1s:10s:5e-7, 10s:100s:5e-7, 300s:4e-6";
        field("Requirement").fill(limits);
        button("Check the requirement").click();
        assertThat(page.locator(".requirement")).containsText("missed in 2 runs and met in 1 run");
        String address = page.url();

        assertThat(page.reload().status()).isEqualTo(200);
        assertThat(field("Requirement")).hasValue(limits);
        assertThat(row(FETMS)).containsText("met, margin 3.2");
        assertThat(row("LO74_IF0.txt")).containsText("missed");
        assertThat(download(chart("Margin by run").getByLabel("Save as CSV")))
                .content()
                .as("the limit over the variance of allantools")
                .containsPattern(",3\\.2[01].*\\R.*,0\\.127.*\\R.*,0\\.106");
        assertThat(chart("Fluctuation bandwidth")).hasCount(0);
        assertPainted(chart("Allan spectra"));
        assertClassicalVariances(
                Files.readAllLines(download(chart("Allan spectra").getByLabel("Save as CSV"))));
        assertThat(download(link("Save the report"))).content().contains("<svg", FETMS, "missed in 2 runs");
        assertAccessible();
        screenshots("compare");

        page.locator("input[placeholder=Label]").last().fill("80 GHz");
        page.locator("input[placeholder=Label]").last().press("Tab");
        assertThat(page.locator(".comparison-verdict")).containsText("the worst is “80 GHz”");
        button("Publish the worst run").click();
        field("Editor name").fill("optics");
        field("Password").fill(PASSWORD);
        button("Sign in").click();
        assertThat(page.getByText("The run is LO80_IF0.txt.")).isVisible();
        field("Id").fill("band-2");
        field("Name").fill("Band 2");
        byRole(AriaRole.RADIO, "A load").check();
        field("Reason").fill("Acceptance test");
        button("Publish").click();
        link("See the profile").click();
        assertThat(page.locator(".profile")).containsText("LO80_IF0.txt");
        link("Pictures").click();
        assertThat(page.locator(".requirement")).containsText("is missed");
        assertPainted(chart("Level against time"));

        page = newVisitor();
        assertThat(page.navigate(address).status()).isEqualTo(404);
        assertThat(page.getByText("Nothing is kept at this address")).isVisible();
    }

    @Test
    void labelsMakeAnAxisOrStayTextAndAFileThatFailsStopsNoOther() throws IOException {
        compare(
                simulated("a.csv", 1, 10),
                simulated("b.csv", 1, 40),
                Files.writeString(folder.resolve("empty.csv"), ""));
        assertThat(page.locator(".comparison-verdict")).containsText("the worst is “a.csv”");
        assertThat(page.locator(".comparison-verdict .notice")).containsText("empty.csv");
        button("Remove empty.csv").click();
        assertThat(page.locator(".runs tbody tr")).hasCount(2);

        type("Label of a.csv", "74 GHz");
        type("Label of b.csv", "80000 MHz");
        type("What the labels state", "LO");
        assertThat(download(chart("Allan time by LO").getByLabel("Save as CSV")))
                .content()
                .contains("LO (GHz)", ",74,", ",80,");

        type("Label of a.csv", MARKUP);
        page.reload();
        assertThat(chart("Allan spectra").locator(".chart-legend"))
                .containsText("=<img src=x onerror=window.injected=1>t_");
        assertThat(chart("Allan spectra").locator(".chart-legend sub")).hasCount(0);
        assertThat(page.locator(".comparison-verdict")).containsText(MARKUP);
        assertThat(download(chart("Allan spectra").getByLabel("Save as CSV")))
                .content()
                .contains("'" + MARKUP);
        assertThat(download(chart("Allan spectra").getByLabel("Save as SVG")))
                .content()
                .contains("&lt;img")
                .doesNotContain("<img");
        assertThat(download(link("Table as CSV"))).content().contains("'" + MARKUP);
        assertThat(download(link("Save the report")))
                .content()
                .contains("&lt;img")
                .doesNotContain("<img");
        assertThat(page.evaluate("window.injected")).isNull();

        button("b.csv").click();
        assertPainted(chart("Level against time"));
    }

    @Test
    void filesThatLackTheirDumpTimeAreAskedForItOnce() {
        compare(IntStream.range(0, 5)
                .mapToObj(run -> simulated("run" + run + ".npy", 1, 10 + run))
                .toArray(Path[]::new));
        assertThat(page.locator(".comparison-verdict .notice")).containsText("run0.npy and 4 further files");

        button("Set “Dump time” for all runs").click();
        assertThat(field("Dump time")).isFocused();
        type("Dump time", "1 s");
        assertThat(page.locator(".comparison-verdict")).containsText("The median run is");
        assertPainted(chart("Allan spectra"));
    }

    @Test
    void aHeaderServesOnlyTheRunOfItsName() throws IOException {
        Path virgo = Data.realRun("virgo-rtlsdr/20240329202507.dat");
        compare(
                virgo,
                Data.realRun("virgo-rtlsdr/20240329202507.header"),
                Files.copy(virgo, folder.resolve("other.dat")));

        assertThat(row("20240329202507.dat")).containsText("925 Hz");
        assertThat(row("other.dat")).containsText("failed");
    }

    @Test
    void aHundredRunsOfManyChannelsAreCompared() {
        compare(IntStream.range(0, 100)
                .mapToObj(run -> simulated("run" + run + ".csv", 512, run == 37 ? 1.5 : 5 + run / 20.0))
                .toArray(Path[]::new));

        assertThat(page.locator(".runs tbody tr")).hasCount(100);
        assertThat(page.locator(".comparison-verdict")).containsText("the worst is “run37.csv”");
        assertThat(page.locator(".comparison-verdict")).not().containsText("could not");
        assertPainted(chart("Allan spectra"));
        button("Close").click();
    }

    @Test
    void thePartsOfOneRunAreJoined() throws IOException {
        List<String> lines = Files.readAllLines(Data.resource("inputs/clean.csv"));
        int half = lines.size() / 2;
        Path late = Files.write(
                folder.resolve("a.csv"),
                Stream.concat(Stream.of(lines.get(0)), lines.stream().skip(half))
                        .toList());
        Path early = Files.write(folder.resolve("b.csv"), lines.subList(0, half));
        open(server, "/analyse");
        drop(late, early);
        page.getByText("Parts of one run").click();

        assertThat(summary()).containsText((lines.size() - 1) + " dumps");
        assertThat(page.locator(".check")).not().containsText("separate runs");
        analyse();
        tab("Save");
        assertThat(page.locator(".tab-page")).containsText("SHA-256 of b.csv");

        Path archive = folder.resolve("both.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (Path part : List.of(late, early)) {
                zip.putNextEntry(new ZipEntry(part.getFileName().toString()));
                Files.copy(part, zip);
            }
        }
        open(server, "/analyse");
        drop(archive);
        assertThat(summary()).containsText((lines.size() - 1) + " dumps");
        assertThat(page.locator(".check")).containsText("If they are separate runs");
    }

    /** The rows are those of the chart: a run's name in quotes, the lag and the variance. */
    private static void assertClassicalVariances(List<String> rows) {
        assertThat(rows.get(0)).contains("Classical Allan variance");
        ALLANTOOLS.forEach((name, expected) -> {
            for (int i = 0; i < LAGS.length; i++) {
                double lag = LAGS[i];
                String[] nearest = rows.stream()
                        .filter(row -> row.startsWith('"' + name))
                        .map(row -> row.split(","))
                        .min(Comparator.comparingDouble(cells -> Math.abs(Double.parseDouble(cells[1]) - lag)))
                        .orElseThrow();
                assertThat(Double.parseDouble(nearest[2]))
                        .as("%s at %s s", name, lag)
                        .isCloseTo(expected[i], withinPercentage(0.1));
            }
        });
    }

    private void compare(Path... files) {
        open(server, "/analyse");
        drop(files);
        page.getByText("Separate runs").click();
        page.locator(".runs").waitFor(new Locator.WaitForOptions().setTimeout(600_000));
    }

    private void type(String label, String text) {
        field(label).fill(text);
        field(label).press("Enter");
        settle();
    }

    private Locator row(String file) {
        return page.locator(".runs tr", new Page.LocatorOptions().setHasText(file));
    }

    private Path simulated(String name, int channels, double allanTime) {
        Path file = folder.resolve(name);
        Simulation.of(channels == 1 ? 2048 : 64, channels, 1, 1e6)
                .withChannelDrift(SimulatedDrift.of(allanTime, 2))
                .write(file, Progress.NONE);
        return file;
    }
}
