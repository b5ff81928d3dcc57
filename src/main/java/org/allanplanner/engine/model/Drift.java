package org.allanplanner.engine.model;

import java.util.List;
import org.allanplanner.engine.model.Timeline.Stretch;
import org.allanplanner.engine.model.internal.StabilityFields;

/**
 * The variance that f^−α drift adds to a difference of means: the drift term of Eq. 25, and its extension to any
 * timeline. Times are in units of t_A′, and variances in units of 2/(B_Fl·t_A′). It holds for 0 &lt; α ≤ 3.
 *
 * <p>As printed, Eq. 25 is 0/0 at α = 1 and cancels when the dead time is far longer than the phase. Weights that sum to
 * zero do not see a term in τ², so G(τ) − τ²/(2^α − 2) stands in for G here, which is smooth through α = 1; and
 * stretches that lie far apart use a series in their length over their distance.
 */
public final class Drift {
    private static final double LN_2 = Math.log(2);
    /** Stretches count as far apart when their mean length is below this part of their distance. */
    private static final double FAR = 0.3;

    private static final int SERIES_TERMS = 16;
    /** Covariances of repeats are worked out up to this many repeats, or lengths of one, and follow their power law beyond. */
    private static final int SUMMED_REPEATS = 7;

    private final double alpha;
    /** α − 1, the slope of the drift's Allan variance. */
    private final double slope;
    /** (α − 1)/(2^α − 2). */
    private final double norm;

    private final double[] series = new double[SERIES_TERMS];

    private Drift(double alpha) {
        this.alpha = alpha;
        slope = alpha - 1;
        norm = slope == 0 ? 1 / (2 * LN_2) : slope / (2 * Math.expm1(slope * LN_2));
        double binomial = (slope - 1) / 2;
        for (int term = 0; term < SERIES_TERMS; term++) {
            int order = 2 * term + 2;
            double next = (order + 1.0) * (order + 2.0);
            series[term] = 2 * binomial / next;
            binomial *= (slope - order) * (slope - order - 1) / next;
        }
    }

    /** The drift of this index α. */
    public static Drift of(double alpha) {
        return new Drift(StabilityFields.ALPHA.check(alpha));
    }

    /**
     * The kernel G(τ) = (|τ|^(α+1) − τ²)/(2^α − 2), which is τ² ln|τ|/(2 ln 2) at α = 1. The term in τ² drops out of
     * every difference of third or higher order.
     */
    public double kernel(double tau) {
        return tau == 0 ? 0 : norm * tau * tau * growth(Math.abs(tau));
    }

    /** D(x, d), the drift term of Eq. 25: the variance of one source–reference pair with phases x &gt; 0 and a gap d. */
    public double pair(double x, double d) {
        return Math.pow(x, slope) * between(1, 1, 1 + d / x) / 2;
    }

    /** The derivative of {@link #pair} with respect to ln x, at a fixed d. */
    public double pairDerivative(double x, double d) {
        double distance = 1 + d / x;
        double gradient;
        if (FAR * distance < 1) {
            gradient = kernelDerivative(distance + 1) - 2 * kernelDerivative(distance) + kernelDerivative(d / x);
        } else {
            double sum = 1;
            double moment = 1;
            for (int term = 0; term < SERIES_TERMS && moment > 1e-15; term++) {
                moment /= distance * distance;
                sum += series[term] * (slope - 2 * term - 2) * moment;
            }
            gradient = norm * alpha * (alpha + 1) * (1 + slope * growth(distance)) * sum / distance;
        }
        return Math.pow(x, slope) * (slope * between(1, 1, distance) - d / x * gradient) / 2;
    }

    /** The drift variance of a timeline, whose weights must sum to zero. */
    public double variance(Timeline timeline) {
        List<Stretch> stretches = timeline.stretches();
        double scale = scaleOf(stretches);
        return Math.max(0, Math.pow(scale, slope) * variance(stretches, scale));
    }

    /**
     * The drift variance of the mean of several repeats of a timeline, times their number. It equals
     * {@link #variance(Timeline)} if the repeats are independent. Beyond eight repeats it is good to about 1e-4.
     *
     * @param timeline one repeat, which must cancel a linear drift, as an R-S-S-R cycle does
     * @param period the time from one repeat to the next
     * @param repeats at least 1, and may be infinite
     */
    public double variancePerRepeat(Timeline timeline, double period, double repeats) {
        if (alpha == 3) {
            return 0; // Such drift is a straight line. The sums below would give only rounding errors.
        }
        List<Stretch> stretches = timeline.stretches();
        double scale = scaleOf(stretches);
        double sum = variance(stretches, scale);
        double covariance = 0;
        double extent = extentOf(stretches);
        for (int k = 1; k <= SUMMED_REPEATS && k < repeats; k++) {
            covariance = (k - 1) * period > SUMMED_REPEATS * extent
                    ? covariance * Math.pow(k / (k - 1.0), alpha - 5)
                    : covariance(stretches, k * period, scale);
            sum += 2 * (1 - k / repeats) * covariance;
        }
        if (repeats > SUMMED_REPEATS + 1) {
            sum += 2 * covariance * tail(repeats);
        }
        return Math.max(0, Math.pow(scale, slope) * sum);
    }

