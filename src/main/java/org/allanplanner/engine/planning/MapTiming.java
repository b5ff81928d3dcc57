package org.allanplanner.engine.planning;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.allanplanner.engine.model.Timeline;

/**
 * Scans of several points between references, each point calibrated by linear interpolation between the reference before
 * it and the one after (Ossenkopf 2009, A&amp;A 495, 677). The noise is that of the worst point. An ideal instrument maps
 * M points with a variance of (1 + √M)² T_sys²/(B·t), which is the symmetric 4 for M = 1.
 *
 * @param phase the time per point
 * @param referenceRatio the time on each reference over the time per point
 */
record MapTiming(Layout layout, double phase, double referenceRatio) implements Timing {
    /** Up to this many points of a half scan are all tried in looking for the worst. */
    private static final int TRIED_IN_FULL = 12;

    /**
     * How a map is cut into scans. A shorter last scan still needs its reference.
     *
     * @param perScan whole, like {@code scans}, except during the search for the best
     */
    record Layout(int points, double perScan, double scans, double deadTime, double moveTime) {
        /** The time of one coverage in which nothing is integrated. */
        double lostTime() {
            return 2 * scans * deadTime + (points - scans) * moveTime;
        }

        /** The index, from 0, of the middle point of a scan. The noise is symmetric about the middle. */
        double middle() {
            return perScan == Math.rint(perScan) ? Math.floor((perScan - 1) / 2) : (perScan - 1) / 2;
        }
    }

    double referenceTime() {
        return phase * referenceRatio;
    }

    /** From the start of one reference to the start of the next. */
    double scanTime() {
        return layout.perScan * phase + (layout.perScan - 1) * layout.moveTime + referenceTime() + 2 * layout.deadTime;
    }

    @Override
    public double cycleTime() {
        return layout.points * phase + layout.scans * referenceTime() + layout.lostTime();
    }

    /** The last scan needs a reference after it, too. */
    @Override
    public double closingTime() {
        return referenceTime();
    }

    @Override
    public Variance variance(Receiver receiver) {
        return varianceAt(worstPoint(receiver), receiver);
    }

    @Override
    public Variance exactVariance(Receiver receiver, double cycles) {
        DoubleFunction<Variance> at = point -> variance(point, receiver, cycles);
        return at.apply(worst(point -> at.apply(point).total()));
    }

    /** The index, from 0, of the noisiest point in the first half of a scan. */
    int worstPoint(Receiver receiver) {
        // In a single scan, repeated, all points have the same radiometric noise, and drift grows towards the middle.
        return layout.scans == 1
                ? (int) layout.middle()
                : worst(point -> varianceAt(point, receiver).total());
    }

    /** Coverages of a single scan share their references, so they are never taken as independent. */
    Variance varianceAt(double point, Receiver receiver) {
        return variance(point, receiver, layout.scans == 1 ? Double.POSITIVE_INFINITY : 1);
    }

    /** The time on the reference changes in proportion. */
    @Override
    public MapTiming withPhase(double other) {
        return new MapTiming(layout, other, referenceRatio);
    }

    @Override
    public MapTiming scaled(double factor) {
        return withPhase(phase * factor);
    }

    @Override
    public MapTiming rounded(PhaseLimits limits) {
        double onPoint = limits.round(phase);
        double onReference =
                new PhaseLimits(limits.least(), Double.POSITIVE_INFINITY, limits.dump()).round(referenceTime());
        return new MapTiming(layout, onPoint, onReference / onPoint);
    }

    private Variance variance(double point, Receiver receiver, double coverages) {
        double afterReference = layout.deadTime + point * (phase + layout.moveTime);
        double late = phase == 0
                ? (point + (1 + referenceRatio) / 2) / (layout.perScan + referenceRatio)
                : (afterReference + (phase + referenceTime()) / 2) / scanTime();
        double shared = layout.scans == 1 ? 2 * late * (1 - late) * (1 - 1 / coverages) : 0;
        double white = 1 + ((1 - late) * (1 - late) + late * late + shared) / referenceRatio;
        double ideal = (1 + Math.sqrt(layout.points)) * (1 + Math.sqrt(layout.points));
        double radiometric = white * (layout.points + layout.scans * referenceRatio) / ideal;
        if (phase == 0) {
            return new Variance(radiometric, 0, 0);
        }
        double unit = receiver.allanTime();
        Timeline calibrated = Timeline.empty()
                .plus(late - 1, 0, referenceTime() / unit)
                .plus(1, (referenceTime() + afterReference) / unit, phase / unit)
                .plus(-late, scanTime() / unit, referenceTime() / unit);
        double cycle = cycleTime() / unit;
        double drift = receiver.drift().variancePerRepeat(calibrated, cycle, coverages);
        return new Variance(radiometric, white * layout.lostTime() / (phase * ideal), 2 * drift * cycle / ideal);
    }

    /** Radiometric noise peaks at the ends of a scan and drift in its middle, but their sum can peak in between. */
    private int worst(DoubleUnaryOperator noise) {
        int low = 0;
        int high = (int) layout.middle();
        while (true) {
            boolean full = high - low <= TRIED_IN_FULL;
            int[] tried = full ? IntStream.rangeClosed(low, high).toArray() : spread(low, high);
            int worst = 0;
            double most = 0;
            for (int i = 0; i < tried.length; i++) {
                double value = noise.applyAsDouble(tried[i]);
                if (value > most) {
                    most = value;
                    worst = i;
                }
            }
            if (full) {
                return tried[worst];
            }
            low = tried[Math.max(0, worst - 1)];
            high = tried[Math.min(tried.length - 1, worst + 1)];
        }
    }

    /** Points from low to high, closer together near the reference, where shallow drift changes fastest. */
    private static int[] spread(int low, int high) {
        return IntStream.rangeClosed(0, 8)
                .map(step -> low + (int) ((high - low) * (long) step * step / 64))
                .distinct()
                .toArray();
    }
}
