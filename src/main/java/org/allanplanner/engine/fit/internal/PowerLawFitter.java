package org.allanplanner.engine.fit.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.fit.internal.LawEstimate.Spread;
import org.allanplanner.engine.fit.internal.PowerLawSolver.Held;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.Stability.AllanTimeIs;
import org.allanplanner.engine.model.Stability.AlphaIs;

/**
 * Fits Eq. 14 to a spectrum, and decides whether t_A′ is measured or only a limit.
 *
 * <p>It departs from the paper in fitting the mean square of Z and not its variance: subtracting the mean of Z removes
 * much of a steep drift at long lags, and would turn α = 2.5 into 2.3.
 */
public final class PowerLawFitter {
    private static final int FEWEST_LAGS = 4;

    /** Short of a crossing, α counts as measured only if the drift reaches this part of the radiometric variance. */
    private static final double CLEAR_DRIFT = 0.25;

    /** And only if its 68 % interval is narrower than this. */
    private static final double WIDEST_ALPHA = 1;

    /** An interval of t_A′ or B ends at this factor from the value, where it says no more than "unknown". */
    private static final double WIDEST_FACTOR = 1e3;

    /** In ln B: an interval wider than this is uncertain, and a larger difference matters. */
    private static final double BLURRED_BANDWIDTH = 0.1;

    /** Drift blurs B if it has this part of the radiometric variance at the first lag. */
    private static final double EARLY_DRIFT = 0.1;

    private final FitPoints curve;
    private final FitOptions options;
    private final boolean resample;
    private final double dumpTimeS;

    private PowerLawFitter(MeasuredSpectrum spectrum, FitOptions options, boolean resample) {
        curve = FitPoints.of(spectrum, options);
        this.options = options;
        this.resample = resample;
        dumpTimeS = spectrum.dumpTime();
    }

    /** The fit with its 68 % intervals, corrected for its bias. The same spectrum always gives the same fit. */
    public static PowerLawFit fit(MeasuredSpectrum spectrum, FitOptions options) {
        return new PowerLawFitter(spectrum, options, true).fit();
    }

    /** The fit without resampling: no intervals, no correction of its bias, and no test for a poor fit. */
    public static PowerLawFit quick(MeasuredSpectrum spectrum, FitOptions options) {
        return new PowerLawFitter(spectrum, options, false).fit();
    }

    private PowerLawFit fit() {
        if (curve.size() < FEWEST_LAGS) {
            return PowerLawFit.impossible(curve, options, FitAdvice.tooFewLags(curve, FEWEST_LAGS));
        }
        try {
            return classify();
        } catch (InvalidInputException e) {
            return PowerLawFit.impossible(
                    curve, options, FitAdvice.outOfRange(e.problems().get(0).message()));
        }
    }

    private PowerLawFit classify() {
        WhiteNoise white = new WhiteNoise(curve);
        if (!white.driftIsSeen()) {
            return lowerLimit(withoutDrift(white), false);
        }
        PowerLaw assumed = PowerLaw.white(white.logWhite(), options.assumedAlpha());
        LawEstimate free = estimate(Held.NONE, assumed);
        PowerLaw law = free.law();
        double longest = curve.logLag(curve.size() - 1);
        if (law.logCrossing(1) < curve.logLag(0)) {
            return driftFromTheStart(free);
        }
        if (law.logCrossing(options.duty()) <= longest) {
            LawEstimate best = blurredByDrift(free).orElse(free);
            return result(best, measured(best), List.of());
        }
        Spread spread = free.spread();
        boolean alphaMeasured = law.driftRatio(longest) > CLEAR_DRIFT
                && (spread == null || spread.alpha().high() - spread.alpha().low() < WIDEST_ALPHA);
        return alphaMeasured ? lowerLimit(free, true) : lowerLimit(estimate(Held.ALPHA, assumed), false);
    }

    /** Shallow drift near the first lag leaves B uncertain. If it then departs from a B known from elsewhere, that is taken. */
    private Optional<LawEstimate> blurredByDrift(LawEstimate free) {
        Double bandwidthHz = options.fallbackBandwidthHz();
        Spread spread = free.spread();
        if (bandwidthHz == null
                || spread == null
                || spread.logWhite().high() - spread.logWhite().low() < BLURRED_BANDWIDTH) {
            return Optional.empty();
        }
        double logWhite = Math.log(whiteTimesBandwidth() / bandwidthHz);
        boolean departs = Math.abs(logWhite - free.law().logWhite()) > BLURRED_BANDWIDTH;
        return departs && logWhite < curve.logLevel(0) && free.law().driftRatio(curve.logLag(0)) > EARLY_DRIFT
                ? Optional.of(estimate(Held.WHITE, PowerLaw.white(logWhite, options.assumedAlpha())))
                : Optional.empty();
    }

    /** A pilot fit tells how the channels share noise and drift, which sets the weights of the real one. */
    private LawEstimate estimate(Held held, PowerLaw given) {
        PowerLaw pilot = new PowerLawSolver(curve, new ChannelSharing(1, 1).weights(curve, given), held).search(given);
        ChannelSharing sharing = ChannelSharing.of(curve, pilot);
        PowerLawSolver solver = new PowerLawSolver(curve, sharing.weights(curve, pilot), held);
        PowerLaw law = solver.refine(curve.logLevels(), pilot);
        return resample
                ? new ParametricBootstrap(curve, solver, law, sharing).estimate(options.duty())
                : new LawEstimate(law, sharing, null);
    }

