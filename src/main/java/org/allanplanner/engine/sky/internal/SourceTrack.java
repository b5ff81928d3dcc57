package org.allanplanner.engine.sky.internal;

import java.util.function.DoubleUnaryOperator;

/**
 * The part of a source's daily path that lies above the lowest usable elevation. Angles are in degrees.
 *
 * <p>At the hour angle H, sin(el) = sin φ sin δ + cos φ cos δ cos H.
 */
public record SourceTrack(double latitude, double declination, double lowestElevation) {
    private static final int STEPS = 48;

    /** The elevation at transit. It is negative for a source that never rises. */
    public double highestElevation() {
        return 90 - Math.abs(latitude - declination);
    }

    /** The hours a day above the lowest elevation. */
    public double hoursPerDay() {
        return 24 * lastHourAngle() / Math.PI;
    }

    /** The mean, over the hour angles of the track, of something that depends on the elevation. */
    public double mean(DoubleUnaryOperator atElevation) {
        double step = lastHourAngle() / STEPS;
        double sum = 0;
        for (int index = 0; index < STEPS; index++) {
            double sine = steadyPart() + turningPart() * Math.cos((index + 0.5) * step);
            sum += atElevation.applyAsDouble(Math.toDegrees(Math.asin(Math.min(1, sine))));
        }
        return sum / STEPS;
    }

    /** In radians: 0 for a source that never gets high enough, and π for one that always is. */
    private double lastHourAngle() {
        if (highestElevation() <= lowestElevation) {
            return 0;
        }
        double cosine = (Math.sin(Math.toRadians(lowestElevation)) - steadyPart()) / turningPart();
        return Math.acos(Math.max(-1, Math.min(1, cosine)));
    }

    private double steadyPart() {
        return Math.sin(Math.toRadians(latitude)) * Math.sin(Math.toRadians(declination));
    }

    private double turningPart() {
        return Math.cos(Math.toRadians(latitude)) * Math.cos(Math.toRadians(declination));
    }
}
