package org.allanplanner.engine.model;

import java.util.ArrayList;
import java.util.List;

/**
 * A weighted sum of means over stretches of time, such as source minus reference. Times are in units of t_A′, and the
 * stretches must not overlap. Immutable.
 */
public final class Timeline {
    private static final Timeline EMPTY = new Timeline(List.of());

    record Stretch(double centre, double length, double weight) {}

    private final List<Stretch> stretches;

    private Timeline(List<Stretch> stretches) {
        this.stretches = stretches;
    }

    /** A timeline with nothing on it yet. */
    public static Timeline empty() {
        return EMPTY;
    }

    /** This timeline plus the weight times the mean from {@code start} to {@code start + length}. */
    public Timeline plus(double weight, double start, double length) {
        if (!(length > 0)) {
            throw new IllegalArgumentException("length is " + length + ", but it must be above 0.");
        }
        List<Stretch> longer = new ArrayList<>(stretches.size() + 1);
        longer.addAll(stretches);
        longer.add(new Stretch(start + length / 2, length, weight));
        return new Timeline(longer);
    }

    /** The radiometric variance Σ w²/2t, in units of 2/(B_Fl·t_A′). */
    public double radiometricVariance() {
        double sum = 0;
        for (Stretch stretch : stretches) {
            sum += stretch.weight * stretch.weight / (2 * stretch.length);
        }
        return sum;
    }

    List<Stretch> stretches() {
        return stretches;
    }
}
