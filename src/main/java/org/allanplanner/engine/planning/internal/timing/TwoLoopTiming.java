package org.allanplanner.engine.planning.internal.timing;

import java.util.function.DoubleUnaryOperator;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.planning.internal.request.PhaseLimits;
import org.allanplanner.engine.planning.internal.request.SwitchingSetUp;

/**
 * Fast pairs inside slow ones. With f₁ the inner loop's noise against the ideal, the variance is
 * (1 + d₂/2x₂)(f₁² + x₂D₂·B/B₂): the drift of the outer loop adds to the noise of the inner one, and does not multiply
 * it. {@link AveragedStability#outer()} holds the factor B/B₂.
 */
public record TwoLoopTiming(PairTiming inner, PairTiming outer) implements Timing {
    /** The least part of its length that an inner phase is shortened to. */
    private static final double SHORTEST_INNER = 1e-9;

    static TwoLoopTiming best(PairTiming inner, SwitchingSetUp.Loop loop, AveragedStability receiver) {
        double phase = loop.phase() == null
                ? PairSearch.best(
                        receiver.outer(),
                        loop.slewTime(),
                        inner.variance(receiver).total(),
                        PhaseLimits.NONE)
                : loop.phase();
        return new TwoLoopTiming(inner, new PairTiming(phase, loop.slewTime()));
    }

    @Override
    public double phase() {
        return inner.phase();
    }

    @Override
    public double deadTime() {
        return inner.deadTime();
    }

    @Override
    public double cycleTime() {
        return outer.cycleTime();
    }

    @Override
    public double span() {
        return inner.span();
    }

    @Override
    public VarianceParts variance(AveragedStability receiver) {
        return nest(inner.variance(receiver), outer.variance(receiver.outer()));
    }

    /** The inner cycles count as one sequence that lasts as long as the outer ones. */
    @Override
    public VarianceParts exactVariance(AveragedStability receiver, double cycles) {
        double innerCycles = receiver.length() == null || outer.phase() == 0
                ? Double.POSITIVE_INFINITY
                : Math.max(1, cycles * cycleTime() / inner.cycleTime());
        return nest(inner.exactVariance(receiver, innerCycles), outer.exactVariance(receiver.outer(), cycles));
    }

    @Override
    public double caution(AveragedStability receiver) {
        return inner.caution(receiver) * outer.caution(receiver.outer());
    }

    @Override
    public TwoLoopTiming withPhase(double phase) {
        return new TwoLoopTiming(inner.withPhase(phase), outer);
    }

    public TwoLoopTiming withOuterPhase(double phase) {
        return new TwoLoopTiming(inner, outer.withPhase(phase));
    }

    /** Each outer phase holds whole inner cycles. */
    @Override
    public TwoLoopTiming rounded(PhaseLimits limits) {
        PairTiming fast = inner.rounded(limits);
        double cycle = fast.cycleTime();
        return new TwoLoopTiming(fast, outer.rounded(new PhaseLimits(cycle, Double.POSITIVE_INFINITY, cycle)));
    }

    /** The outer phase takes the nearest number of inner cycles, whose phases then make up the rest if they can. */
    @Override
    public TwoLoopTiming stretched(double factor, PhaseLimits limits) {
        double wanted = Math.max(outer.phase(), inner.cycleTime()) * factor;
        double cycles = Math.max(1, Math.rint(wanted / inner.cycleTime()));
        double phase = Math.max((wanted / cycles - 2 * inner.deadTime()) / 4, SHORTEST_INNER * inner.phase());
        return new TwoLoopTiming(inner.withPhase(phase), outer.withPhase(wanted)).rounded(limits);
    }

    /** An outer phase holds at least one inner cycle. Where it is too short for that, the two meet at the least noise. */
    public TwoLoopTiming nested(AveragedStability receiver, PhaseLimits limits) {
        if (outer.phase() >= inner.cycleTime()) {
            return this;
        }
        double least = Math.max(outer.phase(), 2 * inner.deadTime()) / inner.cycleTime();
        DoubleUnaryOperator variance =
                factor -> stretched(factor, limits).variance(receiver).total();
        Interval factors = new Interval(Math.max(SHORTEST_INNER, least), 1);
        return stretched(LogSearch.minimum(variance, factors, 1, 1e-4).at(), limits);
    }

    private static VarianceParts nest(VarianceParts fast, VarianceParts slow) {
        double stretch = 1 + slow.deadTime();
        return new VarianceParts(1, fast.deadTime() * stretch + slow.deadTime(), fast.drift() * stretch + slow.drift());
    }
}
