package org.allanplanner.engine.planning;

import java.util.Objects;
import org.allanplanner.engine.model.Drift;
import org.allanplanner.engine.model.Stability;
import org.jspecify.annotations.Nullable;

/**
 * A stability after averaging channels and polarisations, ready to compute with.
 *
 * @param bandwidth NaN if it is not known
 * @param differential the same for the outer loop, if there is one
 */
record Receiver(
        double allanTime,
        double alpha,
        double bandwidth,
        Drift drift,
        @Nullable Receiver differential) {
    /** Keeps the arithmetic finite at the far end of an interval, such as α near 0 with much binning. */
    private static final double MOST_EXTREME = 1e60;

    static Receiver of(Resolution resolution, Stability stability, @Nullable Stability differential) {
        return new Receiver(
                Math.max(1 / MOST_EXTREME, Math.min(MOST_EXTREME, resolution.allanTime(stability))),
                stability.alpha(),
                resolution.bandwidth(stability),
                Drift.of(stability.alpha()),
                differential == null ? null : of(resolution, differential, null));
    }

    /** A receiver whose Allan time is the unit of time. */
    static Receiver unit(double alpha) {
        return new Receiver(1, alpha, Double.NaN, Drift.of(alpha), null);
    }

    /** The receiver as the outer loop sees it. */
    Receiver outer() {
        return Objects.requireNonNull(differential);
    }
}
