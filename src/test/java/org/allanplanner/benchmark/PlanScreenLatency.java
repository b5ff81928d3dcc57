package org.allanplanner.benchmark;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.allanplanner.testing.Chromium;
import org.allanplanner.testing.TestServer;

/**
 * Times the Plan screen in a browser on loopback: from an edit until the sentence, and the chart in view, are redrawn.
 * It also gives the processor time that an edit costs the server and the page. The argument is the number of edits.
 */
public final class PlanScreenLatency {
    private static final String HIFI = "instrument=hifi-typical&system_temperature_k=150&total_time_s=2h";
    private static final List<Map.Entry<String, String>> CASES = List.of(
            Map.entry("A position switch", HIFI),
            Map.entry("A map", HIFI + "&mode=on_the_fly&map.points=400"),
            Map.entry(
                    "A source under a modelled sky",
                    "instrument=ground-example&frequency_hz=345.8GHz&weather.pwv_mm=1&weather.declination_deg=-5"
                            + "&target_rms_k=10mK"));

    private static final String EDITS = """
            async (input, edits) => {
                const frame = () => new Promise(requestAnimationFrame);
                const sentence = document.querySelector('.answer-sentence');
                const chart = document.querySelector('allan-line-chart');
                const times = [];
                for (let edit = 0; edit < edits; edit++) {
                    const before = sentence.textContent;
                    const start = performance.now();
                    input.value = `${input.value === '1 s' ? 5 + 4 * (edit % 9) : 1} s`;
                    input.dispatchEvent(new Event('input', {bubbles: true, composed: true}));
                    while (sentence.textContent === before || chart.hasAttribute('data-drawing')) await frame();
                    times.push(performance.now() - start);
                    await new Promise(done => setTimeout(done, 400));
                }
                times.sort((a, b) => a - b);
                return [0.5, 0.95].map(share => times[Math.floor(share * edits)]);
            }""";

    private PlanScreenLatency() {}

    public static void main(String[] args) {
        int edits = args.length > 0 ? Integer.parseInt(args[0]) : 100;
        try (TestServer server = TestServer.forBenchmark()) {
            Page page = Chromium.browser().newPage(new Browser.NewPageOptions().setViewportSize(1440, 800));
            CDPSession devTools = page.context().newCDPSession(page);
            JsonObject inProcessorTime = new JsonObject();
            inProcessorTime.addProperty("timeDomain", "threadTicks");
            devTools.send("Performance.enable", inProcessorTime);
            for (Map.Entry<String, String> each : CASES) {
                page.navigate(server.url("/?" + each.getValue()));
                Locator input = page.getByLabel("Dead time").first();
                page.locator(".chart-canvas canvas").first().waitFor();
                input.evaluate(EDITS, edits / 2);
                Map<String, Double> before = seconds(devTools, server);
                List<?> times = (List<?>) input.evaluate(EDITS, edits);
                Map<String, Double> spent = seconds(devTools, server);
                spent.replaceAll((name, total) -> (total - before.get(name)) * 1000 / edits);
                System.out.printf(
                        Locale.ROOT,
                        "%s: median %.0f ms, 95th percentile %.0f ms. Processor: server %.0f ms, page %.0f ms"
                                + " (scripts %.0f, styles %.0f, layout %.0f)%n",
                        each.getKey(),
                        ((Number) times.get(0)).doubleValue(),
                        ((Number) times.get(1)).doubleValue(),
                        spent.get("Server"),
                        spent.get("TaskDuration"),
                        spent.get("ScriptDuration"),
                        spent.get("RecalcStyleDuration"),
                        spent.get("LayoutDuration"));
            }
        }
        System.exit(0);
    }

    private static Map<String, Double> seconds(CDPSession devTools, TestServer server) {
        Map<String, Double> seconds = new HashMap<>();
        for (JsonElement metric : devTools.send("Performance.getMetrics").getAsJsonArray("metrics")) {
            JsonObject fields = metric.getAsJsonObject();
            seconds.put(fields.get("name").getAsString(), fields.get("value").getAsDouble());
        }
        ProcessHandle process = ProcessHandle.of(server.pid()).orElseThrow();
        seconds.put("Server", process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3);
        return seconds;
    }
}
