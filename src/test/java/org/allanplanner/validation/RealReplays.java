package org.allanplanner.validation;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.allanplanner.engine.units.Quantity;
import org.allanplanner.testing.Cli;

/** Prints the table of docs/replay.md. The one argument is the folder of real runs. */
public final class RealReplays {
    private static final String BLEIEN =
            "bleien-hdf5/SKYMAP_2014-11-21-20_15_09.hdf --dataset=TOD_VX --dump-time=0.25 --db-per-count=0.386";
    private static final String VIRGO = "virgo-rtlsdr/20240329202507.dat";
    private static final List<Series> SERIES = List.of(
            new Series("ALMA", "alma-fetms/B2Ae0LO74pol0LSB_20180410-084659__.txt", 0, 30_003, 0.05),
            new Series("Virgo, total power", VIRGO + " --use=total-power", 0, 240, 1),
            new Series("Virgo, spectroscopic", VIRGO, 0, 240, 1),
            new Series("Bleien, total power", BLEIEN + " --use=total-power", 0, 7200, 0.25),
            new Series("Bleien, spectroscopic", BLEIEN, 0, 7200, 0.25),
            new Series("Filterbank, total power", "sigproc/28.fil --use=total-power", 0, 5120, 0.00126647),
            new Series(
                    "ISU, steady part", "isu-sdr/dec07soak.dat --raw-channels=1 --dump-time=0.5", 1000, 36_000, 0.5));

    private record Series(String name, String arguments, int first, int end, double dumpTime) {
        JsonNode replay(Path folder, int deadDumps, String fitted, String replayed) {
            List<Object> words = new ArrayList<>(List.of(("replay " + arguments + " --json").split(" ")));
            words.set(1, folder.resolve(words.get(1).toString()));
            words.addAll(
                    List.of("--dead-time", deadDumps * dumpTime, "--dump-range", fitted, "--replay-range", replayed));
            return Cli.run(words.toArray()).json();
        }
    }

    private RealReplays() {}

    public static void main(String[] args) {
        System.out.println(
                "| Run | Dead time (dumps) | Phase | Predicted | Replayed | Over the best | Halves: predicted | Halves: replayed |");
        System.out.println("|---|--:|--:|--:|--:|--:|--:|--:|");
        for (Series series : SERIES) {
            int middle = (series.first + series.end) / 2;
            String all = series.first + ":" + series.end;
            for (int dead : new int[] {2, 20, 100}) {
                JsonNode whole = series.replay(Path.of(args[0]), dead, all, all);
                JsonNode halves =
                        series.replay(Path.of(args[0]), dead, series.first + ":" + middle, middle + ":" + series.end);
                System.out.println("| "
                        + String.join(
                                " | ",
                                series.name,
                                Integer.toString(dead),
                                Quantity.TIME.format(
                                        whole.at("/plan/phase_length_s").asDouble()),
                                pair(whole),
                                overTheBest(whole),
                                pair(halves))
                        + " |");
            }
        }
    }

    private static String pair(JsonNode replay) {
        JsonNode pair = replay.at("/planned/pair");
        return pair.isMissingNode()
                ? "– | –"
                : String.format(
                        Locale.ROOT,
                        "%.2f | %.2f ± %.2f",
                        pair.get("predicted").asDouble(),
                        pair.get("measured").asDouble(),
                        pair.get("error").asDouble());
    }

    /** In whole cycles, or in pairs where the planned cycle does not fit. */
    private static String overTheBest(JsonNode replay) {
        boolean cycles = replay.at("/planned/cycle").isObject();
        String measured = cycles ? "/cycle/measured" : "/pair/measured";
        double best = replay.get("points")
                .valueStream()
                .mapToDouble(point -> point.at(measured).asDouble(Double.POSITIVE_INFINITY))
                .min()
                .orElse(Double.NaN);
        double excess = replay.at("/planned" + measured).asDouble(Double.NaN) / best - 1;
        return Double.isNaN(excess) ? "–" : Math.round(100 * excess) + " %" + (cycles ? "" : " (pairs)");
    }
}
