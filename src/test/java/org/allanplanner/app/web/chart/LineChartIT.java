package org.allanplanner.app.web.chart;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.nio.file.Files;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.allanplanner.app.plot.Plot;
import org.allanplanner.app.plot.PlotAxis;
import org.allanplanner.app.plot.PlotSeries;
import org.allanplanner.testing.BrowserTest;
import org.junit.jupiter.api.Test;

/** The chart element, given plots whose values are known. */
class LineChartIT extends BrowserTest {
    private static final String MARKUP = "=<img src=x onerror=alert(1)>\"";
    private static final double[] X = {1, 10, 100, 1000};
    private static final double[] Y = {1e-6, 1e-7, 4e-8, 3e-7};

    private Locator show(Plot plot) {
        page.evaluate("""
                plot => document.querySelector('main')
                    .prepend(Object.assign(document.createElement('allan-line-chart'), {plot}))""", plot.toJson());
        return page.locator(".chart").first();
    }

    private static Plot spectrum(String name) {
        return Plot.of("Allan spectrum", PlotAxis.log("Lag t_{L}", "s"), PlotAxis.log("Variance", ""))
                .add(PlotSeries.points(name, X, Y).withErrors(new double[] {1e-7, 2e-8, 2e-8, 4e-7}))
                .add(PlotSeries.line("Gap", X, new double[] {1e-6, 1e-7, Double.NaN, -1})
                        .grey()
                        .dashed()
                        .clipped())
                .add(PlotSeries.band(
                        "Band", X, new double[] {8e-7, 8e-8, 3e-8, 1e-7}, new double[] {2e-6, 2e-7, 6e-8, 6e-7}))
                .add(PlotSeries.marker("Yours", 30, 6e-8))
                .markX("t_{A}′", 50)
                .markY("floor", 3e-8)
                .rangeX("Range", 20, 70);
    }

    @Test
    void drawsEachKindOfAxis() {
        open("/how-it-works");
        assertPainted(show(Plot.of(
                        "History",
                        PlotAxis.time("Date"),
                        PlotAxis.linear("Index", "").from(0))
                .add(PlotSeries.joined("Index", new double[] {1.7e12, 1.71e12, 1.75e12}, new double[] {1.2, 2, 1.7}))));
        assertPainted(show(Plot.of("Bandpass", PlotAxis.linear("Channel", ""), PlotAxis.linear("Level", "counts"))
                .add(PlotSeries.line(
                        "Level", new double[] {0, 2000, 4095}, new double[] {1.0001e9, 1.0004e9, 1.0002e9}))));
        assertPainted(show(spectrum("Measured")));
        screenshots("charts");
    }

    @Test
    void savesItsValuesAndKeepsMarkupAsText() throws Exception {
        open("/how-it-works");
        Locator chart = show(spectrum(MARKUP));
        assertPainted(chart);

        pointAt(chart, 0.37);
        assertThat(page.locator(".chart-tooltip")).containsText(MARKUP + ": 10⁻⁷ (8×10⁻⁸ to 1.2×10⁻⁷)");
        button("Table").click();
        assertThat(chart.locator("tbody tr").first().locator("td"))
                .hasText(new String[] {MARKUP, "1", "10⁻⁶", "9×10⁻⁷", "1.1×10⁻⁶"});
        assertThat(page.locator("img")).hasCount(0);

        assertThat(Files.readAllLines(download(button("Save as CSV"))))
                .startsWith("\"Curve\",\"Lag t_L (s)\",\"Variance\",\"Low\",\"High\"")
                .anyMatch(line -> line.startsWith("\"'=<img src=x onerror=alert(1)>\"\"\",10,1e-7,"));
        var svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(download(button("Save as SVG")).toFile());
        assertThat(svg.getDocumentElement().getTextContent()).contains("Allan spectrum", MARKUP, "Range");
        assertThat(svg.getElementsByTagName("img").getLength()).isZero();
        var png = download(button("Save as PNG"));
        assertThat(ImageIO.read(png.toFile()).getWidth()).isEqualTo(1800);
    }

    @Test
    void zoomsToADraggedRange() throws IOException {
        open("/how-it-works");
        Locator chart = show(spectrum("Measured"));
        assertPainted(chart);
        pointAt(chart, 0.3);
        page.mouse().down();
        pointAt(chart, 0.5);
        page.mouse().up();
        assertThat(Files.readString(download(button("Save as SVG"))))
                .contains(">10<")
                .doesNotContain(">1000<");
        button("Reset").click();
        assertThat(Files.readString(download(button("Save as SVG")))).contains(">1000<");
    }

    private void pointAt(Locator chart, double fraction) {
        BoundingBox box = chart.locator(".chart-canvas").boundingBox();
        page.mouse().move(box.x + fraction * box.width, box.y + box.height / 2);
    }
}
