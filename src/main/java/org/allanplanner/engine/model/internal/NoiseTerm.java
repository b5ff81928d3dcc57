package org.allanplanner.engine.model.internal;

import java.io.Serializable;

/**
 * One independent part of a receiver's drift. Times are in seconds, and variances in units of T_sys².
 *
 * <p>With X the running integral of the signal, a result Σ c_k X(t_k) whose weights sum to zero has the variance
 * ¼ ΣΣ c_k c_l G(t_k − t_l). The kernels G of independent terms add.
 *
 * @param shape α of a power law, the time θ of a saturating term, or the period P
 * @param amplitude a in the formulas below
 */
public record NoiseTerm(Kind kind, double shape, double amplitude) implements Serializable {
    /** Below this τ/θ the closed forms of a saturating term cancel, and its series takes over. */
    private static final double SERIES_BELOW = 0.01;

    /** How a term's variance depends on the lag. */
    public enum Kind {
        /** f^−α drift. One law has a = 2/(B·t_A′^α). */
        POWER_LAW,
        /** Drift of variance a that forgets its past in the time θ, as a temperature under a thermostat does. */
        SATURATING,
        /** A sinusoid of variance a. */
        PERIODIC
    }

    /**
     * G(τ), which is even in τ.
     *
     * <pre>
     * power law    a|τ|^(α+1)/(2^α − 2), and aτ² ln|τ|/(2 ln 2) at α = 1
     * saturating   −4aθ²(u + e^−u − 1), u = |τ|/θ
     * periodic     −2a(P/π)² sin²(πτ/P)
     * </pre>
     *
     * A power law's is given less aτ²/(2^α − 2), which no result sees and which makes it smooth through α = 1.
     */
    public double kernel(double tau) {
        double t = Math.abs(tau);
        return switch (kind) {
            case POWER_LAW -> t == 0 ? 0 : amplitude * t * t * growth(t);
            case SATURATING -> -4 * amplitude * shape * shape * saturation(t / shape);
            case PERIODIC -> -2 * amplitude * square(shape / Math.PI * Math.sin(Math.PI * t / shape));
        };
    }

    /**
     * The Allan mean square [G(2L) − 4G(L)]/(2L²), with no factor ½.
     *
     * <pre>
     * power law    aL^(α−1)
     * saturating   2a(2u − 3 + 4e^−u − e^−2u)/u², u = L/θ
     * periodic     4a sin⁴x/x², x = πL/P
     * </pre>
     */
    public double meanSquare(double lag) {
        double u = lag / shape;
        return amplitude
                * switch (kind) {
                    case POWER_LAW -> Math.pow(lag, shape - 1);
                    case SATURATING ->
                        u < SERIES_BELOW
                                ? u * (4.0 / 3 - u * (1 - u * (7.0 / 15 - u / 6)))
                                : 2 * (2 * u + 4 * Math.expm1(-u) - Math.expm1(-2 * u)) / (u * u);
                    case PERIODIC -> 4 * square(square(Math.sin(Math.PI * u)) / (Math.PI * u));
                };
    }

    public NoiseTerm times(double factor) {
        return new NoiseTerm(kind, shape, amplitude * factor);
    }

    /** (t^(α−1) − 1)/(2^α − 2). */
    private double growth(double t) {
        double ln2 = Math.log(2);
        return shape == 1
                ? Math.log(t) / (2 * ln2)
                : Math.expm1((shape - 1) * Math.log(t)) / (2 * Math.expm1((shape - 1) * ln2));
    }

    /** u + e^−u − 1. */
    private static double saturation(double u) {
        return u < SERIES_BELOW
                ? u * u / 2 * (1 - u / 3 * (1 - u / 4 * (1 - u / 5 * (1 - u / 6 * (1 - u / 7)))))
                : u + Math.expm1(-u);
    }

    private static double square(double value) {
        return value * value;
    }
}
