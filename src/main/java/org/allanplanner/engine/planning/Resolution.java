package org.allanplanner.engine.planning;

import java.util.Objects;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.Fields;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.internal.StabilityFields;
import org.allanplanner.engine.units.Quantity;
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

    /** The stability of the averaged data. It has no intervals, which are carried through from the original. */
    Stability apply(Stability stability) {
        double allanTime = stability.allanTime();
        double bandwidth = stability.fluctuationBandwidth().orElse(Double.NaN);
        if (channels > 1) {
            double binned =
                    bandwidth + (channels - 1) * stability.channelSpacing().orElseThrow();
            allanTime *=
                    Math.pow(bandwidth / binned, stability.binningExponent().orElse(1 / stability.alpha()));
            bandwidth = binned;
        }
        if (polarisations > 1) {
            // Drift that the polarisations share does not average down, whatever binning does.
            allanTime *= Math.pow(polarisations, -1 / stability.alpha());
            bandwidth *= polarisations;
        }
        if (!StabilityFields.ALLAN_TIME.allows(allanTime)) {
            throw new InvalidInputException(
                    channels > 1 ? "binning" : "polarisations",
                    "Averaging takes the Allan time to " + Quantity.TIME.format(allanTime)
                            + ", outside 1e-12 to 1e30 s." + " Check alpha, binning_exponent and the resolution.");
        }
        Stability averaged = Stability.of(allanTime, stability.alpha())
                .withAllanTimeIs(stability.allanTimeIs())
                .withAlphaIs(stability.alphaIs());
        return Double.isNaN(bandwidth) ? averaged : averaged.withFluctuationBandwidth(bandwidth);
    }
}
