package org.allanplanner.engine.planning.internal.timing;

import static org.allanplanner.engine.planning.internal.timing.Bracket.STRETCHES;

import java.util.List;
import java.util.stream.DoubleStream;
import org.allanplanner.engine.model.Drift;
import org.allanplanner.engine.model.Timeline;
import org.allanplanner.engine.model.internal.NoiseTerm;
import org.allanplanner.engine.model.internal.TermSum;

/**
 * The drift that a repeated {@link Bracket} keeps, as a sum of independent terms. A result is the variance of the mean of
 * the repeats, times their number, in units of T_sys²/B: white noise would give Σ w²/t.
 *
 * @param frequencyError 1/T, to which a run of length T knows a frequency
 * @param rough whether repeats that lie well apart count as independent in their power laws
 */
public record CycleDrift(
        List<Law> laws, List<NoiseTerm> saturating, List<NoiseTerm> periodic, double frequencyError, boolean rough) {
    /** With no length given, a beat is judged as if the observation took this long, in seconds. */
    private static final double NIGHT = 36_000;

    private static final double MOST_REPEATS = 1e15;
    /** Repeats this many of their own lengths apart share less than 1 % of their drift. */
    private static final double WELL_APART = 5;

    /** A power law a·L^(α−1). */
    public record Law(Drift drift, double amplitude) {}

    /** The single law of Eq. 21. */
    static CycleDrift of(Drift drift, double allanTime, double alpha) {
        return new CycleDrift(List.of(new Law(drift, 2 / Math.pow(allanTime, alpha))), List.of(), List.of(), 0, false);
    }

    /** The terms of a run of this length, in units of its own white term. */
    static CycleDrift of(TermSum terms, double runLength) {
        TermSum relative = terms.times(1 / terms.white());
        List<Law> laws = only(relative, NoiseTerm.Kind.POWER_LAW).stream()
                .map(term -> new Law(Drift.of(term.shape()), term.amplitude()))
                .toList();
        return new CycleDrift(
                laws,
                only(relative, NoiseTerm.Kind.SATURATING),
                only(relative, NoiseTerm.Kind.PERIODIC),
                1 / runLength,
                false);
    }

    /** The shortest period of a disturbance in seconds, or 0 if there is none. */
    public double period() {
        return periodic.isEmpty()
                ? 0
                : periodic.stream().mapToDouble(NoiseTerm::shape).min().orElseThrow();
    }

    /** The periods of all disturbances in seconds, the shortest first. */
    public DoubleStream periods() {
        return periodic.stream().mapToDouble(NoiseTerm::shape).sorted().distinct();
    }

    CycleDrift withoutPeriodic() {
        return new CycleDrift(laws, saturating, List.of(), frequencyError, rough);
    }

    CycleDrift roughly() {
        return new CycleDrift(laws, saturating, periodic, frequencyError, true);
    }

    /** The drift of one or more repeats. Their number need not be whole, and may be infinite. */
    double perRepeat(Bracket bracket, double repeats) {
        double sum = 0;
        Timeline timeline = bracket.timeline();
        double linked = rough && bracket.period() > WELL_APART * bracket.end(2) ? 1 : repeats;
        for (Law law : laws) {
            sum += law.amplitude * law.drift.variancePerRepeat(timeline, bracket.period(), linked);
        }
        for (NoiseTerm term : saturating) {
            sum += ofSaturating(term, bracket, Math.min(repeats, MOST_REPEATS));
        }
        for (NoiseTerm term : periodic) {
            sum += ofPeriodic(term, bracket, Double.isInfinite(repeats) ? NIGHT / bracket.period() : repeats);
        }
        return sum;
    }

    /**
     * Two separate means have the covariance a·s₁·s₂·e^(−gap/θ), with s = (1 − e^(−t/θ))·θ/t. So from the second repeat on
     * the covariances are a geometric series, which is summed whole.
     */
    private static double ofSaturating(NoiseTerm term, Bracket bracket, double repeats) {
        double theta = term.shape();
        double[] damped = new double[STRETCHES];
        double own = 0;
        double leaving = 0;
        double entering = 0;
        for (int i = 0; i < STRETCHES; i++) {
            double length = bracket.length(i);
            damped[i] = bracket.weight(i) * -Math.expm1(-length / theta) * theta / length;
            own += bracket.weight(i) * bracket.weight(i) * meanVariance(term, length);
            for (int j = 0; j < i; j++) {
                own += 2
                        * term.amplitude()
                        * damped[i]
                        * damped[j]
                        * Math.exp((bracket.end(j) - bracket.start(i)) / theta);
            }
            leaving += damped[i] * Math.exp((bracket.end(i) - bracket.end(2)) / theta);
            entering += damped[i] * Math.exp(-bracket.start(i) / theta);
        }
        if (repeats <= 1) {
            return Math.max(0, own);
        }
        double gap = bracket.period() - bracket.end(2);
        double link = term.amplitude() * leaving * entering;
        double next = gap < -bracket.reference() / 2
                ? sharingAReference(term, bracket, damped)
                : link * Math.exp(-Math.max(0, gap) / theta);
        double step = bracket.period() / theta;
        double count = Math.ceil(repeats) - 2;
        double plain = Math.expm1(-count * step) / Math.expm1(-step);
        double weighted = (count * Math.exp(-count * step) - Math.exp(-step) * plain) / Math.expm1(-step);
        double later = link * Math.exp(-gap / theta - step) * ((1 - 2 / repeats) * plain - weighted / repeats);
        return Math.max(0, own + 2 * (1 - 1 / repeats) * next + 2 * later);
    }

    /** The covariance of two repeats where the second reference of one is the first of the next. */
    private static double sharingAReference(NoiseTerm term, Bracket bracket, double[] damped) {
        double sum = 0;
        for (int i = 0; i < STRETCHES; i++) {
            for (int j = 0; j < STRETCHES; j++) {
                double gap = bracket.period() + bracket.start(j) - bracket.end(i);
                sum += i == 2 && j == 0
                        ? bracket.weight(i) * bracket.weight(j) * meanVariance(term, bracket.reference())
                        : term.amplitude() * damped[i] * damped[j] * Math.exp(-Math.max(0, gap) / term.shape());
            }
        }
        return sum;
    }

    private static double meanVariance(NoiseTerm term, double length) {
        return -term.kernel(length) / (2 * length * length);
    }

    /**
     * One repeat's variance, times the factor g by which it fails to average down: up to the number of repeats, where a
     * repeat lasts whole periods. On such a beat the plan may not count on phases that happen to cancel the sinusoid,
     * since its frequency is known only roughly.
     */
    private double ofPeriodic(NoiseTerm term, Bracket bracket, double repeats) {
        double frequency = 1 / term.shape();
        double once = response(bracket, frequency);
        double periods = bracket.period() * frequency;
        double slip = Math.max(0, Math.abs(periods - Math.rint(periods)) - bracket.period() * frequencyError);
        double sine = Math.sin(Math.PI * slip);
        double gain = Math.min(repeats, 1 / (repeats * sine * sine));
        if (!(gain > 1)) {
            return term.amplitude() * once;
        }
        double nearby = periods < 0.5
                ? once
                : Math.min(
                        response(bracket, frequency - frequencyError), response(bracket, frequency + frequencyError));
        return term.amplitude() * (once + (gain - 1) * Math.max(once, nearby));
    }

    /** The share of a sinusoid's variance that one repeat lets through. */
    private static double response(Bracket bracket, double frequency) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < STRETCHES; i++) {
            double half = Math.PI * frequency * bracket.length(i);
            double passed = bracket.weight(i) * (half == 0 ? 1 : Math.sin(half) / half);
            double angle = 2 * Math.PI * frequency * bracket.start(i) + half;
            real += passed * Math.cos(angle);
            imaginary += passed * Math.sin(angle);
        }
        return real * real + imaginary * imaginary;
    }

    private static List<NoiseTerm> only(TermSum terms, NoiseTerm.Kind kind) {
        return terms.drift().stream()
                .filter(term -> term.kind() == kind && term.amplitude() > 0)
                .toList();
    }
}
