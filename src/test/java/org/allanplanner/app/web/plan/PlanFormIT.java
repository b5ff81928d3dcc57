package org.allanplanner.app.web.plan;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Keyboard;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.LocatorAssertions;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.allanplanner.engine.units.Quantity;
import org.allanplanner.testing.Cli;
import org.junit.jupiter.api.Test;

/** Typing into the form. Expected figures are closed forms, or scale from the worked example. */
class PlanFormIT extends PlanScreen {
    @Test
    void opensOnAWorkedExampleWithItsAnswerInView() {
        open("/");
        assertThat(sentence()).hasText(EXAMPLE);
        for (Locator part : List.of(
                sentence(), page.locator(".noise-bar"), page.locator(".cycle-strip"), chart("Noise against phase"))) {
            assertThat(part).isInViewport(new LocatorAssertions.IsInViewportOptions().setRatio(1));
        }
        assertThat(page.locator(".strip")).hasText("RSSR");
        assertThat(page.locator(".cycle-strip")).containsText("One cycle takes 136 s"); // 4 × 29 + 2 × 10
        assertThat(page.locator(".plan-answer .notice")).hasCount(0);
        page.evaluate("scrollTo(0, 0)");
        assertAccessible();
        screenshots("plan");
        unfold("Your plan on the figures");
        for (String title : List.of("Noise against phase", "Fig. 10", "Fig. 11", "Fig. 12", "Fig. 13")) {
            assertPainted(chart(title));
            assertThat(chart(title).locator(".chart-legend")).containsText("Your plan");
        }
    }

    @Test
    void marksWhatIsLeftOverUntilItIsTypedOrConfirmed() {
        open("/");
        Locator marked = page.locator(".left-over");
        Locator warning = page.locator("[data-code=example_values]");
        assertThat(marked).hasCount(6);
        type("Allan time", "30 s");
        type("Drift index", "2.5"); // The same value, but now the user's.
        field("Total time").press("Enter");
        assertThat(warning).containsText("Bandwidth 2.1 MHz, Dead time 10 s, System temperature 150 K.");
        assertThat(page.locator(".proposal-paragraph")).containsText("worked example");
        screenshots("plan-left-over");
        button("Keep them").click();
        assertThat(marked).hasCount(0);
        assertThat(warning).hasCount(0);

        unfold("Observing mode");
        pick("Mode", "Beam switch");
        assertThat(warning).containsText("left from another mode");
        type("Dead time", "0.1 s");
        assertThat(warning).hasCount(0);
    }

    @Test
    void takesUnitsAndSolvesForTheTime() {
        open("/");
        type("Bandwidth", "8.4e6");
        assertThat(sentence()).containsText("1.94 mK"); // Four times the bandwidth halves the rms.
        type("Bandwidth", "2100 kHz");
        type("Target rms", "5 mK");
        assertThat(sentence()).containsText("you need 36 min"); // 1 h × (3.8737 / 5)²
        assertThat(field("Total time")).isEmpty();
        assertThat(field("Bandwidth")).hasValue("2100 kHz");
    }

    @Test
    void showsEachFaultAtItsFieldAndMarksTheAnswerStale() {
        open("/");
        type("Drift index", "3.4");
        type("Dead time", "soon");
        String message = Cli.run("plan", "--allan-time", "100", "--alpha", "3.4", "--dead-time", "1")
                .err();
        assertThat(problemAt("Drift index")).containsText("Drift index is 3.4");
        assertThat(message)
                .contains(
                        problemAt("Drift index").textContent().substring(0, 50).replace("Drift index", "--alpha"));
        assertThat(problemAt("Dead time")).containsText("\"soon\"");
        assertThat(page.locator(".staleness")).hasText("This answer is out of date. Check: Drift index, Dead time.");
        assertThat(sentence()).hasClass(Pattern.compile("stale"));
        assertThat(button("Copy text")).isDisabled();
        assertAccessible();
        screenshots("plan-stale");

        page.reload();
        assertThat(field("Dead time")).hasValue("soon");
        assertThat(page.locator(".staleness")).containsText("No plan yet");
        type("Drift index", "2.5");
        type("Dead time", "10");
        assertThat(sentence()).hasText(EXAMPLE);
        assertThat(page.locator(".staleness")).isHidden();
    }

