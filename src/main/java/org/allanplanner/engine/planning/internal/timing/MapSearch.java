package org.allanplanner.engine.planning.internal.timing;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.planning.internal.request.MapGrid;
import org.allanplanner.engine.planning.internal.request.PhaseLimits;
import org.allanplanner.engine.planning.internal.request.SwitchingSetUp;
import org.jspecify.annotations.Nullable;

/** Finds the time per point, the time on the reference and the points per scan that give a map the least noise. */
public final class MapSearch {
    /** Enough to compare layouts, since the noise is flat around its minimum. */
    private static final double ROUGH = 1e-2;

    private static final double FINE = 1e-4;
    /** A search starts within this factor of its guess, or of a rough result. */
    private static final double NEAR_GUESS = 1.6;

    private static final double NEAR_RESULT = 1.03;
    /** A period of more than this many times the best time per point is no use as a time per point. */
    private static final double FAR_PERIOD = 10;

    private static final int MOST_PROBES = 6;
    private static final int MOST_LAYOUTS = 48;
    /** So many layouts are searched finely, if their rough costs lie within this factor of the lowest. */
    private static final int FINALISTS = 3;

    private static final double CLOSE_RIVAL = 1.006;
    /** Between two layouts, the cost may dip by this times the squared logarithm of the ratio of their scans. */
    private static final double DEEPEST_DIP = 0.06;
    /** A last scan that is not full raises the cost by at most this part of what it wastes. */
    private static final double COST_OF_WASTE = 0.3;

    private static final double NEGLIGIBLE = 5e-5;

    private record Trial(MapTiming timing, double cost) {}

    private final SwitchingSetUp switching;
    private final MapGrid grid;
    private final AveragedStability receiver;
    private final AveragedStability roughly;

    public MapSearch(SwitchingSetUp switching, MapGrid grid, AveragedStability receiver) {
        this.switching = switching;
        this.grid = grid;
        this.receiver = receiver;
        roughly = receiver.roughly();
    }

    public MapTiming best() {
        List<Trial> rough =
                grid.perReference() == null ? finalists() : List.of(rough(layout(grid.perReference()), null));
        return rough.stream()
                .map(trial -> finest(trial.timing))
                .min(Comparator.comparingDouble(Trial::cost))
                .orElseThrow()
                .timing;
    }

    /**
     * The cost can have several minima over the points per scan: at one point, at one row, at the whole map, and
     * wherever scans come out even. So every gap between two tried layouts is halved while it could hold a better one.
     */
    private List<Trial> finalists() {
        NavigableMap<Integer, Trial> tried = new TreeMap<>();
        // A single scan shares its references between coverages, so it says little about two scans.
        int inTwoScans = layout(1).evenAtMost(Math.max(1, grid.points() - 1)).perScan();
        for (int perScan : new TreeSet<>(List.of(1, grid.rowLength(), inTwoScans, grid.points()))) {
            tried.put(perScan, rough(layout(perScan), null));
        }
        for (MapLayout next = promising(tried); next != null && tried.size() < MOST_LAYOUTS; next = promising(tried)) {
            Trial shorter =
                    Objects.requireNonNull(tried.lowerEntry(next.perScan())).getValue();
            Trial longer =
                    Objects.requireNonNull(tried.higherEntry(next.perScan())).getValue();
            tried.put(next.perScan(), rough(next, between(shorter.timing, longer.timing, next)));
        }
        double least = leastCost(tried);
        return tried.values().stream()
                .sorted(Comparator.comparingDouble(Trial::cost))
                .filter(trial -> trial.cost <= CLOSE_RIVAL * least)
                .limit(FINALISTS)
                .toList();
    }

