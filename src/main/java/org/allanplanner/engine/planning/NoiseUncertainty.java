package org.allanplanner.engine.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.internal.BinnedCurve;
import org.allanplanner.engine.model.internal.RunHalves;
import org.allanplanner.engine.planning.internal.request.SpectralResolution;
import org.allanplanner.engine.planning.internal.timing.AveragedStability;
import org.allanplanner.engine.planning.internal.timing.Timing;
import org.allanplanner.engine.planning.internal.timing.VarianceParts;
import org.jspecify.annotations.Nullable;

/** What the errors and limits of the stabilities mean for the noise of a fixed timing. */
final class NoiseUncertainty {
    /** The drift indices to try when the data do not bound α: the range that the paper reports. */
    static final Interval USUAL_ALPHAS = new Interval(0.7, 3);

    private static final int ALPHA_STEPS = 12;
    private static final SpectralResolution AS_IT_IS = new SpectralResolution(1, 1, null, null);

    /** The noisiest case that the limits allow, and its α. */
    record Worst(double alpha, double noiseVsIdeal) {}

    private final Solution solution;
    private final AveragedStability nominal;
    private final List<RunHalves.Comparison> unsteady;
    /** For each parameter with an interval, the receivers at its two ends. */
    private final List<List<AveragedStability>> ends = new ArrayList<>();

    NoiseUncertainty(Solution solution) {
        this.solution = solution;
        nominal = solution.receiver();
        unsteady = new ArrayList<>();
        for (PlannedLoop loop : PlannedLoop.of(solution, solution.timing())) {
            Optional.ofNullable(loop.unsteadyHalves()).ifPresent(unsteady::add);
        }
        Stability main = solution.inputs().stability();
        Stability differential = solution.inputs().differential();
        if (!nominal.isOnCurve()) {
            addEnds(main, changed -> receiver(changed, differential));
            if (differential != null) {
                addEnds(differential, changed -> receiver(main, changed));
            }
        }
    }

    /** A receiver that was not steady has the values of its two halves instead. */
    boolean hasBand() {
        return unsteady.isEmpty() && (nominal.isOnCurve() || !ends.isEmpty());
    }

    /** The plan's noise as each half of the stability run gives it, if the two disagree. */
    List<Outcome> halves() {
        double noise = solution.variance().noiseVsIdeal();
        return unsteady.isEmpty()
                ? List.of()
                : List.of(
                        solution.outcome(noise * unsteady.get(0).first()),
                        solution.outcome(noise * unsteady.get(0).second()));
    }

    /** The 68 % range of the rms, over that of the nominal ideal instrument, which it never goes below. */
    Interval band(Timing timing) {
        VarianceParts variance = timing.variance(nominal);
        double noise = variance.noiseVsIdeal();
        Interval band = nominal.isOnCurve() ? ofCurve(timing, variance) : ofIntervals(timing, noise);
        return new Interval(Math.max(Math.min(1, noise), band.low()), band.high());
    }

    /**
     * A lower limit's curve is the most drift that the run allows, so its band reaches down to none. Likewise a plan
     * does not count on a swing that keeps its period, but such a swing averages away.
     */
    private Interval ofCurve(Timing timing, VarianceParts variance) {
        double driftShare = variance.drift() / variance.total();
        double error = 0;
        for (PlannedLoop loop : PlannedLoop.of(solution, timing)) {
            BinnedCurve curve = loop.receiver().curve();
            error = Math.max(
                    error,
                    curve == null
                            ? 0
                            : curve.bandError(
                                    loop.timing().phase(), loop.timing().span(), driftShare));
        }
        double noise = variance.noiseVsIdeal();
        boolean limit = solution.inputs().stability().allanTimeIs() == Stability.AllanTimeIs.LOWER_LIMIT;
        double quietest = limit ? noise / variance.noiseVsRadiometric() : noise;
        double smooth = nominal.isPeriodic() ? timing.variance(nominal.smooth()).noiseVsIdeal() : noise;
        return new Interval(Math.min(quietest, smooth * Math.exp(-error)), noise * Math.exp(error));
    }

    /** A stability holds no correlations, so the effects of its intervals add in quadrature, up and down apart. */
    private Interval ofIntervals(Timing timing, double noise) {
        double down = 0;
        double up = 0;
        for (List<AveragedStability> pair : ends) {
            double one = Math.log(relativeRms(timing, pair.get(0)) / noise);
            double other = Math.log(relativeRms(timing, pair.get(1)) / noise);
            down = Math.hypot(down, Math.min(0, Math.min(one, other)));
            up = Math.hypot(up, Math.max(0, Math.max(one, other)));
        }
        return new Interval(noise * Math.exp(-down), noise * Math.exp(up));
    }

