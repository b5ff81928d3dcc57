package org.allanplanner.engine.model.internal;

import java.io.Serializable;

/**
 * The mean squares of the two halves of a run, which tell whether the receiver was steady.
 *
 * @param independentChannels N(L) of the channels that they were measured on
 * @param runLength T of the whole run, in seconds
 */
public record RunHalves(LagTable first, LagTable second, LagTable independentChannels, double runLength)
        implements Serializable {
    /** In ln rms: a smaller difference is of no consequence, however well it is measured. */
    private static final double LEAST_DIFFERENCE = 0.15;

    private static final double ERRORS = 6;
    private static final double ERROR_FLOOR = 0.01;

    /** The rms of each half over that of the whole run, at one lag. */
    public record Comparison(double first, double second, boolean steady) {}

    /** The halves disagree if |ln(rms₁/rms₂)| exceeds both 0.15 and 6·√(0.01² + L/(2·N·T)). */
    public Comparison at(double span) {
        return at(span, 1);
    }

    /** The same where the drift scatters more from half to half, so that L/(2·N·T) is multiplied by a factor. */
    public Comparison at(double span, double scatter) {
        double one = first.at(span);
        double other = second.at(span);
        double lag = Math.max(span, first.lags().get(0));
        double error =
                Math.sqrt(ERROR_FLOOR * ERROR_FLOOR + scatter * lag / (2 * independentChannels.at(lag) * runLength));
        double difference = Math.abs(Math.log(one / other)) / 2;
        double whole = (one + other) / 2;
        return new Comparison(
                Math.sqrt(one / whole),
                Math.sqrt(other / whole),
                difference <= Math.max(LEAST_DIFFERENCE, ERRORS * error));
    }
}
