package org.allanplanner.engine.planning;

/** All the times of a cycle, in seconds. A phase of 0 stands for the limit of fast switching with no dead time. */
sealed interface Timing permits PairTiming, TwoLoopTiming, MapTiming {
    /** The timing with the least noise, within what the request fixes. */
    static Timing best(Switching switching, Receiver receiver) {
        if (switching.grid() != null) {
            return new MapSearch(switching, switching.grid(), receiver).best();
        }
        Double phase = switching.phase();
        double deadTime = switching.deadTime();
        PairTiming inner = new PairTiming(
                phase == null ? switching.limits().clamp(PairTiming.bestPhase(receiver, deadTime, 1)) : phase,
                deadTime);
        return switching.loop() == null ? inner : TwoLoopTiming.best(inner, switching.loop(), receiver);
    }

    double phase();

    /** The length of one R-S-S-R cycle of the outermost loop, or of one coverage of a map. */
    double cycleTime();

    /** The time needed once, on top of the cycles. */
    default double closingTime() {
        return 0;
    }

    /** The variance as the plan states it, which takes successive pairs or coverages as independent. */
    Variance variance(Receiver receiver);

    /** The variance of this many whole cycles in a row, with the drift that they share. */
    Variance exactVariance(Receiver receiver, double cycles);

    Timing withPhase(double phase);

    /** The integrations of the outermost loop multiplied by this factor. */
    Timing scaled(double factor);

    /** The nearest timing that can be observed. */
    Timing rounded(PhaseLimits limits);
}
