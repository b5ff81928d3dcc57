package org.allanplanner.validation;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.allanplanner.engine.units.Quantity;
import org.allanplanner.testing.Cli;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Prints the tables of docs/replay.md. The one argument is the folder of real runs. */
public final class RealReplays {
    private static final String BLEIEN =
            "bleien-hdf5/SKYMAP_2014-11-21-20_15_09.hdf --dataset=TOD_VX --dump-time=0.25 --db-per-count=0.386";
    private static final String CALLISTO = "bleien-callisto/HIMap_20150504_175959_02.fit.gz --db-per-count=0.386";
    private static final String VIRGO = "virgo-rtlsdr/20240329202507.dat";
    private static final String ISU = "isu-sdr/dec07soak.dat --raw-channels=1 --dump-time=0.5";
    private static final String HATPRO = "hatpro/MWR_1C01_0-20008-0-IZO_A202303241200.nc --dataset=tb";
    private static final String TOTAL = " --use=total-power";

    /** Drift hides the power meter's radiometric noise. The bandwidth is assumed, and any wide one gives the same. */
    private static final String WIDE = " --bandwidth=4GHz";

    private static final List<Series> SERIES = List.of(
            new Series("ALMA", "alma-fetms/B2Ae0LO74pol0LSB_20180410-084659__.txt", 0, 30_003, 0.05),
            new Series("ALMA power meter, 74 GHz", "alma-power-meter/LO74_IF0.txt" + WIDE, 0, 23_999, 0.05),
            new Series("ALMA power meter, 80 GHz", "alma-power-meter/LO80_IF0.txt" + WIDE, 0, 24_000, 0.05),
            new Series("Virgo, total power", VIRGO + TOTAL, 0, 240, 1),
            new Series("Virgo, lines", VIRGO, 0, 240, 1),
            new Series("Virgo, lines of 64 channels", VIRGO + " --binning=64", 0, 240, 1),
            new Series("Bleien, total power", BLEIEN + TOTAL, 0, 7200, 0.25),
            new Series("Bleien, lines", BLEIEN, 0, 7200, 0.25),
            new Series("Filterbank, total power", "sigproc/28.fil" + TOTAL, 0, 5120, 0.00126647),
            new Series("Filterbank, lines", "sigproc/28.fil", 0, 5120, 0.00126647),
            new Series("Medicina", "discos/med_data.fits --dataset=DATA~TABLE --column=Ch0", 0, 742, 0.04),
            new Series("HATPRO, total power", HATPRO + TOTAL, 0, 3081, 1),
            new Series("e-CALLISTO, total power", CALLISTO + TOTAL, 0, 3600, 0.25),
            new Series("e-CALLISTO, lines", CALLISTO, 0, 3600, 0.25),
            new Series("ISU", ISU, 0, 98_490, 0.5),
            new Series("ISU, dumps 1000 to 36000", ISU, 1000, 36_000, 0.5),
            new Series("Berkeley", "berkeley-npz/3C144-4_3_2014-23.npz --dataset=volts --dump-time=1", 0, 20_861, 1));

    /** In the arguments, a tilde stands for a space within a word. */
    private record Series(String name, String arguments, int first, int end, double dumpTime) {
        Row row(Path folder, int dead) {
            int middle = (first + end) / 2;
            String all = first + ":" + end;
            String early = first + ":" + middle;
            return new Row(
                    replay(folder, dead, all, all, "whole_cycles"),
                    replay(folder, dead, all, all, "paper"),
                    replay(folder, dead, early, early, "whole_cycles"),
                    replay(folder, dead, early, middle + ":" + end, "whole_cycles"));
        }

        private JsonNode replay(Path folder, int deadDumps, String fitted, String replayed, String model) {
            List<Object> words = new ArrayList<>();
            for (String word : ("replay " + arguments + " --json").split(" ", -1)) {
                words.add(words.size() == 1 ? folder.resolve(word) : word.replace('~', ' '));
            }
            words.addAll(List.of("--dead-time", deadDumps * dumpTime, "--noise-model", model));
            words.addAll(List.of("--dump-range", fitted, "--replay-range", replayed));
            return Cli.run(words.toArray()).json();
        }
    }

