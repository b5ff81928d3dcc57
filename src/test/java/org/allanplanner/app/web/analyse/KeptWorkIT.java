package org.allanplanner.app.web.analyse;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.Test;

/** An analysis has an address, which serves its own browser and no other. */
class KeptWorkIT extends AnalyseScreen {
    @Test
    void reloadBackAndForwardKeepTheRunItsOptionsTheResultAndTheReplay() {
        open("/analyse");
        drop(Data.resource("inputs/clean.csv"));
        page.getByText("Options of the analysis").click();
        field("Masked channels").fill("1");
        analyse();
        String address = page.url();
        String sentence = verdict().innerText();
        assertThat(page.locator(".keeping")).containsText("unused for 2 h");

        assertThat(page.reload().status()).isEqualTo(200);
        assertThat(verdict()).hasText(sentence);
        tab("Options");
        assertThat(field("Masked channels")).hasValue("1");

        button("Plan with these").click();
        field("Dead time").fill("3.25 s");
        assertThat(page).hasURL(Pattern.compile("3\\.25"));
        page.reload();
        assertThat(field("Dead time")).hasValue("3.25 s");
        assertThat(page.locator(".replay .notice")).isVisible();

        go(page::goBack);
        assertThat(verdict()).hasText(sentence);
        go(page::goForward);
        assertThat(field("Dead time")).hasValue("3.25 s");
        assertThat(page.locator(".replay .notice")).isVisible();
        go(page::goBack);
        verdict().waitFor();
        go(page::goBack);
        link("clean.csv").click();
        assertThat(verdict()).hasText(sentence);

        page = newVisitor();
        open("/analyse");
        assertThat(page.locator(".kept")).isHidden();
        assertThat(page.navigate(address).status()).isEqualTo(404);
        assertThat(page.getByText("Nothing is kept at this address")).isVisible();
        assertThat(page.locator("main")).not().containsText("clean.csv");
    }

    /** Vaadin's router undoes a step through the history, asks the server and takes it again. It drops one meanwhile. */
    private void go(Runnable step) {
        step.run();
        page.waitForTimeout(1500);
        settle();
    }
}
