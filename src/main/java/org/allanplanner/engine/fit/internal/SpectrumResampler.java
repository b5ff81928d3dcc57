package org.allanplanner.engine.fit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * Draws the Allan spectra that other runs of the same receiver would give, without simulating those runs: the power in
 * each of the {@link FourierBands} is a χ² variable. The cost does not depend on the size of the run.
 *
 * <p>Each band takes evenly spaced quantiles in a shuffled order (a Latin hypercube) with a fixed seed. So results
 * repeat, and they change smoothly with the data.
 */
public final class SpectrumResampler {
    private static final long SEED = 2008;

    private final FitPoints curve;
    private final FourierBands bands;
    private final double[][] whiteShares;

    /** As [draw][band], relative to what is expected. */
    private final double[][] whitePower;

    private final double[][] driftPower;

    /** The drift lives in a few patterns across the channels. The noise fills those, and all the others as well. */
    public SpectrumResampler(FitPoints curve, ChannelSharing sharing, int draws) {
        this.curve = curve;
        bands = new FourierBands(curve);
        whiteShares = bands.shares(0);
        whitePower = new double[draws][bands.count()];
        driftPower = new double[draws][bands.count()];
        double[] normals = IntStream.range(0, draws)
                .mapToDouble(draw -> Math.sqrt(2) * Erf.erfInv((2.0 * draw + 1) / draws - 1))
                .toArray();
        RandomGenerator random = new SplittableRandom(SEED);
        List<double[]> earlier = new ArrayList<>();
        double drifting = 1 / sharing.drift();
        double quiet = 1 / sharing.white() - drifting;
        for (int band = 0; band < bands.count(); band++) {
            double[] first =
                    meansOfSquares(bands.freedom(band) * drifting, uncorrelated(shuffled(normals, random), earlier));
            double[] rest = meansOfSquares(
                    bands.freedom(band) * Math.max(1, quiet), uncorrelated(shuffled(normals, random), earlier));
            for (int draw = 0; draw < draws; draw++) {
                driftPower[draw][band] = first[draw];
                whitePower[draw][band] = (drifting * first[draw] + quiet * rest[draw]) * sharing.white();
            }
        }
    }

    /** Draws of ln(L·⟨Z²⟩), as [draw][point]. At each lag the draws average to the law before the logarithm is taken. */
    double[][] logLevels(PowerLaw law) {
        double[][] driftShares = bands.shares(law.alpha());
        double[][] levels = new double[whitePower.length][curve.size()];
        IntStream.range(0, curve.size()).parallel().forEach(i -> {
            double share = law.driftShare(curve.logLag(i));
            double stretch = endEffect(curve, i);
            double sum = 0;
            for (int draw = 0; draw < levels.length; draw++) {
                double white = dot(whiteShares[i], whitePower[draw]);
                double drift = dot(driftShares[i], driftPower[draw]);
                levels[draw][i] = stretch * Math.log((1 - share) * white + share * drift);
                sum += Math.exp(levels[draw][i]);
            }
            double offset = law.logLevel(curve.logLag(i)) - Math.log(sum / levels.length);
            for (double[] draw : levels) {
                draw[i] += offset;
            }
        });
        return levels;
    }

    /** Draws of ⟨Z⟩² over the variance of Z at one lag: how much like a steady trend random drift can look. */
    public double[] trendRatios(PowerLaw law, int point) {
        double share = law.driftShare(curve.logLag(point));
        double[] white = whiteShares[point];
        double[] drift = bands.shares(law.alpha())[point];
        double[] ratios = new double[whitePower.length];
        for (int draw = 0; draw < ratios.length; draw++) {
            double trend = (1 - share) * white[0] * whitePower[draw][0] + share * drift[0] * driftPower[draw][0];
            double whole = (1 - share) * dot(white, whitePower[draw]) + share * dot(drift, driftPower[draw]);
            ratios[draw] = trend / (whole - trend);
        }
        return ratios;
    }

    /** How much more a lag scatters than in a circular run, because the filter must stay inside the real one. */
    static double endEffect(FitPoints curve, int point) {
        return Math.sqrt(curve.spectrum().slots() / curve.effectiveLength(point));
    }

    /** χ²/ν at a normal deviate, by the cube-root rule of Wilson and Hilferty. It is kept above zero. */
    static double meanOfSquares(double freedom, double normal) {
        double variance = 2 / (9 * freedom);
        double root = Math.max(0.01, 1 - variance + normal * Math.sqrt(variance));
        return root * root * root;
    }

    private static double[] meansOfSquares(double freedom, double[] normals) {
        double[] means = new double[normals.length];
        for (int i = 0; i < means.length; i++) {
            means[i] = meanOfSquares(freedom, normals[i]);
        }
        return means;
    }

    private static double[] shuffled(double[] values, RandomGenerator random) {
        double[] shuffled = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            int other = random.nextInt(i + 1);
            shuffled[i] = shuffled[other];
            shuffled[other] = values[i];
        }
        return shuffled;
    }

    /** Takes out what deviates share with earlier ones by chance, which a fixed seed would put into every interval. */
    private static double[] uncorrelated(double[] deviates, List<double[]> earlier) {
        double squares = dot(deviates, deviates);
        for (double[] other : earlier) {
            double share = dot(deviates, other) / squares;
            for (int i = 0; i < deviates.length; i++) {
                deviates[i] -= share * other[i];
            }
        }
        double scale = Math.sqrt(squares / dot(deviates, deviates));
        Arrays.setAll(deviates, i -> scale * deviates[i]);
        earlier.add(deviates);
        return deviates;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
