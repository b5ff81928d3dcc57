package org.allanplanner.engine.diagnosis.internal;

import static org.allanplanner.engine.units.Quantity.TIME;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.allanplanner.engine.fit.internal.FitPoints;

/**
 * Dumps that a filter has smoothed. In logarithms, L·σ² of Eq. 14 only ever steepens. Behind a low-pass filter it rises
 * first, while the lags are shorter than the filter, and then levels off on the radiometric line.
 */
final class LowPass {
    /** The least loss of slope that is worth a warning. */
    private static final double LEAST_BEND = 0.12;

    private static final double SIGMAS = 4;

    /** The curve must level off to this part of its first slope. */
    private static final double LEVELLED = 0.8;

    /** The advice leaves at least this many lags to fit. */
    private static final int LAGS_LEFT = 4;

    /** The longest lag at which the robust curve is taken. */
    private static final int LONGEST_ROBUST_LAG = 100;

    /** What was found, in words; the lag in dumps from which on the filter leaves the curve alone; and all such lags. */
    record Bend(String finding, int settledLag, String lags) {
        /** Where jumps dominate the longer lags, a fit to those alone is worse than before. */
        Diagnosis warning(boolean jumps) {
            String advice = jumps ? " Leave out the jumps, and only then fit just" : " Fit only";
            return new Diagnosis(
                            "low_pass_filter",
                            finding + advice + " the longer lags (`fit_lags=" + lags
                                    + "`), or record without the filter.")
                    .curedBy("fit_lags", lags);
        }
    }

    private final FitPoints curve;
    private final double[] logLevels;
    private final IntToDoubleFunction relativeError;

    private LowPass(FitPoints curve, double[] logLevels, IntToDoubleFunction relativeError) {
        this.curve = curve;
        this.logLevels = logLevels;
        this.relativeError = relativeError;
    }

    static Optional<Bend> find(FitPoints curve) {
        double[] levels =
                IntStream.range(0, curve.size()).mapToDouble(curve::logLevel).toArray();
        return new LowPass(curve, levels, curve::relativeError).find();
    }

    /** Jumps and spikes hide the bend. The robust width of Z in the band mean does not feel them. */
    static Optional<Bend> findDespiteOutliers(FitPoints curve, DumpBlocks series) {
        RobustScatter[] scatters = IntStream.range(0, curve.size())
                .map(curve::lag)
                .takeWhile(lag -> lag <= LONGEST_ROBUST_LAG)
                .mapToObj(lag -> RobustScatter.of(series.length() - 2 * lag + 1, start -> filtered(series, start, lag)))
                .toArray(RobustScatter[]::new);
        double[] levels = IntStream.range(0, scatters.length)
                .mapToDouble(i -> 2 * Math.log(scatters[i].sigma()) + curve.logLag(i))
                .toArray();
        IntToDoubleFunction error = i -> Math.sqrt(4.0 / scatters[i].count() + 2.5 * curve.lag(i) / series.length());
        return new LowPass(curve, levels, error).find();
    }

    private static double filtered(DumpBlocks series, int start, int lag) {
        double sum = 0;
        for (int slot = start; slot < start + lag; slot++) {
            sum += series.mean(slot) - series.mean(slot + lag);
        }
        return sum / lag;
    }

    private Optional<Bend> find() {
        if (logLevels.length < 4) {
            return Optional.empty();
        }
        int octave = ahead(0, 2);
        double first = slope(0, octave);
        for (int from = octave; from < logLevels.length; from++) {
            int to = ahead(from, 3);
            double later = Math.max(0, slope(from, to));
            double error = Math.hypot(slopeError(0, octave), slopeError(from, to));
            if (curve.lag(to) >= 3 * curve.lag(from)
                    && later < LEVELLED * first
                    && first - later > Math.max(LEAST_BEND, SIGMAS * error)) {
                return Optional.of(bend(settled(from)));
            }
        }
        return Optional.empty();
    }

    /**
     * Behind a filter, the slope at a lag about equals the share of the noise that is still missing there. So the curve
     * has settled where it is nearly level, or else where drift steepens it again.
     */
    private int settled(int bend) {
        int flattest = bend;
        for (int from = bend + 1; ahead(from, 3) + LAGS_LEFT < logLevels.length; from++) {
            double least = slope(flattest, ahead(flattest, 3));
            double here = slope(from, ahead(from, 3));
            if (least < LEAST_BEND || here > least + LEAST_BEND) {
                break;
            }
            flattest = here < least ? from : flattest;
        }
        return ahead(flattest, 3);
    }

    private Bend bend(int settled) {
        return new Bend(
                "The dumps look low-pass filtered, which feigns too large a bandwidth: at " + TIME.format(curve.lagS(0))
                        + " the variance lies " + DiagnosisWords.comparison(Math.exp(logLevels[0] - logLevels[settled]))
                        + " the radiometric line that the curve joins near " + TIME.format(curve.lagS(settled)) + ".",
                curve.lag(settled),
                curve.lag(settled) + ":" + curve.lag(curve.size() - 1));
    }

    /** The first point with at least this multiple of another's lag, or the last one. */
    private int ahead(int point, int factor) {
        int found = point;
        while (found < logLevels.length - 1 && curve.lag(found) < (long) factor * curve.lag(point)) {
            found++;
        }
        return found;
    }

    private double slope(int from, int to) {
        return (logLevels[to] - logLevels[from]) / (curve.logLag(to) - curve.logLag(from));
    }

    /** The error of the longer lag stands for that of the difference: what the shorter adds, their correlation takes. */
    private double slopeError(int from, int to) {
        return relativeError.applyAsDouble(to) / (curve.logLag(to) - curve.logLag(from));
    }
}
