package org.allanplanner.engine.model.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * White noise and drift. White noise has the kernel −2a|τ| and the Allan mean square 2a/L.
 *
 * @param white a = 1/B, in seconds
 * @param drift no two of one kind and shape
 */
public record TermSum(double white, List<NoiseTerm> drift) implements Serializable {
    public TermSum {
        drift = List.copyOf(drift);
    }

    /** Eq. 14 with Eq. 21: 2/(B·L) · [1 + (L/t_A′)^α]. */
    public static TermSum oneLaw(double bandwidth, double allanTime, double alpha) {
        double amplitude = 2 / (bandwidth * Math.pow(allanTime, alpha));
        return new TermSum(1 / bandwidth, List.of(new NoiseTerm(NoiseTerm.Kind.POWER_LAW, alpha, amplitude)));
    }

    public double meanSquare(double lag) {
        double sum = 2 * white / lag;
        for (NoiseTerm term : drift) {
            sum += term.meanSquare(lag);
        }
        return sum;
    }

    public TermSum withWhite(double value) {
        return new TermSum(value, drift);
    }

    public TermSum withoutPeriodic() {
        return new TermSum(
                white,
                drift.stream()
                        .filter(term -> term.kind() != NoiseTerm.Kind.PERIODIC)
                        .toList());
    }

    public TermSum times(double factor) {
        return new TermSum(
                white * factor, drift.stream().map(term -> term.times(factor)).toList());
    }

    public TermSum plus(TermSum other) {
        List<NoiseTerm> sum = new ArrayList<>(drift);
        for (NoiseTerm term : other.drift) {
            int at = 0;
            while (at < sum.size()
                    && !(sum.get(at).kind() == term.kind() && sum.get(at).shape() == term.shape())) {
                at++;
            }
            if (at < sum.size()) {
                sum.set(at, new NoiseTerm(term.kind(), term.shape(), sum.get(at).amplitude() + term.amplitude()));
            } else if (term.amplitude() > 0) {
                sum.add(term);
            }
        }
        return new TermSum(white + other.white, sum);
    }
}
