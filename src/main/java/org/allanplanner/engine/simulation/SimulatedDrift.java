package org.allanplanner.engine.simulation;

/** A power-law drift, given by the Allan time and index that it would have as the only drift of a run (Eq. 14). */
public final class SimulatedDrift {
    private final double allanTimeS;
    private final double alpha;

    private SimulatedDrift(double allanTimeS, double alpha) {
        this.allanTimeS = allanTimeS;
        this.alpha = alpha;
    }

    /**
     * A drift that equals the radiometric noise at the given lag. The simulation that takes it checks the values.
     *
     * @param allanTimeS t_A′, above 0
     * @param alpha the drift index, with 0 &lt; α ≤ 3
     */
    public static SimulatedDrift of(double allanTimeS, double alpha) {
        return new SimulatedDrift(allanTimeS, alpha);
    }

    public double allanTimeS() {
        return allanTimeS;
    }

    public double alpha() {
        return alpha;
    }
}
