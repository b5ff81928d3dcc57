package org.allanplanner.app.web.analyse;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.BoundingBox;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.Test;

/** Ranges that are dragged across the plots, or typed, become options of the analysis. */
class PlotWorkIT extends AnalyseScreen {
    @Test
    void draggingChoosesTheTimeTheChannelsAndTheLags() {
        open("/analyse");
        page.getByText("Simple receiver (simulated)").click();
        assertPainted(chart("Level against time"));

        String[] seconds = dragAndTake("Level against time", 0.3, 0.8, "Analyse only");
        assertThat(basis()).containsText("Only the time from " + seconds[0] + " s to " + seconds[1] + " s");

        String[] channels = dragAndTake("Waterfall, total power", 0.3, 0.4, "Mask channels");
        assertThat(basis())
                .containsText(Integer.parseInt(channels[1]) - Integer.parseInt(channels[0]) + 1 + " masked channels");

        String[] lags = dragAndTake("Allan spectrum", 0.3, 0.7, "Fit only");
        assertThat(basis()).containsText("Fitted on lags from " + lags[0] + " s to " + lags[1] + " s");
        assertThat(chart("Allan spectrum").locator(".chart-legend")).containsText("Left out of the fit");

        chart("Allan spectrum").getByText("Type a range").press("Enter");
        assertThat(field("Fitted lags")).isFocused();
        assertThat(page.locator("main").innerText()).doesNotContainPattern("[a-z]_[a-z]|--[a-z]|Eqs?\\. ");
        assertAccessible();
    }

    @Test
    void aRequirementIsDrawnOnTheClassicalVarianceAndFiguresAreNamedAfterTheRun() {
        open("/analyse");
        drop(Data.resource("inputs/clean.csv"));
        assertThat(page.locator(".preview th[data-role=time]")).hasCount(1);
        assertPainted(chart("Level of the chosen data"));
        analyse();
        Locator svg = chart("Allan spectrum").getByLabel("Save as SVG");
        assertThat(download(svg)).content().contains("Allan variance (paper, no factor ½)");

        button("Set a requirement").click();
        field("Requirement").fill("1s:2s:1e-12");
        field("Requirement").press("Enter");

        assertThat(page.locator(".requirement")).containsText("is missed");
        assertThat(download(svg)).content().contains("Classical Allan variance", "Limit, missed");
        page.getByText("Classical deviation").click();
        settle();
        var saved = page.waitForDownload(svg::click);
        assertThat(saved.path()).content().contains("Classical Allan deviation");
        assertThat(saved.suggestedFilename()).isEqualTo("clean.allan-spectrum-total-power.svg");
    }

    /** Drags between two fractions of a chart's width, takes an offer, and gives the two numbers on its button. */
    private String[] dragAndTake(String title, double from, double to, String offer) {
        Locator canvas = chart(title).locator(".chart-canvas");
        settle();
        canvas.scrollIntoViewIfNeeded();
        BoundingBox box = canvas.boundingBox();
        page.mouse().move(box.x + from * box.width, box.y + box.height / 2);
        page.mouse().down();
        page.mouse().move(box.x + to * box.width, box.y + box.height / 2);
        page.mouse().up();
        Locator button = chart(title).getByText(offer);
        String text = button.innerText();
        button.click();
        return Pattern.compile("[\\d.]+")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toArray(String[]::new);
    }
}
