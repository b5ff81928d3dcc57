package org.allanplanner.engine.planning;

import java.util.function.DoubleUnaryOperator;
import org.allanplanner.engine.model.Interval;

/** A request with its timing found: what every figure and curve of a plan is worked out from. */
record Solution(
        Inputs inputs, Receiver receiver, Radiometer radiometer, Doubt doubt, Timing timing, Variance variance) {
    /** A range of phases ends at this many times the Allan time or the best phase, if the noise never rises enough. */
    private static final double WIDEST_RANGE = 1e9;

    private static final double PRECISION = 1e-6;

    static Solution of(Inputs inputs) {
        Receiver receiver = Receiver.of(inputs.resolution(), inputs.stability(), inputs.differential());
        Timing timing = Timing.best(inputs.switching(), receiver);
        return new Solution(
                inputs,
                receiver,
                new Radiometer(inputs, receiver),
                new Doubt(inputs, receiver),
                timing,
                timing.variance(receiver));
    }

    Outcome outcome(Timing other) {
        return outcome(other.phase(), other.variance(receiver).noiseVsIdeal());
    }

    Outcome outcome(double noiseVsIdeal) {
        return outcome(timing.phase(), noiseVsIdeal);
    }

    /** The allowed phases whose rms lies within this fraction of that of the best timing. */
    Interval tolerance(Timing best, double fraction) {
        double most = best.variance(receiver).total() * (1 + fraction) * (1 + fraction);
        DoubleUnaryOperator excess =
                phase -> best.withPhase(phase).variance(receiver).total() / most - 1;
        PhaseLimits limits = inputs.switching().limits();
        double longest = Math.min(limits.most(), WIDEST_RANGE * Math.max(best.phase(), receiver.allanTime()));
        if (best.phase() == 0) {
            double shortest = Math.min(longest, receiver.allanTime()) / (WIDEST_RANGE * WIDEST_RANGE);
            return new Interval(
                    0, excess.applyAsDouble(shortest) > 0 ? 0 : Search.crossing(excess, shortest, longest, PRECISION));
        }
        return new Interval(
                Search.crossing(excess, best.phase(), Math.max(limits.least(), best.phase() / WIDEST_RANGE), PRECISION),
                Search.crossing(excess, best.phase(), longest, PRECISION));
    }

    private Outcome outcome(double phase, double noiseVsIdeal) {
        return radiometer.compared(phase, noiseVsIdeal, variance.noiseVsIdeal());
    }
}
