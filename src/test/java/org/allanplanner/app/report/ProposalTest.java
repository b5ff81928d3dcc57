package org.allanplanner.app.report;

import static org.allanplanner.engine.planning.Requests.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.model.internal.Caveat;
import org.allanplanner.engine.planning.KnownCurve;
import org.allanplanner.engine.planning.Plan;
import org.allanplanner.engine.planning.PlanRequest;
import org.allanplanner.engine.planning.Planner;
import org.allanplanner.engine.units.Quantity;
import org.allanplanner.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProposalTest {
    private static final String SKY = "system_temperature_k= total_time_s= target_rms_k=3mK frequency_hz=345.8GHz"
            + " weather.receiver_temperature_k=75 weather.pwv_mm=1 telescope.observatory=apex ";
    private static final List<String> AWKWARD = List.of(
            "<script>x</script> \\input{a} 50% ^^5c $_#~", "[CII] ρ Oph A & B", "*η Car -- Böötes ¹³CO 中🙂 \"q\" !`");

    private static Plan source(String name, double declination, String changes) {
        return Planner.plan(plan(SKY + "weather.declination_deg=" + declination + " " + changes)
                .request()
                .with("name", name));
    }

    @Test
    void everyInputIsInTheTableAndTheLinkInAFootnote() throws IOException {
        Plan plan = Planner.plan(
                PlanRequest.fromJson(Json.parse(Files.readString(Data.resource("saved/parameters-1.json")))));

        assertThat(Proposal.prose(List.of(plan)))
                .contains("a dual beam switch at 1.9 THz to reach an rms of", "(T_mb) in 0.995 km/s channels")
                .contains("Ossenkopf (2008, A&A 479, 915)", "the worst case is", "includes 10 min of overheads")
                .doesNotContain("573 kHz", "http");
        assertThat(Proposal.text(plan, "https://example.org/?v=1").replaceAll(" +", " "))
                .contains("profile example@2", "t_A′ 220 s (68 %: 190 s to 260 s)", "α 2.5", "bandwidth 2.1 MHz")
                .contains("spacing 573 kHz", "exponent 0.7", "lags 0.5 s to 900 s", "on sky", "Dead time 0.1 s")
                .contains("Shortest phase 1 s", "Longest phase 60 s", "Dump time 0.5 s", "Slew time 20 s")
                .contains("Resolution 1 km/s", "frequency 1.9 THz", "Polarisations 2", "Forward efficiency 0.95")
                .contains("Main-beam efficiency 0.7", "Receiver temperature 600 K", "opacity 0.2", "Elevation 40°")
                .contains("Sideband ratio 1", "Air temperature 230 K", "Ambient temperature 240 K", "overhead 10 min")
                .contains("Differential Allan time t_A′ 10 min (lower limit)", "Differential drift index α 2 (assumed)")
                .endsWith("[1] The calculation can be repeated at https://example.org/?v=1\n");
    }

    @Test
    void aRunIsNotDisownedForAnInputOfTheExampleAndItsLimitIsSaid() {
        assertThat(Proposal.prose(List.of(plan("example=values allan_time_is=lower_limit"))))
                .contains("worked example", "only a lower limit")
                .doesNotContain("not on measurements");
    }

    @Test
    void sourcesOfDifferentDepthStillStateTheirResolution() {
        // 1 MHz at 345.8 GHz is 299792 km/s / 345800.
        String channels = "channel_spacing_hz=1MHz resolution_km_s=1 ";
        List<Plan> plans = List.of(source("A", -5, channels), source("B", -28, channels + "target_rms_k=9mK"));

        assertThat(Proposal.prose(plans)).contains("to the rms in the table, in 0.867 km/s channels.");
    }

    @Test
    void theFluxIsTheSameInTheParagraphAndTheDetailsWhenOneCycleGoesDeeperThanAsked() {
        Plan plan = source("A", -5, "target_rms_k=5 min_phase_s=1 telescope.aperture_efficiency=0.6");
        String flux = PlanDetails.of(plan).stream()
                .filter(row -> row.label().equals("rms for a point source"))
                .findFirst()
                .orElseThrow()
                .value()
                .replaceFirst(",.*", "");

        assertThat(Proposal.prose(List.of(plan))).contains("; " + flux + ")");
    }

    @Test
    void theParagraphAsksForWhatCanBeObserved() {
        // The rms takes a moment, but one cycle has two moves of 10 s and four phases of 1 s.
        Plan plan = plan("total_time_s= target_rms_k=200mK min_phase_s=1");

        assertThat(plan.totalTime().orElseThrow()).isLessThan(20);
        assertThat(Proposal.text(plan, "")).startsWith("We need 24 s ").doesNotContain("an rms of 200 mK");
    }

    @Test
    void theRangeLiesAboutTheFigureThatIsAskedFor() {
        // One cycle takes 24 s, though the rms needs less. Half of the bandwidth doubles the time.
        Plan plan = plan("total_time_s= target_rms_k=200mK min_phase_s=1"
                + " intervals.fluctuation_bandwidth_hz=1050000,2100000");

        assertThat(Proposal.prose(List.of(plan))).startsWith("We need 24 s ").contains("gives 24 s to 48 s (68 %)");
    }

    @Test
    void aMapAmongOtherSourcesSaysWhatItsRmsIs() {
        List<Plan> plans = List.of(source("A", -5, ""), source("B", -5, "mode=on_the_fly map.points=100"));

        assertThat(Proposal.prose(plans))
                .containsOnlyOnce("A map's rms is that of its worst point, before any gridding.");
    }

    @Test
    void theParagraphSaysWhatItRestsOnAndWhatItLeavesOut() {
        assertThat(Proposal.text(plan(""), ""))
                .contains("No overhead")
                .doesNotContain("example", "successive cycles share");
        assertThat(Proposal.text(plan("overhead_fraction=0.2"), "")).doesNotContain("No overhead");
        assertThat(Proposal.text(plan("allan_time_s=0.3 alpha=1.25"), "")).contains("successive cycles share");
        assertThat(Proposal.text(plan("example=profile"), "")).contains("rest on an example profile");
    }

    @Test
    void theCaveatsOfTheRunComeWithoutTheirAdvice() {
        String caveats = "[{\"code\": \"level_jump\", \"message\": \""
                + Caveat.LEVEL_JUMP.warning().message() + "\"}]";
        Plan plan = Planner.plan(plan("").request().with(Map.of("stability.caveats", caveats)));

        assertThat(Proposal.text(plan, "")).contains("The level jumped").doesNotContain("analyse the run again");
    }

    @Test
    void aCaveatThatThePlanPutsMoreExactlyIsSaidOnce() {
        Plan plan = Planner.plan(PlanRequest.fromJson(KnownCurve.COOLER.request("caveats=periodic_disturbance")));

        assertThat(Proposal.prose(List.of(plan)))
                .containsOnlyOnce("disturbance")
                .contains("period of 0.833 s");
    }

    @Test
    void theTextGivesASourcesTimeAsItsTableDoes() {
        List<Plan> plans = List.of(source("Deep", -5.4, "weather.pwv_mm=2"), source("Quick", -5.4, "target_rms_k=0.5"));
        List<String> quick = ProposalTable.sources(plans).rows().get(1);
        assertThat(Proposal.prose(plans)).contains("Quick (" + quick.get(quick.size() - 1) + ")");
    }

    @Test
    void severalSourcesGiveOneTotalThatTheirRowsAndTheStepsAddUpTo() {
        List<Plan> plans = List.of(
                source("Orion KL", -5.4, "overhead_fraction=0.3"),
                source("Sgr B2", -28.4, "overhead_fraction=0.3"),
                source("TMC-1", 25.7, "weather.pwv_mm=2"));
        double total = plans.stream()
                .mapToDouble(plan -> plan.schedule().orElseThrow().totalTime().orElseThrow())
                .sum();

        assertThat(Proposal.json(plans, "").path("total_time_s").asDouble()).isCloseTo(total, within(1e-6));
        assertThat(Proposal.prose(plans))
                .startsWith("We need " + Quantity.TIME.format(total) + " in all for 3 sources: Orion KL (")
                .contains("Sgr B2 (", "With 1 mm to 2 mm of water", "but none for TMC-1");
        for (CaptionedTable table : List.of(ProposalTable.sources(plans), ProposalTable.steps(plans))) {
            double[] times = table.rows().stream()
                    .map(row -> row.get(row.size() - 1).replaceFirst("(?<=^[+−]) ", ""))
                    .mapToDouble(cell -> Quantity.TIME.parse("", cell))
                    .toArray();
            assertThat(times[times.length - 1]).isCloseTo(total, within(0.005 * total));
            assertThat(Arrays.stream(times).sum()).isCloseTo(2 * total, within(0.02 * total));
        }
        assertThat(ProposalTable.inputs(plans).rows())
                .contains(List.of("Precipitable water vapour", "1 mm for Orion KL and Sgr B2; 2 mm for TMC-1"))
                .contains(List.of("Observatory", "APEX"));
    }

    @Test
    void theReportHoldsEverySetUpAndNamesStayText() {
        String html = PlanHtml.of(List.of(source(AWKWARD.get(0), -5, ""), source("Sgr B2", -28, "")), "");

        assertThat(html).contains("&lt;script&gt;", "<h2>Sgr B2</h2>").doesNotContain("<script");
        assertThat(html.split("<svg", -1)).hasSize(3);
    }

    @Test
    void aNameStaysTextInLatex() {
        String latex = Proposal.latex(
                AWKWARD.stream().map(name -> source(name, -5, "")).toList(), "https://example.org/?a=}\\b&c=%20#d");

        assertThat(latex)
                .contains("\\textless{}script", "\\textbackslash{}input\\{a\\} 50\\% \\textasciicircum{}")
                .contains("\\$\\_\\#\\textasciitilde{}", "A\\&A", "345.8\\,GHz", "$T_\\mathrm{A}^*$")
                .contains("\n{[}CII{]} $\\rho$ Oph", "B\\\"{o}\\\"{o}tes $^{1}$$^{3}$CO {[}U+4E2D{]}")
                .contains("\\footnote{\\href{https://example.org/?a=\\%7D\\%5Cb&c=\\%20\\#d}")
                .matches("\\p{ASCII}*");
    }

    @Test
    void theLatexCompilesWithOrWithoutHyperref(@TempDir Path folder) throws Exception {
        List<Plan> plans = IntStream.range(0, 45)
                .mapToObj(index -> source(AWKWARD.get(index % 3), -index, ""))
                .toList();
        String body = Proposal.latex(plans, Proposal.link("https://example.org", plans.subList(0, 3)));
        for (String packages : List.of("\\usepackage{hyperref}", "")) {
            Files.writeString(
                    folder.resolve("p.tex"),
                    "\\documentclass{article}" + packages + "\\begin{document}\n" + body + "\\end{document}\n");
            Files.deleteIfExists(folder.resolve("p.aux"));
            assertThat(pdflatex(folder).waitFor())
                    .as(Files.readString(folder.resolve("output")))
                    .isZero();
        }
    }

    private static Process pdflatex(Path folder) {
        try {
            return new ProcessBuilder("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-draftmode", "p.tex")
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("output").toFile())
                    .start();
        } catch (IOException e) {
            return abort("pdflatex is not installed");
        }
    }
}
