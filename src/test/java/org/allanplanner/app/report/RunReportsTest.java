package org.allanplanner.app.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.allanplanner.app.plot.Plot;
import org.allanplanner.app.plot.PlotAxis;
import org.allanplanner.app.plot.PlotSeries;
import org.allanplanner.app.plot.svg.SvgFigures;
import org.allanplanner.engine.analysis.Analyser;
import org.allanplanner.engine.analysis.Analysis;
import org.allanplanner.engine.analysis.AnalysisOptions;
import org.allanplanner.engine.campaign.ComparedRun;
import org.allanplanner.engine.campaign.Comparison;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.run.ArrayRun;
import org.allanplanner.engine.run.RunInfo;
import org.allanplanner.engine.simulation.Simulation;
import org.allanplanner.testing.Data;
import org.allanplanner.testing.MachineNames;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

class RunReportsTest {
    private static final String MARKUP = "</text></title><script>alert(1)</script>'\" onload=x _{a}$1";

    @Test
    void theReportOfASavedAnalysisIsWholeAndLoadsNothing() throws IOException {
        ObjectNode saved = saved();
        saved.withObjectProperty("file").put("name", MARKUP);
        saved.withArrayProperty("warnings").addObject().put("code", "other").put("message", MARKUP);
        Analysis analysis =
                Analysis.fromJson(saved).heldAgainst(AnalysisOptions.defaults().withLimit(2, 8, 1e-12));
        Document page = Jsoup.parse(AnalysisHtml.of(analysis));

        assertInert(page);
        assertThat(page.title()).endsWith(MARKUP);
        assertThat(page.select("li").eachText()).contains(MARKUP);
        assertThat(page.select(".verdict.missed").text()).contains("10⁻¹² from 2 s to 8 s is missed");
        assertThat(page.select(".scroll"))
                .as("a keyboard can scroll each table")
                .allMatch(box -> box.hasAttr("tabindex"));
        assertThat(page.select("figcaption b").eachText())
                .contains("Allan spectrum, total power", "Waterfall, spectroscopic");
        assertThat(page.select(".facts").text())
                .contains(saved.at("/file/sha256").asText(), "Subband edges 4");
        assertThat(page.text()).contains("no factor ½", "Classical deviation");
        assertThat(MachineNames.in(page.text().replace(MARKUP, "")))
                .as("only the name of the run's own column")
                .containsExactly("time_s");
    }

    @Test
    void aLabelStaysTextInEveryChartOfAComparison() throws IOException {
        ComparedRun run = ComparedRun.of("run", Analysis.fromJson(saved()));
        List<ComparedRun> runs = List.of(run.withLabel(MARKUP), run.withLabel("b"), ComparedRun.failed(MARKUP, MARKUP));
        Document page = Jsoup.parse(ComparisonHtml.of(Comparison.of(runs).withLabelName(MARKUP)));

        assertInert(page);
        assertThat(page.select("figure > svg"))
                .as("none for α, which is only assumed")
                .hasSize(4);
        assertThat(page.select(".legend").text().replace("\u2060", "")).contains(MARKUP);
        assertThat(Jsoup.parse(ComparisonHtml.of(Comparison.of(runs.subList(2, 3))))
                        .text())
                .contains("could not be analysed");
    }

    @Test
    void noLineOfAReportEndsWithinAQuantity() throws IOException {
        Analysis analysis = Analysis.fromJson(saved())
                .heldAgainst(AnalysisOptions.defaults().withLimit(2, 8, 1e-6));
        for (String html : List.of(
                AnalysisHtml.of(analysis),
                ComparisonHtml.of(Comparison.of(List.of(ComparedRun.of("run", analysis)))))) {
            Document page = Jsoup.parse(html);
            assertThat(page.select(".unbroken").text()).contains(" ± ", "α = ", "Hz");
            page.select(".unbroken, svg").remove();
            assertThat(page.text()).doesNotContainPattern("\\d (s|min|[kM]?Hz|%|±)(?!\\w)");
        }
    }

