package org.allanplanner.engine.fit.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.allanplanner.engine.model.internal.NoiseTerm;
import org.allanplanner.engine.model.internal.TermSum;

/**
 * Finds the amplitudes of white noise and some terms that suit a spectrum best. A mean square scatters like χ², so it
 * maximises that likelihood: least squares whose weights follow the model, round by round.
 */
final class TermSolver {
    private static final int MOST_ROUNDS = 40;
    private static final double SETTLED = 1e-3;

    /** A point that lies this many errors from a curve is no chance. */
    private static final double FAR = 5;

    private final double[] lags;
    private final double[] measured;
    private final double[] errors;
    private final double leastWhite;

    /** The white term of every solution is at least {@code leastWhite}, which is above 0. */
    TermSolver(FitPoints curve, double leastWhite) {
        this.leastWhite = leastWhite;
        lags = new double[curve.size()];
        measured = new double[lags.length];
        errors = new double[lags.length];
        double[] independent = curve.independentChannels();
        for (int i = 0; i < lags.length; i++) {
            lags[i] = curve.lagS(i);
            measured[i] = curve.meanSquare(i);
            errors[i] = Math.hypot(FitPoints.ERROR_FLOOR, Math.sqrt(2 / (independent[i] * curve.stretches(i))));
        }
    }

    /** The best sum of white noise and these terms, each given with an amplitude of 1. */
    TermSum solve(List<NoiseTerm> offered) {
        int points = lags.length;
        double[][] shapes = new double[offered.size() + 1][points];
        for (int i = 0; i < points; i++) {
            shapes[0][i] = 2 / lags[i];
            for (int k = 0; k < offered.size(); k++) {
                shapes[k + 1][i] = offered.get(k).meanSquare(lags[i]);
            }
        }
        double[] model = measured.clone();
        double[] amplitudes = weighted(shapes, model);
        for (int round = 1; round < MOST_ROUNDS && approach(model, shapes, amplitudes) > SETTLED; round++) {
            amplitudes = weighted(shapes, model);
        }
        List<NoiseTerm> drift = new ArrayList<>();
        for (int k = 0; k < offered.size(); k++) {
            if (amplitudes[k + 1] > 0) {
                drift.add(offered.get(k).times(amplitudes[k + 1]));
            }
        }
        return new TermSum(amplitudes[0], drift);
    }

    /** The deviance D = Σ 2(y/m − 1 − ln(y/m))/r², which is χ² for small differences. */
    double misfit(TermSum terms) {
        double sum = 0;
        for (int i = 0; i < lags.length; i++) {
            sum += deviance(terms, i);
        }
        return sum;
    }

    /** Whether some point lies far from a curve. */
    boolean misses(TermSum terms) {
        return IntStream.range(0, lags.length).anyMatch(point -> deviance(terms, point) > FAR * FAR);
    }

    private double deviance(TermSum terms, int point) {
        double ratio = measured[point] / terms.meanSquare(lags[point]);
        return 2 * (ratio - 1 - Math.log(ratio)) / (errors[point] * errors[point]);
    }

    private double[] weighted(double[][] shapes, double[] model) {
        double[][] columns = new double[shapes.length][lags.length];
        double[] target = new double[lags.length];
        for (int i = 0; i < lags.length; i++) {
            double weight = 1 / (model[i] * errors[i]);
            target[i] = (measured[i] - leastWhite * shapes[0][i]) * weight;
            for (int k = 0; k < shapes.length; k++) {
                columns[k][i] = shapes[k][i] * weight;
            }
        }
        double[] amplitudes = NonNegativeSquares.solve(columns, target);
        amplitudes[0] += leastWhite;
        return amplitudes;
    }

    /** Moves the model half of the way to a solution, in logarithms, and gives their largest relative difference. */
    private static double approach(double[] model, double[][] shapes, double[] amplitudes) {
        double largest = 0;
        for (int i = 0; i < model.length; i++) {
            double sum = 0;
            for (int k = 0; k < shapes.length; k++) {
                sum += amplitudes[k] * shapes[k][i];
            }
            largest = Math.max(largest, Math.abs(sum / model[i] - 1));
            model[i] = Math.sqrt(model[i] * sum);
        }
        return largest;
    }
}
