package org.allanplanner.engine.fit.internal;

import java.util.List;
import org.allanplanner.engine.model.internal.NoiseTerm;
import org.allanplanner.engine.model.internal.TermSum;

/**
 * Eq. 14 times the lag, L·σ²(L) = W + A·L^α, with L in dumps. In logarithms it is flat where the noise is radiometric.
 *
 * @param logWhite ln W, where W = 2/(B·exposure)
 * @param logDrift ln A
 */
public record PowerLaw(double logWhite, double logDrift, double alpha) {
    /** ln(A/W) of a law without drift: negligible at any lag, yet finite. */
    private static final double NO_DRIFT = -200;

    /** Radiometric noise alone. */
    public static PowerLaw white(double logWhite, double alpha) {
        return new PowerLaw(logWhite, logWhite + NO_DRIFT, alpha);
    }

    /** The law whose two terms are equal at the lag with this logarithm. */
    static PowerLaw crossingAt(double logWhite, double logLag, double alpha) {
        return new PowerLaw(logWhite, logWhite - alpha * logLag, alpha);
    }

    /** ln(L·σ²) at ln L. */
    public double logLevel(double logLag) {
        return logWhite + Math.log1p(driftRatio(logLag));
    }

    /** Drift over radiometric variance (Eq. 15) at ln L. */
    public double driftRatio(double logLag) {
        return Math.exp(logDrift - logWhite + alpha * logLag);
    }

    /** The drift's part of the whole variance at ln L. */
    public double driftShare(double logLag) {
        return 1 - 1 / (1 + driftRatio(logLag));
    }

    /** The same curve with lags in seconds. */
    TermSum terms(double dumpTime) {
        double amplitude = Math.exp(logDrift) * Math.pow(dumpTime, 1 - alpha);
        return new TermSum(
                Math.exp(logWhite) * dumpTime / 2, List.of(new NoiseTerm(NoiseTerm.Kind.POWER_LAW, alpha, amplitude)));
    }

    /** ln t_A′ in dumps (Eq. 21), once Eq. 16 has scaled the radiometric term by the duty. */
    double logCrossing(double duty) {
        return (logWhite + Math.log(duty) - logDrift) / alpha;
    }
}
