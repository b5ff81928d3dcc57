package org.allanplanner.engine.diagnosis.internal;

import static org.allanplanner.engine.units.Quantity.TIME;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.fit.internal.FitPoints;
import org.allanplanner.engine.fit.internal.PowerLaw;
import org.allanplanner.engine.fit.internal.PowerLawFit;
import org.allanplanner.engine.fit.internal.SpectrumResampler;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.model.Stability;

/**
 * A level that runs one way throughout, which parts the mean square of Z from its variance. Steep random drift does so
 * too, so a trend is reported only if draws from the fitted law rarely show one as large.
 */
final class SteadyTrend {
    private static final int DRAWS = 1000;
    private static final int MOST_AS_LARGE = 1;
    private static final int STRETCHES = 8;

    /** A drift of α = 3 is itself a straight line. Steeper fits than this are therefore not taken as random. */
    private static final double STEEPEST_RANDOM = 2.6;

    /** A trend must at least equal the variance that is left without it. */
    private static final double LEAST_RATIO = 1;

    private SteadyTrend() {}

    /** The subject opens the message, as in "The level". */
    static Optional<Warning> find(PowerLawFit fit, String subject) {
        PowerLaw law = fit.law();
        if (law == null) {
            return Optional.empty();
        }
        FitPoints curve = fit.curve();
        int point = IntStream.range(0, curve.size())
                .filter(i -> curve.lag(i) <= curve.spectrum().slots() / STRETCHES)
                .max()
                .orElse(0);
        double trend = curve.meanSquare(point) - curve.variance(point);
        double ratio = trend / Math.max(curve.variance(point), Double.MIN_NORMAL);
        if (!(ratio > LEAST_RATIO)) {
            return Optional.empty();
        }
        // The drift may be steeper than its fit, so the draws take the top of its interval.
        double alpha = Math.min(
                Optional.ofNullable(fit.stability())
                        .flatMap(Stability::alphaInterval)
                        .map(Interval::high)
                        .orElse(law.alpha()),
                STEEPEST_RANDOM);
        PowerLaw random =
                new PowerLaw(law.logWhite(), law.logDrift() + (law.alpha() - alpha) * curve.logLag(point), alpha);
        double[] draws = new SpectrumResampler(curve, fit.sharing(), DRAWS).trendRatios(random, point);
        if (Arrays.stream(draws).filter(draw -> draw >= ratio).count() > MOST_AS_LARGE) {
            return Optional.empty();
        }
        int slots = curve.spectrum().slots();
        return Optional.of(new Warning(
                "steady_trend",
                subject + " changes steadily, by about "
                        + DiagnosisWords.percent(Math.sqrt(trend) * slots / curve.lag(point))
                        + " over the " + TIME.format(slots * curve.spectrum().dumpTime())
                        + " of the run, which random drift would rarely do. The fit counts it as drift, though R-S-S-R"
                        + " cycles cancel it, so a plan will be cautious. If the receiver was still settling, record"
                        + " again later, or leave the start out with dump_range."));
    }
}
