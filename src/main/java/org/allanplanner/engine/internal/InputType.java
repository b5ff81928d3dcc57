package org.allanplanner.engine.internal;

import java.util.List;
import java.util.stream.Stream;
import org.allanplanner.engine.units.Quantity;

/**
 * The values that an input takes. Whatever its shape, a value may also be given as text, the way that people type it.
 *
 * @param quantity the kind of its numbers
 * @param least the lowest number allowed
 * @param most the highest number allowed, or the most characters of a text
 */
public record InputType(Shape shape, Quantity quantity, double least, double most, List<Choice> choices) {
    /** The form of a value in a JSON document. */
    public enum Shape {
        NUMBER,
        INTEGER,
        /** Two numbers, the lower first. */
        INTERVAL,
        /** One number or text, or an array of them. */
        LIST,
        BOOLEAN,
        CHOICE,
        TEXT,
        /** An object or an array that a program wrote. Forms, flags and links carry it whole, as JSON text. */
        STRUCTURE
    }

    /** A value as documents spell it, and its name for people. */
    public record Choice(String value, String label) {}

    public static InputType number(Quantity quantity, double least, double most) {
        return new InputType(Shape.NUMBER, quantity, least, most, List.of());
    }

    public static InputType integer(int least, int most) {
        return new InputType(Shape.INTEGER, Quantity.NUMBER, least, most, List.of());
    }

    public static InputType interval(Quantity quantity, double least, double most) {
        return new InputType(Shape.INTERVAL, quantity, least, most, List.of());
    }

    /** A shape without bounds or choices. */
    public static InputType of(Shape shape) {
        return new InputType(shape, Quantity.NUMBER, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, List.of());
    }

    public static InputType choice(List<Choice> choices) {
        return new InputType(
                Shape.CHOICE,
                Quantity.NUMBER,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                List.copyOf(choices));
    }

    /** The constants of an enum, each labelled with its own words. */
    public static InputType choice(Enum<?>[] constants) {
        return choice(Stream.of(constants)
                .map(DocumentReader::spelling)
                .map(value -> new Choice(value, value.replace('_', ' ')))
                .toList());
    }

    /** What stands for a value in a command's help. */
    public String parameter() {
        return switch (shape) {
            case NUMBER -> quantity == Quantity.NUMBER ? "X" : quantity.name();
            case INTEGER -> "N";
            case INTERVAL -> "LOW,HIGH";
            case LIST -> "A,B";
            case BOOLEAN -> "true|false";
            case CHOICE -> "NAME";
            case TEXT -> "TEXT";
            case STRUCTURE -> "JSON";
        };
    }
}
