package org.allanplanner.engine.planning.internal.timing;

/** The parts of the variance of an observation, in units of that of an ideal instrument in the same time. */
public record VarianceParts(double radiometric, double deadTime, double drift) {
    static final VarianceParts IDEAL = new VarianceParts(1, 0, 0);

    public double total() {
        return radiometric + deadTime + drift;
    }

    VarianceParts times(double factor) {
        return new VarianceParts(radiometric * factor, deadTime * factor, drift * factor);
    }

    public double noiseVsIdeal() {
        return Math.sqrt(total());
    }

    public double noiseVsRadiometric() {
        return Math.sqrt(total() / (radiometric + deadTime));
    }
}
