package org.allanplanner.engine.model.internal;

import org.jspecify.annotations.Nullable;

/**
 * What a plan needs of a measured curve, at the binning that it uses.
 *
 * @param terms the true noise of a bin: what Eq. 2 removed is put back, and read-out loss is left out (Eq. 16). The white
 *     term is above zero.
 * @param bandwidthKnown false if drift hid the radiometric noise. Then only the curve's shape is known, and no rms.
 * @param extrapolated whether the bin is wider than any that was fitted. Only the white term was scaled to it.
 * @param filterTime the time constant θ of a filter in the detector, or 0. Its noise is in the white term, which holds
 *     only for phases and dead times above 3θ.
 * @param independentChannels N(L), from 1
 * @param runLength T, in seconds
 * @param halves null if the run was too short to compare them
 */
public record BinnedCurve(
        TermSum terms,
        boolean bandwidthKnown,
        boolean extrapolated,
        double filterTime,
        LagTable independentChannels,
        double runLength,
        @Nullable RunHalves halves) {
    private static final double ERROR_FLOOR = 0.02;
    private static final double BAND_FLOOR = 0.012;

    /** B_Fl of the bin in hertz, or NaN if it is not known. */
    public double bandwidth() {
        return bandwidthKnown ? 1 / terms.white() : Double.NaN;
    }

    /**
     * Roughly the error of ln rms on the curve at a span: σ² = 0.02² + span/(4·N·T). The span is a phase and a dead time,
     * or half the scan of a map. The search for a timing prefers spans at which it is small.
     */
    public double logError(double span) {
        return Math.sqrt(ERROR_FLOOR * ERROR_FLOOR + span / (4 * independentChannels.at(span) * runLength));
    }

    /**
     * σ of the 68 % band e^±σ of a planned rms: σ² = 0.012² + (t/4 + f²·span)/(N·T). The run measured the noise of a phase
     * t about N·T/t times, and the drift across a span about N·T/span times. The constants come from simulations.
     *
     * @param driftShare f, the share of the planned variance that is drift
     */
    public double bandError(double phase, double span, double driftShare) {
        double measured = independentChannels.at(span) * runLength;
        return Math.sqrt(BAND_FLOOR * BAND_FLOOR + (phase / 4 + driftShare * driftShare * span) / measured);
    }
}
