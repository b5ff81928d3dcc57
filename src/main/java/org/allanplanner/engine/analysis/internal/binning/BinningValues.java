package org.allanplanner.engine.analysis.internal.binning;

import java.util.List;
import java.util.Optional;
import org.allanplanner.engine.model.Stability.AllanTimeIs;

/** The binning study, as an analysis keeps it. A number that is not known is NaN. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record BinningValues(
        double[] autocorrelation,
        double channelSpacingHz,
        Optional<SpacingIs> channelSpacingIs,
        Optional<BandwidthValues> bandwidth,
        BinnedValues totalPower,
        BinnedValues spectroscopic) {
    /** Where Δν comes from. */
    public enum SpacingIs {
        GIVEN,
        INFERRED
    }

    public record BandwidthValues(int[] bin, double[] measuredHz, double[] eq19Hz, double[] eq20Hz) {}

    /** The binned spectra of one normalisation. */
    public record BinnedValues(double[] lagS, double exponent, List<BinValues> levels) {}

    public record BinValues(
            int bin,
            double[] meanSquare,
            double allanTimeS,
            Optional<AllanTimeIs> allanTimeIs,
            double alpha,
            double fluctuationBandwidthHz,
            double eq22S,
            double fittedS) {}
}
