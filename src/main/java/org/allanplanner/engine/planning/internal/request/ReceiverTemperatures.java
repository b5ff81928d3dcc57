package org.allanplanner.engine.planning.internal.request;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.internal.DocumentReader;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.engine.units.Quantity;
import org.jspecify.annotations.Nullable;

/** A receiver's temperature in kelvin at some frequencies in hertz, with straight lines between them. Immutable. */
public final class ReceiverTemperatures {
    private static final int MOST_POINTS = 100;

    private final NavigableMap<Double, Double> points;

    private ReceiverTemperatures(NavigableMap<Double, Double> points) {
        this.points = points;
    }

    /**
     * The table in a group: {@code [[275e9, 70], [373e9, 90]]}, or the text {@code 275 GHz: 70 K; 373 GHz: 90 K}. It is
     * null if it is absent or faulty.
     */
    public static @Nullable ReceiverTemperatures read(DocumentReader group) {
        String name = PlanFields.RECEIVER_TEMPERATURES.name();
        JsonNode given = group.raw(name);
        if (given == null) {
            return null;
        }
        try {
            return fromJson(given);
        } catch (InvalidInputException e) {
            group.problem(name, String.valueOf(e.getMessage()));
            return null;
        }
    }

    public static ReceiverTemperatures fromJson(JsonNode given) {
        String path = PlanFields.RECEIVER_TEMPERATURES.path();
        JsonNode pairs = given.isTextual() ? pairsOf(given.asText()) : given;
        NavigableMap<Double, Double> points = new TreeMap<>();
        for (JsonNode pair : pairs) {
            if (pair.isArray() && pair.size() == 2) {
                double frequency = Quantity.FREQUENCY.parse(path, pair.path(0).asText());
                double temperature =
                        Quantity.TEMPERATURE.parse(path, pair.path(1).asText());
                if (PlanFields.FREQUENCY.range().allows(frequency)
                        && PlanFields.RECEIVER_TEMPERATURE.range().allows(temperature)) {
                    points.put(frequency, temperature);
                }
            }
        }
        if (points.size() != pairs.size() || points.size() < 2 || points.size() > MOST_POINTS) {
            throw new InvalidInputException(
                    path,
                    "`" + path + "` must hold 2 to " + MOST_POINTS + " pairs of a frequency and a temperature, both"
                            + " above 0, with no frequency twice. Write it like 275 GHz: 70 K; 373 GHz: 90 K.");
        }
        return new ReceiverTemperatures(points);
    }

    public double lowestFrequency() {
        return points.firstKey();
    }

    public double highestFrequency() {
        return points.lastKey();
    }

    /** The temperature, or NaN outside the table: a receiver's noise rises steeply and unforeseeably at its edges. */
    public double at(double frequency) {
        Map.Entry<Double, Double> below = points.floorEntry(frequency);
        Map.Entry<Double, Double> above = points.ceilingEntry(frequency);
        if (below == null || above == null) {
            return Double.NaN;
        }
        double share = below.equals(above) ? 0 : (frequency - below.getKey()) / (above.getKey() - below.getKey());
        return below.getValue() + share * (above.getValue() - below.getValue());
    }

    public ArrayNode toJson() {
        ArrayNode pairs = Json.array();
        points.forEach(
                (frequency, temperature) -> pairs.addArray().add(frequency).add(temperature));
        return pairs;
    }

    /** The table as it may be typed. */
    @Override
    public String toString() {
        return points.entrySet().stream()
                .map(point -> Quantity.FREQUENCY.formatExactly(point.getKey()) + ": "
                        + Quantity.TEMPERATURE.formatExactly(point.getValue()))
                .collect(Collectors.joining("; "));
    }

    /** Pairs are parted by semicolons, lines, or commas that follow a unit, so two columns can be pasted. */
    private static ArrayNode pairsOf(String text) {
        ArrayNode pairs = Json.array();
        text.replaceAll(";|(?<=K),", "\n")
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> line.strip().split("\\s*[:=\\t]\\s*|(?<=Hz),?\\s+|(?<=Hz),", -1))
                .forEach(halves -> Arrays.stream(halves).forEach(pairs.addArray()::add));
        return pairs;
    }
}
