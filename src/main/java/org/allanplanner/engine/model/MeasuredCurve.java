package org.allanplanner.engine.model;

import java.io.Serializable;

/**
 * The Allan spectrum that an analysis fitted, also for binned channels. It may hold several kinds of drift, of which
 * t_A′ and α are only a summary. It comes from {@link Stability#terms()}, and is not to be implemented elsewhere.
 */
public interface MeasuredCurve extends Serializable {
    /**
     * The expected mean square of the difference of two adjacent means (Eq. 3, without a factor ½), in units of T_sys².
     *
     * @param lag in seconds
     * @param binning how many channels are averaged, from 1
     */
    double meanSquare(double lag, int binning);
}
