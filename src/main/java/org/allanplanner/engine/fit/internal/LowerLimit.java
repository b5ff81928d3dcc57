package org.allanplanner.engine.fit.internal;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.allanplanner.engine.model.Interval;

/** What a curve that never reaches twice the radiometric variance still rules out. */
final class LowerLimit {
    private static final double NORMAL_95 = 1.645;
    private static final double NORMAL_99 = 2.326;
    private static final double ALPHA_STEP = 0.1;

    /** The flattest drift that is offered as a worst case; the paper's flattest is 0.7. */
    private static final double FLATTEST = 0.5;

    private final FitPoints curve;
    private final double logWhite;
    private final double duty;

    LowerLimit(FitPoints curve, double logWhite, double duty) {
        this.curve = curve;
        this.logWhite = logWhite;
        this.duty = duty;
    }

    /** The longest lag at which the data exclude, at 95 %, a drift as large as the radiometric variance. */
    OptionalInt point() {
        return IntStream.range(0, curve.size())
                .filter(i -> Math.exp(curve.logLevel(i) - logWhite) < (1 + duty) * lowest(i, NORMAL_95))
                .max();
    }

    /**
     * The α that the data allow if t_A′ lies right at the limit. A flat drift would already show at lags well short of
     * it; a steep one never would.
     */
    Interval alphas(int limit, double assumed) {
        int steps = (int) Math.round((PowerLawSolver.MOST_ALPHA - FLATTEST) / ALPHA_STEP);
        double flattest = IntStream.rangeClosed(0, steps)
                .mapToDouble(step -> Math.round((FLATTEST + step * ALPHA_STEP) * 10) / 10.0)
                .filter(alpha -> allows(limit, alpha))
                .findFirst()
                .orElse(assumed);
        return new Interval(Math.min(assumed, flattest), PowerLawSolver.MOST_ALPHA);
    }

    private boolean allows(int limit, double alpha) {
        PowerLaw law = PowerLaw.crossingAt(0, curve.logLag(limit) - Math.log(duty) / alpha, alpha);
        double first = law.logLevel(curve.logLag(0));
        return IntStream.range(1, limit)
                .filter(i -> 2 * curve.lag(i) <= curve.lag(limit))
                .allMatch(i -> {
                    // A point that lies below the radiometric line by chance rules out no more than one on it.
                    double rise = Math.max(0, curve.logLevel(i) - curve.logLevel(0));
                    return Math.exp(rise + first - law.logLevel(curve.logLag(i))) > lowest(i, NORMAL_99);
                });
    }

    /** A low quantile of a mean square over its expectation. */
    private double lowest(int point, double sigmas) {
        double variance = Math.pow(curve.relativeError(point), 2) + Math.pow(FitPoints.ERROR_FLOOR, 2);
        return SpectrumResampler.meanOfSquares(2 / variance, -sigmas);
    }
}
