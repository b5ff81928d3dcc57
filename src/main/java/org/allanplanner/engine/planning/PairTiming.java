package org.allanplanner.engine.planning;

import java.util.function.DoubleUnaryOperator;
import org.allanplanner.engine.model.Drift;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Timeline;

/** Equal phases on source and reference, in R-S-S-R cycles (Eqs. 23–27). */
record PairTiming(double phase, double deadTime) implements Timing {
    private static final double PRECISION = 1e-11;

    /**
     * The phase that minimises (1 + d/2x)(floor + xD), which is Eq. 26 for a floor of 1: the root of its derivative in
     * ln x. Eq. 27 is not used, because as printed it has wrong roots, or none.
     */
    static double bestPhase(Receiver receiver, double deadTime, double floor) {
        if (deadTime == 0) {
            return 0;
        }
        double d = Math.max(1e-60, deadTime / receiver.allanTime());
        double alpha = receiver.alpha();
        Drift drift = receiver.drift();
        Interval range =
                new Interval(Math.min(d, 1 / Math.sqrt(d)) / 100, 100 * floor * Math.max(1, d) / Math.max(alpha, 1e-6));
        double guess = Math.pow(d / (2 + 4 * d), 1 / (1 + alpha));
        DoubleUnaryOperator derivative =
                x -> x * drift.pair(x, d) + (x + d / 2) * drift.pairDerivative(x, d) - floor * d / (2 * x);
        double best = derivative.applyAsDouble(guess) < 0
                ? Search.crossing(derivative, guess, range.high(), PRECISION)
                : Search.crossing(tried -> -derivative.applyAsDouble(tried), guess, range.low(), PRECISION);
        return best * receiver.allanTime();
    }

    @Override
    public double cycleTime() {
        return 4 * phase + 2 * deadTime;
    }

    @Override
    public Variance variance(Receiver receiver) {
        if (phase == 0) {
            return Variance.IDEAL;
        }
        double x = phase / receiver.allanTime();
        return withDrift(x * receiver.drift().pair(x, deadTime / receiver.allanTime()));
    }

    @Override
    public Variance exactVariance(Receiver receiver, double cycles) {
        if (phase == 0) {
            return Variance.IDEAL;
        }
        double x = phase / receiver.allanTime();
        double d = deadTime / receiver.allanTime();
        Timeline cycle = Timeline.empty().plus(-0.5, 0, x).plus(1, x + d, 2 * x).plus(-0.5, 3 * x + 2 * d, x);
        return withDrift(2 * x * receiver.drift().variancePerRepeat(cycle, 4 * x + 2 * d, cycles));
    }

    @Override
    public PairTiming withPhase(double other) {
        return new PairTiming(other, deadTime);
    }

    @Override
    public PairTiming scaled(double factor) {
        return withPhase(phase * factor);
    }

    @Override
    public PairTiming rounded(PhaseLimits limits) {
        return withPhase(limits.round(phase));
    }

    private Variance withDrift(double driftVsRadiometric) {
        double lost = deadTime / (2 * phase);
        return new Variance(1, lost, (1 + lost) * driftVsRadiometric);
    }
}
