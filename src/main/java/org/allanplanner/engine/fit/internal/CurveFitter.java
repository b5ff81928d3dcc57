package org.allanplanner.engine.fit.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.Stability.AllanTimeIs;
import org.allanplanner.engine.model.internal.NoiseTerm;
import org.allanplanner.engine.model.internal.NoiseTerm.Kind;
import org.allanplanner.engine.model.internal.TermSum;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * Chooses the curve on which plans rest: the single law, or a mixture of terms where that fits clearly better. A mixture
 * has many amplitudes and would follow the chance wiggles of a clean run, so it must earn its place.
 */
public final class CurveFitter {
    /** A mixture must lower the deviance by this much. A clean run does so about once in forty. */
    private static final double EARNED = 20;

    /** Less is asked where a test of its own has found a period or a trend, which already rules out one law. */
    private static final double EARNED_IF_FOUND = 4;

    /** R-S-S-R cancels α = 3 wholly, so a term that steep would promise far too little noise. */
    private static final double STEEPEST = 2.75;

    private static final double[] ALPHAS = {0.5, 1, 1.5, 2, 2.5, STEEPEST};
    private static final double ALPHA_TOLERANCE = 0.003;

    /** Flat drift can stand in for white noise, which a plan would then hope to escape by switching faster. */
    private static final double LEAST_OF_LAWS_WHITE = 0.5;

    /** The white term where nothing bounds it, as a part of the first lag's variance. */
    private static final double NEXT_TO_NOTHING = 1e-6;

    /**
     * A filter that is sampled, not averaged, shows up to half of the first lag's variance as white noise. With clearly
     * more, the bend is a drift that saturates.
     */
    private static final double WHITE_BEHIND_FILTER = 0.6;

    private final FitPoints curve;
    private final Stability summary;
    private final Disturbances disturbances;
    private final double duty;
    private final double firstLag;
    private final TermSum law;
    private final List<NoiseTerm> periodic;
    private final TermSolver solver;

    private CurveFitter(PowerLawFit single, Disturbances disturbances, double knownWhite) {
        this.disturbances = disturbances;
        curve = single.curve();
        summary = Objects.requireNonNull(single.stability());
        duty = single.options().duty();
        firstLag = curve.lagS(0);
        law = Objects.requireNonNull(single.law()).terms(curve.spectrum().dumpTime());
        periodic = disturbances.periodsS().stream()
                .map(period -> new NoiseTerm(Kind.PERIODIC, period, 1))
                .toList();
        double white = Math.min(law.white(), whiteBesideLines());
        solver = new TermSolver(curve, Math.max(leastWhite(white), Math.min(knownWhite, white)));
    }

    /**
     * The curve for a spectrum whose single law gave a stability.
     *
     * @param knownWhite the least white term as measured, if that is known from elsewhere, or 0
     */
    public static CurveFit fit(PowerLawFit single, Disturbances disturbances, double knownWhite) {
        return new CurveFitter(single, disturbances, knownWhite).fit();
    }

    private CurveFit fit() {
        double earned = disturbances.trend() ? EARNED_IF_FOUND : EARNED;
        boolean lawFits = solver.misfit(law) <= earned && periodic.isEmpty() && !disturbances.filtered();
        if (lawFits && summary.alpha() <= STEEPEST) {
            return concluded(law, false);
        }
        TermSum plain = oneLaw(solver, List.of(), PowerLawSolver.MOST_ALPHA);
        double misfit = solver.misfit(plain);
        TermSum chosen = summary.alpha() <= STEEPEST ? law : solver.solve(List.of(powerLaw(STEEPEST)));
        boolean mixed = false;
        if (!periodic.isEmpty()) {
            TermSum swinging = oneLaw(solver, periodic, STEEPEST);
            if (solver.misfit(swinging) < misfit - EARNED_IF_FOUND) {
                chosen = swinging;
                misfit = solver.misfit(swinging);
                mixed = true;
            }
        }
        if (disturbances.filtered()) {
            TermSum free = unbounded().solve(offered());
            Optional<CurveFit> behindFilter = behindFilter(free);
            if (behindFilter.isPresent() && solver.misfit(free) < misfit) {
                return behindFilter.get();
            }
        }
        if (misfit > earned) {
            TermSum mixture = solver.solve(offered());
            if (solver.misfit(mixture) < misfit - earned) {
                return concluded(mixture, true);
            }
        }
        return concluded(chosen, mixed);
    }

    /** Where drift dominates from the first lag, a known B_Fl came from elsewhere, and there is no less noise than that. */
    private double leastWhite(double white) {
        if (summary.fluctuationBandwidth().isEmpty()) {
            return NEXT_TO_NOTHING * whiteOfFirstLag();
        }
        return white * (showsWhite(law) ? LEAST_OF_LAWS_WHITE : 1);
    }

