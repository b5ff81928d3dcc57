package org.allanplanner.app.web.analyse;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.simulation.SimulatedDrift;
import org.allanplanner.engine.simulation.Simulation;
import org.allanplanner.engine.units.Quantity;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Analyse screen in a browser. Expected figures are the simulator's inputs, or the guide that comes with a real run. */
class AnalyseIT extends AnalyseScreen {
    private static final int BAD_CHANNEL = 1500;

    @TempDir
    Path folder;

    @Test
    void aSimulatedRunGoesFromUploadToAPlanAndIsStillThereAfterwards() {
        Path file = folder.resolve("simulated.csv");
        Simulation.of(2048, 32, 0.5, 1e6)
                .withChannelDrift(SimulatedDrift.of(20, 2))
                .write(file, Progress.NONE);
        open("/analyse");
        assertAccessible();
        screenshots("analyse-empty");

        drop(file);
        assertThat(summary()).containsText("2048 dumps of 32 channels, one every 0.5 s");
        assertAccessible();
        screenshots("analyse-check");
        analyse();

        assertThat(Quantity.TIME.parse("", figure("Spectroscopic", 0))).isCloseTo(20, withinPercentage(10));
        assertThat(Quantity.FREQUENCY.parse("", figure("Spectroscopic", 2))).isCloseTo(1e6, withinPercentage(3));
        assertPainted(chart("Allan spectrum, spectroscopic"));
        assertAccessible();
        screenshots("analyse-result");
        String sentence = verdict().innerText();
        planAndReplay();

        link("Analyse").click();
        assertThat(verdict()).hasText(sentence);
        assertPainted(chart("Allan spectrum, spectroscopic"));
        assertPainted(chart("Waterfall, total power"));
    }

    @Test
    void everyPictureIsDrawnAndASavedAnalysisShowsThemAgain() throws IOException {
        open("/analyse");
        page.getByText("Switched run (simulated)").click();
        verdict().waitFor();
        tab("Options");
        field("Subband edges").fill("16");
        button("Analyse again").click();
        byRole(AriaRole.TAB, "Subbands").waitFor();
        String sentence = verdict().innerText();
        tab("Save");
        assertThat(Files.readString(download(link("spectra")))).startsWith("part,lag_s,variance,error");
        Path saved = Files.copy(download(link("Save as JSON")), folder.resolve("saved.json"));

        page = newVisitor();
        open("/analyse");
        drop(saved);

        assertThat(verdict()).hasText(sentence);
        assertPictures("Time series", "Waterfall, total", "Waterfall, spec", "Level against time", "Power spectrum");
        assertPictures("Schemes", "Four averages", "Sampling schemes");
        assertPictures("Subbands", "Subbands, spec", "Platforming");
        assertPictures("Binning", "Binned spectra", "Allan time against", "bandwidth against", "autocorrelation");
        assertPictures("Differential", "Differential, spec", "Differential, total");
        assertPictures("Channels", "variance by channel", "Drift by channel", "Difference baseline", "Bandpass");
        assertAccessible();
        chart("variance by channel").locator(".chart-canvas").click();
        assertPainted(chart("One channel against the band"));
        button("Back").click();
        button("Plan with these").click();
        assertThat(page.locator(".answer-sentence")).containsText("per phase");
    }

    @Test
    void questionsAndGuessesAreSettledWithoutASecondUpload() throws IOException {
        int[] uploads = {0};
        page.onRequest(request -> uploads[0] += request.url().contains("ticket=") ? 1 : 0);
        open("/analyse");
        drop(noise(64, 128));

        field("Channels").fill("128");
        field("Dump time").fill("soon");
        button("Continue").click();
        assertThat(page.locator("vaadin-text-field[invalid]")).containsText("Dump time is \"soon\"");
        assertThat(field("Channels")).hasValue("128");
        field("Dump time").fill("250 ms");
        field("Dump time").press("Enter");
        assertThat(summary()).containsText("64 dumps of 128 channels, one every 0.25 s");

        choose("Number type", "int16");
        button("Read again").click();
        assertThat(summary()).containsText("128 dumps of 128 channels");
        choose("Number type", "float32");
        button("Read again").click();
        assertThat(summary()).containsText("64 dumps of 128 channels");
        analyse();

        // A scatter of 1 % in 0.25 s is the radiometric noise of 40 kHz.
        assertThat(Quantity.FREQUENCY.parse("", figure("Total power", 2))).isCloseTo(40e3, withinPercentage(6));
        assertThat(uploads[0]).isEqualTo(1);
    }

