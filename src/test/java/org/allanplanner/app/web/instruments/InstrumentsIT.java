package org.allanplanner.app.web.instruments;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.allanplanner.engine.units.Quantity;
import org.allanplanner.testing.BrowserTest;
import org.allanplanner.testing.Cli;
import org.allanplanner.testing.Profiles;
import org.allanplanner.testing.TestServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstrumentsIT extends BrowserTest {
    private static final String PASSWORD = "three plain words";
    private static TestServer server;

    @BeforeAll
    static void start() {
        server = TestServer.start(TestServer.newDataDir());
        command(PASSWORD, "editor", "add", "optics");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void withNoEditorTheCatalogueIsReadOnlyAndSaysHowToAddOne() {
        open("/instruments?profile=hifi-typical");
        assertThat(page.locator(".instruments")).containsText("editor add NAME");
        assertThat(page.locator(".profile")).containsText("the paper gives no dead times");
        assertThat(page.locator("main vaadin-button")).hasCount(0);
        assertAccessible();
        screenshots("instruments");
    }

    @Test
    void anAnalysedRunIsPublishedAndAnOlderLinkKeepsItsNumbers(@TempDir Path folder) {
        publish("bench", Profiles.draft(100).put("name", "Bench receiver"));
        Page editor = page;
        Page astronomer = newVisitor();
        page = astronomer;
        open(server, "/?instrument=bench");
        assertThat(page.locator(".answer-sentence")).containsText("29");
        page.waitForURL(url -> url.matches(".*bench(@|%40)1.*"));
        String olderLink = page.url();
        String olderAnswer = page.locator(".answer-sentence").innerText();

        page = editor;
        Path run = folder.resolve("simulated.csv");
        Cli.run(
                "simulate",
                "--allan-time=20s",
                "--alpha=2",
                "--bandwidth=1MHz",
                "--dump-time=1s",
                "--dumps=2048",
                "--channels=8",
                "--seed=1",
                "-o",
                run);
        open(server, "/analyse");
        page.locator("allan-file-drop input").setInputFiles(run);
        button("Analyse").click();
        button("Publish as a new revision").click();
        signIn();
        page.locator(".revision-fields > vaadin-select").click();
        byRole(AriaRole.OPTION, "Bench receiver (bench)").click();
        assertThat(page.locator(".comparison")).containsText("Revision 1");
        assertThat(page.locator(".comparison")).containsText("29.2 s");
        assertThat(page.locator(".comparison")).containsText("Time for the same rms");
        byRole(AriaRole.RADIO, "A load").check();
        field("Reason").fill("A simulated run.");
        assertAccessible();
        screenshots("publish");
        button("Publish").click();
        link("See the profile").click();
        assertThat(page.locator("vaadin-dialog-overlay")).hasCount(0);
        assertThat(page.locator(".profile")).containsText("Analysis of simulated.csv");
        assertThat(page.locator(".profile")).containsText("Spectroscopic stability, measured on a load");
        assertPainted(chart("Allan time over time"));
        assertPainted(chart("Drift index over time"));
        assertThat(page.locator(".profile")).containsText("Plans follow the measured curve");
        assertAccessible();
        screenshots("profile");

        page = astronomer;
        open(server, "/instruments?profile=bench");
        assertThat(download(link("JSON"))).content().contains("\"sha256\"");
        link("Pictures").click();
        assertPainted(chart("Allan spectrum, spectroscopic"));
        screenshots("revision-analysis");
        page.goBack();
        assertThat(button("Revise")).hasCount(0);
        link("Plan with this profile").click();
        double phase = command("", "plan", "--instrument=bench@2", "--json")
                .json()
                .path("phase_length_s")
                .asDouble();
        // For α = 2 and d = 10 s / 20 s, Eq. 26 is least where 2x³ + x² = 1/4, so x = 0.377.
        assertThat(phase).isCloseTo(0.377 * 20, withinPercentage(15));
        assertThat(page.locator(".answer-sentence")).containsText(Quantity.TIME.format(phase));
        page.navigate(olderLink);
        assertThat(page.locator(".answer-sentence")).hasText(olderAnswer);
    }

    @Test
    void anAnalysisThatCannotBeDrawnSaysSoAndCanStillBeDownloaded() {
        publish("partial", Profiles.draft(100).set("analysis", Profiles.analysis()));
        open(server, "/instruments?profile=partial");
        assertThat(download(link("JSON"))).content().contains("0123456789abcdef");
        link("See its analysis").click();
        assertThat(page.locator(".notice-error").first()).containsText("analysis");
    }

    @Test
    void anEditorRevisesTheReceiversTableAndAnAstronomerPlansWithIt() {
        open(server, "/instruments?profile=ground-example");
        assertThat(page.locator(".profile")).containsText("375 GHz: 80 K");
        screenshots("ground-profile");
        button("Sign in to publish").click();
        signIn();
        button("Revise").click();
        page.locator(".profile-form")
                .getByText("Receiver", new Locator.GetByTextOptions().setExact(true))
                .click();
        Locator table = byRole(AriaRole.GROUP, "Receiver temperature by frequency")
                .getByRole(AriaRole.TEXTBOX)
                .first();
        assertThat(table).hasValue("200 GHz: 50 K; 275 GHz: 60 K; 375 GHz: 80 K; 500 GHz: 130 K");
        table.fill("300 GHz: 100 K");
        assertThat(page.locator(".value-row [slot=error-message]:visible")).containsText("2 to 100 pairs");
        table.fill("300 GHz: 100 K; 400 GHz: 200 K; 450 GHz: 250 K");
        assertThat(page.locator(".comparison")).containsText("zenith opacity of 0.1 at 400 GHz");
        field("Reason").fill("A warmer mixer.");
        assertAccessible();
        screenshots("receiver-table");
        button("Publish").click();
        assertThat(page.locator(".profile")).containsText("400 GHz: 200 K");

        open(
                server,
                "/?instrument=ground-example&frequency_hz=350GHz&weather.pwv_mm=1&weather.declination_deg=-5&target_rms_k=10mK");
        assertThat(page.locator(".answer-sentence")).containsText("To reach 10 mK");
        assertThat(page.locator(".proposal")).containsText("rest on an example profile");
        page.getByText("The tables and the link").click();
        assertThat(page.locator(".proposal")).containsText("300 GHz: 100 K");
    }

    @Test
    void anEditorWhoIsOvertakenKeepsTheirTextAndTheOthersChange() {
        publish("shared", Profiles.draft(100 / 3.0));
        open(server, "/instruments?profile=shared");
        button("Sign in to publish").click();
        signIn();
        button("Revise").click();
        Locator alpha = byRole(AriaRole.GROUP, "Spectroscopic: Drift index")
                .getByRole(AriaRole.TEXTBOX)
                .first();
        alpha.fill("3.4");
        assertThat(page.locator(".value-row [slot=error-message]:visible")).containsText("0 < α ≤ 3");
        alpha.fill("1.5");
        field("Reason").fill("My careful words.");
        publish("shared", Profiles.draft(100 / 3.0).put("system_temperature_k", 222));

        button("Publish").click();
        assertThat(page.locator(".revision-dialog .notice-error")).containsText("backend published revision 2");
        assertThat(alpha).hasValue("1.5");
        assertThat(field("Reason")).hasValue("My careful words.");
        assertAccessible();
        screenshots("conflict");
        button("Publish").click();
        assertThat(page.locator(".notice-success")).containsText("shared@3");

        JsonNode third = command("", "catalogue", "show", "shared", "--json").json();
        assertThat(third.at("/spectroscopic/alpha").asDouble()).isEqualTo(1.5);
        assertThat(third.at("/sources/spectroscopic.alpha/text").asText()).isEqualTo("Entered by hand");
        assertThat(third.at("/spectroscopic/allan_time_s").asDouble())
                .as("untouched")
                .isEqualTo(100 / 3.0);
        assertThat(third.path("system_temperature_k").asDouble()).isEqualTo(222);
    }

    @Test
    void aProfileIsTypedInAndRetiredAndItsMarkupStaysText() {
        open(server, "/instruments");
        button("Sign in to publish").click();
        signIn();
        button("New profile").click();
        field("Id").fill("hifi-typical");
        field("Name").fill(Profiles.MARKUP);
        field("Description").fill(Profiles.MARKUP);
        field("Allan time").fill("2 min");
        field("Drift index").fill("2");
        field("Source").first().fill(Profiles.MARKUP);
        field("Reason").fill(Profiles.MARKUP);
        button("Publish").click();
        assertThat(page.locator(".revision-dialog .notice-error")).containsText("already a profile");
        field("Id").fill("typed");
        button("Publish").click();
        assertThat(page.locator(".profile h2")).hasText(Profiles.MARKUP);
        assertThat(page.locator(".values")).containsText("120 s");

        button("Retire…").click();
        field("Reason").fill(Profiles.MARKUP);
        button("Retire").click();
        assertThat(page.locator(".profile .notice-warning")).containsText(Profiles.MARKUP);
        assertThat(page.locator("body img, body b")).hasCount(0);
        button("Sign out optics").click();
        assertThat(button("Restore…")).hasCount(0);
    }

    @Test
    void theCatalogueIsImportedAndExported(@TempDir Path folder) throws IOException {
        Cli.pipe(
                Profiles.draft(7).toString(),
                "catalogue",
                "publish",
                "moved",
                "-",
                "--reason=Made elsewhere.",
                "--data-dir",
                folder);
        Path export = folder.resolve("export.json");
        Cli.run("catalogue", "export", "-o", export, "--data-dir", folder);
        open(server, "/instruments");
        button("Sign in to publish").click();
        field("Editor name").fill("optics");
        field("Password").fill("not the password");
        field("Password").press("Enter");
        assertThat(page.locator(".catalogue-dialog .notice-error")).containsText("is wrong");
        assertAccessible();
        screenshots("sign-in");
        signIn();
        button("Import…").click();
        page.locator("vaadin-upload input").setInputFiles(export);
        button("Import").click();
        assertThat(page.locator(".notice-success")).hasText("Imported 1 revision; 3 were already here.");

        assertThat(Files.readString(download(link("Export all"))))
                .contains("Made elsewhere.")
                .isEqualTo(command("", "catalogue", "export").out());
    }

    private void signIn() {
        field("Editor name").fill("optics");
        field("Password").fill(PASSWORD);
        button("Sign in").click();
    }

    private static void publish(String id, ObjectNode draft) {
        command(draft.toString(), "catalogue", "publish", id, "-", "--reason=From the bench.", "--author=backend");
    }

    private static Cli command(String input, String... words) {
        Object[] all = Stream.concat(Stream.of(words), Stream.of("--data-dir=" + server.dataDir()))
                .toArray();
        Cli outcome = Cli.pipe(input, all);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome;
    }
}
