package org.allanplanner.app.report;

import java.util.Locale;
import org.allanplanner.engine.replay.Replay;
import org.allanplanner.engine.replay.Replay.Noise;
import org.allanplanner.engine.replay.Replay.Point;
import org.allanplanner.engine.units.Quantity;

/** A replay for the terminal: the verdict, and the noise at each phase length. */
public final class ReplayReport {
    private ReplayReport() {}

    public static String text(Replay replay) {
        StringBuilder text = new StringBuilder(AnalysisReport.wrap(String.join(" ", replay.verdict())) + "\n");
        if (replay.points().isEmpty()) {
            return text.toString();
        }
        text.append("\nNoise over that of an ideal instrument, with ")
                .append(Quantity.TIME.format(replay.deadTime()))
                .append(" of dead time:\n\n")
                .append(row("Phase", "Pairs", "predicted", "R-S-S-R cycles", "predicted", ""));
        for (Point point : replay.points()) {
            text.append(row(
                    Quantity.TIME.format(point.phaseLength()),
                    measured(point.pair()),
                    fixed(point.pair().predicted()),
                    point.cycle().map(ReplayReport::measured).orElse(""),
                    point.cycle().map(cycle -> fixed(cycle.predicted())).orElse(""),
                    replay.planned().filter(point::equals).isPresent() ? "   ← planned" : ""));
        }
        return text.toString();
    }

    private static String row(Object... cells) {
        return String.format(Locale.ROOT, "%10s   %16s %10s   %16s %10s%s", cells)
                        .stripTrailing() + "\n";
    }

    private static String measured(Noise noise) {
        return fixed(noise.measured()) + " ± " + fixed(noise.error());
    }

    private static String fixed(double value) {
        return String.format(Locale.ROOT, "%.3f", value);
    }
}
