package org.allanplanner.engine.planning.internal.timing;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.allanplanner.engine.model.Drift;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.planning.internal.request.PhaseLimits;

/**
 * Finds the phase of one loop that minimises (1 + d/2x)(floor + xD). The floor is 1, or for an outer loop the variance of
 * the inner one.
 */
public final class PairSearch {
    private static final double ROOT_PRECISION = 1e-11;

    private PairSearch() {}

    /**
     * The best phase by Eq. 26: the root of its derivative in ln x. Eq. 27 is not used, because as printed it has wrong
     * roots, or none.
     */
    public static double byPaper(AveragedStability receiver, double deadTime, double floor) {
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
                ? LogSearch.crossing(derivative, guess, range.high(), ROOT_PRECISION)
                : LogSearch.crossing(tried -> -derivative.applyAsDouble(tried), guess, range.low(), ROOT_PRECISION);
        return best * receiver.allanTime();
    }

    /** The best allowed phase in the receiver's noise model. */
    static double best(AveragedStability receiver, double deadTime, double floor, PhaseLimits limits) {
        double guess = limits.clamp(byPaper(receiver, deadTime, floor));
        if (receiver.length() == null || guess == 0) {
            return guess;
        }
        Function<AveragedStability, DoubleUnaryOperator> cost = seen -> phase -> {
            PairTiming timing = new PairTiming(phase, deadTime);
            VarianceParts parts = timing.variance(seen);
            return seen.cost(floor * (1 + parts.deadTime()) + parts.drift(), timing);
        };
        // Below this phase the dead time alone costs more than the guess does in all.
        double shortest = deadTime / (2 * Math.max(1e-9, cost.apply(receiver).applyAsDouble(guess) / floor - 1));
        double longest = LogSearch.longestPhase(receiver, guess, deadTime);
        Interval range = new Interval(limits.clamp(Math.min(shortest, guess)), limits.clamp(longest));
        return limits.clamp(LogSearch.bestPhase(receiver, cost, range));
    }
}
