package org.allanplanner.engine.planning;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.planning.MapTiming.Layout;

/** Finds the time per point, the time on the reference and the points per scan that give a map the least noise. */
final class MapSearch {
    /** Enough to compare layouts, since the noise is flat around its minimum. */
    private static final double ROUGH = 3e-3;

    private static final double FINE = 1e-4;
    /** A single scan is tried only if the best of the other layouts has at most this many. */
    private static final int FEW_SCANS = 6;

    private static final int MOST_PROBES = 6;

    /** Above this α the best scans grow without bound, which no real receiver would bear out. */
    static final double STEEPEST = 2.8;

    private record Trial(MapTiming timing, double variance) {}

    private final Switching switching;
    private final Switching.Grid grid;
    private final Receiver receiver;

    MapSearch(Switching switching, Switching.Grid grid, Receiver receiver) {
        this.switching = switching;
        this.grid = grid;
        this.receiver = receiver;
    }

    MapTiming best() {
        Layout layout = grid.perReference() == null ? bestLayout() : layout(grid.perReference());
        // Minimise the worst of a few points, and add the truly worst one until it is among them.
        Set<Double> probes = likelyWorst(layout);
        while (true) {
            Trial trial = bestTimes(layout, probes, FINE);
            int worst = trial.timing.worstPoint(receiver);
            double excess = trial.timing.varianceAt(worst, receiver).total() / trial.variance - 1;
            if (excess < 1e-4 || probes.size() == MOST_PROBES || !probes.add((double) worst)) {
                return trial.timing;
            }
        }
    }

    private Layout bestLayout() {
        int points = grid.points();
        if (points == 1) {
            return layout(1);
        }
        double ideal = Search.minimum(
                        perScan -> roughVariance(layout(perScan, Math.max(2, points / perScan))),
                        new Interval(1, points / 2.0),
                        Math.min(30, points / 4.0),
                        0.02)
                .at();
        // Scans of equal length, on either side of the ideal. A short last scan would waste its reference.
        Set<Integer> candidates = new TreeSet<>();
        for (double perScan : new double[] {Math.floor(ideal), Math.ceil(ideal)}) {
            candidates.add(evenly(Math.ceil(points / perScan)));
            candidates.add(evenly(Math.floor(points / perScan)));
        }
        if (points / ideal <= FEW_SCANS) {
            candidates.add(points);
        }
        if (ideal < 3) {
            candidates.add(1);
        }
        return candidates.stream()
                .map(this::layout)
                .map(layout -> bestTimes(layout, likelyWorst(layout), ROUGH))
                .min(Comparator.comparingDouble(Trial::variance))
                .orElseThrow()
                .timing
                .layout();
    }

    private int evenly(double scans) {
        return (int) Math.ceil(grid.points() / scans);
    }

    private Layout layout(int perScan) {
        return layout(perScan, Math.ceil(grid.points() / (double) perScan));
    }

    private Layout layout(double perScan, double scans) {
        return new Layout(grid.points(), perScan, scans, switching.deadTime(), grid.moveTime());
    }

    private double roughVariance(Layout layout) {
        return bestTimes(layout, likelyWorst(layout), ROUGH).variance;
    }

    private static Set<Double> likelyWorst(Layout layout) {
        return new TreeSet<>(layout.scans() == 1 ? List.of(layout.middle()) : List.of(0.0, layout.middle()));
    }

    private Trial bestTimes(Layout layout, Set<Double> probes, double precision) {
        if (switching.phase() != null) {
            return bestReference(layout, switching.phase(), probes, precision);
        }
        if (layout.lostTime() == 0 && grid.referenceTime() == null) {
            return bestReference(layout, switching.limits().least(), probes, precision);
        }
        double lost = layout.lostTime() / layout.points();
        double pair = PairTiming.bestPhase(receiver, lost + Objects.requireNonNullElse(grid.referenceTime(), 0.0), 1);
        double phase = Search.minimum(
                        tried -> bestReference(layout, tried, probes, precision).variance,
                        new Interval(pair / (100 * layout.perScan()), longestPhase(pair, lost)),
                        pair / Math.sqrt(layout.perScan()),
                        precision)
                .at();
        return bestReference(layout, switching.limits().clamp(phase), probes, precision);
    }

    /** Interpolation cancels all of the drift at α = 3, where longer would always be better, so the phase has a bound. */
    private double longestPhase(double pair, double lost) {
        return 30 * Math.max(pair, Math.max(lost, receiver.allanTime()));
    }

    private Trial bestReference(Layout layout, double phase, Set<Double> probes, double precision) {
        DoubleUnaryOperator worst = ratio -> {
            MapTiming timing = new MapTiming(layout, phase, ratio);
            double most = 0;
            for (double point : probes) {
                most = Math.max(most, timing.varianceAt(point, receiver).total());
            }
            return most;
        };
        if (grid.referenceTime() != null) {
            double ratio = grid.referenceTime() / phase;
            return new Trial(new MapTiming(layout, phase, ratio), worst.applyAsDouble(ratio));
        }
        double usual = Math.sqrt(layout.perScan());
        double least = phase == 0 ? 0.1 : Math.max(0.1, switching.limits().least() / phase);
        double lost = phase == 0 ? 0 : layout.lostTime() / (layout.scans() * phase);
        Interval range = new Interval(least, Math.max(least, 10 * (layout.perScan() + lost)));
        Search.Minimum best = Search.minimum(worst, range, 0.8 * usual, precision);
        return new Trial(new MapTiming(layout, phase, best.at()), best.value());
    }
}