    /** Σ (1 − k/n)(k/K)^(α−5) over K &lt; k &lt; n, as an integral. */
    private double tail(double repeats) {
        double from = SUMMED_REPEATS + 0.5;
        double to = Math.min(repeats, 1e15) - 0.5;
        double plain = (Math.pow(to, alpha - 4) - Math.pow(from, alpha - 4)) / (alpha - 4);
        double span = Math.log(to / from);
        double weighted = Math.pow(from, alpha - 3) * Math.expm1((alpha - 3) * span) / (alpha - 3);
        return Math.pow(SUMMED_REPEATS, 5 - alpha) * (plain - weighted / repeats);
    }

    /** From the start of the first stretch to the end of the last. */
    private static double extentOf(List<Stretch> stretches) {
        double start = Double.POSITIVE_INFINITY;
        double end = Double.NEGATIVE_INFINITY;
        for (Stretch stretch : stretches) {
            start = Math.min(start, stretch.centre() - stretch.length() / 2);
            end = Math.max(end, stretch.centre() + stretch.length() / 2);
        }
        return end - start;
    }

    /** The longest stretch. In its units no term dwarfs the result. */
    private static double scaleOf(List<Stretch> stretches) {
        double longest = 0;
        double sum = 0;
        double size = 0;
        for (Stretch stretch : stretches) {
            longest = Math.max(longest, stretch.length());
            sum += stretch.weight();
            size += Math.abs(stretch.weight());
        }
        if (!(Math.abs(sum) < 1e-9 * size)) {
            throw new IllegalArgumentException("The weights sum to " + sum + ", but they must differ and sum to 0.");
        }
        return longest;
    }

    private double variance(List<Stretch> stretches, double scale) {
        double sum = 0;
        for (int i = 0; i < stretches.size(); i++) {
            Stretch one = stretches.get(i);
            sum += one.weight() * one.weight() * norm * growth(one.length() / scale);
            for (int j = 0; j < i; j++) {
                sum += term(one, stretches.get(j), 0, scale);
            }
        }
        return -sum / 2;
    }

    private double covariance(List<Stretch> stretches, double shift, double scale) {
        double sum = 0;
        for (Stretch one : stretches) {
            for (Stretch other : stretches) {
                sum += term(one, other, shift, scale);
            }
        }
        return -sum / 4;
    }

    private double term(Stretch one, Stretch other, double shift, double scale) {
        double distance = Math.abs(other.centre() + shift - one.centre());
        return one.weight() * other.weight() * between(one.length() / scale, other.length() / scale, distance / scale);
    }

    /** The mean of G″ over two stretches whose centres lie this far apart. */
    private double between(double length, double otherLength, double distance) {
        double outer = (length + otherLength) / 2;
        double inner = (length - otherLength) / 2;
        if (outer > FAR * distance) {
            double flanks = inner == 0 ? 2 * kernel(distance) : kernel(distance + inner) + kernel(distance - inner);
            return (kernel(distance + outer) + kernel(distance - outer) - flanks) / (length * otherLength);
        }
        double outerSquared = outer * outer / (distance * distance);
        double innerSquared = inner * inner / (distance * distance);
        double moment = 1;
        double innerPower = 1;
        double correction = 0;
        for (int term = 0; term < SERIES_TERMS && moment > 1e-15; term++) {
            innerPower *= innerSquared;
            moment = moment * outerSquared + innerPower;
            correction += series[term] * moment;
        }
        double growth = growth(distance);
        return norm * (alpha * (alpha + 1) * (growth + (1 + slope * growth) * correction) + alpha + 2);
    }

    private double kernelDerivative(double tau) {
        return tau == 0 ? 0 : norm * tau * (1 + (alpha + 1) * growth(tau));
    }

    /** (τ^(α−1) − 1)/(α − 1), which is ln τ at α = 1. */
    private double growth(double tau) {
        double logarithm = Math.log(tau);
        double exponent = slope * logarithm;
        if (Math.abs(exponent) > 0.1) {
            return (Math.exp(exponent) - 1) / slope; // Faster than expm1, and here as good.
        }
        return slope == 0 ? logarithm : Math.expm1(exponent) / slope;
    }
}
