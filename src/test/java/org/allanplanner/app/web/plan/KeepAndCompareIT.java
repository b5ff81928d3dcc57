package org.allanplanner.app.web.plan;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.allanplanner.testing.Cli;
import org.allanplanner.testing.TestServer;
import org.junit.jupiter.api.Test;

/** Links, pins, files and frames. Expected figures scale from the worked example. */
class KeepAndCompareIT extends PlanScreen {
    private static final String QUERY =
            "v=1&allan_time_s=100s&alpha=2.5&fluctuation_bandwidth_hz=2.1MHz&dead_time_s=10s"
                    + "&total_time_s=1h&system_temperature_k=150K";
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    @Test
    void theLinkRestoresThePlanAndItsPins() {
        open("/");
        assertThat(page).hasURL(TestServer.shared().url("/?" + QUERY + "&example=values"));
        open("/?" + QUERY);
        button("Pin to compare").click();
        type("Dead time", "0.5 s");
        button("Pin to compare").click();
        type("Dead time", "10 s");
        type("Total time", "4 h");
        assertThat(page).hasURL(Pattern.compile("pins=2.*pin2.dead_time_s=0.5s"));

        String link = page.url();
        page = newVisitor();
        page.navigate(link);
        Locator rows = page.locator(".pins tbody tr");
        assertThat(rows).containsText(new String[] {"3.87 mK", "Dead time 0.5 s", "1.94 mK"});
        assertPainted(chart("Set-ups compared"));
        page.evaluate("scrollTo(0, 0)");
        assertAccessible();
        screenshots("plan-compare");

        // As on a slow network, the second click comes before the first has redrawn the table.
        button("Remove B")
                .evaluate(
                        "(remove, open) => { remove.click(); open.click(); }",
                        button("Open A").elementHandle());
        assertThat(sentence()).hasText(EXAMPLE);
        assertThat(rows).hasCount(1);
        link("How it works").click();
        assertThat(page).hasURL(Pattern.compile("how-it-works$"));
        link("Plan").click();
        assertThat(page).hasURL(TestServer.shared().url("/?" + QUERY + "&pins=1"));
        page.goBack();
        page.goBack();
        assertThat(rows).hasCount(1);
    }

    @Test
    void aFaultyLinkSaysWhatIsWrongAndMarkupStaysText() {
        String markup = URLEncoder.encode(MARKUP, StandardCharsets.UTF_8);
        open("/?" + QUERY + "&overhed_s=5&pins=2&pin1.overhed_s=&pin1.name=" + markup + "&pin2.instrument=" + markup);
        assertThat(page.locator(".notice-error")).containsText("Did you mean “Overhead”?");
        button("Leave it out").click();
        assertThat(sentence()).hasText(EXAMPLE);
        assertThat(page.locator(".pins tbody tr")).containsText(new String[] {MARKUP, MARKUP});
        type("Dead time", "5 s");
        assertThat(chart("Set-ups compared").locator(".chart-legend")).containsText(MARKUP);
        type("Dead time", MARKUP);
        assertThat(problemAt("Dead time")).containsText(MARKUP);
        assertThat(page.locator("img")).hasCount(0);

        open("/?v=2&alpha=2");
        assertThat(page.locator(".notice-error")).containsText("newer Allan Planner");
        assertThat(page.url()).endsWith("?v=2&alpha=2");
    }

    @Test
    void exportsOpenAgainUnchanged() throws IOException {
        open("/?instrument=hifi-band-3a&system_temperature_k=1200&target_rms_k=50mK&binning=11&dead_time_s=7");
        unfold("The tables and the link");
        assertThat(page.locator(".proposal")).containsText(page.url());
        String answer = sentence().textContent();
        Path parameters = download(link("Parameters (JSON)"));
        assertThat(Cli.run("plan", parameters, "--json").json().path("rms_k").asDouble())
                .isCloseTo(0.05, within(1e-12));
        assertThat(Files.readString(download(link("Report (HTML)"))))
                .contains("<svg", "hifi-band-3a@1")
                .doesNotContain("<script");
        assertThat(Files.readString(download(link("Paragraph (LaTeX)")))).contains("A\\&A");
        assertThat(Files.readString(download(link("Curves (CSV)")))).contains("fig13");

        button("Start again").click();
        assertThat(sentence()).hasText(EXAMPLE);
        upload("parameters.json", Files.readString(parameters));
        assertThat(sentence()).hasText(answer);
        assertThat(field("Resolution")).hasValue("11 channels");
        assertThat(download(link("Parameters (JSON)"))).hasSameTextualContentAs(parameters);
    }

    @Test
    void readsTypedFilesAndGivesATableForSeveralRows() {
        open("/");
        upload("receiver.txt", "Allan time = 100 s\nalpha = 2.5\nB_Fl = 8.4 MHz\n");
        assertThat(sentence()).containsText("1.94 mK");
        assertThat(page.locator(".origin")).containsText("stays as it was");
        upload("slow.txt", "dead time = 40 s");
        assertThat(field("Dead time")).hasValue("40 s");
        assertThat(field("Bandwidth")).hasValue("8.4 MHz");
        button("Undo").click();
        assertThat(field("Dead time")).hasValue("10 s");

        upload(MARKUP + ".json", "{\"stability\": ");
        assertThat(page.locator(".origin .notice-error")).containsText("was not read");
        assertThat(field("Bandwidth")).hasValue("8.4 MHz");
        assertThat(page.locator("img")).hasCount(0);

        upload("bands.csv", """
                name,allan_time_s,alpha,B_Fl,dead time,Tsys,total time
                low,100,2.5,2.1 MHz,10,150,1 h
                high,100,2.5,2.1 MHz,10,300,1 h
                wrong,100,4,2.1 MHz,10,150,1 h
                """);
        assertThat(page.locator(".pins tbody tr"))
                .containsText(new String[] {"3.87 mK", "7.75 mK", "Drift index is 4"});
        button("Open high").click();
        assertThat(sentence()).containsText("7.75 mK");
    }

    @Test
    void aFramePostsEachAnswerToItsParent() {
        open("/how-it-works");
        page.evaluate("""
                query => {
                    window.heard = [];
                    addEventListener('message', event => heard.push(event.data));
                    document.querySelector('main').prepend(Object.assign(
                        document.createElement('iframe'), {src: './?embed&' + query, width: 1000, height: 700}));
                }""", QUERY);
        var frame = page.frameLocator("iframe");
        page.waitForFunction("Math.abs(heard.at(-1)?.plan.rms_k - 0.0038737) < 1e-7");
        assertThat(frame.locator("nav")).isHidden();
        frame.getByLabel("Total time").fill("4 h");
        page.waitForFunction("Math.abs(heard.at(-1).plan?.rms_k - 0.0038737 / 2) < 1e-7");
        assertThat((String) page.evaluate("heard.at(-1).link"))
                .contains("total_time_s=4h")
                .doesNotContain("embed");
        assertThat(page.frames().get(1).url()).contains("?embed&v=1");
        frame.getByText("Pin to compare").click();
        frame.getByLabel("Total time").fill("2 h");
        frame.getByText("Pin to compare").click();
        page.waitForFunction("heard.at(-1).proposal.plans.length === 2");
        assertThat(((Number) page.evaluate("heard.at(-1).proposal.total_time_s")).doubleValue())
                .isCloseTo(6 * 3600, within(1.0));
        frame.getByLabel("Total time").fill("-1");
        page.waitForFunction("heard.at(-1).plan === null && heard.at(-1).problems[0].field === 'total_time_s'");
    }
}
