package org.allanplanner.engine.replay;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.internal.NormalisedRun;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.replay.Replay.Noise;
import org.allanplanner.engine.replay.Replay.Point;
import org.jspecify.annotations.Nullable;

/** Switches on a run with a range of phase lengths, and sets the noise of each beside what the model predicts. */
final class Trial {
    /** As with the lags of a fit, a pattern may take two thirds of the run. */
    private static final double LONGEST_SHARE = 2.0 / 3;

    private static final int PHASES_PER_DECADE = 8;

    /** A larger run is tried at offsets a quarter of a phase apart, which tell nearly as much as all of them. */
    private static final long EVERY_OFFSET_VALUES = 1 << 22;

    private final NormalisedRun run;
    private final Stability stability;
    private final double dumpTime;
    private final int dead;
    private final int longestSpan;

    /** The stability must have a bandwidth, and hold for the run's binning. */
    Trial(NormalisedRun run, Stability stability, double deadTime) {
        this.run = run;
        this.stability = stability;
        dumpTime = run.info().dumpTime();
        dead = dumps(deadTime);
        longestSpan = (int) (LONGEST_SHARE
                * run.stretches().stream()
                        .mapToInt(stretch -> stretch[1] - stretch[0])
                        .max()
                        .orElse(0));
    }

    double dumpTime() {
        return dumpTime;
    }

    /** The dead time in whole dumps, in seconds. */
    double deadTime() {
        return dead * dumpTime;
    }

    /** A phase length in whole dumps, in seconds. */
    double rounded(double phase) {
        return Math.max(1, dumps(phase)) * dumpTime;
    }

    /** The phase lengths that fit, evenly spaced in the logarithm, and the planned one among them. */
    List<Point> points(double plannedPhase, Progress progress) {
        List<Pattern> pairs = phases(Math.max(1, dumps(plannedPhase))).stream()
                .map(phase -> Pattern.pair(phase, dead))
                .toList();
        Map<Pattern, Tally> tallies = new HashMap<>();
        for (Pattern pair : pairs) {
            for (Pattern pattern : List.of(pair, Pattern.cycle(pair.phase(), dead))) {
                if (pattern.span() <= longestSpan) {
                    tallies.put(pattern, new Tally(pattern, run.stretches(), step(pattern)));
                }
            }
        }
        RunningSums bandMean = Sweep.over(run, List.copyOf(tallies.values()), progress);
        List<Point> points = new ArrayList<>();
        for (Pattern pair : pairs) {
            Noise noise = noise(tallies.get(pair), bandMean);
            if (noise != null) {
                Noise cycle = noise(tallies.get(Pattern.cycle(pair.phase(), dead)), bandMean);
                points.add(new Point(pair.phase() * dumpTime, noise, cycle));
            }
        }
        return List.copyOf(points);
    }

    private SortedSet<Integer> phases(int planned) {
        SortedSet<Integer> phases = new TreeSet<>(List.of(planned));
        int longest = (longestSpan - dead) / 2;
        for (double phase = 1; phase <= longest; phase *= Math.pow(10, 1.0 / PHASES_PER_DECADE)) {
            phases.add((int) Math.round(phase));
        }
        return phases.headSet(longest + 1);
    }

    private int step(Pattern pattern) {
        long values = (long) run.info().slots() * run.info().channels();
        return values <= EVERY_OFFSET_VALUES ? 1 : Math.max(1, pattern.phase() / 4);
    }

    private @Nullable Noise noise(@Nullable Tally tally, RunningSums bandMean) {
        if (tally == null || tally.isEmpty() || tally.meanSquare() == 0) {
            return null;
        }
        Pattern pattern = tally.pattern();
        double drift = pattern.drift(stability, dumpTime);
        double predicted = pattern.noiseVsIdeal(pattern.white() + drift);
        // Read-out dead time, missing dumps and Eq. 2 change the run's radiometric noise, but not the telescope's.
        double asRecorded = tally.white() * run.whiteKept() / run.duty() + drift;
        double perDump = 1 / (stability.fluctuationBandwidth().orElseThrow() * dumpTime);
        double measured = predicted * Math.sqrt(tally.meanSquare() / (perDump * asRecorded));

        // A few slow swings scatter less within a run than from run to run, so the scatter alone is too small.
        Tally common = tally.blank();
        common.add(bandMean);
        double shared = common.isEmpty() ? 0 : Math.min(1, common.meanSquare() / tally.meanSquare());
        double error = Math.max(tally.relativeError(), tally.gaussianError(shared, drift / asRecorded));
        return new Noise(measured, measured * error / 2, predicted);
    }

    private int dumps(double seconds) {
        return (int) Math.min(run.info().slots(), Math.round(seconds / dumpTime));
    }
}
