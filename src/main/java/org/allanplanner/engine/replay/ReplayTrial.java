package org.allanplanner.engine.replay;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.analysis.internal.normalisation.NormalisedRun;
import org.allanplanner.engine.replay.Replay.Noise;
import org.allanplanner.engine.replay.Replay.Point;
import org.jspecify.annotations.Nullable;

/** Switches on a run with a range of phase lengths, and sets the noise of each beside what the model predicts. */
final class ReplayTrial {
    /** As with the lags of a fit, a pattern may take two thirds of the run. */
    private static final double LONGEST_SHARE = 2.0 / 3;

    private static final int PHASES_PER_DECADE = 8;

    /** A larger run is tried at offsets a quarter of a phase apart, which tell nearly as much as all of them. */
    private static final long EVERY_OFFSET_VALUES = 1 << 22;

    private final NormalisedRun run;
    private final ExpectedNoise expected;
    private final double dumpTime;
    private final int dead;
    private final int longestSpan;

    ReplayTrial(NormalisedRun run, ExpectedNoise expected, double deadTime) {
        this.run = run;
        this.expected = expected;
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
        List<SwitchPattern> pairs = phases(Math.max(1, dumps(plannedPhase))).stream()
                .map(phase -> SwitchPattern.pair(phase, dead))
                .toList();
        Map<SwitchPattern, PatternSquares> tallies = new HashMap<>();
        for (SwitchPattern pair : pairs) {
            for (SwitchPattern pattern : List.of(pair, SwitchPattern.cycle(pair.phase(), dead))) {
                if (pattern.span() <= longestSpan) {
                    tallies.put(pattern, new PatternSquares(pattern, run.stretches(), step(pattern)));
                }
            }
        }
        CountedSums bandMean = PhaseSweep.over(run, List.copyOf(tallies.values()), progress);
        List<Point> points = new ArrayList<>();
        for (SwitchPattern pair : pairs) {
            Noise noise = noise(tallies.get(pair), bandMean);
            if (noise != null) {
                Noise cycle = noise(tallies.get(SwitchPattern.cycle(pair.phase(), dead)), bandMean);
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

    private int step(SwitchPattern pattern) {
        long values = (long) run.info().slots() * run.info().channels();
        return values <= EVERY_OFFSET_VALUES ? 1 : Math.max(1, pattern.phase() / 4);
    }

    private @Nullable Noise noise(@Nullable PatternSquares tally, CountedSums bandMean) {
        if (tally == null || tally.isEmpty() || tally.meanSquare() == 0) {
            return null;
        }
        SwitchPattern pattern = tally.pattern();
        double perDump = expected.terms().white() / (expected.duty() * dumpTime);
        double drift = pattern.drift(expected.terms(), dumpTime) / perDump;
        double predicted = pattern.noiseVsIdeal(pattern.white() + drift);
        // Read-out dead time, missing dumps and Eq. 2 change the run's noise, but not the telescope's.
        double removed = run.whiteKept() < 1 ? pattern.drift(expected.removed(), dumpTime) / perDump : 0;
        double recordedDrift = Math.max(0, drift - removed);
        double asRecorded = tally.white() * run.whiteKept() * expected.duty() / run.duty() + recordedDrift;
        double measured = predicted * Math.sqrt(tally.meanSquare() / (perDump * asRecorded));

        // A few slow swings scatter less within a run than from run to run, so the scatter alone is too small.
        PatternSquares common = tally.blank();
        common.add(bandMean);
        double shared = common.isEmpty() ? 0 : Math.min(1, common.meanSquare() / tally.meanSquare());
        double error = Math.max(tally.relativeError(), tally.gaussianError(shared, recordedDrift / asRecorded));
        return new Noise(measured, measured * error / 2, predicted);
    }

    private int dumps(double seconds) {
        return (int) Math.min(run.info().slots(), Math.round(seconds / dumpTime));
    }
}