    /** The middle of the gap that could hold the lowest cost, or null if none could beat the best so far. */
    private static @Nullable MapLayout promising(NavigableMap<Integer, Trial> tried) {
        MapLayout promising = null;
        double hope = leastCost(tried) * (1 - NEGLIGIBLE);
        for (Trial lower : tried.headMap(tried.lastKey()).values()) {
            MapLayout layout = lower.timing.layout();
            Trial upper =
                    Objects.requireNonNull(tried.higherEntry(layout.perScan())).getValue();
            int longer = upper.timing.layout().perScan();
            double width = Math.log((double) longer / layout.perScan());
            double bound = Math.min(unwasted(lower), unwasted(upper)) * Math.exp(-DEEPEST_DIP * width * width);
            MapLayout next = layout.nextLonger();
            if (bound < hope && next.perScan() < longer) {
                MapLayout middle = layout.evenAtMost((int) Math.sqrt((double) layout.perScan() * longer));
                promising = middle.perScan() > next.perScan() ? middle : next;
                hope = bound;
            }
        }
        return promising;
    }

    private static double leastCost(NavigableMap<Integer, Trial> tried) {
        return tried.values().stream().mapToDouble(Trial::cost).min().orElseThrow();
    }

    private static double unwasted(Trial trial) {
        return trial.cost / (1 + COST_OF_WASTE * trial.timing.layout().waste());
    }

    private MapLayout layout(int perScan) {
        return new MapLayout(grid, perScan, switching.deadTime());
    }

    /** A guess at the times of a layout whose scans lie midway between those of two others. */
    private static MapTiming between(MapTiming one, MapTiming other, MapLayout layout) {
        return new MapTiming(
                layout,
                Math.sqrt(one.phase() * other.phase()),
                Math.sqrt(one.referenceRatio() * other.referenceRatio()));
    }

    private Trial rough(MapLayout layout, @Nullable MapTiming guess) {
        double root = Math.sqrt(layout.perScan());
        MapTiming start = guess == null ? new MapTiming(layout, pairPhase(layout) / root, 0.8 * root) : guess;
        Set<Integer> probes = likelyWorst(layout);
        Trial found = bestTimes(start, probes, ROUGH);
        double period = receiver.cycleDrift().period();
        double phase = found.timing.phase();
        if (switching.phase() == null && phase > 0 && period > 0 && period < FAR_PERIOD * phase) {
            // A point that lasts whole periods does not see the disturbance.
            Trial blind = bestTimes(start.withPhase(period * Math.max(1, Math.rint(phase / period))), probes, ROUGH);
            found = blind.cost < found.cost ? blind : found;
        }
        return judged(found.timing);
    }

    /** Minimises the worst of a few points, and adds the truly worst one until it is among them. */
    private Trial finest(MapTiming rough) {
        Set<Integer> probes = likelyWorst(rough.layout());
        probes.add(rough.worstPoint(receiver));
        while (true) {
            Trial probed = bestTimes(rough, probes, FINE);
            if (receiver.cycleDrift().period() > 0 && switching.phase() == null && probed.timing.phase() > 0) {
                probed = clearOfBeats(probed, probes);
            }
            Trial trial = judged(probed.timing);
            if (trial.cost < probed.cost * (1 + NEGLIGIBLE)
                    || probes.size() == MOST_PROBES
                    || !probes.add(trial.timing.worstPoint(receiver))) {
                return trial;
            }
        }
    }

    private Trial judged(MapTiming timing) {
        return new Trial(timing, receiver.cost(timing.variance(receiver).total(), timing));
    }

    private Set<Integer> likelyWorst(MapLayout layout) {
        boolean even = layout.scans() == 1 && receiver.length() == null;
        return new TreeSet<>(even ? List.of(layout.middle()) : List.of(0, layout.middle()));
    }

    /** The best phase of a symmetric switch that loses as much time for each point: the scale of the times. */
    private double pairPhase(MapLayout layout) {
        double lost = layout.lostTime() / layout.points();
        return PairSearch.byPaper(receiver, lost + Objects.requireNonNullElse(grid.referenceTime(), 0.0), 1);
    }

