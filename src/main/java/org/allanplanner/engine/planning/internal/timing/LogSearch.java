package org.allanplanner.engine.planning.internal.timing;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
public final class LogSearch {
    private static final int MOST_STEPS = 500;
    private static final int MOST_EDGE_STEPS = 60;
    private static final double PHASE_PRECISION = 1e-5;
    /** The steps of a first look over all phases, in their logarithm. A sinusoid needs the finer. */
    private static final double COARSE = 0.7;

    private static final double CLOSE = 0.25;
    private static final int MOST_GRID_STEPS = 60;
    /** Cycles beat four times as a phase grows by one period, and this many steps tell the beats apart. */
    private static final int STEPS_PER_PERIOD = 20;

    record Minimum(double at, double value) {}

    private LogSearch() {}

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

    /** The same, but faster if the minimum lies within this factor of the guess. */
    static Minimum minimumNear(
            DoubleUnaryOperator function, Interval range, double guess, double factor, double precision) {
        double centre = Math.max(range.low(), Math.min(range.high(), guess));
        Interval near = new Interval(Math.max(range.low(), centre / factor), Math.min(range.high(), centre * factor));
        Minimum found = minimum(function, near, centre, precision);
        double margin = Math.exp(4 * precision);
        boolean below = near.low() > range.low() && found.at < near.low() * margin;
        boolean above = near.high() < range.high() && found.at > near.high() / margin;
        return below || above ? minimumNear(function, range, found.at, Math.pow(factor, 4), precision) : found;
    }

    /** Interpolation cancels all of the drift at α = 3, where longer would always be better, so a phase has a bound. */
    static double longestPhase(AveragedStability receiver, double guess, double lostTime) {
        return 30 * Math.max(guess, Math.max(lostTime, receiver.allanTime()));
    }

    /**
     * The phase of least cost, where there may be several minima. A periodic disturbance adds one beside each beat, so
     * it is first left out, and then every phase within a period of that optimum is looked at.
     */
    static double bestPhase(
            AveragedStability receiver, Function<AveragedStability, DoubleUnaryOperator> cost, Interval range) {
        if (!(range.low() < range.high())) {
            return range.low();
        }
        double smooth = lowest(cost.apply(receiver.smooth()), logGrid(range, COARSE));
        CycleDrift drift = receiver.cycleDrift();
        if (drift.period() == 0) {
            return smooth;
        }
        DoubleStream near = drift.periods()
                .flatMap(period -> IntStream.rangeClosed(-STEPS_PER_PERIOD, STEPS_PER_PERIOD)
                        .mapToDouble(step -> smooth + period * step / STEPS_PER_PERIOD))
                .filter(range::contains);
        double top = drift.periods().reduce(smooth, Math::max);
        DoubleStream below = logGrid(range, CLOSE).filter(phase -> phase < top);
        return lowest(cost.apply(receiver), DoubleStream.concat(near, below));
    }

    private static DoubleStream logGrid(Interval range, double step) {
        double width = Math.log(range.high() / range.low());
        int steps = (int) Math.min(MOST_GRID_STEPS, Math.ceil(width / step));
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> i == steps ? range.high() : range.low() * Math.exp(width * i / steps));
    }

    /** The lowest of some points, refined between its neighbours. */
    private static double lowest(DoubleUnaryOperator function, DoubleStream points) {
        double[] tried = points.sorted().distinct().toArray();
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < tried.length; i++) {
            double value = function.applyAsDouble(tried[i]);
            if (value < least) {
                least = value;
                best = i;
            }
        }
        Interval around = new Interval(tried[Math.max(0, best - 1)], tried[Math.min(tried.length - 1, best + 1)]);
        Minimum refined = minimum(function, around, tried[best], PHASE_PRECISION);
        return refined.value < least * (1 - 1e-12) ? refined.at : tried[best];
    }

    /** Where a function that is negative at {@code from} first reaches zero on the way to {@code to}; else {@code to}. */
    public static double crossing(DoubleUnaryOperator function, double from, double to, double precision) {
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

    /** The root of a rising function within a factor of a guess, or NaN if it has none there. */
    public static double rootNear(DoubleUnaryOperator function, double guess, double factor, double precision) {
        double sign = function.applyAsDouble(guess) < 0 ? 1 : -1;
        double end = guess * Math.pow(factor, sign);
        double found = crossing(tried -> sign * function.applyAsDouble(tried), guess, end, precision);
        return found == end ? Double.NaN : found;
    }

    /**
     * Where a rising function of a factor passes zero, from 1e-9 to 8, or the end of that range if it does not. It may
     * rise in steps, so the caller chooses a side: the function is then at least 0 at the result, or else at most 0.
     */
    public static double edge(DoubleUnaryOperator function, boolean above, double precision) {
        double near = 0;
        double nearValue = function.applyAsDouble(1);
        double end = nearValue < 0 ? Math.log(8) : Math.log(1e-9);
        double far = near;
        double farValue = nearValue;
        for (double step = 2 * Math.abs(nearValue) + precision; farValue * nearValue > 0; step *= 4) {
            if (far == end) {
                return Math.exp(end);
            }
            near = far;
            nearValue = farValue;
            far = Math.copySign(Math.min(Math.abs(end), step), end);
            farValue = function.applyAsDouble(Math.exp(far));
        }
        // False position, in the Illinois form: an end that stays counts for half, so that both ends close in.
        double pull = nearValue;
        for (int step = 0; step < MOST_EDGE_STEPS && Math.abs(far - near) > precision; step++) {
            if (Math.abs(farValue) < 1e-11) {
                return Math.exp(far);
            }
            double next = far - farValue * (far - near) / (farValue - pull);
            double value = function.applyAsDouble(Math.exp(next));
            if (value * farValue < 0) {
                near = far;
                pull = farValue;
            } else {
                pull /= 2;
            }
            far = next;
            farValue = value;
        }
        return Math.exp((farValue > 0) == above || farValue == 0 ? far : near);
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
