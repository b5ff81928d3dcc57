package org.allanplanner.engine.fit.internal;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.allanplanner.engine.fit.internal.Estimate.Spread;
import org.allanplanner.engine.model.Interval;
import org.jspecify.annotations.Nullable;

/**
 * A parametric bootstrap: fits spectra drawn from the fitted law, and takes their errors as those of the fit itself. The
 * formal covariance would be far too small, because the lags are correlated.
 */
final class Bootstrap {
    private static final int DRAWS = 300;
    private static final double ONE_SIGMA_TAIL = 0.1587;

    /** A point this many of its errors from the fit is no chance. */
    private static final double MISFIT = 4.5;

    private final Curve curve;
    private final PowerLaw fitted;
    private final Sharing sharing;
    private final PowerLaw[] refits = new PowerLaw[DRAWS];

    /** Each point's distance from the fit, in units of what resampling and the error floor allow. */
    private final double[] deviations;

    Bootstrap(Curve curve, Solver solver, PowerLaw fitted, Sharing sharing) {
        this.curve = curve;
        this.fitted = fitted;
        this.sharing = sharing;
        double[][] draws = new Resampler(curve, fitted, sharing).logLevels(DRAWS);
        double[] squares = new double[curve.size()];
        for (int draw = 0; draw < DRAWS; draw++) {
            refits[draw] = solver.refine(draws[draw], fitted);
            for (int i = 0; i < squares.length; i++) {
                double residual = draws[draw][i] - refits[draw].logLevel(curve.logLag(i));
                squares[i] += residual * residual / DRAWS;
            }
        }
        deviations = new double[curve.size()];
        Arrays.setAll(deviations, i -> residual(i) / Math.sqrt(squares[i] + Math.pow(Curve.ERROR_FLOOR, 2)));
    }

    /** The law without its median bias, and its intervals, which are widened if the curve is no single power law. */
    Estimate estimate(double duty) {
        Misfit misfit = misfit();
        double scatter =
                Math.sqrt(Arrays.stream(deviations).map(z -> z * z).average().orElseThrow());
        double widening = misfit == null ? 1 : Math.max(1, scatter);
        Reflection crossing = reflect(law -> law.logCrossing(duty), widening);
        Reflection alpha = reflect(PowerLaw::alpha, widening);
        Reflection white = reflect(PowerLaw::logWhite, widening);
        double index = Solver.bounded(alpha.value());
        PowerLaw law = new PowerLaw(white.value(), white.value() + Math.log(duty) - index * crossing.value(), index);
        Interval alphas = new Interval(
                Solver.bounded(alpha.range().low()),
                Solver.bounded(alpha.range().high()));
        return new Estimate(law, sharing, new Spread(crossing.range(), alphas, white.range(), misfit));
    }

    private @Nullable Misfit misfit() {
        int worst = 0;
        for (int i = 1; i < deviations.length; i++) {
            if (Math.abs(deviations[i]) > Math.abs(deviations[worst])) {
                worst = i;
            }
        }
        return Math.abs(deviations[worst]) > MISFIT ? new Misfit(curve.lagS(worst), Math.exp(residual(worst))) : null;
    }

    private double residual(int point) {
        return curve.logLevel(point) - fitted.logLevel(curve.logLag(point));
    }

    /** Where refits come out high, the fit will have too: the truth lies as far below it. */
    private Reflection reflect(ToDoubleFunction<PowerLaw> parameter, double widening) {
        double[] sorted = Arrays.stream(refits).mapToDouble(parameter).sorted().toArray();
        double median = sorted[DRAWS / 2];
        double value = 2 * parameter.applyAsDouble(fitted) - median;
        int tail = (int) (ONE_SIGMA_TAIL * DRAWS);
        return new Reflection(
                value,
                new Interval(
                        value - widening * (sorted[DRAWS - 1 - tail] - median),
                        value + widening * (median - sorted[tail])));
    }

    private record Reflection(double value, Interval range) {}
}