    @Test
    void oneBadChannelInThousandsIsFoundOnAPhoneAndMasked() throws IOException {
        page.setViewportSize(390, 800);
        open("/analyse");
        Path header = Files.writeString(folder.resolve("noise.header"), "channels=3000\nt_sample=1\n");
        drop(noise(100, 3000), header);
        analyse();
        tab("Channels");
        Locator map = chart("variance by channel");
        assertPainted(map);
        // The variance of the bad channel is the highest of each lag, so only it is yellow at the first.
        assertThat((Integer) map.locator("canvas").first().evaluate("""
                        canvas => {
                            const { data } = canvas.getContext('2d').getImageData(0, canvas.height - 50, canvas.width, 1);
                            return data.filter((red, at) => at % 4 === 0 && red > 220 && data[at + 2] < 60).length;
                        }""")).isBetween(1, 2);

        Locator slider = map.getByRole(AriaRole.SLIDER);
        slider.fill(String.valueOf((Integer.parseInt(slider.getAttribute("max")) + 1) / 2));
        slider.press("Enter");
        assertPainted(chart("One channel against the band"));
        assertAccessible();
        page.getByRole(AriaRole.DIALOG).getByText("Mask channel " + BAD_CHANNEL).click();

        assertThat(basis()).containsText("2999 channels");
        assertThat(basis()).containsText("1 masked channel");
        tab("Options");
        assertThat(field("Masked channels")).hasValue(String.valueOf(BAD_CHANNEL));
        field("Masked channels").fill("");
        button("Analyse again").click();
        page.locator(".diagnoses").getByText("Mask channel " + BAD_CHANNEL).click();
        assertThat(basis()).containsText("1 masked channel");
    }

    @Test
    void aMapZoomsAndSavesWhatIsInSight() throws IOException {
        open("/analyse");
        page.getByText("Simple receiver (simulated)").click();
        Locator map = chart("Waterfall, total power");
        assertPainted(map);
        map.locator(".chart-canvas").hover();
        assertThat(map.locator(".map-tooltip")).containsText("Relative deviation");

        map.getByText("Zoom").click();

        List<String> rows = Files.readAllLines(download(map.getByLabel("Save as CSV")));
        assertThat(rows.get(1)).startsWith("16,16,");
        assertThat(rows.get(rows.size() - 1)).startsWith("47,47,");
        assertThat(Files.readString(download(map.getByLabel("Save as SVG")))).contains("Waterfall", "data:image/png");
        assertThat(download(map.getByLabel("Save as PNG"))).binaryContent().startsWith(0x89, 'P', 'N', 'G');
    }

