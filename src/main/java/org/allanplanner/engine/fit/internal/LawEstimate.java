package org.allanplanner.engine.fit.internal;

import org.allanplanner.engine.model.Interval;
import org.jspecify.annotations.Nullable;

/**
 * A fitted law with what resampling tells of it. A quick fit has no {@link Spread}.
 *
 * @param law corrected for the bias of the fit, if it was resampled
 */
record LawEstimate(
        PowerLaw law, ChannelSharing sharing, @Nullable Spread spread) {
    /**
     * The 68 % intervals, and where the curve leaves the law.
     *
     * @param logCrossing of ln t_A′ in dumps, after Eq. 16
     * @param misfit null if the law describes the curve
     */
    record Spread(
            Interval logCrossing,
            Interval alpha,
            Interval logWhite,
            @Nullable Misfit misfit) {}
}
