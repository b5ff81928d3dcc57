package org.allanplanner.engine.fit.internal;

import org.jspecify.annotations.Nullable;

/**
 * What the fit must know besides the spectrum. The caller has checked the values.
 *
 * @param duty the exposure over the step between dumps, for Eq. 16
 * @param whiteKept the part of the radiometric variance that the normalisation leaves: 1 − 1/N for Eq. 2
 * @param shortestLagS the shortest lag to fit
 * @param longestLagS the longest lag to fit
 * @param assumedAlpha α where the run cannot measure it
 * @param fallbackBandwidthHz B where drift hides the radiometric noise
 */
public record FitOptions(
        double duty,
        double whiteKept,
        double shortestLagS,
        double longestLagS,
        double assumedAlpha,
        @Nullable Double fallbackBandwidthHz) {

    public static final FitOptions DEFAULT = new FitOptions(1, 1, 0, Double.POSITIVE_INFINITY, 2, null);

    public FitOptions withDuty(double value) {
        return new FitOptions(value, whiteKept, shortestLagS, longestLagS, assumedAlpha, fallbackBandwidthHz);
    }

    public FitOptions withWhiteKept(double value) {
        return new FitOptions(duty, value, shortestLagS, longestLagS, assumedAlpha, fallbackBandwidthHz);
    }

    public FitOptions withLagRangeS(double shortest, double longest) {
        return new FitOptions(duty, whiteKept, shortest, longest, assumedAlpha, fallbackBandwidthHz);
    }

    public FitOptions withAssumedAlpha(double value) {
        return new FitOptions(duty, whiteKept, shortestLagS, longestLagS, value, fallbackBandwidthHz);
    }

    public FitOptions withFallbackBandwidthHz(@Nullable Double value) {
        return new FitOptions(duty, whiteKept, shortestLagS, longestLagS, assumedAlpha, value);
    }
}