    private Trial bestTimes(MapTiming guess, Set<Integer> probes, double precision) {
        PhaseLimits limits = switching.limits();
        MapLayout layout = guess.layout();
        if (switching.phase() != null) {
            return bestReference(guess.withPhase(switching.phase()), probes, precision);
        }
        double pair = pairPhase(layout);
        if (pair == 0) {
            return bestReference(guess.withPhase(limits.least()), probes, precision);
        }
        ObservingLength length = receiver.length();
        double shortest = Math.min(
                pair / (100.0 * layout.perScan()),
                length == null ? Double.POSITIVE_INFINITY : length.time() / (100.0 * layout.points()));
        double longest = LogSearch.longestPhase(receiver, pair, layout.lostTime() / layout.points());
        Interval range = new Interval(limits.clamp(shortest), limits.clamp(longest));
        Trial[] best = {
            bestReference(guess.withPhase(limits.clamp(guess.phase() > 0 ? guess.phase() : pair)), probes, precision)
        };
        DoubleUnaryOperator cost = phase -> {
            Trial trial = Math.abs(phase / best[0].timing.phase() - 1) < 1e-12
                    ? best[0]
                    : bestReference(best[0].timing.withPhase(phase), probes, precision);
            best[0] = trial.cost < best[0].cost ? trial : best[0];
            return trial.cost;
        };
        double found = LogSearch.minimumNear(cost, range, best[0].timing.phase(), reach(precision), precision)
                .at();
        // A search only comes near an end of its range.
        for (double limit : new double[] {limits.least(), limits.most()}) {
            if (Math.abs(Math.log(limit / found)) < 4 * precision) {
                return bestReference(best[0].timing.withPhase(limit), probes, precision);
            }
        }
        return best[0];
    }

    private static double reach(double precision) {
        return precision == ROUGH ? NEAR_GUESS : NEAR_RESULT;
    }

    /** A periodic disturbance makes many minima, of which the nested search has found one. This looks at the others. */
    private Trial clearOfBeats(Trial found, Set<Integer> probes) {
        MapTiming timing = found.timing;
        PhaseLimits limits = switching.limits();
        Double reference = grid.referenceTime();
        double phase = LogSearch.bestPhase(
                receiver,
                seen -> tried -> cost(
                        new MapTiming(
                                timing.layout(),
                                tried,
                                reference == null ? timing.referenceRatio() : reference / tried),
                        probes,
                        seen),
                new Interval(limits.clamp(timing.phase() / 10), limits.clamp(timing.phase() * 10)));
        Trial other = bestReference(timing.withPhase(phase), probes, FINE);
        return other.cost < found.cost ? other : found;
    }

    private Trial bestReference(MapTiming guess, Set<Integer> probes, double precision) {
        MapLayout layout = guess.layout();
        double phase = guess.phase();
        AveragedStability seen = precision == ROUGH ? roughly : receiver;
        DoubleUnaryOperator cost = ratio -> cost(new MapTiming(layout, phase, ratio), probes, seen);
        if (grid.referenceTime() != null) {
            double ratio = grid.referenceTime() / phase;
            return new Trial(new MapTiming(layout, phase, ratio), cost.applyAsDouble(ratio));
        }
        double least = phase == 0 ? 0.1 : Math.max(0.1, switching.limits().leastReference() / phase);
        double lost = phase == 0 ? 0 : layout.lostTime() / (layout.scans() * phase);
        Interval range = new Interval(least, Math.max(least, 10 * (layout.perScan() + lost)));
        LogSearch.Minimum best =
                LogSearch.minimumNear(cost, range, guess.referenceRatio(), reach(precision), precision);
        return new Trial(new MapTiming(layout, phase, best.at()), best.value());
    }

    private static double cost(MapTiming timing, Set<Integer> probes, AveragedStability seen) {
        double most = 0;
        for (int point : probes) {
            most = Math.max(most, timing.varianceAt(point, seen).total());
        }
        return seen.cost(most, timing);
    }
}
