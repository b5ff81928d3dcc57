package org.allanplanner.engine.format.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one part of a run tells of its time.
 *
 * @param stamps of each dump, rising; null if there are none
 * @param origin the time of stamp 0 in seconds since 1970, by each order of day and month that fits; empty if unknown
 * @param start the time of the first dump as a header states it, or NaN
 */
@SuppressWarnings("ArrayRecordComponent") // Clocks are passed on, never compared.
record PartClock(
        String name,
        int dumps,
        double @Nullable [] stamps,
        boolean inSeconds,
        Map<String, Double> origin,
        double start) {
    /** The key of an origin that does not depend on the order of day and month. */
    static final String ANY_ORDER = "";

    /** In seconds. Stamps that are larger count from an epoch, and never start afresh. */
    static final double EPOCH = 3e8;

    boolean isStamped() {
        return inSeconds && !Double.isNaN(first());
    }

    /** Whether the stamps tell the date as well. */
    boolean isDated() {
        return isStamped() && (!origin.isEmpty() || first() > EPOCH);
    }

    /** The stamps, counted from the first. */
    double[] elapsed() {
        double first = first();
        return Arrays.stream(Objects.requireNonNull(stamps))
                .map(stamp -> stamp - first)
                .toArray();
    }

    double first() {
        return stamps == null
                ? Double.NaN
                : Arrays.stream(stamps).filter(Double::isFinite).findFirst().orElse(Double.NaN);
    }

    double origin(String order) {
        return origin.isEmpty() ? 0 : origin.getOrDefault(order, origin.getOrDefault(ANY_ORDER, Double.NaN));
    }
}
