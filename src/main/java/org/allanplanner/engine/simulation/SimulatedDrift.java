package org.allanplanner.engine.simulation;

/** A power-law drift, given by the Allan time and index that it would have as the only drift of a run (Eq. 14). */
public final class SimulatedDrift {
    private final double allanTime;
    private final double alpha;

    private SimulatedDrift(double allanTime, double alpha) {
        this.allanTime = allanTime;
        this.alpha = alpha;
    }

    /**
     * A drift that equals the radiometric noise at the given lag. The simulation that takes it checks the values.
     *
     * @param allanTime t_A′ in seconds, above 0
     * @param alpha the drift index, with 0 &lt; α ≤ 3
     */
    public static SimulatedDrift of(double allanTime, double alpha) {
        return new SimulatedDrift(allanTime, alpha);
    }

    public double allanTime() {
        return allanTime;
    }

    public double alpha() {
        return alpha;
    }
}
