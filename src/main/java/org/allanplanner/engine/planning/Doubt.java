package org.allanplanner.engine.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Stability;
import org.jspecify.annotations.Nullable;

/** What the intervals and limits of the stabilities mean for the noise of a fixed timing. */
final class Doubt {
    /** The drift indices to try when the data do not bound α: the range that the paper reports. */
    static final Interval USUAL_ALPHAS = new Interval(0.7, 3);

    private static final int ALPHA_STEPS = 12;

    /** The noisiest case that the limits allow, and its α. */
    record Worst(double alpha, double noiseVsIdeal) {}

    private final Inputs inputs;
    private final Receiver nominal;
    /** For each parameter with an interval, the receivers at its two ends. */
    private final List<List<Receiver>> ends = new ArrayList<>();

    Doubt(Inputs inputs, Receiver nominal) {
        this.inputs = inputs;
        this.nominal = nominal;
        Stability main = inputs.stability();
        Stability differential = inputs.differential();
        addEnds(main, changed -> receiver(changed, differential));
        if (differential != null) {
            addEnds(differential, changed -> receiver(main, changed));
        }
    }

    boolean hasBand() {
        return !ends.isEmpty();
    }

    /**
     * The 68 % range of the rms, over that of the nominal ideal instrument. A stability holds no correlations, so the
     * effects of its intervals are added in quadrature, upwards and downwards apart.
     */
    Interval band(Timing timing) {
        double noise = timing.variance(nominal).noiseVsIdeal();
        double down = 0;
        double up = 0;
        for (List<Receiver> pair : ends) {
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
        Stability main = inputs.stability();
        Stability differential = inputs.differential();
        if (isUpperLimit(main) || (differential != null && isUpperLimit(differential))) {
            return null;
        }
        Worst worst = isOpen(main) ? worst(timing, main, changed -> receiver(changed, differential)) : null;
        if (differential == null || !isOpen(differential)) {
            return worst;
        }
        Stability inner = worst == null ? main : main.withAlpha(worst.alpha);
        Worst both = worst(timing, differential, changed -> receiver(inner, changed));
        return worst == null ? both : new Worst(worst.alpha, both.noiseVsIdeal);
    }

    private static Worst worst(Timing timing, Stability stability, Function<Stability, Receiver> receiver) {
        Interval alphas = stability.alphaInterval().orElse(USUAL_ALPHAS);
        Worst worst = new Worst(
                stability.alpha(), timing.variance(receiver.apply(stability)).noiseVsIdeal());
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

    private static boolean isOpen(Stability stability) {
        return stability.allanTimeIs() == Stability.AllanTimeIs.LOWER_LIMIT
                || stability.alphaIs() == Stability.AlphaIs.ASSUMED;
    }

    private static boolean isUpperLimit(Stability stability) {
        return stability.allanTimeIs() == Stability.AllanTimeIs.UPPER_LIMIT;
    }

    /** A limit has no 68 % range, and a narrow band from its bandwidth alone would mislead. */
    private void addEnds(Stability stability, Function<Stability, Receiver> receiver) {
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

    private void add(Interval range, DoubleFunction<Receiver> at) {
        ends.add(List.of(at.apply(range.low()), at.apply(range.high())));
    }

    private double relativeRms(Timing timing, Receiver receiver) {
        double narrower = Double.isNaN(nominal.bandwidth()) ? 1 : nominal.bandwidth() / receiver.bandwidth();
        return Math.sqrt(timing.variance(receiver).total() * narrower);
    }

    private Receiver receiver(Stability main, @Nullable Stability differential) {
        return Receiver.of(inputs.resolution(), main, differential);
    }
}
