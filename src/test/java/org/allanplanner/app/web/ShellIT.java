package org.allanplanner.app.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import java.util.regex.Pattern;
import org.allanplanner.app.web.widgets.GlossaryTerm;
import org.allanplanner.testing.BrowserTest;
import org.junit.jupiter.api.Test;

class ShellIT extends BrowserTest {
    @Test
    void explainsTheMethodAndLeadsToThePlan() {
        open("/how-it-works");
        assertThat(link("How it works")).hasAttribute("aria-current", "page");
        assertThat(page.locator(".sketch svg")).hasCount(3);
        assertAccessible();
        screenshots("how-it-works");
        link("Plan an observation").click();
        assertThat(link("Plan")).hasAttribute("aria-current", "page");
    }

    @Test
    void aTermLeadsToItsEntryInTheGlossary() {
        open("/");
        assertThat(link("ideal instrument")).hasAttribute("href", "glossary#ideal-instrument");
        page = page.waitForPopup(page.locator("vaadin-text-field a[href$=system-temperature]")::click);
        assertThat(page.locator(".sought")).containsText("noise Tsys of the receiver");
        assertThat(page.locator(".sought")).isInViewport();
        for (GlossaryTerm term : GlossaryTerm.values()) {
            assertThat(page.locator("#" + term.anchor() + " p")).not().isEmpty();
        }
        assertThat(page.locator("main")).not().containsText(Pattern.compile("[`#]|\\]\\(|\\*\\*"));
        assertAccessible();
        screenshots("glossary");
    }

    @Test
    void aWrongAddressLeadsBackToTheScreens() {
        open("/compare/no/such/page");
        assertThat(page.locator("main h1")).hasText("There is no such page");
        assertThat(link("Analyse")).hasAttribute("href", "analyse");
        assertAccessible();
        screenshots("not-found");
        link("plan an observation").click();
        assertThat(link("Plan")).hasAttribute("aria-current", "page");
    }

    @Test
    void remembersTheChoiceOfDark() {
        open("/how-it-works");
        button("Switch between light and dark").click();
        page.reload();
        assertThat(page.locator("html")).hasCSS("color-scheme", "dark");
    }
}
