package org.allanplanner.app.web.analyse;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.nio.file.Path;
import org.allanplanner.testing.BrowserTest;

/** What the browser tests of the Analyse screen do again and again. */
abstract class AnalyseScreen extends BrowserTest {
    void drop(Path... files) {
        page.locator("allan-file-drop input").setInputFiles(files);
    }

    /** Presses Analyse, and waits for the verdict. */
    void analyse() {
        button("Analyse").click();
        verdict().waitFor();
        settle();
    }

    void tab(String title) {
        byRole(AriaRole.TAB, title).click();
        settle();
    }

    void choose(String label, String value) {
        byRole(AriaRole.COMBOBOX, label).click();
        page.getByRole(
                        AriaRole.OPTION,
                        new Page.GetByRoleOptions().setName(value).setExact(true))
                .click();
    }

    Locator summary() {
        return page.locator(".check .lead");
    }

    Locator verdict() {
        return page.locator(".verdict-sentence");
    }

    Locator basis() {
        return page.locator(".basis");
    }

    /** One of the figures in the verdict's table: 0 for the Allan time, 1 for α and 2 for the bandwidth. */
    String figure(String row, int column) {
        return page.locator(".verdict tr", new Page.LocatorOptions().setHasText(row))
                .locator("td > div > span")
                .nth(column)
                .innerText();
    }
}
