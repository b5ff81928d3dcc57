package org.allanplanner.engine.fit.internal;

/**
 * How far the channels move together, for the radiometric noise and for the drift: the mean squared correlation of all
 * pairs of channels, which is one over the number of independent ones. It is measured from the run, since 4000 channels
 * with one gain drift tell no more about that drift than a single channel does.
 */
public record ChannelSharing(double white, double drift) {
    private static final int ROUNDS = 4;

    /** Sharing is read only from lags that fit into the run this many times. */
    private static final int FEWEST_STRETCHES = 6;

    /**
     * Splits the sharing measured at each lag, which is white·(1 − s²) + drift·s² where s is the drift's share of the
     * variance. A drift that the run hardly shows counts as fully shared, which is the cautious side.
     */
    static ChannelSharing of(FitPoints curve, PowerLaw law) {
        double least = 1.0 / curve.spectrum().channels();
        double first = square(law.driftShare(curve.logLag(0)));
        ChannelSharing sharing = new ChannelSharing(curve.sharing(0), 1);
        for (int round = 0; round < ROUNDS; round++) {
            double drift = sharing.driftSharing(curve, law);
            double white = first < 0.5 ? (curve.sharing(0) - drift * first) / (1 - first) : least;
            sharing = new ChannelSharing(Math.min(drift, Math.max(least, white)), drift);
        }
        // Drift in few patterns gives few independent values, from which a variance reads low: about 0.8 for one
        // pattern.
        return new ChannelSharing(sharing.white, Math.min(1, sharing.drift * (1 + sharing.drift / 2)));
    }

    /** The sharing of the whole signal where the drift has this share of the variance. */
    private double at(double driftShare) {
        return white + (drift - white) * square(driftShare);
    }

    /** The weights of the fit. They come from the model, since a point's own error would favour low points. */
    double[] weights(FitPoints curve, PowerLaw law) {
        double[] weights = new double[curve.size()];
        for (int i = 0; i < weights.length; i++) {
            double sharing = at(law.driftShare(curve.logLag(i)));
            weights[i] = 1 / (curve.relativeVariance(i, sharing) + square(FitPoints.ERROR_FLOOR));
        }
        return weights;
    }

    private double driftSharing(FitPoints curve, PowerLaw law) {
        double sum = 1;
        double weights = 1;
        for (int i = 0; i < curve.size(); i++) {
            double stretches = curve.effectiveLength(i) / curve.lag(i);
            if (stretches >= FEWEST_STRETCHES) {
                double share = law.driftShare(curve.logLag(i));
                double weight = stretches * square(share / at(share));
                sum += weight * (curve.sharing(i) - white * (1 - square(share)));
                weights += weight * square(share);
            }
        }
        return Math.min(1, Math.max(white, sum / weights));
    }

    private static double square(double value) {
        return value * value;
    }
}
