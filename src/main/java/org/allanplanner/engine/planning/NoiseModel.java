package org.allanplanner.engine.planning;

/** How a plan works out its noise. */
public enum NoiseModel {
    /** Eq. 26 from t_A′ and α, which takes successive pairs or coverages as independent. */
    PAPER,
    /** The whole cycles that will be observed, with the drift that they share; on the measured curve if there is one. */
    WHOLE_CYCLES;

    /** The model that this one is not. */
    public NoiseModel other() {
        return this == PAPER ? WHOLE_CYCLES : PAPER;
    }
}