    /** The plan from the whole run in both models, and that from the first half on either half. */
    private record Row(JsonNode whole, JsonNode paper, JsonNode firstHalf, JsonNode secondHalf) {
        boolean steady() {
            return !whole.get("warnings").findValuesAsText("code").contains("not_steady");
        }

        double inSample() {
            return cycle(whole, "predicted") / cycle(whole, "measured") - 1;
        }

        /** Eq. 26 promises the noise of a pair, and the telescope runs cycles. */
        double byEq26() {
            return paper.at("/planned/pair/predicted").asDouble(Double.NaN) / cycle(paper, "measured") - 1;
        }

        double outOfSample() {
            return cycle(secondHalf, "predicted") / cycle(secondHalf, "measured") - 1;
        }

        double halfAgainstHalf() {
            return cycle(firstHalf, "measured") / cycle(secondHalf, "measured") - 1;
        }

        double overTheBest() {
            double best = whole.get("points")
                    .valueStream()
                    .mapToDouble(point -> point.at("/cycle/measured").asDouble(Double.POSITIVE_INFINITY))
                    .min()
                    .orElse(Double.NaN);
            return cycle(whole, "measured") / best - 1;
        }
    }

    private RealReplays() {}

    public static void main(String[] args) {
        System.out.println("| Run | Dead time (dumps) | Phase | Predicted | Replayed | In sample | Out of sample"
                + " | Half against half | Eq. 26 | Over the best |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        List<Row> rows = new ArrayList<>();
        for (Series series : SERIES) {
            for (int dead : new int[] {2, 20, 100}) {
                Row row = series.row(Path.of(args[0]), dead);
                if (!Double.isNaN(row.inSample())) {
                    rows.add(row);
                    print(series.name + (row.steady() ? "" : " †"), dead, row);
                }
            }
        }
        System.out.println(
                "\n| Median / worst | In sample | Out of sample | Half against half | Eq. 26 | Over the best |"
                        + "\n|---|--:|--:|--:|--:|--:|");
        summarise("Steady runs", rows.stream().filter(Row::steady).toList());
        summarise("Unsteady runs †", rows.stream().filter(row -> !row.steady()).toList());
    }

    private static void print(String name, int dead, Row row) {
        List<String> cells = new ArrayList<>(List.of(
                name,
                Integer.toString(dead),
                Quantity.TIME.format(row.whole.at("/planned/phase_length_s").asDouble()),
                String.format(Locale.ROOT, "%.2f", cycle(row.whole, "predicted")),
                String.format(Locale.ROOT, "%.2f ± %.2f", cycle(row.whole, "measured"), cycle(row.whole, "error"))));
        for (ToDoubleFunction<Row> column : columns()) {
            double value = column.applyAsDouble(row);
            long percent = Math.round(100 * value);
            cells.add(
                    Double.isNaN(value)
                            ? "–"
                            : (percent > 0 ? "+" : percent < 0 ? "−" : "") + Math.abs(percent) + " %");
        }
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    private static void summarise(String name, List<Row> rows) {
        List<String> cells = new ArrayList<>(List.of(name));
        for (ToDoubleFunction<Row> column : columns()) {
            double[] sizes = rows.stream()
                    .mapToDouble(column)
                    .filter(Double::isFinite)
                    .map(value -> 100 * Math.abs(value))
                    .sorted()
                    .toArray();
            cells.add(String.format(
                    Locale.ROOT, "%.1f / %.0f %%", new Median().evaluate(sizes), sizes[sizes.length - 1]));
        }
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    private static List<ToDoubleFunction<Row>> columns() {
        return List.of(Row::inSample, Row::outOfSample, Row::halfAgainstHalf, Row::byEq26, Row::overTheBest);
    }

    private static double cycle(JsonNode replay, String field) {
        return replay.at("/planned/cycle/" + field).asDouble(Double.NaN);
    }
}
