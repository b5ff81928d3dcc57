package org.allanplanner.app.web.plan;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.WaitForSelectorState;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.allanplanner.testing.BrowserTest;

/** What a user does on the Plan screen. */
abstract class PlanScreen extends BrowserTest {
    /** The worked example's answer, computed independently from Eq. 26: 29.158 s, 3.8737 mK, 1.1227. */
    static final String EXAMPLE = "Integrate 29 s per phase: stay 58 s on source, then 58 s on reference."
            + " In 1 h you reach 3.87 mK (TA*), 12 % above an ideal instrument.";

    Locator sentence() {
        return page.locator(".answer-sentence");
    }

    void type(String label, String text) {
        field(label).fill(text);
        settle();
    }

    void unfold(String title) {
        page.locator("summary", new Page.LocatorOptions().setHasText(Pattern.compile("^" + title)))
                .first()
                .click();
        settle();
    }

    void pick(String label, String option) {
        page.locator("vaadin-select")
                .filter(new Locator.FilterOptions()
                        .setHas(page.getByText(label, new Page.GetByTextOptions().setExact(true))))
                .locator("vaadin-select-value-button")
                .click();
        byRole(AriaRole.OPTION, option).last().click();
        page.locator("body > vaadin-select-overlay")
                .waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.HIDDEN));
        settle();
    }

    void upload(String name, String content) {
        page.locator("vaadin-upload input[type=file]")
                .setInputFiles(new FilePayload(name, "text/plain", content.getBytes(StandardCharsets.UTF_8)));
    }

    /** The message that stands at a field. */
    Locator problemAt(String label) {
        return page.locator("vaadin-text-field")
                .filter(new Locator.FilterOptions().setHas(field(label)))
                .locator("[slot=error-message]");
    }
}
