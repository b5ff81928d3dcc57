package org.allanplanner.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.allanplanner.app.report.AnalysisHtml;
import org.allanplanner.app.report.AnalysisReport;
import org.allanplanner.app.report.AnalysisTables;
import org.allanplanner.app.report.ComparisonHtml;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.campaign.ComparedRun;
import org.allanplanner.engine.campaign.Comparison;
import org.allanplanner.engine.internal.Json;
import org.junit.jupiter.api.Test;

/** Seeded odd runs with odd options: each gives a result that can be saved and shown, or a refusal of an option. */
class RandomRunsTest {
    private static final int RUNS = Integer.getInteger("allan.random-runs", 300);
    private static final String[][] CHOICES = {
        {"lags", "1", "2,5", "1,2,3,4,5,6,7,8"},
        {"dump_range", "1:", "2:9"},
        {"channel_range", "1:", "0:2"},
        {"mask", "0", "1:3"},
        {"subbands", "1", "2,3", "4"},
        {"bin", "2", "3"},
        {"zero_level", "50", "-1e9"},
        {"scheme", "fft", "sampled"},
        {"average", "channel", "baseline", "worst_channel"},
        {"fit_lags", "2:", "1:3"},
        {"require", "1:20:1e-4", "0.1s:1", "3:1e-9"},
        {"fluctuation_bandwidth_hz", "1", "1e9"},
        {"switch_pattern", "RS", "RSSR", "RXS"}
    };

    @Test
    void everyRunGivesASoundResultOrARefusal() {
        int analysed = 0;
        for (int seed = 0; seed < RUNS; seed++) {
            Random random = new Random(seed * 7919L);
            double[][] grid = Grids.drifting(
                    4 + random.nextInt(1 << random.nextInt(9)), 1 + random.nextInt(1 << random.nextInt(7)), seed);
            for (int faults = random.nextInt(4); faults > 0; faults--) {
                spoil(grid, random);
            }
            Map<String, String> texts = new HashMap<>();
            Arrays.stream(CHOICES)
                    .filter(choice -> random.nextInt(6) == 0)
                    .forEach(choice -> texts.put(choice[0], choice[1 + random.nextInt(choice.length - 1)]));
            String what = "seed " + seed + " " + texts;
            try {
                Analysis analysis =
                        Analyser.analyse(Grids.run(grid, grid.length - seed % 2), AnalysisOptions.of(texts));
                assertSound(analysis, what);
                if (seed % 9 == 0) {
                    assertReported(analysis, what);
                }
                analysed++;
            } catch (InvalidInputException refusal) {
                assertThat(refusal.problems())
                        .as(what)
                        .allMatch(problem -> problem.field().equals("file") || texts.containsKey(problem.field()));
            } catch (RuntimeException fault) {
                throw new AssertionError(what, fault);
            }
        }
        assertThat(analysed).isGreaterThan(RUNS / 2);
    }

    private static void assertSound(Analysis analysis, String what) {
        String saved = Json.write(analysis.toJson());
        assertThat(saved + AnalysisReport.text(analysis)).as(what).doesNotContain("NaN", "Infinity");
        assertThat(analysis.totalPower().spectrum().lags()).as(what).isNotEmpty();
        Analysis opened = Analysis.fromJson(Json.parse(saved));
        assertThat(AnalysisTables.csv(opened, "spectra")).isEqualTo(AnalysisTables.csv(analysis, "spectra"));
    }

    private static void assertReported(Analysis analysis, String what) {
        String pages =
                AnalysisHtml.of(analysis) + ComparisonHtml.of(Comparison.of(List.of(ComparedRun.of("run", analysis))));
        assertThat(pages.replaceAll("base64,[^']*", "")).as(what).doesNotContain("NaN", "Infinity");
    }

    private static void spoil(double[][] grid, Random random) {
        int dump = random.nextInt(grid.length);
        int channel = random.nextInt(grid[0].length);
        switch (random.nextInt(9)) {
            case 0 -> Grids.blank(grid, dump, Math.min(grid.length, dump + 1 + random.nextInt(20)));
            case 1 -> grid[dump][channel] = Double.NEGATIVE_INFINITY;
            case 2 -> grid[dump][channel] = random.nextBoolean() ? 1e300 : -1e30;
            case 3 -> Arrays.fill(grid[dump], 0);
            case 4 -> Arrays.stream(grid).forEach(row -> row[channel] = 5);
            case 5 -> Arrays.stream(grid).forEach(row -> Arrays.fill(row, row[channel]));
            case 6 -> Arrays.stream(grid).forEach(row -> row[channel] = random.nextInt(3) - 1);
            case 7 ->
                Arrays.stream(grid).forEach(row -> row[channel] = random.nextInt(3) == 0 ? Double.NaN : row[channel]);
            default -> {
                for (int slot = 0; slot < grid.length; slot += 2) {
                    Grids.blank(grid, slot, slot + 1);
                }
            }
        }
    }
}
