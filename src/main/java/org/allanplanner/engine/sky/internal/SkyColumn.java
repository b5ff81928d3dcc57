package org.allanplanner.engine.sky.internal;

import java.util.Arrays;

/** The flat layers of the sky at one frequency, from the ground up: what they absorb and what they emit. Immutable. */
public final class SkyColumn {
    /** In kelvin. */
    static final double COSMIC_BACKGROUND = 2.7255;

    /** h/k, in K/Hz. */
    private static final double KELVIN_PER_HERTZ = 6.62607015e-34 / Dish.BOLTZMANN;

    private final double[] opacity;
    private final double[] emission;
    private final double background;
    private final double zenithOpacity;

    SkyColumn(double[] opacity, double[] emission, double background) {
        this.opacity = opacity;
        this.emission = emission;
        this.background = background;
        zenithOpacity = Arrays.stream(opacity).sum();
    }

    /** One layer of this temperature in kelvin, with nothing behind it. */
    public static SkyColumn uniform(double zenithOpacity, double temperature) {
        return new SkyColumn(new double[] {zenithOpacity}, new double[] {temperature}, 0);
    }

    /** The Rayleigh–Jeans temperature of a black body: J = (hν/k) / (exp(hν/kT) − 1). */
    public static double rayleighJeans(double temperature, double frequency) {
        double quantum = KELVIN_PER_HERTZ * frequency;
        return quantum / Math.expm1(quantum / temperature);
    }

    /** The optical depth straight up. */
    public double zenithOpacity() {
        return zenithOpacity;
    }

    /** The optical depth at an elevation in degrees: τ/sin(el). */
    public double depth(double elevation) {
        return zenithOpacity / Math.sin(Math.toRadians(elevation));
    }

    /** In kelvin, at an elevation in degrees. Each layer adds J·(1 − e^−τ), and dims what is behind it by e^−τ. */
    public double brightness(double elevation) {
        double sine = Math.sin(Math.toRadians(elevation));
        double brightness = background;
        for (int layer = opacity.length - 1; layer >= 0; layer--) {
            brightness += (emission[layer] - brightness) * -Math.expm1(-opacity[layer] / sine);
        }
        return brightness;
    }
}
