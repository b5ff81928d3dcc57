package org.allanplanner.engine.model.internal;

import java.util.List;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.model.Interval;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * A numeric field and its range, so that documents and Java callers meet the same rule in the same words.
 *
 * @param rule the end of the sentence "name is value, but …", and the remedy
 */
public record NumberField(String name, Quantity kind, double least, double most, String rule) {
    /** A field whose rule is its range, with both ends included. */
    public static NumberField of(String name, Quantity kind, double least, double most, String remedy) {
        String range = "it must be from " + kind.format(least) + " to " + kind.format(most) + ". ";
        return new NumberField(name, kind, least, most, range + remedy);
    }

    /** A field that must be above zero. The outer bounds only keep the arithmetic finite. */
    public static NumberField positive(String name, Quantity kind, String remedy) {
        return new NumberField(name, kind, 1e-12, 1e30, "it must be above 0 (from 1e-12 to 1e30). " + remedy);
    }

    /** A field that may also be zero. */
    public static NumberField zeroOrMore(String name, Quantity kind, String remedy) {
        return new NumberField(name, kind, 0, 1e12, "it must be 0 or more (up to 1e12). " + remedy);
    }

    public boolean allows(double value) {
        return least <= value && value <= most;
    }

    /** The value, if it is in range. */
    public double check(double value) {
        if (!allows(value)) {
            throw new InvalidInputException(name, message(name, value));
        }
        return value;
    }

    /** The interval, if it is ordered and in range. */
    public Interval check(String path, Interval interval) {
        if (!allows(interval)) {
            throw new InvalidInputException(path, message(path, interval));
        }
        return interval;
    }

    /** This field of a document, or null if it is absent or faulty. */
    public @Nullable Double read(DocumentReader fields) {
        Double value = fields.quantity(name, kind);
        if (value == null) {
            return null;
        }
        if (!allows(value)) {
            fields.problem(name, message(fields.label(name), value));
            return null;
        }
        return value + 0.0; // Turns −0 into 0.
    }

    /** This field of a document as a pair {@code [low, high]}, or null if it is absent or faulty. */
    public @Nullable Interval readInterval(DocumentReader fields) {
        List<Double> ends = fields.quantities(name, kind);
        if (ends == null) {
            return null;
        }
        if (ends.size() != 2) {
            fields.refuse(name, "it must be two values: [low, high]");
            return null;
        }
        Interval interval = new Interval(ends.get(0), ends.get(1));
        if (!allows(interval)) {
            fields.problem(name, message(fields.label(name), interval));
            return null;
        }
        return interval;
    }

    private boolean allows(Interval interval) {
        return allows(interval.low()) && allows(interval.high()) && interval.low() <= interval.high();
    }

    private String message(String label, double value) {
        return label + " is " + show(value) + ", but " + rule;
    }

    private String message(String label, Interval interval) {
        String fault = interval.low() > interval.high() ? "the lower value must come first." : "at both ends " + rule;
        return label + " is [" + show(interval.low()) + ", " + show(interval.high()) + "], but " + fault;
    }

    private String show(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        return kind.formatExactly(value);
    }
}
