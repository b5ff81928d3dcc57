package org.allanplanner.engine.diagnosis.internal;

import static org.allanplanner.engine.units.Quantity.TIME;

import java.util.Optional;
import java.util.stream.IntStream;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.fit.internal.Curve;
import org.allanplanner.engine.fit.internal.Fit;

/**
 * Dumps that a filter has smoothed. In logarithms, L·σ² of Eq. 14 only ever steepens. Behind a low-pass filter it rises
 * first, while the lags are shorter than the filter, and then levels off on the radiometric line.
 */
final class LowPass {
    /** The least loss of slope that is worth a warning. */
    private static final double LEAST_BEND = 0.12;

    private static final double SIGMAS = 4;

    /** The curve must level off to this part of its first slope. */
    private static final double LEVELLED = 0.6;

    private LowPass() {}

    static Optional<Warning> find(Fit fit) {
        Curve curve = fit.curve();
        if (curve.size() < 4) {
            return Optional.empty();
        }
        int octave = ahead(curve, 0, 2);
        double first = slope(curve, 0, octave);
        return IntStream.range(octave, curve.size())
                .filter(from -> curve.lag(ahead(curve, from, 3)) >= 3 * curve.lag(from))
                .filter(from -> {
                    int to = ahead(curve, from, 3);
                    double later = Math.max(0, slope(curve, from, to));
                    double error = Math.hypot(slopeError(curve, 0, octave), slopeError(curve, from, to));
                    return later < LEVELLED * first && first - later > Math.max(LEAST_BEND, SIGMAS * error);
                })
                .mapToObj(from -> warning(curve, ahead(curve, from, 3)))
                .findFirst();
    }

    private static Warning warning(Curve curve, int settled) {
        double ratio = Math.exp(curve.logLevel(settled) - curve.logLevel(0));
        int longest = curve.lag(curve.size() - 1);
        return new Warning(
                "low_pass_filter",
                "The dumps look low-pass filtered: at " + TIME.format(curve.lagS(0)) + " the variance is "
                        + Words.rough(ratio) + " times below the 1/L line that the curve joins near "
                        + TIME.format(curve.lagS(settled)) + ". The short lags then feign too large a bandwidth and too"
                        + " short an Allan time. Fit only the longer ones (fit_lags " + curve.lag(settled) + ":"
                        + Math.max(longest, curve.lag(settled)) + "), or record without the filter.");
    }

    /** The first point with at least this multiple of another's lag, or the last one. */
    private static int ahead(Curve curve, int point, int factor) {
        int found = point;
        while (found < curve.size() - 1 && curve.lag(found) < (long) factor * curve.lag(point)) {
            found++;
        }
        return found;
    }

    private static double slope(Curve curve, int from, int to) {
        return (curve.logLevel(to) - curve.logLevel(from)) / (curve.logLag(to) - curve.logLag(from));
    }

    /** The error of the longer lag stands for that of the difference: what the shorter adds, their correlation takes. */
    private static double slopeError(Curve curve, int from, int to) {
        return curve.relativeError(to) / (curve.logLag(to) - curve.logLag(from));
    }
}
