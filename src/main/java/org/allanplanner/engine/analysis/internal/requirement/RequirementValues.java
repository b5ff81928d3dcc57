package org.allanplanner.engine.analysis.internal.requirement;

import java.util.List;
import java.util.Optional;
import org.allanplanner.engine.analysis.internal.options.JudgedSpectrum;
import org.allanplanner.engine.internal.NullIfAbsent;

/** How a run fares against a requirement, as an analysis keeps it. {@code met} is empty if the run cannot tell. */
public record RequirementValues(
        @NullIfAbsent Optional<Boolean> met,
        JudgedSpectrum use,
        double margin,
        double marginError,
        List<LimitValues> limits) {
    /** One limit as it was given, and the measured lag at which the variance is highest. */
    public record LimitValues(
            double shortestLagS,
            double longestLagS,
            double limit,
            @NullIfAbsent Optional<Boolean> met,
            double worstLagS,
            double classicalVariance,
            double classicalVarianceError,
            double margin,
            double marginError,
            Optional<String> note) {}
}
