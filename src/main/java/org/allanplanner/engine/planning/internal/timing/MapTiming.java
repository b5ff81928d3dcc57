package org.allanplanner.engine.planning.internal.timing;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.allanplanner.engine.planning.internal.request.MapGrid;
import org.allanplanner.engine.planning.internal.request.PhaseLimits;
import org.jspecify.annotations.Nullable;

/**
 * Scans of several points between references, each point calibrated by linear interpolation between the reference before
 * it and the one after (Ossenkopf 2009, A&amp;A 495, 677). The noise is that of the worst point. An ideal instrument maps
 * M points with a variance of (1 + √M)² T_sys²/(B·t), which is the symmetric 4 for M = 1.
 *
 * @param phase the time per point
 * @param referenceRatio the time on each reference over the time per point
 */
public record MapTiming(MapLayout layout, double phase, double referenceRatio) implements Timing {
    /** The steps of a first look for the worst point. */
    private static final int SPREAD = 6;

    public double referenceTime() {
        return phase * referenceRatio;
    }

    /** The speed along a row in arcseconds a second, or null if the telescope stops at each point or it is not known. */
    public @Nullable Double speed() {
        MapGrid grid = layout.grid();
        return grid.stops() || grid.spacing() == null || phase == 0 ? null : grid.spacing() / phase;
    }

    /** From the start of one reference to the start of the next. */
    public double scanTime() {
        return referenceTime() + layout.perScan() * phase + layout.lostBefore(layout.perScan() - 1) + layout.deadTime();
    }

    @Override
    public double deadTime() {
        return layout.deadTime();
    }

    @Override
    public double cycleTime() {
        return layout.points() * phase + layout.scans() * referenceTime() + layout.lostTime();
    }

    /** The last scan needs a reference after it, too. */
    @Override
    public double closingTime() {
        return referenceTime();
    }

    @Override
    public double span() {
        return scanTime() / 2;
    }

    @Override
    public VarianceParts variance(AveragedStability receiver) {
        return varianceAt(worstPoint(receiver), receiver);
    }

    @Override
    public VarianceParts exactVariance(AveragedStability receiver, double cycles) {
        IntFunction<VarianceParts> at = point -> variance(point, receiver, cycles);
        return at.apply(worst(point -> at.apply(point).total(), receiver));
    }

    /** The index, from 0, of the noisiest point of a scan; of two that mirror each other, the first. */
    public int worstPoint(AveragedStability receiver) {
        // In a single scan, repeated without end, all points have the same radiometric noise, and drift grows towards
        // the middle.
        return layout.scans() == 1 && receiver.length() == null && layout.isSymmetric()
                ? layout.middle()
                : worst(point -> varianceAt(point, receiver).total(), receiver);
    }

    /**
     * The variance of a point, counted from 0. In whole cycles the time includes the closing reference. The paper's
     * model takes coverages as independent, except those of a single scan, which share their references.
     */
    public VarianceParts varianceAt(int point, AveragedStability receiver) {
        ObservingLength length = receiver.length();
        if (length == null || phase == 0) {
            return variance(point, receiver, layout.scans() == 1 ? Double.POSITIVE_INFINITY : 1);
        }
        double coverages = length.cycles(this);
        return variance(point, receiver, coverages).times(1 + closingTime() / (coverages * cycleTime()));
    }

    /** The time on the reference changes in proportion. */
    @Override
    public MapTiming withPhase(double other) {
        return new MapTiming(layout, other, referenceRatio);
    }

    @Override
    public MapTiming rounded(PhaseLimits limits) {
        return stretched(1, limits);
    }

    @Override
    public MapTiming stretched(double factor, PhaseLimits limits) {
        double onPoint = limits.round(phase * factor);
        return new MapTiming(layout, onPoint, limits.ofReference().round(referenceTime() * factor) / onPoint);
    }

    /** The nearest timing that can be observed once the time on the reference alone is multiplied by this factor. */
    public MapTiming withReferenceTimes(double factor, PhaseLimits limits) {
        return new MapTiming(layout, phase, referenceRatio * factor).rounded(limits);
    }

    private VarianceParts variance(int point, AveragedStability receiver, double coverages) {
        double start = referenceTime() + layout.lostBefore(point) + point * phase;
        Bracket bracket = new Bracket(referenceTime(), start, phase, scanTime(), cycleTime());
        double late = phase == 0
                ? (point + (1 + referenceRatio) / 2) / (layout.perScan() + referenceRatio)
                : -bracket.weight(2);
        int scans = layout.scans();
        double shared = scans == 1 ? 2 * late * (1 - late) * (1 - 1 / coverages) : 0;
        double white = 1 + ((1 - late) * (1 - late) + late * late + shared) / referenceRatio;
        double ideal = (1 + Math.sqrt(layout.points())) * (1 + Math.sqrt(layout.points()));
        double radiometric = white * (layout.points() + scans * referenceRatio) / ideal;
        if (phase == 0) {
            return new VarianceParts(radiometric, 0, 0);
        }
        double drift = receiver.cycleDrift().perRepeat(bracket, coverages) * bracket.period();
        return new VarianceParts(radiometric, white * layout.lostTime() / (phase * ideal), drift / ideal);
    }

    /**
     * Radiometric noise peaks at the ends of a scan and drift in its middle, but their sum can peak in between. So some
     * points are tried, closer together near the reference, and the slope is followed from the worst of them.
     */
    private int worst(IntToDoubleFunction noise, AveragedStability receiver) {
        long last = layout.isSymmetric() ? layout.middle() : layout.perScan() - 1;
        int steps = receiver.isPeriodic() ? 2 * SPREAD : SPREAD;
        int[] tried = IntStream.rangeClosed(0, steps)
                .map(step -> (int) (last <= steps ? Math.min(step, last) : last * step * step / steps / steps))
                .distinct()
                .toArray();
        int peak = 0;
        double most = 0;
        for (int i = 0; i < tried.length; i++) {
            double value = noise.applyAsDouble(tried[i]);
            if (value > most) {
                most = value;
                peak = i;
            }
        }
        int low = peak == 0 ? 0 : tried[peak - 1] + 1;
        int high = peak == tried.length - 1 ? tried[peak] : tried[peak + 1] - 1;
        // The peak is most often the first or the middle point, which one step then confirms.
        for (int at = Math.min(tried[peak], high - 1); low < high; at = (low + high) / 2) {
            if (noise.applyAsDouble(at + 1) > noise.applyAsDouble(at)) {
                low = at + 1;
            } else {
                high = at;
            }
        }
        return low == tried[peak] || noise.applyAsDouble(low) > most ? low : tried[peak];
    }
}
