package org.allanplanner.engine.fit.internal;

import static org.allanplanner.engine.units.Quantity.FREQUENCY;
import static org.allanplanner.engine.units.Quantity.NUMBER;
import static org.allanplanner.engine.units.Quantity.TIME;

import java.util.Arrays;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.model.Stability;
import org.jspecify.annotations.Nullable;

/** Says why a fit gives a limit or nothing, and what run would do better. */
final class FitAdvice {
    /** A run of this many Allan times measures t_A′ to about 25 % for α ≥ 2, even if all channels share the drift. */
    private static final int ALLAN_TIMES_PER_RUN = 20;

    /** With this many dumps in an Allan time, the first lags are mostly radiometric. */
    private static final int DUMPS_PER_ALLAN_TIME = 5;

    private FitAdvice() {}

    static Warning tooFewLags(FitPoints curve, int fewest) {
        MeasuredSpectrum spectrum = curve.spectrum();
        if (Arrays.stream(spectrum.meanSquare()).noneMatch(value -> value > 0)) {
            return new Warning(
                    "no_fluctuation",
                    "The values do not vary, so there is no stability to fit. Check that the right data were chosen.");
        }
        if (spectrum.slots() < 3 * fewest) {
            return tooShort(curve, 3 * fewest + " dumps are the least for a fit");
        }
        return new Warning(
                "too_few_lags",
                "Only " + curve.size() + " of the lags can be fitted, but a fit needs " + fewest
                        + ". Widen the range of fitted lags, or record a run with fewer pauses.");
    }

    static Warning tooShort(FitPoints curve, String reason) {
        return new Warning(
                "run_too_short",
                "The run of " + curve.spectrum().slots() + " dumps is too short to give a stability: " + reason
                        + ". Record a few hundred dumps or more, over about " + ALLAN_TIMES_PER_RUN
                        + " times the Allan time that you expect.");
    }

    static Warning outOfRange(String reason) {
        return new Warning(
                "fit_out_of_range",
                "The fit gives no usable stability: " + reason
                        + " Check the dump time, and that the values are linear power.");
    }

    /** The guess is the crossing of a measured drift, extrapolated beyond the longest lag. */
    static Warning lowerLimit(FitPoints curve, Stability stability, @Nullable Double guessS) {
        double limit = stability.allanTime();
        String opening = "The Allan time is a lower limit: drift stays below the radiometric noise up to "
                + TIME.format(limit) + " (95 % confidence). ";
        if (guessS != null) {
            return new Warning(
                    "lower_limit",
                    opening + "The drift that is seen would reach it near " + TIME.format(guessS) + "; a run of about "
                            + TIME.format(ALLAN_TIMES_PER_RUN * guessS) + " would measure that.");
        }
        double runS = curve.spectrum().slots() * curve.spectrum().dumpTime();
        double reachS = Math.max(2 * limit, runS / 4);
        return new Warning(
                "lower_limit",
                opening + "α could not be measured, and is assumed to be " + NUMBER.format(stability.alpha())
                        + ". A run of about " + TIME.format(ALLAN_TIMES_PER_RUN * reachS)
                        + " would measure an Allan time of up to " + TIME.format(reachS) + ".");
    }

    static Warning upperLimit(FitPoints curve) {
        double firstS = curve.lagS(0);
        String remedy = curve.lag(0) > 1
                ? "or fit shorter lags too."
                : "or record dumps of " + TIME.format(firstS / (2 * DUMPS_PER_ALLAN_TIME))
                        + " or less, which would measure an Allan time down to " + TIME.format(firstS / 2) + ".";
        return new Warning(
                "upper_limit",
                "The Allan time is an upper limit: drift exceeds the radiometric noise already at the shortest lag, "
                        + TIME.format(firstS) + ", and hides the fluctuation bandwidth. Give that bandwidth"
                        + " (fluctuation_bandwidth_hz), " + remedy);
    }

    static Warning borrowedBandwidth(FitPoints curve, Stability stability, double bandwidthHz) {
        return new Warning(
                "allan_time_extrapolated",
                "Drift exceeds the radiometric noise already at the shortest lag, " + TIME.format(curve.lagS(0))
                        + ", so this curve cannot give the fluctuation bandwidth. With " + FREQUENCY.format(bandwidthHz)
                        + ", from the spectroscopic curve or as given, the Allan time is extrapolated to "
                        + TIME.format(stability.allanTime()) + ". Dumps of "
                        + TIME.format(stability.allanTime() / DUMPS_PER_ALLAN_TIME) + " would measure it directly.");
    }
}
