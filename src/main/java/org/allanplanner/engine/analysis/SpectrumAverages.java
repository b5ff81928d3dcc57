package org.allanplanner.engine.analysis;

import org.allanplanner.engine.analysis.internal.fitting.PartValues.AverageValues;

/** The four ways to average a spectrum over the channels (Fig. 4). Each call gives a copy. */
public final class SpectrumAverages {
    private final AverageValues values;

    SpectrumAverages(AverageValues values) {
        this.values = values;
    }

    /** Eq. 13, at each lag of the spectrum. */
    public double[] grand() {
        return values.grand().clone();
    }

    /** Eq. 11. */
    public double[] channel() {
        return values.channel().clone();
    }

    /** Eq. 12. */
    public double[] baseline() {
        return values.baseline().clone();
    }

    /** The least stable channel alone. */
    public double[] worstChannel() {
        return values.worstChannel().clone();
    }

    /** The number of that channel. */
    public int worstChannelNumber() {
        return values.worstChannelNumber();
    }
}
