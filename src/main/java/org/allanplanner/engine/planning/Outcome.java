package org.allanplanner.engine.planning;

import java.util.OptionalDouble;

/** What a plan would give under another assumption, such as half the dead time. Immutable. */
public final class Outcome {
    private final double phaseLength;
    private final double noiseVsIdeal;
    private final OptionalDouble rms;
    private final OptionalDouble totalTime;

    Outcome(double phaseLength, double noiseVsIdeal, OptionalDouble rms, OptionalDouble totalTime) {
        this.phaseLength = phaseLength;
        this.noiseVsIdeal = noiseVsIdeal;
        this.rms = rms;
        this.totalTime = totalTime;
    }

    /** The phase length, in seconds. */
    public double phaseLength() {
        return phaseLength;
    }

    /** The rms over that of the plan's ideal instrument. */
    public double noiseVsIdeal() {
        return noiseVsIdeal;
    }

    /** The rms in the plan's total time, in kelvin. */
    public OptionalDouble rms() {
        return rms;
    }

    /** The total time that reaches the plan's rms, in seconds. */
    public OptionalDouble totalTime() {
        return totalTime;
    }
}
