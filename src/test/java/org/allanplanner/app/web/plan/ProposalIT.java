package org.allanplanner.app.web.plan;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Files;
import org.allanplanner.engine.units.Quantity;
import org.allanplanner.testing.Cli;
import org.allanplanner.testing.MachineNames;
import org.junit.jupiter.api.Test;

/** From a frequency, the weather and some sources to one total and one text. The receivers are examples. */
class ProposalIT extends PlanScreen {
    private static final String SOURCES = "source,declination\nOrion KL,-5.4\nSgr B2,-28.4\nW51,14.5\n";

    @Test
    void threeSourcesAndAMapGiveOneTotalAndOneParagraph() throws IOException {
        open("/");
        type("Target rms", "100 mK");
        unfold("Source");
        type("Line frequency", "345.8 GHz");
        unfold("Telescope");
        type("Dish diameter", "12 m");
        type("Altitude", "5100 m");
        type("Latitude", "-23");
        unfold("Weather");
        type("Water vapour", "1 mm");
        type("Receiver temperature", "70 K");
        unfold("Observing mode");
        pick("Mode", "On-the-fly map");
        type("Map size", "5' x 5'");
        type("Turn between rows", "8 s");
        upload("sources.csv", SOURCES);
        Locator rows = page.locator(".pins tbody tr");
        assertThat(rows).containsText(new String[] {"Orion KL", "Sgr B2", "W51", "Total"});
        button("Keep them").click();
        assertThat(page.locator("[data-code=example_values]")).hasCount(0);

        // 1.2 λ/D is 17.9", so 5' takes ⌈300 / 8.94⌉ + 1 = 35 points.
        assertThat(page.locator(".map-pattern")).containsText("35 rows of 35 points");
        // cos H = (sin 30° − sin φ sin δ) / (cos φ cos δ) gives H = 59.6° for Orion.
        assertThat(rows.first()).containsText("7.95 h a day");
        String total = sumOfSchedules();
        assertThat(page.locator(".answer-total")).hasText("All 3 sources take " + total + ".");
        assertThat(rows.last()).containsText(total);
        assertThat(page.locator(".proposal-paragraph").innerText())
                .contains(total, "Orion KL", "Sgr B2", "W51", "345.8 GHz")
                .doesNotContain("example");
        assertThat(Files.readString(download(link("Report (HTML)")))).contains("Sgr B2", "W51", total);
        unfold("The atmosphere");
        assertPainted(chart("Transmission"));
        assertPainted(chart("Time against water vapour"));
        assertThat(MachineNames.in(page.locator("main").innerText())).isEmpty();
        page.evaluate("scrollTo(0, 0)");
        assertAccessible();
        screenshots("plan-proposal");

        String third = rows.nth(2).textContent();
        type("Water vapour", "2 mm");
        assertThat(rows).hasCount(4);
        assertThat(rows.nth(2)).not().hasText(third);
        String wetter = page.locator(".answer-total").textContent();
        page.reload();
        assertThat(page.locator(".answer-total")).hasText(wetter);

        // A link does not edit its sources together, so the total must say that it leaves a change out.
        type("Target rms", "50 mK");
        assertThat(page.locator(".answer-total")).containsText("as pinned, without your changes");
    }

    @Test
    void aProfileLeavesOnlyTheFrequencyTheSourcesTheWeatherAndTheRms() {
        open("/");
        pick("Instrument", "A 12 m dish at a high site (example)");
        assertThat(field("Water vapour")).isVisible();
        assertThat(page.locator("summary")
                        .filter(new Locator.FilterOptions().setHasText("Source"))
                        .first())
                .hasText("Source");
        type("Target rms", "200 mJy");
        assertThat(page.locator(".staleness")).containsText("Check: Line frequency, Declination, Water vapour.");
        Locator missing = problemAt("Water vapour");
        assertThat(missing).containsText("like 1 mm");
        page.waitForFunction(
                "e => e.offsetHeight > 0 && e.getBoundingClientRect().bottom <= e.parentElement.getBoundingClientRect().bottom",
                missing.elementHandle());
        type("Line frequency", "230.5 GHz");
        type("Water vapour", "1.5 mm");
        field("Several sources").fill("Orion KL, -5.4\nNGC 253 -25:17:18\nM 31, 41.3");
        button("Add these sources").click();
        Locator rows = page.locator(".pins tbody tr");
        assertThat(rows.nth(2)).containsText("never rises");
        assertThat(button("Copy text")).isDisabled();
        button("Remove M 31").click();
        assertThat(page.locator(".answer-total")).hasText("Both sources take " + sumOfSchedules() + ".");
        assertThat(sentence()).containsText("200 mJy");
        assertThat(rows.nth(1)).containsText("Declination −25.3°");
        assertThat(page.locator(".proposal-paragraph")).containsText("example profile");
        assertThat(page.locator(".telescope-time")).containsText("Ideal instrument");
        assertThat(page.locator(".telescope-time")).containsText("for Orion KL alone");
        page.evaluate("scrollTo(0, 0)");
        screenshots("plan-profile");
    }

    /** What the command line makes of the downloaded parameters. */
    private String sumOfSchedules() {
        settle();
        double seconds = 0;
        for (JsonNode plan :
                Cli.run("plan", download(link("Parameters (JSON)")), "--json").json()) {
            seconds += plan.at("/schedule/total_time_s").asDouble();
        }
        return Quantity.TIME.format(seconds);
    }
}
