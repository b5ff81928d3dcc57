package org.allanplanner.app.plot;

import java.util.Arrays;
import java.util.List;

/** A unit of frequency for an axis: a power of a thousand hertz. */
record HertzUnit(int thousands) {
    private static final List<String> SYMBOLS = List.of("Hz", "kHz", "MHz", "GHz");

    /** The largest unit in which this frequency is at least 1. */
    static HertzUnit of(double hertz) {
        return new HertzUnit((int) Math.max(0, Math.min(SYMBOLS.size() - 1, Math.log10(hertz) / 3)));
    }

    String symbol() {
        return SYMBOLS.get(thousands);
    }

    double count(double hertz) {
        return hertz / Math.pow(1000, thousands);
    }

    double[] count(double[] hertz) {
        return Arrays.stream(hertz).map(this::count).toArray();
    }
}
