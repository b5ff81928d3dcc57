package org.allanplanner.engine.model;

import java.io.Serializable;

/** A range of values, with both ends included. Documents write it as {@code [low, high]}. */
public record Interval(double low, double high) implements Serializable {
    /** Whether the value lies in this range. */
    public boolean contains(double value) {
        return low <= value && value <= high;
    }

    /** Both ends multiplied by a positive factor. */
    public Interval times(double factor) {
        return new Interval(low * factor, high * factor);
    }
}
