package org.allanplanner.engine.analysis.internal.allan;

/** A time series that can be summed over the two halves of the Allan filter (Eq. 3). A missing value adds nothing. */
interface SummableSeries {
    /** Fills the two halves' sums at each position of the windows. */
    void halves(FilterWindows at);

    /** Filters a series that has every dump of the timeline. */
    default void filter(FilterWindows at, double[] filtered) {
        halves(at);
        for (int j = 0; j < at.count; j++) {
            filtered[j] = at.later[j] * at.laterWeight[j] - at.earlier[j] * at.earlierWeight[j];
        }
    }
}
