package org.allanplanner.engine.fit.internal;

/** Radiometric noise alone as the explanation of a curve: its level, and whether the curve rises too much for it. */
final class WhiteNoise {
    /** A drift of each of these indices is looked for. */
    private static final double[] ALPHAS = {0.5, 1.2, 2.5};

    /** The largest of the three scores passes this in about 1 % of simulated white runs. */
    private static final double SEEN = 2.5;

    private final FitPoints curve;
    private final double sharing;
    private final FourierBands bands;
    private final double[][] shares;
    private final double[] weights;
    private final double[] levels;

    WhiteNoise(FitPoints curve) {
        this.curve = curve;
        sharing = curve.sharing(0);
        bands = new FourierBands(curve);
        shares = bands.shares(0);
        weights = new ChannelSharing(sharing, sharing).weights(curve, PowerLaw.white(0, 1));
        levels = new double[curve.size()];
        double sum = 0;
        for (int i = 0; i < levels.length; i++) {
            // The logarithm of a noisy value is low on average, by half its relative variance.
            levels[i] = curve.logLevel(i) + curve.relativeVariance(i, sharing) / 2.5;
            sum += weights[i];
        }
        for (int i = 0; i < levels.length; i++) {
            weights[i] /= sum;
        }
    }

    /** The error that white noise gives to Σ cᵢ ln⟨Z²⟩ᵢ, with the correlation between the lags. */
    private double errorOf(double[] coefficients) {
        double variance = 0;
        for (int band = 0; band < bands.count(); band++) {
            double gain = 0;
            for (int i = 0; i < coefficients.length; i++) {
                gain += coefficients[i] * shares[i][band] * SpectrumResampler.endEffect(curve, i);
            }
            variance += 2 * sharing * gain * gain / bands.freedom(band);
        }
        return Math.sqrt(variance);
    }

    /** ln W if there is no drift. */
    double logWhite() {
        return mean(levels);
    }

    double logWhiteError() {
        return errorOf(weights);
    }

    /** Whether drift beats white noise at 99 %. Without this test a fit finds a crossing in a fifth of white runs. */
    boolean driftIsSeen() {
        for (double alpha : ALPHAS) {
            if (score(alpha) > SEEN) {
                return true;
            }
        }
        return false;
    }

    /** The weighted regression of the curve on L^α, in units of its error. */
    private double score(double alpha) {
        double[] rise = new double[levels.length];
        for (int i = 0; i < rise.length; i++) {
            rise[i] = Math.pow(curve.lag(i), alpha);
        }
        double centre = mean(rise);
        double slope = 0;
        for (int i = 0; i < rise.length; i++) {
            rise[i] = weights[i] * (rise[i] - centre);
            slope += rise[i] * levels[i];
        }
        return slope / errorOf(rise);
    }

    private double mean(double[] values) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] * values[i];
        }
        return sum;
    }
}
