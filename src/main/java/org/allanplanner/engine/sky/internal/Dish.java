package org.allanplanner.engine.sky.internal;

/** What follows from the diameter of a dish, in metres. */
public final class Dish {
    /** In J/K. */
    static final double BOLTZMANN = 1.380649e-23;

    private static final double SPEED_OF_LIGHT = 299_792_458;
    private static final double JANSKY = 1e-26;

    private Dish() {}

    /** The full width at half power in arcseconds, 1.2 λ/D, at a frequency in hertz. */
    public static double beam(double frequency, double diameter) {
        return 3600 * Math.toDegrees(1.2 * SPEED_OF_LIGHT / frequency / diameter);
    }

    /** The flux density of a point source for each kelvin of T_A*: S/T_A* = 2k·η_f / (η_a·πD²/4). */
    public static double janskyPerKelvin(double diameter, double apertureEfficiency, double forwardEfficiency) {
        return 2 * BOLTZMANN * forwardEfficiency / (apertureEfficiency * Math.PI * diameter * diameter / 4) / JANSKY;
    }
}
