package org.allanplanner.manual;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.Clip;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.allanplanner.testing.BrowserTest;
import org.allanplanner.testing.TestServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows the tutorials on screen, where each label that they set in bold must appear. It takes the manual's pictures on
 * the way, and {@code -Dallan.pictures=docs/images} puts them in place.
 */
class TutorialsIT extends BrowserTest {
    private static final Path PICTURES = Path.of(System.getProperty("allan.pictures", "target/screenshots"));
    private static final int WIDTH = 1440;
    private static final int MARGIN = 12;
    private static TestServer server;

    private final StringBuilder seen = new StringBuilder();
    private ManualPage tutorial;

    @BeforeAll
    static void start() {
        server = TestServer.start(TestServer.newDataDir());
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void theFirstViewIsThatOfTheReadme() throws IOException {
        open(server, "/");
        picture("plan", chart("Noise against phase length"), true);
    }

    @Test
    void fromAScienceGoalToATimeRequest() throws IOException {
        tutorial = ManualPage.of(Path.of("docs/tutorial-proposal.md"));
        open(server, "/");
        page.locator("vaadin-select-value-button").first().click();
        byRole(AriaRole.OPTION, "A 12 m dish at a high site (example)").last().click();
        settle();
        type(1);
        assertShows(".answer-sentence", tutorial.quotations().get(0));
        picture("proposal-plan", chart("Noise against phase length"), true);

        type(2);
        assertShows(".answer-sentence", tutorial.all("grows to ([\\d.]+ h)").get(0));
        type(1);

        field("Several sources").fill(tutorial.blocks("csv").get(0));
        button("Add these sources").click();
        assertShows(".proposal-paragraph", tutorial.quotations().get(1));
        picture("proposal-sources", page.locator(".pins table"), false);
        assertLabelsWereSeen();
    }

    @Test
    void fromARecordedRunToAPublishedProfile(@TempDir Path folder) throws IOException {
        tutorial = ManualPage.of(Path.of("docs/tutorial-profile.md"));
        for (String command : tutorial.commands()) {
            if (command.matches("allan-planner (simulate|editor) .*")) {
                new ManualShell(folder, server.dataDir()).run(command);
            }
        }
        open(server, "/analyse");
        page.locator("allan-file-drop input").setInputFiles(folder.resolve("simulated.csv"));
        assertShows(".check .lead", tutorial.all("The run has (.*)\\.").get(0));
        button("Analyse").click();
        assertShows(".verdict-sentence", tutorial.quotations().get(0));
        picture("profile-analysis", chart("Allan spectrum, spectroscopic"), true);

        button("Plan with these").click();
        type(4);
        assertShows("main", tutorial.quotations().get(1));
        picture("profile-replay", chart("Replay"), false);

        link("Analyse").click();
        button("Publish as a new revision").click();
        field("Editor name").fill("receiver-team");
        field("Password").fill(ManualShell.PASSWORD);
        button("Sign in").click();
        byRole(AriaRole.RADIO, "A load").check();
        type(5);
        button("Publish").click();
        link("See the profile").waitFor();

        open(server, "/?instrument=my-receiver&dead_time_s=5s&system_temperature_k=150K&target_rms_k=5mK");
        assertShows(".answer-sentence", tutorial.quotations().get(2));
        assertLabelsWereSeen();
    }

    /** Types all that a step says to type. */
    private void type(int step) {
        List<String> values = tutorial.sections().get(step).all("`([^`]+)`\\s+into\\s+\\*\\*");
        List<String> labels = tutorial.sections().get(step).all("`\\s+into\\s+\\*\\*(.+?)\\*\\*");
        for (int index = 0; index < values.size(); index++) {
            field(labels.get(index)).fill(values.get(index));
            settle();
        }
        seen.append(page.locator("body").innerText());
    }

    private void assertShows(String selector, String text) {
        assertThat(page.locator(selector)).containsText(text);
        seen.append(page.locator("body").innerText());
    }

    private void assertLabelsWereSeen() {
        assertThat(ManualPage.plain(seen.toString())).contains(tutorial.all("\\*\\*(.+?)\\*\\*"));
    }

    /** Takes one part of the screen, or all of it down to that part. */
    private void picture(String name, Locator part, boolean fromTheTop) throws IOException {
        page.setViewportSize(WIDTH, 2000);
        page.mouse().move(0, 0);
        page.evaluate("() => { document.activeElement.blur(); scrollTo(0, 0); }");
        if (part.locator(".chart-canvas").count() > 0) {
            assertPainted(part);
        }
        BoundingBox box = part.boundingBox();
        Clip clip = fromTheTop
                ? new Clip(0, 0, WIDTH, box.y + box.height)
                : new Clip(box.x - MARGIN, box.y - MARGIN, box.width + 2 * MARGIN, box.height + 2 * MARGIN);
        byte[] png = page.screenshot(
                new Page.ScreenshotOptions().setClip(clip).setStyle(".v-loading-indicator { visibility: hidden }"));
        SmallPicture.write(png, PICTURES.resolve(name + ".png"));
    }
}
