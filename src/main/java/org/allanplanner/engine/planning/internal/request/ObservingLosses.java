package org.allanplanner.engine.planning.internal.request;

import java.util.List;
import org.allanplanner.engine.Warning;
import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * The efficiencies of the telescope and the spectrometer, and the time that is not spent switching.
 *
 * @param overhead in seconds, spent once
 * @param overheadFraction the time for calibration, pointing and focus, over the time spent switching
 */
public record ObservingLosses(
        double forwardEfficiency,
        @Nullable Double beamEfficiency,
        double spectrometerEfficiency,
        double overhead,
        double overheadFraction) {
    /** An observing efficiency of a quarter. A larger fraction is more likely a percentage without its sign. */
    private static final double LARGEST_USUAL_FRACTION = 3;

    static ObservingLosses read(RequestReader in, double forward, @Nullable Stability stability, List<Warning> notes) {
        Double beam = in.number(PlanFields.BEAM_EFFICIENCY);
        double spectrometer = in.number(PlanFields.SPECTROMETER_EFFICIENCY, 1);
        double overhead = in.number(PlanFields.OVERHEAD, 0);
        double fraction = in.number(PlanFields.OVERHEAD_FRACTION, 0);
        if (beam != null && beam > forward) {
            in.fields()
                    .refuse(
                            "beam_efficiency",
                            "it cannot exceed `forward_efficiency`, " + Quantity.NUMBER.format(forward)
                                    + ". Check whether the two are swapped");
        }
        if (spectrometer < 1 && stability != null && isFromRun(stability)) {
            notes.add(new Warning(
                    "loss_counted_twice",
                    "A bandwidth that was measured through the spectrometer already holds its loss, so that may be"
                            + " counted twice. Unless the bandwidth is a nominal one, set `spectrometer_efficiency`"
                            + " to 1."));
        }
        if (fraction > LARGEST_USUAL_FRACTION) {
            String typed = Quantity.NUMBER.format(fraction);
            notes.add(new Warning(
                    "bandwidth_implausible",
                    "`overhead_fraction` is " + typed + ", so overheads take " + typed + " times as long as the"
                            + " observation. If you meant per cent, write " + typed + " %."));
        }
        return new ObservingLosses(forward, beam, spectrometer, overhead, fraction);
    }

    /** The factor from T_A* to the scale of the rms: η_f/η_mb for T_mb. */
    double temperatureScale() {
        return beamEfficiency == null ? 1 : forwardEfficiency / beamEfficiency;
    }

    private static boolean isFromRun(Stability stability) {
        return stability.fluctuationBandwidth().isPresent()
                && (stability.lagRange().isPresent()
                        || stability.fluctuationBandwidthInterval().isPresent());
    }
}
