package org.allanplanner.engine.planning;

/**
 * Fast pairs inside slow ones. With f₁ the inner loop's noise against the ideal, the variance is
 * (1 + d₂/2x₂)(f₁² + x₂D₂): the drift of the outer loop adds to the noise of the inner one, and does not multiply it.
 */
record TwoLoopTiming(PairTiming inner, PairTiming outer) implements Timing {
    static TwoLoopTiming best(PairTiming inner, Switching.Loop loop, Receiver receiver) {
        double phase = loop.phase() == null
                ? PairTiming.bestPhase(
                        receiver.outer(),
                        loop.slewTime(),
                        inner.variance(receiver).total())
                : loop.phase();
        return new TwoLoopTiming(inner, new PairTiming(phase, loop.slewTime()));
    }

    @Override
    public double phase() {
        return inner.phase();
    }

    @Override
    public double cycleTime() {
        return outer.cycleTime();
    }

    @Override
    public Variance variance(Receiver receiver) {
        return nest(inner.variance(receiver), outer.variance(receiver.outer()));
    }

    @Override
    public Variance exactVariance(Receiver receiver, double cycles) {
        return nest(
                inner.exactVariance(receiver, Double.POSITIVE_INFINITY), outer.exactVariance(receiver.outer(), cycles));
    }

    @Override
    public TwoLoopTiming withPhase(double phase) {
        return new TwoLoopTiming(inner.withPhase(phase), outer);
    }

    TwoLoopTiming withOuterPhase(double phase) {
        return new TwoLoopTiming(inner, outer.withPhase(phase));
    }

    @Override
    public TwoLoopTiming scaled(double factor) {
        return new TwoLoopTiming(inner, outer.scaled(factor));
    }

    /** Each outer phase holds whole inner cycles. */
    @Override
    public TwoLoopTiming rounded(PhaseLimits limits) {
        PairTiming fast = inner.rounded(limits);
        double cycle = fast.cycleTime();
        return new TwoLoopTiming(fast, outer.rounded(new PhaseLimits(cycle, Double.POSITIVE_INFINITY, cycle)));
    }

    private static Variance nest(Variance fast, Variance slow) {
        double stretch = 1 + slow.deadTime();
        return new Variance(1, fast.deadTime() * stretch + slow.deadTime(), fast.drift() * stretch + slow.drift());
    }
}
