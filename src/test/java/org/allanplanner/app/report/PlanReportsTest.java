package org.allanplanner.app.report;

import static org.allanplanner.engine.planning.Requests.plan;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.StringReader;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.allanplanner.engine.planning.KnownCurve;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.Planner;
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
                "dump_time_s=4 | **24 s** per phase: stay 48 s",
                "max_phase_s=12.5 | **12.5 s** per phase, the longest allowed: stay 25 s",
                "total_time_s=60 | Integrate **10 s** per phase",
                "total_time_s=200 phase_length_s=29.16 | In 137 s you reach **19.9 mK**",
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
        assertThat(Proposal.text(plan, ""))
                .contains("We need 37.2 s", "1.47 times")
                .doesNotContain("21.6 s", "1.12");
    }

    @Test
    void aPlanOffTheLowestPointOfItsCurveSaysWhy() {
        assertThat(TimingWords.fitted(plan(""))).isEmpty();
        // One cycle in 60 s leaves phases of (60 − 2 × 10) / 4 s, where the best is 29 s.
        assertThat(TimingWords.fitted(plan("total_time_s=60")).orElseThrow()).contains("whole cycles");
        assertThat(TimingWords.fitted(plan("phase_length_s=10"))).isEmpty();
    }

    @Test
    void aBestPhaseThatAShortRunHoldsBackSaysSo() {
        ObjectNode request = KnownCurve.MIXED.request("");
        Plan free = Planner.plan(PlanRequest.fromJson(request));
        assertThat(TimingWords.heldShort(free, Planner.curves(free).phase())).isEmpty();

        ((ObjectNode) request.at("/stability/terms"))
                .put("run_length_s", 140)
                .putArray("lag_s")
                .add(0.1)
                .add(50);
        Plan held = Planner.plan(PlanRequest.fromJson(request));
        assertThat(held.phaseLength()).isLessThan(free.phaseLength() / 1.5);
        assertThat(TimingWords.heldShort(held, Planner.curves(held).phase())).isPresent();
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
