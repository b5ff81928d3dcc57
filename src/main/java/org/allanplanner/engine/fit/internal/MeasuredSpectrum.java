package org.allanplanner.engine.fit.internal;

/**
 * An Allan spectrum as the fit needs it. The arrays hold one value per lag and are not copied.
 *
 * @param lags in dumps, rising, and log-spaced up to a third of the run
 * @param meanSquare ⟨Z²⟩ as measured, before Eq. 16; a lag at which it is NaN is left out
 * @param variance the same with the mean of Z subtracted in each channel (Eq. 13)
 * @param sharing var(q)/(2⟨q⟩²) over time, where q is the channel mean of Z² to which Eq. 9 is applied. It is 1 if the
 *     channels move as one, and 1/N for N independent ones.
 * @param positions how many positions of the filter were used
 * @param slots the length of the run in dumps, pauses included
 * @param channels how many channels were averaged
 * @param dumpTime the step between dumps, in seconds
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier of arrays that is never compared.
public record MeasuredSpectrum(
        int[] lags,
        double[] meanSquare,
        double[] variance,
        double[] sharing,
        double[] positions,
        int slots,
        int channels,
        double dumpTime) {}
