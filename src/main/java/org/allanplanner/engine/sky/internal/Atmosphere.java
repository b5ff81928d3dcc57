package org.allanplanner.engine.sky.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * A clear sky above a site, in flat layers: oxygen, nitrogen and water vapour, but no ozone and no cloud. Immutable.
 *
 * <p>The ground is at T₀ = 300 K − 6 K/km × altitude and P₀ = 1013.25 hPa · (T₀/300 K)^(34.163/6). Above it the
 * temperature falls by 6.5 K/km down to 210 K, the pressure is hydrostatic, and the water has a scale height of 2 km.
 */
public final class Atmosphere {
    /** The range of the line model, in hertz. */
    public static final double LOWEST_FREQUENCY = 1e9;

    public static final double HIGHEST_FREQUENCY = 1e12;

    /** The most water vapour, in mm: that of the wet tropics. */
    public static final double MOST_WATER = 80;

    private static final double RADIOMETER_FREQUENCY = 225e9;
    private static final int LAYERS = 40;
    private static final double TOP_KM = 45;
    private static final double WATER_HEIGHT_KM = 2;
    private static final double LAPSE_RATE = 6.5;
    private static final double COLDEST = 210;
    /** gM/R for dry air, in K/km. */
    private static final double HYDROSTATIC = 34.163;

    private static final double NEPERS_PER_DB = Math.log(10) / 10;

    /** An atmosphere takes 100 kB. A plan's curves use some twenty, and use them again at the next edit. */
    private static final int MOST_KEPT = 64;

    private record SiteWater(double altitude, double water) {}

    private static final Map<SiteWater, Atmosphere> RECENT = new ConcurrentHashMap<>();

    private final double water;
    private final double groundTemperature;
    private final MoistAir[] air = new MoistAir[LAYERS];
    private final double[] thickness = new double[LAYERS];
    private final double[] temperature = new double[LAYERS];

    private Atmosphere(double altitude, double water) {
        this.water = water;
        groundTemperature = 300 - 6e-3 * altitude;
        double groundPressure = 1013.25 * Math.pow(groundTemperature / 300, HYDROSTATIC / 6);
        double tropopause = (groundTemperature - COLDEST) / LAPSE_RATE;
        for (int layer = 0; layer < LAYERS; layer++) {
            double bottom = edge(layer);
            double top = edge(layer + 1);
            double height = (bottom + top) / 2;
            thickness[layer] = top - bottom;
            temperature[layer] = Math.max(COLDEST, groundTemperature - LAPSE_RATE * height);
            double pressure = groundPressure
                    * Math.pow(temperature[layer] / groundTemperature, HYDROSTATIC / LAPSE_RATE)
                    * Math.exp(-HYDROSTATIC * Math.max(0, height - tropopause) / COLDEST);
            // A millimetre of water spread over a kilometre is 1 g/m³.
            double density =
                    water * (Math.exp(-bottom / WATER_HEIGHT_KM) - Math.exp(-top / WATER_HEIGHT_KM)) / thickness[layer];
            double vapour = MoistAir.vapourPressure(density, temperature[layer]);
            air[layer] = new MoistAir(pressure - vapour, vapour, temperature[layer]);
        }
    }

    /** The sky above an altitude in metres, with this precipitable water vapour in millimetres. */
    public static Atmosphere of(double altitude, double water) {
        if (RECENT.size() >= MOST_KEPT) {
            RECENT.clear();
        }
        return RECENT.computeIfAbsent(new SiteWater(altitude, water), key -> new Atmosphere(altitude, water));
    }

    /** The sky with this opacity at 225 GHz, which must lie between those of no water and of {@link #MOST_WATER}. */
    public static Atmosphere withOpacity225(double altitude, double opacity) {
        return of(
                altitude,
                new BrentSolver(1e-9).solve(100, water -> of(altitude, water).opacity225() - opacity, 0, MOST_WATER));
    }

    /** The precipitable water vapour, in millimetres. */
    public double water() {
        return water;
    }

    /** In kelvin. */
    public double groundTemperature() {
        return groundTemperature;
    }

    /** The zenith opacity at 225 GHz, which many sites monitor. */
    public double opacity225() {
        return at(RADIOMETER_FREQUENCY).zenithOpacity();
    }

    /** The layers at a frequency in hertz. */
    public SkyColumn at(double frequency) {
        double[] opacity = new double[LAYERS];
        double[] emission = new double[LAYERS];
        for (int layer = 0; layer < LAYERS; layer++) {
            opacity[layer] = NEPERS_PER_DB * air[layer].attenuation(frequency / 1e9) * thickness[layer];
            emission[layer] = SkyColumn.rayleighJeans(temperature[layer], frequency);
        }
        return new SkyColumn(opacity, emission, SkyColumn.rayleighJeans(SkyColumn.COSMIC_BACKGROUND, frequency));
    }

    /** In kilometres above the site. The layers are thinnest near the ground, where the water is. */
    private static double edge(int layer) {
        return TOP_KM * Math.pow(layer / (double) LAYERS, 2.5);
    }
}
