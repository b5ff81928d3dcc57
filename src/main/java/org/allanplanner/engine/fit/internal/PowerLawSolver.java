package org.allanplanner.engine.fit.internal;

/**
 * Weighted least squares of a {@link PowerLaw} in logarithms, by Levenberg and Marquardt.
 *
 * <p>It is written out for its three parameters because each interval refits hundreds of times, and because α has
 * bounds, which the general optimiser of Commons Math does not keep.
 */
final class PowerLawSolver {
    /** Below this index a drift cannot be told from radiometric noise. */
    static final double LEAST_ALPHA = 0.2;

    static final double MOST_ALPHA = 3;

    private static final double[] START_ALPHAS = {0.7, 1.6, 2.6};
    private static final int MOST_STEPS = 60;
    private static final double SETTLED = 1e-4;
    private static final double LONGEST_STEP = 3;

    /** Which parameter keeps the value that it starts with. */
    enum Held {
        NONE,
        WHITE,
        ALPHA
    }

    private final FitPoints curve;
    private final double[] weights;
    private final Held held;

    PowerLawSolver(FitPoints curve, double[] weights, Held held) {
        this.curve = curve;
        this.weights = weights;
        this.held = held;
    }

    /** The best fit to the measured curve from several starts. Of the given law only the held parameter counts. */
    PowerLaw search(PowerLaw given) {
        double[] levels = curve.logLevels();
        double first = curve.logLag(0);
        double last = curve.logLag(curve.size() - 1);
        PowerLaw best = given;
        double least = Double.POSITIVE_INFINITY;
        for (double alpha : held == Held.ALPHA ? new double[] {given.alpha()} : START_ALPHAS) {
            for (double crossing : new double[] {first - 1, (first + last) / 2, last}) {
                double white = levels[0] - Math.log1p(Math.exp(alpha * (first - crossing)));
                PowerLaw start =
                        new PowerLaw(held == Held.WHITE ? given.logWhite() : white, white - alpha * crossing, alpha);
                PowerLaw law = refine(levels, start);
                double cost = new Slope(levels, law).cost;
                if (cost < least) {
                    least = cost;
                    best = law;
                }
            }
        }
        return best;
    }

    /** The nearest best fit to these values of ln(L·σ²). */
    PowerLaw refine(double[] levels, PowerLaw start) {
        Slope here = new Slope(levels, start);
        double damping = 1e-4;
        for (int step = 0; step < MOST_STEPS && damping < 1e6; step++) {
            Slope there = new Slope(levels, here.step(damping));
            if (there.cost <= here.cost) {
                boolean settled = here.cost - there.cost < SETTLED * (1 + here.cost);
                here = there;
                damping /= 10;
                if (settled) {
                    break;
                }
            } else {
                damping = Math.max(1e-4, damping * 10);
            }
        }
        return here.law;
    }

    /** The cost at one law, with the normal equations there in ln W, ln A and α. */
    private final class Slope {
        final PowerLaw law;
        double cost;
        double ww;
        double wd;
        double wa;
        double dd;
        double da;
        double aa;
        double pullW;
        double pullD;
        double pullA;

        Slope(double[] levels, PowerLaw law) {
            this.law = law;
            for (int i = 0; i < levels.length; i++) {
                double total = 1 + law.driftRatio(curve.logLag(i));
                double residual = levels[i] - law.logWhite() - Math.log(total);
                double byWhite = 1 / total;
                double byDrift = 1 - byWhite;
                double byAlpha = byDrift * curve.logLag(i);
                double weight = weights[i];
                cost += weight * residual * residual;
                ww += weight * byWhite * byWhite;
                wd += weight * byWhite * byDrift;
                wa += weight * byWhite * byAlpha;
                dd += weight * byDrift * byDrift;
                da += weight * byDrift * byAlpha;
                aa += weight * byAlpha * byAlpha;
                pullW += weight * byWhite * residual;
                pullD += weight * byDrift * residual;
                pullA += weight * byAlpha * residual;
            }
        }

        /** One damped step, by elimination of ln W and then ln A, so that a bound on α leaves the others optimal. */
        PowerLaw step(double damping) {
            double overW = held == Held.WHITE ? 0 : 1 / damped(ww, damping);
            double d = damped(dd, damping) - wd * wd * overW;
            double cross = da - wd * wa * overW;
            double a = damped(aa, damping) - wa * wa * overW - cross * cross / d;
            double towardD = pullD - wd * pullW * overW;
            double towardA = pullA - wa * pullW * overW - cross * towardD / d;
            double alpha = held == Held.ALPHA ? law.alpha() : bounded(law.alpha() + limited(towardA / a, 0.5));
            double stepA = alpha - law.alpha();
            double stepD = limited((towardD - cross * stepA) / d, 3 * LONGEST_STEP);
            double stepW = limited((pullW - wd * stepD - wa * stepA) * overW, LONGEST_STEP);
            return new PowerLaw(law.logWhite() + stepW, law.logDrift() + stepD, alpha);
        }
    }

    static double bounded(double alpha) {
        return Math.min(MOST_ALPHA, Math.max(LEAST_ALPHA, alpha));
    }

    private static double damped(double diagonal, double damping) {
        return diagonal * (1 + damping) + 1e-9;
    }

    private static double limited(double step, double longest) {
        return Math.min(longest, Math.max(-longest, step));
    }
}
