package org.allanplanner.app.report;

import static org.allanplanner.engine.planning.Requests.plan;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.Planner;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xml.sax.InputSource;

class PlanReportsTest {
    private static final String MARKUP = "<script>x</script> \\input{a} 50% ^^5c $_#~";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mode= | Integrate **29 s** per phase: stay 58 s on source, then 58 s on reference. In 1 h you reach"
                        + " **3.87 mK** (T_A*), 12 % above an ideal instrument.",
                "total_time_s= | The noise is **12 %** above an ideal instrument.",
                "total_time_s= target_rms_k=3.873648mK | To reach 3.87 mK (T_A*) you need **1 h**;",
                "dead_time_s=0 total_time_s= | Switch **as fast as the hardware allows**",
                "dump_time_s=4 | **28 s** per phase: stay 56 s",
                "max_phase_s=12.5 | **12.5 s** per phase, the longest allowed: stay 25 s",
                "total_time_s=60 | Integrate **10 s** per phase",
                "total_time_s=200 | In whole cycles it is **19.9 mK** in **137 s**.",
                "mode=frequency_switch | stay 58 s at one frequency",
                "mode=raster map.points=4 map.points_per_reference=2 phase_length_s=20 map.reference_time_s=30 | Integrate"
                        + " **20 s** per point, and **30 s** on the reference after each **2 points**; cover the map 19 times."
            })
    void theSentenceSaysWhatToDo(String changes, String expected) {
        assertThat(PlanSentence.of(plan(changes))).contains(expected);
    }

    /** Eq. 26 at x = 0.043 and d = 0.1 gives 1.47. */
    @Test
    void lessThanOneCycleGivesAllFiguresForThatCycle() {
        Plan plan = plan("total_time_s= target_rms_k=50mK");
        assertThat(PlanSentence.plain(plan)).contains("4.3 s per phase", "One cycle takes 37.2 s", "47 % above");
        assertThat(Proposal.text(plan, "")).contains("37.2 s", "47 % above").doesNotContain("21.6 s", "12 %");
    }

    @Test
    void theParagraphSaysWhenSharedDriftCostsMuchMore() {
        assertThat(Proposal.text(plan("allan_time_s=0.3 alpha=1.25"), "")).contains("successive cycles share");
        assertThat(Proposal.text(plan("alpha=2"), "")).doesNotContain("successive cycles share");
    }

    @Test
    void theParagraphHoldsEveryInputTheSourceAndTheLink() throws IOException {
        Plan plan = Planner.plan(
                PlanRequest.fromJson(Json.parse(Files.readString(Data.resource("saved/parameters-1.json")))));

        assertThat(Proposal.text(plan, "https://example.org/?v=1"))
                .contains("for a dual beam switch to reach an rms of 20 mK on the T_mb scale", "11 channels")
                .contains("Ossenkopf (2008, A&A 479, 915)", "the worst case is")
                .contains("profile example@2", "t_A′ 220 s (68 %: 190 s to 260 s)", "α 2.5", "bandwidth 2.1 MHz")
                .contains("spacing 573 kHz", "exponent 0.7", "lags 0.5 s to 900 s", "on sky", "dead time 0.1 s")
                .contains("shortest phase 1 s", "longest phase 60 s", "dump time 0.5 s", "slew time 20 s")
                .contains("resolution 1 km/s", "frequency 1.9 THz", "polarisations 2", "forward efficiency 0.95")
                .contains("main-beam efficiency 0.7", "receiver temperature 600 K", "opacity 0.2", "elevation 40 deg")
                .contains("gain 1", "atmosphere temperature 230 K", "ambient temperature 240 K", "overhead 10 min")
                .contains("differential Allan time t_A′ 10 min (lower limit)", "differential drift index α 2 (assumed)")
                .endsWith("https://example.org/?v=1\n");
    }

    @Test
    void theParagraphAsksForWhatCanBeObserved() {
        // The rms takes a moment, but one cycle has two moves of 10 s and four phases of 1 s.
        Plan plan = plan("total_time_s= target_rms_k=200mK min_phase_s=1");

        assertThat(plan.totalTime().orElseThrow()).isLessThan(20);
        assertThat(Proposal.text(plan, "")).startsWith("We need 24 s ");
    }

    @Test
    void aNameStaysTextInLatex() {
        String latex = Proposal.latex(
                Planner.plan(plan("").request().with("name", MARKUP)), "https://example.org/?a=}\\b&c=%20");

        assertThat(latex)
                .contains(
                        "\\textless{}script\\textgreater{}", "\\textbackslash{}input\\{a\\} 50\\% \\textasciicircum{}")
                .contains("\\$\\_\\#\\textasciitilde{}", "A\\&A", "3.87\\,mK", "$T_\\mathrm{A}^*$")
                .contains("\\url{https://example.org/?a=%7D%5Cb&c=%20}")
                .matches("\\p{ASCII}*");
    }

    @Test
    void theReportIsSelfContainedAndANameStaysText() throws Exception {
        Plan plan = Planner.plan(plan("intervals.allan_time_s=80,130").request().with("name", MARKUP));
        String html = PlanHtml.of(plan, "https://example.org/?a=\"><b>");
        String svg = html.substring(html.indexOf("<svg"), html.indexOf("</svg>") + "</svg>".length());
        var picture =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(svg)));

        assertThat(html)
                .contains("&lt;script&gt;", "<b>3.87 mK</b>", "?a=&quot;&gt;")
                .doesNotContain("<script", "src=", "<link");
        assertThat(picture.getElementsByTagName("polyline").getLength()).isEqualTo(2);
        assertThat(picture.getElementsByTagName("polygon").getLength()).isEqualTo(1);
        assertThat(PlanHtml.of(plan, "javascript:alert(1)")).doesNotContain("javascript");
    }

    @Test
    void theCsvHoldsEveryCurveAndThePlan() {
        Plan plan = plan("");
        List<String> lines = CurvesCsv.of(Planner.curves(plan)).lines().toList();

        assertThat(lines).allMatch(line -> line.split(",", -1).length == 6);
        assertThat(lines.stream().map(line -> line.split(",", 2)[0]).distinct())
                .containsExactly("curve", "phase", "fig10", "fig11", "fig12", "fig13");
        assertThat(lines)
                .contains(
                        "phase,point,phase_length_s," + plan.phaseLength() + ",noise_vs_ideal," + plan.noiseVsIdeal());
    }
}