    private LawEstimate withoutDrift(WhiteNoise white) {
        double level = white.logWhite();
        double error = white.logWhiteError();
        Interval unused = new Interval(0, 0);
        Spread spread = new Spread(unused, unused, new Interval(level - error, level + error), null);
        return new LawEstimate(
                PowerLaw.white(level, options.assumedAlpha()),
                new ChannelSharing(curve.sharing(0), 1),
                resample ? spread : null);
    }

    private Stability measured(LawEstimate estimate) {
        double logCrossing = estimate.law().logCrossing(options.duty());
        Stability stability = withAlpha(dumpTimeS * Math.exp(logCrossing), estimate);
        Spread spread = estimate.spread();
        if (spread != null) {
            stability = stability.withAllanTimeInterval(
                    factors(spread.logCrossing(), logCrossing).times(stability.allanTime()));
        }
        return withBandwidth(stability, estimate);
    }

    private PowerLawFit lowerLimit(LawEstimate estimate, boolean alphaMeasured) {
        LowerLimit limit = new LowerLimit(curve, estimate.law().logWhite(), options.duty());
        OptionalInt point = limit.point();
        if (point.isEmpty()) {
            return PowerLawFit.impossible(
                    curve, options, FitAdvice.tooShort(curve, "drift can be neither seen nor excluded"));
        }
        double limitS = curve.lagS(point.getAsInt());
        Stability stability = alphaMeasured
                ? withAlpha(limitS, estimate)
                : Stability.of(limitS, options.assumedAlpha())
                        .withAlphaIs(AlphaIs.ASSUMED)
                        .withAlphaInterval(limit.alphas(point.getAsInt(), options.assumedAlpha()));
        stability = withBandwidth(stability, estimate).withAllanTimeIs(AllanTimeIs.LOWER_LIMIT);
        Double guessS = alphaMeasured ? dumpTimeS * Math.exp(estimate.law().logCrossing(options.duty())) : null;
        return result(estimate, stability, List.of(FitAdvice.lowerLimit(curve, stability, guessS)));
    }

    /** With B from elsewhere t_A′ follows from Eq. 21, unless that B would give more noise than was measured. */
    private PowerLawFit driftFromTheStart(LawEstimate free) {
        Double bandwidthHz = options.fallbackBandwidthHz();
        if (bandwidthHz != null) {
            double logWhite = Math.log(whiteTimesBandwidth() / bandwidthHz);
            if (logWhite < curve.logLevel(0)) {
                LawEstimate held = estimate(Held.WHITE, PowerLaw.white(logWhite, options.assumedAlpha()));
                Stability stability = measured(held);
                boolean extrapolated = stability.allanTime() < curve.lagS(0);
                return result(
                        held,
                        stability,
                        extrapolated ? List.of(FitAdvice.borrowedBandwidth(curve, stability, bandwidthHz)) : List.of());
            }
        }
        Stability stability = withAlpha(curve.lagS(0), free).withAllanTimeIs(AllanTimeIs.UPPER_LIMIT);
        return result(free, stability, List.of(FitAdvice.upperLimit(curve)));
    }

    private static Stability withAlpha(double allanTimeS, LawEstimate estimate) {
        Stability stability = Stability.of(allanTimeS, estimate.law().alpha());
        Spread spread = estimate.spread();
        return spread == null ? stability : stability.withAlphaInterval(spread.alpha());
    }

    private Stability withBandwidth(Stability stability, LawEstimate estimate) {
        double logWhite = estimate.law().logWhite();
        double bandwidthHz = whiteTimesBandwidth() / Math.exp(logWhite);
        Stability known = stability.withFluctuationBandwidth(bandwidthHz);
        Spread spread = estimate.spread();
        if (spread == null || spread.logWhite().low() == spread.logWhite().high()) {
            return known;
        }
        Interval white = factors(spread.logWhite(), logWhite);
        return known.withFluctuationBandwidthInterval(
                new Interval(bandwidthHz / white.high(), bandwidthHz / white.low()));
    }

    /** W·B. The exposure, not the step, sets the radiometric noise (Eq. 16), and Eq. 2 removes a part of it. */
    private double whiteTimesBandwidth() {
        return 2 * options.whiteKept() / (dumpTimeS * options.duty());
    }

    private static Interval factors(Interval logarithms, double centre) {
        return new Interval(
                Math.min(1, Math.max(1 / WIDEST_FACTOR, Math.exp(logarithms.low() - centre))),
                Math.max(1, Math.min(WIDEST_FACTOR, Math.exp(logarithms.high() - centre))));
    }

    private PowerLawFit result(LawEstimate estimate, Stability stability, List<Warning> warnings) {
        Spread spread = estimate.spread();
        return new PowerLawFit(
                curve,
                options,
                stability.withLagRange(new Interval(curve.lagS(0), curve.lagS(curve.size() - 1))),
                estimate.law(),
                estimate.sharing(),
                spread == null ? null : spread.misfit(),
                warnings);
    }
}