    /** The worst case over α with t_A′ at its limit. An upper limit has none: the drift may be any larger. */
    @Nullable
    Worst worst(Timing timing) {
        Stability given = solution.inputs().stability();
        Stability givenOuter = solution.inputs().differential();
        if (isUpperLimit(given)
                || (givenOuter != null && isUpperLimit(givenOuter))
                || !(isOpen(given) || (givenOuter != null && isOpen(givenOuter)))) {
            return null;
        }
        Stability main = asOneLaw(given);
        Stability differential = givenOuter == null ? null : asOneLaw(givenOuter);
        Worst worst = isOpen(main) ? worst(timing, main, changed -> receiver(changed, differential)) : null;
        if (differential == null || !isOpen(differential)) {
            return worst;
        }
        Stability inner = worst == null ? main : main.withAlpha(worst.alpha);
        Worst both = worst(timing, differential, changed -> receiver(inner, changed));
        return worst == null ? both : new Worst(worst.alpha, both.noiseVsIdeal);
    }

    private Worst worst(Timing timing, Stability stability, Function<Stability, AveragedStability> receiver) {
        Interval alphas = stability.alphaInterval().orElse(USUAL_ALPHAS);
        double own = timing.variance(receiver.apply(stability)).noiseVsIdeal();
        Worst worst =
                new Worst(stability.alpha(), Math.max(own, solution.variance().noiseVsIdeal()));
        for (int step = 0; step <= ALPHA_STEPS; step++) {
            double alpha = Math.min(alphas.high(), alphas.low() + (alphas.high() - alphas.low()) * step / ALPHA_STEPS);
            double noise =
                    timing.variance(receiver.apply(stability.withAlpha(alpha))).noiseVsIdeal();
            if (noise > worst.noiseVsIdeal) {
                worst = new Worst(alpha, noise);
            }
        }
        return worst;
    }

    /** A curve has no α to vary, so the single law through its averaged Allan time stands in for it. */
    private Stability asOneLaw(Stability stability) {
        if (!nominal.isOnCurve()) {
            return stability;
        }
        return AveragedStability.summary(solution.inputs().resolution(), stability, NoiseModel.WHOLE_CYCLES)
                .withAlphaInterval(stability.alphaInterval().orElse(USUAL_ALPHAS));
    }

    private static boolean isOpen(Stability stability) {
        return stability.allanTimeIs() == Stability.AllanTimeIs.LOWER_LIMIT
                || stability.alphaIs() == Stability.AlphaIs.ASSUMED;
    }

    private static boolean isUpperLimit(Stability stability) {
        return stability.allanTimeIs() == Stability.AllanTimeIs.UPPER_LIMIT;
    }

    /** A limit has no 68 % range, and a narrow band from its bandwidth alone would mislead. */
    private void addEnds(Stability stability, Function<Stability, AveragedStability> receiver) {
        if (stability.allanTimeIs() != Stability.AllanTimeIs.MEASURED) {
            return;
        }
        stability
                .allanTimeInterval()
                .ifPresent(range -> add(range, end -> receiver.apply(stability.withAllanTime(end))));
        if (stability.alphaIs() == Stability.AlphaIs.MEASURED) {
            stability.alphaInterval().ifPresent(range -> add(range, end -> receiver.apply(stability.withAlpha(end))));
        }
        if (stability.fluctuationBandwidth().isPresent()) {
            stability
                    .fluctuationBandwidthInterval()
                    .ifPresent(range -> add(range, end -> receiver.apply(stability.withFluctuationBandwidth(end))));
        }
    }

    private void add(Interval range, DoubleFunction<AveragedStability> at) {
        ends.add(List.of(at.apply(range.low()), at.apply(range.high())));
    }

    private double relativeRms(Timing timing, AveragedStability receiver) {
        double narrower = Double.isNaN(nominal.bandwidth()) ? 1 : nominal.bandwidth() / receiver.bandwidth();
        return Math.sqrt(timing.variance(receiver).total() * narrower);
    }

    private AveragedStability receiver(Stability main, @Nullable Stability differential) {
        SpectralResolution resolution =
                nominal.isOnCurve() ? AS_IT_IS : solution.inputs().resolution();
        return AveragedStability.of(resolution, main, differential, NoiseModel.PAPER)
                .over(nominal.length());
    }
}
