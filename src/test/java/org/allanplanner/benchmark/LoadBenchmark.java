package org.allanplanner.benchmark;

import static org.allanplanner.benchmark.Processes.print;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.testing.Chromium;
import org.allanplanner.testing.TestServer;

/** Loads a server of its own on loopback, with wrk and with open screens, for about seven minutes. The argument throughput stops after wrk. */
public final class LoadBenchmark {
    private static final int SCREENS = 50;
    private static final int WARM_UP_ROUNDS = 5;
    private static final String POST = """
            wrk.method = "POST"
            wrk.headers["Content-Type"] = "application/json"
            wrk.body = [[{"stability": {"allan_time_s": 100, "alpha": 2.5, "fluctuation_bandwidth_hz": 2.1e6},
                "dead_time_s": 10, "system_temperature_k": 150, "total_time_s": 3600}]]""";
    private static final String EDIT = """
            async (input, value) => {
                const sentence = document.querySelector('.answer-sentence');
                const start = performance.now();
                await new Promise(done => {
                    new MutationObserver(done).observe(sentence, {subtree: true, childList: true, characterData: true});
                    input.value = value;
                    input.dispatchEvent(new Event('input', {bubbles: true, composed: true}));
                });
                return performance.now() - start;
            }""";

    private final TestServer server;
    private final Path script;
    private final List<Page> screens = new ArrayList<>();
    private int edits;

    private LoadBenchmark(TestServer server) throws Exception {
        this.server = server;
        script = Files.writeString(server.dataDir().resolve("plan.lua"), POST);
    }

    public static void main(String[] arguments) throws Exception {
        Path run = CommandBenchmark.simulated(32_768, 4096);
        try (TestServer server = TestServer.forBenchmark("--set=allan.limits.requests-per-second=0")) {
            LoadBenchmark load = new LoadBenchmark(server);
            load.throughput();
            if (!List.of(arguments).contains("throughput")) {
                load.openScreens();
                print("%d screens, each edited in turn: %s", SCREENS, load.editScreens());
                load.whileAnalysing(run);
            }
        }
        System.exit(0);
    }

    private void throughput() throws Exception {
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            wrk("/actuator/health", 10);
            wrk("/api/v1/plan", 10);
        }
        String health = wrk("/actuator/health", 10);
        String plan = wrk("/api/v1/plan", 10);
        print("health: %s%nplan: %s%n  ratio %.2f", summary(health), summary(plan), rate(plan) / rate(health));
    }

    private void openScreens() throws Exception {
        BrowserContext warmUp = Chromium.browser().newContext();
        open(warmUp);
        long before = heapKib();
        for (int screen = 0; screen < SCREENS; screen++) {
            screens.add(open(Chromium.browser().newContext()));
        }
        long after = heapKib();
        print("Heap: %d MiB at rest, and %d KiB for each open screen", before / 1024, (after - before) / SCREENS);
        editScreens();
    }

    private void whileAnalysing(Path run) throws Exception {
        var stop = new AtomicBoolean();
        var request = HttpRequest.newBuilder(URI.create(server.url("/api/v1/analysis?dump_time_s=1")))
                .POST(HttpRequest.BodyPublishers.ofFile(run))
                .build();
        Callable<List<Integer>> sender = () -> {
            List<Integer> statuses = new ArrayList<>();
            while (!stop.get() && statuses.size() < 20) {
                statuses.add(HttpClient.newHttpClient()
                        .send(request, HttpResponse.BodyHandlers.discarding())
                        .statusCode());
            }
            return statuses;
        };
        var threads = Executors.newFixedThreadPool(2);
        List<Future<List<Integer>>> senders = List.of(threads.submit(sender), threads.submit(sender));
        Thread.sleep(5000);
        print("While two runs of 512 MiB are analysed, again and again:%n  screens: %s", editScreens());
        print("  plan: %s", summary(wrk("/api/v1/plan", 10)));
        stop.set(true);
        print(
                "  statuses of the analyses: %s %s",
                senders.get(0).get(), senders.get(1).get());
    }

    private Page open(BrowserContext visitor) {
        Page page = visitor.newPage();
        page.navigate(server.url("/"));
        page.locator(".chart-canvas canvas").first().waitFor();
        return page;
    }

    private String editScreens() {
        String value = ++edits + " s";
        double[] times = screens.stream()
                .mapToDouble(
                        page -> ((Number) page.getByLabel("Dead time").first().evaluate(EDIT, value)).doubleValue())
                .sorted()
                .toArray();
        return "median " + Math.round(times[SCREENS / 2]) + " ms, slowest " + Math.round(times[SCREENS - 1]) + " ms";
    }

    private long heapKib() throws Exception {
        String histogram = Processes.output(Processes.tool("jcmd"), server.pid(), "GC.class_histogram");
        return Long.parseLong(find("Total\\s+\\d+\\s+(\\d+)", histogram)) / 1024;
    }

    private String wrk(String path, int seconds) throws Exception {
        List<Object> command = new ArrayList<>(List.of("wrk", "-t1", "-c64", "-d" + seconds, "--latency"));
        if (path.endsWith("/plan")) {
            command.addAll(List.of("-s", script));
        }
        command.add(server.url(path));
        return Processes.output(command.toArray());
    }

    private static String summary(String report) {
        String errors = report.contains("Non-2xx") || report.contains("Socket errors") ? "\n" + report : "no errors";
        return Math.round(rate(report)) + " a second, median " + find(" 50%\\s+(\\S+)", report) + ", 99th percentile "
                + find(" 99%\\s+(\\S+)", report) + ", " + errors;
    }

    private static double rate(String report) {
        return Double.parseDouble(find("Requests/sec:\\s+(\\S+)", report));
    }

    private static String find(String pattern, String text) {
        Matcher match = Pattern.compile(pattern).matcher(text);
        if (!match.find()) {
            throw new IllegalStateException("Nothing like " + pattern + " in:\n" + text);
        }
        return match.group(1);
    }
}
