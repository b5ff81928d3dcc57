package org.allanplanner.engine.planning.internal.request;

import java.util.Locale;
import java.util.Objects;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.model.internal.BinnedCurve;
import org.allanplanner.engine.model.internal.MeasuredTerms;
import org.allanplanner.engine.model.internal.StabilityFields;
import org.jspecify.annotations.Nullable;

/**
 * How many channels and polarisations are averaged, and what that does to a stability (Eqs. 20 and 22).
 *
 * @param wanted the width asked for in hertz, if it was asked for as a width
 */
public record SpectralResolution(
        int channels,
        int polarisations,
        @Nullable Double wanted,
        @Nullable Double frequency) {
    /** In kilometres a second. */
    public static final double SPEED_OF_LIGHT = 299_792.458;

    /**
     * The field that a typed resolution belongs in, which its unit tells.
     *
     * @param bare where a number without a unit belongs
     */
    public static PlanField fieldOf(String typed, PlanField bare) {
        String unit = typed.toLowerCase(Locale.ROOT).replaceFirst("^[^\\p{L}]*(e[-+]?\\d+)?\\s*", "");
        if (unit.startsWith("c")) {
            return PlanFields.BINNING;
        }
        if (unit.matches("(?s)km.*|m\\s*[/s].*")) {
            return PlanFields.VELOCITY_RESOLUTION;
        }
        return unit.contains("z") ? PlanFields.RESOLUTION : bare;
    }

    static SpectralResolution read(RequestReader in, @Nullable Stability stability, @Nullable Double frequency) {
        DocumentReader fields = in.fields();
        Integer binning = in.count(PlanFields.BINNING);
        Double width = in.number(PlanFields.RESOLUTION);
        Double velocity = in.number(PlanFields.VELOCITY_RESOLUTION);
        int polarisations = Objects.requireNonNullElse(in.count(PlanFields.POLARISATIONS), 1);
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
        if (channels > PlanFields.BINNING.type().most()) {
            fields.refuse(
                    velocity == null ? "resolution_hz" : "resolution_km_s",
                    "that is more than 1e9 channels. Check its unit, and that of channel_spacing_hz");
        }
        return new SpectralResolution((int) channels, polarisations, width, frequency);
    }

    /** Whether the channel spacing and the fluctuation bandwidth must be known. */
    boolean needsSpacing() {
        return channels > 1 || wanted != null;
    }

    /** The measured curve of the binned channels, for one polarisation and no read-out loss, if there is one. */
    public @Nullable BinnedCurve curve(Stability stability) {
        return MeasuredTerms.of(stability)
                .map(terms -> terms.at(channels, stability.channelSpacing().orElse(Double.NaN)))
                .orElse(null);
    }

    /** Whether Eqs. 20 and 22 have what they need to bin this stability. */
    public boolean canBin(Stability stability) {
        return channels == 1
                || (stability.fluctuationBandwidth().isPresent()
                        && stability.channelSpacing().isPresent());
    }

    /** The factor by which a second polarisation and read-out loss change the bandwidth. They leave the drift as it is. */
    public double whiteGain(Stability stability) {
        return polarisations * stability.dutyCycle().orElse(1);
    }

    /** The fluctuation bandwidth of the averaged data, or NaN if that of one channel is not known. */
    public double bandwidth(Stability stability) {
        return binnedBandwidth(stability) * whiteGain(stability);
    }

    /** The Allan time of the averaged data. */
    public double allanTime(Stability stability) {
        double allanTime = stability.allanTime();
        if (channels > 1) {
            double narrower = stability.fluctuationBandwidth().orElseThrow() / binnedBandwidth(stability);
            allanTime *= Math.pow(narrower, stability.binningExponent().orElse(1 / stability.alpha()));
        }
        double gain = whiteGain(stability);
        return gain == 1 ? allanTime : allanTime * Math.pow(gain, -1 / stability.alpha());
    }

    /**
     * The stability of the averaged data, whose Allan time and bandwidth these are. It has no intervals, which are carried
     * through from the original.
     */
    public Stability averaged(Stability stability, double allanTime, double bandwidth) {
        if (!StabilityFields.ALLAN_TIME.allows(allanTime)
                || !(Double.isNaN(bandwidth) || StabilityFields.BANDWIDTH.allows(bandwidth))) {
            if (channels == 1 && polarisations == 1) {
                throw new InvalidInputException(
                        "stability.duty_cycle",
                        "`stability.duty_cycle` takes the Allan time or the bandwidth outside 1e-12 to 1e30. Check it,"
                                + " and alpha.");
            }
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
