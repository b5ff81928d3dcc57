package org.allanplanner.engine.internal;

import java.util.Arrays;

/** Medians and other quantiles that are values of the sample, never a blend of two. */
public final class Medians {
    private Medians() {}

    /** The middle value, or the upper of the two middle ones; NaN if there is none. */
    public static double median(double[] values) {
        return quantile(values, 0.5);
    }

    /** The value that this share of the others lies below; NaN if there is none. */
    public static double quantile(double[] values, double share) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NaN : sorted[(int) Math.round(share * (sorted.length - 1))];
    }
}
