package org.allanplanner.engine.sky.internal;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The main single dishes. The figures are from the site table of ngehtsim (Smithsonian/ngehtsim,
 * Telescope_Site_Matrix.csv at 0c96769), rounded to 0.001°.
 */
public enum Observatory {
    APEX("APEX", 5061, -23.006, 12),
    EFFELSBERG("Effelsberg 100 m", 393, 50.525, 100),
    GBT("Green Bank Telescope", 807, 38.434, 100),
    GLT("Greenland Telescope", 67, 76.535, 12),
    HAYSTACK("Haystack 37 m", 114, 42.624, 37),
    IRAM_30M("IRAM 30 m", 2864, 37.066, 30),
    JCMT("JCMT", 4074, 19.823, 15),
    KITT_PEAK("Kitt Peak 12 m", 1927, 31.953, 12),
    LMT("Large Millimeter Telescope", 4618, 18.986, 50),
    NOBEYAMA("Nobeyama 45 m", 1370, 35.944, 45),
    ONSALA("Onsala 20 m", 28, 57.396, 20),
    SMT("Submillimeter Telescope", 3173, 32.702, 10),
    SPT("South Pole Telescope", 2820, -90, 10),
    TIANMA("Tianma 65 m", 49, 31.092, 65),
    YEBES("Yebes 40 m", 917, 40.523, 40);

    private final String label;
    private final double altitude;
    private final double latitude;
    private final double diameter;

    Observatory(String label, double altitude, double latitude, double diameter) {
        this.label = label;
        this.altitude = altitude;
        this.latitude = latitude;
        this.diameter = diameter;
    }

    /** The one whose short name or label this is or starts, in any case and spacing, or null if not just one fits. */
    public static @Nullable Observatory called(String typed) {
        String start = letters(typed);
        List<Observatory> fitting = Stream.of(values())
                .filter(site -> letters(site.name()).equals(start)
                        || (start.length() > 3 && letters(site.label).startsWith(start)))
                .toList();
        return fitting.size() == 1 ? fitting.get(0) : null;
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "");
    }

    /** Its name for people. */
    public String label() {
        return label;
    }

    /** In metres. */
    public double altitude() {
        return altitude;
    }

    /** In degrees, north positive. */
    public double latitude() {
        return latitude;
    }

    /** In metres. */
    public double diameter() {
        return diameter;
    }
}