    @Test
    void takesTheCarbonLineOfThePaperFromFormToParagraph() {
        open("/");
        pick("Instrument", "Herschel HIFI band 3a (example)");
        assertThat(field("Allan time")).hasValue("220 s");
        type("System temperature", "1200 K");
        type("Target rms", "50 mK");
        type("Resolution", "1 km/s");
        assertThat(problemAt("Line frequency")).containsText("Line frequency is missing");
        type("Line frequency", "1.9 THz");

        // Eqs. 20 and 22 for 11 channels, then Eq. 26 with D = x + 3d/2, which holds for α = 2.
        double bandwidth = 2.1e6 + 10 * 573e3;
        double allanTime = 220 * Math.pow(2.1e6 / bandwidth, 1 / 1.4);
        double d = 10 / allanTime;
        double ideal = Math.pow(2 * 1200 / 0.05, 2) / bandwidth;
        // The time to ask for is the least in which whole cycles reach the rms.
        String time = Quantity.TIME.format(IntStream.range(1, 200_000)
                .mapToDouble(step -> step * 1e-5)
                .map(x -> {
                    double cycle = (4 * x + 2 * d) * allanTime;
                    return cycle * Math.ceil(ideal * (1 + d / (2 * x)) * (1 + x * (x + 1.5 * d)) / cycle);
                })
                .min()
                .orElseThrow());
        assertThat(sentence()).containsText("you need " + time);

        button("Paragraph for the proposal").click();
        Locator paragraph = page.locator(".proposal-paragraph");
        assertThat(paragraph).isInViewport();
        assertThat(paragraph.innerText()).contains("1.9 THz", "Ossenkopf");
        unfold("The tables and the link");
        assertThat(page.locator(".proposal").innerText()).contains("1 km/s", "50 mK", "hifi-band-3a@1", page.url());
    }

    @Test
    void showsWhatWasChangedInAProfileAndBothKindsOfWork() {
        open("/?instrument=hifi-typical&system_temperature_k=150&total_time_s=1h");
        assertThat(sentence()).hasText(EXAMPLE);
        assertThat(page).hasURL(Pattern.compile("instrument=hifi-typical@1"));
        type("Dead time", "5 s");
        assertThat(page.locator(".profile-changes")).containsText("Dead time: 5 s (profile: 10 s)");

        button("Restore the profile").click();
        assertThat(field("Dead time")).hasValue("10 s");

        unfold("Line and continuum side");
        assertThat(page.locator(".uses tbody tr")).hasCount(2);
        button("Plan for continuum").click();
        assertThat(field("Drift index")).hasValue("0.7");
        unfold("Observing mode");
        pick("Mode", "Beam switch");
        assertThat(field("Dead time")).hasValue("0.1 s");
        assertThat(page.locator(".profile-changes")).isEmpty();
    }

    @Test
    void plansMapsAndTwoLoops() {
        open("/?instrument=hifi-typical&system_temperature_k=150&total_time_s=2h");
        unfold("Observing mode");
        pick("Mode", "On-the-fly map");
        type("Points in the map", "400");
        assertThat(sentence()).containsText("per point");
        unfold("More about the noise");
        assertPainted(chart("Noise along a scan"));
        page.evaluate("scrollTo(0, 0)");
        screenshots("plan-map");

        pick("Mode", "Dual beam switch");
        assertThat(sentence()).containsText("Nod to the other beam");
        assertThat(page.url()).doesNotContain("map.points");
        assertPainted(chart("outer phase"));

        pick("Mode", "Raster map");
        assertThat(field("Points in the map")).hasValue("400");
    }

    @Test
    void worksOutTheSystemTemperatureFromTheWeather() {
        open("/");
        for (Locator fold : page.locator(".plan-inputs summary").all()) {
            fold.click();
        }
        type("Receiver temperature", "50 K");
        type("Zenith opacity", "0.1");
        type("Elevation", "30");
        type("Sideband ratio", "1");
        type("Air temperature", "250 K");
        // 2 e^0.2 [50 + 250 (1 − e^−0.2)] = 232.8
        assertThat(field("System temperature")).isEmpty();
        assertThat(field("System temperature")).hasAttribute("placeholder", "→ 233 K");
        type("Beam efficiency", "0.5");
        assertThat(sentence()).containsText("12 mK (Tmb)"); // 3.8737 × 232.8 / 150 / 0.5
        type("Interval of Allan time", "60 s, 150 s");
        assertThat(chart("Noise against phase").locator(".chart-legend")).containsText("68 % range");
        page.evaluate("scrollTo(0, 0)");
        assertAccessible();
        screenshots("plan-unfolded");
    }

    @Test
    void givesAParagraphByKeyboardAlone() {
        page.context().grantPermissions(List.of("clipboard-read", "clipboard-write"));
        open("/");
        tabTo(field("Target rms")).type("5 mK");
        tabTo(field("Resolution")).type("1 km/s");
        field("Line frequency").waitFor();
        tabTo(field("Line frequency")).type("1.9 THz");
        assertThat(page.locator(".proposal-paragraph")).containsText("1.9 THz");
        tabTo(button("Paragraph for the proposal")).press("Enter");
        assertThat(page.locator(".proposal")).isFocused();
        tabTo(button("Copy text")).press("Enter");
        assertThat(page.locator(".proposal .copy-note").first()).hasText("Copied");
        assertThat((String) page.evaluate("navigator.clipboard.readText()"))
                .contains("5 mK", "0.995 km/s", "Ossenkopf");
    }

    private Keyboard tabTo(Locator target) {
        for (int presses = 0;
                presses < 40 && !(Boolean) target.evaluate("it => it === document.activeElement");
                presses++) {
            page.keyboard().press("Tab");
        }
        assertThat(target).isFocused();
        return page.keyboard();
    }
}
