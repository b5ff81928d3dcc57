package org.allanplanner.engine.analysis.internal.fitting;

import static org.allanplanner.engine.units.Quantity.NUMBER;
import static org.allanplanner.engine.units.Quantity.TIME;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.analysis.internal.normalisation.DumpCoverage;
import org.allanplanner.engine.fit.internal.FitPoints;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.internal.Caveat;
import org.allanplanner.engine.model.internal.LagTable;
import org.allanplanner.engine.model.internal.RunHalves;
import org.jspecify.annotations.Nullable;

/** Compares the two halves of a run. No fit can predict a receiver whose noise changes while it is measured. */
public final class Steadiness {
    /** Lags are tested up to this part of the run. At longer ones, steady drift too often differs by chance. */
    private static final double LONGEST_TESTED = 1.0 / 30;

    /** Each half keeps the lags that fit into it three times, as the whole run does. */
    private static final double LONGEST_KEPT = 1.0 / 6;

    /** With pauses, a half that holds less than this part of the dumps is measured too poorly for the test. */
    private static final double LEAST_SHARE = 0.3;

    private Steadiness() {}

    /** The halves at lags an octave apart, from their mean squares at every lag; null if they cannot be compared. */
    static @Nullable RunHalves halves(FitPoints curve, double[][] meanSquares, DumpCoverage timeline) {
        double share = timeline.dumps(0, timeline.slots() / 2) / (double) timeline.dumps();
        List<Double> lags = new ArrayList<>();
        List<Double> first = new ArrayList<>();
        List<Double> second = new ArrayList<>();
        for (int point : curve.octaves()) {
            int index = curve.index(point);
            if (curve.lag(point) > LONGEST_KEPT * timeline.dumps()
                    || !(meanSquares[0][index] > 0 && meanSquares[1][index] > 0)) {
                break;
            }
            lags.add(curve.lagS(point));
            first.add(meanSquares[0][index]);
            second.add(meanSquares[1][index]);
        }
        return lags.isEmpty() || Math.min(share, 1 - share) < LEAST_SHARE
                ? null
                : new RunHalves(
                        new LagTable(lags, first),
                        new LagTable(lags, second),
                        curve.independentChannelsByOctave(),
                        curve.runLengthS());
    }

    /** The warning for the lag at which the halves of a spectrum disagree most, if they do. */
    public static Optional<Warning> warning(@Nullable FittedSpectrum part, String name) {
        RunHalves halves = part == null ? null : part.halves();
        if (part == null || halves == null) {
            return Optional.empty();
        }
        return halves.first().lags().stream()
                .filter(lag -> lag <= LONGEST_TESTED * halves.runLength()
                        && !halves.at(lag, scatter(part.fit().stability())).steady())
                .max(Comparator.comparingDouble(lag -> factor(halves.at(lag))))
                .map(lag -> {
                    RunHalves.Comparison both = halves.at(lag);
                    return new Warning(
                            Caveat.NOT_STEADY.code(),
                            "The receiver was not steady: at a lag of " + TIME.format(lag) + ", the " + name
                                    + " rms of the run's " + (both.first() > both.second() ? "first" : "second")
                                    + " half is " + NUMBER.format(factor(both))
                                    + " times that of the other. A plan from the whole run may not come true. Analyse"
                                    + " only the part in which the receiver had settled (`dump_range`), or measure again.");
                });
    }

    /**
     * Drift that is steeper than a random walk stays correlated through the run, so its halves differ more by chance. The
     * factor 1 + 2·(α − 2), with α at the top of its interval, is tuned on simulated runs.
     */
    private static double scatter(@Nullable Stability fit) {
        return fit == null
                ? 1
                : 1 + 2 * Math.max(0, fit.alphaInterval().map(Interval::high).orElse(fit.alpha()) - 2);
    }

    private static double factor(RunHalves.Comparison both) {
        return Math.max(both.first() / both.second(), both.second() / both.first());
    }
}
