package org.allanplanner.engine.planning;

import java.util.Objects;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.Fields;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.internal.StabilityFields;
import org.jspecify.annotations.Nullable;

/**
 * How many channels and polarisations are averaged, and what that does to a stability (Eqs. 20 and 22).
 *
 * @param wanted the width asked for in hertz, if it was asked for as a width
 */
record Resolution(
        int channels,
        int polarisations,
        @Nullable Double wanted,
        @Nullable Double frequency) {
    /** In kilometres a second. */
    static final double SPEED_OF_LIGHT = 299_792.458;

    static Resolution read(Echo in, @Nullable Stability stability) {
        Fields fields = in.fields();
        Integer binning = in.count("binning", RequestFields.MOST_CHANNELS);
        Double width = in.number(RequestFields.RESOLUTION);
        Double velocity = in.number(RequestFields.VELOCITY_RESOLUTION);
        Double frequency = in.number(RequestFields.FREQUENCY);
        int polarisations = Objects.requireNonNullElse(in.count("polarisations", 2), 1);
        in.atMostOne("binning", "resolution_hz", "resolution_km_s");
        if (fields.has("resolution_km_s")) {
            fields.require("frequency_hz", "A resolution in km/s needs the frequency of the line, like 1.9 THz.");
        }
        if (velocity != null && frequency != null) {
            width = frequency * velocity / SPEED_OF_LIGHT;
        }
        double channels = Objects.requireNonNullElse(binning, 1);
        if (width != null && stability != null && stability.channelSpacing().isPresent()) {
            channels = Math.max(1, Math.floor(width / stability.channelSpacing().getAsDouble() + 0.5));
        }
        if (channels > RequestFields.MOST_CHANNELS) {
            fields.refuse(
                    velocity == null ? "resolution_hz" : "resolution_km_s",
                    "that is more than 1e9 channels. Check its unit, and that of channel_spacing_hz");
        }
        return new Resolution((int) channels, polarisations, width, frequency);
    }

    /** Whether the channel spacing and the fluctuation bandwidth must be known. */
    boolean needsSpacing() {
        return channels > 1 || wanted != null;
    }

    /** The fluctuation bandwidth of the averaged data, or NaN if that of one channel is not known. */
    double bandwidth(Stability stability) {
        return binnedBandwidth(stability) * polarisations;
    }

    /** The Allan time of the averaged data. */
    double allanTime(Stability stability) {
        double allanTime = stability.allanTime();
        if (channels > 1) {
            double narrower = stability.fluctuationBandwidth().orElseThrow() / binnedBandwidth(stability);
            allanTime *= Math.pow(narrower, stability.binningExponent().orElse(1 / stability.alpha()));
        }
        // Drift that the polarisations share does not average down, whatever binning does.
        return polarisations == 1 ? allanTime : allanTime * Math.pow(polarisations, -1 / stability.alpha());
    }

    /** The stability of the averaged data. It has no intervals, which are carried through from the original. */
    Stability apply(Stability stability) {
        double allanTime = allanTime(stability);
        double bandwidth = bandwidth(stability);
        if (!StabilityFields.ALLAN_TIME.allows(allanTime) || bandwidth > StabilityFields.BANDWIDTH.most()) {
            throw new InvalidInputException(
                    channels > 1 ? "binning" : "polarisations",
                    "Averaging " + (channels > 1 ? channels + " channels" : "polarisations")
                            + " takes the Allan time or the"
                            + " bandwidth outside 1e-12 to 1e30. Check alpha, binning_exponent and the resolution.");
        }
        Stability averaged = Stability.of(allanTime, stability.alpha())
                .withAllanTimeIs(stability.allanTimeIs())
                .withAlphaIs(stability.alphaIs());
        return Double.isNaN(bandwidth) ? averaged : averaged.withFluctuationBandwidth(bandwidth);
    }

    private double binnedBandwidth(Stability stability) {
        return stability.fluctuationBandwidth().orElse(Double.NaN)
                + (channels - 1)
                        * stability.channelSpacing().orElse(0)
                        * stability.binningEfficiency().orElse(1);
    }
}