    @Test
    void aReportSaysThatARunIsSimulatedAndThatItsFiguresAreInDoubt() {
        Simulation clean = Simulation.of(4096, 1, 1, 1e6);
        Analysis filtered = Analyser.analyse(clean.withDetectorFilter(3).run());
        Comparison both = Comparison.of(
                List.of(ComparedRun.of("clean", Analyser.analyse(clean.run())), ComparedRun.of("filtered", filtered)));

        assertThat(AnalysisHtml.of(filtered)).contains("Stability of a simulated run", Verdict.CAUTION);
        assertThat(ComparisonHtml.of(both))
                .contains("The figures of “filtered” may be far off")
                .containsOnlyOnce(Verdict.CAUTION);
    }

    @Test
    void aBandwidthFarFromTheChannelWidthPutsTheFiguresInDoubt() {
        Simulation run = Simulation.of(512, 8, 1, 1e6);

        assertThat(AnalysisHtml.of(Analyser.analyse(run.withChannelSpacing(1e6).run())))
                .doesNotContain(Verdict.CAUTION);
        assertThat(AnalysisHtml.of(Analyser.analyse(run.withChannelSpacing(3e7).run())))
                .contains(Verdict.CAUTION);
    }

    @Test
    void anAllanTimeWhoseRangeSpansDecadesIsCalledHardlyMeasured() throws IOException {
        ObjectNode saved = saved();
        assertThat(Verdict.of(Analysis.fromJson(saved))).noneMatch(text -> text.contains("hardly measured"));

        saved.withObject("/total_power/stability/intervals")
                .putArray("allan_time_s")
                .add(0.1)
                .add(300);
        assertThat(Verdict.of(Analysis.fromJson(saved))).anyMatch(text -> text.contains("hardly measured"));
    }

    @Test
    void aPointLiesAtTheTicksOfItsValues() {
        Plot plot = Plot.of("Test", PlotAxis.log("x", "s"), PlotAxis.linear("y", ""))
                .add(PlotSeries.points("Points", new double[] {1, 100, 1000}, new double[] {-3, 2, 4}));
        Document figure = Jsoup.parse(SvgFigures.of(plot, true));
        Element point = figure.select("circle").get(1);
        assertThat(point.attr("cx"))
                .isEqualTo(figure.expectFirst("text:matchesOwn(^100$)").attr("x"));
        assertThat(Double.parseDouble(point.attr("cy")))
                .isCloseTo(
                        Double.parseDouble(figure.expectFirst("text[text-anchor=end]:matchesOwn(^2$)")
                                .attr("y")),
                        within(5.0));
    }

    /** A simulated run, in which the first of eight channels is 10 % high in the last quarter of the time. */
    @Test
    void aMapHasTheFirstChannelOnTheLeftAndTheLastDumpAtTheTop() throws IOException {
        Random random = new Random(1);
        double[] values = IntStream.range(0, 160 * 8)
                .mapToDouble(i -> 1 + 1e-3 * random.nextGaussian() + (i % 8 == 0 && i / 8 >= 120 ? 0.1 : 0))
                .toArray();
        Document page =
                Jsoup.parse(AnalysisHtml.of(Analyser.analyse(new ArrayRun(RunInfo.of("test", 160, 8, 1), values))));
        String data = page.expectFirst("figure:contains(Waterfall, total power) image")
                .attr("href");
        BufferedImage map =
                ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(data.replaceFirst(".*,", ""))));
        assertThat(map.getRGB(5, 5) >> 16 & 0xff).as("the red of yellow").isGreaterThan(200);
        assertThat(List.of(map.getRGB(5, map.getHeight() - 5), map.getRGB(map.getWidth() - 5, 5)))
                .allMatch(colour -> (colour >> 16 & 0xff) < 100);
    }

    private static void assertInert(Document page) {
        assertThat(page.select("script, link, img, iframe, [src], [onload]")).isEmpty();
        assertThat(page.select("[href]").eachAttr("href")).allMatch(address -> address.startsWith("data:image/png"));
        assertThat(page.outerHtml().replaceAll("base64,[^\"]*", "")).doesNotContain("NaN", "Infinity", "url(");
    }

    private static ObjectNode saved() throws IOException {
        return (ObjectNode) Json.parse(Files.readString(Data.resource("saved/analysis-v1.json")));
    }
}