    @Test
    void markupInNamesStaysText() throws IOException {
        String markup = "<img src=x onerror=window.injected=1>";
        StringBuilder table = new StringBuilder("time_s," + markup + "a," + markup + "b\n");
        Random random = new Random(1);
        for (int dump = 0; dump < 200; dump++) {
            table.append(dump + "," + (100 + random.nextGaussian()) + "," + (100 + random.nextGaussian()) + "\n");
        }
        open("/analyse");
        page.locator("allan-file-drop input")
                .setInputFiles(new FilePayload(
                        markup + ".csv", "text/csv", table.toString().getBytes(StandardCharsets.UTF_8)));

        assertThat(page.locator("h1")).hasText(markup + ".csv");
        choose("Data columns", markup + "a");
        page.keyboard().press("Escape");
        button("Continue").click();
        assertThat(summary()).containsText("of 1 channel");
        analyse();
        tab("Save");
        assertThat(page.locator(".tab-page")).containsText(markup + "a");
        var saved = page.waitForDownload(link("Save as JSON")::click);
        assertThat(saved.suggestedFilename()).matches("[\\w.-]+");
        JsonNode analysis = Json.parse(Files.readString(saved.path()));
        assertThat(analysis.at("/file/name").asText()).isEqualTo(markup + ".csv");
        button("Plan with these").click();
        page.locator(".answer-sentence").waitFor();
        assertThat(page.evaluate("window.injected")).isNull();
    }

    @Test
    void theAlmaRunGoesFromUploadToAPlan() {
        Path run = Data.realRun("alma-fetms/B2Ae0LO74pol0LSB_20180410-084659__.txt");
        open("/analyse");
        drop(run);
        analyse();

        assertThat(Quantity.TIME.parse("", figure("Total power", 0))).isCloseTo(0.35, withinPercentage(30));
        assertThat(Quantity.FREQUENCY.parse("", figure("Total power", 2))).isCloseTo(350e6, withinPercentage(15));
        planAndReplay();
    }

    @Test
    void theVirgoRunTakesItsHeaderLateAndGoesToAPlan() {
        Path run = Data.realRun("virgo-rtlsdr/20240329202507.dat");
        open("/analyse");
        drop(run);
        button("Continue").waitFor();
        drop(Data.realRun("virgo-rtlsdr/20240329202507.header"));
        analyse();

        assertThat(figure("Spectroscopic", 0)).startsWith("≥");
        assertThat(Quantity.TIME.parse("", figure("Total power", 0))).isCloseTo(13.5, withinPercentage(20));
        page.getByText("Total power, for continuum").click();
        assertPainted(chart("Allan spectrum, total power"));
        planAndReplay();

        link("Analyse").click();
        page.getByText("Analyse only dumps").click();
        assertThat(basis()).containsText("Only dumps");
    }

    /** By allantools, the steady part's variance at 8 s is that of 9.8 MHz. Taken as it is, the run gives 49 MHz. */
    @Test
    void theFirstButtonOfTheIsuRunLeadsToItsBandwidth() {
        open("/analyse");
        drop(Data.realRun("isu-sdr/dec07soak.dat"));
        field("Dump time").fill("0.5");
        field("Channels").fill("1");
        button("Continue").click();
        analyse();
        assertThat(page.locator(".diagnoses .notice:visible")).hasCount(1);

        page.locator(".remedy vaadin-button").first().click();
        assertThat(basis()).containsText("Fitted on lags from");
        // The longest lag is a third of the 5.1 h that are left, not of the whole run.
        assertThat(basis()).containsText(" to 1.7 h.");
        assertThat(Quantity.FREQUENCY.parse("", figure("Total power", 2))).isCloseTo(10e6, withinPercentage(15));
    }

    private void planAndReplay() {
        button("Plan with these").click();
        assertThat(page.locator(".answer-sentence")).containsText("per phase");
        assertPainted(chart("Replay"));
    }

    private void assertPictures(String tab, String... titles) {
        tab(tab);
        for (String title : titles) {
            assertPainted(chart(title));
        }
    }

    /** Raw float32 with a scatter of 1 %, which is ten times as large in the bad channel if there is one so high. */
    private Path noise(int dumps, int channels) throws IOException {
        Random random = new Random(1);
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * dumps * channels).order(ByteOrder.LITTLE_ENDIAN);
        for (int value = 0; value < dumps * channels; value++) {
            bytes.putFloat((float) (100 + random.nextGaussian() * (value % channels == BAD_CHANNEL ? 10 : 1)));
        }
        return Files.write(folder.resolve("noise.dat"), bytes.array());
    }
}
