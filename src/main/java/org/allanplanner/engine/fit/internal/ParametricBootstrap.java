package org.allanplanner.engine.fit.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.allanplanner.engine.fit.internal.LawEstimate.Spread;
import org.allanplanner.engine.model.Interval;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/**
 * A parametric bootstrap: fits spectra drawn from the fitted law, and takes their errors as those of the fit itself. The
 * formal covariance would be far too small, because the lags are correlated.
 */
final class ParametricBootstrap {
    private static final int DRAWS = 400;
    private static final double LOW = 0.1587;
    private static final double HIGH = 1 - LOW;

    /** A point this many of its errors from the fit is no chance. */
    private static final double MISFIT = 5;

    /** Over an interval wider than this part of α the errors themselves change, since a steeper drift scatters more. */
    private static final double NARROW_ALPHA = 0.06;

    /**
     * The correction of the bias moves the law by at most this factor at any lag. In a run of few Allan times it could
     * be far more, and the law would then no longer describe the run that a replay checks it against.
     */
    private static final double LARGEST_CORRECTION = 1.25;

    private final FitPoints curve;
    private final PowerLawSolver solver;
    private final PowerLaw fitted;
    private final ChannelSharing sharing;
    private final SpectrumResampler resampler;
    private final Refits refits;

    /** Each point's distance from the fit, in units of what resampling and the error floor allow. */
    private final double[] deviations;

    ParametricBootstrap(FitPoints curve, PowerLawSolver solver, PowerLaw fitted, ChannelSharing sharing) {
        this.curve = curve;
        this.solver = solver;
        this.fitted = fitted;
        this.sharing = sharing;
        resampler = new SpectrumResampler(curve, sharing, DRAWS);
        double[][] draws = resampler.logLevels(fitted);
        refits = refit(fitted, draws);
        deviations = new double[curve.size()];
        for (int i = 0; i < deviations.length; i++) {
            double variance = FitPoints.ERROR_FLOOR * FitPoints.ERROR_FLOOR;
            for (int draw = 0; draw < DRAWS; draw++) {
                double residual = draws[draw][i] - refits.laws[draw].logLevel(curve.logLag(i));
                variance += residual * residual / DRAWS;
            }
            deviations[i] = residual(i) / Math.sqrt(variance);
        }
    }

    /** The law without its median bias, and its intervals, which are widened if the curve is no single power law. */
    LawEstimate estimate(double duty) {
        Misfit misfit = misfit();
        double scatter =
                Math.sqrt(Arrays.stream(deviations).map(z -> z * z).average().orElseThrow());
        double widening = misfit == null ? 1 : Math.max(1, scatter);
        PowerLaw law = corrected();
        Interval alphas = around(law.alpha(), interval(PowerLaw::alpha), widening);
        Spread spread = new Spread(
                around(law.logCrossing(duty), interval(any -> any.logCrossing(duty)), widening),
                new Interval(PowerLawSolver.bounded(alphas.low()), PowerLawSolver.bounded(alphas.high())),
                around(law.logWhite(), interval(PowerLaw::logWhite), widening),
                misfit);
        return new LawEstimate(law, sharing, spread);
    }

    private PowerLaw corrected() {
        double pivot = pivot();
        double byWhite = fitted.logCrossing(1) < curve.logLag(0) ? 0 : refits.error(PowerLaw::logWhite, 0.5);
        double byDrift = refits.error(law -> law.logDrift() + law.alpha() * pivot, 0.5);
        double byAlpha = fitted.alpha() - PowerLawSolver.bounded(fitted.alpha() - refits.error(PowerLaw::alpha, 0.5));
        double largest = IntStream.range(0, curve.size())
                .mapToDouble(i -> {
                    double share = fitted.driftShare(curve.logLag(i));
                    return Math.abs((1 - share) * byWhite + share * (byDrift + byAlpha * (curve.logLag(i) - pivot)));
                })
                .max()
                .orElseThrow();
        double part = Math.min(1, Math.log(LARGEST_CORRECTION) / largest);
        return new PowerLaw(
                fitted.logWhite() - part * byWhite,
                fitted.logDrift() - part * (byDrift - byAlpha * pivot),
                PowerLawSolver.bounded(fitted.alpha() - part * byAlpha));
    }

