package org.allanplanner.engine.analysis;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.allanplanner.engine.analysis.internal.options.JudgedSpectrum;
import org.allanplanner.engine.analysis.internal.requirement.RequirementValues;
import org.allanplanner.engine.analysis.internal.requirement.RequirementValues.LimitValues;

/**
 * How a run fares against limits on its classical Allan variance. A margin is the limit over the highest measured
 * variance, so it is below 1 where the limit is missed.
 */
public final class Requirement {
    /** The verdict, from the best to the worst. */
    public enum Compliance {
        MET,
        /** No measured lag exceeds the limit, but some lags could not be measured. */
        NOT_MEASURABLE,
        MISSED;

        private static Compliance of(Optional<Boolean> met) {
            return met.map(known -> known ? MET : MISSED).orElse(NOT_MEASURABLE);
        }
    }

    /** One limit, over one range of lags. */
    public static final class Limit {
        private final LimitValues values;

        private Limit(LimitValues values) {
            this.values = values;
        }

        /** The shortest lag in seconds, as it was given; 0 if it was left open. */
        public double shortestLag() {
            return values.shortestLagS();
        }

        /** The longest lag in seconds. */
        public double longestLag() {
            return values.longestLagS();
        }

        /** The most that the classical variance may be. */
        public double variance() {
            return values.limit();
        }

        /** Whether it is met. */
        public Compliance verdict() {
            return Compliance.of(values.met());
        }

        /** The lag in seconds at which the variance is highest, unless no lag was measured. */
        public OptionalDouble worstLag() {
            return Analysis.known(values.worstLagS());
        }

        /** The classical variance at that lag. */
        public OptionalDouble worstVariance() {
            return Analysis.known(values.classicalVariance());
        }

        /** The margin at that lag. */
        public OptionalDouble margin() {
            return Analysis.known(values.margin());
        }

        /** Its statistical error (Eq. 9). */
        public OptionalDouble marginError() {
            return Analysis.known(values.marginError());
        }

        /** Why some lags were not measured, and what would measure them. */
        public Optional<String> note() {
            return values.note();
        }
    }

    private final RequirementValues values;

    Requirement(RequirementValues values) {
        this.values = values;
    }

    /** The worst verdict of any limit. */
    public Compliance verdict() {
        return Compliance.of(values.met());
    }

    /** Whether it holds for the spectroscopic variance (Eq. 2), and not for the total power. */
    public boolean spectroscopic() {
        return values.use() == JudgedSpectrum.SPECTROSCOPIC;
    }

    /** The least margin of any limit, over the lags that were measured. */
    public OptionalDouble margin() {
        return Analysis.known(values.margin());
    }

    /** Its statistical error (Eq. 9). */
    public OptionalDouble marginError() {
        return Analysis.known(values.marginError());
    }

    /** The limits, in the order in which they were given. */
    public List<Limit> limits() {
        return values.limits().stream().map(Limit::new).toList();
    }
}