    /** The single law takes a strong, fast line for white noise. There is no more of that than the lines leave. */
    private double whiteBesideLines() {
        return periodic.isEmpty()
                ? Double.POSITIVE_INFINITY
                : unbounded().solve(offered()).withoutPeriodic().meanSquare(firstLag) * firstLag / 2;
    }

    private TermSolver unbounded() {
        return new TermSolver(curve, NEXT_TO_NOTHING * whiteOfFirstLag());
    }

    private double whiteOfFirstLag() {
        return curve.meanSquare(0) * firstLag / 2;
    }

    private double whiteShare(TermSum terms) {
        return 2 * terms.white() / firstLag / terms.withoutPeriodic().meanSquare(firstLag);
    }

    private boolean showsWhite(TermSum terms) {
        return whiteShare(terms) >= 0.5;
    }

    private static TermSum oneLaw(TermSolver solver, List<NoiseTerm> others, double steepest) {
        double alpha = new BrentOptimizer(ALPHA_TOLERANCE, ALPHA_TOLERANCE)
                .optimize(
                        new UnivariateObjectiveFunction(index -> solver.misfit(solver.solve(withLaw(others, index)))),
                        new SearchInterval(PowerLawSolver.LEAST_ALPHA, steepest),
                        GoalType.MINIMIZE,
                        MaxEval.unlimited())
                .getPoint();
        return solver.solve(withLaw(others, alpha));
    }

    private static List<NoiseTerm> withLaw(List<NoiseTerm> others, double alpha) {
        List<NoiseTerm> terms = new ArrayList<>(others);
        terms.add(powerLaw(alpha));
        return terms;
    }

    private static NoiseTerm powerLaw(double alpha) {
        return new NoiseTerm(Kind.POWER_LAW, alpha, 1);
    }

    private List<NoiseTerm> offered() {
        List<NoiseTerm> terms = new ArrayList<>(periodic);
        for (double alpha : ALPHAS) {
            terms.add(powerLaw(alpha));
        }
        for (double time = firstLag / 2; time <= curve.lagS(curve.size() - 1) / 4; time *= 2) {
            terms.add(new NoiseTerm(Kind.SATURATING, time, 1));
        }
        return terms;
    }

    /**
     * A filter shows as the saturating term that is strongest at the first lag, with those up to an octave above it. It
     * damps the signal as it damps the noise, so a plan takes them as the white noise 1/B = Σ 2aθ that they came from.
     */
    private Optional<CurveFit> behindFilter(TermSum mixture) {
        double strongest = mixture.drift().stream()
                .filter(term -> term.kind() == Kind.SATURATING)
                .max(Comparator.comparingDouble(term -> term.meanSquare(firstLag)))
                .map(NoiseTerm::shape)
                .orElse(0.0);
        if (strongest == 0 || (strongest > firstLag && whiteShare(mixture) > WHITE_BEHIND_FILTER)) {
            return Optional.empty();
        }
        double variance = 0;
        double white = 0;
        List<NoiseTerm> drift = new ArrayList<>();
        for (NoiseTerm term : mixture.drift()) {
            if (term.kind() == Kind.SATURATING && term.shape() <= 2 * strongest) {
                variance += term.amplitude();
                white += 2 * term.amplitude() * term.shape();
            } else {
                drift.add(term);
            }
        }
        TermSum planned = withLimit(new TermSum((mixture.white() + white) * duty, drift));
        return Optional.of(new CurveFit(mixture, planned, true, solver.misses(mixture), true, white / (2 * variance)));
    }

    private CurveFit concluded(TermSum measured, boolean mixed) {
        boolean known = summary.fluctuationBandwidth().isPresent() || (mixed && showsWhite(measured));
        TermSum planned;
        if (!known) {
            // As in the summary, t_A′ is put at the first lag. Only the shape counts, since no rms will be given.
            planned = measured.withWhite(driftAt(measured, firstLag) * firstLag / 2);
        } else if (!mixed && summary.allanTimeIs() == AllanTimeIs.LOWER_LIMIT) {
            planned = withLimit(new TermSum(law.white() * duty, List.of()));
        } else {
            planned = withLimit(measured.withWhite(measured.white() * duty));
        }
        return new CurveFit(measured, planned, mixed, solver.misses(measured), known, 0);
    }

    /** Where t_A′ is only a lower limit, adds as much of the summary's law as makes the drift reach the noise there. */
    private TermSum withLimit(TermSum terms) {
        double limit = summary.allanTime();
        double missing = 2 * terms.white() / limit - driftAt(terms, limit);
        if (summary.allanTimeIs() != AllanTimeIs.LOWER_LIMIT || missing <= 0) {
            return terms;
        }
        NoiseTerm term = powerLaw(Math.min(STEEPEST, summary.alpha()));
        return terms.plus(new TermSum(0, List.of(term.times(missing / term.meanSquare(limit)))));
    }

    private static double driftAt(TermSum terms, double lag) {
        return terms.withWhite(0).meanSquare(lag);
    }
}
