package org.allanplanner.engine.planning.internal.timing;

import org.allanplanner.engine.planning.internal.request.PhaseLimits;
import org.allanplanner.engine.planning.internal.request.SwitchingSetUp;

/** All the times of a cycle, in seconds. A phase of 0 stands for the limit of fast switching with no dead time. */
public sealed interface Timing permits PairTiming, TwoLoopTiming, MapTiming {
    /** The timing with the least noise, within what the request fixes. */
    static Timing best(SwitchingSetUp switching, AveragedStability receiver) {
        Timing best = search(switching, receiver);
        ObservingLength length = receiver.length();
        if (length == null || !length.holdsACycle() || length.idealTime() > 0) {
            return best;
        }
        // Where no cycle can fit in the time, the plan is for the best single cycle.
        return best.cycleTime() + best.closingTime() > 1.02 * length.time()
                ? search(switching, receiver.over(new ObservingLength(length.time(), 0, false)))
                : best;
    }

    private static Timing search(SwitchingSetUp switching, AveragedStability receiver) {
        if (switching.grid() != null) {
            return new MapSearch(switching, switching.grid(), receiver).best();
        }
        Double phase = switching.phase();
        double deadTime = switching.deadTime();
        PairTiming inner = new PairTiming(
                phase == null ? PairSearch.best(receiver, deadTime, 1, switching.limits()) : phase, deadTime);
        return switching.loop() == null ? inner : TwoLoopTiming.best(inner, switching.loop(), receiver);
    }

    double phase();

    /** One move between source and reference, in the innermost loop. */
    double deadTime();

    /** The length of one R-S-S-R cycle of the outermost loop, or of one coverage of a map. */
    double cycleTime();

    /** The time needed once, on top of the cycles. */
    default double closingTime() {
        return 0;
    }

    /** The longest lag between the source and its nearest reference, in the innermost loop. */
    double span();

    /** The variance as the plan states it, in the receiver's noise model. */
    VarianceParts variance(AveragedStability receiver);

    /** The variance of this many whole cycles in a row, with the drift that they share, per time spent in them. */
    VarianceParts exactVariance(AveragedStability receiver, double cycles);

    /** The receiver's {@linkplain AveragedStability#caution caution} towards this timing. */
    default double caution(AveragedStability receiver) {
        return receiver.caution(this);
    }

    Timing withPhase(double phase);

    /** The nearest timing that can be observed. */
    Timing rounded(PhaseLimits limits);

    /** The nearest that can be observed, once the integrations of the outermost loop are multiplied by this factor. */
    Timing stretched(double factor, PhaseLimits limits);
}
