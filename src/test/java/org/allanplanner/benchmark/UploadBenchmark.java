package org.allanplanner.benchmark;

import static org.allanplanner.benchmark.Processes.print;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.allanplanner.testing.Chromium;
import org.allanplanner.testing.TestServer;

/** Takes a run of 4 GiB through the Analyse screen of a server with a 512 MB heap: once to its end, and once cancelled. */
public final class UploadBenchmark {
    private static final int PATIENCE_MS = 1_800_000;

    private final TestServer server;
    private final Page page = Chromium.browser().newPage();

    private UploadBenchmark(TestServer server) {
        this.server = server;
        page.setDefaultTimeout(PATIENCE_MS);
    }

    public static void main(String[] arguments) throws Exception {
        Path run = CommandBenchmark.simulated(262_144, 4096);
        try (TestServer server = TestServer.forBenchmark()) {
            UploadBenchmark benchmark = new UploadBenchmark(server);
            benchmark.start(run);
            benchmark.follow();
            benchmark.button("Close").click();
            benchmark.start(run);
            benchmark.cancel();
        }
        System.exit(0);
    }

    private void start(Path run) {
        page.navigate(server.url("/analyse"));
        long start = System.nanoTime();
        page.locator("allan-file-drop input").setInputFiles(run);
        page.getByLabel("Dump time").first().fill("1 s");
        print("Uploaded in %.1f s", since(start));
        button("Continue").click();
        button("Analyse").click();
    }

    /** Prints what the screen shows as time passes, so that its estimates can be set beside the truth. */
    private void follow() {
        long start = System.nanoTime();
        Locator verdict = page.locator(".verdict-sentence");
        for (int second = 1; second < PATIENCE_MS / 1000 && verdict.count() == 0; second++) {
            page.waitForTimeout(1000);
            if (second % 5 == 0) {
                print(
                        "  after %.0f s: %s",
                        since(start), page.locator(".progress .muted").textContent());
            }
        }
        print("Analysed in %.0f s: %s", since(start), verdict.first().innerText());
    }

    private void cancel() throws Exception {
        page.waitForTimeout(15_000);
        long start = System.nanoTime();
        button("Cancel").click();
        while (holdsFiles() && since(start) < 60) {
            Thread.sleep(20);
        }
        print("Cancel freed the disk in %.1f s", since(start));
        Duration before = processorTime();
        Thread.sleep(5000);
        print(
                "In the next 5 s the server used %d ms of processor time",
                processorTime().minus(before).toMillis());
    }

    private boolean holdsFiles() throws IOException {
        try (Stream<Path> files = Files.walk(server.dataDir().resolve("tmp"))) {
            return files.anyMatch(
                    file -> file.toFile().isFile() && file.toFile().length() > 0);
        }
    }

    private Duration processorTime() {
        return ProcessHandle.of(server.pid())
                .flatMap(process -> process.info().totalCpuDuration())
                .orElseThrow();
    }

    private Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    private static double since(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
