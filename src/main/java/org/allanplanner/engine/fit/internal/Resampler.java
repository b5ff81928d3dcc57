package org.allanplanner.engine.fit.internal;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Draws the Allan spectra that other runs of the same receiver would give, without simulating those runs: the power in
 * each of the {@link Bands} is a χ² variable. The cost does not depend on the size of the run, and the seed is fixed, so
 * that results repeat.
 */
public final class Resampler {
    private static final long SEED = 2008;

    private final Curve curve;
    private final PowerLaw law;
    private final Sharing sharing;
    private final Bands bands;
    private final double[][] whiteShares;
    private final double[][] driftShares;
    private final double[] whitePower;
    private final double[] driftPower;
    private final RandomGenerator random = new SplittableRandom(SEED);

    public Resampler(Curve curve, PowerLaw law, Sharing sharing) {
        this.curve = curve;
        this.law = law;
        this.sharing = sharing;
        bands = new Bands(curve);
        whiteShares = bands.shares(0);
        driftShares = bands.shares(law.alpha());
        whitePower = new double[bands.count()];
        driftPower = new double[bands.count()];
    }

    /** Draws of ln(L·⟨Z²⟩), as [draw][point]. At each lag the draws average to the law before the logarithm is taken. */
    double[][] logLevels(int draws) {
        int points = curve.size();
        double[] share = new double[points];
        double[] stretch = new double[points];
        for (int i = 0; i < points; i++) {
            share[i] = law.driftShare(curve.logLag(i));
            stretch[i] = endEffect(curve, i);
        }
        double[][] levels = new double[draws][points];
        double[] sums = new double[points];
        for (double[] draw : levels) {
            drawPowers();
            for (int i = 0; i < points; i++) {
                draw[i] = stretch[i] * Math.log(relative(i, share[i], 0, bands.count()));
                sums[i] += Math.exp(draw[i]);
            }
        }
        for (int i = 0; i < points; i++) {
            double offset = law.logLevel(curve.logLag(i)) - Math.log(sums[i] / draws);
            for (double[] draw : levels) {
                draw[i] += offset;
            }
        }
        return levels;
    }

    /** Draws of ⟨Z⟩² over the variance of Z at one lag: how much like a steady trend random drift can look. */
    public double[] trendRatios(int point, int draws) {
        double share = law.driftShare(curve.logLag(point));
        double[] ratios = new double[draws];
        for (int draw = 0; draw < draws; draw++) {
            drawPowers();
            ratios[draw] = relative(point, share, 0, 1) / relative(point, share, 1, bands.count());
        }
        return ratios;
    }

    /** How much more a lag scatters than in a circular run, because the filter must stay inside the real one. */
    static double endEffect(Curve curve, int point) {
        return Math.sqrt(curve.spectrum().slots() / curve.effectiveLength(point));
    }

    /** What some bands give to a lag in this draw, relative to the law's whole value there. */
    private double relative(int point, double driftShare, int fromBand, int toBand) {
        double[] whiteRow = whiteShares[point];
        double[] driftRow = driftShares[point];
        double white = 0;
        double drift = 0;
        for (int band = fromBand; band < toBand; band++) {
            white += whiteRow[band] * whitePower[band];
            drift += driftRow[band] * driftPower[band];
        }
        return (1 - driftShare) * white + driftShare * drift;
    }

    /** The drift lives in a few patterns across the channels. The noise fills those, and all the others as well. */
    private void drawPowers() {
        double drifting = 1 / sharing.drift();
        double quiet = 1 / sharing.white() - drifting;
        for (int band = 0; band < bands.count(); band++) {
            double freedom = bands.freedom(band);
            driftPower[band] = meanOfSquares(freedom * drifting);
            double rest = quiet < 1e-3 ? 0 : quiet * meanOfSquares(freedom * quiet);
            whitePower[band] = (drifting * driftPower[band] + rest) * sharing.white();
        }
    }

    /** χ²/ν, by the gamma sampler of Marsaglia and Tsang (2000). Commons Math's would need one object per band. */
    private double meanOfSquares(double freedom) {
        double shape = freedom / 2;
        double d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
        double c = 1 / Math.sqrt(9 * d);
        while (true) {
            double x = random.nextGaussian();
            double root = 1 + c * x;
            double v = root * root * root;
            double u = random.nextDouble();
            if (v > 0 && (u < 1 - 0.0331 * x * x * x * x || Math.log(u) < x * x / 2 + d * (1 - v + Math.log(v)))) {
                return d * v / shape * (shape < 1 ? Math.pow(random.nextDouble(), 1 / shape) : 1);
            }
        }
    }
}
