package org.allanplanner.app.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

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
    void remembersTheChoiceOfDark() {
        open("/how-it-works");
        button("Switch between light and dark").click();
        page.reload();
        assertThat(page.locator("html")).hasCSS("color-scheme", "dark");
    }
}