    /** Where refits come out high, the fit may have too, and then the truth lies as far below it. */
    private Interval interval(ToDoubleFunction<PowerLaw> parameter) {
        double one = end(parameter, HIGH);
        double other = end(parameter, LOW);
        return new Interval(Math.min(one, other), Math.max(one, other));
    }

    /** The errors that count for an end of an interval are those of a law at that end. */
    private double end(ToDoubleFunction<PowerLaw> parameter, double quantile) {
        boolean narrow = refits.error(PowerLaw::alpha, HIGH) - refits.error(PowerLaw::alpha, LOW)
                < NARROW_ALPHA * fitted.alpha();
        Refits atEnd = refits;
        if (!narrow) {
            PowerLaw law = mirrored(refits.around(parameter, quantile));
            atEnd = refit(law, resampler.logLevels(law));
        }
        return parameter.applyAsDouble(fitted) - atEnd.error(parameter, quantile);
    }

    /** The law that lies as far from the fit as these do, on its other side. */
    private PowerLaw mirrored(List<PowerLaw> laws) {
        double pivot = pivot();
        ToDoubleFunction<ToDoubleFunction<PowerLaw>> mirror = parameter -> 2 * parameter.applyAsDouble(fitted)
                - new Median().evaluate(laws.stream().mapToDouble(parameter).toArray());
        double alpha = PowerLawSolver.bounded(mirror.applyAsDouble(PowerLaw::alpha));
        double drift = mirror.applyAsDouble(law -> law.logDrift() + law.alpha() * pivot);
        return new PowerLaw(mirror.applyAsDouble(PowerLaw::logWhite), drift - alpha * pivot, alpha);
    }

    private static Interval around(double value, Interval range, double widening) {
        return new Interval(
                value - widening * Math.max(0, value - range.low()),
                value + widening * Math.max(0, range.high() - value));
    }

    private Refits refit(PowerLaw truth, double[][] draws) {
        return new Refits(
                truth,
                Arrays.stream(draws)
                        .parallel()
                        .map(draw -> solver.refine(draw, truth))
                        .toArray(PowerLaw[]::new));
    }

    /** ln L where the drift is best known: at the crossing, or at the end of the curve that is nearest to it. */
    private double pivot() {
        return Math.min(curve.logLag(curve.size() - 1), Math.max(curve.logLag(0), fitted.logCrossing(1)));
    }

    /** Of the points that are far off in errors, the one that is furthest off in size. */
    private @Nullable Misfit misfit() {
        if (Arrays.stream(deviations).noneMatch(z -> Math.abs(z) > MISFIT)) {
            return null;
        }
        int worst = IntStream.range(0, deviations.length)
                .filter(i -> Math.abs(deviations[i]) > 3)
                .reduce((one, other) -> Math.abs(residual(one)) >= Math.abs(residual(other)) ? one : other)
                .orElseThrow();
        return new Misfit(curve.lagS(worst), Math.exp(residual(worst)));
    }

    private double residual(int point) {
        return curve.logLevel(point) - fitted.logLevel(curve.logLag(point));
    }

    /** The fits to the spectra that were drawn from one law. */
    private static final class Refits {
        /** A quantile is the mean of this many values on either side of it, which steadies it. */
        private static final int SMOOTHING = DRAWS / 20;

        final PowerLaw truth;
        final PowerLaw[] laws;

        Refits(PowerLaw truth, PowerLaw[] laws) {
            this.truth = truth;
            this.laws = laws;
        }

        /** The refits in which a parameter lies near a quantile. */
        List<PowerLaw> around(ToDoubleFunction<PowerLaw> parameter, double quantile) {
            int middle = (int) Math.round(quantile * DRAWS);
            return Arrays.stream(laws)
                    .sorted(Comparator.comparingDouble(parameter))
                    .toList()
                    .subList(middle - 2 * SMOOTHING, middle + 2 * SMOOTHING);
        }

        /** A quantile of a parameter's error. */
        double error(ToDoubleFunction<PowerLaw> parameter, double quantile) {
            double[] sorted =
                    Arrays.stream(laws).mapToDouble(parameter).sorted().toArray();
            int middle = (int) Math.round(quantile * DRAWS);
            return Arrays.stream(sorted, middle - SMOOTHING, middle + SMOOTHING)
                            .average()
                            .orElseThrow()
                    - parameter.applyAsDouble(truth);
        }
    }
}
