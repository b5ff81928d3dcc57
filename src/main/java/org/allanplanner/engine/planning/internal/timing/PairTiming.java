package org.allanplanner.engine.planning.internal.timing;

import org.allanplanner.engine.planning.internal.request.PhaseLimits;

/** Equal phases on source and reference, in R-S-S-R cycles (Eqs. 23–27). */
public record PairTiming(double phase, double deadTime) implements Timing {
    @Override
    public double cycleTime() {
        return 4 * phase + 2 * deadTime;
    }

    @Override
    public double span() {
        return phase + deadTime;
    }

    @Override
    public VarianceParts variance(AveragedStability receiver) {
        ObservingLength length = receiver.length();
        if (length != null) {
            return exactVariance(receiver, length.cycles(this));
        }
        if (phase == 0) {
            return VarianceParts.IDEAL;
        }
        double x = phase / receiver.allanTime();
        return withDrift(x * receiver.drift().pair(x, deadTime / receiver.allanTime()));
    }

    /** The white noise of one cycle is 1/t in the units of {@link CycleDrift}. */
    @Override
    public VarianceParts exactVariance(AveragedStability receiver, double cycles) {
        if (phase == 0) {
            return VarianceParts.IDEAL;
        }
        Bracket cycle = new Bracket(phase, span(), 2 * phase, 3 * phase + 2 * deadTime, cycleTime());
        return withDrift(phase * receiver.cycleDrift().perRepeat(cycle, cycles));
    }

    @Override
    public PairTiming withPhase(double other) {
        return new PairTiming(other, deadTime);
    }

    @Override
    public PairTiming rounded(PhaseLimits limits) {
        return stretched(1, limits);
    }

    @Override
    public PairTiming stretched(double factor, PhaseLimits limits) {
        return withPhase(limits.round(phase * factor));
    }

    private VarianceParts withDrift(double driftVsRadiometric) {
        double lost = deadTime / (2 * phase);
        return new VarianceParts(1, lost, (1 + lost) * driftVsRadiometric);
    }
}
