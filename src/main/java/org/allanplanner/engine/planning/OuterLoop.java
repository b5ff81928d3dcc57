package org.allanplanner.engine.planning;

import org.allanplanner.engine.model.Stability;
import org.allanplanner.engine.planning.internal.timing.AveragedStability;
import org.allanplanner.engine.planning.internal.timing.TwoLoopTiming;

/** The slow loop of a dual beam switch, or of a frequency switch against a reference position. Immutable. */
public final class OuterLoop {
    private final TwoLoopTiming timing;
    private final AveragedStability receiver;
    private final Stability effective;

    OuterLoop(TwoLoopTiming timing, AveragedStability receiver, Stability effective) {
        this.timing = timing;
        this.receiver = receiver;
        this.effective = effective;
    }

    /** The phase length in seconds, with the inner loop's dead times. The telescope stays two phases in each place. */
    public double phaseLength() {
        return timing.outer().phase();
    }

    /** The time of one move of the telescope, in seconds. */
    public double slewTime() {
        return timing.outer().deadTime();
    }

    /** The noise of the inner loop alone over that of an ideal instrument. */
    public double innerNoiseVsIdeal() {
        return timing.inner().variance(receiver).noiseVsIdeal();
    }

    /** The differential stability after averaging channels and polarisations. */
    public Stability effectiveStability() {
        return effective;
    }
}
