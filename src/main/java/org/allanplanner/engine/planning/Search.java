package org.allanplanner.engine.planning;

import java.util.function.DoubleUnaryOperator;
import org.allanplanner.engine.model.Interval;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.NoBracketingException;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/** Searches over a positive variable, in its logarithm. */
final class Search {
    private static final int MOST_STEPS = 500;

    record Minimum(double at, double value) {}

    private Search() {}

    /** The minimum of a function that has only one in the range, located to this relative precision. */
    static Minimum minimum(DoubleUnaryOperator function, Interval range, double guess, double precision) {
        double low = Math.log(range.low());
        double high = Math.log(range.high());
        if (!(low < high)) {
            return new Minimum(range.low(), function.applyAsDouble(range.low()));
        }
        UnivariatePointValuePair best = new BrentOptimizer(1e-15, precision)
                .optimize(
                        new UnivariateObjectiveFunction(log -> function.applyAsDouble(Math.exp(log))),
                        new SearchInterval(low, high, Math.max(low, Math.min(high, Math.log(guess)))),
                        GoalType.MINIMIZE,
                        new MaxEval(MOST_STEPS));
        return new Minimum(Math.exp(best.getPoint()), best.getValue());
    }

    /** Where a function that is negative at {@code from} first reaches zero on the way to {@code to}; else {@code to}. */
    static double crossing(DoubleUnaryOperator function, double from, double to, double precision) {
        double end = Math.log(to);
        double inside = Math.log(from);
        for (double step = Math.copySign(0.7, end - inside); inside != end; step *= 2) {
            double outside = step > 0 ? Math.min(end, inside + step) : Math.max(end, inside + step);
            if (function.applyAsDouble(Math.exp(outside)) > 0) {
                return root(function, inside, outside, precision);
            }
            inside = outside;
        }
        return to;
    }

    /** The root between two logarithms. Rounding can leave none, where the function is flat at zero. */
    private static double root(DoubleUnaryOperator function, double inside, double outside, double precision) {
        try {
            return Math.exp(new BrentSolver(1e-15, precision, 0)
                    .solve(
                            MOST_STEPS,
                            log -> function.applyAsDouble(Math.exp(log)),
                            Math.min(inside, outside),
                            Math.max(inside, outside)));
        } catch (NoBracketingException e) {
            return Math.exp(inside);
        }
    }
}
