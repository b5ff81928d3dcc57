package org.allanplanner.app.web.plan;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** From a simulated run, which obeys the model, to a plan that is checked on it. */
class ReplayIT extends PlanScreen {
    @Test
    void aPlanFromARunIsReplayedOnIt() {
        open("/");
        type("System temperature", "300 K");
        link("Analyse").click();
        page.locator(".examples button").first().click();
        button("Plan with these").click();

        assertThat(page.locator(".origin")).containsText("simulated");
        assertThat(field("System temperature")).hasValue("300 K");
        assertThat(page.locator("[data-code=example_values]")).containsText("example’s: Dead time 10");
        assertThat(page).hasURL(Pattern.compile("&v=1&allan_time_s=.*intervals.alpha="));
        assertThat(chart("Noise against phase").locator(".chart-legend")).containsText("68 % range");
        Locator replay = page.locator(".replay");
        assertThat(replay.locator(".notice-success")).isVisible();
        assertPainted(chart("Replay"));
        page.evaluate("scrollTo(0, 0)");
        assertAccessible();
        screenshots("plan-replay");

        type("Allan time", "0.5 s"); // Far less stable than the run is.
        assertThat(replay.locator(".notice-info")).isVisible();
        assertThat(page.url()).doesNotContain("&intervals.allan_time_s");

        type("Bandwidth", "100 MHz"); // And now far quieter.
        type("Allan time", "100 s");
        assertThat(page.getByText("Your run is noisier than this plan predicts"))
                .isInViewport();

        String answer = sentence().textContent();
        page.reload();
        assertThat(sentence()).hasText(answer);
        assertThat(replay).isVisible();
    }
}
