package org.allanplanner.engine.planning;

/** The parts of the variance of an observation, in units of that of an ideal instrument in the same time. */
record Variance(double radiometric, double deadTime, double drift) {
    static final Variance IDEAL = new Variance(1, 0, 0);

    double total() {
        return radiometric + deadTime + drift;
    }

    double noiseVsIdeal() {
        return Math.sqrt(total());
    }

    double noiseVsRadiometric() {
        return Math.sqrt(total() / (radiometric + deadTime));
    }
}
