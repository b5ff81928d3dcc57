package org.allanplanner.app.web.analyse;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.RequestOptions;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.simulation.Simulation;
import org.allanplanner.testing.Data;
import org.allanplanner.testing.TestServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever goes wrong, the screen does not hang and the server keeps no file. Its one worker must also come free. */
class AnalyseFaultsIT extends AnalyseScreen {
    private static final String ONE_WORKER = "--set=allan.limits.analyses-at-once=1";

    @TempDir
    static Path folder;

    private static TestServer server;
    private static Path large;

    @BeforeAll
    static void start() {
        large = folder.resolve("large.npy");
        Simulation.of(32_768, 256, 1, 1e6).write(large, Progress.NONE);
        server = TestServer.start(TestServer.newDataDir(), ONE_WORKER);
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
        assertThat(server.log()).doesNotContain("\tat ");
    }

    @Test
    void cancelFreesTheDiskAndLetsTheNextInTheQueueStart() {
        startLongAnalysis();
        assertThat(progress()).containsText(Pattern.compile("\\d+ %, about \\d+ (s|min) left"));
        screenshots("analyse-progress");
        Page first = page;

        page = newVisitor();
        open(server, "/analyse");
        assertThat(page.locator("h1")).hasText("Analyse a stability run");
        page.getByText("Simple receiver (simulated)").click();
        assertThat(progress()).containsText("number 1 in the queue");
        first.getByText("Cancel").click();

        assertThat(first.getByText("Nothing is left on the server")).isVisible();
        TempFiles.awaitNone(temp());
        verdict().waitFor();
    }

    @Test
    void anAnalysisGoesOnThroughAReloadUntilItIsClosed() {
        startLongAnalysis();

        page.reload();

        assertThat(progress()).containsText("Analysing");
        button("Close").click();
        TempFiles.awaitNone(temp());
    }

    @Test
    void anUploadThatIsCutOffCanBeSentAgain() {
        startSlowUpload();

        page.evaluate("customElements.get('allan-file-drop').abort(location.pathname.slice(1))");

        assertThat(page.getByText(Pattern.compile("was cut off|could not send")))
                .isVisible();
        TempFiles.awaitNone(temp());
        drop(Data.resource("inputs/clean.csv"));
        button("Analyse").waitFor();
        button("Close").click();
        TempFiles.awaitNone(temp());
    }

    @Test
    void anotherVisitorCannotUseTheAddressOfAnUpload() {
        startSlowUpload();
        String target = page.url() + "/files?ticket=1";
        Page owner = page;
        page = newVisitor();
        open(server, "/analyse");

        assertThat(page.request()
                        .post(target, RequestOptions.create().setData("1"))
                        .status())
                .isEqualTo(404);

        owner.getByText("Cancel").click();
        TempFiles.awaitNone(temp());
    }

    @Test
    void aRestartInMidAnalysisIsExplained() {
        startLongAnalysis();
        String port = String.valueOf(URI.create(server.url("/")).getPort());

        server.kill();
        assertThat(TempFiles.under(temp())).isNotEmpty();
        server = TestServer.start(server.dataDir(), ONE_WORKER, "--port", port);

        assertThat(TempFiles.under(temp())).isEmpty();
        assertThat(page.getByText("Nothing is kept at this address")).isVisible();
        assertThat(button("Choose a file")).isVisible();
    }

    @Test
    void workThatLiesUnusedIsDeletedWhetherItsPageIsOpenOrNot() {
        Path data = TestServer.newDataDir();
        try (TestServer own = TestServer.start(data, "--set=allan.limits.idle-upload=4s")) {
            open(own, "/analyse");
            drop(Data.resource("inputs/clean.csv"));

            assertThat(page.getByText("since it lay unused for 4 s")).isVisible();
            TempFiles.awaitNone(data.resolve("tmp"));

            drop(Data.resource("inputs/clean.csv"));
            button("Analyse").waitFor();
            String address = page.url();
            link("How it works").click();

            TempFiles.awaitNone(data.resolve("tmp"));
            assertThat(page.navigate(address).status()).isEqualTo(404);
        }
    }

    /** With 256 lags by FFT it would take minutes, so no test sees it end. */
    private void startLongAnalysis() {
        open(server, "/analyse");
        drop(large);
        field("Dump time").fill("1 s");
        button("Continue").click();
        button("Analyse").waitFor();
        page.getByText("Options of the analysis").click();
        choose("Scheme", "fft");
        field("Lags")
                .fill(IntStream.rangeClosed(1, 256).mapToObj(String::valueOf).collect(Collectors.joining(",")));
        button("Analyse").click();
        assertThat(progress()).containsText("Analysing");
        assertThat(TempFiles.under(temp())).isNotEmpty();
    }

    private void startSlowUpload() {
        open(server, "/analyse");
        JsonObject line = new JsonObject();
        line.addProperty("offline", false);
        line.addProperty("latency", 0);
        line.addProperty("downloadThroughput", -1);
        line.addProperty("uploadThroughput", 200_000);
        page.context().newCDPSession(page).send("Network.emulateNetworkConditions", line);
        drop(large);
        assertThat(progress()).containsText("Uploading");
        await().atMost(Duration.ofMinutes(1))
                .until(() -> !TempFiles.under(temp()).isEmpty());
    }

    private Locator progress() {
        return page.locator(".progress");
    }

    private static Path temp() {
        return server.dataDir().resolve("tmp");
    }
}
