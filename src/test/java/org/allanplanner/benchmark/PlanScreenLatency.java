package org.allanplanner.benchmark;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.util.List;
import java.util.Locale;
import org.allanplanner.testing.Chromium;
import org.allanplanner.testing.TestServer;

/** Times the Plan screen in a browser on loopback: from an edit until the sentence, and the chart in view, are redrawn. */
public final class PlanScreenLatency {
    private static final String EDITS = """
            async input => {
                const frame = () => new Promise(requestAnimationFrame);
                const sentence = document.querySelector('.answer-sentence');
                const chart = document.querySelector('allan-line-chart');
                const times = [];
                for (let edit = 0; edit < 150; edit++) {
                    const before = sentence.textContent;
                    const start = performance.now();
                    input.value = `${1 + 4 * (edit % 10)} s`;
                    input.dispatchEvent(new Event('input', {bubbles: true, composed: true}));
                    while (sentence.textContent === before || chart.hasAttribute('data-drawing')) await frame();
                    times.push(performance.now() - start);
                    await new Promise(done => setTimeout(done, 400));
                }
                const warm = times.slice(50).sort((a, b) => a - b);
                return [warm[50], warm[95]];
            }""";

    private PlanScreenLatency() {}

    public static void main(String[] args) {
        try (TestServer server = TestServer.forBenchmark()) {
            Page page = Chromium.browser().newPage(new Browser.NewPageOptions().setViewportSize(1440, 800));
            for (String mode : List.of("mode=position_switch", "mode=on_the_fly&map.points=400")) {
                page.navigate(server.url("/?instrument=hifi-typical&system_temperature_k=150&total_time_s=2h&" + mode));
                Locator input = page.getByLabel("Dead time").first();
                page.locator(".chart-canvas canvas").first().waitFor();
                List<?> times = (List<?>) input.evaluate(EDITS);
                System.out.printf(
                        Locale.ROOT,
                        "%s: median %.0f ms, 95th percentile %.0f ms%n",
                        mode,
                        ((Number) times.get(0)).doubleValue(),
                        ((Number) times.get(1)).doubleValue());
            }
        }
        System.exit(0);
    }
}
